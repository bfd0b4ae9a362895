/* What the author of a game file is told. */
#include "tests/support/stage.h"

/* The first sprite is on line 3. With one sprite the first rule is on line 5, and with no rule the first
 * termination is on line 6. */
#define ENDS "Timeout limit=9"

static const char *problems_of(const char *text, bool accepted) {
    vg_errors *errors = new_errors();
    vg_game *game = vg_game_parse("g.txt", text, errors);
    cr_expect_eq(game != NULL, accepted, "%s\n%s", text, problems_in(errors));
    vg_game_free(game);
    return problems_in(errors);
}

static const char *refusal(const char *sprites, const char *rules, const char *terminations) {
    return problems_of(game_text(sprites, rules, terminations, ""), false);
}

static const char *warning(const char *sprites, const char *rules, const char *terminations) {
    return problems_of(game_text(sprites, rules, terminations, ""), true);
}

Test(diagnostics, a_problem_has_its_line_a_caret_and_a_likely_mend) {
    cr_expect_str_eq(refusal("box > Passive", "avatar box > stepback", ENDS),
                     "g.txt:5:18: error: unknown effect 'stepback'; did you mean 'stepBack'?\n"
                     "    5 |     avatar box > stepback\n"
                     "      |                  ^~~~~~~~\n");
}

Test(diagnostics, one_pass_finds_every_problem_in_order) {
    const char *text = refusal("box > Pasive", "avatar bx > stepBack;avatar box > kill", "Timout");
    const char *const expected[] = {"3:11: error: unknown class 'Pasive'; did you mean 'Passive'?",
                                    "5:12: error: unknown sprite 'bx'; did you mean 'box'?",
                                    "6:18: error: unknown effect 'kill'",
                                    "8:5: error: unknown termination 'Timout'; did you mean 'Timeout'?"};
    for (int i = 0; i < VG_LENGTH(expected); i++) {
        assert_contains(text, expected[i]);
        text = strstr(text, expected[i]);
    }
}

Test(diagnostics, a_misspelt_class_causes_no_further_complaints) {
    cr_expect_null(strstr(refusal("foe > Chasr stype=avatar;  bat > cons=2", "", ENDS), "warning"));
}

Test(diagnostics, a_missing_or_unknown_stype_is_an_error) {
    assert_contains(refusal("nest > SpawnPoint", "", ENDS), "3:5: error: SpawnPoint is missing its 'stype'");
    assert_contains(refusal("box > Passive", "box avatar > transformTo", ENDS),
                    "5:18: error: transformTo is missing");
    assert_contains(refusal("box > Passive", "", "SpriteCounter"), "6:5: error: SpriteCounter is missing");
    assert_contains(refusal("avatar > ShootAvatar stype=wall,wal", "", ENDS),
                    "3:37: error: unknown sprite 'wal'; did you mean 'wall'?");
}

Test(diagnostics, a_game_needs_an_avatar) {
    assert_contains(refusal("avatar > Immovable", "", ENDS), "3:5: error: the game has no avatar");
}

Test(diagnostics, a_sprite_that_can_appear_needs_a_class) {
    assert_contains(refusal("foe >;  bat > RandomNPC", "avatar wall > spawn stype=foe", ENDS),
                    "3:5: error: 'foe' is placed or spawned but has no class");
}

Test(diagnostics, path_finding_needs_obstacles) {
    assert_contains(
        problems_of("BasicGame\n SpriteSet\n  dog > PathChaser stype=avatar\n LevelMapping\n  d > dog\n",
                    false),
        "3:3: error: PathChaser needs to know what is in its way; add obs=wall");
}

Test(diagnostics, malformed_lines_are_explained) {
    assert_contains(refusal("box Passive", "", ENDS), "3:5: error: this line lacks a '>'");
    assert_contains(refusal("box>Passive", "", ENDS), "'>' needs a space on each side");
    assert_contains(refusal("box > Passive speed = 1", "", ENDS), "with no spaces around the '='");
    assert_contains(refusal("box > Passive;  box >", "", ENDS), "4:7: error: 'box' is defined inside itself");
    assert_contains(refusal("box > Passive", "box > stepBack", ENDS), "a rule names two sprites");
    assert_contains(refusal("box > Passive", "box wall >", ENDS), "an effect must follow the '>'");
    assert_contains(refusal("box > Passive", "EOS TIME > stepBack", ENDS),
                    "one side of a rule must be a sprite");
}

Test(diagnostics, timers_that_cannot_work_are_explained) {
    assert_contains(refusal("", "avatar TIME > halfSpeed repeating=True", ENDS), "would never stop");
    assert_contains(refusal("", "avatar wall > addTimer ftype=addTimer", ENDS), "cannot delay itself");
    assert_contains(warning("", "avatar wall > addTimer ftype=killSprite", ENDS),
                    "a timer runs with no sprite");
    assert_contains(warning("", "avatar EOS > killBoth", ENDS), "killBoth needs a second sprite");
}

