#include "tests/agents/yard.h"
#include "vgdl/graph.h"

static void free_graph(void *graph) {
    vg_graph_free(graph);
    free(graph);
}

static const vg_graph *graph_of(const vg_game *game, const vg_set *placed) {
    vg_graph *graph = keep(calloc(1, sizeof *graph), free_graph);
    cr_assert(vg_graph_build(graph, vg_game_rules(game), vg_game_mechanics(game), placed));
    return graph;
}

static const char *names_in(const vg_graph *graph, vg_set types) {
    const char *names = "";
    VG_EACH_MEMBER(type, &types)
        names = text_of("%s%s%s", names, *names ? " " : "", graph->rules->types[type].name);
    return names;
}

#define assert_role(graph, role, names) assert_names(names_in((graph), (graph)->role), (names))

static void assert_names(const char *found, const char *expected) {
    cr_expect_str_eq(found, expected, "found '%s' for '%s'", found, expected);
}

Test(graph, reads_the_part_that_each_type_plays) {
    const vg_graph *graph = graph_of(game_of(yard_rules), NULL);
    assert_role(graph, avatars, "avatar");
    assert_role(graph, solid, "wall door hole");
    assert_role(graph, harmful, "spikes monster");
    assert_role(graph, pushable, "box");
    assert_role(graph, collectable, "goal coin key");
    assert_role(graph, movers, "avatar monster");
    assert_role(graph, goals, "goal");
}

Test(graph, tells_shots_from_what_appears_by_itself) {
    const vg_graph *graph = graph_of(vg_level_game(bundled_level("plants", 0)), NULL);
    assert_role(graph, shots, "shovel");
    assert_role(graph, spawned, "zombie pea axe eatenBrains");
}

Test(graph, holds_only_the_types_that_a_level_can_have) {
    const vg_game *game = game_of(yard_rules);
    vg_set placed = {0};
    vg_set_add(&placed, VG_AVATAR);
    vg_set_add(&placed, vg_game_find_type(game, "spikes"));
    const vg_graph *graph = graph_of(game, &placed);
    assert_role(graph, harmful, "spikes");
    assert_role(graph, pushable, "");
}

static int steps(const vg_game *game, const char *mechanic, bool to_win) {
    static vg_chains chains;
    vg_graph_chains(graph_of(game, NULL), &chains);
    int index = vg_game_find_mechanic(game, mechanic);
    cr_assert_geq(index, 0, "%s", mechanic);
    return to_win ? chains.steps_to_win[index] : chains.steps_to_loss[index];
}

Test(graph, chains_mechanics_to_the_end_of_the_game) {
    const vg_game *zelda = vg_level_game(bundled_level("zelda", 0));
    cr_assert_eq(steps(zelda, "touchgoal", true), 1);
    cr_assert_eq(steps(zelda, "getkey", true), 2);
    cr_assert_eq(steps(zelda, "stepback", true), 0);
    cr_assert_eq(steps(zelda, "kill-nokey", false), 1);
    cr_assert_eq(steps(zelda, "kill-nokey", true), 0);
}

Test(graph, defence_leads_to_a_win_by_lasting) {
    const vg_game *plants = vg_level_game(bundled_level("plants", 0));
    cr_assert_eq(steps(plants, "pea-hit", true), 1);
    cr_assert_eq(steps(plants, "make-plant", true), 2);
    cr_assert_eq(steps(plants, "zombie-goal", true), 0);
    cr_assert_eq(steps(plants, "zombie-goal", false), 1);
}

Test(graph, a_link_does_not_take_its_siblings_mechanics) {
    const vg_graph *graph = graph_of(game_of("BasicGame\n SpriteSet\n  moving >\n   avatar > MovingAvatar\n"
                                             "   crab > RandomNPC\n   moth > RandomNPC\n"
                                             " LevelMapping\n  c > crab\n  m > moth\n"
                                             " InteractionSet\n  avatar crab > killSprite\n"
                                             "  crab moth > killSprite\n"
                                             " TerminationSet\n  SpriteCounter stype=crab win=True\n"),
                                     NULL);
    cr_assert_eq(graph->link_count, 2);
    cr_assert_not(vg_sets_meet(graph->links[0].mechanics, graph->links[1].mechanics));
}
