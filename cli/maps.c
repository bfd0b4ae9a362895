#include "cli/maps.h"

void cli_describe_maps(cli_call *call, const vg_driver *driver, const vg_map_results *results,
                       vg_buffer *out) {
    if (call->json) {
        vg_json_map_results(out, results);
        return;
    }
    const vg_map_statistics *statistics = &results->statistics;
    vg_buffer_printf(out, "Made %zu map%s in %.1f s.", statistics->count, statistics->count == 1 ? "" : "s",
                     driver->seconds);
    if (statistics->feasible.count > 0)
        vg_buffer_printf(out, " %.1f%% of the tries were feasible; of those, %.1f%% are unique%s",
                         100 * results->feasibility,
                         100.0 * (double)statistics->unique / (double)statistics->feasible.count,
                         results->is_compared
                             ? cli_text(call, " and %.1f%% unseen.", 100 * results->comparison.unseen)
                             : ".");
    vg_buffer_printf(out, "\nMaps:   %s/" VG_SKETCHES_FILE "\nReport: %s/report.html", driver->options.out,
                     driver->options.out);
}
