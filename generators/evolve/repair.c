/* Changes that are aimed at a level's flaw. A legend's level gets a way built through it. For a game the
 * verdict says what is wrong, but only the judge can say whether a change has helped. */
#include "generators/evolve/candidate.h"

#include "base/numbers.h"

#include <stdlib.h>

enum {
    MAX_REPAIRS = 40,
    JUMP = 4 /* rows */
};

/* ---- Building a way ---- */

/* A post goes with all that is above the cell, or mending would lengthen it again. */
static void clear_way(const vg_editor *editor, int x, int y) {
    int tile = vg_tile_at(editor->grid, x, y);
    if (tile == VG_OUTSIDE || vg_set_has(&editor->domain->reach.open, tile))
        return;
    do
        vg_erase_tile(editor, x, y);
    while (vg_category_at(editor, x, --y) == VG_CATEGORY_FIXTURE);
}

static void make_foothold(const vg_editor *editor, int x, int y) {
    clear_way(editor, x, y);
    if (!vg_has_footing(editor, x, y))
        vg_put_tile(editor, x, y + 1, editor->domain->tileset->typical[VG_CATEGORY_GROUND]);
}

/* The place to stand that is furthest along of those reached, or -1. */
static int furthest_foothold(const vg_editor *editor, const vg_route *route) {
    const vg_grid *grid = editor->grid;
    bool is_upward = editor->domain->reach.is_upward;
    for (int i = 0; i < vg_grid_area(grid); i++) {
        int x = is_upward ? i % grid->width : grid->width - 1 - i / grid->height;
        int y = is_upward ? i / grid->width : grid->height - 1 - i % grid->height;
        if (route->arrivals[y * grid->width + x].cost && vg_has_footing(editor, x, y))
            return y * grid->width + x;
    }
    return -1;
}

static void extend_platforms(const vg_editor *editor, const vg_route *route) {
    const vg_reach *reach = &editor->domain->reach;
    const vg_grid *grid = editor->grid;
    int cell = furthest_foothold(editor, route), x = cell % grid->width, y = cell / grid->width;
    if (cell < 0) {
        make_foothold(editor, 0, grid->height - 2);
    } else if (reach->is_upward) {
        int top = vg_max(y - JUMP, 0),
            side = x == 0 || (x + 1 < grid->width && vg_editor_chance(editor, 0.5)) ? 1 : -1;
        for (int row = y - 1; row >= top; row--)
            clear_way(editor, x, row);
        make_foothold(editor, x + side, top);
    } else if (x + 1 < grid->width) {
        /* A route must end in the lower rows, so from higher up it steps down. */
        int landing = vg_max(y, reach->top_row);
        for (int row = y - 1; row <= landing; row++)
            clear_way(editor, x + 1, row);
        make_foothold(editor, x + 1, landing);
    } else {
        for (int row = y + 1; row <= reach->top_row; row++)
            vg_erase_tile(editor, x, row);
        make_foothold(editor, x, reach->top_row);
    }
}

/* Digs from a cell towards another, until it meets one that the route reaches. */
static void dig(const vg_editor *editor, const vg_route *route, int from, int to) {
    int width = editor->grid->width, x = from % width, y = from / width;
    while (!route->arrivals[y * width + x].cost && y * width + x != to) {
        int dx = to % width - x, dy = to / width - y;
        clear_way(editor, x, y);
        if (vg_editor_roll(editor, 1, abs(dx) + abs(dy)) <= abs(dx))
            x += dx > 0 ? 1 : -1;
        else
            y += dy > 0 ? 1 : -1;
    }
    clear_way(editor, x, y);
}

/* Deals with one of the things from `least` to the player that are out of reach, and says if there was one.
 * From above it gets a passage. From the side it is taken away, and mending puts it somewhere else. */
static bool reach_for_object(const vg_editor *editor, const vg_route *route, vg_category least) {
    const vg_grid *grid = editor->grid;
    int found = -1, seen = 0;
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        vg_category category = editor->domain->tileset->categories[grid->tiles[cell]];
        if (category >= least && category <= VG_CATEGORY_PLAYER && !route->arrivals[cell].cost &&
            vg_random_below(editor->random, ++seen) == 0)
            found = cell;
    }
    int start = 0;
    while (start < vg_grid_area(grid) && route->arrivals[start].cost != 1)
        start++;
    if (found < 0 || start == vg_grid_area(grid))
        return false;
    if (editor->domain->has_gravity)
        vg_erase_tile(editor, found % grid->width, found / grid->width);
    else
        dig(editor, route, found, start);
    return true;
}

/* For a level from above that has no goal tile, or no start tile. */
static void extend_corridor(const vg_editor *editor, const vg_route *route) {
    int width = editor->grid->width;
    int last = route->length > 0 ? route->cells[route->length - 1] : vg_grid_area(editor->grid) - width;
    bool is_upward = editor->domain->reach.is_upward;
    clear_way(editor, last % width, last / width);
    clear_way(editor, last % width + !is_upward, last / width - is_upward);
}

