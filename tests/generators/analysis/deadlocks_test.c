/* No state that brute force can win from may be called deadlocked. For a longer search, set VG_GAMES. */
#include "base/random.h"
#include "generators/analysis/deadlocks.h"
#include "tests/generators/analysis/brute_force.h"
#include "tests/generators/analysis/subjects.h"
#include "tests/support/stage.h"

#include <stdlib.h>

enum {
    GAMES = 300,
    MOST_NODES = 3000
};

#define PUSH "        crate avatar > bounceForward\n"
#define STOP "        avatar wall > stepBack\n        crate wall crate > undoAll\n"
#define PLACE                                                                                                \
    "        loose mark > transformTo stype=placed\n        placed floor > transformTo stype=loose\n"
#define WIN "        SpriteCounter stype=loose win=True\n"

static char *puzzle_text(const char *avatar, const char *crate, const char *rules, const char *endings) {
    return vg_format("BasicGame\n"
                     "    SpriteSet\n"
                     "        floor > Immovable\n"
                     "        mark > Immovable\n"
                     "        gate > Portal stype=mark\n"
                     "        avatar > %s\n"
                     "        crate > %s\n"
                     "            loose >\n"
                     "            placed >\n"
                     "    LevelMapping\n"
                     "        - > floor\n"
                     "        . > mark\n"
                     "        g > floor gate\n"
                     "        $ > floor loose\n"
                     "        * > mark placed\n"
                     "        A > floor avatar\n"
                     "    InteractionSet\n%s"
                     "    TerminationSet\n%s",
                     avatar, crate, rules, endings);
}

static bool is_accepted(const char *avatar, const char *crate, const char *rules, const char *endings) {
    char *text = puzzle_text(avatar, crate, rules, endings);
    vg_game *game = vg_game_parse("g.txt", text, NULL);
    cr_assert_not_null(game, "%s", text);
    vg_level *level = vg_level_parse(game, "l.txt", "wwwwwww\nwA$.g*w\nwwwwwww\n", NULL);
    vg_pushing pushing;
    bool accepted = vg_level_pushing(level, &pushing);
    vg_level_free(level);
    vg_game_free(game);
    free(text);
    return accepted;
}

Test(deadlocks, a_game_in_which_a_crate_could_get_out_is_refused) {
    cr_expect(is_accepted("MovingAvatar", "Passive", PUSH STOP PLACE, WIN));
    cr_expect(is_accepted("OrientedAvatar", "Passive", PUSH STOP "        crate mark > killSprite\n", WIN));
    const char *const rules[] = {
        PUSH PLACE STOP,
        PUSH "        crate crate > bounceForward\n" STOP PLACE,
        PUSH STOP PLACE "        crate gate > teleportToExit\n",
        PUSH STOP PLACE "        avatar EOS > wrapAround\n",
        PUSH STOP PLACE "        gate avatar > spawn stype=mark\n",
        PUSH STOP PLACE "        avatar gate > killAll stype=loose\n",
        PUSH STOP PLACE "        avatar gate > halfSpeed\n",
        PUSH STOP PLACE "        loose TIME > killSprite timer=9\n",
    };
    for (int i = 0; i < VG_LENGTH(rules); i++)
        cr_expect_not(is_accepted("MovingAvatar", "Passive", rules[i], WIN), "%s", rules[i]);
    cr_expect_not(is_accepted("MovingAvatar speed=2", "Passive", PUSH STOP PLACE, WIN));
    cr_expect_not(is_accepted("MovingAvatar orientation=LEFT", "Passive", PUSH STOP PLACE, WIN));
    cr_expect_not(is_accepted("MovingAvatar", "Missile", PUSH STOP PLACE, WIN));
    cr_expect_not(
        is_accepted("MovingAvatar", "Passive", PUSH STOP PLACE, WIN "        Timeout limit=9 win=True\n"));
}

#define PICK(random, list) (list)[vg_random_below((random), VG_LENGTH(list))]

/* The usual rules, each of which may be left out, and with others put in between. */
static char *random_game(vg_random *random) {
    static const char *const avatars[] = {"MovingAvatar", "MovingAvatar", "OrientedAvatar",
                                          "MovingAvatar cooldown=2"};
    static const char *const crates[] = {"Passive", "Passive", "Immovable", "Passive cooldown=3"};
    static const char *const usual[] = {"avatar wall > stepBack",
                                        "crate avatar > bounceForward",
                                        "crate wall > undoAll",
                                        "crate crate > undoAll",
                                        "loose mark > transformTo stype=placed",
                                        "placed floor > transformTo stype=loose"};
    static const char *const others[] = {
        "crate wall > stepBack",        "crate crate > stepBack",
        "avatar crate > stepBack",      "avatar gate > stepBack",
        "crate gate > undoAll",         "loose gate > stepBack",
        "crate gate > killSprite",      "placed gate > killSprite",
        "mark loose > killBoth",        "wall avatar > killSprite",
        "wall crate > killSprite",      "avatar gate > killSprite",
        "gate avatar > killSprite",     "avatar mark > undoAll",
        "loose avatar > bounceForward", "crate EOS > undoAll",
        "crate crate > killBoth",       "loose gate > transformTo stype=placed killSecond=True"};
    char *rules = text_of("%s", "        avatar EOS > stepBack\n");
    for (int i = 0; i < VG_LENGTH(usual); i++) {
        if (vg_random_below(random, 12) > 0)
            rules = text_of("%s        %s\n", rules, usual[i]);
        if (vg_random_below(random, 4) == 0)
            rules = text_of("%s        %s\n", rules, PICK(random, others));
    }
    const char *avatar = PICK(random, avatars);
    return puzzle_text(avatar, PICK(random, crates), rules, WIN);
}

