#include "engine/observe/planes.h"

#include "engine/core/sprites.h"

#include <math.h>
#include <stdlib.h>

enum {
    DIRECTIONS = 4
};

typedef struct plane_writer {
    const vg_planes *planes;
    uint8_t *bytes;
} plane_writer;

/* In the order of the actions. */
static int direction_of(double x, double y) {
    return (fabs(y) > fabs(x) ? y < 0 ? VG_UP : VG_DOWN : x < 0 ? VG_LEFT : VG_RIGHT) - VG_UP;
}

static inline void mark_cell(const plane_writer *on, vg_point cell, int type, vg_vector facing) {
    vg_plane_shape shape = on->planes->shape;
    const vg_rules *rules = &on->planes->level->game->rules;
    size_t area = (size_t)shape.width * (size_t)shape.height;
    uint8_t *first = on->bytes + (size_t)cell.y * (size_t)shape.width + cell.x;
    for (; type != VG_NO_TYPE; type = rules->types[type].parent)
        first[(size_t)type * area] = 1;
    if (shape.with_facing && (facing.x != 0 || facing.y != 0))
        first[(size_t)(rules->type_count + direction_of(facing.x, facing.y)) * area] = 1;
}

/* The cells that a sprite is in along one axis, as far as they are on the screen. */
typedef struct span {
    int first, last;
} span;

static span span_of(const vg_level *level, int start, int size, int screen) {
    int inner = size < level->block ? size : level->block;
    int first = start + inner / 2, last = first + size - inner;
    if (last < 0 || first >= screen)
        return (span){0, -1};
    return (span){vg_cell_of(level, first < 0 ? 0 : first),
                  vg_cell_of(level, last < screen ? last : screen - 1)};
}

static void mark_sprite(const plane_writer *on, const vg_state *state, const vg_sprite *sprite) {
    vg_vector facing = on->planes->shape.with_facing ? vg_shown_facing(state, sprite) : (vg_vector){0};
    const vg_level *level = on->planes->level;
    span columns = span_of(level, sprite->rect.x, sprite->rect.width, level->screen.width),
         rows = span_of(level, sprite->rect.y, sprite->rect.height, level->screen.height);
    for (int y = rows.first; y <= rows.last; y++)
        for (int x = columns.first; x <= columns.last; x++)
            mark_cell(on, (vg_point){x, y}, sprite->type, facing);
}

bool vg_planes_new(vg_planes *planes, const vg_level *level, vg_plane_shape shape) {
    int type_count = level->game->rules.type_count;
    size_t size =
        (size_t)(type_count + shape.with_facing * DIRECTIONS) * (size_t)shape.width * (size_t)shape.height;
    *planes = (vg_planes){level, shape, size, calloc(size, 1)};
    for (int type = 0; planes->scenery && type < type_count; type++)
        for (int i = 0; i < level->tiles_of[type].count; i++)
            mark_cell(&(plane_writer){planes, planes->scenery}, level->tiles_of[type].items[i], type,
                      level->prototypes[type].facing);
    return planes->scenery != NULL;
}

void vg_planes_free(vg_planes *planes) {
    free(planes->scenery);
    *planes = (vg_planes){0};
}

/* Wipes a cell of the scenery, and marks the tiles that it still has. */
static void redraw_tiles(const plane_writer *on, const vg_state *state, vg_point at) {
    const vg_level *level = state->level;
    vg_plane_shape shape = on->planes->shape;
    int cell = vg_cell_index(level, at);
    size_t area = (size_t)shape.width * (size_t)shape.height;
    for (size_t byte = (size_t)at.y * (size_t)shape.width + at.x; byte < on->planes->size; byte += area)
        on->bytes[byte] = 0;
    for (vg_mask types = level->tiles_at[cell]; types; types &= types - 1) {
        int type = __builtin_ctzll(types);
        if (vg_is_still_tile(state, cell, type))
            mark_cell(on, at, type, level->prototypes[type].facing);
    }
}

void vg_planes_draw(const vg_planes *planes, const vg_state *state, uint8_t *out) {
    const vg_level *level = planes->level;
    const plane_writer on = {planes, memcpy(out, planes->scenery, planes->size)};
    for (vg_mask types = state->world->lost_tiles; types; types &= types - 1) {
        int type = __builtin_ctzll(types);
        vg_point_list tiles = level->tiles_of[type];
        VG_EACH(const vg_point, at, tiles.items, tiles.count)
            if (!vg_is_still_tile(state, vg_cell_index(level, *at), type))
                redraw_tiles(&on, state, *at);
    }
    for (int type = 0; type < state->game->rules.type_count; type++)
        VG_EACH_RECORD(sprite, state, type)
            if (!(sprite->flags & VG_DISABLED))
                mark_sprite(&on, state, sprite);
}
