/* How levels are bred by default. Where the paper mutates tiles blindly and waits for its agent to stumble on
 * a mechanic, this picks a combination next to the parent's, adds the tiles that the rules require for it and
 * has the agent aim at it. A level that the judge faults is repaired from its verdict, and a good one is
 * polished.
 */
#include "generators/elites/breed.h"

#include "generators/edit/edits.h"

#include <math.h>
#include <string.h>

enum {
    TOURNAMENT = 4,
    REPAIRS = 8,
    REPAIR_SEARCHES = 3 /* what they may cost together, in searches for a bypass */
};

/* The shares of new levels that start from an example, of mutants that get a gap in their border where the
 * game has such, and of those that only seek a better form of their parent. */
static const double EXAMPLE_SHARE = 0.2, DUG_SHARE = 0.1, REFINED_SHARE = 0.3;

/* ---- A new level ---- */

static const vg_elite_cell *any_cell(const vg_elite_map *map, vg_random *random) {
    return &map->cells[vg_random_below(random, map->count)];
}

static double cell_shortfall(const vg_elite_cell *cell) {
    return cell->elite ? 0 : cell->misses[0]->shortfall;
}

/* Copies a parent into the grid, and returns its mechanics. */
static vg_set pick_parent(const vg_illumination *search, const vg_editor *editor) {
    const vg_elite_map *map = &search->map;
    const vg_elite_cell *cell = any_cell(map, editor->random);
    /* Most cells are those of lost plays, so the tournament grows with the map. */
    int rounds =
        vg_random_below(editor->random, TOURNAMENT + (int)fmin(map->count / (map->elite_count + 1.0), 30));
    for (int round = 0; round < rounds; round++) {
        const vg_elite_cell *rival = any_cell(map, editor->random);
        cell = cell_shortfall(rival) < cell_shortfall(cell) ? rival : cell;
    }
    memcpy(editor->grid->tiles, cell->elite ? cell->elite->tiles : vg_pick_miss(cell, editor->random)->tiles,
           (size_t)map->area);
    return cell->mechanics;
}

static vg_set asked_for(const vg_brief *brief) {
    return vg_set_union(vg_set_union(brief->show, brief->need), brief->meet);
}

/* Aims at the parent's combination, with a mechanic more or less, or at nothing. */
static vg_goal choose_aim(const vg_illumination_plan *plan, const vg_editor *editor, vg_set inherited) {
    const vg_brief *brief = &plan->brief;
    vg_set possible =
        vg_set_without(vg_all_mechanics(brief->game), vg_set_union(plan->palette->fatal, brief->avoid));
    vg_goal aim = {.wanted = vg_set_common(inherited, possible)};
    int added = vg_random_member(editor->random, vg_set_without(possible, inherited));
    int dropped = vg_random_member(editor->random, vg_set_without(aim.wanted, asked_for(brief)));
    double choice = vg_random_unit(editor->random);
    if (choice < 0.35 && added >= 0) {
        vg_edit_add_prerequisites(editor, added);
        vg_set_add(&aim.wanted, added);
    } else if (choice < 0.5 && dropped >= 0) {
        vg_set_remove(&aim.wanted, dropped);
        vg_set_add(&aim.forbidden, dropped);
    } else if (choice > 0.75) {
        aim.wanted = (vg_set){0};
    }
    return aim;
}

static const vg_elite_cell *any_elite(const vg_elite_map *map, vg_random *random) {
    const vg_elite_cell *cell = any_cell(map, random);
    while (!cell->elite)
        cell = any_cell(map, random);
    return cell;
}

/* Changes the worse of two elites a little, and aims at just its mechanics. */
static vg_goal refine(const vg_illumination *search, const vg_editor *editor) {
    const vg_elite_cell *cell = any_elite(&search->map, editor->random);
    const vg_elite_cell *rival = any_elite(&search->map, editor->random);
    cell = rival->elite->fitness < cell->elite->fitness ? rival : cell;
    memcpy(editor->grid->tiles, cell->elite->tiles, (size_t)search->map.area);
    (vg_editor_chance(editor, 0.6) ? vg_edit_rearrange : vg_edit_mutate)(editor);
    return (vg_goal){cell->mechanics,
                     vg_set_without(vg_all_mechanics(editor->palette->game), cell->mechanics)};
}

