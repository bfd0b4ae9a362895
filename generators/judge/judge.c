#include "generators/judge/judge_internal.h"

#include "base/numbers.h"
#include "generators/analysis/ablation.h"
#include "generators/game/mechanic_queries.h"
#include "generators/game/playback.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char PLAYER[] = "auto";

static bool add_agents(vg_judge *judge, char *names, vg_errors *errors) {
    for (const char *name; (name = strsep(&names, ","));) {
        if (judge->agent_count == VG_MAX_JUDGE_AGENTS)
            return vg_refuse(errors, "a level can be judged by at most %d agents", VG_MAX_JUDGE_AGENTS);
        vg_agent **agent = &judge->agents[judge->agent_count++];
        if (strcmp(name, VG_SOLVER) != 0 && !(*agent = vg_agent_new(name, errors)))
            return false;
    }
    return (judge->searcher.agent = vg_agent_new(PLAYER, errors)) != NULL;
}

vg_judge *vg_judge_new(const char *agents, vg_errors *errors) {
    vg_judge *judge = calloc(1, sizeof *judge);
    char *names = strdup(agents);
    bool has_memory = judge && names && (judge->searcher.solver = vg_solver_new()) &&
                      (judge->problems = vg_errors_new()) && (judge->play_error.problems = vg_errors_new());
    if (!(has_memory ? add_agents(judge, names, errors) : vg_out_of_memory(errors))) {
        vg_judge_free(judge);
        judge = NULL;
    }
    free(names);
    return judge;
}

void vg_judge_free(vg_judge *judge) {
    if (!judge)
        return;
    for (int i = 0; i < judge->agent_count; i++)
        vg_agent_free(judge->agents[i]);
    vg_win_searcher_free(&judge->searcher);
    vg_state_free(judge->state);
    vg_level_free(judge->level);
    vg_errors_free(judge->problems);
    vg_errors_free(judge->play_error.problems);
    vg_grid_free(&judge->play_error.grid);
    free(judge);
}

/* ---- Ways to play ---- */

/* Takes over a new level, which is NULL after an error. */
static bool adopt_level(vg_judge *judge, vg_level *level, vg_errors *errors) {
    if (!level)
        return false;
    if (judge->state ? !vg_state_reset(judge->state, level, 0) : !(judge->state = vg_state_new(level, 0))) {
        vg_level_free(level);
        return vg_out_of_memory(errors);
    }
    vg_level_free(judge->level);
    judge->level = level;
    return true;
}

static bool load_level(vg_judge *judge, const vg_game *game, const vg_grid *grid, vg_errors *errors) {
    return adopt_level(judge, vg_level_new(game, grid, errors), errors);
}

/* Reports a script's failure, but not the engine's limits that a generated level hits. */
static bool script_ran(const vg_state *state, vg_errors *errors) {
    return vg_state_ending(state) != VG_ENDED_BY_FAULT || vg_state_check(state, errors);
}

bool vg_judging_replay(vg_judging *judging, vg_replay *play) {
    vg_state *state = judging->judge->state;
    vg_play_back_on(state, play, (vg_watcher){judging->brief->tracking});
    play->result = vg_state_result(state);
    play->score = vg_state_score(state);
    play->ticks = vg_state_ticks(state);
    judging->verdict->simulated += play->ticks;
    return script_ran(state, judging->errors);
}

bool vg_judging_solve(vg_judging *judging, const vg_level *level, vg_solver_options options,
                      vg_solution *solution) {
    options.tracking = judging->brief->tracking;
    if (!vg_solve(judging->judge->searcher.solver, level, &options, solution, judging->errors))
        return false;
    judging->verdict->simulated += solution->simulated;
    return true;
}

/* Where the way to win is to last, a search often runs out with nothing left to do but wait. */
static bool wait_it_out(vg_judging *judging, vg_episode *episode) {
    vg_replay play = episode->replay;
    memset(play.actions + play.ticks, VG_NIL, (size_t)(VG_MAX_TICKS - play.ticks));
    play.ticks = judging->brief->most_ticks;
    if (!vg_judging_replay(judging, &play))
        return false;
    if (play.result == VG_WIN) {
        episode->replay = play;
        episode->mechanics = vg_state_mechanics(judging->judge->state);
    }
    return true;
}

