#include "render/report/report.h"
#include "tests/support/pages.h"

static const char game[] =
    "# </script><img src=x onerror=alert(1)>\n"
    "BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n    coin > Immovable\n    ghost > Immovable\n"
    "  LevelMapping\n    c > coin\n  InteractionSet\n    coin avatar > killSprite scoreChange=3\n"
    "  TerminationSet\n    SpriteCounter stype=coin win=True\n";

/* The report of a run in the scratch folder, or its problems. */
static const char *report_of(const char *command, const char *fields) {
    scratch_file("<i>g.txt", game);
    scratch_file("a.txt", "A c\n");
    scratch_file("a.actions", "1 1 3 1\nACTION_RIGHT\nACTION_RIGHT\n");
    scratch_file("summary.json",
                 text_of("{\"format\":1,\"command\":\"%s\",\"game\":\"<i>g.txt\",%s}", command, fields));
    vg_errors *errors = new_errors();
    vg_run run;
    vg_buffer html = {0};
    bool written = vg_run_open(&run, scratch_path(""), errors) && vg_report_run(&run, &html, errors);
    const char *text = written ? text_of("%s", html.data) : problems_in(errors);
    vg_buffer_free(&html);
    vg_run_close(&run);
    return text;
}

Test(report, it_holds_the_run_and_the_outcome_of_each_replay) {
    const cJSON *data =
        page_data(report_of("illuminate", "\"cells\":7,\"levels\":[{\"level\":\"a.txt\",\"actions\":\"a."
                                          "actions\",\"fitness\":0.5},{\"level\":\"a.txt\"}]"));
    cr_assert_str_eq(json_at(data, "run.cells"), "7");
    cr_assert_str_eq(json_at(data, "levels.0.fitness"), "0.5");
    cr_assert_str_eq(json_at(data, "levels.0.result"), "\"win\"");
    cr_assert_str_eq(json_at(data, "levels.0.score"), "3");
    cr_assert_str_eq(json_at(data, "levels.1.result"), "");
    cr_assert_str_neq(json_at(data, "levels.1.film"), "");
    /* The coin is drawn; the ghost, which never appears, is not. */
    cr_assert_str_neq(json_at(data, "game.types.2.drawing"), "");
    cr_assert_str_eq(json_at(data, "game.types.3"), "{\"name\":\"ghost\",\"label\":\"ghost\"}");
}

Test(report, a_course_has_its_own_page_and_films_each_mistake) {
    scratch_file("wrong.actions", "1 0 0 0\nACTION_NIL\n");
    const char *html = report_of(
        "tutorial",
        "\"missing\":[{\"mechanic\":\"m\",\"reason\":\"why\"}],\"levels\":[{"
        "\"level\":\"a.txt\",\"actions\":\"a.actions\",\"mistake\":\"wrong.actions\",\"sentence\":\"Go.\"}]");
    assert_contains(html, "Mechanics with no lesson");
    const cJSON *data = page_data(html);
    cr_assert_str_eq(json_at(data, "levels.0.sentence"), "\"Go.\"");
    cr_assert_str_eq(json_at(data, "levels.0.ticks"), "2");
    cr_assert_str_eq(json_at(data, "levels.0.mistaken.ticks"), "1");
    cr_assert_str_eq(json_at(data, "run.missing.0.reason"), "\"why\"");
    assert_contains(json_at(data, "graph"), "Paths to winning");
}

Test(report, users_text_is_never_markup) {
    const char *html = report_of("illuminate", "\"explanation\":\"<!--<img>{{data}}\",\"levels\":[]");
    cr_assert_null(strstr(html, "<img"));
    cr_assert_null(strstr(html, "<i>"));
    cr_assert_null(strstr(html, "innerHTML"));
    cr_assert_str_eq(json_at(page_data(html), "run.explanation"), "\"<!--<img>{{data}}\"");
}

Test(report, it_works_offline) {
    const char *html = report_of("illuminate", "\"levels\":[]");
    assert_contains(html, "default-src 'none'");
    cr_assert_null(strstr(html, "https://"));
}

Test(report, a_missing_level_is_named) {
    assert_contains(report_of("illuminate", "\"levels\":[{\"level\":\"lost.txt\"}]"), "lost.txt");
}
