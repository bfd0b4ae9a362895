/* One job of the search: a short walk from a parent, or from a new level, towards some combination of ideas.
 * Whatever it passes that the archive would take is kept, in whichever cell. It only reads the archive. */
#pragma once

#include "generators/generate/archive.h"
#include "generators/generate/rater.h"

typedef struct vg_climb_plan {
    const vg_rated_level *parent; /* or NULL */
    vg_rating_method method;      /* of a new level */
    vg_set target;                /* mechanics, of which it aims at the ideas */
    int64_t work;
    int room; /* how many times the usual size a whole graph may grow to */
} vg_climb_plan;

/* False if memory ran out. */
bool vg_climb(vg_rater *rater, const vg_level_archive *archive, const vg_climb_plan *plan,
              vg_rated_levels *finds);
