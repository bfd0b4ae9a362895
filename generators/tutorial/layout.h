/* How a lesson looks, and the changes of shape that may make it look better. None of this plays a level. */
#pragma once

#include "generators/game/palette.h"

/* Less is better: few things of few kinds in little room, with a gap between them, in a level that is wider
 * than high and reads from the left. One more thing costs 3. */
double vg_layout_cost(const vg_palette *palette, const vg_grid *grid);

/* A line is a row or a column. Each of these writes `draft`, which must have the memory for it, and none
 * checks that the avatar is left. */
void vg_layout_cut_line(const vg_grid *grid, bool is_row, int line, vg_grid *draft);
/* The new line goes before `line`. It is empty but for the barriers that it would break. */
void vg_layout_add_line(const vg_palette *palette, const vg_grid *grid, bool is_row, int line,
                        vg_grid *draft);

/* Mirrors the level from left to right, from top to bottom and in its diagonal, by the bits of `turn`. False
 * if that would move a side of the palette's to where another belongs. */
enum {
    VG_TURNS = 8
};
bool vg_layout_turn(const vg_palette *palette, const vg_grid *grid, int turn, vg_grid *draft);

typedef struct vg_corridor {
    int depth;             /* in cells */
    int gap;               /* between one kind of thing and the next */
    bool has_all_barriers; /* and not just those that the trail crosses */
    int most_width;
} vg_corridor;

/* Lays the things out in one row of a corridor, in the order that a trail passes them, and drops the walls.
 * False if they do not fit. */
bool vg_layout_straighten(const vg_palette *palette, const vg_grid *grid, const uint8_t *trail,
                          vg_corridor shape, vg_grid *draft);
