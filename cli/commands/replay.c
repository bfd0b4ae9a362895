#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "cli/outputs.h"

static bool replay_file(cli_call *call, const vg_level *level, const char *path,
                        const cli_episode_output *output) {
    vg_replay replay;
    vg_replay_claim claim;
    if (!vg_replay_read(&replay, &claim, path, call->errors) ||
        !vg_replay_wait_out_death(level, &replay, claim.last_tick, call->errors) ||
        !cli_show_episode(call, level, &replay, output))
        return false;
    vg_replay_check_claim(&replay, &claim, path, call->errors);
    return true;
}

static bool run(cli_call *call) {
    const char *mechanics = NULL;
    cli_episode_output output = {0};
    const cli_option options[] = {CLI_TRACE_OPTIONS(&output), CLI_MECHANICS_OPTION(&mechanics)};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    VG_OWNED(vg_game) game = cli_load_game(call, call->operands[0], mechanics);
    VG_OWNED(vg_level) level = game ? cli_load_level(call, game, call->operands[1]) : NULL;
    return level && replay_file(call, level, call->operands[2], &output);
}

const cli_command cli_replay_command = {
    "replay",
    "GAME LEVEL ACTIONS",
    3,
    3,
    "Play an action file again.\nThe file is in GVGAI's format, and its first line gives the seed.",
    "replay zelda runs/zelda/levels/000.txt runs/zelda/levels/000.actions --trace -",
    run};
