#include "agents/heuristic/sprite_cache.h"

#include "base/numbers.h"

/* Tells directions apart to about a quarter of a radian. */
static int heading_of(const vg_sprite_view *sprite) {
    bool is_unit = __builtin_fabs(sprite->facing_x) <= 1 && __builtin_fabs(sprite->facing_y) <= 1;
    return is_unit ? (int)(4.5 + 4 * sprite->facing_x) * 9 + (int)(4.5 + 4 * sprite->facing_y) : 0;
}

static vg_spot spot_of(const vg_sprite_cache *sprites, const vg_sprite_view *sprite) {
    int x = sprite->x + sprite->width / 2, y = sprite->y + sprite->height / 2;
    return (vg_spot){.x = x,
                     .y = y,
                     .column = (int16_t)vg_clamp((int)((float)x * sprites->per_block), 0, sprites->width - 1),
                     .row = (int16_t)vg_clamp((int)((float)y * sprites->per_block), 0, sprites->height - 1),
                     .health = (int16_t)vg_clamp(sprite->health, 0, INT16_MAX),
                     .heading = (int16_t)heading_of(sprite)};
}

void vg_sprite_cache_begin(vg_sprite_cache *sprites, const vg_level *level) {
    sprites->width = vg_level_width(level);
    sprites->height = vg_level_height(level);
    sprites->block = vg_level_block_size(level);
    sprites->per_block = 1 / (float)vg_max(sprites->block, 1);
}

void vg_sprite_cache_set_state(vg_sprite_cache *sprites, const vg_state *state) {
    vg_sprite_view avatar;
    vg_state_avatar(state, &avatar);
    sprites->state = state;
    sprites->avatar = spot_of(sprites, &avatar);
    sprites->avatar_type = avatar.type;
    sprites->fetched = (vg_set){0};
    sprites->spot_count = 0;
}

static void add_spot(void *context, const vg_sprite_view *sprite) {
    vg_sprite_cache *sprites = context;
    if (sprites->spot_count < VG_MAX_CACHED_SPRITES)
        sprites->spots[sprites->spot_count++] = spot_of(sprites, sprite);
}

void vg_sprite_cache_fetch(vg_sprite_cache *sprites, int type) {
    int first = sprites->spot_count;
    if (vg_state_count_exact(sprites->state, type) > 0)
        vg_state_sprites(sprites->state, type, add_spot, sprites);
    sprites->of_type[type] = (vg_spots){sprites->spots + first, sprites->spot_count - first};
    vg_set_add(&sprites->fetched, type);
}
