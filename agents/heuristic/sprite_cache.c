#include "agents/heuristic/sprite_cache.h"

static int clamp(int value, int least, int most) {
    return value < least ? least : value > most ? most : value;
}

/* Tells directions apart to about a quarter of a radian. */
static int heading_of(const vg_sprite_view *sprite) {
    bool is_unit = __builtin_fabs(sprite->facing_x) <= 1 && __builtin_fabs(sprite->facing_y) <= 1;
    return is_unit ? (int)(4.5 + 4 * sprite->facing_x) * 9 + (int)(4.5 + 4 * sprite->facing_y) : 0;
}

static vg_spot spot_of(const vg_sprite_cache *scene, const vg_sprite_view *sprite) {
    int x = sprite->x + sprite->width / 2, y = sprite->y + sprite->height / 2;
    return (vg_spot){.x = x,
                     .y = y,
                     .column = (int16_t)clamp((int)((float)x * scene->per_block), 0, scene->width - 1),
                     .row = (int16_t)clamp((int)((float)y * scene->per_block), 0, scene->height - 1),
                     .health = (int16_t)clamp(sprite->health, 0, INT16_MAX),
                     .heading = (int16_t)heading_of(sprite)};
}

void vg_sprite_cache_begin(vg_sprite_cache *scene, const vg_level *level) {
    scene->width = vg_level_width(level);
    scene->height = vg_level_height(level);
    scene->block = vg_level_block_size(level);
    scene->per_block = 1 / (float)(scene->block > 0 ? scene->block : 1);
}

void vg_sprite_cache_look(vg_sprite_cache *scene, const vg_state *state) {
    vg_sprite_view avatar;
    vg_state_avatar(state, &avatar);
    scene->state = state;
    scene->avatar = spot_of(scene, &avatar);
    scene->avatar_type = avatar.type;
    scene->fetched = (vg_set){0};
    scene->spot_count = 0;
}

static void add_spot(void *context, const vg_sprite_view *sprite) {
    vg_sprite_cache *scene = context;
    if (scene->spot_count < VG_SPRITE_CACHE_ROOM)
        scene->spots[scene->spot_count++] = spot_of(scene, sprite);
}

void vg_sprite_cache_fetch(vg_sprite_cache *scene, int type) {
    int first = scene->spot_count;
    if (vg_state_count_exact(scene->state, type) > 0)
        vg_state_sprites(scene->state, type, add_spot, scene);
    scene->of_type[type] = (vg_spots){scene->spots + first, scene->spot_count - first};
    vg_set_add(&scene->fetched, type);
}
