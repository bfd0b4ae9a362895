/* Mechanics worked out from the rules, and read from a file. */
#include "tests/support/stage.h"

static vg_errors *errors;

static const vg_game *load(const char *mechanics) {
    const char *text = game_text(
        "sword > Flicker;foe > Immovable;  gnat >;  rat >;ghost > Immovable;avatar > ShootAvatar stype=sword",
        "foe sword > killSprite;avatar wall > stepBack;avatar ghost > killSprite;"
        "avatar foe > killIfHasMore resource=sword limit=1",
        "Timeout limit=99", "gr");
    vg_game *game = vg_game_load(scratch_file("g.txt", text),
                                 mechanics ? scratch_file("m.json", mechanics) : NULL, errors = new_errors());
    return game ? keep(game, release_game) : NULL;
}

/* The names of what some actions trigger, with a space before each. */
static const char *triggered(const vg_game *game, const char *level, vg_tracking tracking, vg_action action) {
    vg_state *state =
        keep(vg_state_new(keep(vg_level_parse(game, "l.txt", level, NULL), release_level), 1), release_state);
    vg_state_track(state, tracking);
    vg_state_step(state, action);
    const char *names = "";
    vg_set mechanics = vg_state_mechanics(state);
    VG_EACH_MEMBER(mechanic, &mechanics)
        names = text_of("%s %s", names, vg_game_mechanic_name(game, mechanic));
    return names;
}

Test(mechanics, they_are_worked_out_from_the_rules_that_can_run) {
    const vg_game *game = load(NULL);
    cr_expect_geq(vg_game_find_mechanic(game, "foe-killed-by-sword"), 0);
    cr_expect_eq(vg_game_find_mechanic(game, "avatar-killed-by-ghost"), -1);
    cr_expect_str_eq(triggered(game, "Aw", VG_TRACK_APPLIED, VG_RIGHT), " avatar-blocked-by-wall");
}

Test(mechanics, an_event_counts_for_each_pattern_that_covers_it) {
    const vg_game *game =
        load("[{\"name\":\"swing\",\"any\":[{\"action\":\"USE\",\"a\":\"avatar\"}]},"
             " {\"name\":\"foe\",\"any\":[{\"effect\":\"killSprite\",\"a\":\"foe\",\"b\":\"*\"}]},"
             " {\"name\":\"rat\",\"any\":[{\"effect\":\"killSprite\",\"a\":\"rat\",\"b\":\"sword\"}]}]");
    cr_expect_str_eq(triggered(game, "Ar", VG_TRACK_APPLIED, VG_USE), " swing foe rat");
    cr_expect_str_eq(triggered(game, "Ag", VG_TRACK_APPLIED, VG_USE), " swing foe");
    cr_expect_str_empty(triggered(game, "Ag", VG_TRACK_NOTHING, VG_USE));
}

Test(mechanics, a_rule_that_changed_nothing_counts_only_on_request) {
    const vg_game *game =
        load("[{\"name\":\"try\",\"any\":[{\"effect\":\"killIfHasMore\",\"a\":\"*\",\"b\":\"*\"}]}]");
    cr_expect_str_empty(triggered(game, "Ar", VG_TRACK_APPLIED, VG_RIGHT));
    cr_expect_str_eq(triggered(game, "Ar", VG_TRACK_EVERY_EVENT, VG_RIGHT), " try");
}

Test(mechanics, mistakes_in_a_file_have_their_lines) {
    cr_assert_null(load("[{\"name\": \"a\", \"any\": [\n"
                        "   {\"effect\": \"killsprite\",\n"
                        "    \"a\": \"rats\", \"b\": \"*\"}]},\n"
                        " {\"name\": \"a\", \"any\": [{\"action\": \"UP\", \"a\": \"*\"}]},\n"
                        " {\"name\": \"b\"}]"));
    assert_contains(problems_in(errors),
                    "m.json:2: error: unknown effect 'killsprite'; did you mean 'killSprite'?");
    assert_contains(problems_in(errors), "has no sprite 'rats'; did you mean 'rat'?");
    assert_contains(problems_in(errors), "m.json:4: error: 'a' is named twice");
    assert_contains(problems_in(errors),
                    "m.json:4: error: the only action that can be a mechanic is \"USE\"");
    assert_contains(problems_in(errors), "m.json:5: error: a mechanic is {");
    cr_assert_null(load("{}"));
    assert_contains(problems_in(errors), "a mechanics file is a list");
}

Test(mechanics, one_that_no_rule_can_trigger_is_a_warning) {
    cr_assert_not_null(load("[{\"name\":\"fly\",\"any\":[{\"effect\":\"spawn\",\"a\":\"*\",\"b\":\"*\"}]}]"));
    assert_contains(problems_in(errors), "can trigger 'fly'");
}
