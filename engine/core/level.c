#include "base/numbers.h"
#include "base/text.h"
#include "engine/core/firing.h"
#include "engine/core/paths.h"
#include "engine/core/sprites.h"
#include "engine/script/script.h"

#include <stdatomic.h>
#include <stdlib.h>

enum {
    WINDOW = 800
}; /* GVGAI sizes its blocks to fit a window, and the rounding shows in play */

/* What a grid holds, before singletons and spare avatars are dropped. */
typedef struct level_counts {
    int of_tile[VG_TILE_COUNT];
    int sprites, records, mortal_tiles;
    vg_set types;
} level_counts;

static level_counts count_sprites(const vg_game *game, const vg_grid *grid) {
    level_counts all = {0};
    for (int cell = 0; cell < grid->width * grid->height; cell++)
        all.of_tile[grid->tiles[cell]]++;
    for (int tile = 0; tile < VG_TILE_COUNT; tile++) {
        if (all.of_tile[tile] == 0)
            continue;
        all.sprites += all.of_tile[tile] * game->rules.tiles[tile].types.count;
        all.records += all.of_tile[tile] * __builtin_popcount(game->placements[tile].records);
        all.mortal_tiles +=
            all.of_tile[tile] * __builtin_popcountll(game->placements[tile].tiles & game->mortal);
        all.types = vg_set_union(all.types, vg_type_list_set(game->rules.tiles[tile].types));
    }
    return all;
}

static void measure(vg_level *level) {
    const vg_grid *grid = &level->grid;
    int fitted = WINDOW / vg_max(grid->width, grid->height);
    int block = level->block =
        level->game->rules.square_size > 0 ? level->game->rules.square_size : vg_max(fitted, 2);
    level->screen = (vg_rect){0, 0, grid->width * block, grid->height * block};
    level->last_x = (uint32_t)(level->screen.width - block);
    level->last_y = (uint32_t)(level->screen.height - block);
    level->near_reciprocal = (UINT64_C(1) << VG_NEAR_SHIFT) / (unsigned)block + 1;
    /* Exact for any dividend below 2^30. */
    level->shift = 30 + 32 - __builtin_clz((unsigned)block);
    level->reciprocal = (UINT64_C(1) << level->shift) / (unsigned)block + 1;
    level->bias_cells = 2 * VG_FAR / block;
}

static vg_sprite prototype_of(const vg_level *level, int type) {
    const vg_kind *kind = &level->game->kinds[type];
    const vg_traits *traits = &kind->traits;
    int width = vg_pixels(level->block * traits->width), height = vg_pixels(level->block * traits->height);
    vg_sprite sprite = {.rect = {0, 0, vg_max(width, 1), vg_max(height, 1)},
                        .facing = traits->orientation,
                        .speed = traits->speed,
                        .ready_at = kind->turn < 0 ? INT32_MAX : traits->cooldown,
                        .health = traits->health,
                        .time_to_live = traits->time_to_live,
                        .type = (uint8_t)type,
                        .bit = (uint8_t)__builtin_ctzll(kind->bit),
                        .flags = (kind->drifts && !kind->is_inert ? VG_NEWBORN : 0) |
                                 (traits->is_oriented ? VG_ORIENTED : 0)};
    memset(&sprite.memory, 0, sizeof sprite.memory);
    switch (kind->class ? kind->class->memory : VG_PLAIN_MEMORY) {
    case VG_WANDERER_MEMORY:
        sprite.memory.wanderer.heading = VG_NOWHERE;
        break;
    case VG_SPAWNER_MEMORY:
        sprite.memory.spawner.start = -1;
        for (int i = 0; i < traits->stype.count && i < VG_CHANGEABLE_SPAWNS; i++)
            sprite.memory.spawner.types[i] = traits->stype.items[i];
        break;
    case VG_HUNTER_MEMORY:
        sprite.memory.hunter.known_at = VG_NEVER_SEEN;
        break;
    case VG_PILOT_MEMORY:
        sprite.memory.pilot.rotation = traits->rotation;
        sprite.memory.pilot.direction = traits->facing;
        break;
    case VG_PLAIN_MEMORY:
        break;
    }
    return sprite;
}

