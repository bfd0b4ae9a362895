#include "generators/sat/paths.h"

#include "generators/corpus/rows.h"
#include "vgdl/grid_measures.h"

vg_paths vg_paths_new(vg_formula *formula, const vg_reach *reach) {
    return (vg_paths){.formula = formula, .reach = reach, .guard = vg_cnf_variable(&formula->cnf)};
}

static vg_grid size_of(const vg_paths *paths) {
    return (vg_grid){paths->formula->problem->width, paths->formula->problem->height};
}

static bool make_room(vg_paths *paths) {
    if (!paths->steps)
        paths->steps =
            vg_formula_ints(paths->formula, paths->formula->area * paths->reach->move_count * VG_MAX_ARC);
    return paths->steps != NULL;
}

/* ---- Literals. Each implies what it is named for, and is never forced to be true. ---- */

static int both(vg_cnf *cnf, int a, int b) {
    if (a == VG_FALSE || b == VG_FALSE)
        return VG_FALSE;
    if (a == VG_TRUE || b == VG_TRUE)
        return a == VG_TRUE ? b : a;
    int literal = vg_cnf_variable(cnf);
    vg_cnf_implies(cnf, literal, a);
    vg_cnf_implies(cnf, literal, b);
    return literal;
}

static int has_footing(const vg_paths *paths, int cell) {
    int below = cell + paths->formula->problem->width;
    return below < paths->formula->area ? vg_cell_is_in(paths->formula, below, paths->reach->footing)
                                        : VG_FALSE;
}

static int is_end(const vg_paths *paths, int cell, vg_end end) {
    const vg_reach *reach = paths->reach;
    vg_set marks = end == VG_START ? reach->starts : reach->goals;
    vg_grid size = size_of(paths);
    if (!vg_set_is_empty(marks))
        return vg_cell_is_in(paths->formula, cell, marks);
    if (!vg_reach_in_margin(reach, &size, cell, end))
        return VG_FALSE;
    int is_open = vg_cell_is_in(paths->formula, cell, reach->open);
    return both(&paths->formula->cnf, is_open,
                reach->movement == VG_MAZE ? VG_TRUE : has_footing(paths, cell));
}

/* The cell that a step of a move gets to, or -1 if that is outside. */
static int destination(const vg_paths *paths, int from, int move, int step) {
    vg_grid size = size_of(paths);
    struct vg_offset offset = paths->reach->moves[move].arc[step];
    int x = from % size.width + offset.dx, y = from / size.width + offset.dy;
    return vg_grid_has_cell(&size, x, y) ? y * size.width + x : -1;
}

static int can_begin(const vg_paths *paths, int from, vg_stance stance) {
    vg_formula *formula = paths->formula;
    int offers = stance == VG_STANDING   ? has_footing(paths, from)
                 : stance == VG_CLIMBING ? vg_cell_is_in(formula, from, paths->reach->climbable)
                                         : VG_TRUE;
    return both(&formula->cnf, offers, vg_cell_is_in(formula, from, paths->reach->open));
}

static int can_step(vg_paths *paths, int from, int move, int step) {
    int *literal = &paths->steps[(from * paths->reach->move_count + move) * VG_MAX_ARC + step];
    int to = destination(paths, from, move, step);
    if (*literal || to < 0)
        return to < 0 ? VG_FALSE : *literal;
    int before = step > 0 ? can_step(paths, from, move, step - 1)
                          : can_begin(paths, from, paths->reach->moves[move].stance);
    *literal = both(&paths->formula->cnf, before, vg_cell_is_in(paths->formula, to, paths->reach->open));
    return *literal;
}

/* ---- Clauses ---- */

/* Making a literal adds clauses, so those of a long clause are gathered before it begins. */
static void gather(vg_buffer *literals, int literal) {
    if (literal != VG_FALSE)
        vg_buffer_add(literals, &literal, sizeof literal);
}

/* Adds "if `premise`, one of the literals", and frees them. */
static void add_gathered(vg_cnf *cnf, int premise, vg_buffer *literals) {
    cnf->failed |= literals->failed;
    vg_cnf_add(cnf, -premise);
    for (size_t i = 0; i < literals->size / sizeof(int); i++)
        vg_cnf_add(cnf, ((const int *)(const void *)literals->data)[i]);
    vg_cnf_end(cnf);
    vg_buffer_free(literals);
}

