#include "generators/tutorial/layout.h"

#include "vgdl/grid_measures.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* Two things that touch cost more than the column that would part them, in a room of up to four rows. */
static const double THING_COST = 3, KIND_COST = 2, CELL_COST = 0.4, TOUCH_COST = 2.6, CORNER_COST = 0.5,
                    TALLNESS_COST = 1, START_COST = 0.5, FLOATING_COST = 6;

enum {
    MOST_IN_A_ROW = 32
};

/* The avatar counts as a thing, and walls do not. */
static bool is_thing(const vg_palette *palette, const vg_grid *grid, int x, int y) {
    int cell = y * grid->width + x;
    return vg_grid_has_cell(grid, x, y) && grid->tiles[cell] != palette->wall &&
           grid->tiles[cell] != vg_palette_background(palette, grid, cell);
}

/* Barriers are meant to touch each other, and a row of like things is tidy. */
static bool crowds(const vg_palette *palette, const vg_grid *grid, int cell, int across, int down) {
    int x = cell % grid->width, y = cell / grid->width;
    if (!is_thing(palette, grid, x, y) || !is_thing(palette, grid, x + across, y + down))
        return false;
    int tile = grid->tiles[cell], other = grid->tiles[cell + down * grid->width + across];
    return tile != other && !(vg_set_has(&palette->barriers, tile) && vg_set_has(&palette->barriers, other));
}

double vg_layout_cost(const vg_palette *palette, const vg_grid *grid) {
    double cost = CELL_COST * vg_grid_area(grid) + TALLNESS_COST * fmax(grid->height - grid->width + 1, 0);
    vg_set kinds = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        if (grid->tiles[cell] == vg_palette_background(palette, grid, cell))
            continue;
        if (grid->tiles[cell] != palette->wall)
            vg_set_add(&kinds, grid->tiles[cell]);
        cost += THING_COST + FLOATING_COST * vg_palette_floats(palette, grid, cell) +
                TOUCH_COST * (crowds(palette, grid, cell, 1, 0) + crowds(palette, grid, cell, 0, 1)) +
                CORNER_COST * (crowds(palette, grid, cell, 1, 1) + crowds(palette, grid, cell, -1, 1));
        if (vg_set_has(&palette->avatars, grid->tiles[cell]))
            cost += START_COST * (cell % grid->width) / grid->width;
    }
    return cost + KIND_COST * vg_set_count(kinds);
}

void vg_layout_cut_line(const vg_grid *grid, bool is_row, int line, vg_grid *draft) {
    *draft = (vg_grid){grid->width - !is_row, grid->height - is_row, draft->tiles};
    for (int cell = 0, kept = 0; cell < vg_grid_area(grid); cell++)
        if ((is_row ? cell / grid->width : cell % grid->width) != line)
            draft->tiles[kept++] = grid->tiles[cell];
}

void vg_layout_add_line(const vg_palette *palette, const vg_grid *grid, bool is_row, int line,
                        vg_grid *draft) {
    *draft = (vg_grid){grid->width + !is_row, grid->height + is_row, draft->tiles};
    int step = is_row ? grid->width : 1;
    for (int cell = 0, old = 0; cell < vg_grid_area(draft); cell++) {
        if ((is_row ? cell / draft->width : cell % draft->width) != line) {
            draft->tiles[cell] = grid->tiles[old++];
            continue;
        }
        int after = is_row ? cell : old, tile = grid->tiles[after];
        bool is_joint = tile == grid->tiles[after - step] && vg_set_has(&palette->barriers, tile);
        draft->tiles[cell] = (uint8_t)(is_joint ? tile : vg_palette_background(palette, draft, cell));
    }
}

bool vg_layout_turn(const vg_palette *palette, const vg_grid *grid, int turn, vg_grid *draft) {
    const int *sides = palette->sides;
    bool mirrors = turn & 1, flips = turn & 2, transposes = turn & 4;
    if ((mirrors && sides[VG_LEFT_SIDE] != sides[VG_RIGHT_SIDE]) ||
        (flips && sides[VG_TOP] != sides[VG_BOTTOM]) ||
        (transposes && (sides[VG_TOP] != sides[VG_LEFT_SIDE] || sides[VG_BOTTOM] != sides[VG_RIGHT_SIDE])))
        return false;
    *draft = transposes ? (vg_grid){grid->height, grid->width, draft->tiles}
                        : (vg_grid){grid->width, grid->height, draft->tiles};
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        int x = mirrors ? grid->width - 1 - cell % grid->width : cell % grid->width;
        int y = flips ? grid->height - 1 - cell / grid->width : cell / grid->width;
        draft->tiles[transposes ? x * draft->width + y : y * draft->width + x] = grid->tiles[cell];
    }
    return true;
}

/* When the trail comes nearest to a cell; of two cells that it does so for at once, the nearer is first. */
static int passing_time(const vg_grid *grid, const uint8_t *trail, int cell) {
    int nearest = INT_MAX, time = 0;
    for (int other = 0; other < vg_grid_area(grid); other++) {
        int distance =
            abs(other % grid->width - cell % grid->width) + abs(other / grid->width - cell / grid->width);
        if (trail[other] && (distance < nearest || (distance == nearest && trail[other] < time))) {
            nearest = distance;
            time = trail[other];
        }
    }
    return time ? time * vg_grid_area(grid) + nearest : 0;
}

bool vg_layout_straighten(const vg_palette *palette, const vg_grid *grid, const uint8_t *trail,
                          vg_corridor shape, vg_grid *draft) {
    struct stop {
        int time, x;
        uint8_t tile;
    } stops[MOST_IN_A_ROW];
    int count = 0;
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        bool is_bystander = !trail[cell] && vg_set_has(&palette->barriers, grid->tiles[cell]);
        if (!is_thing(palette, grid, cell % grid->width, cell / grid->width) ||
            (is_bystander && !shape.has_all_barriers))
            continue;
        if (count == MOST_IN_A_ROW)
            return false;
        struct stop stop = {passing_time(grid, trail, cell), .tile = grid->tiles[cell]};
        int rank = count++;
        for (; rank > 0 && stops[rank - 1].time > stop.time; rank--)
            stops[rank] = stops[rank - 1];
        stops[rank] = stop;
    }
    int width = vg_palette_margin(palette, VG_LEFT_SIDE), top = vg_palette_margin(palette, VG_TOP);
    for (int i = 0; i < count; i++) {
        stops[i].x = width + (i > 0 && stops[i].tile != stops[i - 1].tile ? shape.gap : 0);
        width = stops[i].x + 1;
    }
    width += vg_palette_margin(palette, VG_RIGHT_SIDE);
    if (width > shape.most_width)
        return false;
    *draft = (vg_grid){width, top + shape.depth + vg_palette_margin(palette, VG_BOTTOM), draft->tiles};
    vg_palette_clear(palette, draft);
    int row = top + (vg_set_is_empty(palette->grounded) ? shape.depth / 2 : shape.depth - 1);
    for (int i = 0; i < count; i++)
        draft->tiles[row * width + stops[i].x] = stops[i].tile;
    return true;
}
