/* vgdlab analyze: what each level demands. */
#include "base/json.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"
#include "generators/analysis/analysis_json.h"

static bool run(cli_call *call) {
    double budget = 0;
    const cli_option options[] = {
        {"budget", "TICKS", "Work for each level", .real = &budget, .least = 1, .most = 1e12}};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    vg_game *game = cli_load_game(call, call->operands[0], NULL);
    vg_palette palette = {0};
    vg_mechanic_kinds kinds;
    bool done = game && vg_palette_new(&palette, game, call->errors) &&
                vg_classify_mechanics(&kinds, game, call->errors);
    vg_analyzer analyzer = {0};
    vg_buffer out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_begin(&out, "levels", '[');
    for (int i = 1; done && i < call->operand_count; i++) {
        vg_level *level = vg_level_load(game, call->operands[i], call->errors);
        vg_analysis_options settings = vg_default_analysis_options(&palette, &kinds);
        settings.budget = budget > 0 ? (int64_t)budget : settings.budget;
        vg_analysis analysis = {0};
        done = level && vg_analyze(&analyzer, level, &settings, &analysis, call->errors);
        vg_json_begin(&out, NULL, '{');
        vg_json_string(&out, "level", call->operands[i]);
        if (done)
            vg_json_analysis(&out, level, &analysis);
        vg_json_end(&out, '}');
        vg_analysis_free(&analysis);
        vg_level_free(level);
    }
    vg_json_end(&out, ']');
    vg_json_end(&out, '}');
    vg_analyzer_free(&analyzer);
    vg_palette_free(&palette);
    vg_game_free(game);
    return cli_print(call, &out) && done;
}

const cli_command cli_analyze_command = {
    .name = "analyze",
    .operands = "GAME LEVEL...",
    .least_operands = 2,
    .most_operands = 100000,
    .summary = "Say what a level demands, and how hard it is.",
    .example = "analyze zelda level.txt",
    .run = run,
};
