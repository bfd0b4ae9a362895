/* Plays a level at random a thousand times, and tells how that went.
 *
 *     cc rollouts.c $(pkg-config --cflags --libs vgdlab) -o rollouts
 *     games=$(pkg-config --variable=gamesdir vgdlab)
 *     ./rollouts $games/zelda/zelda.txt $games/zelda/zelda_lvl0.txt */
#include <stdio.h>
#include <stdlib.h>
#include <vgdlab/vgdlab.h>

enum {
    PLAYS = 1000
};

static void play_at_random(vg_state *state) {
    vg_action actions[VG_ACTION_COUNT];
    while (vg_state_result(state) == VG_OPEN) {
        int count = vg_state_actions(state, actions);
        vg_state_step(state, actions[random() % count]);
    }
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: rollouts GAME_FILE LEVEL_FILE\n", stderr);
        return 2;
    }
    vg_errors *errors = vg_errors_new();
    vg_game *game = vg_game_load(argv[1], NULL, errors);
    vg_level *level = game ? vg_level_load(game, argv[2], errors) : NULL;
    vg_state *state = level ? vg_state_new(level, 0) : NULL;
    for (int i = 0; i < vg_errors_count(errors); i++)
        fprintf(stderr, "%s\n", vg_errors_text(errors, i));

    int played = 0, wins = 0, ticks = 0;
    for (; state && played < PLAYS && vg_state_reset(state, level, played); played++) {
        play_at_random(state);
        wins += vg_state_result(state) == VG_WIN;
        ticks += vg_state_ticks(state);
    }
    if (played > 0)
        printf("Won %d of %d plays, in %d ticks.\n", wins, played, ticks);

    vg_state_free(state);
    vg_level_free(level);
    vg_game_free(game);
    vg_errors_free(errors);
    return played == PLAYS ? 0 : 1;
}
