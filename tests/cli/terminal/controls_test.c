#include "cli/terminal/controls.h"
#include "tests/support/files.h"

static vg_game *game;
static vg_level *level;
static vg_state *state;
static cli_controls controls;

/* The avatar does not fall, so a row of the level shows where it coasts. */
static void start(const char *mechanic) {
    const char *path = scratch_file("g.txt", "BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n"
                                             "  InteractionSet\n    avatar wall > stepBack\n"
                                             "  TerminationSet\n    Timeout limit=99 win=True\n");
    const char *mechanics = scratch_file(
        "m.json",
        text_of("[{\"name\":\"%s\",\"any\":[{\"effect\":\"stepBack\",\"a\":\"*\",\"b\":\"*\"}]}]", mechanic));
    game = vg_game_load(path, mechanics, NULL);
    level = vg_level_parse(game, "l", "wwwwwwww\nwA     w\nww   www\n", NULL);
    state = vg_state_new(level, 1);
    cr_assert(cli_controls_open(&controls, game, NULL));
}

static void finish(void) {
    vg_state_free(state);
    vg_level_free(level);
    vg_game_free(game);
}

TestSuite(controls, .fini = finish);

static int column_after(int ticks) {
    for (int i = 0; i < ticks; i++)
        vg_state_step(state, cli_controls_next(&controls, state));
    vg_sprite_view avatar;
    vg_state_avatar(state, &avatar);
    return avatar.x / vg_level_block_size(level);
}

Test(controls, a_held_key_does_not_pile_up) {
    start("bump");
    for (int i = 0; i < 5; i++)
        cli_controls_press(&controls, VG_RIGHT);
    cr_assert_eq(column_after(9), 2);
}

Test(controls, the_newest_keys_are_kept_in_order) {
    start("bump");
    cli_controls_press(&controls, VG_RIGHT);
    cli_controls_press(&controls, VG_UP);
    cli_controls_press(&controls, VG_LEFT);
    cr_assert_eq(cli_controls_next(&controls, state), VG_UP);
    cr_assert_eq(cli_controls_next(&controls, state), VG_LEFT);
    cr_assert_eq(cli_controls_next(&controls, state), VG_NIL);
}

Test(controls, a_jumper_keeps_its_heading_until_it_lands) {
    start("jump");
    cli_controls_press(&controls, VG_RIGHT);
    cr_assert_eq(column_after(9), 5);
}
