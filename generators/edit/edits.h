/* Making and changing levels at random, guided by the rules. A grid that has one avatar and its fixed
 * border before an edit has them after it. */
#pragma once

#include "base/random.h"
#include "generators/game/palette.h"
#include "generators/judge/judge.h"
#include "vgdl/grid_measures.h"

#include <string.h>

typedef struct vg_editor {
    const vg_palette *palette; /* NULL for a legend's level, to which the edits in this folder do not apply */
    vg_grid *grid;             /* at least 3 by 3 */
    vg_random *random;
    const struct vg_domain *domain; /* for evolve's operators alone */
} vg_editor;

/* A new level with few things in it: what the game needs to be won, and what the mechanics need to happen. */
void vg_edit_start(const vg_editor *editor, vg_set mechanics);

/* Adds just those things, and the avatar, to a level that has only scenery. */
void vg_edit_furnish(const vg_editor *editor, vg_set mechanics);

/* A new level that is full of one barrier, but for a string of things that starts at the avatar. The goals
 * may lie apart, along one side or on an island. An open level has many ways round a mechanic, and this has
 * few ways at all. */
void vg_edit_carve(const vg_editor *editor, vg_set mechanics);

/* A new level from one of the game's own, with its emptiest rows and columns cut out or repeated until it
 * fits. */
void vg_edit_from_example(const vg_editor *editor);

/* Adds what one of the ways to trigger a mechanic needs, and the level lacks. */
void vg_edit_add_prerequisites(const vg_editor *editor, int mechanic);

/* One or a few small changes: things come, go and move, and walls are drawn. */
void vg_edit_mutate(const vg_editor *editor);

/* Opens a cell in a side that may have gaps, and the one across from it if that side may too. This alone
 * changes the border. */
void vg_edit_dig(const vg_editor *editor);

/* Drops what should stand on the ground. */
void vg_edit_settle(const vg_editor *editor);

/* Moves one thing, or the avatar. */
void vg_edit_rearrange(const vg_editor *editor);

/* Slides the things into one row or column, where they are likelier to meet. */
void vg_edit_align(const vg_editor *editor);

/* Adds what a hazard needs and lines it up, so that doing nothing may no longer win. */
void vg_edit_threaten(const vg_editor *editor);

/* These two repair a level by its verdict, and replay its plays to see where they go. False on an error. */

/* For VG_BYPASSED: tries to make the bypassed mechanic the only way through. */
bool vg_edit_close_bypass(const vg_editor *editor, vg_judge *judge, const vg_verdict *verdict,
                          vg_errors *errors);

/* For VG_HARMLESS: puts one of some tiles on the path of the win. */
bool vg_edit_obstruct(const vg_editor *editor, vg_judge *judge, const vg_verdict *verdict, vg_set tiles,
                      vg_errors *errors);

/* ---- Steps that the edits share ---- */

/* `to` must have the memory for it. */
static inline void vg_grid_copy(vg_grid *to, const vg_grid *from) {
    *to = (vg_grid){from->width, from->height, memcpy(to->tiles, from->tiles, (size_t)vg_grid_area(from))};
}

static inline bool vg_grid_equal(const vg_grid *one, const vg_grid *other) {
    return one->width == other->width && one->height == other->height &&
           memcmp(one->tiles, other->tiles, (size_t)vg_grid_area(one)) == 0;
}

static inline bool vg_editor_chance(const vg_editor *editor, double probability) {
    return vg_random_unit(editor->random) < probability;
}

/* From `least` to `most`, both included. */
static inline int vg_editor_roll(const vg_editor *editor, int least, int most) {
    return most > least ? least + vg_random_below(editor->random, most - least + 1) : least;
}

/* A random member, or -1 if there is none. */
int vg_random_member(vg_random *random, vg_set set);

/* A random cell that is not fixed and holds one of some tiles, or -1. */
int vg_editor_find(const vg_editor *editor, vg_set tiles);

/* Sets a cell, unless it is fixed or the avatar's. Ignores a cell or tile of -1. */
void vg_editor_put(const vg_editor *editor, int cell, int tile);

/* Puts a tile on an empty cell, which at times is where the examples have it. */
void vg_editor_place(const vg_editor *editor, int tile);
