/* A level with some mechanics switched off. A level that needs a mechanic may only have put it in the way,
 * like a coin in a corridor; if nothing wins without its effect either, the mechanic is essential.
 *
 * A rule, or USE, is masked. A mechanic that a script emits is switched off with the effect that emits it.
 * Other hooks cannot be switched off alone, so the things that the mechanic acts on are taken away: wall
 * takes the place of one that stops the avatar, and floor of any other. */
#pragma once

#include "generators/game/palette.h"

/* `play` triggers the mechanics in `level`, and shows what a script does with them. The caller frees the
 * result, and should still ban the mechanics in it, as a script may emit them in other ways. NULL on an
 * error. `scratch`, if given, is a state to replay on, and is made if need be. */
vg_level *vg_level_without(const vg_palette *palette, const vg_level *level, vg_set mechanics,
                           const vg_replay *play, vg_state **scratch, vg_errors *errors);
