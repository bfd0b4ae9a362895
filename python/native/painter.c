/* States as RGB pixels. Sprites are painted once for each size and direction, and copied from then on. */
#include "python/native/bridge.h"

#include "base/numbers.h"
#include "base/random.h"
#include "render/art/colors.h"
#include "render/art/raster.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SLOTS = 1024,
    MAX_SPRITE_SIDE = 2000
};

struct vgpy_painter {
    vg_art art;
    int cell;
    struct slot {
        uint64_t key;
        vg_raster raster;
    } slots[SLOTS];
};

typedef struct frame {
    vgpy_painter *painter;
    uint8_t *pixels;
    size_t stride;     /* in bytes */
    int width, height; /* of the level, in pixels */
    double zoom;
    bool has_failed;
} frame;

typedef struct box {
    int left, top, right, bottom;
} box;

vgpy_painter *vgpy_painter_new(const vg_game *game, int cell, vg_errors *errors) {
    vgpy_painter *painter = vg_allocate(1, sizeof *painter, errors);
    if (!painter || !vg_art_choose(&painter->art, game, errors)) {
        vgpy_painter_free(painter);
        return NULL;
    }
    painter->cell = cell;
    return painter;
}

void vgpy_painter_free(vgpy_painter *painter) {
    if (!painter)
        return;
    for (int i = 0; i < SLOTS; i++)
        vg_raster_free(&painter->slots[i].raster);
    vg_art_free(&painter->art);
    free(painter);
}

static box clip(const frame *on, box area) {
    return (box){vg_max(area.left, 0), vg_max(area.top, 0), vg_min(area.right, on->width),
                 vg_min(area.bottom, on->height)};
}

static uint8_t *pixel_at(const frame *on, int x, int y) {
    return on->pixels + (size_t)y * on->stride + (size_t)x * 3;
}

static void fill(const frame *on, box area, int color) {
    area = clip(on, area);
    if (area.left >= area.right || area.top >= area.bottom)
        return;
    for (int x = area.left; x < area.right; x++)
        memcpy(pixel_at(on, x, area.top),
               (uint8_t[]){(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color}, 3);
    for (int y = area.top + 1; y < area.bottom; y++)
        memcpy(pixel_at(on, area.left, y), pixel_at(on, area.left, area.top),
               (size_t)(area.right - area.left) * 3);
}

static void stamp(const frame *on, const vg_raster *raster, box place) {
    box area = clip(on, place);
    size_t count = (size_t)(area.right - area.left);
    for (int y = area.top; y < area.bottom; y++) {
        size_t first = (size_t)(y - place.top) * (size_t)raster->width + (size_t)(area.left - place.left);
        const uint8_t *colors = raster->colors + 3 * first, *cover = raster->cover + first;
        uint8_t *row = pixel_at(on, area.left, y);
        if (raster->is_opaque)
            memcpy(row, colors, 3 * count);
        for (size_t x = 0; !raster->is_opaque && x < count; x++)
            for (size_t i = 3 * x; cover[x] && i < 3 * x + 3; i++)
                row[i] = (uint8_t)(colors[i] + row[i] * (UINT8_MAX - cover[x]) / UINT8_MAX);
    }
}

static const vg_raster *raster_of(vgpy_painter *painter, int type, int angle, int width, int height) {
    uint64_t key =
        (uint64_t)type << 48 | (uint64_t)(angle + 1) << 32 | (uint64_t)width << 16 | (uint64_t)height;
    struct slot *slot = &painter->slots[vg_mix(key) % SLOTS];
    if (slot->key != key) {
        vg_raster_free(&slot->raster);
        slot->key = vg_raster_new(&slot->raster, &painter->art, type, angle, width, height) ? key : 0;
    }
    return slot->key ? &slot->raster : NULL;
}

static int side_of(double size) {
    return size < 1 ? 1 : size > MAX_SPRITE_SIDE ? MAX_SPRITE_SIDE : (int)(size + 0.5);
}

static void paint_sprite(void *context, const vg_sprite_view *sprite) {
    frame *on = context;
    const vg_art *art = &on->painter->art;
    double scale = on->zoom * art->looks[sprite->type].scale;
    int width = side_of(sprite->width * scale), height = side_of(sprite->height * scale);
    double x = floor((sprite->x + sprite->width / 2.0) * on->zoom - width / 2.0 + 0.5),
           y = floor((sprite->y + sprite->height / 2.0) * on->zoom - height / 2.0 + 0.5);
    if (x + width <= 0 || y + height <= 0 || x >= on->width || y >= on->height)
        return;
    box place = {(int)x, (int)y, (int)x + width, (int)y + height};
    const vg_raster *raster =
        raster_of(on->painter, sprite->type, vg_angle_of(sprite->facing_x, sprite->facing_y), width, height);
    on->has_failed |= !raster;
    if (raster)
        stamp(on, raster, place);
    if (sprite->health <= 0)
        return;
    place.top = place.bottom - side_of(height * 0.1);
    fill(on, place, VG_INK);
    place.right = place.left + side_of(width * vg_health_share(art, sprite));
    fill(on, place, vg_color_named("red"));
}

bool vgpy_paint(vgpy_painter *painter, const vg_state *state, int width, int height, uint8_t *out) {
    const vg_level *level = vg_state_level(state);
    const vg_art *art = &painter->art;
    int cell = painter->cell;
    frame on = {painter,
                out,
                (size_t)width * (size_t)cell * 3,
                vg_level_width(level) * cell,
                vg_level_height(level) * cell,
                (double)cell / vg_level_block_size(level)};
    memset(out, 0, on.stride * (size_t)height * (size_t)cell);
    fill(&on, (box){0, 0, on.width, on.height}, art->backdrop);
    for (int i = 0; i < art->rules->type_count; i++)
        if (!art->rules->types[art->order[i]].traits.invisible)
            vg_state_sprites(state, art->order[i], paint_sprite, &on);
    return !on.has_failed;
}
