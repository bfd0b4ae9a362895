#include "generators/sat/problem.h"

#include "base/numbers.h"
#include "generators/corpus/rows.h"
#include "generators/game/mechanic_queries.h"
#include "vgdl/grid_measures.h"

enum {
    MOST_OF_A_RARE_TILE = 3
};

vg_count vg_count_of(const char *name, vg_set tiles) {
    return (vg_count){.name = name, .tiles = tiles, .bottom_tiles = tiles, .range = {0, VG_NO_LIMIT}};
}

vg_count vg_density_count(const vg_legend *legend) {
    return vg_count_of("density", vg_set_without(legend->known, legend->background));
}

vg_count vg_difficulty_count(const vg_legend *legend) {
    vg_count count = vg_count_of("difficulty", legend->hazards);
    if (legend->has_gravity)
        count.bottom_tiles = vg_set_union(legend->hazards, legend->background);
    return count;
}

int vg_count_in(const vg_count *count, const vg_grid *grid, vg_area area) {
    int value = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        const vg_set *tiles = y == grid->height - 1 ? &count->bottom_tiles : &count->tiles;
        for (int x = area.x; x < area.x + area.width; x++)
            value += vg_set_has(tiles, grid->tiles[y * grid->width + x]);
    }
    return value;
}

int vg_count_value(const vg_count *count, const vg_grid *grid) {
    return vg_count_in(count, grid, (vg_area){0, 0, grid->width, grid->height});
}

void vg_problem_add(vg_problem *problem, vg_count count) {
    int room = count.is_implied ? VG_MAX_COUNTS - VG_AXES : VG_MAX_COUNTS;
    if (problem->count_count < room)
        problem->counts[problem->count_count++] = count;
}

void vg_problem_set_path(vg_problem *problem, vg_reach reach, bool is_hard) {
    problem->has_path = true;
    problem->path_is_hard = is_hard;
    problem->reach = problem->soft_reach = reach;
    if (reach.movement == VG_PLATFORM)
        problem->soft_reach.top_row = (problem->height - 1) / 2;
    else if (!vg_set_is_empty(reach.goals))
        problem->soft_reach.goals = vg_set_union(reach.goals, problem->corpus->legend.collectables);
}

void vg_problem_prefer_common_tiles(vg_problem *problem) {
    const vg_corpus *corpus = problem->corpus;
    const vg_legend *legend = &corpus->legend;
    vg_set things = vg_set_without(problem->patterns->tiles, vg_set_union(legend->background, legend->solid));
    VG_EACH_MEMBER(tile, &things) {
        vg_count count = vg_count_of("the examples", vg_set_of(tile));
        int most = 0, value = 1;
        for (int i = 0; i < corpus->count && value > 0; i++) {
            value = vg_count_value(&count, &corpus->examples[i].grid);
            most = vg_max(most, value);
        }
        count.range = (vg_range){1, most <= MOST_OF_A_RARE_TILE ? most : VG_NO_LIMIT};
        count.is_soft = count.is_implied = true;
        if (value > 0)
            vg_problem_add(problem, count);
    }
}

bool vg_problem_accepts(const vg_problem *problem, const vg_grid *grid) {
    VG_EACH(const vg_count, count, problem->counts, problem->count_count)
        if (!count->is_soft && vg_range_miss(count->range, vg_count_value(count, grid)))
            return false;
    for (int cell = 0; problem->partial.tiles && cell < vg_grid_area(grid); cell++)
        if (problem->partial.tiles[cell] != VG_ANY_TILE && problem->partial.tiles[cell] != grid->tiles[cell])
            return false;
    return !vg_patterns_broken(problem->patterns, grid, (vg_area){0, 0, grid->width, grid->height}, 0);
}

bool vg_problem_route(const vg_problem *problem, const vg_grid *grid, vg_route *route) {
    /* In a maze the soft route may end at something to collect, and not at the goal. */
    if (problem->reach.movement == VG_MAZE)
        return vg_route_find(route, &problem->reach, grid);
    return vg_route_find(route, &problem->soft_reach, grid) &&
           (route->found || vg_route_find(route, &problem->reach, grid));
}
