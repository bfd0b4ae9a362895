/* Sprites' names as words in a sentence. */
#pragma once

#include "base/buffer.h"
#include "vgdl/rules.h"

/* Adds "weapon toggle 1" for weaponToggle1, and "portal entry" for portalentry: a run of small letters is
 * parted if each half is a word that games often use, or the name of another sprite. */
void vg_say_name(vg_buffer *out, const vg_rules *rules, int type);

/* Adds "a key", "an egg", "mud", "9 diamonds" or "3 gold". */
void vg_say_amount(vg_buffer *out, const vg_rules *rules, int type, int amount);
