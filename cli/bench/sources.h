/* The levels that a benchmark's SOURCEs stand for. A source is a game, a run folder or a folder of games. */
#ifndef VG_CLI_BENCH_SOURCES_H
#define VG_CLI_BENCH_SOURCES_H

#include "agents/bench/bench.h"
#include "cli/command.h"

typedef struct cli_source {
    const char *name; /* as it was given, or found in a folder of games */
    vg_game *game;
    int first_level, level_count;
} cli_source;

/* Starts with the two options, either of which may be NULL, and the rest 0. */
typedef struct cli_sources {
    const char *mechanics_path;
    const char *chosen; /* numbers or files, between commas */
    cli_source *items;
    vg_bench_level *levels;
    int count, level_count, game_count;
    size_t capacity, level_capacity;
} cli_sources;

/* Loads what the command's operands name. Free `sources` whether or not this succeeds. */
bool cli_sources_load(cli_sources *sources, cli_call *call);
void cli_sources_free(cli_sources *sources);

/* A hash of every game and level, which does not depend on where their files are. */
uint64_t cli_sources_fingerprint(const cli_sources *sources);

#endif
