/* The paper's three searches for map sketches. What they deliver is their history: every feasible map that
 * they made, in order and with its repeats. A shorter search gives the start of a longer one. */
#pragma once

#include "base/pool.h"
#include "generators/maps/sketches.h"

enum {
    VG_SKETCH_POPULATION = 1105 /* as many as FI-CPA has bins */
};

typedef struct vg_sketch_search {
    size_t wanted;
    vg_random random;
    vg_pool *pool;
    /* Called now and then, if it is set. The search stops if it returns false. */
    bool (*goes_on)(const struct vg_sketch_search *search, void *context);
    void *context;

    /* These start as 0. The caller frees the history. */
    vg_sketches history;
    int64_t generated; /* maps, feasible or not */
} vg_sketch_search;

/* FI-CPA, FINS and FI-Random. False if memory ran out. */
bool vg_search_archives(vg_sketch_search *search);
bool vg_search_novelty(vg_sketch_search *search);
bool vg_search_randomly(vg_sketch_search *search);
