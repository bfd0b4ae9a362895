/* What the rules do not tell about a scripted game, and a few ticks of play do. */
#pragma once

#include "generators/game/palette.h"

/* Whether the avatar drops when it starts in the middle of an empty level. */
bool vg_avatar_falls(const vg_palette *palette);

/* The mechanics that random plays of the examples trigger only in the tick that loses the game. */
vg_set vg_seen_to_be_fatal(const vg_palette *palette);
