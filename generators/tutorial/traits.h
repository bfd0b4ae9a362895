/* What a win asks of the player, beyond which skills it uses. Traits tell apart the levels of a game with few
 * skills, and say whether a level is fit for a person. */
#pragma once

#include "generators/generate/rater.h"

/* Each is a bit's number. */
typedef enum vg_trait {
    /* Twists: ways to use a skill that practice can be about, from the plainest. */
    VG_PUSHES_ROUND_A_CORNER,
    VG_PUSHES_ALONG_A_WALL,
    VG_PUSHES_TWO,
    VG_PUSHES_BACK, /* a thing goes one way, and later the opposite way */
    VG_PUSHES_THE_FAR_ONE_FIRST,
    VG_SWITCHES_THINGS, /* it leaves a thing half done for another */
    VG_PUSHES_THREE,
    VG_USES_IT_TWICE, /* this and the next two depend on the course, and are not observed */
    VG_COMBINES_SKILLS,
    VG_HAS_MORE_DANGER,
    VG_TWIST_COUNT,

    VG_TURNS_AWAY = VG_TWIST_COUNT, /* the win leads away from where it ends, so the problem is seen first */
    VG_NEVER_TURNS_BACK,
    VG_HANGS_ON_A_TICK /* most delays of one tick spoil the win */
} vg_trait;

enum {
    VG_ALL_TWISTS = (1 << VG_TWIST_COUNT) - 1
};

static inline bool vg_has_trait(int traits, vg_trait trait) {
    return traits >> trait & 1;
}

const char *vg_twist_name(vg_trait twist); /* "corner" */

/* A request's `observe`. A level's `repeated` are the ideas that its win uses at two times, and its
 * `unearned` those that happen to a player who does nothing. */
bool vg_observe_traits(vg_rater *rater, vg_rated_level *level);
