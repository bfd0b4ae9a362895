/* The forward model on a planner's workload: copy a root state, advance the copy ten random ticks, advance
 * the root one, and start again when its game ends or reaches tick 100. */
#include "base/clock.h"
#include "base/json.h"
#include "base/random.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"

enum {
    ROLLOUT = 10,
    ROOT_TICKS = 100
};

typedef struct workload {
    const vg_level *level;
    vg_state *root, *copy;
    vg_random random;
    vg_action actions[VG_ACTION_COUNT];
    int action_count;
} workload;

static void step_at_random(workload *work, vg_state *state) {
    vg_state_step(state, work->actions[vg_random_below(&work->random, work->action_count)]);
}

static int roll_out(workload *work) {
    int ticks = 0;
    vg_state_copy(work->copy, work->root);
    vg_state_reseed(work->copy, (int64_t)vg_random_next(&work->random));
    for (; ticks < ROLLOUT && vg_state_result(work->copy) == VG_OPEN; ticks++)
        step_at_random(work, work->copy);
    step_at_random(work, work->root);
    if (vg_state_result(work->root) != VG_OPEN || vg_state_ticks(work->root) >= ROOT_TICKS)
        vg_state_reset(work->root, work->level, (int64_t)vg_random_next(&work->random));
    return ticks + 1;
}

static int copy_root(workload *work) {
    return vg_state_copy(work->copy, work->root);
}

/* Units of work a second of processor time. Reading the clock is slow, so it is read between growing batches.
 */
static double rate_of(int (*round)(workload *), workload *work, double seconds) {
    double start = vg_cpu_seconds(), spent = 0, units = 0;
    for (int64_t batch = 1; spent < seconds; batch *= spent < seconds / 100 ? 2 : 1) {
        int64_t done = 0;
        for (int64_t i = 0; i < batch; i++)
            done += round(work);
        units += (double)done;
        spent = vg_cpu_seconds() - start;
    }
    return units / spent;
}

static bool measure(cli_call *call, workload *work, double seconds) {
    work->action_count = vg_state_actions(work->root, work->actions);
    size_t bytes = vg_state_size(work->root);
    double copy_time = 1e9 / rate_of(copy_root, work, seconds / 20), rate = rate_of(roll_out, work, seconds);
    if (!vg_state_check(work->copy, call->errors))
        return false;
    vg_buffer out = {0};
    if (call->json)
        VG_JSON_OBJECT(&out, NULL) {
            vg_json_integer(&out, "ticks_per_second", (int64_t)(rate + 0.5));
            vg_json_integer(&out, "state_bytes", (int64_t)bytes);
            vg_json_integer(&out, "copy_nanoseconds", (int64_t)(copy_time + 0.5));
        }
    else
        vg_buffer_printf(&out, "%.0f ticks a second. The first state is %zu bytes, and a copy takes %.0f ns.",
                         rate, bytes, copy_time);
    return cli_print(call, &out);
}

static bool time_level(cli_call *call, const vg_level *level, double seconds) {
    VG_OWNED(vg_state) root = vg_state_new(level, call->seed);
    VG_OWNED(vg_state) copy = vg_state_new(level, call->seed);
    workload work = {level, root, copy, vg_random_stream((uint64_t)call->seed, 0)};
    return work.root && work.copy ? measure(call, &work, seconds) : vg_out_of_memory(call->errors);
}

static bool run(cli_call *call) {
    double seconds = 1;
    const char *mechanics = NULL;
    const cli_option options[] = {
        {"seconds", "S", "Processor time to measure for (default 1)", .real = &seconds, .least = 0.001,
         .most = 3600},
        CLI_MECHANICS_OPTION(&mechanics),
    };
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    VG_OWNED(vg_game) game = cli_load_game(call, call->operands[0], mechanics);
    VG_OWNED(vg_level) level = game ? cli_load_level(call, game, call->operands[1]) : NULL;
    return level && time_level(call, level, seconds);
}

const cli_command cli_speed_command = {"speed",
                                       "GAME LEVEL",
                                       2,
                                       2,
                                       "Measure the engine on a planner's workload.\nIt copies a state and "
                                       "plays ten random ticks, again and again, on one thread.",
                                       "speed zelda 0 --seconds 2",
                                       run};
