/* What holds for every agent. */
#include "agents/planner.h"
#include "base/clock.h"
#include "tests/agents/yard.h"

#include <unistd.h>

static const char *const planners[] = {"mcts", "olets", "roam", "rhea", "iw", "solver", "auto"};

static const char monster_room[] = "wwwwwwwww\n"
                                   "wA  c   w\n"
                                   "w w m wdw\n"
                                   "wk  c wgw\n"
                                   "wwwwwwwww\n";

Test(agents, each_planner_wins_a_small_level) {
    const vg_level *level = yard("wwwwww\nwA xgw\nwk d w\nwwwwww\n");
    for (int i = 0; i < VG_LENGTH(planners); i++) {
        vg_episode episode = PLAY(planners[i], level, .budget.ticks = 1000, .max_ticks = 300);
        cr_expect_eq(episode.replay.result, VG_WIN, "%s", planners[i]);
        cr_expect(replays_as_stated(level, &episode.replay), "%s", planners[i]);
    }
}

Test(agents, idle_does_nothing) {
    vg_episode episode = PLAY("idle", yard("Ag\n"), .max_ticks = 20);
    cr_assert(episode.replay.result == VG_OPEN && episode.simulated == 0);
    cr_assert(is_same_play(&episode.replay, &(vg_replay){.ticks = 20}));
}

Test(agents, random_takes_each_action_about_as_often) {
    vg_episode episode = PLAY("random", yard("Awg\n"), .max_ticks = 1000);
    int times[VG_ACTION_COUNT] = {0};
    for (int i = 0; i < episode.replay.ticks; i++)
        times[episode.replay.actions[i]]++;
    for (int action = VG_NIL; action < VG_USE; action++)
        cr_expect(times[action] > 150 && times[action] < 250);
    cr_assert_eq(times[VG_USE], 0);
    cr_assert_eq(PLAY("random", yard("A g\n"), 0).replay.result, VG_WIN);
}

Test(agents, onestep_follows_the_score_between_spikes) {
    vg_episode episode = PLAY("onestep", yard("xxxxx\nAcccg\nxxxxx\n"), 0);
    cr_assert(episode.replay.result == VG_WIN && episode.replay.ticks == 4);
}

static int cells_visited(const char *name, const vg_level *level) {
    vg_replay replay = PLAY(name, level, .budget.ticks = 300, .max_ticks = 60).replay;
    vg_state *state = vg_state_new(level, 0);
    vg_set cells = {0};
    for (int i = 0; i < replay.ticks; i++) {
        vg_sprite_view avatar;
        vg_state_step(state, replay.actions[i]);
        vg_state_avatar(state, &avatar);
        vg_set_add(&cells, avatar.y / avatar.height * vg_level_width(level) + avatar.x / avatar.width);
    }
    vg_state_free(state);
    return vg_set_count(cells);
}

Test(agents, roam_covers_more_ground_than_mcts) {
    const vg_level *level = yard("A      wg\n       ww\n         \n         \n         \n         \n");
    cr_assert_geq(cells_visited("roam", level), 40);
    cr_assert_lt(cells_visited("mcts", level), 35);
}

Test(agents, a_play_depends_only_on_its_level_and_options) {
    const vg_level *level = yard(monster_room), *other = bundled_level("plants", 0);
    vg_episode_options options = {.seed = 3, .agent_seed = 4, .budget.ticks = 200, .max_ticks = 60};
    for (int i = 0; i < vg_builtin_agent_count(); i++) {
        vg_agent *agent = agent_named(vg_builtin_agent_name(i));
        vg_episode fresh = play_with(agent, level, options);
        play_with(agent, other, (vg_episode_options){.budget.ticks = 300, .max_ticks = 50});
        vg_episode again = play_with(agent, level, options);
        cr_expect(is_same_play(&fresh.replay, &again.replay) && fresh.simulated == again.simulated, "%s",
                  vg_agent_name(agent));
    }
}

