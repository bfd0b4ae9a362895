/* Floor plans. The plainest level for any combination of mechanics is a few things in an empty box, and a
 * page of those all look alike. So each combination has a plan of its own, whose walls cost it nothing. They
 * also make doorways and bends, where a thing can stand in the player's way. */
#pragma once

#include "generators/edit/edits.h"

enum {
    VG_ROOM_SIDE = 7 /* the least, with the border */
};

typedef struct vg_room {
    int shape;
    bool mirrors, flips;
} vg_room;

/* Whether a level of this size has space for a plan, and the game's own levels have walls inside them. */
bool vg_rooms_suit(const vg_palette *palette, int width, int height);

vg_room vg_room_for(vg_set mechanics, uint64_t seed);

/* Whether a cell inside the border is one of the plan's walls, and whether a level has them all. */
bool vg_room_has_wall(vg_room room, const vg_grid *grid, int cell);
bool vg_room_is_built(vg_room room, const vg_palette *palette, const vg_grid *grid);

/* Whatever stands where a wall goes moves to an empty cell. False, and the level is spoilt, if none is left.
 */
bool vg_room_build(vg_room room, const vg_editor *editor);
