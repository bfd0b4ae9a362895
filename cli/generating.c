#include "cli/generating.h"

#include "render/report/report.h"

#include <stdlib.h>
#include <string.h>

bool cli_check_folder_options(cli_call *call, const cli_folder_options *options) {
    if (!options->out)
        return vg_refuse(call->errors, "--out is missing: name a folder for the levels, as in 'vgdlab %s'",
                         call->command->example);
    return !(options->force && options->resume) ||
           vg_refuse(call->errors, "--force starts again and --resume continues; give one of them");
}

vg_run_writer *cli_begin_run(cli_call *call, const cli_folder_options *options, vg_run_plan plan) {
    plan.folder = options->out;
    plan.mode = options->force ? VG_RUN_REPLACE : options->resume ? VG_RUN_RESUME : VG_RUN_KEEP;
    plan.command = call->command->name;
    plan.seed = call->seed;
    vg_run_writer *writer = vg_run_begin(&plan, call->errors);
    if (writer)
        cli_flush_warnings(call);
    return writer;
}

bool cli_write_report(cli_call *call, const cli_folder_options *options, vg_run_writer *writer) {
    vg_run run;
    vg_buffer html = {0};
    /* The game's warnings were shown when it was first loaded, so open it again only to report a failure. */
    bool done = vg_run_open(&run, options->out, NULL);
    if (!done) {
        vg_run_close(&run);
        done = vg_run_open(&run, options->out, call->errors);
    }
    done = done && vg_report_run(&run, &html, call->errors) &&
           vg_run_write(writer, "report.html", &html, call->errors);
    vg_buffer_free(&html);
    vg_run_close(&run);
    return done;
}

bool cli_report_incident(cli_call *call, const cli_folder_options *options, const vg_judge_pool *panel,
                         const vg_game *game, vg_run_writer *writer) {
    const vg_play_error *incident = vg_judge_pool_play_error(panel);
    if (!incident)
        return true;
    vg_buffer level = {0};
    vg_grid_write(&incident->grid, vg_game_rules(game), &level);
    vg_pass_on(call->errors, incident->problems);
    bool written = vg_run_write(writer, "incident.txt", &level, call->errors);
    vg_buffer_free(&level);
    if (written)
        vg_report(
            call->errors, VG_WARNING, (vg_place){0},
            "that happened on the level %s/incident.txt; the run went on, and counted such plays as lost",
            options->out);
    return written && incident->is_forfeit;
}

void cli_json_run(vg_buffer *out, const cli_folder_options *options, double seconds) {
    char *report = vg_format("%s/report.html", options->out),
         *summary = vg_format("%s/summary.json", options->out);
    vg_json_string(out, "out", options->out);
    vg_json_string(out, "report", report);
    vg_json_string(out, "summary", summary);
    vg_json_real(out, "seconds", seconds);
    free(report);
    free(summary);
}

static bool find_tile(cli_call *call, const vg_palette *palette, const char *option, const char *glyph,
                      int *found) {
    const vg_rules *rules = palette->rules;
    *found = strcmp(glyph, " ") == 0 ? VG_BLANK : VG_NO_TILE;
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        if (rules->tiles[tile].glyph && strcmp(rules->tiles[tile].glyph, glyph) == 0)
            *found = tile;
    if (*found == VG_NO_TILE)
        return vg_refuse(call->errors, "--%s takes a character of the game's LevelMapping, not '%s'", option,
                         glyph);
    return !vg_tile_has_avatar(rules, *found) ||
           vg_refuse(call->errors, "--%s cannot be '%s', which places an avatar", option, glyph);
}

bool cli_adjust_palette(cli_call *call, const cli_judge_options *options, vg_palette *palette) {
    int floor = palette->floor, border = VG_NO_TILE;
    if (options->floor && !find_tile(call, palette, "floor", options->floor, &floor))
        return false;
    if (options->border && strcmp(options->border, "none") != 0 &&
        !find_tile(call, palette, "border", options->border, &border))
        return false;
    vg_palette_set_floor(palette, floor);
    if (options->border)
        vg_palette_set_border(palette, border);
    return true;
}

static bool read_list(cli_call *call, const vg_game *game, const char *list, const char *option,
                      vg_set *set) {
    return !list || vg_mechanics_parse_list(vg_game_mechanics(game), list, option, set, call->errors);
}

bool cli_adjust_brief(cli_call *call, const cli_judge_options *options, vg_brief *brief) {
    brief->agents = options->agents ? options->agents : brief->agents;
    brief->unanimous = options->all_agents;
    brief->move_budget = options->budget ? options->budget : brief->move_budget;
    brief->search_budget = options->search_budget ? options->search_budget : brief->search_budget;
    brief->least_search = options->need_budget ? options->need_budget : brief->least_search;
    brief->opening = cli_given(call, "opening") ? options->opening : brief->opening;
    brief->fresh_seeds = cli_given(call, "fresh-seeds") ? options->fresh_seeds : brief->fresh_seeds;
    if (!read_list(call, brief->game, options->show, "--show", &brief->show) ||
        !read_list(call, brief->game, options->need, "--need", &brief->need) ||
        !read_list(call, brief->game, options->avoid, "--avoid", &brief->avoid))
        return false;
    vg_set both = vg_set_common(vg_set_union(brief->show, brief->need), brief->avoid);
    return vg_set_is_empty(both) || vg_refuse(call->errors, "'%s' is both asked for and in --avoid",
                                              vg_game_mechanic_name(brief->game, vg_set_next(&both, 0)));
}