static const char *random_room(vg_random *random) {
    static const int cells[] = {8, 9, 10, 11, 15, 16, 17, 18, 22, 23, 24, 25, 29, 30, 31, 32};
    char *rows = text_of("%s", "wwwwww\nw----w\nw----w\nw----w\nw----w\nwwwwww\n");
    rows[3] = vg_random_below(random, 4) ? 'w' : '-';
    for (const char *tile = vg_random_below(random, 2) ? "wg..$$A" : "g..*$A"; *tile; tile++)
        rows[PICK(random, cells)] = *tile;
    return rows;
}

static long live_states, deadlocked_states;

static void go_to(vg_state *state, const plays *all, int index) {
    if (index == 0) {
        vg_state_reset(state, vg_state_level(state), 0);
        return;
    }
    go_to(state, all, all->nodes[index].parent);
    vg_state_step(state, all->nodes[index].action);
}

static void compare(const vg_level *level, vg_deadlocks *deadlocks, const char *text) {
    plays all = explore(level, SAME_HASH, MOST_NODES);
    vg_state *state = vg_state_new(level, 0);
    for (int i = 0; all.is_whole && i < all.count; i++) {
        go_to(state, &all, i);
        bool is_deadlocked = vg_is_deadlocked(deadlocks, state);
        if (is_deadlocked && all.nodes[i].can_win)
            cr_assert_fail("state %d can win:\n%s\n%s", i, text, text_of_level(level));
        live_states += all.nodes[i].can_win;
        deadlocked_states += is_deadlocked;
    }
    vg_state_graph graph = {0};
    vg_state_graph_options options = {.budget = INT32_MAX, .memory = 1 << 28, .deadlocks = deadlocks};
    vg_win win;
    if (all.is_whole) {
        cr_assert(vg_state_graph_build(&graph, level, &options, &(vg_effort){0}, NULL));
        cr_assert_eq(vg_state_graph_win(&graph, (vg_set){0}, &win),
                     all.shortest ? VG_WIN_FOUND : VG_NONE_PROVED);
        cr_assert(!all.shortest || win.replay.ticks == all.shortest);
    }
    vg_state_graph_free(&graph);
    vg_state_free(state);
    free_plays(&all);
}

Test(deadlocks, no_state_that_can_win_is_deadlocked) {
    const char *asked = getenv("VG_GAMES");
    long games = asked ? strtol(asked, NULL, 10) : GAMES;
    for (long i = 0; i < games; i++) {
        vg_random random = vg_random_stream(1, (uint64_t)i);
        char *text = random_game(&random);
        vg_game *game = vg_game_parse("g.txt", text, NULL);
        cr_assert_not_null(game, "%s", text);
        vg_level *level = vg_level_parse(game, "l.txt", random_room(&random), NULL);
        vg_deadlocks deadlocks;
        cr_assert(vg_deadlocks_find(&deadlocks, level));
        if (deadlocks.cells)
            compare(level, &deadlocks, text);
        vg_deadlocks_free(&deadlocks);
        vg_level_free(level);
        vg_game_free(game);
        free(text);
    }
    cr_log_info("%ld states can win, and %ld are deadlocked", live_states, deadlocked_states);
    cr_expect_gt(live_states, games);
    cr_expect_gt(deadlocked_states, games);
}

/* With a budget that the whole graph fits, and with one that it does not. */
Test(deadlocks, leaving_them_out_gives_the_same_answers_for_less_work) {
    subject *of = load_subject(OWN_GAMES "/depot.txt");
    vg_level *level = vg_level_parse(of->game, "l.txt",
                                     "wwwwwww\nwA----w\nw-$$.-w\nw-.$$-w\nw--..-w\nw-----w\nwwwwwww\n", NULL);
    vg_analysis whole, pruned;
    of->options.finds_idle = false;
    cr_assert(vg_analyze(&of->analyzer, level, &of->options, &whole, NULL));
    of->options.budget = whole.states;
    cr_assert(vg_analyze(&of->analyzer, level, &of->options, &pruned, NULL));
    cr_expect(whole.is_exhausted && whole.shortest > 0);
    cr_expect_not(pruned.is_exhausted);
    cr_expect_eq(pruned.shortest, whole.shortest);
    cr_expect_eq(pruned.challenge_method, VG_BY_DECISIONS);
    cr_expect_float_eq(pruned.challenge, whole.challenge, 1e-9);
    vg_analysis_free(&whole);
    vg_analysis_free(&pruned);
    vg_level_free(level);
}
