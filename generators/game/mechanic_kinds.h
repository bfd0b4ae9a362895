/* What part each mechanic plays for the player, and which mechanics are really one idea. The answer depends
 * on the game alone: on its rules, script and mechanics, and not on its levels or a seed. */
#pragma once

#include "engine/engine.h"

typedef enum vg_mechanic_kind {
    VG_KIND_SKILL,  /* the player brings it about, and it changes the game */
    VG_KIND_HAZARD, /* it hurts or loses */
    VG_KIND_BLOCK,  /* it only stops a move */
    VG_KIND_AMBIENT /* it happens without the player */
} vg_mechanic_kind;

typedef struct vg_mechanic_kinds {
    vg_set skills, hazards, blocks, ambient; /* each mechanic is in exactly one */
    /* [mechanic]: the one that stands for all its twins, and for all its twins and variants. They share a
     * kind. Twins first fire in the same tick, so a play has triggered all of them or none. Later one may
     * repeat alone, as when a second key is taken with no change of form. Variants can fire apart, but are
     * one idea: they differ only in a colour or a direction, or are effects of the same meeting. */
    uint8_t twin_of[VG_MAX_MECHANICS], variant_of[VG_MAX_MECHANICS];
} vg_mechanic_kinds;

/* False if memory ran out. */
bool vg_classify_mechanics(vg_mechanic_kinds *kinds, const vg_game *game, vg_errors *errors);

vg_mechanic_kind vg_kind_of_mechanic(const vg_mechanic_kinds *kinds, int mechanic);
const char *vg_mechanic_kind_name(vg_mechanic_kind kind);

/* Some mechanics and all their twins; and one mechanic, the leader, for each group of twins among them. */
vg_set vg_with_twins(const vg_mechanic_kinds *kinds, vg_set mechanics);
vg_set vg_without_twins(const vg_mechanic_kinds *kinds, vg_set mechanics);