static void gather_exits(vg_paths *paths, const vg_route *route, int from, vg_buffer *exits) {
    for (int move = 0; move < paths->reach->move_count; move++)
        for (int step = 0; step < paths->reach->moves[move].length; step++) {
            int to = destination(paths, from, move, step);
            if (to < 0 || !route->arrivals[to].cost) {
                gather(exits, can_step(paths, from, move, step));
                break;
            }
        }
}

void vg_paths_cut(vg_paths *paths, const vg_route *route) {
    vg_cnf *cnf = &paths->formula->cnf;
    if (!make_room(paths))
        return;
    /* A route gets outside the cells that were reached only by starting there or by a move across. */
    int gets_outside = vg_cnf_variable(cnf);
    vg_buffer ways = {0}, goals = {0};
    for (int cell = 0; cell < paths->formula->area; cell++)
        if (route->arrivals[cell].cost)
            gather_exits(paths, route, cell, &ways);
        else
            gather(&ways, is_end(paths, cell, VG_START));
    add_gathered(cnf, gets_outside, &ways);
    bool needs_every_goal = !vg_set_is_empty(paths->reach->goals);
    for (int cell = 0; cell < paths->formula->area; cell++) {
        int is_goal = is_end(paths, cell, VG_GOAL);
        if (needs_every_goal && !route->arrivals[cell].cost)
            vg_cnf_clause(cnf, -paths->guard, -is_goal, gets_outside);
        gather(&goals,
               needs_every_goal || route->arrivals[cell].cost ? is_goal : both(cnf, is_goal, gets_outside));
    }
    add_gathered(cnf, paths->guard, &goals);
}

void vg_paths_cut_partial(vg_paths *paths, vg_route *scratch) {
    const vg_grid *partial = &paths->formula->problem->partial;
    vg_reach optimistic = *paths->reach;
    vg_set_add(&optimistic.open, VG_ANY_TILE);
    vg_set_add(&optimistic.footing, VG_ANY_TILE);
    vg_set_add(&optimistic.climbable, VG_ANY_TILE);
    if (!partial->tiles)
        return;
    if (!vg_route_find(scratch, &optimistic, partial))
        paths->formula->cnf.failed = true;
    else if (!scratch->found)
        vg_paths_cut(paths, scratch);
}

/* A cell is on the route only if it is a start, or a move leads to it from an earlier one that is. */
static void support_cell(vg_paths *paths, const int *on_route, int cell) {
    vg_cnf *cnf = &paths->formula->cnf;
    vg_grid size = size_of(paths);
    vg_buffer ways = {0};
    gather(&ways, is_end(paths, cell, VG_START));
    for (int move = 0; move < paths->reach->move_count; move++)
        for (int step = 0; step < paths->reach->moves[move].length; step++) {
            struct vg_offset offset = paths->reach->moves[move].arc[step];
            int x = cell % size.width - offset.dx, y = cell / size.width - offset.dy,
                from = y * size.width + x;
            if ((offset.dx > 0 || (offset.dx == 0 && offset.dy > 0)) && vg_grid_has_cell(&size, x, y))
                gather(&ways, both(cnf, on_route[from], can_step(paths, from, move, step)));
        }
    add_gathered(cnf, on_route[cell], &ways);
}

int vg_paths_forward(vg_paths *paths) {
    vg_cnf *cnf = &paths->formula->cnf;
    int area = paths->formula->area, guard = vg_cnf_variable(cnf),
        *on_route = vg_formula_ints(paths->formula, area);
    if (!on_route || !make_room(paths))
        return guard;
    for (int cell = 0; cell < area; cell++)
        on_route[cell] = vg_cnf_variable(cnf);
    vg_buffer goals = {0};
    for (int cell = 0; cell < area; cell++) {
        support_cell(paths, on_route, cell);
        gather(&goals, both(cnf, on_route[cell], is_end(paths, cell, VG_GOAL)));
    }
    add_gathered(cnf, guard, &goals);
    return guard;
}
