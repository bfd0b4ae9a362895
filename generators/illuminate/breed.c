/* How levels are bred by default. Where the paper mutates tiles blindly and waits for its agent to stumble on
 * a mechanic, this picks a combination next to the parent's, stocks the level for it from the rules and has
 * the agent aim at it. A level that the judge faults is repaired from the evidence, and a good one is tidied.
 */
#include "generators/illuminate/breed.h"

#include "generators/edits.h"
#include "generators/measures.h"
#include "generators/roles.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    TOURNAMENT = 4,
    REPAIRS = 8,
    REPAIR_SEARCHES = 3 /* what they may cost together, in searches for a way round */
};

/* Fitness counts in tiles. Crowding and a win's length together cost less than one more. */
static const double CROWDING_COST = 0.6, MISTIMING_COST = 0.15, TILES_FOR_HALF = 10;
static const double IDLE_PENALTY = 0.1;

/* ---- A new level ---- */

static const vg_cell *any_cell(const vg_map *map, vg_random *random) {
    return &map->cells[vg_random_below(random, map->count)];
}

static double cell_shortfall(const vg_cell *cell) {
    return cell->elite ? 0 : cell->misses[0]->shortfall;
}

/* Copies a parent into the grid, and returns its mechanics. */
static vg_set pick_parent(const vg_illumination *search, const vg_editor *editor) {
    const vg_map *map = &search->map;
    const vg_cell *cell = any_cell(map, editor->random);
    /* Most cells are those of lost plays, so the tournament grows with the map. */
    int rounds =
        vg_random_below(editor->random, TOURNAMENT + (int)fmin(map->count / (map->elite_count + 1.0), 30));
    for (int round = 0; round < rounds; round++) {
        const vg_cell *rival = any_cell(map, editor->random);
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
static vg_goal take_aim(const vg_illumination_plan *plan, const vg_editor *editor, vg_set inherited) {
    const vg_brief *brief = &plan->brief;
    vg_set possible =
        vg_set_without(vg_all_mechanics(brief->game), vg_set_union(plan->palette->fatal, brief->avoid));
    vg_goal aim = {.wanted = vg_set_common(inherited, possible)};
    int added = vg_random_member(editor->random, vg_set_without(possible, inherited));
    int dropped = vg_random_member(editor->random, vg_set_without(aim.wanted, asked_for(brief)));
    double choice = vg_random_unit(editor->random);
    if (choice < 0.35 && added >= 0) {
        vg_edit_supply(editor, added);
        vg_set_add(&aim.wanted, added);
    } else if (choice < 0.5 && dropped >= 0) {
        vg_set_remove(&aim.wanted, dropped);
        vg_set_add(&aim.forbidden, dropped);
    } else if (choice > 0.75) {
        aim.wanted = (vg_set){0};
    }
    return aim;
}

static vg_goal conceive(const vg_illumination *search, const vg_editor *editor) {
    const vg_illumination_plan *plan = &search->plan;
    vg_set asked = asked_for(&plan->brief), inherited = {0};
    double fresh_share = search->map.elite_count > 0 ? plan->fresh_share : fmin(2 * plan->fresh_share, 1);
    bool is_fresh = search->map.count == 0 || vg_editor_chance(editor, fresh_share);
    if (is_fresh && (plan->start_count == 0 || vg_editor_chance(editor, 0.5))) {
        vg_edit_start(editor, asked);
        return (vg_goal){0};
    }
    if (is_fresh)
        memcpy(editor->grid->tiles, plan->starts[vg_random_below(editor->random, plan->start_count)].tiles,
               (size_t)search->map.area);
    else
        inherited = pick_parent(search, editor);
    vg_edit_mutate(editor);
    VG_EACH_MEMBER(mechanic, &asked)
        if (!vg_set_has(&inherited, mechanic) && vg_editor_chance(editor, 0.7))
            vg_edit_supply(editor, mechanic);
    return plan->explores ? take_aim(plan, editor, inherited) : (vg_goal){0};
}

/* ---- Repairs ---- */

static bool can_be_repaired(const vg_verdict *verdict) {
    return verdict->flaw == VG_BYPASSED || verdict->flaw == VG_HARMLESS;
}

/* Edits a copy of the level in the light of its verdict, and keeps the copy unless it is further off. */
static bool repair_once(vg_trial *trial, vg_offspring *child, vg_grid *copy, uint8_t *trails) {
    const vg_verdict *verdict = &child->verdict;
    const vg_game *game = trial->brief->game;
    size_t area = (size_t)vg_grid_area(copy);
    vg_editor editor = {trial->palette, copy, &trial->random};
    memcpy(copy->tiles, child->grid.tiles, area);
    if (!vg_judge_trail(trial->judge, game, copy, &verdict->replay, trails, trial->errors))
        return false;
    if (verdict->idle_wins && vg_editor_chance(&editor, 0.7))
        vg_edit_threaten(&editor);
    else if (verdict->flaw == VG_HARMLESS)
        vg_edit_waylay(&editor, trial->brief->dangers, trails);
    else if (vg_judge_trail(trial->judge, verdict->bypass_game, copy, &verdict->other, trails + area,
                            trial->errors))
        vg_edit_close_bypass(&editor, verdict->bypassed, trails, trails + area);
    else
        return false;
    vg_verdict repaired;
    if (memcmp(copy->tiles, child->grid.tiles, area) == 0)
        return true;
    if (!vg_trial_judge(trial, copy, NULL, &repaired))
        return false;
    if (repaired.shortfall <= verdict->shortfall) {
        memcpy(child->grid.tiles, copy->tiles, area);
        child->verdict = repaired;
    }
    return true;
}

static bool repair(vg_trial *trial, vg_offspring *child, vg_grid *copy) {
    uint8_t *trails = malloc(2 * (size_t)vg_grid_area(copy));
    bool done = trails || vg_out_of_memory(trial->errors);
    int64_t limit = trial->simulated + REPAIR_SEARCHES * trial->brief->least_search;
    for (int round = 0;
         done && round < REPAIRS && trial->simulated < limit && can_be_repaired(&child->verdict); round++)
        done = repair_once(trial, child, copy, trails);
    free(trails);
    return done;
}

/* ---- Fitness ---- */

/* The share of the sides of things, scenery apart, that touch something other than floor. */
static double crowding_of(const vg_palette *palette, const vg_grid *grid) {
    static const int steps[4][2] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    int sides = 0, touching = 0;
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        int tile = grid->tiles[cell];
        if (tile == vg_palette_background(palette, grid, cell) || vg_set_has(&palette->barriers, tile))
            continue;
        for (int i = 0; i < 4; i++, sides++) {
            int x = cell % grid->width + steps[i][0], y = cell / grid->width + steps[i][1];
            touching += !vg_grid_has_cell(grid, x, y) || grid->tiles[y * grid->width + x] != palette->floor;
        }
    }
    return touching / fmax(sides, 1);
}

/* Entropy is least for a level of solid wall with everything in one corner, so it counts only if one was
 * asked for. A level that doing nothing wins ranks below those that ask something of the player. */
static double fitness_of(const vg_illumination_plan *plan, const vg_grid *grid, const vg_verdict *verdict) {
    double mistiming = fmin(fabs(log2(fmax(verdict->replay.ticks, 1) / plan->ideal_ticks)), 2);
    double tiles = vg_palette_clutter(plan->palette, grid) +
                   CROWDING_COST * crowding_of(plan->palette, grid) + MISTIMING_COST * mistiming;
    double plainness =
        plan->entropy >= 0 ? vg_plainness(plan, grid) : TILES_FOR_HALF / (TILES_FOR_HALF + tiles);
    return plainness * (verdict->idle_wins ? IDLE_PENALTY : 1);
}

static bool would_be_elite(const vg_illumination *search, const vg_grid *grid, const vg_verdict *verdict) {
    const vg_cell *cell = vg_map_find(&search->map, verdict->mechanics);
    return !cell || !cell->elite || fitness_of(&search->plan, grid, verdict) > cell->elite->fitness;
}

/* Tidying keeps the old actions, which may go round walls that are no longer there. So a level that will be
 * kept is played afresh, and if it has become too quick without its walls it gets them back. */
static bool polish(const vg_illumination *search, vg_trial *trial, vg_offspring *child, vg_grid *copy) {
    size_t area = (size_t)vg_grid_area(copy);
    vg_goal same = {child->verdict.mechanics,
                    vg_set_without(vg_all_mechanics(trial->brief->game), child->verdict.mechanics)};
    const vg_set spared[] = {{{0}}, trial->palette->barriers};
    for (int attempt = 0; attempt < VG_LENGTH(spared); attempt++) {
        vg_verdict tidied = child->verdict, afresh = {.flaw = VG_UNWON};
        memcpy(copy->tiles, child->grid.tiles, area);
        if (!vg_tidy(trial, copy, &tidied, spared[attempt]))
            return false;
        if (memcmp(copy->tiles, child->grid.tiles, area) == 0 || !would_be_elite(search, copy, &tidied))
            return true;
        if (!vg_trial_judge(trial, copy, &same, &afresh))
            return false;
        bool is_same = vg_set_equal(afresh.mechanics, same.wanted);
        if (is_same && afresh.flaw == VG_TOO_QUICK)
            continue;
        bool is_neater =
            is_same && vg_verdict_is_as_good(&afresh, &tidied) && afresh.replay.ticks <= tidied.replay.ticks;
        child->verdict = is_neater ? afresh : tidied;
        memcpy(child->grid.tiles, copy->tiles, area);
        break;
    }
    return true;
}

/* Most wins are cheap to find and a level without one uses its whole budget, so most get a small part of it.
 * The large parts come first in a batch, so that no thread is left with one at the end. */
static int64_t budget_for(const vg_illumination_plan *plan, int index) {
    double place = index / (double)plan->batch;
    return plan->brief.search_budget / (place < 0.05 ? 1 : place < 0.25 ? 4 : 16) + 1;
}

bool vg_breed(const vg_illumination *search, int index, vg_trial *trial, vg_offspring *child) {
    const vg_illumination_plan *plan = &search->plan;
    vg_goal aim = conceive(search, &(vg_editor){plan->palette, &child->grid, &trial->random});
    vg_grid copy;
    if (!vg_grid_clone(&copy, &child->grid))
        return vg_out_of_memory(trial->errors);
    vg_brief brief = plan->brief;
    brief.search_budget = budget_for(plan, index);
    trial->brief = &brief;
    bool done = vg_trial_judge(trial, &child->grid, &aim, &child->verdict);
    brief.search_budget = (int64_t)fmax((double)brief.search_budget, 2 * (double)child->verdict.win_cost);
    done = done && repair(trial, child, &copy);
    if (done && child->verdict.flaw == VG_FEASIBLE && plan->entropy < 0 && plan->explores)
        done = polish(search, trial, child, &copy);
    trial->brief = &plan->brief;
    vg_grid_free(&copy);
    child->shortfall = child->verdict.shortfall;
    child->fitness = fitness_of(plan, &child->grid, &child->verdict);
    return done;
}
