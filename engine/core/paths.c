/* Among equally short paths, GVGAI's choice comes from the order in which a binary heap gives up equal keys,
 * so the search here uses one too. On a small level the first steps from a cell are kept once they are known.
 * Threads may fill in the same row at once, which is harmless because they write the same values. */
#include "engine/core/paths.h"

#include "engine/core/sprites.h"
#include "engine/core/tables.h"

#include <stdatomic.h>

enum {
    MAX_REMEMBERED_CELLS = 4096,
    UNSEEN = VG_NOWHERE + 1
};

typedef struct vg_paths {
    int cells;
    bool sideways_only;
    bool *blocked;             /* [cell] */
    atomic_bool *known;        /* [from], or NULL on a large level */
    atomic_uchar *first_steps; /* [from][to] */
} vg_paths;

/* Where the level starts with an obstacle that agents can see. Later changes make no difference. */
static void mark_obstacles(const vg_level *level, bool *blocked) {
    const vg_rules *rules = &level->game->rules;
    vg_state start = {0};
    vg_state_attach(&start, level, level->start);
    VG_EACH_TYPE(type, rules->obstacles) {
        vg_cursor cursor = vg_cursor_at(&start, type);
        while (!rules->types[type].traits.hidden && vg_cursor_next(&start, &cursor)) {
            vg_rect rect = vg_found_rect(&start, &cursor.found);
            blocked[vg_cell_index(level, (vg_point){rect.x / level->block, rect.y / level->block})] = true;
        }
    }
}

bool vg_paths_prepare(vg_level *level) {
    const vg_rules *rules = &level->game->rules;
    bool needed = false;
    VG_EACH_MEMBER(type, &level->possible)
        needed |= vg_class_does(&rules->types[type], VG_FINDS_PATHS);
    if (!needed)
        return true;
    int cells = level->grid.width * level->grid.height;
    vg_paths *paths = level->paths = VG_NEW(&level->arena, vg_paths, 1);
    bool *blocked = VG_NEW(&level->arena, bool, cells);
    if (!paths || !blocked)
        return false;
    /* GVGAI takes an avatar with three actions to mean a game that is played along one row. */
    vg_ref player = level->start->players[0]; /* none, if a script is to place it */
    const vg_sprite *avatar = (const vg_sprite *)((const char *)level->start + player);
    *paths = (vg_paths){
        .cells = cells,
        .blocked = blocked,
        .sideways_only = player && __builtin_popcount(level->game->kinds[avatar->type].class->actions) == 3};
    mark_obstacles(level, blocked);
    if (cells <= MAX_REMEMBERED_CELLS) {
        paths->known = VG_NEW(&level->arena, atomic_bool, cells);
        paths->first_steps = VG_NEW(&level->arena, atomic_uchar, cells * cells);
    }
    return !level->arena.failed;
}

size_t vg_paths_scratch_size(const vg_level *level) {
    return level->paths ? (size_t)level->paths->cells * (2 * sizeof(uint32_t) + 1) : 0;
}

/* Multiplying by the reciprocal is GVGAI's way, and for some block sizes lands one cell short. */
int vg_path_cell(const vg_level *level, vg_rect rect) {
    double scale = 1.0 / level->block;
    int x = (int)(rect.x * scale), y = (int)(rect.y * scale);
    return x < 0 || y < 0 || x >= level->grid.width || y >= level->grid.height ? -1
                                                                               : y * level->grid.width + x;
}

typedef struct frontier {
    uint32_t *cells, *distance; /* a heap; [cell] */
    int count;
} frontier;

/* Distances never fall during the search, so a new cell belongs at the end. */
static void add_cell(frontier *open, int cell, uint32_t distance) {
    open->distance[cell] = distance;
    open->cells[open->count++] = (uint32_t)cell;
}

static int take_nearest(frontier *open) {
    uint32_t nearest = open->cells[0], last = open->cells[--open->count];
    int at = 0;
    for (int child; (child = 2 * at + 1) < open->count; at = child) {
        child += child + 1 < open->count &&
                 open->distance[open->cells[child + 1]] < open->distance[open->cells[child]];
        if (open->distance[last] <= open->distance[open->cells[child]])
            break;
        open->cells[at] = open->cells[child];
    }
    open->cells[at] = last;
    return (int)nearest;
}

/* Gives the first step to each cell that was reached before `goal`; to all, if that is -1. */
static const uint8_t *explore(const vg_state *state, int from, int goal) {
    static const vg_heading order[] = {VG_NORTH, VG_SOUTH, VG_WEST, VG_EAST};
    const vg_paths *paths = state->level->paths;
    int width = state->level->grid.width, height = state->level->grid.height;
    frontier open = {state->path_scratch, state->path_scratch + paths->cells, 0};
    uint8_t *first = memset(open.distance + paths->cells, UNSEEN, (size_t)paths->cells);
    first[from] = VG_NOWHERE;
    add_cell(&open, from, 0);
    while (open.count > 0 && (goal < 0 || first[goal] == UNSEEN)) {
        int cell = take_nearest(&open);
        for (int i = paths->sideways_only ? 2 : 0; i < VG_LENGTH(order); i++) {
            vg_vector step = vg_heading_vector(order[i]);
            int x = cell % width + (int)step.x, y = cell / width + (int)step.y, next = y * width + x;
            if (x < 0 || y < 0 || x >= width || y >= height || paths->blocked[next] || first[next] != UNSEEN)
                continue;
            first[next] = cell == from ? order[i] : first[cell];
            add_cell(&open, next, open.distance[cell] + 1);
        }
    }
    return first;
}

vg_heading vg_path_step(vg_state *state, int from, int to) {
    const vg_paths *paths = state->level->paths;
    if (!paths || from < 0 || to < 0 || paths->blocked[from] || paths->blocked[to])
        return VG_NOWHERE;
    int step;
    if (paths->known) {
        atomic_uchar *row = paths->first_steps + from * paths->cells;
        if (!atomic_load_explicit(&paths->known[from], memory_order_acquire)) {
            const uint8_t *first = explore(state, from, -1);
            for (int cell = 0; cell < paths->cells; cell++)
                atomic_store_explicit(&row[cell], first[cell], memory_order_relaxed);
            atomic_store_explicit(&paths->known[from], true, memory_order_release);
        }
        step = atomic_load_explicit(&row[to], memory_order_relaxed);
    } else {
        step = explore(state, from, to)[to];
        state->agenda.path_cells += paths->cells;
    }
    return step == UNSEEN ? VG_NOWHERE : (vg_heading)step;
}