static bool build_way(vg_evaluator *evaluator, const vg_editor *editor) {
    const vg_domain *domain = editor->domain;
    const vg_route *route = evaluator->route;
    for (int left = 2 * (editor->grid->width + editor->grid->height); left > 0; left--) {
        if (!vg_route_find(evaluator->route, &domain->reach, editor->grid))
            return vg_out_of_memory(evaluator->errors);
        if (domain->has_gravity && !route->found)
            extend_platforms(editor, route);
        else if (!reach_for_object(editor, route, VG_CATEGORY_GOAL)) {
            if (route->found)
                break;
            extend_corridor(editor, route);
        }
        vg_evolve_mend(editor);
    }
    return true;
}

/* ---- By a game's verdict ---- */

/* Takes away a share of some tiles, and at least one. */
static void thin_out(const vg_editor *editor, vg_set tiles, double share) {
    int cell = 0;
    for (int left = (int)(share * vg_grid_count(editor->grid, tiles)); left >= 0 && cell >= 0; left--)
        if ((cell = vg_editor_find(editor, tiles)) >= 0)
            vg_erase_tile(editor, cell % editor->grid->width, cell / editor->grid->width);
}

static bool make_easier(vg_evaluator *evaluator, const vg_editor *editor) {
    const vg_domain *domain = editor->domain;
    if (!vg_route_find(evaluator->route, &domain->reach, editor->grid))
        return vg_out_of_memory(evaluator->errors);
    if (domain->has_gravity && !evaluator->route->found && vg_editor_chance(editor, 0.7))
        return build_way(evaluator, editor);
    if (vg_editor_chance(editor, 0.7) && reach_for_object(editor, evaluator->route, VG_CATEGORY_ITEM))
        return true;
    vg_set present = {0};
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        vg_set_add(&present, editor->grid->tiles[cell]);
    vg_set missing = vg_set_without(domain->palette->staples, present);
    if (!vg_set_is_empty(missing) && vg_editor_chance(editor, 0.5))
        vg_editor_place(editor, vg_random_member(editor->random, missing));
    else if (vg_editor_chance(editor, 0.6))
        thin_out(editor, vg_set_of(vg_random_member(editor->random, present)), 0.5);
    else if (vg_editor_chance(editor, 0.5))
        vg_edit_add_prerequisites(
            editor, vg_editor_roll(editor, 0, vg_game_mechanic_count(domain->palette->game) - 1));
    else
        vg_edit_rearrange(editor);
    return true;
}

static bool repair_by_verdict(vg_evaluator *evaluator, const vg_editor *editor, const vg_verdict *verdict) {
    const vg_domain *domain = editor->domain;
    vg_set lacking = vg_set_without(domain->mechanics, verdict->mechanics);
    if (verdict->flaw == VG_BYPASSED)
        return vg_edit_close_bypass(editor, evaluator->judge, verdict, evaluator->errors);
    if (verdict->flaw >= VG_OFF_BRIEF && !vg_set_is_empty(lacking) && vg_editor_chance(editor, 0.5))
        vg_edit_add_prerequisites(editor, vg_random_member(editor->random, lacking));
    else if (verdict->flaw >= VG_OFF_BRIEF || vg_is_won_at_once(verdict))
        return make_easier(evaluator, editor);
    else if (vg_editor_chance(editor, 0.3))
        vg_edit_rearrange(editor);
    else if (verdict->flaw == VG_TOO_QUICK)
        thin_out(
            editor,
            domain->tileset->members[vg_editor_chance(editor, 0.7) ? VG_CATEGORY_GOAL : VG_CATEGORY_ITEM],
            0.5);
    else
        thin_out(editor, domain->tileset->members[VG_CATEGORY_ENEMY], 0.3);
    return true;
}

bool vg_candidate_repair_once(vg_evaluator *evaluator, vg_candidate *candidate) {
    const vg_editor editor = vg_domain_editor(evaluator->plan->domain, &candidate->grid, &evaluator->random);
    bool is_game = editor.domain->palette != NULL, done = true;
    if (is_game ? candidate->violation > 0 : candidate->unplayability == 0)
        vg_evolve_mutate(&editor, evaluator->plan->motif_share);
    else
        done = is_game ? repair_by_verdict(evaluator, &editor, &candidate->verdict)
                       : build_way(evaluator, &editor);
    vg_evolve_mend(&editor);
    return done;
}

/* A change is kept unless it makes the level worse. How near a loss came to a win is too rough a guess to go
 * by, so all losses count the same. */
static double badness(const vg_evolution_plan *plan, const vg_candidate *candidate) {
    return plan->brief.game && candidate->verdict.flaw == VG_UNWON && candidate->violation == 0
               ? VG_UNWON
               : vg_candidate_shortfall(candidate);
}

bool vg_candidate_repair(vg_evaluator *evaluator, vg_candidate *candidate, int *repairs) {
    const vg_evolution_plan *plan = evaluator->plan;
    VG_OWNED(vg_candidate) trial = vg_candidate_new(plan->domain);
    if (!trial)
        return vg_out_of_memory(evaluator->errors);
    bool done = true;
    for (int tries = 0; done && tries < MAX_REPAIRS && vg_candidate_shortfall(candidate) > 0; tries++) {
        vg_candidate_copy(trial, candidate);
        evaluator->work_done.bred++;
        done = vg_candidate_repair_once(evaluator, trial) && vg_candidate_evaluate(evaluator, trial);
        if (done && badness(plan, trial) <= badness(plan, candidate)) {
            vg_candidate_copy(candidate, trial);
            ++*repairs;
        }
    }
    return done;
}
