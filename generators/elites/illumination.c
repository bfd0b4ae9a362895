#include "generators/elites/breed.h"

#include "base/numbers.h"
#include "generators/judge/options.h"
#include "generators/run/dataset.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <stdlib.h>

vg_illumination vg_illumination_start(const vg_illumination_plan *plan) {
    return (vg_illumination){.plan = *plan, .map.area = plan->width * plan->height};
}

void vg_illumination_free(vg_illumination *search) {
    vg_elite_map_free(&search->map);
    free(search->history);
    search->history = NULL;
}

double vg_illumination_entropy(const vg_illumination_plan *plan, const vg_grid *grid) {
    bool is_walled = true;
    for (int side = 0; side < VG_SIDES; side++)
        is_walled &= plan->palette->sides[side] != plan->palette->floor;
    return plan->tile_weight * vg_grid_entropy(grid) +
           (1 - plan->tile_weight) * vg_grid_derivative_entropy(grid, is_walled);
}

double vg_plainness(const vg_illumination_plan *plan, const vg_grid *grid) {
    return fmax(0, 1 - fabs(vg_illumination_entropy(plan, grid) - fmax(plan->entropy, 0)));
}

const vg_near_miss *vg_pick_miss(const vg_elite_cell *cell, vg_random *random) {
    int count = cell->miss_count, ticket = vg_random_below(random, count * (count + 1) / 2), rank = 0;
    while ((ticket -= count - rank) >= 0)
        rank++;
    return cell->misses[rank];
}

static bool is_stopped(const vg_illumination_plan *plan) {
    return plan->stop && *plan->stop;
}

bool vg_confirm_offspring(const vg_illumination *search, vg_trial *trial, vg_offspring *child) {
    const vg_illumination_plan *plan = &search->plan;
    const vg_elite_cell *cell = vg_elite_map_find(&search->map, child->verdict.mechanics);
    bool is_kept = search->dataset || !cell || !cell->elite || child->fitness > cell->elite->fitness;
    if (child->shortfall > 0 || !is_kept || vg_set_is_empty(plan->brief.need) || plan->brief.only_screens ||
        is_stopped(plan))
        return true;
    bool done = vg_trial_confirm(trial, &plan->brief, &child->grid, &child->verdict);
    child->shortfall = child->verdict.shortfall;
    return done;
}

bool vg_illumination_breed(const vg_illumination *search, int index, vg_judge *judge, vg_offspring *child,
                           vg_errors *errors) {
    const vg_illumination_plan *plan = &search->plan;
    if (is_stopped(plan))
        return true;
    uint64_t number = (uint64_t)search->iteration * (uint64_t)plan->batch + (uint64_t)index;
    vg_trial trial = {judge, &plan->brief, plan->palette, vg_random_stream(plan->seed, number), errors, 0};
    if (!vg_grid_new(&child->grid, plan->width, plan->height, VG_BLANK))
        return vg_out_of_memory(errors);
    bool done = (plan->follows_paper ? vg_breed_as_paper : vg_breed)(search, index, &trial, child);
    child->simulated = trial.simulated;
    return done;
}

bool vg_illumination_enter(vg_illumination *search, const vg_offspring *children) {
    vg_elite_map *map = &search->map;
    int cells = map->count, elites = map->elite_count;
    VG_EACH(const vg_offspring, child, children, search->plan.batch) {
        search->flaws[child->verdict.flaw]++;
        search->simulated += child->simulated;
        if (child->verdict.flaw == VG_FAULTY)
            continue;
        if (search->dataset && child->shortfall == 0 && child->verdict.replay.result == VG_WIN &&
            !vg_dataset_add(search->dataset, child->grid.tiles, &child->verdict.replay,
                            child->verdict.mechanics))
            return false;
        if (child->shortfall > 0
                ? !vg_elite_map_offer_miss(map, child->grid.tiles, child->verdict.mechanics, child->shortfall)
                : !vg_elite_map_offer_elite(map, child->grid.tiles, &child->verdict, child->fitness))
            return false;
    }
    search->iteration++;
    if (cells == map->count && elites == map->elite_count)
        return true;
    return VG_APPEND(search->history, search->history_capacity, search->history_count,
                     (vg_coverage){search->iteration, map->count, map->elite_count});
}

typedef struct batch {
    const vg_illumination *search;
    vg_offspring *children;
} batch;

static bool breed_one(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const batch *work = context;
    return vg_illumination_breed(work->search, index, judge, &work->children[index], errors);
}

bool vg_illumination_step(vg_illumination *search, vg_judge_pool *judges, vg_errors *errors) {
    int count = search->plan.batch;
    batch work = {search, calloc((size_t)count, sizeof(vg_offspring))};
    if (!work.children)
        return vg_out_of_memory(errors);
    bool done = vg_judge_pool_run(judges, count, breed_one, &work, errors) &&
                (is_stopped(&search->plan) || vg_illumination_enter(search, work.children) ||
                 vg_out_of_memory(errors));
    for (int i = 0; i < count; i++)
        vg_grid_free(&work.children[i].grid);
    free(work.children);
    return done;
}

vg_illumination_plan vg_default_illumination(const vg_palette *palette) {
    return (vg_illumination_plan){.brief = vg_default_brief(palette),
                                  .palette = palette,
                                  .width = palette->width,
                                  .height = palette->height,
                                  .ideal_ticks = vg_ideal_ticks(palette),
                                  .rewards_skills = true,
                                  .batch = 100,
                                  .fresh_share = 0.2,
                                  .tile_weight = 0.25,
                                  .entropy = -1};
}

void vg_illumination_set_ideal(vg_illumination_plan *plan, int ticks) {
    vg_brief *brief = &plan->brief;
    plan->ideal_ticks = ticks;
    if (plan->follows_paper) {
        brief->most_ticks = vg_min(ticks + 130, VG_MAX_TICKS);
        brief->opening = vg_max(ticks - 10, 0);
        return;
    }
    brief->least_ticks = ticks - ticks / 4;
    brief->most_ticks = vg_min(ticks + ticks / 4 + 1, VG_MAX_TICKS);
    brief->opening = vg_min(brief->opening, ticks);
}