static bool prepare_types(vg_level *level, const level_counts *all) {
    const vg_rules *rules = &level->game->rules;
    level->prototypes = VG_NEW(&level->arena, vg_sprite, rules->type_count);
    uint8_t *movers = VG_NEW(&level->arena, uint8_t, rules->type_count);
    if (!level->prototypes || !movers)
        return false;
    level->possible = vg_rules_reachable_types(rules, all->types);
    level->overhang = (vg_point){1, 1};
    for (int type = 0; type < rules->type_count; type++) {
        vg_rect rect = (level->prototypes[type] = prototype_of(level, type)).rect;
        if (vg_set_has(&level->possible, type)) {
            level->overhang.x = vg_max(level->overhang.x, (rect.width - 1) / level->block + 1);
            level->overhang.y = vg_max(level->overhang.y, (rect.height - 1) / level->block + 1);
        }
    }
    vg_point margin = {level->overhang.x * level->block + level->game->reach,
                       level->overhang.y * level->block + level->game->reach};
    level->padded_screen = (vg_rect){-margin.x, -margin.y, level->screen.width + 2 * margin.x,
                                     level->screen.height + 2 * margin.y};
    level->has_large_sprites = level->overhang.x > 1 || level->overhang.y > 1;
    level->movers.items = movers;
    for (int turn = rules->order.count - 1; turn >= 0; turn--) {
        int type = rules->order.items[turn];
        const vg_kind *kind = &level->game->kinds[type];
        if (vg_set_has(&level->possible, type) && !kind->is_inert && !kind->is_avatar)
            movers[level->movers.count++] = (uint8_t)type;
    }
    level->always_awake = level->movers.count ? level->game->watchers : 0;
    return true;
}

static bool lay_tiles(vg_level *level, const level_counts *all) {
    const vg_game *game = level->game;
    level->tiles_at = VG_NEW(&level->arena, vg_mask, level->grid.width * level->grid.height);
    level->first_bit_at = VG_NEW(&level->arena, uint32_t, level->grid.width * level->grid.height);
    level->tiles_of = VG_NEW(&level->arena, vg_point_list, game->rules.type_count);
    int counts[VG_SHARED_BIT] = {0};
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        for (vg_mask types = game->placements[tile].tiles; types; types &= types - 1)
            counts[__builtin_ctzll(types)] += all->of_tile[tile];
    for (int type = 0; level->tiles_of && type < VG_SHARED_BIT && type < game->rules.type_count; type++)
        level->tiles_of[type].items = VG_NEW(&level->arena, vg_point, counts[type]);
    if (!level->tiles_at || !level->first_bit_at || !level->tiles_of || level->arena.failed)
        return false;
    uint32_t bits = 0;
    for (vg_point at = {0, 0}; at.y < level->grid.height; at.y++)
        for (at.x = 0; at.x < level->grid.width; at.x++) {
            vg_mask tiles = game->placements[level->grid.tiles[vg_cell_index(level, at)]].tiles;
            level->tiles_at[vg_cell_index(level, at)] = tiles;
            level->first_bit_at[vg_cell_index(level, at)] = bits;
            bits += (uint32_t)__builtin_popcountll(tiles & game->mortal);
            level->tile_types |= tiles;
            for (; tiles; tiles &= tiles - 1) {
                vg_point_list *list = &level->tiles_of[__builtin_ctzll(tiles)];
                list->items[list->count++] = at;
            }
        }
    return true;
}

/* Room for a few times the records that the level starts with, and more if sprites can pile up. Many records
 * do not fit the processor's nearest cache, and then a collision in a bucket costs more than copying a larger
 * table. */
static void size_buckets(vg_level *level, const level_counts *all) {
    enum {
        CROWD = 256
    };
    int width = level->grid.width, height = level->grid.height,
        wanted = (all->records > CROWD ? 16 : 4) * all->records + 32;
    VG_EACH_MEMBER(type, &level->possible) {
        vg_set children = vg_type_creates(&level->game->rules, type);
        VG_EACH_MEMBER(child, &children)
            if (level->game->kinds[child].singletons.count == 0 && wanted < 128 + width * height / 32)
                wanted = 128 + width * height / 32;
    }
    int columns = 4, rows = 4;
    while (columns * rows < wanted && (columns < width || rows < height)) {
        if (rows < height && (rows < columns || columns >= width))
            rows *= 2;
        else
            columns *= 2;
    }
    level->bucket_columns = columns;
    level->bucket_rows = rows;
    level->bucket_mask = columns * rows - 1;
}

