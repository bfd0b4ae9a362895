#include "generators/maps/sketch.h"

#include "generators/maps/bitboard.h"

enum {
    LEAST_CHANGES = 3, /* 5% and 20% of the cells, rounded down */
    MOST_CHANGES = 12
};

vg_sketch vg_sketch_pack(const uint8_t tiles[VG_SKETCH_CELLS]) {
    vg_sketch map = {0};
    for (int cell = 0; cell < VG_SKETCH_CELLS; cell++) {
        map.low |= (uint64_t)(tiles[cell] & 1) << cell;
        map.high |= (uint64_t)(tiles[cell] >> 1 & 1) << cell;
    }
    return map;
}

void vg_sketch_unpack(vg_sketch map, uint8_t tiles[VG_SKETCH_CELLS]) {
    for (int cell = 0; cell < VG_SKETCH_CELLS; cell++)
        tiles[cell] = (uint8_t)vg_sketch_at(map, cell);
}

bool vg_sketch_is_feasible(vg_sketch map) {
    uint64_t bases = vg_sketch_cells(map, VG_SKETCH_BASE), open = ~vg_sketch_cells(map, VG_SKETCH_WALL);
    int resources = vg_board_count(vg_sketch_cells(map, VG_SKETCH_RESOURCE));
    return vg_board_count(bases) == VG_SKETCH_BASES && resources >= VG_SKETCH_LEAST_RESOURCES &&
           resources <= VG_SKETCH_MOST_RESOURCES &&
           !(map.high & ~vg_board_flood(vg_board_first(bases), open));
}

double vg_sketch_connectedness(vg_sketch map) {
    uint64_t bases = vg_sketch_cells(map, VG_SKETCH_BASE), open = ~vg_sketch_cells(map, VG_SKETCH_WALL),
             resources = vg_sketch_cells(map, VG_SKETCH_RESOURCE);
    uint64_t first = vg_board_flood(vg_board_first(bases), open), apart = bases & ~first;
    uint64_t second = apart ? vg_board_flood(apart, open) : first;
    int pairs = vg_board_count(first & resources) + vg_board_count(second & resources);
    return (apart ? 0 : 0.5) + 0.5 * pairs / (VG_SKETCH_BASES * vg_board_count(resources));
}

uint64_t vg_sketch_pitfalls(vg_sketch map) {
    uint64_t open = ~vg_sketch_cells(map, VG_SKETCH_WALL), pitfalls = 0;
    for (uint64_t cell = 1; cell; cell <<= 1) {
        uint64_t earlier = cell - 1, later = ~earlier ^ cell, placed = map.high & earlier;
        bool lacks_some = vg_board_count(placed & map.low) < VG_SKETCH_BASES ||
                          vg_board_count(placed & ~map.low) < VG_SKETCH_LEAST_RESOURCES;
        uint64_t joined = vg_board_flood(vg_board_first(placed), (open & earlier) | later);
        if (placed && ((placed & ~joined) || (lacks_some && !(joined & later))))
            pitfalls |= cell;
    }
    return pitfalls;
}

static uint64_t pick_cell(vg_random *random, uint64_t taken) {
    uint64_t cell;
    do
        cell = UINT64_C(1) << vg_random_below(random, VG_SKETCH_CELLS);
    while (cell & taken);
    return cell;
}

vg_sketch vg_sketch_start(vg_random *random) {
    int resources = VG_SKETCH_LEAST_RESOURCES +
                    vg_random_below(random, VG_SKETCH_MOST_RESOURCES - VG_SKETCH_LEAST_RESOURCES + 1);
    vg_sketch map = {0};
    for (int i = 0; i < VG_SKETCH_BASES + resources; i++) {
        uint64_t cell = pick_cell(random, map.high);
        map.high |= cell;
        map.low |= i < VG_SKETCH_BASES ? cell : 0;
    }
    return map;
}

static vg_sketch swap_with_neighbour(vg_sketch map, uint64_t cell, vg_random *random) {
    uint64_t others = VG_BOARD_GROW(cell) ^ cell;
    for (int skipped = vg_random_below(random, vg_board_count(others)); skipped > 0; skipped--)
        others &= others - 1;
    uint64_t pair = cell | vg_board_first(others);
    map.low ^= vg_board_count(map.low & pair) == 1 ? pair : 0;
    map.high ^= vg_board_count(map.high & pair) == 1 ? pair : 0;
    return map;
}

vg_sketch vg_sketch_mutate(vg_sketch map, vg_random *random) {
    uint64_t chosen = 0;
    for (int left = LEAST_CHANGES + vg_random_below(random, MOST_CHANGES - LEAST_CHANGES + 1); left > 0;
         left--) {
        uint64_t cell = pick_cell(random, chosen);
        chosen |= cell;
        if (cell & map.high || vg_random_below(random, 2))
            map = swap_with_neighbour(map, cell, random);
        else
            map.low ^= cell;
    }
    return map;
}
