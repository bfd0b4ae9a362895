#include "tests/support/pages.h"

static void write_game(void) {
    scratch_file("g.txt", "BasicGame\n  SpriteSet\n    avatar > MovingAvatar\n    key > Resource\n"
                          "    door > Immovable\n    pit > Immovable\n"
                          "  LevelMapping\n    k > key\n    d > door\n    p > pit\n"
                          "  InteractionSet\n    key avatar > collectResource\n"
                          "    door avatar > killIfOtherHasMore resource=key limit=1\n"
                          "    avatar pit > killSprite\n    avatar wall > stepBack\n"
                          "  TerminationSet\n    SpriteCounter stype=door win=True\n"
                          "    SpriteCounter stype=avatar win=False\n");
    scratch_file("m.json",
                 "[{\"name\":\"take\",\"any\":[{\"effect\":\"collectResource\",\"a\":\"key\",\"b\":\"*\"}]},"
                 "{\"name\":\"open\",\"any\":[{\"effect\":\"killIfOtherHasMore\",\"a\":\"*\",\"b\":\"*\"}]},"
                 "{\"name\":\"fall\",\"any\":[{\"effect\":\"killSprite\",\"a\":\"*\",\"b\":\"pit\"}]},"
                 "{\"name\":\"<b>\\\"&\",\"any\":[{\"effect\":\"stepBack\",\"a\":\"*\",\"b\":\"*\"}]}]");
}

TestSuite(diagram, .init = write_game);

static program_run graph(const char *options) {
    return run_vgdlab("mechanics g.txt --mechanics m.json --graph %s", options);
}

Test(diagram, trees_hang_from_the_win_and_the_loss) {
    const char *out = graph("").out;
    assert_contains(out, "WIN  SpriteCounter stype=door\n└─ open\n   └─ take\n");
    assert_contains(out, "LOSS  SpriteCounter stype=avatar\n└─ fall\n");
    assert_contains(out, "ON NEITHER PATH\n   <b>\"&\n");
}

Test(diagram, json_gives_the_edges_and_the_steps) {
    const cJSON *data = parse_json(graph("--json").out);
    cr_assert_str_eq(json_at(data, "mechanics.0.leads_to"), "[\"open\"]");
    cr_assert_str_eq(json_at(data, "mechanics.0.steps_to_win"), "2");
    cr_assert_str_eq(json_at(data, "mechanics.0.steps_to_loss"), "");
    cr_assert_str_eq(json_at(data, "mechanics.2.steps_to_loss"), "1");
}

Test(diagram, a_picture_has_an_arrow_for_each_step_and_names_stay_text) {
    cr_assert_eq(graph("--out g.svg").status, 0);
    const char *svg = read_file(scratch_path("g.svg"));
    int arrows = 0;
    for (const char *at = svg; (at = strstr(at, "class='step'")); at++)
        arrows++;
    cr_assert_eq(arrows, 3);
    cr_assert_null(strstr(svg, "<b>"));
    assert_contains(svg, "&#60;b&#62;&#34;&#38;</text>");
}

Test(diagram, graphviz_gets_every_edge_and_quoted_names) {
    cr_assert_eq(graph("--out g.dot").status, 0);
    const char *dot = read_file(scratch_path("g.dot"));
    assert_contains(dot, "m0 -> m1 [color=forestgreen]");
    assert_contains(dot, "m2 -> loss");
    assert_contains(dot, "m3 [label=\"<b>\\\"&amp;\"]");
}

Test(diagram, bad_requests_are_explained) {
    assert_contains(graph("--out g.jpg").err, ".svg or .dot");
    scratch_file("mine.svg", "mine");
    assert_contains(graph("--out mine.svg").err, "--force");
}
