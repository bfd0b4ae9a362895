#include "cli/maps.h"

#include <math.h>

enum {
    SHOWN_MAPS = 60
};

typedef struct measures {
    double feasibility;
    vg_map_statistics census;
    vg_likeness likeness;
} measures;

static void add_measures(vg_buffer *out, const cli_maps *made, const measures *found) {
    vg_json_integer(out, "generated", made->generated);
    vg_json_real(out, "feasibility", found->feasibility);
    vg_json_census(out, &found->census);
    if (!made->data)
        return;
    vg_json_real(out, "unseen", found->likeness.unseen);
    vg_json_real(out, "similarity", found->likeness.similarity);
}

/* Evenly spaced, since a search's first maps are all alike. */
static void add_selection(vg_buffer *out, const vg_sketches *maps) {
    size_t count = maps->count < SHOWN_MAPS ? maps->count : SHOWN_MAPS;
    vg_json_begin(out, "selection", '[');
    for (size_t i = 1; i <= count; i++) {
        size_t line = i * maps->count / count;
        char digits[VG_SKETCH_CELLS + 1];
        vg_sketch_digits(maps->maps[line - 1], digits);
        vg_json_begin(out, NULL, '{');
        vg_json_integer(out, "line", (int64_t)line);
        vg_json_string(out, "map", digits);
        vg_json_bool(out, "feasible", vg_sketch_is_feasible(maps->maps[line - 1]));
        vg_json_end(out, '}');
    }
    vg_json_end(out, ']');
}

static bool write_folder(vg_run_writer *writer, const cli_maps *made, const measures *found,
                         vg_errors *errors) {
    vg_buffer lines = {0}, *fields = vg_run_fields(writer);
    vg_sketches_write(made->maps, &lines);
    bool written = vg_run_write(writer, VG_SKETCHES_FILE, &lines, errors);
    vg_buffer_free(&lines);
    vg_json_string(fields, "maps", VG_SKETCHES_FILE);
    add_measures(fields, made, found);
    vg_json_spreads(fields, &found->census);
    add_selection(fields, made->maps);
    return written && vg_run_finish(writer, made->is_complete, errors);
}

static bool tell(cli_call *call, const cli_folder_options *folder, const cli_maps *made,
                 const measures *found) {
    const vg_map_statistics *census = &found->census;
    vg_buffer out = {0};
    if (call->json) {
        vg_json_begin(&out, NULL, '{');
        cli_json_run(&out, folder, made->seconds);
        vg_json_bool(&out, "complete", made->is_complete);
        add_measures(&out, made, found);
        vg_json_end(&out, '}');
        return cli_print(call, &out);
    }
    vg_buffer_printf(&out, "Made %zu map%s in %.1f s.", census->count, census->count == 1 ? "" : "s",
                     made->seconds);
    if (census->feasible.count > 0)
        vg_buffer_printf(&out, " %.1f%% of the tries were feasible; of those, %.1f%% are unique",
                         100 * found->feasibility,
                         100.0 * (double)census->unique / (double)census->feasible.count);
    if (census->feasible.count > 0)
        vg_buffer_text(&out, made->data ? cli_text(call, " and %.1f%% unseen.", 100 * found->likeness.unseen)
                                        : ".");
    vg_buffer_printf(&out, "\nMaps:   %s/" VG_SKETCHES_FILE "\nReport: %s/report.html", folder->out,
                     folder->out);
    return cli_print(call, &out);
}

bool cli_deliver_maps(cli_call *call, const cli_folder_options *folder, vg_run_writer *writer,
                      const cli_maps *made, const vg_map_statistics_plan *plan) {
    measures found = {.feasibility =
                          made->generated ? (double)made->feasible / (double)made->generated : NAN};
    bool measured =
        vg_map_statistics_take(&found.census, made->maps, plan) &&
        (!made->data || vg_map_statistics_compare(&found.census, made->data, plan, &found.likeness));
    bool done = (measured || vg_out_of_memory(call->errors)) &&
                write_folder(writer, made, &found, call->errors) && cli_write_report(call, folder, writer) &&
                tell(call, folder, made, &found);
    vg_map_statistics_free(&found.census);
    return done;
}