Test(diagnostics, the_layout_is_checked) {
    assert_contains(problems_of("", false), "g.txt:1: error: the file is empty");
    assert_contains(problems_of("basicgame\n SpriteSet\n", false), "did you mean 'BasicGame'?");
    assert_contains(problems_of("BasicGame\n", false), "the game has no SpriteSet");
    assert_contains(problems_of("BasicGame\nSpriteSet\n", false), "2:1: error: SpriteSet must be indented");
    assert_contains(problems_of("BasicGame\n SpriteSet\n Interactions\n", false),
                    "3:2: error: 'Interactions' is not a section; did you mean 'InteractionSet'?");
    assert_contains(problems_of("BasicGame\n SpriteSet\n", true), "the game has no termination");
    assert_contains(warning("", "avatar wall > stepBack;  avatar EOS > stepBack", ENDS),
                    "5:7: warning: this line is ignored, as in GVGAI");
}

Test(diagnostics, a_level_in_place_of_the_game_is_recognised) {
    assert_contains(problems_of("wwww\nwA.w\nwwww\n", false), "this looks like a level, not a game");
}

Test(diagnostics, what_is_not_supported_says_so) {
    assert_contains(problems_of("GameSpace\n SpriteSet\n", false),
                    "1:1: error: a GameSpace is not supported");
    assert_contains(problems_of("BasicGame no_players=2\n SpriteSet\n", false),
                    "two-player games are not supported");
    assert_contains(refusal("", "", "Timeout use_counter=True"), "which are not supported");
}

Test(diagnostics, an_unknown_parameter_is_a_warning) {
    assert_contains(
        warning("box > Passive framerate=3", "", ENDS),
        "3:19: warning: Passive has no parameter 'framerate', so it is ignored; did you mean 'frameRate'?");
    assert_contains(warning("", "avatar wall > stepBack score=1", ENDS), "did you mean 'scoreChange'?");
    assert_contains(problems_of("BasicGame block_size=9\n SpriteSet\n", true), "did you mean 'square_size'?");
}

Test(diagnostics, a_groups_parameter_may_suit_only_a_subtype) {
    cr_expect_str_empty(warning("foe > cons=2;  rock > Immovable;  bat > RandomNPC", "", ENDS));
}

Test(diagnostics, a_value_of_the_wrong_type_is_a_warning_and_the_default_holds) {
    const char *text =
        game_text("bat > Missile cooldown=2.0 orientation=up speed=fast singleton=yes", "", ENDS, "");
    assert_contains(problems_of(text, true),
                    "3:28: warning: cooldown takes a whole number, so '2.0' is ignored");
    assert_contains(problems_of(text, true), "orientation takes UP, DOWN, LEFT or RIGHT");
    assert_contains(problems_of(text, true), "speed takes a number");
    assert_contains(problems_of(text, true), "singleton takes True or False");
    const vg_game *game = keep(vg_game_parse("g.txt", text, NULL), release_game);
    const vg_traits *bat = &vg_game_rules(game)->types[vg_game_find_type(game, "bat")].traits;
    cr_expect(bat->cooldown == 1 && bat->speed == 1 && bat->orientation.y == 0 && !bat->singleton);
}

Test(diagnostics, a_class_that_the_parent_overrides_is_a_warning) {
    assert_contains(
        warning("foe > RandomNPC;  rock > Immovable", "", ENDS),
        "4:14: warning: Immovable is ignored, because the parent's class, RandomNPC, overrides it");
}

Test(diagnostics, a_second_definition_is_a_warning) {
    assert_contains(warning("box > Passive;box > Immovable", "", ENDS),
                    "'box' replaces its definition on line 3");
}

Test(diagnostics, what_a_subtype_keeps_from_a_replaced_definition_is_checked) {
    assert_contains(refusal("foe > Chaser stype=nobody;  bat >;foe > Immovable", "", ENDS),
                    "unknown sprite 'nobody'");
}

Test(diagnostics, tabs_are_a_warning_only_where_they_change_the_nesting) {
    const char *ending = "\n\tTerminationSet\n\t\tTimeout limit=9\n";
    cr_expect_str_empty(
        problems_of(text_of("BasicGame\n\tSpriteSet\n\t\tfoe > RandomNPC\n\t\t\tbat >%s", ending), true));
    assert_contains(
        problems_of(text_of("BasicGame\n\tSpriteSet\n\t   foe > RandomNPC\n\t\t\tbat > Passive%s", ending),
                    true),
        "4:4: warning: tabs and spaces are mixed");
}

Test(diagnostics, comments_and_odd_spaces_are_no_problem) {
    cr_expect_str_empty(warning("#;box > Passive#a box;crate\t>\xC2\xA0Passive   # caf\xC3\xA9", "", ENDS));
}

Test(diagnostics, control_codes_do_not_reach_the_terminal) {
    cr_expect_null(strchr(refusal("box > \x1B[2JPassive\x7F", "", ENDS), '\x1B'));
}
