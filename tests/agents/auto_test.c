/* Each level here is out of reach of a search that does not read the rules, at the budget given. */
#include "tests/agents/yard.h"

static const char maze[] = "wwwwwwwwwwwwwwwwwwwww\n"
                           "wA      w         wgw\n"
                           "w wwwww w wwwwwww w w\n"
                           "w w   w   w     w wdw\n"
                           "w w w wwwww www w   w\n"
                           "w   w       wk  wwwww\n"
                           "wwwwwwwwwwwww      ww\n"
                           "wwwwwwwwwwwww    m ww\n"
                           "wwwwwwwwwwwwwwwwwwwww\n";

static int wins_of(const char *name, const vg_level *level, int budget, int seeds) {
    vg_agent *agent = agent_named(name);
    int wins = 0;
    for (int seed = 1; seed <= seeds; seed++) {
        vg_episode_options options = {seed, (uint64_t)seed, .budget.ticks = budget, .max_ticks = 300};
        wins += play_with(agent, level, options).replay.result == VG_WIN;
    }
    return wins;
}

Test(auto_agent, fetches_a_distant_key_from_beside_a_monster) {
    cr_assert_geq(wins_of("auto", yard(maze), 300, 5), 4);
    cr_assert_eq(wins_of("mcts", yard(maze), 300, 2), 0);
}

Test(auto_agent, fills_holes_with_boxes) {
    const vg_level *level = yard("wwwwwwwwwwwww\n"
                                 "w       wwwww\n"
                                 "w b   b wwwww\n"
                                 "w   w    oogw\n"
                                 "wA      wwwww\n"
                                 "wwwwwwwwwwwww\n");
    cr_assert_eq(wins_of("auto", level, 300, 1), 1);
    cr_assert_eq(wins_of("mcts", level, 300, 1), 0);
}

Test(auto_agent, goes_round_a_gamble) {
    cr_assert_eq(wins_of("auto", yard("wwwwwwwww\nwA  ?gwmw\nw www w w\nw     www\nwwwwwwwww\n"), 500, 10),
                 10);
}

Test(auto_agent, builds_defences_before_the_enemy_comes) {
    const vg_level *level = bundled_level("plants", 2);
    cr_assert_eq(wins_of("auto", level, 300, 3), 3);
    cr_assert_eq(wins_of("idle", level, 300, 3), 0);
}

static char *renamed(const char *text, const char *from, const char *to) {
    char *copy = text_of("%s", text);
    for (char *at = copy; (at = strstr(at, from)); at++)
        memcpy(at, to, strlen(from));
    return copy;
}

Test(auto_agent, takes_no_notice_of_names) {
    const char *rules =
        renamed(renamed(renamed(yard_rules, "goal", "lava"), "key", "gnu"), "monster", "diamond");
    vg_episode plain = PLAY("auto", yard(maze), .budget.ticks = 300),
               disguised = PLAY("auto", level_of(game_of(rules), maze), .budget.ticks = 300);
    cr_assert(is_same_play(&plain.replay, &disguised.replay));
}

Test(auto_agent, wins_the_first_levels_of_the_bundled_games) {
    const char *const games[] = {"zelda",      "solarfox", "plants", "realportals",
                                 "platformer", "snake",    "lasers"};
    for (int i = 0; i < VG_LENGTH(games); i++)
        cr_expect_eq(wins_of("auto", bundled_level(games[i], 0), 1000, 1), 1, "%s", games[i]);
}

Test(auto_agent, wins_when_only_the_script_knows_how) {
    scratch_file("game.txt", "BasicGame\n SpriteSet\n  lever > Immovable\n  avatar > MovingAvatar\n"
                             " LevelMapping\n  l > lever\n"
                             " InteractionSet\n  avatar wall > stepBack\n  lever avatar > pull\n"
                             " TerminationSet\n  Opened win=True\n");
    scratch_file("game.lua", "effect('pull', function(lever) lever:kill() end)\n"
                             "termination('Opened', function() return game.count('lever') == 0 end)\n");
    scratch_file("level.txt", "wwwwwwwwww\nwl   w  lw\nw  w A w w\nw  w   w w\nwl w l   w\nwwwwwwwwww\n");
    assert_contains(run_vgdlab("run game.txt level.txt --budget 200 --max-ticks 200").out, "Won after");
}
