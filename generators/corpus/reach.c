#include "generators/corpus/reach.h"

#include "base/json.h"
#include "base/numbers.h"
#include "vgdl/grid_measures.h"

#include <stdlib.h>
#include <string.h>

/* ---- The rules ---- */

static const vg_move MAZE_MOVES[] = {
    {VG_ANYWHERE, false, 1, {{1, 0}}},
    {VG_ANYWHERE, false, 1, {{0, 1}}},
    {VG_ANYWHERE, false, 1, {{0, -1}}},
    {VG_ANYWHERE, false, 1, {{-1, 0}}},
};

enum {
    CLIMBING_MOVES = 3
};

/* A slanting fall is an arc of two cells, since the cell straight below must be open. */
static const vg_move PLATFORM_MOVES[] = {
    {VG_STANDING, false, 1, {{1, 0}}},
    {VG_STANDING, false, 1, {{-1, 0}}},
    {VG_ANYWHERE, false, 2, {{0, 1}, {1, 1}}},
    {VG_ANYWHERE, false, 2, {{0, 1}, {-1, 1}}},
    {VG_STANDING, true, 5, {{0, -1}, {0, -2}, {0, -3}, {0, -4}, {1, -4}}},
    {VG_STANDING, true, 5, {{0, -1}, {0, -2}, {0, -3}, {0, -4}, {-1, -4}}},
    {VG_STANDING, true, 8, {{0, -1}, {1, -1}, {1, -2}, {2, -2}, {2, -3}, {3, -3}, {3, -4}, {4, -4}}},
    {VG_STANDING, true, 8, {{0, -1}, {-1, -1}, {-1, -2}, {-2, -2}, {-2, -3}, {-3, -3}, {-3, -4}, {-4, -4}}},
    {VG_CLIMBING, false, 1, {{1, 0}}},
    {VG_CLIMBING, false, 1, {{-1, 0}}},
    {VG_CLIMBING, false, 1, {{0, -1}}},
};

vg_reach vg_reach_of(const vg_legend *legend, vg_movement movement) {
    vg_reach reach = {.movement = movement, .margin = VG_MARGIN, .climbable = legend->climbable};
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        if (!vg_set_has(&legend->solid, tile))
            vg_set_add(&reach.open, tile);
    reach.footing = vg_set_union(legend->solid, vg_set_union(legend->ledges, legend->climbable));
    if (movement == VG_MAZE) {
        reach.moves = MAZE_MOVES;
        reach.move_count = VG_LENGTH(MAZE_MOVES);
        reach.starts = legend->starts;
        reach.goals = legend->goals;
        reach.open = vg_set_union(reach.open, vg_set_union(reach.starts, reach.goals));
    } else {
        reach.moves = PLATFORM_MOVES;
        reach.move_count =
            VG_LENGTH(PLATFORM_MOVES) - (vg_set_is_empty(reach.climbable) ? CLIMBING_MOVES : 0);
    }
    return reach;
}

/* How far a cell is from the start's edge. */
static int advance_of(const vg_reach *reach, const vg_grid *grid, int cell) {
    return reach->is_upward ? grid->height - 1 - cell / grid->width : cell % grid->width;
}

static int span_of(const vg_reach *reach, const vg_grid *grid) {
    return reach->is_upward ? grid->height : grid->width;
}

/* In a small level the margins shrink, so that they never meet. */
static int margin_of(const vg_reach *reach, const vg_grid *grid) {
    return vg_clamp((span_of(reach, grid) + 1) / 3, 1, reach->margin);
}

bool vg_reach_in_margin(const vg_reach *reach, const vg_grid *grid, int cell, vg_end end) {
    int advance = advance_of(reach, grid, cell);
    return (reach->is_upward || cell / grid->width >= reach->top_row) &&
           (end == VG_START ? advance : span_of(reach, grid) - 1 - advance) < margin_of(reach, grid);
}

static bool has_footing(const vg_reach *reach, const vg_grid *grid, int cell) {
    return cell + grid->width < vg_grid_area(grid) &&
           vg_set_has(&reach->footing, grid->tiles[cell + grid->width]);
}

static bool is_end(const vg_reach *reach, const vg_grid *grid, int cell, vg_end end) {
    const vg_set *marks = end == VG_START ? &reach->starts : &reach->goals;
    if (!vg_set_is_empty(*marks))
        return vg_set_has(marks, grid->tiles[cell]);
    return vg_set_has(&reach->open, grid->tiles[cell]) &&
           (reach->movement == VG_MAZE || has_footing(reach, grid, cell)) &&
           vg_reach_in_margin(reach, grid, cell, end);
}

/* ---- The search, by Dijkstra's method ---- */

static bool arrive(vg_route *route, int cell, struct vg_arrival arrival) {
    int known = route->arrivals[cell].cost;
    if (known && known <= arrival.cost)
        return true;
    route->arrivals[cell] = arrival;
    return vg_heap_push(&route->frontier, (uint64_t)arrival.cost << 32 | (uint64_t)cell);
}