static void list_neighbourhoods(vg_level *level) {
    for (int own = 0; own < 4; own++)
        for (int theirs = 0; theirs < 4; theirs++) {
            struct vg_neighbourhood *near = &level->neighbourhoods[own][theirs];
            for (int y = theirs & VG_ACROSS_ROWS ? -1 : 0; y <= (own & VG_ACROSS_ROWS ? 1 : 0); y++)
                for (int x = theirs & VG_ACROSS_COLUMNS ? -1 : 0; x <= (own & VG_ACROSS_COLUMNS ? 1 : 0); x++)
                    near->steps[near->count++] = y * level->bucket_columns + x;
        }
}

static size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
}

static void lay_out_world(vg_level *level, const level_counts *all) {
    const vg_game *game = level->game;
    size_buckets(level, all);
    list_neighbourhoods(level);
    level->variables_at = sizeof(vg_world) + (size_t)game->rules.type_count * sizeof(vg_sprite_list);
    level->buckets_at = level->variables_at +
                        (game->script ? (size_t)game->script->game_variable_count * sizeof(vg_value) : 0);
    level->tile_bits_at = round_up(
        level->buckets_at + (size_t)(level->bucket_columns * level->bucket_rows) * sizeof(vg_ref), 8);
    level->records_at = round_up(level->tile_bits_at + round_up((size_t)all->mortal_tiles, 64) / 8, 16);
    level->max_records = all->records + all->mortal_tiles + VG_MAX_SPAWNED + VG_MAX_TIMERS;
    level->capacity = level->records_at + (size_t)level->max_records * game->record_size + VG_FAULT_ROOM;
}

/* Of several avatars, the first in reading order is kept. */
static void place_records(vg_state *state, vg_point at) {
    const vg_level *level = state->level;
    uint8_t tile = level->grid.tiles[vg_cell_index(level, at)];
    vg_world *world = state->world;
    for (uint32_t entries = level->game->placements[tile].records; entries; entries &= entries - 1) {
        int entry = __builtin_ctz(entries), type = level->game->rules.tiles[tile].types.items[entry];
        if (vg_singleton_forbids(state, type) || (state->kinds[type].is_avatar && world->players[0]))
            continue;
        vg_sprite *sprite = vg_add_record(state, type, at.x * level->block, at.y * level->block,
                                          vg_cell_serial(level, at) + (uint32_t)entry);
        vg_wake(state, sprite);
        world->by_type[type].count++;
        world->sprites++;
        if (state->kinds[type].is_avatar)
            world->players[0] = vg_ref_of(state, sprite);
    }
}

static bool build_start(vg_level *level, const level_counts *all) {
    const vg_game *game = level->game;
    vg_world *world = level->start =
        vg_arena_alloc(&level->arena, level->records_at + (size_t)(all->records + game->rules.rule_count) *
                                                              game->record_size);
    if (!world)
        return false;
    *world = (vg_world){.size = (uint32_t)level->records_at,
                        .ending = VG_NOT_ENDED,
                        .counts_changed = true,
                        .may_end = true,
                        .next_serial = vg_cell_serial(level, (vg_point){0, level->grid.height})};
    vg_state state = {.agenda.step = -1};
    vg_state_attach(&state, level, world);
    memset(state.tile_bits, 0xFF, round_up((size_t)all->mortal_tiles, 64) / 8);
    for (int type = 0; type < game->rules.type_count; type++)
        world->sprites += world->by_type[type].count = level->tiles_of[type].count;
    for (vg_point at = {0, 0}; at.y < level->grid.height; at.y++)
        for (at.x = 0; at.x < level->grid.width; at.x++)
            place_records(&state, at);
    level->sprite_limit = world->sprites + VG_MAX_SPAWNED;
    level->excess_threshold = world->sprites + 4 * level->grid.width * level->grid.height;
    /* GVGAI takes only the presence of nextExecution: with it a rule first runs at `timer`, and without it at
     * once. */
    VG_EACH(const vg_compiled_rule, rule, game->compiled_rules, game->rules.rule_count)
        if (rule->arguments.enabled && rule->source->pairs[0].b == VG_TIME)
            vg_set_timer(&state, rule, rule->arguments.first_tick == -1 ? -1 : rule->arguments.timer, false);
    return true;
}

