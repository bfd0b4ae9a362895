/* The public headers, used as a program outside the project would use them. */
#include "vgdlab/vgdlab.h"

#include "tests/support/stage.h"

#define ZELDA SOURCE_DIR "/games/zelda/zelda"

static const vg_game *small_game(void) {
    const char *text =
        game_text("coin > Immovable;bat > RandomNPC;avatar > HorizontalAvatar healthPoints=4",
                  "coin avatar > killSprite scoreChange=3", "SpriteCounter stype=coin win=True", "cb");
    return keep(vg_game_load(scratch_file("coins.txt", text), NULL, NULL), release_game);
}

static const vg_level *level_of(const vg_game *game, const char *text) {
    return keep(vg_level_parse(game, "level", text, NULL), release_level);
}

static vg_state *state_of(const vg_level *level, int64_t seed) {
    return keep(vg_state_new(level, seed), release_state);
}

static void keep_last(void *last, const vg_sprite_view *sprite) {
    *(vg_sprite_view *)last = *sprite;
}

static vg_sprite_view last_sprite(const vg_state *state, const char *name) {
    vg_sprite_view last = {.type = -1};
    vg_state_sprites(state, name ? vg_game_find_type(vg_level_game(vg_state_level(state)), name) : -1,
                     keep_last, &last);
    return last;
}

Test(api, names_and_numbers_go_both_ways) {
    const vg_game *game = keep(vg_game_load(ZELDA ".txt", NULL, NULL), release_game);
    for (int type = 0; type < vg_game_type_count(game); type++)
        cr_expect_eq(vg_game_find_type(game, vg_game_type_name(game, type)), type);
    cr_assert_gt(vg_game_mechanic_count(game), 0);
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(game); mechanic++)
        cr_expect_eq(vg_game_find_mechanic(game, vg_game_mechanic_name(game, mechanic)), mechanic);
    cr_expect(vg_game_find_type(game, "dragon") == -1 && vg_game_find_mechanic(game, "fly") == -1);
    cr_expect(!vg_game_type_name(game, -1) && !vg_game_mechanic_name(game, vg_game_mechanic_count(game)));
}

Test(api, the_block_size_fits_the_longer_side_into_800_pixels) {
    const char *path = scratch_file("g.txt", "BasicGame\n  SpriteSet\n");
    const vg_game *game = keep(vg_game_load(path, NULL, NULL), release_game);
    const vg_level *level =
        keep(vg_level_load(game, scratch_file("l.txt", "wwwwwwwwwwwww\nA\n"), NULL), release_level);
    cr_expect(vg_level_width(level) == 13 && vg_level_height(level) == 2 && vg_level_game(level) == game);
    cr_expect_eq(vg_level_block_size(level), 61);
}

Test(api, a_game_is_played_to_its_end_and_no_further) {
    vg_state *state = state_of(level_of(small_game(), "A.c"), 1);
    vg_action actions[VG_ACTION_COUNT];
    cr_assert_eq(vg_state_actions(state, actions), 3);
    cr_expect(actions[0] == VG_NIL && actions[1] == VG_LEFT && actions[2] == VG_RIGHT);
    vg_state_step(state, (vg_action)99);
    for (int tick = 0; tick < 5; tick++)
        vg_state_step(state, VG_RIGHT);
    cr_expect(vg_state_result(state) == VG_WIN && vg_state_score(state) == 3 && vg_state_ticks(state) == 3);
    cr_expect(vg_state_check(state, NULL));
}

Test(api, sprites_are_seen_in_drawing_order_and_keep_their_ids) {
    vg_state *state = state_of(level_of(small_game(), "Acc"), 1);
    vg_sprite_view top = last_sprite(state, NULL), coin = last_sprite(state, "coin");
    cr_expect(top.is_player && top.health == 4 && top.width == 10 && top.height == 10);
    vg_state_step(state, VG_RIGHT);
    cr_expect(last_sprite(state, "coin").id == coin.id && last_sprite(state, NULL).id == top.id);
    cr_expect(vg_state_count(state, coin.type) == 1 && vg_state_count(state, 999) == 0);
}

static int bat_after_a_while(vg_state *state) {
    for (int tick = 0; tick < 50; tick++)
        vg_state_step(state, VG_NIL);
    vg_sprite_view bat = last_sprite(state, "bat");
    return bat.x * 1000 + bat.y;
}

Test(api, a_copy_sees_the_same_draws_until_it_is_reseeded) {
    const vg_level *level = level_of(small_game(), "Abc");
    vg_state *start = state_of(level, 7), *state = state_of(level, 7);
    int expected = bat_after_a_while(state);
    cr_assert(vg_state_copy(state, start));
    cr_expect_eq(bat_after_a_while(state), expected);
    cr_assert(vg_state_copy(state, start));
    vg_state_reseed(state, 8);
    cr_expect_neq(bat_after_a_while(state), expected);
    cr_assert(vg_state_reset(state, level, 7));
    cr_expect_eq(bat_after_a_while(state), expected);
}

Test(api, a_state_moves_between_levels_and_games) {
    const vg_game *zelda = keep(vg_game_load(ZELDA ".txt", NULL, NULL), release_game);
    const vg_level *large = keep(vg_level_load(zelda, ZELDA "_lvl4.txt", NULL), release_level);
    const vg_level *small = level_of(small_game(), "Ac");
    vg_state *state = state_of(small, 1);
    cr_assert(vg_state_copy(state, state_of(large, 1)));
    cr_expect_eq(vg_state_level(state), large);
    vg_state_step(state, VG_USE);
    cr_assert(vg_state_reset(state, small, 1));
    vg_state_step(state, VG_RIGHT);
    cr_expect_eq(vg_state_result(state), VG_WIN);
}

Test(api, failure_is_returned_with_or_without_a_list) {
    vg_errors *errors = new_errors();
    cr_expect_null(vg_game_load(scratch_path("absent.txt"), NULL, NULL));
    cr_expect_null(vg_game_load(scratch_path("absent.txt"), NULL, errors));
    cr_assert_eq(vg_errors_count(errors), 1);
    cr_expect_eq(vg_errors_severity(errors, 0), VG_BAD_INPUT);
    assert_contains(vg_errors_text(errors, 0), "absent.txt: error: cannot open it");
    vg_errors_clear(errors);
    cr_expect_eq(vg_errors_count(errors), 0);
    vg_state_free(NULL);
    vg_level_free(NULL);
    vg_game_free(NULL);
}
