#include "generators/sat/range.h"

#include "base/numbers.h"
#include "base/random.h"
#include "generators/style/play.h"
#include "vgdl/grid_measures.h"

#include <stdlib.h>

static bool counts_mechanics(const vg_expressive_range *range) {
    return range->axes[0].counts_mechanic || range->axes[1].counts_mechanic;
}

bool vg_range_place(const vg_expressive_range *range, const vg_brief *brief, const vg_grid *grid,
                    const vg_replay *play, vg_range_point *point, vg_errors *errors) {
    vg_trigger_counts counts = {0};
    if (counts_mechanics(range) && !vg_count_triggers(&counts, brief->game, grid, play, errors))
        return false;
    point->exists = true;
    for (int i = 0; i < VG_AXES; i++) {
        const vg_axis *axis = &range->axes[i];
        point->values[i] = axis->counts_mechanic ? counts.times[axis->required.mechanic]
                                                 : vg_count_value(&axis->count, grid);
    }
    return true;
}

typedef struct measuring {
    vg_expressive_range *range;
    const vg_problem *problem;
    uint64_t seed;
} measuring;

/* The play is steered towards the axes' mechanics, as it is for the levels that are to join the examples. If
 * that finds no win, any win will do. */
static bool play_example(const measuring *work, int index, vg_judge *judge, vg_verdict *verdict,
                         vg_errors *errors) {
    const vg_grid *grid = &work->problem->corpus->examples[index].grid;
    vg_brief brief = work->problem->brief;
    brief.show = brief.need = brief.avoid = (vg_set){0};
    brief.least_ticks = brief.idle_passes = brief.fresh_seeds = 0;
    vg_goal aim = {0};
    VG_EACH(const vg_axis, axis, work->range->axes, VG_AXES) {
        bool has_tiles = axis->counts_mechanic;
        for (int i = 0; i < axis->required.count; i++)
            has_tiles &= vg_grid_count(grid, axis->required.sets[i]) > 0;
        if (has_tiles && axis->required.count > 0)
            vg_set_add(&aim.wanted, axis->required.mechanic);
    }
    uint64_t seed = vg_random_stream(work->seed, (uint64_t)index).state;
    return vg_judge_level(judge, &brief, grid, &aim, seed, verdict, errors) &&
           (verdict->flaw == VG_FEASIBLE || vg_set_is_empty(aim.wanted) ||
            vg_judge_level(judge, &brief, grid, NULL, seed, verdict, errors));
}

static bool place_example(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const measuring *work = context;
    const vg_brief *brief = &work->problem->brief;
    const vg_grid *grid = &work->problem->corpus->examples[index].grid;
    vg_range_point *point = &work->range->examples[index];
    if (!counts_mechanics(work->range))
        return vg_range_place(work->range, brief, grid, NULL, point, errors);
    vg_verdict verdict;
    return !vg_is_playable(brief->game, grid) ||
           (play_example(work, index, judge, &verdict, errors) &&
            (verdict.flaw != VG_FEASIBLE ||
             vg_range_place(work->range, brief, grid, &verdict.replay, point, errors)));
}

static void span_axis(vg_expressive_range *range, int index, int example_count) {
    vg_axis *axis = &range->axes[index];
    vg_range seen = {VG_NO_LIMIT, 0}, limits = axis->count.range;
    VG_EACH(const vg_range_point, point, range->examples, example_count)
        if (point->exists)
            seen =
                (vg_range){vg_min(seen.least, point->values[index]), vg_max(seen.most, point->values[index])};
    int most = limits.most < VG_NO_LIMIT ? limits.most : vg_max(seen.most, limits.least);
    int least = limits.least > 0 || limits.most < VG_NO_LIMIT ? limits.least : vg_min(seen.least, most);
    axis->first_bin = least / axis->bin;
    axis->bin_count = most / axis->bin - axis->first_bin + 1;
}

bool vg_range_measure(vg_expressive_range *range, const vg_problem *problem, vg_judge_pool *judges,
                      uint64_t seed, vg_errors *errors) {
    int count = problem->corpus->count;
    if (!(range->examples = calloc((size_t)count, sizeof *range->examples)))
        return vg_out_of_memory(errors);
    VG_EACH(vg_axis, axis, range->axes, VG_AXES)
        if (axis->counts_mechanic &&
            !vg_find_required_tiles(&axis->required, problem, axis->required.mechanic, judges->workers->judge,
                                    errors))
            return false;
    if (!vg_judge_pool_run(judges, count, place_example, &(measuring){range, problem, seed}, errors))
        return false;
    for (int axis = 0; axis < VG_AXES; axis++)
        span_axis(range, axis, count);
    return true;
}

void vg_range_free(vg_expressive_range *range) {
    free(range->examples);
    range->examples = NULL;
}

int vg_range_cell_of(const vg_expressive_range *range, vg_range_point point) {
    int cell = 0;
    for (int i = VG_AXES - 1; i >= 0; i--) {
        const vg_axis *axis = &range->axes[i];
        int bin = point.values[i] / axis->bin - axis->first_bin;
        if (!point.exists || bin < 0 || bin >= axis->bin_count ||
            vg_range_miss(axis->count.range, point.values[i]))
            return -1;
        cell = cell * axis->bin_count + bin;
    }
    return cell;
}

vg_range vg_range_of_cell(const vg_expressive_range *range, int cell, int axis) {
    const vg_axis *along = &range->axes[axis];
    int columns = range->axes[0].bin_count;
    int least = (along->first_bin + (axis == 0 ? cell % columns : cell / columns)) * along->bin;
    return (vg_range){vg_max(least, along->count.range.least),
                      vg_min(least + along->bin - 1, along->count.range.most)};
}

void vg_problem_aim(vg_problem *problem, const vg_expressive_range *range, int cell) {
    for (int i = 0; i < VG_AXES; i++) {
        vg_count count = range->axes[i].count;
        count.range = vg_range_of_cell(range, cell, i);
        if (range->axes[i].counts_mechanic)
            vg_problem_limit_triggers(problem, &range->axes[i].required, count.range);
        else
            vg_problem_add(problem, count);
    }
}
