#include "generators/maps/results.h"

#include "base/numbers.h"

#include <math.h>

enum {
    SHOWN_MAPS = 60
};

void vg_json_map_results(vg_buffer *out, const vg_map_results *results) {
    const vg_map_statistics *statistics = &results->statistics;
    vg_json_integer(out, "generated", results->generated);
    vg_json_real(out, "feasibility", results->feasibility);
    vg_json_integer(out, "count", (int64_t)statistics->count);
    vg_json_real(out, "unique", (double)statistics->unique / (double)statistics->feasible.count);
    vg_json_real(out, "hypervolume", statistics->hypervolume);
    vg_json_real(out, "uniformity", statistics->uniformity);
    if (!results->is_compared)
        return;
    vg_json_real(out, "unseen", results->comparison.unseen);
    vg_json_real(out, "similarity", results->comparison.similarity);
}

static void add_extreme(vg_buffer *out, const char *key, struct vg_feature_extreme extreme) {
    char digits[VG_SKETCH_CELLS + 1];
    vg_sketch_digits(extreme.map, digits);
    vg_json_begin(out, key, '{');
    vg_json_real(out, "value", extreme.value);
    vg_json_string(out, "map", digits);
    vg_json_end(out, '}');
}

static void add_features(vg_buffer *out, const vg_map_statistics *statistics) {
    VG_JSON_LIST(out, "features")
        for (int feature = 0; statistics->feasible.count > 0 && feature < VG_SKETCH_FEATURES; feature++) {
            const struct vg_feature_range *range = &statistics->features[feature];
            vg_json_begin(out, NULL, '{');
            vg_json_string(out, "name", vg_sketch_feature_name(feature));
            vg_json_real(out, "mean", range->sum / (double)statistics->feasible.count);
            add_extreme(out, "least", range->least);
            add_extreme(out, "most", range->most);
            vg_json_begin(out, "histogram", '[');
            for (int bin = 0; bin < VG_MAP_STATISTICS_BINS; bin++)
                vg_json_integer(out, NULL, range->bins[bin]);
            vg_buffer_text(out, "]}");
        }
}

/* Evenly spaced, since a search's first maps are all alike. */
static void add_selection(vg_buffer *out, const vg_sketches *maps) {
    size_t count = vg_min(maps->count, SHOWN_MAPS);
    VG_JSON_LIST(out, "selection")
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
}

bool vg_write_maps(vg_map_results *results, const vg_sketches *maps, const vg_sketches *training,
                   vg_driver *driver) {
    vg_map_statistics_plan plan = {driver->judges.pool, (uint64_t)driver->options.seed, results->rounds};
    results->feasibility = results->generated ? (double)results->feasible / (double)results->generated : NAN;
    results->is_compared = training != NULL;
    if (!vg_map_statistics_take(&results->statistics, maps, &plan) ||
        (training && !vg_map_statistics_compare(&results->statistics, training, &plan, &results->comparison)))
        return vg_out_of_memory(driver->errors);
    VG_SCOPED(vg_buffer) lines = {0};
    vg_buffer *fields = vg_run_fields(driver->writer);
    vg_sketches_write(maps, &lines);
    vg_json_string(fields, "maps", VG_SKETCHES_FILE);
    vg_json_map_results(fields, results);
    add_features(fields, &results->statistics);
    add_selection(fields, maps);
    return vg_run_write(driver->writer, VG_SKETCHES_FILE, &lines, driver->errors) &&
           vg_run_finish(driver->writer, driver->is_complete, driver->errors);
}
