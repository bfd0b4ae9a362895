#include "agents/episode.h"
#include "cli/budget.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "cli/outputs.h"
#include "generators/analysis/unwinnable.h"

#include <string.h>

enum {
    PROOF_BUDGET = 3000000 /* a third of what the solver simulates by default before it loses on time */
};

typedef struct request {
    const char *agent, *mechanics, *show, *avoid;
    int max_ticks;
    cli_budget budget;
    cli_episode_output output;
} request;

static bool read_goal(cli_call *call, const request *asked, const vg_game *game, vg_goal *goal) {
    const vg_mechanics *mechanics = vg_game_mechanics(game);
    if ((asked->show &&
         !vg_mechanics_parse_list(mechanics, asked->show, "--show", &goal->wanted, call->errors)) ||
        (asked->avoid &&
         !vg_mechanics_parse_list(mechanics, asked->avoid, "--avoid", &goal->forbidden, call->errors)))
        return false;
    vg_set both = vg_set_common(goal->wanted, goal->forbidden);
    return vg_set_is_empty(both) || vg_refuse(call->errors, "'%s' is in both --show and --avoid",
                                              vg_game_mechanic_name(game, vg_set_next(&both, 0)));
}

/* If a script fails in the real game, the play is still shown, and showing it reports the failure. */
static bool play_to_end(cli_call *call, vg_agent *agent, const vg_level *level,
                        const vg_episode_options *options, vg_episode *episode) {
    episode->ending = VG_NOT_ENDED;
    if (vg_play_episode(agent, level, options, episode, NULL))
        return true;
    if (episode->ending != VG_ENDED_BY_FAULT)
        return vg_out_of_memory(call->errors);
    return !vg_agent_simulated_fault(agent) || vg_state_check(vg_agent_simulated_fault(agent), call->errors);
}

static bool play(cli_call *call, const request *asked, vg_agent *agent, const vg_level *level) {
    vg_episode_options options = {.seed = call->seed,
                                  .agent_seed = (uint64_t)call->seed,
                                  .max_ticks = asked->max_ticks,
                                  .tracking = asked->output.preset ? VG_TRACK_EVERY_EVENT : VG_TRACK_APPLIED};
    if (!cli_read_budget(call, asked->budget, &options.budget) ||
        !read_goal(call, asked, vg_level_game(level), &options.goal))
        return false;
    cli_flush_warnings(call);
    vg_episode episode = {.replay.seed = call->seed};
    cli_episode_output output = asked->output;
    /* With --show, the play is worth having even if it cannot win. */
    output.is_unwinnable =
        strcmp(asked->agent, "solver") == 0 && !asked->show && vg_prove_unwinnable(level, PROOF_BUDGET);
    if (!output.is_unwinnable && !play_to_end(call, agent, level, &options, &episode))
        return false;
    if (episode.forfeit[0]) {
        output.forfeit = episode.forfeit;
        vg_report(call->errors, VG_WARNING, (vg_place){0}, "%s forfeits at tick %d: %s", vg_agent_name(agent),
                  episode.replay.ticks, episode.forfeit);
    }
    return cli_show_episode(call, level, &episode.replay, &output);
}

static const char *agent_help(cli_call *call) {
    const char *help = "Who plays (default auto): your own .lua or .so file, or";
    for (int i = 0; i < vg_builtin_agent_count(); i++)
        help = cli_text(call, "%s\n%27s%-9s%s", help, "", vg_builtin_agent_name(i), vg_builtin_agent_help(i));
    return help;
}

static bool run(cli_call *call) {
    request asked = {.agent = "auto"};
    const cli_option options[] = {
        {"agent", "NAME", agent_help(call), .text = &asked.agent},
        CLI_BUDGET_OPTIONS(&asked.budget),
        {"show", "M,...", "Mechanics that the agent should trigger before it wins", .list = &asked.show},
        {"avoid", "M,...", "Mechanics that it should not trigger", .list = &asked.avoid},
        {"max-ticks", "N", "Stop after this many ticks", .integer = &asked.max_ticks, .least = 1,
         .most = VG_MAX_TICKS},
        {"actions", "FILE", "Write the actions, for replay here or in GVGAI", .text = &asked.output.actions},
        CLI_TRACE_OPTIONS(&asked.output),
        CLI_MECHANICS_OPTION(&asked.mechanics)};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    vg_agent *agent = vg_agent_new(asked.agent, call->errors);
    vg_game *game = agent ? cli_load_game(call, call->operands[0], asked.mechanics) : NULL;
    vg_level *level = game ? cli_load_level(call, game, call->operands[1]) : NULL;
    bool done = level && play(call, &asked, agent, level);
    vg_agent_free(agent);
    vg_level_free(level);
    vg_game_free(game);
    return done;
}

const cli_command cli_run_command = {
    "run",
    "GAME LEVEL",
    2,
    2,
    "Let an agent play one episode.\nLEVEL is a file, or the number of one beside the game.",
    "run zelda 0 --agent mcts --budget 2000 --actions zelda.actions",
    run};
