/* Plays the same actions on two states that must never differ. The property tests and the fuzzer share it. */
#pragma once

#include "engine/engine.h"

/* What a state that nobody watches is compared with. */
typedef enum rival {
    RIVAL_COPY,      /* one that is copied, or saved and loaded, into another state before each tick */
    RIVAL_TRACED,    /* one whose every event is observed */
    RIVAL_REFERENCE, /* the engine of reference.h; both are observed, and the events must agree too */
    RIVAL_COUNT
} rival;

typedef struct lockstep {
    const char *difference; /* NULL if there was none */
    int ticks;              /* that agreed; 0 too if the game or the level was refused */
} lockstep;

/* Stops early once the sprites have multiplied so far that testing all pairs would be slow. */
lockstep play_in_lockstep(rival other, const char *game, const char *level, const vg_replay *replay);
