/* From keys to the action of each tick. A terminal never says that a key was let go, and repeats only the
 * last one pressed, so a running jump would drop straight down. In a game with a mechanic named "jump", the
 * avatar therefore keeps its heading until it lands, turns or presses down. */
#pragma once

#include "engine/engine.h"

enum {
    CLI_QUEUED_MOVES = 2 /* with more, the avatar would lag behind the keys */
};

typedef struct cli_controls {
    vg_set ground; /* the types that end a jump; empty if the game has none */
    vg_action moves[CLI_QUEUED_MOVES];
    int move_count;
    vg_action heading; /* VG_LEFT, VG_RIGHT or VG_NIL */
    int ticks_at_rest;
} cli_controls;

bool cli_controls_open(cli_controls *controls, const vg_game *game, vg_errors *errors);

/* Forgets the keys so far. */
void cli_controls_release(cli_controls *controls);

void cli_controls_press(cli_controls *controls, vg_action action);

/* Takes the action for the state's next tick. */
vg_action cli_controls_next(cli_controls *controls, const vg_state *state);