static bool play_with(vg_judging *judging, vg_agent *agent, int64_t seed, vg_goal goal, vg_episode *episode) {
    const vg_brief *brief = judging->brief;
    if (agent) {
        vg_episode_options options = {.seed = seed,
                                      .agent_seed = vg_random_next(&judging->random),
                                      .budget.ticks = brief->move_budget,
                                      .max_ticks = brief->most_ticks,
                                      .tracking = brief->tracking,
                                      .goal = goal};
        if (!vg_play_episode(agent, judging->judge->level, &options, episode, judging->errors))
            return false;
        if (episode->forfeit[0])
            vg_report(judging->errors, VG_WARNING, (vg_place){0}, "the agent %s forfeited a level: %s",
                      vg_agent_name(agent), episode->forfeit);
        judging->verdict->simulated += episode->simulated + episode->replay.ticks;
        return true;
    }
    vg_solver_options options = {.seed = seed,
                                 .budget = brief->search_budget,
                                 .max_ticks = brief->most_ticks,
                                 .goal = goal,
                                 .shortest = brief->wants_shortest};
    vg_solution solution;
    if (!vg_judging_solve(judging, judging->judge->level, options, &solution))
        return false;
    episode->replay = solution.replay;
    episode->mechanics = solution.mechanics;
    episode->simulated = solution.simulated;
    return solution.answer != VG_OUT_OF_BUDGET || wait_it_out(judging, episode);
}

/* Leaves in the verdict the first play that is good, or if all must be good the first that is not. */
static bool find_play(vg_judging *judging, const vg_goal *aim) {
    vg_verdict *verdict = judging->verdict;
    vg_goal goal = judging->goal;
    if (aim) {
        goal.wanted = vg_set_union(goal.wanted, vg_set_without(aim->wanted, goal.forbidden));
        goal.forbidden = vg_set_union(goal.forbidden, vg_set_without(aim->forbidden, goal.wanted));
    }
    int64_t seed = vg_random_game_seed(&judging->random);
    for (int i = 0; i < judging->judge->agent_count; i++) {
        vg_episode episode;
        if (!play_with(judging, judging->judge->agents[i], seed, goal, &episode))
            return false;
        bool good = episode.replay.result == VG_WIN && vg_goal_is_met(&judging->goal, episode.mechanics);
        bool decides = good != judging->brief->unanimous;
        if (i == 0 || decides) {
            verdict->replay = episode.replay;
            verdict->win_cost = episode.simulated;
        }
        if (decides)
            break;
    }
    return true;
}

/* ---- The checks that every level gets ---- */

bool vg_judging_reject(vg_judging *judging, vg_flaw flaw, double degree) {
    judging->verdict->flaw = flaw;
    judging->verdict->shortfall = flaw + 0.99 * fmin(fmax(degree, 0), 1);
    return true;
}

/* From 0 to 1: how far the nearest winning termination is from holding. */
static double distance_from_win(const vg_rules *rules, const vg_state *state) {
    double nearest = 1;
    VG_EACH(const vg_termination, end, rules->terminations, rules->termination_count) {
        if (!end->win)
            continue;
        int count = 0;
        for (int k = 0; k < VG_LENGTH(end->types); k++)
            count += end->types[k] == VG_NO_TYPE ? 0 : vg_state_count(state, end->types[k]);
        double gap = abs(count - end->limit);
        nearest =
            fmin(nearest, vg_termination_is_timeout(end) ? 1 - vg_state_ticks(state) / (end->limit + 1.0)
                                                         : gap / (gap + 1));
    }
    return nearest;
}

static bool check_play(vg_judging *judging) {
    vg_verdict *verdict = judging->verdict;
    const vg_brief *brief = judging->brief;
    const vg_goal *goal = &judging->goal;
    if (!vg_judging_replay(judging, &verdict->replay))
        return false;
    const vg_state *end = judging->judge->state;
    verdict->mechanics = vg_state_mechanics(end);
    judging->met_chance = vg_state_met_chance(end);
    double wrong = vg_set_count(vg_set_without(goal->wanted, verdict->mechanics)) +
                   vg_set_count(vg_set_common(goal->forbidden, verdict->mechanics));
    if (verdict->replay.result != VG_WIN) {
        double unscored = 1 / (1 + fmax((double)verdict->replay.score, 0));
        double distance = distance_from_win(vg_game_rules(brief->game), end);
        return vg_judging_reject(judging, VG_UNWON,
                                 0.5 * wrong / (wrong + 1) + 0.4 * distance + 0.1 * unscored);
    }
    /* A level that lacks its goal is over at once, and is no step towards a good one. */
    if (verdict->replay.ticks == 1 && brief->least_ticks > 1)
        return vg_judging_reject(judging, VG_UNWON, 1);
    if (wrong > 0)
        return vg_judging_reject(judging, VG_OFF_BRIEF, wrong / (wrong + 1));
    if (verdict->replay.ticks < brief->least_ticks)
        return vg_judging_reject(judging, VG_TOO_QUICK,
                                 1 - verdict->replay.ticks / (double)brief->least_ticks);
    return true;
}

