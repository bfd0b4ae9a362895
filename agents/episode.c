#include "agents/planner.h"

#include <string.h>

/* Keeps an agent's stream apart from the others that a caller derives from the same seed. */
#define AGENT_STREAM UINT64_C(0x6167656E74)

void vg_planner_forfeit(vg_planner *planner, const char *format, ...) {
    VG_PRINT_ARGUMENTS(planner->forfeit, sizeof planner->forfeit, format);
}

void vg_planner_note_fault(vg_planner *planner, const vg_state *state) {
    planner->fault = vg_state_new(vg_state_level(state), 0);
    planner->out_of_memory |= !planner->fault || !vg_state_copy(planner->fault, state);
    vg_planner_forfeit(planner, "the game's script failed in a simulated tick");
    vg_meter_stop(&planner->meter);
}

const vg_state *vg_agent_final_state(const vg_agent *agent) {
    return agent->real;
}

const vg_state *vg_agent_simulated_fault(const vg_agent *agent) {
    return agent->planner.fault;
}

static bool restart(vg_state **state, const vg_level *level, int64_t seed) {
    if (*state)
        return vg_state_reset(*state, level, seed);
    *state = vg_state_new(level, seed);
    return *state != NULL;
}

bool vg_planner_begin(vg_planner *planner, const vg_level *level, const vg_episode_options *options) {
    bool has_goal = !vg_set_is_empty(vg_set_union(options->goal.wanted, options->goal.forbidden));
    bool is_capped = options->max_ticks > 0 && options->max_ticks < VG_MAX_TICKS;
    vg_state_free(planner->fault);
    *planner = (vg_planner){.now = planner->now,
                            .scratch = planner->scratch,
                            .spare = planner->spare,
                            .max_ticks = is_capped ? options->max_ticks : VG_MAX_TICKS,
                            .goal = options->goal,
                            .has_goal = has_goal,
                            .random = vg_random_stream(options->agent_seed, AGENT_STREAM),
                            .meter.budget = options->budget};
    if (options->budget.ticks <= 0)
        planner->meter.budget.ticks = VG_DEFAULT_BUDGET;
    return restart(&planner->now, level, 0) && restart(&planner->scratch, level, 0) &&
           restart(&planner->spare, level, 0);
}

void vg_planner_free(vg_planner *planner) {
    vg_state_free(planner->now);
    vg_state_free(planner->scratch);
    vg_state_free(planner->spare);
    vg_state_free(planner->fault);
}

/* The one place where anything passes from the real game to the agent. */
static void show_present(vg_planner *planner, const vg_state *real) {
    vg_state_copy(planner->now, real);
    vg_planner_reseed(planner, planner->now);
    if (planner->has_goal) {
        planner->goal.wanted = vg_set_without(planner->goal.wanted, vg_state_mechanics(real));
        planner->goal.forbidden = vg_set_without(planner->goal.forbidden, vg_state_mechanics(real));
    } else
        vg_state_track(planner->now, VG_TRACK_NOTHING);
}

static vg_action choose(vg_agent *agent) {
    vg_planner *planner = &agent->planner;
    planner->action_count = vg_state_actions(agent->real, planner->actions);
    if (agent->kind->is_blind)
        return agent->kind->act(agent->self, planner);
    show_present(planner, agent->real);
    vg_meter_start_move(&planner->meter);
    if (vg_state_ticks(agent->real) == 0 && agent->kind->begin)
        agent->kind->begin(agent->self, planner);
    bool can_act = !planner->out_of_memory && !planner->forfeit[0];
    vg_action action = can_act ? agent->kind->act(agent->self, planner) : VG_NIL;
    vg_meter_end_move(&planner->meter);
    return action;
}

static void take_note(const vg_agent *agent, vg_episode *episode) {
    const vg_planner *planner = &agent->planner;
    episode->replay.result = planner->forfeit[0] ? VG_LOSS : vg_state_result(agent->real);
    episode->replay.score = vg_state_score(agent->real);
    episode->mechanics = vg_state_mechanics(agent->real);
    episode->ending = vg_state_ending(agent->real);
    episode->simulated = planner->meter.ticks;
    if (planner->forfeit[0])
        memcpy(episode->forfeit, planner->forfeit, sizeof episode->forfeit);
}

bool vg_episode_begin(vg_agent *agent, const vg_level *level, const vg_episode_options *options,
                      vg_episode *episode, vg_errors *errors) {
    if (!vg_planner_begin(&agent->planner, level, options) || !restart(&agent->real, level, options->seed))
        return vg_out_of_memory(errors);
    vg_state_track(agent->real, vg_planner_tracking(&agent->planner, options->tracking));
    episode->replay.seed = options->seed;
    episode->replay.ticks = 0;
    episode->forfeit[0] = '\0';
    take_note(agent, episode);
    return true;
}

bool vg_episode_is_over(const vg_agent *agent, const vg_episode *episode) {
    return episode->replay.result != VG_OPEN || episode->replay.ticks >= agent->planner.max_ticks;
}

bool vg_episode_step(vg_agent *agent, vg_episode *episode, vg_errors *errors) {
    vg_action action = choose(agent);
    if (agent->planner.out_of_memory)
        return vg_out_of_memory(errors);
    if (!agent->planner.forfeit[0]) {
        episode->replay.actions[episode->replay.ticks++] = (uint8_t)action;
        vg_state_step(agent->real, action);
    }
    take_note(agent, episode);
    if (agent->planner.fault) {
        episode->ending = VG_ENDED_BY_FAULT;
        return vg_state_check(agent->planner.fault, errors);
    }
    /* Warnings about limits are left to callers that want them: a generator would collect thousands. */
    return episode->ending != VG_ENDED_BY_FAULT || vg_state_check(agent->real, errors);
}

void vg_episode_end(vg_agent *agent) {
    if (agent->kind->end)
        agent->kind->end(agent->self);
}

bool vg_play_episode(vg_agent *agent, const vg_level *level, const vg_episode_options *options,
                     vg_episode *episode, vg_errors *errors) {
    if (!vg_episode_begin(agent, level, options, episode, errors))
        return false;
    /* A script can fail before the first tick. */
    bool ok = episode->ending != VG_ENDED_BY_FAULT || vg_state_check(agent->real, errors);
    while (ok && !vg_episode_is_over(agent, episode) && !(options->stop && *options->stop))
        ok = vg_episode_step(agent, episode, errors);
    vg_episode_end(agent);
    return ok;
}