static vg_goal make_level(const vg_illumination *search, const vg_editor *editor) {
    const vg_illumination_plan *plan = &search->plan;
    vg_set asked = asked_for(&plan->brief), inherited = {0};

    double fresh_share = search->map.elite_count > 0 ? plan->fresh_share : fmin(2 * plan->fresh_share, 1);
    bool is_fresh = search->map.count == 0 || vg_editor_chance(editor, fresh_share);
    if (is_fresh && (plan->start_count == 0 || vg_editor_chance(editor, 0.5))) {
        if (plan->palette->example_count > 0 && vg_editor_chance(editor, EXAMPLE_SHARE))
            vg_edit_from_example(editor);
        else
            vg_edit_start(editor, asked);
        return (vg_goal){0};
    }
    if (!is_fresh && plan->rewards_skills && search->map.elite_count > 0 &&
        vg_editor_chance(editor, REFINED_SHARE))
        return refine(search, editor);
    if (is_fresh)
        memcpy(editor->grid->tiles, plan->starts[vg_random_below(editor->random, plan->start_count)].tiles,
               (size_t)search->map.area);
    else
        inherited = pick_parent(search, editor);
    vg_edit_mutate(editor);
    if (vg_editor_chance(editor, DUG_SHARE))
        vg_edit_dig(editor);
    VG_EACH_MEMBER(mechanic, &asked)
        if (!vg_set_has(&inherited, mechanic) && vg_editor_chance(editor, 0.7))
            vg_edit_add_prerequisites(editor, mechanic);
    return choose_aim(plan, editor, inherited);
}

/* ---- Repairs ---- */

static bool can_be_repaired(const vg_verdict *verdict) {
    return verdict->flaw == VG_BYPASSED || verdict->flaw == VG_HARMLESS;
}

/* Edits a copy of the level in the light of its verdict, and keeps the copy unless it is further off. */
static bool repair_once(vg_trial *trial, vg_offspring *child, vg_grid *copy) {
    const vg_verdict *verdict = &child->verdict;
    vg_editor editor = {trial->palette, copy, &trial->random};
    vg_grid_copy(copy, &child->grid);
    if (verdict->idle_wins && vg_editor_chance(&editor, 0.7))
        vg_edit_threaten(&editor);
    else if (verdict->flaw == VG_HARMLESS
                 ? !vg_edit_obstruct(&editor, trial->judge, verdict, trial->brief->dangers, trial->errors)
                 : !vg_edit_close_bypass(&editor, trial->judge, verdict, trial->errors))
        return false;
    vg_verdict repaired;
    if (vg_grid_equal(copy, &child->grid))
        return true;
    if (!vg_trial_judge(trial, copy, NULL, &repaired))
        return false;
    if (repaired.shortfall <= verdict->shortfall) {
        vg_grid_copy(&child->grid, copy);
        child->verdict = repaired;
    }
    return true;
}

static bool repair(vg_trial *trial, vg_offspring *child, vg_grid *copy) {
    bool done = true;
    int64_t limit = trial->simulated + REPAIR_SEARCHES * trial->brief->least_search;
    for (int round = 0;
         done && round < REPAIRS && trial->simulated < limit && can_be_repaired(&child->verdict); round++)
        done = repair_once(trial, child, copy);
    return done;
}

/* ---- Breeding ---- */

/* Most wins are cheap to find and a level without one uses its whole budget, so most get a small part of it.
 * The large parts come first in a batch, so that no thread is left with one at the end. */
static int64_t budget_for(const vg_illumination_plan *plan, int index) {
    double place = index / (double)plan->batch;
    return plan->brief.search_budget / (place < 0.05 ? 1 : place < 0.25 ? 4 : 16) + 1;
}

/* Repairs and polishes a judged level, and scores it. */
static bool finish(const vg_illumination *search, vg_trial *trial, vg_offspring *child, vg_grid *copy) {
    const vg_illumination_plan *plan = &search->plan;
    if (!repair(trial, child, copy))
        return false;
    bool is_polished = child->verdict.flaw == VG_FEASIBLE && plan->entropy < 0;
    if (is_polished && !vg_polish(search, trial, child))
        return false;
    child->shortfall = child->verdict.shortfall;
    child->fitness = vg_fitness(plan, &child->grid, &child->verdict);
    return true;
}

bool vg_breed(const vg_illumination *search, int index, vg_trial *trial, vg_offspring *child) {
    const vg_illumination_plan *plan = &search->plan;
    vg_editor editor = {plan->palette, &child->grid, &trial->random};
    vg_goal aim = make_level(search, &editor);
    vg_edit_settle(&editor);
    VG_SCOPED(vg_grid) copy = {0};
    if (!vg_grid_clone(&copy, &child->grid))
        return vg_out_of_memory(trial->errors);
    vg_brief brief = plan->brief;
    brief.search_budget = budget_for(plan, index);
    brief.only_screens = true;
    trial->brief = &brief;
    bool done = vg_trial_judge(trial, &child->grid, &aim, &child->verdict);
    brief.search_budget = (int64_t)fmax((double)brief.search_budget, 2 * (double)child->verdict.win_cost);
    done = done && finish(search, trial, child, &copy);
    bool passed_screening = child->verdict.flaw == VG_FEASIBLE;
    done = done && vg_confirm_offspring(search, trial, child);
    if (done && passed_screening && can_be_repaired(&child->verdict))
        done = finish(search, trial, child, &copy) && vg_confirm_offspring(search, trial, child);
    trial->brief = &plan->brief;
    return done;
}
