/* A compiled level.
 *
 * Most sprites are plain: they sit on their cell, do nothing by themselves, and are just as their type made
 * them. These are tiles, a bit in the cell's mask here. A tile that some rule could kill or change also has a
 * bit in the state, and is given a record at the moment that it first takes part. So a state holds only what
 * has happened. */
#pragma once

#include "engine/core/game.h"
#include "engine/core/geometry.h"

enum {
    VG_MAX_LEVEL_SPRITES = 1000000,
    VG_MAX_SPAWNED = 10000, /* living sprites beyond the number that the level starts with */
    VG_MAX_TIMERS = 2000,
    VG_NEAR_SHIFT = 40,
};

typedef struct vg_point {
    int32_t x, y;
} vg_point;

typedef struct vg_point_list {
    vg_point *items;
    int count;
} vg_point_list;

struct vg_level {
    const vg_game *game;
    uint64_t id; /* no two levels in a process have the same, and none has 0 */
    vg_grid grid;
    int block;
    vg_rect screen;
    vg_rect padded_screen; /* all that a sprite partly on the screen can reach */
    uint64_t reciprocal;   /* of the block size, scaled by 2^shift */
    int shift, bias_cells;
    uint64_t near_reciprocal; /* the same for pixels on the screen, scaled by 2^VG_NEAR_SHIFT */
    uint32_t last_x, last_y;  /* where the last column and row start */

    vg_mask *tiles_at;      /* [cell] */
    uint32_t *first_bit_at; /* [cell]: in the state, of its mortal tiles */
    vg_mask tile_types;
    vg_point_list *tiles_of; /* [type]: its cells, in reading order */
    vg_sprite *prototypes;   /* [type]: a new sprite */
    vg_type_list movers;     /* the types that can appear here and need a turn, in the order of their turns */
    vg_mask always_awake;    /* the watchers, unless nothing here takes a turn */
    vg_set possible;
    vg_rule_mask switched_off;
    bool is_masked; /* some of that is not empty */

    bool has_large_sprites; /* sprites larger than a block */
    vg_point overhang;      /* how many cells a sprite can reach beyond the one that it is filed under */
    struct vg_paths *paths;

    /* The layout of a state's block. Records are found by position in a table that wraps around in both
     * directions, so its size follows their number and not the level's area. */
    int bucket_columns, bucket_rows; /* powers of two */
    int bucket_mask;
    /* Steps from a regular sprite's bucket to those of all that could overlap it, by its footing and then
     * theirs. */
    struct vg_neighbourhood {
        int count, steps[9];
    } neighbourhoods[4][4];
    size_t variables_at, buckets_at, tile_bits_at, records_at, capacity;
    int sprite_limit, max_records;
    int excess_threshold; /* see vg_state_excess_sprites */
    struct vg_world *start;

    vg_arena arena;
};

/* The column or row of a pixel, rounded down, without a division. */
static inline int vg_cell_of(const vg_level *level, int32_t pixel) {
    uint64_t positive = (uint32_t)(pixel + level->bias_cells * level->block);
    return (int)(positive * level->reciprocal >> level->shift) - level->bias_cells;
}

static inline vg_rect vg_cell_rect(const vg_level *level, vg_point cell) {
    return (vg_rect){cell.x * level->block, cell.y * level->block, level->block, level->block};
}

static inline int vg_cell_index(const vg_level *level, vg_point cell) {
    return cell.y * level->grid.width + cell.x;
}

/* Sprites of a type are in order of serial number: the level's in reading order, then later ones as they
 * came. */
static inline uint32_t vg_cell_serial(const vg_level *level, vg_point cell) {
    return (uint32_t)vg_cell_index(level, cell) * VG_MAX_TILE_SPRITES;
}
