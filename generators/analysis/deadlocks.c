#include "generators/analysis/deadlocks.h"

#include <stdlib.h>

enum {
    NO_AVATAR = 1 << 0, /* can ever stand here */
    NO_CRATE = 1 << 1,
    GOAL = 1 << 2,
    PIT = 1 << 3,
    LIVE = 1 << 4,  /* a crate could be pushed from here to a goal, or off the level, where anything may be */
    JAMMED = 1 << 5 /* it has a crate that is not yet known to be free */
};

enum {
    DIRECTIONS = 4
};

static int step_of(const vg_deadlocks *deadlocks, int direction) {
    return (direction & 1 ? deadlocks->width : 1) * (direction & 2 ? -1 : 1);
}

static bool is_inside(const vg_deadlocks *deadlocks, int x, int y) {
    return x > 0 && y > 0 && x < deadlocks->width - 1 && y < deadlocks->height - 1;
}

static uint8_t flags_of(const vg_pushing *pushing, vg_set types) {
    return (vg_sets_meet(types, pushing->avatar_walls) ? NO_AVATAR : 0) |
           (vg_sets_meet(types, pushing->crate_walls) ? NO_CRATE : 0) |
           (vg_sets_meet(types, pushing->goals) ? GOAL | LIVE : 0) |
           (vg_sets_meet(types, pushing->pits) ? PIT : 0);
}

/* Pulls a crate back from each live cell. `queue` has room for them all. */
static void spread_life(vg_deadlocks *deadlocks, int *queue) {
    uint8_t *cells = deadlocks->cells;
    int count = deadlocks->width * deadlocks->height, *tail = queue;
    for (int cell = 0; cell < count; cell++)
        if (cells[cell] & LIVE)
            *tail++ = cell;
    for (const int *to = queue; to < tail; to++)
        for (int direction = 0; direction < DIRECTIONS && !(cells[*to] & NO_CRATE); direction++) {
            int step = step_of(deadlocks, direction), from = *to + step;
            if (from >= 0 && from < count && !(cells[from] & LIVE) && !(cells[from + step] & NO_AVATAR))
                cells[ *tail++ = from] |= LIVE;
        }
}

bool vg_deadlocks_find(vg_deadlocks *deadlocks, const vg_level *level) {
    const vg_grid *grid = vg_level_grid(level);
    const vg_tile *tiles = vg_game_rules(vg_level_game(level))->tiles;
    *deadlocks = (vg_deadlocks){
        .width = grid->width + 2, .height = grid->height + 2, .block = vg_level_block_size(level)};
    if (!vg_level_pushing(level, &deadlocks->pushing))
        return true;
    int crates = 0;
    for (int cell = 0; cell < grid->width * grid->height; cell++)
        crates += vg_sets_meet(vg_type_list_set(tiles[grid->tiles[cell]].types), deadlocks->pushing.crates);
    if (crates > VG_MOST_CRATES)
        return true;
    size_t count = (size_t)deadlocks->width * (size_t)deadlocks->height;
    int *queue = malloc(count * sizeof *queue);
    deadlocks->cells = queue ? calloc(count, 1) : NULL;
    for (int y = 0; deadlocks->cells && y < deadlocks->height; y++)
        for (int x = 0; x < deadlocks->width; x++)
            deadlocks->cells[y * deadlocks->width + x] =
                is_inside(deadlocks, x, y)
                    ? flags_of(&deadlocks->pushing,
                               vg_type_list_set(tiles[grid->tiles[(y - 1) * grid->width + x - 1]].types))
                    : LIVE;
    if (deadlocks->cells)
        spread_life(deadlocks, queue);
    free(queue);
    return deadlocks->cells != NULL;
}

void vg_deadlocks_free(vg_deadlocks *deadlocks) {
    free(deadlocks->cells);
    *deadlocks = (vg_deadlocks){0};
}

/* ---- One state ---- */

typedef struct survey {
    const vg_deadlocks *deadlocks;
    struct crate {
        int cell;
        bool must_move;
    } crates[VG_MOST_CRATES];
    int count;
    bool is_lost;
} survey;

static void note_crate(void *context, const vg_sprite_view *sprite) {
    survey *seen = context;
    const vg_deadlocks *deadlocks = seen->deadlocks;
    int x = sprite->x / deadlocks->block + 1, y = sprite->y / deadlocks->block + 1;
    if (!is_inside(deadlocks, x, y))
        return;
    int cell = y * deadlocks->width + x;
    bool is_loose = vg_set_has(&deadlocks->pushing.loose, sprite->type);
    seen->is_lost |= is_loose && !(deadlocks->cells[cell] & LIVE);
    VG_ASSERT(seen->count < VG_MOST_CRATES);
    if (!(deadlocks->cells[cell] & PIT))
        seen->crates[seen->count++] = (struct crate){cell, is_loose && !(deadlocks->cells[cell] & GOAL)};
}

static bool can_be_pushed(const vg_deadlocks *deadlocks, int cell) {
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        int step = step_of(deadlocks, direction);
        if (!(deadlocks->cells[cell - step] & (NO_AVATAR | JAMMED)) &&
            !(deadlocks->cells[cell + step] & (NO_CRATE | JAMMED)))
            return true;
    }
    return false;
}

/* Takes away each crate that could be pushed, until those that are left all hold each other in place. */
static bool has_jam(vg_deadlocks *deadlocks, survey *seen) {
    for (int i = 0; i < seen->count; i++)
        deadlocks->cells[seen->crates[i].cell] |= JAMMED;
    for (int before = -1; before != seen->count;) {
        before = seen->count;
        for (int i = seen->count - 1; i >= 0; i--)
            if (can_be_pushed(deadlocks, seen->crates[i].cell)) {
                deadlocks->cells[seen->crates[i].cell] &= (uint8_t)~JAMMED;
                seen->crates[i] = seen->crates[--seen->count];
            }
    }
    bool is_lost = false;
    for (int i = 0; i < seen->count; i++) {
        deadlocks->cells[seen->crates[i].cell] &= (uint8_t)~JAMMED;
        is_lost |= seen->crates[i].must_move;
    }
    return is_lost;
}

bool vg_is_deadlocked(vg_deadlocks *deadlocks, const vg_state *state) {
    survey seen = {deadlocks};
    VG_EACH_MEMBER(type, &deadlocks->pushing.crates)
        vg_state_sprites(state, type, note_crate, &seen);
    return seen.is_lost || (deadlocks->pushing.can_jam && has_jam(deadlocks, &seen));
}
