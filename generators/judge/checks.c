/* Two checks that make a level a lesson: that its hazard is really met, and that the win was no luck. */
#include "generators/judge/judge_internal.h"

#include "vgdl/grid_measures.h"

#include <string.h>

enum {
    CARELESS_RUNS = 5
};

/* ---- Hazards ---- */

/* Sets `met` if the actions run into the hazard: always, or in a level with chance on two seeds of five. */
static bool try_carelessly(vg_judging *judging, const vg_replay *actions, vg_carelessness how, bool *met) {
    bool is_certain = vg_level_is_deterministic(judging->judge->level);
    int losses = 0;
    for (int run = 0; run < (is_certain ? 1 : CARELESS_RUNS); run++) {
        vg_replay play = *actions;
        play.seed = vg_random_game_seed(&judging->random);
        if (!vg_judging_replay(judging, &play))
            return false;
        vg_set triggered = vg_set_common(vg_state_mechanics(judging->judge->state), judging->brief->meet);
        if (!vg_set_is_empty(triggered) && losses++ == 0)
            judging->verdict->other = play;
    }
    judging->verdict->carelessness = how;
    *met = losses >= (is_certain ? 1 : 2);
    return true;
}

/* Finds the play that would win if the hazard's sprites were not in the level. */
static bool plan_without_danger(vg_judging *judging, vg_solution *plan) {
    const vg_brief *brief = judging->brief;
    vg_grid grid;
    if (!vg_grid_clone(&grid, vg_level_grid(judging->judge->level)))
        return vg_out_of_memory(judging->errors);
    for (int cell = 0; cell < vg_grid_area(&grid); cell++)
        if (vg_set_has(&brief->dangers, grid.tiles[cell]))
            grid.tiles[cell] = VG_BLANK;
    vg_level *level = vg_level_new(brief->game, &grid, judging->errors);
    vg_solver_options options = {.budget = brief->search_budget, .max_ticks = brief->most_ticks};
    bool done = level && vg_judging_solve(judging, level, options, plan);
    vg_level_free(level);
    vg_grid_free(&grid);
    return done;
}

bool vg_check_hazard(vg_judging *judging) {
    if (vg_set_is_empty(judging->brief->meet))
        return true;
    bool met;
    vg_replay careless = {.ticks = judging->verdict->replay.ticks};
    if (!try_carelessly(judging, &careless, VG_WAITS, &met))
        return false;
    if (met)
        return true;
    vg_solution plan = {0};
    if (!plan_without_danger(judging, &plan) || !try_carelessly(judging, &plan.replay, VG_RUSHES, &met))
        return false;
    for (int action = VG_UP; !met && action < VG_ACTION_COUNT; action++) {
        memset(careless.actions, action, sizeof careless.actions);
        if (!try_carelessly(judging, &careless, VG_HOLDS_KEY, &met))
            return false;
    }
    return met || vg_judging_reject(judging, VG_HARMLESS, 1);
}

/* ---- Luck ---- */

/* By the agent, or without one by the win's own actions. */
static bool play_fresh_seed(vg_judging *judging, vg_agent *agent, bool *won) {
    const vg_brief *brief = judging->brief;
    vg_episode episode = {.replay = judging->verdict->replay};
    episode.replay.seed = vg_random_game_seed(&judging->random);
    vg_episode_options options = {.seed = episode.replay.seed,
                                  .agent_seed = vg_random_next(&judging->random),
                                  .budget.ticks = brief->move_budget,
                                  .max_ticks = brief->most_ticks};
    if (agent ? !vg_play_episode(agent, judging->judge->level, &options, &episode, judging->errors)
              : !vg_judging_replay(judging, &episode.replay))
        return false;
    judging->verdict->simulated += episode.simulated;
    *won = episode.replay.result == VG_WIN;
    return true;
}

/* The win's own actions, played blind, are tried before the agent, which costs far more. One of the two must
 * win often enough by itself, or each seed would get two throws of the dice. */
bool vg_play_fresh_seeds(vg_judging *judging, int seeds, double reliability) {
    vg_verdict *verdict = judging->verdict;
    if (!judging->met_chance)
        return true;
    int losses_allowed = (int)(seeds * (1 - reliability));
    vg_agent *const players[] = {NULL, judging->judge->searcher.agent};
    for (int i = 0; i < VG_LENGTH(players); i++) {
        verdict->fresh_plays = verdict->fresh_wins = 0;
        while (verdict->fresh_plays - verdict->fresh_wins <= losses_allowed) {
            if (verdict->fresh_plays == seeds)
                return true;
            bool won;
            if (!play_fresh_seed(judging, players[i], &won))
                return false;
            verdict->fresh_plays++;
            verdict->fresh_wins += won;
        }
    }
    return vg_judging_reject(judging, VG_LUCKY, 1 - verdict->fresh_wins / (double)seeds);
}

bool vg_check_fresh_seeds(vg_judging *judging) {
    return vg_play_fresh_seeds(judging, judging->brief->fresh_seeds, judging->brief->reliability);
}