static bool leave(vg_route *route, const vg_reach *reach, const vg_grid *grid, int from) {
    const bool offers[] = {[VG_ANYWHERE] = true,
                           [VG_STANDING] = has_footing(reach, grid, from),
                           [VG_CLIMBING] = vg_set_has(&reach->climbable, grid->tiles[from])};
    int from_x = from % grid->width, from_y = from / grid->width;
    for (int index = 0; index < reach->move_count; index++) {
        const vg_move *move = &reach->moves[index];
        for (int step = 0; offers[move->stance] && step < move->length; step++) {
            int x = from_x + move->arc[step].dx, y = from_y + move->arc[step].dy, cell = y * grid->width + x;
            if (!vg_grid_has_cell(grid, x, y) || !vg_set_has(&reach->open, grid->tiles[cell]))
                break;
            int cost = route->arrivals[from].cost + step + 1 + move->is_jump;
            if (!arrive(route, cell, (struct vg_arrival){cost, from, (uint8_t)index, (uint8_t)(step + 1)}))
                return false;
        }
    }
    return true;
}

static bool flood(vg_route *route, const vg_reach *reach, const vg_grid *grid) {
    bool done = true;
    route->frontier.count = 0;
    for (int cell = 0; done && cell < vg_grid_area(grid); cell++)
        if (is_end(reach, grid, cell, VG_START))
            done = arrive(route, cell, (struct vg_arrival){.cost = 1, .from = -1});
    while (done && route->frontier.count > 0) {
        uint64_t next = vg_heap_pop(&route->frontier);
        int cell = (int)(next & UINT32_MAX);
        if (route->arrivals[cell].cost == (int)(next >> 32))
            done = leave(route, reach, grid, cell);
    }
    return done;
}

/* The reached goal tile with the highest cost, or -1. */
static int last_goal_tile(vg_route *route, const vg_reach *reach, const vg_grid *grid) {
    int last = -1, goals = 0, reached = 0;
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        if (!is_end(reach, grid, cell, VG_GOAL))
            continue;
        goals++;
        reached += route->arrivals[cell].cost > 0;
        if (route->arrivals[cell].cost > (last < 0 ? 0 : route->arrivals[last].cost))
            last = cell;
    }
    route->found = goals > 0 && reached == goals;
    route->progress = goals ? (double)reached / goals : 0;
    return last;
}

/* The goal with the lowest cost, or else the cell that is nearest to the goal's edge, or -1. */
static int best_in_margin(vg_route *route, const vg_reach *reach, const vg_grid *grid) {
    int best = -1, best_advance = -1, span = span_of(reach, grid);
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        int cost = route->arrivals[cell].cost;
        if (!cost)
            continue;
        int advance = is_end(reach, grid, cell, VG_GOAL) ? span : advance_of(reach, grid, cell);
        if (best < 0 || advance > best_advance ||
            (advance == best_advance && cost < route->arrivals[best].cost)) {
            best = cell;
            best_advance = advance;
        }
    }
    route->found = best_advance == span;
    route->progress = best < 0 ? 0 : (double)best_advance / span;
    return best;
}

static bool trace_back(vg_route *route, const vg_reach *reach, int width, int last) {
    route->length = 1;
    for (int cell = last; route->arrivals[cell].from >= 0; cell = route->arrivals[cell].from)
        route->length += route->arrivals[cell].steps;
    if (!VG_RESERVE(route->cells, route->cell_capacity, (size_t)route->length))
        return false;
    int at = route->length, cell = last;
    for (; route->arrivals[cell].from >= 0; cell = route->arrivals[cell].from) {
        const struct vg_arrival *arrival = &route->arrivals[cell];
        const vg_move *move = &reach->moves[arrival->move];
        route->jumps += move->is_jump;
        for (int step = arrival->steps - 1; step >= 0; step--)
            route->cells[--at] = arrival->from + move->arc[step].dy * width + move->arc[step].dx;
    }
    route->cells[0] = cell;
    return true;
}

bool vg_route_find(vg_route *route, const vg_reach *reach, const vg_grid *grid) {
    size_t area = (size_t)vg_grid_area(grid);
    route->found = false;
    route->length = route->jumps = 0;
    if (!VG_RESERVE(route->arrivals, route->arrival_capacity, area))
        return false;
    memset(route->arrivals, 0, area * sizeof *route->arrivals);
    if (!flood(route, reach, grid))
        return false;
    int last = (vg_set_is_empty(reach->goals) ? best_in_margin : last_goal_tile)(route, reach, grid);
    return last < 0 || trace_back(route, reach, grid->width, last);
}

void vg_route_free(vg_route *route) {
    free(route->cells);
    free(route->arrivals);
    free(route->frontier.items);
    *route = (vg_route){0};
}

void vg_json_route(vg_buffer *out, const vg_route *route, const vg_grid *grid) {
    vg_json_integer(out, "path_length", route->length);
    vg_json_integer(out, "jumps", route->jumps);
    vg_json_integer(out, "interestingness", route->length + route->jumps);
    VG_JSON_LIST(out, "path")
        for (int i = 0; i < route->length; i++)
            vg_json_integers(out, NULL, (int[]){route->cells[i] % grid->width, route->cells[i] / grid->width},
                             2);
}
