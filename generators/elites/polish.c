/* What makes one feasible level better than another by default, and the work that brings a new one to its
 * best. Fitness counts in tiles: each thing costs one, and so on for whatever else a designer would frown at.
 * The paper's entropy is least for solid wall with everything in one corner, so it counts only if one was
 * asked for. */
#include "generators/elites/breed.h"

#include "generators/elites/rooms.h"

#include <math.h>

static const double JOINED_COST = 0.35, /* of a barrier with the same tile to its left or above */
    NOT_WALL_COST = 0.1,                /* more, for a barrier that is not the plain wall */
    TOUCH_COST = 0.15,                  /* for each thing beside another, */
    BESIDE_BARRIER_COST = 0.02,         /* and each barrier beside it */
    MISTIMING_COST = 0.7,               /* for a win that takes half or twice the ideal time */
    BARE_COST = 2,                      /* for the lack of a floor plan */
    OPTIONAL_COST = 2.5,                /* for each skill that the win could as well do without */
    FLOATING_COST = 1.5, TILES_FOR_HALF = 10;
static const double IDLE_PENALTY = 0.1; /* a factor, if doing nothing wins */

enum {
    DETOUR = 1,         /* in cells: a skill is called for if it saves more than this */
    DETOUR_SEARCHES = 8 /* fit in the budget of one search for a win */
};

/* ---- Fitness ---- */

static double crowding_at(const vg_palette *palette, const vg_grid *grid, int x, int y) {
    double cost = 0;
    for (int down = -1; down <= 1; down++)
        for (int across = -1; across <= 1; across++) {
            if (!(across || down) || !vg_grid_has_cell(grid, x + across, y + down))
                continue;
            int cell = (y + down) * grid->width + x + across;
            if (vg_set_has(&palette->barriers, grid->tiles[cell]))
                cost += across && down ? 0 : BESIDE_BARRIER_COST;
            else if (grid->tiles[cell] != vg_palette_background(palette, grid, cell))
                cost += TOUCH_COST;
        }
    return cost;
}

static double cell_cost(const vg_palette *palette, const vg_grid *grid, int cell) {
    int x = cell % grid->width, y = cell / grid->width;
    const uint8_t *tile = &grid->tiles[cell];
    double floating = FLOATING_COST * vg_palette_floats(palette, grid, cell);
    if (!vg_set_has(&palette->barriers, *tile))
        return 1 + floating + crowding_at(palette, grid, x, y);
    bool is_joined = (x > 1 && tile[-1] == *tile) || (y > 1 && tile[-grid->width] == *tile);
    return (is_joined ? JOINED_COST : 1) + floating + NOT_WALL_COST * (*tile != palette->wall);
}

static double look_cost(const vg_illumination_plan *plan, const vg_grid *grid, vg_set mechanics) {
    vg_room room = vg_room_for(mechanics, plan->seed);
    bool has_room = plan->builds_rooms && vg_room_is_built(room, plan->palette, grid);
    double cost = plan->builds_rooms && !has_room ? BARE_COST : 0;
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        if (grid->tiles[cell] != vg_palette_background(plan->palette, grid, cell) &&
            !(has_room && vg_room_has_wall(room, grid, cell)))
            cost += cell_cost(plan->palette, grid, cell);
    return cost;
}

static vg_set skills_in(const vg_illumination_plan *plan, const vg_verdict *verdict) {
    return plan->rewards_skills ? vg_set_common(verdict->mechanics, plan->palette->deeds) : (vg_set){0};
}

double vg_fitness(const vg_illumination_plan *plan, const vg_grid *grid, const vg_verdict *verdict) {
    double mistiming = fmin(fabs(log2(fmax(verdict->replay.ticks, 1) / plan->ideal_ticks)), 2);
    double tiles =
        look_cost(plan, grid, verdict->mechanics) + MISTIMING_COST * mistiming +
        OPTIONAL_COST * vg_set_count(vg_set_without(skills_in(plan, verdict), verdict->called_for));
    double plainness =
        plan->entropy >= 0 ? vg_plainness(plan, grid) : TILES_FOR_HALF / (TILES_FOR_HALF + tiles);
    return plainness * (verdict->idle_wins ? IDLE_PENALTY : 1);
}

/* ---- Polishing ---- */

typedef struct polisher {
    const vg_illumination *search;
    vg_trial *trial;
    vg_offspring *child; /* the best form so far */
    double best_fitness; /* the fitness to beat: the child's, or its cell's elite's */
    bool improved;
} polisher;

static bool is_fitter(const polisher *work, const vg_grid *grid, const vg_verdict *verdict) {
    return vg_fitness(&work->search->plan, grid, verdict) > work->best_fitness;
}

/* Removes from `called_for` each mechanic that a win can do without and take hardly any longer. It stops once
 * the level cannot become an elite. The mechanics that every elite has cost the most to test, so they go
 * last. */
