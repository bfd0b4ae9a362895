#include "generators/game/teaching.h"
#include "render/art/art.h"
#include "render/art/colors.h"
#include "tests/support/stage.h"

static const char GAME[] = "BasicGame\n SpriteSet\n  exit > Immovable\n  key > Resource\n   redkey >\n"
                           "   bluekey >\n  box > Passive\n  avatar > MovingAvatar\n"
                           " LevelMapping\n  e > exit\n  r > redkey\n  b > bluekey\n  x > box\n"
                           " InteractionSet\n  avatar wall > stepBack\n  key avatar > collectResource\n"
                           "  box avatar > bounceForward\n  exit avatar > killSprite\n"
                           " TerminationSet\n  SpriteCounter stype=exit win=True\n";

static const vg_game *game_with(const char *teaching) {
    if (teaching)
        scratch_file("g.teaching.json", teaching);
    return keep(vg_game_load(scratch_file("g.txt", GAME), NULL, new_errors()), release_game);
}

static const char *mistakes_in(const char *text) {
    VG_SCOPED(vg_teaching) teaching = {0};
    vg_errors *errors = new_errors();
    cr_expect_not(vg_teaching_load(&teaching, game_with(text), errors), "%s", text);
    return problems_in(errors);
}

Test(teaching, a_game_without_the_file_has_an_empty_one) {
    VG_SCOPED(vg_teaching) teaching = {0};
    scratch_file("other.teaching.json", "not JSON");
    cr_assert(vg_teaching_load(&teaching, game_with(NULL), NULL));
    cr_expect(!teaching.path && !teaching.copy && teaching.course_hash == 0);
}

Test(teaching, the_course_is_read_and_its_copy_needs_no_other_file) {
    scratch_file("mine.txt", "wwwww\r\nwAxew\r\nwwwww\r\n");
    const vg_game *game = game_with(
        "{\"order\": [\"avatar-pushes-box\", \"avatar-collects-key\"], \"skip\": \"avatar-takes-exit\","
        " \"merge\": [[\"avatar-pushes-box\", \"avatar-takes-exit\"]], \"lessons\": [{\"level\": "
        "\"mine.txt\","
        " \"place\": 2, \"role\": \"practice\", \"teaches\": [\"avatar-pushes-box\"], \"text\": "
        "\"a\\nb\"}]}");
    VG_SCOPED(vg_teaching) teaching = {0};
    VG_SCOPED(vg_teaching) again = {0};
    cr_assert(vg_teaching_load(&teaching, game, NULL));
    cr_expect(teaching.order_count == 2 &&
              teaching.order[0] == vg_game_find_mechanic(game, "avatar-pushes-box"));
    cr_expect(teaching.merge_count == 1 && vg_set_count(teaching.merges[0]) == 2 &&
              vg_set_count(teaching.skip) == 1);
    cr_assert_eq(teaching.lesson_count, 1);
    const vg_own_lesson *lesson = &teaching.lessons[0];
    cr_expect(lesson->place == 2 && lesson->role == VG_ROLE_PRACTICE && lesson->grid.width == 5);
    cr_expect_str_eq(lesson->text, "a b");
    cr_assert_eq(remove(scratch_path("mine.txt")), 0);
    cr_assert(vg_teaching_load(&again, game_with(teaching.copy), NULL));
    cr_expect(again.course_hash == teaching.course_hash && again.course_hash != 0);
}

Test(teaching, mistakes_name_their_line_and_what_was_meant) {
    static const char *const cases[][2] = {
        {"{\n\"sprite\": {}}",
         "g.teaching.json:2: error: a teaching file has no key 'sprite'; did you mean 'sprites'?"},
        {"{\"sprites\": {\n\n\"redky\": \"x\"}}",
         ":3: error: the game has no sprite 'redky'; did you mean 'redkey'?"},
        {"{\"sprites\": {\"box\": {\"color\": \"gren\"}}}", "did you mean 'green'?"},
        {"{\"sprites\": {\"box\": \"a\", \"box\": \"b\"}}", "'box' is given twice"},
        {"{\"skip\": [\"avatar-pushes-bx\"]}", "did you mean 'avatar-pushes-box'?"},
        {"{\"merge\": [\"avatar-pushes-box\"]}", "lists of two or more"},
        {"{\"version\": 2}", "\"version\": 1"},
        {"{\"lessons\": [{\"level\": \"lost.txt\"}]}", "there is no level file"},
        {"{\"lessons\": [{\"level\": [\"wew\"]}]}", "cannot be played"},
        {"{\"lessons\": [{\"level\": [\"Ae\"], \"place\": 0}]}", "a whole number from 1"},
        {"[]", "must be an object"}};
    for (int i = 0; i < VG_LENGTH(cases); i++)
        assert_contains(mistakes_in(cases[i][0]), cases[i][1]);
}

Test(teaching, names_and_colours_reach_the_art) {
    const vg_game *game =
        game_with("{\"sprites\": {\"key\": \"pass\", \"bluekey\": \"green card\","
                  " \"box\": {\"colour\": \"#102030\"}}, \"mechanics\": {\"gone\": \"Gone\","
                  " \"avatar-pushes-box\": {\"name\": \"Shove\", \"color\": \"Red\"}}}");
    VG_SCOPED(vg_art) art = {0};
    cr_assert(vg_art_choose(&art, game, NULL));
    const vg_label *push = &art.mechanic_labels[vg_game_find_mechanic(game, "avatar-pushes-box")];
    cr_expect_str_eq(art.labels[vg_game_find_type(game, "redkey")].name, "pass");
    cr_expect_str_eq(art.labels[vg_game_find_type(game, "exit")].name, "exit");
    cr_expect_eq(art.looks[vg_game_find_type(game, "box")].color, 0x102030);
    cr_expect_eq(art.looks[vg_game_find_type(game, "bluekey")].color, vg_color_named("green"));
    cr_expect(strcmp(push->name, "Shove") == 0 && push->color == vg_color_named("red"));
}

Test(teaching, mechanics_writes_a_first_file_that_loads_and_never_replaces_one) {
    const vg_game *game = game_with(NULL);
    cr_assert_eq(run_vgdlab("mechanics g.txt --teaching").status, 0);
    assert_contains(read_file(scratch_path("g.teaching.json")), "\"redkey\": {\"name\": \"red key\"");
    VG_SCOPED(vg_teaching) teaching = {0};
    cr_expect(vg_teaching_load(&teaching, game, NULL) && teaching.path && teaching.course_hash == 0);
    scratch_file("g.teaching.json", "{}");
    cr_expect_neq(run_vgdlab("mechanics g.txt --teaching").status, 0);
    cr_expect_str_eq(read_file(scratch_path("g.teaching.json")), "{}");
}

Test(teaching, a_run_keeps_a_copy_and_its_report_shows_names_as_text) {
    game_with("{\"sprites\": {\"exit\": \"</script>way out\"}}");
    scratch_file("level.txt", "wwww\nwAew\nwwww\n");
    cr_assert_eq(run_vgdlab("analyze g.txt level.txt --out run").status, 0);
    cr_assert_eq(remove(scratch_path("g.teaching.json")), 0);
    cr_assert_eq(run_vgdlab("render run --out again.html").status, 0);
    const char *page = read_file(scratch_path("again.html"));
    assert_contains(page, "way out");
    cr_expect_null(strstr(page, "</script>way"));
}