static bool build(vg_level *level, const vg_grid *grid, vg_place place, vg_errors *errors) {
    if (grid->width < 1 || grid->height < 1 || grid->width > VG_MAX_SIDE || grid->height > VG_MAX_SIDE ||
        grid->width * grid->height > VG_MAX_CELLS)
        return vg_report(errors, VG_BAD_INPUT, place, "a level is limited to %d cells and %d a side",
                         VG_MAX_CELLS, VG_MAX_SIDE);
    level_counts all = count_sprites(level->game, grid);
    if (all.sprites > VG_MAX_LEVEL_SPRITES)
        return vg_report(errors, VG_BAD_INPUT, place, "the level places %d sprites, but the limit is %d",
                         all.sprites, VG_MAX_LEVEL_SPRITES);
    if (!vg_grid_clone(&level->grid, grid))
        return vg_out_of_memory(errors);
    measure(level);
    if (!prepare_types(level, &all) || !lay_tiles(level, &all))
        return vg_out_of_memory(errors);
    lay_out_world(level, &all);
    if (!build_start(level, &all))
        return vg_out_of_memory(errors);
    if (!level->start->players[0] && !level->game->rules.script_sets_up)
        return vg_report(errors, VG_BAD_INPUT, place, "the level has no avatar");
    return vg_paths_prepare(level) || vg_out_of_memory(errors);
}

static vg_level *new_level(const vg_game *game, const vg_grid *grid, vg_place place, vg_errors *errors) {
    static atomic_uint_fast64_t levels_made;
    vg_level *level = malloc(sizeof *level);
    if (level)
        *level = (vg_level){.game = game, .id = ++levels_made};
    if (level ? build(level, grid, place, errors) : vg_out_of_memory(errors))
        return level;
    vg_level_free(level);
    return NULL;
}

vg_level *vg_level_new(const vg_game *game, const vg_grid *grid, vg_errors *errors) {
    return new_level(game, grid, (vg_place){0}, errors);
}

vg_level *vg_level_parse(const vg_game *game, const char *name, const char *text, vg_errors *errors) {
    VG_OWNED(char) clean = vg_text_decode(name, text, strlen(text), errors);
    VG_SCOPED(vg_grid) grid = {0};
    bool parsed = clean && vg_grid_parse(&grid, &game->rules, name, clean, errors);
    return parsed ? new_level(game, &grid, (vg_place){.file = name, .line = 1}, errors) : NULL;
}

vg_level *vg_level_load(const vg_game *game, const char *path, vg_errors *errors) {
    VG_OWNED(char) text = vg_text_read(path, VG_MAX_FILE_SIZE, errors);
    return text ? vg_level_parse(game, path, text, errors) : NULL;
}

void vg_level_free(vg_level *level) {
    if (!level)
        return;
    vg_grid_free(&level->grid);
    vg_arena_free(&level->arena);
    free(level);
}

void vg_level_switch_off(vg_level *level, const vg_rule_mask *mask) {
    level->switched_off = *mask;
    level->is_masked = true;
    level->start->tracking = VG_TRACK_APPLIED;
}

const vg_game *vg_level_game(const vg_level *level) {
    return level->game;
}

const vg_grid *vg_level_grid(const vg_level *level) {
    return &level->grid;
}

size_t vg_level_start_size(const vg_level *level) {
    return level->start->size;
}

int vg_level_width(const vg_level *level) {
    return level->grid.width;
}

int vg_level_height(const vg_level *level) {
    return level->grid.height;
}

int vg_level_block_size(const vg_level *level) {
    return level->block;
}