static bool test_skills(const polisher *work, const vg_grid *grid, vg_verdict *verdict) {
    const vg_illumination_plan *plan = &work->search->plan;
    vg_trial *trial = work->trial;
    const vg_brief *given = trial->brief;
    vg_brief brief = {given->game, given->tracking, .move_budget = given->move_budget,
                      .search_budget = plan->brief.search_budget / DETOUR_SEARCHES + 1,
                      .most_ticks =
                          (int)fmin(verdict->replay.ticks + DETOUR * plan->palette->pace, VG_MAX_TICKS)};
    vg_set tested = vg_set_without(verdict->called_for, given->need), usual = work->search->map.common;
    const vg_set turns[] = {vg_set_without(tested, usual), vg_set_common(tested, usual)};
    trial->brief = &brief;
    bool done = true;
    VG_EACH(const vg_set, turn, turns, VG_LENGTH(turns))
        VG_EACH_MEMBER(skill, turn) {
            if (!done || !vg_set_has(&verdict->called_for, skill) || !is_fitter(work, grid, verdict))
                continue;
            vg_verdict without;
            bool holds;
            done = vg_trial_depends_on(trial, grid, verdict, skill, VG_SAVES_TIME, &without, &holds);
            if (done && !holds)
                verdict->called_for = vg_set_common(verdict->called_for, without.mechanics);
        }
    trial->brief = given;
    return done;
}

/* The old actions may go round walls that are no longer there, so a form that could be kept is played afresh.
 * One that has become too quick is dropped. */
static bool try_form(polisher *work, const vg_grid *grid, const vg_verdict *earlier) {
    const vg_illumination_plan *plan = &work->search->plan;
    vg_verdict verdict = *earlier, again;
    verdict.called_for = skills_in(plan, earlier);
    verdict.replay.ticks = plan->ideal_ticks;
    if (!is_fitter(work, grid, &verdict))
        return true;
    vg_goal same = {earlier->mechanics,
                    vg_set_without(vg_all_mechanics(plan->brief.game), earlier->mechanics)};
    if (!vg_trial_judge(work->trial, grid, &same, &verdict) ||
        !vg_trial_judge_again(work->trial, grid, earlier, &again))
        return false;
    bool is_same = vg_set_equal(verdict.mechanics, same.wanted);
    if (is_same && verdict.flaw == VG_TOO_QUICK)
        return true;
    bool old_holds = vg_set_equal(again.mechanics, same.wanted) && vg_verdict_is_as_good(&again, earlier),
         new_holds = is_same && vg_verdict_is_as_good(&verdict, earlier);
    if (!old_holds && !new_holds)
        return true;
    if (old_holds && (!new_holds || again.replay.ticks < verdict.replay.ticks))
        verdict = again;
    verdict.called_for = skills_in(plan, &verdict);
    if (!test_skills(work, grid, &verdict))
        return false;
    if (is_fitter(work, grid, &verdict)) {
        vg_grid_copy(&work->child->grid, grid);
        work->child->verdict = verdict;
        work->best_fitness = vg_fitness(plan, grid, &verdict);
        work->improved = true;
    }
    return true;
}

/* The level is tried tidied and in its room, or failing that bare. Then it is tried with its own barriers,
 * without which its skills may be optional. */
static bool try_forms(polisher *work, vg_grid *as_bred, vg_grid *tidied, vg_grid *built) {
    vg_trial *trial = work->trial;
    const vg_illumination_plan *plan = &work->search->plan;
    vg_verdict first = work->child->verdict, verdict = first;
    if (!vg_tidy(trial, tidied, &verdict, (vg_set){0}))
        return false;
    vg_grid_copy(built, tidied);
    vg_editor builder = {plan->palette, built, &trial->random};
    bool has_room = plan->builds_rooms && vg_room_build(vg_room_for(first.mechanics, plan->seed), &builder);
    if ((has_room && !try_form(work, built, &verdict)) ||
        (!work->improved && !try_form(work, tidied, &verdict)))
        return false;
    vg_set barriers = plan->palette->barriers;
    int count = vg_grid_count(as_bred, barriers);
    if (count == vg_grid_count(tidied, barriers) || (has_room && count == vg_grid_count(built, barriers)))
        return true;
    return vg_tidy(trial, as_bred, &first, barriers) && try_form(work, as_bred, &first);
}

bool vg_polish(const vg_illumination *search, vg_trial *trial, vg_offspring *child) {
    const vg_elite_cell *cell = vg_elite_map_find(&search->map, child->verdict.mechanics);
    polisher work = {search, trial, child, cell && cell->elite ? cell->elite->fitness : 0};
    vg_grid forms[3] = {0};
    bool done = true;
    for (int i = 0; i < VG_LENGTH(forms); i++)
        done = done && (vg_grid_clone(&forms[i], &child->grid) || vg_out_of_memory(trial->errors));
    done = done && try_forms(&work, &forms[0], &forms[1], &forms[2]);
    for (int i = 0; i < VG_LENGTH(forms); i++)
        vg_grid_free(&forms[i]);
    return done;
}
