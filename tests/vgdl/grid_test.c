/* Reading levels. */
#include "tests/support/stage.h"

#include <stdlib.h>

static const char game_file[] = "BasicGame\n"
                                "  SpriteSet\n"
                                "    floor > Immovable\n"
                                "  LevelMapping\n"
                                "    . > floor\n"
                                "    \xC3\xA9 > floor wall\n"
                                "    x > flor\n";

static vg_errors *errors;

/* The level as it would be written, or NULL. */
static const char *reread(const char *text) {
    const vg_game *game = keep(vg_game_parse("g.txt", game_file, NULL), release_game);
    vg_level *level = vg_level_parse(game, "l.txt", text, errors = new_errors());
    if (!level)
        return NULL;
    vg_buffer out = {0};
    vg_grid_write(vg_level_grid(keep(level, release_level)), vg_game_rules(game), &out);
    return keep(vg_buffer_take(&out), free);
}

Test(grid, empty_lines_around_a_level_are_dropped) {
    cr_expect_str_eq(reread("\n \r\nwA.\r\n...\r\n\r\n\n"), "wA.\n...\n");
    cr_expect_str_empty(problems_in(errors));
}

Test(grid, spaces_as_wide_as_the_level_are_a_row) {
    cr_expect_str_eq(reread("   \nwA.\n   \n"), "   \nwA.\n   \n");
}

Test(grid, the_first_row_sets_the_width) {
    cr_expect_str_eq(reread("wA.\nw\n\n...  \n"), "wA.\nw  \n   \n...\n");
    cr_expect_str_empty(problems_in(errors));
    cr_expect_str_eq(reread("\nwA\nw.ww\n"), "wA\nw.\n");
    assert_contains(problems_in(errors), "l.txt:3:3: warning: these tiles are cut off");
}

Test(grid, spaces_that_only_widen_the_level_are_a_warning) {
    cr_expect_str_eq(reread("wA.  \nw.. \n"), "wA.  \nw..  \n");
    assert_contains(problems_in(errors),
                    "l.txt:1: warning: the spaces at the end of this row make the level 5 wide, not 3");
    reread("wA \nw..\n");
    cr_expect_str_empty(problems_in(errors));
    reread("w A \nw.. \n");
    cr_expect_str_empty(problems_in(errors));
}

Test(grid, a_tile_may_be_outside_ascii_in_either_encoding) {
    cr_expect_str_eq(reread("\xC3\xA9.A\n"), "\xC3\xA9.A\n");
    cr_expect_str_eq(reread("\xE9.A\n"), "\xC3\xA9.A\n");
}

Test(grid, an_unmapped_character_is_reported_once) {
    cr_expect_str_eq(reread("A??\n"), "A  \n");
    assert_contains(problems_in(errors), "l.txt:1:2: warning: '?' is not in the game's LevelMapping");
    cr_expect_eq(vg_errors_count(errors), 1);
    reread("A\t#\n");
    assert_contains(problems_in(errors), "a tab counts as one cell");
    assert_contains(problems_in(errors), "it cannot be mapped, as it starts a comment");
}

Test(grid, a_mapping_to_an_unknown_sprite_is_an_error_only_once_it_is_used) {
    cr_expect_null(reread("A.\n.x\n"));
    assert_contains(problems_in(errors),
                    "g.txt:7:9: error: unknown sprite 'flor', which l.txt:2 places; did you mean 'floor'?");
}

Test(grid, a_level_has_one_avatar) {
    cr_expect_null(reread("ww\n"));
    assert_contains(problems_in(errors), "l.txt:1: error: the level has no avatar; add one 'A'");
    cr_expect_not_null(reread("A.A\n"));
    assert_contains(problems_in(errors), "l.txt:1:3: warning: a level has one avatar");
}

Test(grid, other_files_are_recognised) {
    cr_expect_null(reread("\n\n"));
    assert_contains(problems_in(errors), "the level is empty");
    cr_expect_null(reread(game_file));
    assert_contains(problems_in(errors), "this is a game, not a level");
    cr_expect_null(reread("1 0 0 0\nACTION_UP\n"));
    assert_contains(problems_in(errors), "this is an action file, not a level");
}
