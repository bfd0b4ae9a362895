/* vgdlab explore: fills the gaps in the expressive range of some examples. */
#include "cli/commands/commands.h"
#include "cli/sat/request.h"

#include <limits.h>
#include <string.h>

typedef struct request {
    cli_sat_request sat;
    const char *axes;
    int bins[2], per_cell, baseline;
} request;

static bool choose_axes(cli_call *call, request *asked) {
    vg_axis *axes = asked->sat.range.axes;
    const char *comma = strchr(asked->axes + 1, ',');
    if (!comma || !comma[1])
        return vg_refuse(call->errors, "--axes takes two names, such as density,difficulty, not '%s'",
                         asked->axes);
    const char *names[VG_AXES] = {cli_text(call, "%.*s", (int)(comma - asked->axes), asked->axes), comma + 1};
    for (int i = 0; i < VG_AXES; i++) {
        if (!cli_sat_find_axis(call, &asked->sat, names[i], &axes[i]))
            return false;
        axes[i].bin = asked->bins[i] ? asked->bins[i] : axes[i].bin;
    }
    return strcmp(names[0], names[1]) != 0 || vg_refuse(call->errors, "--axes names '%s' twice", names[0]);
}

static bool check_cells(cli_call *call, const request *asked) {
    const vg_axis *axes = asked->sat.range.axes;
    int64_t cells = vg_range_cell_count(&asked->sat.range);
    return (cells <= VG_MAX_RANGE_CELLS && cells * asked->per_cell <= CLI_MOST_LEVELS) ||
           vg_refuse(
               call->errors,
               "%d by %d cells of %d levels pass the limit of %d cells and %d levels; give wider --bins, "
               "narrower ranges or a smaller --per-cell",
               axes[0].bin_count, axes[1].bin_count, asked->per_cell, VG_MAX_RANGE_CELLS, CLI_MOST_LEVELS);
}

static bool tell_cells(cli_call *call, const cli_sat_result *result, vg_buffer *out) {
    const vg_targets *targets = result->targets;
    const vg_targets_totals *totals = &result->totals;
    const int *blocked = totals->blocked;
    if (call->json) {
        vg_json_begin(out, "targets", '{');
        vg_json_integer(out, "all", targets->count);
        vg_json_integer(out, "full", totals->full);
        vg_json_integer(out, "impossible", blocked[VG_ATTEMPT_IMPOSSIBLE]);
        vg_json_integer(out, "timed_out", blocked[VG_ATTEMPT_TIMED_OUT]);
        vg_json_integer(out, "rejected", blocked[VG_ATTEMPT_REJECTED]);
        vg_json_end(out, '}');
    } else {
        vg_buffer_printf(
            out, "Made %d level%s in %.1f s. Occupied cells went from %d to %d.\nOf %d in the range: %d full",
            targets->level_count, targets->level_count == 1 ? "" : "s", result->seconds, totals->cells_before,
            totals->cells_after, targets->count, totals->full);
        for (int outcome = 0; outcome < VG_ATTEMPT_OUTCOMES; outcome++)
            if (blocked[outcome] > 0)
                vg_buffer_printf(out, ", %d %s", blocked[outcome],
                                 vg_attempt_outcome_name((vg_attempt_outcome)outcome));
        vg_buffer_text(out, ".\n");
    }
    int first = 0;
    while (first < targets->count && !targets->items[first].is_blocked)
        first++;
    if (targets->level_count > 0 || first == targets->count)
        return true;
    vg_buffer why = {0};
    vg_target_explain(targets, first, &why);
    vg_fail(call->errors, "no level was made. The first cell that lacks some is %s",
            why.data ? why.data : "");
    vg_buffer_free(&why);
    return false;
}

static bool tell_baseline(cli_call *call, const cli_sat_result *result, vg_buffer *out) {
    bool is_good = cli_sat_tell_levels(call, result, out);
    if (!call->json && result->targets->level_count > 0)
        vg_buffer_printf(out, "Occupied cells went from %d to %d.\n", result->totals.cells_before,
                         result->totals.cells_after);
    return is_good;
}

static bool run(cli_call *call) {
    request asked = {CLI_SAT_DEFAULTS, .axes = "density,difficulty", .per_cell = 10};
    const cli_option options[] = {
        {"axes", "X,Y", "Each is density, difficulty (the defaults), a tile, a tag or a mechanic",
         .text = &asked.axes},
        {"bins", "DxH", "The width of a cell on each axis (default 10 for density, 2 for difficulty, else 1)",
         .size = asked.bins, .least = 1, .most = VG_MAX_CELLS},
        {"per-cell", "N", "Levels that fill a cell, its examples included (default 10)",
         .integer = &asked.per_cell, .least = 1, .most = CLI_MOST_LEVELS},
        {"baseline", "N", "Aim at no cell: make N levels and see where they fall", .integer = &asked.baseline,
         .least = 1, .most = CLI_MOST_LEVELS},
        CLI_SAT_OPTIONS(asked.sat),
    };
    bool done = cli_parse(call, options, VG_LENGTH(options)) && cli_sat_prepare(call, &asked.sat) &&
                choose_axes(call, &asked) && cli_sat_set_ranges(call, &asked.sat, !asked.baseline);
    if (done && asked.baseline)
        done = cli_sat_run(call, &asked.sat, false, asked.baseline, tell_baseline);
    else if (done)
        done = check_cells(call, &asked) && cli_sat_run(call, &asked.sat, true, asked.per_cell, tell_cells);
    cli_sat_free(&asked.sat);
    return done;
}

const cli_command cli_explore_command = {
    .name = "explore",
    .operands = "[LEVEL...]",
    .most_operands = INT_MAX,
    .summary = "Fill the gaps in the expressive range of some examples.\n"
               "Each cell of density and difficulty gets levels as from 'solve', or a proof that it can have "
               "no more.\n"
               "A range of what an axis counts, such as --density, replaces the examples' own.",
    .example = "explore examples/platform --pattern block2 --bins 10x2 --out runs/explored",
    .run = run,
};
