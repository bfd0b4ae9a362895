#include "generators/judge/judge_internal.h"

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
    return (judge->player = vg_agent_new(PLAYER, errors)) != NULL;
}

vg_judge *vg_judge_new(const char *agents, vg_errors *errors) {
    vg_judge *judge = calloc(1, sizeof *judge);
    char *names = strdup(agents);
    bool has_memory = judge && names && (judge->solver = vg_solver_new()) &&
                      (judge->problems = vg_errors_new()) && (judge->incident.problems = vg_errors_new());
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
    vg_agent_free(judge->player);
    vg_solver_free(judge->solver);
    vg_state_free(judge->state);
    vg_level_free(judge->level);
    vg_errors_free(judge->problems);
    vg_errors_free(judge->incident.problems);
    vg_grid_free(&judge->incident.grid);
    free(judge);
}

/* ---- Ways to play ---- */

static bool load_level(vg_judge *judge, const vg_game *game, const vg_grid *grid, vg_errors *errors) {
    vg_level *level = vg_level_new(game, grid, errors);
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

/* Limits that a generated level hits are no news to the user, but a script's failure is. */
static bool script_ran(const vg_state *state, vg_errors *errors) {
    return vg_state_ending(state) != VG_ENDED_BY_FAULT || vg_state_check(state, errors);
}

bool vg_judging_replay(vg_judging *hearing, vg_replay *play) {
    vg_state *state = hearing->judge->state;
    vg_play_back_on(state, play, (vg_watcher){hearing->brief->tracking});
    play->result = vg_state_result(state);
    play->score = vg_state_score(state);
    play->ticks = vg_state_ticks(state);
    hearing->verdict->simulated += play->ticks;
    return script_ran(state, hearing->errors);
}

bool vg_judging_solve(vg_judging *hearing, const vg_level *level, vg_solver_options options,
                      vg_solution *solution) {
    options.tracking = hearing->brief->tracking;
    if (!vg_solve(hearing->judge->solver, level, &options, solution, hearing->errors))
        return false;
    hearing->verdict->simulated += solution->simulated;
    return true;
}

/* Where the way to win is to last, a search often runs out with nothing left to do but wait. */
static bool wait_it_out(vg_judging *hearing, vg_episode *episode) {
    vg_replay play = episode->replay;
    memset(play.actions + play.ticks, VG_NIL, (size_t)(VG_MAX_TICKS - play.ticks));
    play.ticks = hearing->brief->most_ticks;
    if (!vg_judging_replay(hearing, &play))
        return false;
    if (play.result == VG_WIN) {
        episode->replay = play;
        episode->mechanics = vg_state_mechanics(hearing->judge->state);
    }
    return true;
}

static bool play_with(vg_judging *hearing, vg_agent *agent, int64_t seed, vg_goal goal, vg_episode *episode) {
    const vg_brief *brief = hearing->brief;
    if (agent) {
        vg_episode_options options = {.seed = seed,
                                      .agent_seed = vg_random_next(&hearing->random),
                                      .budget.ticks = brief->move_budget,
                                      .max_ticks = brief->most_ticks,
                                      .tracking = brief->tracking,
                                      .goal = goal};
        if (!vg_play_episode(agent, hearing->judge->level, &options, episode, hearing->errors))
            return false;
        if (episode->forfeit[0])
            vg_report(hearing->errors, VG_WARNING, (vg_place){0}, "the agent %s forfeited a level: %s",
                      vg_agent_name(agent), episode->forfeit);
        hearing->verdict->simulated += episode->simulated + episode->replay.ticks;
        return true;
    }
    vg_solver_options options = {.seed = seed,
                                 .budget = brief->search_budget,
                                 .max_ticks = brief->most_ticks,
                                 .goal = goal,
                                 .shortest = brief->wants_shortest};
    vg_solution solution;
    if (!vg_judging_solve(hearing, hearing->judge->level, options, &solution))
        return false;
    episode->replay = solution.replay;
    episode->mechanics = solution.mechanics;
    episode->simulated = solution.simulated;
    return solution.answer != VG_OUT_OF_BUDGET || wait_it_out(hearing, episode);
}

/* Leaves in the verdict the first play that is good, or if all must be good the first that is not. */
static bool find_play(vg_judging *hearing, const vg_goal *aim) {
    vg_verdict *verdict = hearing->verdict;
    vg_goal goal = hearing->goal;
    if (aim) {
        goal.wanted = vg_set_union(goal.wanted, vg_set_without(aim->wanted, goal.forbidden));
        goal.forbidden = vg_set_union(goal.forbidden, vg_set_without(aim->forbidden, goal.wanted));
    }
    int64_t seed = vg_random_game_seed(&hearing->random);
    for (int i = 0; i < hearing->judge->agent_count; i++) {
        vg_episode episode;
        if (!play_with(hearing, hearing->judge->agents[i], seed, goal, &episode))
            return false;
        bool good = episode.replay.result == VG_WIN && vg_goal_is_met(&hearing->goal, episode.mechanics);
        bool decides = good != hearing->brief->unanimous;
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

bool vg_judging_reject(vg_judging *hearing, vg_flaw flaw, double degree) {
    hearing->verdict->flaw = flaw;
    hearing->verdict->shortfall = flaw + 0.99 * fmin(fmax(degree, 0), 1);
    return true;
}

/* From 0 to 1: how far the nearest winning termination is from holding. */
static double distance_from_win(const vg_rules *rules, const vg_state *state) {
    double nearest = 1;
    for (int i = 0; i < rules->termination_count; i++) {
        const vg_termination *end = &rules->terminations[i];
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

static bool check_play(vg_judging *hearing) {
    vg_verdict *verdict = hearing->verdict;
    const vg_brief *brief = hearing->brief;
    const vg_goal *goal = &hearing->goal;
    if (!vg_judging_replay(hearing, &verdict->replay))
        return false;
    const vg_state *end = hearing->judge->state;
    verdict->mechanics = vg_state_mechanics(end);
    hearing->met_chance = vg_state_met_chance(end);
    double wrong = vg_set_count(vg_set_without(goal->wanted, verdict->mechanics)) +
                   vg_set_count(vg_set_common(goal->forbidden, verdict->mechanics));
    if (verdict->replay.result != VG_WIN) {
        double unscored = 1 / (1 + fmax((double)verdict->replay.score, 0));
        double distance = distance_from_win(vg_game_rules(brief->game), end);
        return vg_judging_reject(hearing, VG_UNWON,
                                 0.5 * wrong / (wrong + 1) + 0.4 * distance + 0.1 * unscored);
    }
    /* A level that lacks its goal is over at once, and is no step towards a good one. */
    if (verdict->replay.ticks == 1 && brief->least_ticks > 1)
        return vg_judging_reject(hearing, VG_UNWON, 1);
    if (wrong > 0)
        return vg_judging_reject(hearing, VG_OFF_BRIEF, wrong / (wrong + 1));
    if (verdict->replay.ticks < brief->least_ticks)
        return vg_judging_reject(hearing, VG_TOO_QUICK,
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
static bool stands_still(vg_judging *hearing, int ticks) {
    if (ticks >= VG_MAX_TICKS || has_timeout(vg_game_rules(hearing->brief->game), ticks))
        return false;
    vg_state *state = hearing->judge->state;
    vg_state_reset(state, hearing->judge->level, hearing->verdict->replay.seed);
    vg_state_track(state, hearing->brief->tracking);
    vg_state_step(state, VG_NIL);
    uint64_t hash = vg_state_hash(state);
    int64_t score = vg_state_score(state);
    vg_state_step(state, VG_NIL);
    hearing->verdict->simulated += 2;
    return vg_state_result(state) == VG_OPEN && !vg_state_met_chance(state) && vg_state_hash(state) == hash &&
           vg_state_score(state) == score;
}

/* The judge's state is at the end of a play that did nothing. */
static bool check_earned(vg_judging *hearing) {
    bool is_given = vg_sets_meet(vg_state_mechanics(hearing->judge->state), hearing->brief->earned);
    return !is_given || hearing->verdict->flaw != VG_FEASIBLE || vg_judging_reject(hearing, VG_OFF_BRIEF, 0);
}

/* The first run has the seed of the win, and goes on to see whether doing nothing wins too. */
static bool check_opening(vg_judging *hearing) {
    vg_verdict *verdict = hearing->verdict;
    const vg_brief *brief = hearing->brief;
    int runs = VG_IDLE_RUNS, longest = (int)fmax(brief->most_ticks, brief->opening);
    if (stands_still(hearing, longest)) {
        verdict->idle_passes = VG_IDLE_RUNS;
        return check_earned(hearing);
    }
    double survived = 0;
    for (int run = 0; run < runs; run++) {
        vg_replay idle = {.seed = run == 0 ? verdict->replay.seed : vg_random_game_seed(&hearing->random),
                          .ticks = run == 0 ? longest : brief->opening};
        if (!vg_judging_replay(hearing, &idle))
            return false;
        if (run == 0)
            check_earned(hearing);
        if (run == 0 && !vg_state_met_chance(hearing->judge->state))
            runs = 1;
        bool passes = idle.result != VG_LOSS || idle.ticks > brief->opening;
        verdict->idle_passes += passes * VG_IDLE_RUNS / runs;
        verdict->idle_wins |= idle.result == VG_WIN;
        survived += passes ? 1 : idle.ticks / (brief->opening + 1.0);
    }
    if (verdict->flaw == VG_FEASIBLE && verdict->idle_passes < brief->idle_passes)
        return vg_judging_reject(hearing, VG_AMBUSH, 1 - survived / runs);
    return true;
}

static bool run_checks(vg_judging *hearing) {
    bool (*const checks[])(vg_judging *) = {check_play, check_opening, vg_check_needs, vg_check_hazard,
                                            vg_check_fresh_seeds};
    for (int i = 0; i < VG_LENGTH(checks); i++) {
        bool anyway = checks[i] == check_opening && hearing->brief->idles_always;
        if ((hearing->verdict->flaw == VG_FEASIBLE || anyway) && !checks[i](hearing))
            return false;
    }
    return true;
}

/* ---- Incidents ---- */

const vg_play_error *vg_judge_play_error(const vg_judge *judge) {
    return judge->incident.grid.tiles ? &judge->incident : NULL;
}

static bool note_incident(vg_judge *judge, const vg_grid *grid, bool is_forfeit, uint64_t seed) {
    vg_play_error incident = {judge->problems, .is_forfeit = is_forfeit, .seed = seed};
    if (vg_judge_play_error(judge) && !vg_play_error_goes_before(&incident, &judge->incident))
        return true;
    if (!vg_grid_clone(&incident.grid, grid))
        return false;
    vg_grid_free(&judge->incident.grid);
    judge->problems = judge->incident.problems;
    judge->incident = incident;
    return true;
}

bool vg_judge_hear_of(vg_judge *judge, const vg_play_error *incident) {
    vg_errors_clear(judge->problems);
    vg_pass_on(judge->problems, incident->problems);
    return note_incident(judge, &incident->grid, incident->is_forfeit, incident->seed);
}

/* ---- Hearings ---- */

static vg_judging open_hearing(vg_judge *judge, const vg_brief *brief, uint64_t seed, vg_verdict *verdict) {
    *verdict = (vg_verdict){0};
    vg_errors_clear(judge->problems);
    vg_goal goal = {vg_set_union(brief->show, brief->need), vg_set_union(brief->avoid, brief->meet)};
    return (vg_judging){judge, brief, goal, {seed}, verdict, judge->problems};
}

/* What went wrong through the user's game or agent is an incident; anything else is passed on. */
static bool close_hearing(vg_judging *hearing, bool finished, const vg_grid *grid, uint64_t seed,
                          vg_errors *errors) {
    int count = vg_errors_count(hearing->errors);
    if (!finished && (count == 0 || vg_errors_severity(hearing->errors, count - 1) == VG_FAILURE)) {
        vg_pass_on(errors, hearing->errors);
        return false;
    }
    if (!finished) {
        *hearing->verdict = (vg_verdict){.simulated = hearing->verdict->simulated};
        vg_judging_reject(hearing, VG_FAULTY, 0);
    }
    return count == 0 || note_incident(hearing->judge, grid, finished, seed) || vg_out_of_memory(errors);
}

bool vg_judge_level(vg_judge *judge, const vg_brief *brief, const vg_grid *grid, const vg_goal *aim,
                    uint64_t seed, vg_verdict *verdict, vg_errors *errors) {
    vg_judging hearing = open_hearing(judge, brief, seed, verdict);
    bool finished = load_level(judge, brief->game, grid, hearing.errors) && find_play(&hearing, aim) &&
                    run_checks(&hearing);
    return close_hearing(&hearing, finished, grid, seed, errors);
}

bool vg_judge_again(vg_judge *judge, const vg_brief *brief, const vg_grid *grid, const vg_verdict *earlier,
                    uint64_t seed, vg_verdict *verdict, vg_errors *errors) {
    vg_judging hearing = open_hearing(judge, brief, seed, verdict);
    verdict->replay = earlier->replay;
    verdict->win_cost = earlier->win_cost;
    bool finished = load_level(judge, brief->game, grid, hearing.errors) && run_checks(&hearing);
    return close_hearing(&hearing, finished, grid, seed, errors);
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

bool vg_judge_trail(vg_judge *judge, const vg_game *game, const vg_grid *grid, const vg_replay *play,
                    uint8_t *trail, vg_errors *errors) {
    if (!load_level(judge, game, grid, errors))
        return false;
    memset(trail, 0, (size_t)vg_grid_area(grid));
    trail_marker marker = {grid, trail};
    vg_play_back_on(judge->state, play, (vg_watcher){.on_state = mark_avatar_cell, .context = &marker});
    return script_ran(judge->state, errors);
}
