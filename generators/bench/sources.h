/* The levels that a benchmark's sources stand for. A source is a game, a run folder or a folder of games. */
#pragma once

#include "agents/bench/bench.h"

/* All but the names may be NULL. */
typedef struct vg_source_options {
    const char *const *names;
    int count;
    const char *levels; /* of each source: numbers or files, between commas */
    const char *mechanics;
    const char *bundled_games; /* the folder in which a game's name is looked up */

    /* Called, by one thread at a time, when the list of problems has warnings that should be shown at once.
     */
    void (*on_warnings)(void *context);
    void *context;
} vg_source_options;

typedef struct vg_bench_source {
    const char *name; /* as it was given, or found in a folder of games */
    vg_game *game;
    int first_level, level_count;
} vg_bench_source;

typedef struct vg_bench_sources {
    const vg_source_options *options;
    vg_bench_source *items;
    vg_bench_level *levels;
    int count, level_count, game_count;
    size_t capacity, level_capacity;
    vg_arena arena;
} vg_bench_sources;

/* Free `sources` whether or not this succeeds. */
bool vg_bench_sources_load(vg_bench_sources *sources, const vg_source_options *options, vg_errors *errors);
void vg_bench_sources_free(vg_bench_sources *sources);

/* A hash of every game and level, which does not depend on where their files are. */
uint64_t vg_bench_sources_hash(const vg_bench_sources *sources);
