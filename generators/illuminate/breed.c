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
    REPAIRS = 8
};

/* These only break near ties: together they cost less than one more tile. */
static const double TIME_WEIGHT = 0.005, CROWDING_WEIGHT = 0.015;

/* ---- The plan ---- */

/* The ticks until a timer wins the game, or 0. `is_only_way` says whether nothing else does. */
static int winning_timer(const vg_rules *rules, bool *is_only_way) {
    int ticks = 0;
    *is_only_way = true;
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++) {
        if (end->win && vg_termination_is_timeout(end) && (!ticks || end->limit < ticks))
            ticks = (int)fmin(fmax(end->limit, 1), VG_MAX_TICKS);
        *is_only_way &= !end->win || vg_termination_is_timeout(end);
    }
    return ticks;
}

/* How long it takes for the spawners that a win waits for to run out. */
static int spawning_time(const vg_rules *rules) {
    vg_set awaited = {0};
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++)
        if (end->win)
            awaited = vg_set_union(awaited, vg_termination_types(rules, end));
    double longest = 0;
    VG_EACH_MEMBER(type, &awaited) {
        const vg_traits *traits = &rules->types[type].traits;
        if (vg_class_does(&rules->types[type], VG_SPAWNS_STYPE) && traits->prob > 0)
            longest = fmax(longest, traits->total * fmax(traits->cooldown, 1) / traits->prob);
    }
    return (int)fmin(longest, VG_MAX_TICKS);
}

vg_illumination_plan vg_default_illumination(const vg_palette *palette) {
    bool is_only_way;
    int crossing = (int)lround(palette->pace * (palette->width + palette->height - 4));
    int timer = winning_timer(palette->rules, &is_only_way), spawning = spawning_time(palette->rules);
    int ideal = timer && is_only_way ? timer : (int)fmin(crossing + spawning, VG_MAX_TICKS);
    vg_brief brief = {.game = palette->game,
                      .tracking = VG_TRACK_APPLIED,
                      .agents = VG_SOLVER,
                      .move_budget = 300,
                      .least_ticks = (int)fmin(crossing / 2.4, ideal),
                      .most_ticks = (int)fmin(fmax(12 * crossing + 2 * spawning, timer + 1), VG_MAX_TICKS),
                      .opening = (int)fmin(fmax(crossing, 20), 60),
                      .idle_passes = VG_IDLE_RUNS,
                      .least_search = 100000,
                      .reliability = 0.75};
    brief.search_budget = 32000 + 100 * ideal;
    return (vg_illumination_plan){.brief = brief,
                                  .palette = palette,
                                  .width = palette->width,
                                  .height = palette->height,
                                  .ideal_ticks = ideal,
                                  .explores = true,
                                  .batch = 100,
                                  .fresh_share = 0.2,
                                  .tile_weight = 0.25,
                                  .entropy = -1};
}

void vg_illumination_set_ideal(vg_illumination_plan *plan, int ticks) {
    vg_brief *brief = &plan->brief;
    plan->ideal_ticks = ticks;
    if (plan->follows_paper) {
        brief->most_ticks = (int)fmin(ticks + 130, VG_MAX_TICKS);
        brief->opening = (int)fmax(ticks - 10, 0);
        return;
    }
    brief->least_ticks = ticks - ticks / 4;
    brief->most_ticks = (int)fmin(ticks + ticks / 4.0 + 1, VG_MAX_TICKS);
    brief->opening = (int)fmin(brief->opening, ticks);
}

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

static vg_goal conceive(const vg_illumination *search, int index, const vg_editor *editor) {
    const vg_illumination_plan *plan = &search->plan;
    vg_set asked = asked_for(&plan->brief), inherited = {0};
    double fresh_share = search->map.elite_count > 0 ? plan->fresh_share : fmin(2 * plan->fresh_share, 1);
    bool is_fresh = search->map.count == 0 || index < lround(fresh_share * plan->batch);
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
    if (verdict->flaw == VG_HARMLESS)
        vg_edit_waylay(&editor, trial->brief->dangers, trails);
    else if (vg_judge_trail(trial->judge, game, copy, &verdict->other, trails + area, trial->errors))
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
    for (int round = 0; done && round < REPAIRS && can_be_repaired(&child->verdict); round++)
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

/* The derivative's entropy is least when everything hides in the corners, so it counts only towards an
 * entropy that was asked for. A level that doing nothing wins ranks below all that ask something of the
 * player. */
static double fitness_of(const vg_illumination_plan *plan, const vg_grid *grid, const vg_verdict *verdict) {
    double plainness = plan->entropy >= 0 ? vg_plainness(plan, grid)
                                          : fmax(1 - vg_grid_entropy(grid), 0.01) *
                                                (1 - CROWDING_WEIGHT * crowding_of(plan->palette, grid));
    double mistiming = fmin(fabs(log2(fmax(verdict->replay.ticks, 1) / plan->ideal_ticks)), 2);
    return plainness * (1 - TIME_WEIGHT * mistiming) * (verdict->idle_wins ? 0.25 : 1);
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
 */
static int64_t draw_budget(int64_t budget, vg_random *random) {
    double draw = vg_random_unit(random);
    return (draw < 0.75 ? budget / 16 : draw < 0.95 ? budget / 4 : budget) + 1;
}

bool vg_breed(const vg_illumination *search, int index, vg_trial *trial, vg_offspring *child) {
    const vg_illumination_plan *plan = &search->plan;
    vg_goal aim = conceive(search, index, &(vg_editor){plan->palette, &child->grid, &trial->random});
    vg_grid copy;
    if (!vg_grid_clone(&copy, &child->grid))
        return vg_out_of_memory(trial->errors);
    vg_brief brief = plan->brief;
    brief.search_budget = draw_budget(brief.search_budget, &trial->random);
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