static bool has_timeout(const vg_rules *rules, int within) {
    for (int i = 0; i < rules->termination_count; i++)
        if (vg_termination_is_timeout(&rules->terminations[i]) && rules->terminations[i].limit <= within)
            return true;
    return false;
}

/* Whether nothing at all happens within some ticks unless the player acts, which spares playing them. */
static bool stands_still(vg_judging *judging, int ticks) {
    if (ticks >= VG_MAX_TICKS || has_timeout(vg_game_rules(judging->brief->game), ticks))
        return false;
    vg_state *state = judging->judge->state;
    vg_state_reset(state, judging->judge->level, judging->verdict->replay.seed);
    vg_state_track(state, judging->brief->tracking);
    vg_state_step(state, VG_NIL);
    uint64_t hash = vg_state_hash(state);
    int64_t score = vg_state_score(state);
    vg_state_step(state, VG_NIL);
    judging->verdict->simulated += 2;
    return vg_state_result(state) == VG_OPEN && !vg_state_met_chance(state) && vg_state_hash(state) == hash &&
           vg_state_score(state) == score;
}

/* The first run has the seed of the win, and goes on to see whether doing nothing wins too. */
static bool check_opening(vg_judging *judging) {
    vg_verdict *verdict = judging->verdict;
    const vg_brief *brief = judging->brief;
    int runs = VG_IDLE_RUNS, longest = vg_max(brief->most_ticks, brief->opening);
    if (stands_still(judging, longest)) {
        verdict->idle_passes = VG_IDLE_RUNS;
        return true;
    }
    double survived = 0;
    for (int run = 0; run < runs; run++) {
        vg_replay idle = {.seed = run == 0 ? verdict->replay.seed : vg_random_game_seed(&judging->random),
                          .ticks = run == 0 ? longest : brief->opening};
        if (!vg_judging_replay(judging, &idle))
            return false;
        if (run == 0 && !vg_state_met_chance(judging->judge->state))
            runs = 1;
        bool passes = idle.result != VG_LOSS || idle.ticks > brief->opening;
        verdict->idle_passes += passes * VG_IDLE_RUNS / runs;
        verdict->idle_wins |= idle.result == VG_WIN;
        survived += passes ? 1 : idle.ticks / (brief->opening + 1.0);
    }
    if (verdict->flaw == VG_FEASIBLE && verdict->idle_passes < brief->idle_passes)
        return vg_judging_reject(judging, VG_AMBUSH, 1 - survived / runs);
    return true;
}

static bool run_checks(vg_judging *judging) {
    bool (*const checks[])(vg_judging *) = {check_play,      check_opening,        vg_screen_needs,
                                            vg_check_hazard, vg_check_fresh_seeds, vg_confirm_needs};
    for (int i = 0; i < VG_LENGTH(checks); i++) {
        bool anyway = checks[i] == check_opening && judging->brief->idles_always;
        if ((judging->verdict->flaw == VG_FEASIBLE || anyway) && !checks[i](judging))
            return false;
    }
    return true;
}

/* ---- Play errors ---- */

const vg_play_error *vg_judge_play_error(const vg_judge *judge) {
    return judge->play_error.grid.tiles ? &judge->play_error : NULL;
}

static bool keep_play_error(vg_judge *judge, const vg_grid *grid, bool is_forfeit, uint64_t seed) {
    vg_play_error play_error = {judge->problems, .is_forfeit = is_forfeit, .seed = seed};
    if (vg_judge_play_error(judge) && !vg_play_error_goes_before(&play_error, &judge->play_error))
        return true;
    if (!vg_grid_clone(&play_error.grid, grid))
        return false;
    vg_grid_free(&judge->play_error.grid);
    judge->problems = judge->play_error.problems;
    judge->play_error = play_error;
    return true;
}

bool vg_judge_add_play_error(vg_judge *judge, const vg_play_error *play_error) {
    vg_errors_clear(judge->problems);
    vg_pass_on(judge->problems, play_error->problems);
    return keep_play_error(judge, &play_error->grid, play_error->is_forfeit, play_error->seed);
}

/* ---- Verdicts ---- */

static vg_judging begin_judging(vg_judge *judge, const vg_brief *brief, uint64_t seed, vg_verdict *verdict) {
    vg_errors_clear(judge->problems);
    vg_goal goal = {vg_set_union(brief->show, brief->need), vg_set_union(brief->avoid, brief->meet)};
    return (vg_judging){judge, brief, goal, {seed}, verdict, judge->problems};
}

