/* A map sketch for a strategy game (Sfikas, Liapis and Yannakakis): 8 by 8 tiles, of which walls block the
 * way. It is feasible if it has two bases and 4 to 10 resources, and paths join them all. */
#pragma once

#include "base/random.h"

#include <stdbool.h>

enum {
    VG_SKETCH_SIDE = 8,
    VG_SKETCH_CELLS = VG_SKETCH_SIDE * VG_SKETCH_SIDE,
    VG_SKETCH_BASES = 2,
    VG_SKETCH_LEAST_RESOURCES = 4,
    VG_SKETCH_MOST_RESOURCES = 10
};

typedef enum vg_sketch_tile {
    VG_SKETCH_FLOOR,
    VG_SKETCH_WALL,
    VG_SKETCH_RESOURCE,
    VG_SKETCH_BASE,
    VG_SKETCH_TILES
} vg_sketch_tile;

/* Two bitboards, with the low and the high bit of each cell's tile. Any two words are a map. */
typedef struct vg_sketch {
    uint64_t low, high;
} vg_sketch;

/* The cells that hold a tile. */
static inline uint64_t vg_sketch_cells(vg_sketch map, vg_sketch_tile tile) {
    return (tile & 1 ? map.low : ~map.low) & (tile & 2 ? map.high : ~map.high);
}

static inline vg_sketch_tile vg_sketch_at(vg_sketch map, int cell) {
    return (vg_sketch_tile)((map.low >> cell & 1) | (map.high >> cell & 1) << 1);
}

static inline uint64_t vg_sketch_hash(vg_sketch map) {
    return vg_mix(vg_mix(map.low) + map.high);
}

/* From and to tiles, row by row. Only a byte's two lowest bits are read, so the digits '0' to '3' do too. */
vg_sketch vg_sketch_pack(const uint8_t tiles[VG_SKETCH_CELLS]);
void vg_sketch_unpack(vg_sketch map, uint8_t tiles[VG_SKETCH_CELLS]);

bool vg_sketch_is_feasible(vg_sketch map);

/* The paper's equation 1, for a map with two bases and a resource: from 0 to 1, which is when all are joined.
 */
double vg_sketch_connectedness(vg_sketch map);

/* The cells at which a wall would spoil any map that has this one's earlier cells, by cutting off a base or a
 * resource. */
uint64_t vg_sketch_pitfalls(vg_sketch map);

/* A feasible map without walls. */
vg_sketch vg_sketch_start(vg_random *random);

/* Changes 5% to 20% of the cells, and keeps the number of bases and of resources. */
vg_sketch vg_sketch_mutate(vg_sketch map, vg_random *random);
