/* What a report shows of the examples beside the levels: range.json. It holds how often each tile lies on
 * each cell, how many examples each cell of the expressive range has, and a few of them. */
#include "generators/sat/results.h"

#include "base/file.h"
#include "base/random.h"
#include "vgdl/grid_measures.h"

enum {
    RANGE_FORMAT = 1,
    SAMPLES_A_CELL = 6, /* but one is enough beside levels that aim at no cell */
    MOST_SAMPLED_TILES = 1 << 20
};

uint64_t vg_point_key(const vg_expressive_range *range, vg_range_point point) {
    uint64_t key = 1;
    for (int i = 0; i < VG_AXES; i++)
        key = vg_mix(key + (uint64_t)(point.values[i] / range->axes[i].bin));
    return key;
}

bool vg_json_point_and_route(vg_buffer *out, const vg_problem *problem, const vg_grid *grid,
                             vg_range_point point, vg_route *scratch) {
    vg_json_integers(out, "point", point.values, VG_AXES);
    if (problem->has_path && !vg_problem_route(problem, grid, scratch))
        return false;
    if (problem->has_path && scratch->found)
        vg_json_route(out, scratch, grid);
    return true;
}

/* ---- Tile frequencies ---- */

/* `counts` is [tile][cell], for the problem's size. An example of another size is stretched to it. */
static void count_tiles(const vg_problem *problem, const vg_grid *grid, int *const *counts) {
    for (int y = 0, cell = 0; y < problem->height; y++) {
        const uint8_t *row = grid->tiles + (2 * y + 1) * grid->height / (2 * problem->height) * grid->width;
        for (int x = 0; x < problem->width; x++, cell++)
            counts[row[grid->width == problem->width ? x : (2 * x + 1) * grid->width / (2 * problem->width)]]
                  [cell]++;
    }
}

static void write_frequencies(vg_buffer *out, const char *key, const vg_targets *targets, bool of_levels) {
    const vg_problem *problem = targets->plan.problem;
    int area = problem->width * problem->height, *counts[VG_TILE_COUNT] = {0};
    VG_SCOPED(vg_arena) arena = {0};
    VG_EACH_MEMBER(tile, &problem->patterns->tiles)
        counts[tile] = VG_NEW(&arena, int, area);
    out->failed |= arena.failed;
    for (int i = 0; !out->failed && !of_levels && i < problem->corpus->count; i++)
        count_tiles(problem, &problem->corpus->examples[i].grid, counts);
    for (size_t i = 0; !out->failed && of_levels && i < targets->visit_count; i++)
        VG_EACH(const vg_found_level, level, targets->visits[i].levels, VG_MAX_VISIT)
            if (level->is_kept)
                count_tiles(problem, &level->grid, counts);
    VG_JSON_OBJECT(out, key)
        VG_EACH_MEMBER(tile, &problem->patterns->tiles)
            vg_json_integers(out, vg_legend_glyph(&problem->corpus->legend, tile), counts[tile],
                             out->failed ? 0 : area);
}

/* ---- Examples ---- */

static void write_sample(vg_buffer *out, const vg_problem *problem, const vg_example *example,
                         vg_range_point point, vg_route *scratch) {
    const vg_grid *grid = &example->grid;
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "file", vg_path_name(example->path));
    vg_json_integer(out, "column", example->column);
    vg_json_integer(out, "row", example->row);
    VG_JSON_LIST(out, "rows")
        for (int y = 0; y < grid->height; y++) {
            vg_buffer row = {0};
            for (int x = 0; x < grid->width; x++)
                vg_buffer_text(&row,
                               vg_legend_glyph(&problem->corpus->legend, grid->tiles[y * grid->width + x]));
            vg_json_take(out, NULL, &row);
        }
    out->failed |= !vg_json_point_and_route(out, problem, grid, point, scratch);
    vg_json_end(out, '}');
}

/* Each cell's samples are spread evenly over its examples, since neighbouring windows look alike. */
static void write_samples(vg_buffer *out, const vg_targets *targets, const vg_table *totals) {
    const vg_corpus *corpus = targets->plan.problem->corpus;
    const vg_expressive_range *range = targets->plan.range;
    uint32_t samples = targets->plan.aims_at_cells ? SAMPLES_A_CELL : 1;
    VG_SCOPED(vg_table) seen = {0};
    VG_SCOPED(vg_route) route = {0};
    out->failed |= !vg_table_reserve(&seen, totals->count);
    VG_JSON_LIST(out, "samples")
        for (int i = 0, tiles = 0; i < corpus->count && tiles < MOST_SAMPLED_TILES && !out->failed; i++) {
            if (!range->examples[i].exists)
                continue;
            uint64_t key = vg_point_key(range, range->examples[i]);
            uint32_t step = (vg_table_get(totals, key) + samples - 1) / samples;
            if (step == 0 || (*vg_table_put(&seen, key))++ % step != 0)
                continue;
            write_sample(out, targets->plan.problem, &corpus->examples[i], range->examples[i], &route);
            tiles += vg_grid_area(&corpus->examples[i].grid);
        }
}

static void write_examples(vg_buffer *out, const vg_targets *targets) {
    const vg_expressive_range *range = targets->plan.range;
    const vg_range_point *end = range->examples + targets->plan.problem->corpus->count;
    VG_SCOPED(vg_table) totals = {0};
    VG_JSON_LIST(out, "points")
        for (const vg_range_point *point = range->examples; point < end && !out->failed; point++) {
            out->failed |= !vg_table_reserve(&totals, 1);
            if (!point->exists || out->failed)
                continue;
            ++*vg_table_put(&totals, vg_point_key(range, *point));
            vg_json_integers(out, NULL, point->values, VG_AXES);
        }
    write_samples(out, targets, &totals);
}

bool vg_range_report_write(const vg_targets *targets, vg_run_writer *writer, vg_errors *errors) {
    VG_SCOPED(vg_buffer) out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_integer(&out, "format", RANGE_FORMAT);
    write_examples(&out, targets);
    write_frequencies(&out, "example_tiles", targets, false);
    write_frequencies(&out, "level_tiles", targets, true);
    vg_buffer_text(&out, "}\n");
    return vg_run_write(writer, VG_RANGE_FILE, &out, errors);
}