/* A failure of the user's script or agent is kept as a play error; any other is passed on. */
static bool end_judging(vg_judging *judging, bool finished, const vg_grid *grid, uint64_t seed,
                        vg_errors *errors) {
    int count = vg_errors_count(judging->errors);
    if (!finished && (count == 0 || vg_errors_severity(judging->errors, count - 1) == VG_FAILURE)) {
        vg_pass_on(errors, judging->errors);
        return false;
    }
    if (!finished) {
        *judging->verdict = (vg_verdict){.simulated = judging->verdict->simulated};
        vg_judging_reject(judging, VG_FAULTY, 0);
    }
    return count == 0 || keep_play_error(judging->judge, grid, finished, seed) || vg_out_of_memory(errors);
}

bool vg_judge_level(vg_judge *judge, const vg_brief *brief, const vg_grid *grid, const vg_goal *aim,
                    uint64_t seed, vg_verdict *verdict, vg_errors *errors) {
    *verdict = (vg_verdict){0};
    vg_judging judging = begin_judging(judge, brief, seed, verdict);
    bool finished = load_level(judge, brief->game, grid, judging.errors) && find_play(&judging, aim) &&
                    run_checks(&judging);
    return end_judging(&judging, finished, grid, seed, errors);
}

bool vg_judge_again(vg_judge *judge, const vg_brief *brief, const vg_grid *grid, const vg_verdict *earlier,
                    uint64_t seed, vg_verdict *verdict, vg_errors *errors) {
    *verdict = (vg_verdict){.replay = earlier->replay, .win_cost = earlier->win_cost};
    vg_judging judging = begin_judging(judge, brief, seed, verdict);
    bool finished = load_level(judge, brief->game, grid, judging.errors) && run_checks(&judging);
    return end_judging(&judging, finished, grid, seed, errors);
}

bool vg_judge_confirm(vg_judge *judge, const vg_brief *brief, const vg_grid *grid, uint64_t seed,
                      vg_verdict *verdict, vg_errors *errors) {
    if (verdict->flaw != VG_FEASIBLE || vg_set_is_empty(brief->need) || brief->only_screens)
        return true;
    vg_judging judging = begin_judging(judge, brief, seed, verdict);
    bool finished = load_level(judge, brief->game, grid, judging.errors) && check_play(&judging) &&
                    (verdict->flaw != VG_FEASIBLE || vg_confirm_needs(&judging));
    return end_judging(&judging, finished, grid, seed, errors);
}

/* ---- Trails ---- */

typedef struct trail_marker {
    const vg_grid *grid;
    uint8_t *trail;
    uint8_t visited;
} trail_marker;

static void mark_avatar_cell(void *context, const vg_state *state) {
    trail_marker *marker = context;
    vg_sprite_view avatar;
    vg_state_avatar(state, &avatar);
    int block = vg_level_block_size(vg_state_level(state));
    int x = (avatar.x + avatar.width / 2) / block, y = (avatar.y + avatar.height / 2) / block;
    if (vg_grid_has_cell(marker->grid, x, y) && !marker->trail[y * marker->grid->width + x]) {
        marker->visited += marker->visited < UINT8_MAX;
        marker->trail[y * marker->grid->width + x] = marker->visited;
    }
}

static bool mark_trail(vg_judge *judge, const vg_replay *play, uint8_t *trail, vg_errors *errors) {
    const vg_grid *grid = vg_level_grid(judge->level);
    memset(trail, 0, (size_t)vg_grid_area(grid));
    trail_marker marker = {grid, trail};
    vg_play_back_on(judge->state, play, (vg_watcher){.on_state = mark_avatar_cell, .context = &marker});
    return script_ran(judge->state, errors);
}

bool vg_judge_trail(vg_judge *judge, const vg_game *game, const vg_grid *grid, const vg_replay *play,
                    uint8_t *trail, vg_errors *errors) {
    return load_level(judge, game, grid, errors) && mark_trail(judge, play, trail, errors);
}

bool vg_judge_bypass_trail(vg_judge *judge, const vg_palette *palette, const vg_grid *grid,
                           const vg_verdict *verdict, uint8_t *trail, vg_errors *errors) {
    if (!load_level(judge, palette->game, grid, errors))
        return false;
    vg_set off = vg_set_of(verdict->bypassed);
    if (verdict->is_ablated &&
        !adopt_level(judge, vg_level_without(palette, judge->level, off, &verdict->replay, NULL, errors),
                     errors))
        return false;
    return mark_trail(judge, &verdict->other, trail, errors);
}