/* A small budget leaves searches half done, and waits in hand, when an episode ends. */
Test(agents, no_episode_leaves_a_trace_in_the_next) {
    const char *const games[] = {"snake",      "zelda",    "lasers", "realportals",
                                 "platformer", "solarfox", "plants"};
    const vg_level *levels[2 * VG_LENGTH(games)];
    for (int i = 0; i < VG_LENGTH(games); i++)
        for (int number = 0; number < 2; number++)
            levels[2 * i + number] = bundled_level(games[i], number);
    vg_episode_options options = {.seed = 3, .agent_seed = 4, .budget.ticks = 50, .max_ticks = 40};
    for (int kind = 0; kind < vg_builtin_agent_count(); kind++) {
        const char *name = vg_builtin_agent_name(kind);
        vg_agent *veteran = agent_named(name);
        for (int i = 0; i < 2 * VG_LENGTH(games); i++) {
            vg_episode fresh = play_with(agent_named(name), levels[i], options),
                       later = play_with(veteran, levels[i], options);
            cr_expect(is_same_play(&fresh.replay, &later.replay) && fresh.simulated == later.simulated,
                      "%s on %s %d", name, games[i / 2], i % 2);
        }
    }
}

Test(agents, the_agents_seed_changes_the_play) {
    const vg_level *level = yard(monster_room);
    vg_episode one = PLAY("mcts", level, .agent_seed = 1, .budget.ticks = 100, .max_ticks = 30),
               two = PLAY("mcts", level, .agent_seed = 2, .budget.ticks = 100, .max_ticks = 30);
    cr_assert_not(is_same_play(&one.replay, &two.replay));
}

/* ---- The future stays hidden ---- */

/* Two games with different seeds look the same until a draw shows. Up to then an agent must play them alike.
 */
Test(agents, the_games_seed_has_no_effect_before_it_shows) {
    const vg_level *level = yard("wwwwwwww\nwAcc?cgw\nwwwwwwww\n");
    for (int i = 0; i < VG_LENGTH(planners); i++) {
        vg_agent *agent = agent_named(planners[i]);
        vg_episode_options options = {.budget.ticks = 200, .max_ticks = 40};
        vg_episode first = play_with(agent, level, options);
        vg_state *state = vg_state_new(level, 0);
        while (vg_state_ticks(state) < first.replay.ticks && !vg_state_met_chance(state))
            vg_state_step(state, first.replay.actions[vg_state_ticks(state)]);
        size_t blind = (size_t)vg_state_ticks(state);
        vg_state_free(state);
        cr_assert_geq(blind, 3);
        for (int seed = 1; seed <= 8; seed++) {
            options.seed = (int32_t)vg_mix((uint64_t)seed);
            cr_expect_arr_eq(play_with(agent, level, options).replay.actions, first.replay.actions, blind,
                             "%s", planners[i]);
        }
    }
}

typedef struct spy {
    uint64_t foretold;
    int guesses, hits;
} spy;

/* Plays on with the generator that it was given, and sees whether the real game does the same. */
static vg_action foretell(void *context, vg_planner *planner) {
    spy *self = context;
    self->hits += vg_state_hash(planner->now) == self->foretold;
    self->guesses++;
    vg_state_copy(planner->scratch, planner->now);
    vg_planner_step(planner, planner->scratch, VG_NIL);
    self->foretold = vg_state_hash(planner->scratch);
    return VG_NIL;
}

Test(agents, a_spy_cannot_foretell_the_draws_even_with_the_games_seed) {
    static const vg_agent_kind kind = {.name = "spy", .size = sizeof(spy), .act = foretell};
    vg_agent *agent = vg_agent_of_kind(&kind, "spy", NULL);
    const spy *self = agent->self;
    play_with(agent, yard("Awg    \n"), (vg_episode_options){.max_ticks = 100});
    cr_assert_eq(self->hits, 99, "without chance it is always right");
    *(spy *)agent->self = (spy){0};
    play_with(agent, yard("Aw     \nww mmm \ngw mmm \nww     \n"),
              (vg_episode_options){.seed = 7, .agent_seed = 7, .max_ticks = 200});
    cr_assert_lt(self->hits, self->guesses * 6 / 10, "monsters move on every other tick");
    vg_agent_free(agent);
}

/* The caged monster uses draws up, so one who knew them could wait for a tick on which the trap is safe. */
Test(agents, no_planner_beats_a_coin_toss) {
    const vg_level *level = yard("wwwwwwww\nwA?gwm w\nwwwwwwww\n");
    int all_wins = 0;
    for (int i = 0; i < VG_LENGTH(planners); i++) {
        vg_agent *agent = agent_named(planners[i]);
        int wins = 0;
        for (int seed = 0; seed < 60; seed++) {
            int32_t both = (int32_t)(vg_mix((uint64_t)seed) >> 33);
            vg_episode_options options = {both, (uint64_t)both, .budget.ticks = 100, .max_ticks = 15};
            wins += play_with(agent, level, options).replay.result == VG_WIN;
        }
        cr_expect_leq(wins, 40, "%s won %d of 60", planners[i], wins);
        all_wins += wins;
    }
    cr_assert_gt(all_wins, 60, "they do take the gamble");
}

/* ---- Budgets ---- */

enum {
    LAST_ROLLOUT = 130 /* ticks that may be under way when the budget runs out */
};

static void check_budget(const char *name, const vg_level *level, int64_t budget) {
    vg_agent *agent = agent_named(name);
    vg_episode episode;
    cr_assert(vg_episode_begin(agent, level, &(vg_episode_options){.budget.ticks = budget, .max_ticks = 80},
                               &episode, NULL));
    int64_t most_over = budget / 2 + LAST_ROLLOUT;
    for (int64_t before = 0; !vg_episode_is_over(agent, &episode); before = episode.simulated) {
        cr_assert(vg_episode_step(agent, &episode, NULL));
        cr_assert(episode.simulated - before <= budget + most_over &&
                      episode.simulated <= budget * episode.replay.ticks + most_over,
                  "%s had spent %d ticks after %d moves of %d", name, (int)episode.simulated,
                  episode.replay.ticks, (int)budget);
    }
    vg_episode_end(agent);
    cr_assert_gt(episode.simulated, 0, "%s", name);
}

Test(agents, budgets_in_ticks_are_kept_in_each_move_and_in_all) {
    const vg_level *levels[] = {yard(monster_room), yard("A   b \n b    \nwwwwww\ng     \n"),
                                bundled_level("solarfox", 4), bundled_level("realportals", 4)};
    const int budgets[] = {1, 20, 400};
    for (int i = 0; i < VG_LENGTH(planners); i++)
        for (int level = 0; level < 4; level++)
            for (int budget = 0; budget < VG_LENGTH(budgets); budget++)
                check_budget(planners[i], levels[level], budgets[budget]);
}

static double spend_move(vg_meter *meter) {
    double start = vg_cpu_seconds();
    vg_meter_start_move(meter);
    usleep(30000);
    while (vg_meter_has_budget(meter))
        meter->ticks++;
    vg_meter_end_move(meter);
    return vg_cpu_seconds() - start;
}

Test(agents, a_budget_in_milliseconds_does_not_run_while_the_thread_sleeps) {
    vg_meter meter = {.budget.milliseconds = 10};
    cr_assert_geq(spend_move(&meter), 0.010);
}

Test(agents, an_overrun_comes_out_of_the_next_moves) {
    vg_meter meter = {.budget.ticks = 100};
    const int expected[] = {0, 50, 100};
    vg_meter_start_move(&meter);
    meter.ticks += 250;
    vg_meter_end_move(&meter);
    for (int move = 0; move < VG_LENGTH(expected); move++) {
        int64_t before = meter.ticks;
        spend_move(&meter);
        cr_assert_eq(meter.ticks - before, expected[move]);
    }
}

Test(agents, a_surcharge_outlasts_a_change_of_share_and_the_move) {
    vg_meter meter = {.budget.ticks = 100};
    vg_meter_start_move(&meter);
    meter.surcharge += 160;
    cr_assert_not(vg_meter_has_budget(&meter));
    vg_meter_allow(&meter, VG_OVERDRAFT);
    cr_assert_not(vg_meter_has_budget(&meter));
    vg_meter_end_move(&meter);
    spend_move(&meter);
    cr_assert_eq(meter.ticks, 40);
    vg_meter_start_move(&meter);
    cr_assert_eq(meter.start, 40, "once it is paid, a user's agent must get no further credit from it");
}

/* ---- Goals ---- */

Test(agents, planners_seek_wanted_mechanics_and_shun_forbidden_ones) {
    const vg_level *detour = yard("wwwwww\nwc Agw\nwwwwww\n"),
                   *shortcut = yard("wwwww\nwAcgw\nw   w\nwwwww\n");
    vg_set coin = mechanics_of(detour, "coin avatar");
    for (int i = 0; i < VG_LENGTH(planners); i++) {
        vg_goal show = {.wanted = coin}, avoid = {.forbidden = coin};
        vg_episode shown = PLAY(planners[i], detour, .budget.ticks = 600, .max_ticks = 200, .goal = show),
                   avoided =
                       PLAY(planners[i], shortcut, .budget.ticks = 600, .max_ticks = 200, .goal = avoid);
        cr_expect(shown.replay.result == VG_WIN && vg_goal_is_met(&show, shown.mechanics), "%s", planners[i]);
        cr_expect(avoided.replay.result == VG_WIN && avoided.replay.score == 0, "%s", planners[i]);
    }
}
