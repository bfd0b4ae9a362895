#include "generators/run/run_folder.h"

#include "base/file.h"
#include "generators/corpus/rows.h"
#include "generators/corpus/stand_in.h"

#include <string.h>

enum {
    MAX_SUMMARY_SIZE = 256 << 20
};

bool vg_is_run_folder(const char *path) {
    VG_OWNED(char) summary = vg_format("%s/summary.json", path);
    return summary && vg_file_exists(summary);
}

static const char *inside(vg_run *run, const char *name) {
    return vg_arena_format(&run->arena, "%s/%s", run->folder, name);
}

static bool lacks(const vg_run *run, const cJSON *object, const char *what, vg_errors *errors) {
    return vg_report(errors, VG_BAD_INPUT, vg_json_place(&run->summary, object),
                     "this is not the summary of a run: it needs %s", what);
}

static bool read_levels(vg_run *run, vg_errors *errors) {
    const cJSON *list = vg_field_of(run->summary.root, "levels");
    if (!cJSON_IsArray(list))
        return lacks(run, run->summary.root, "a list of \"levels\"", errors);
    run->levels = VG_NEW(&run->arena, vg_run_level, cJSON_GetArraySize(list) + 1);
    if (!run->levels)
        return vg_out_of_memory(errors);
    VG_EACH_JSON(entry, list) {
        const char *name = vg_text_of(entry, "level"), *actions = vg_text_of(entry, "actions");
        if (!name)
            return lacks(run, entry, "a \"level\" file in each entry", errors);
        run->levels[run->level_count++] =
            (vg_run_level){name, inside(run, name), actions ? inside(run, actions) : NULL, entry};
    }
    return !run->arena.failed || vg_out_of_memory(errors);
}

static bool open_legend(vg_run *run, const char *name, vg_errors *errors) {
    VG_SCOPED(vg_legend) legend = {0};
    run->legend_path = inside(run, name);
    if (vg_legend_read(&legend, run->legend_path, errors))
        run->drawn_game = vg_stand_in_new(&legend, "Levels", errors);
    return run->drawn_game != NULL;
}

bool vg_run_open(vg_run *run, const char *folder, vg_errors *errors) {
    *run = (vg_run){0};
    run->folder = vg_arena_text(&run->arena, folder, strlen(folder));
    const char *path = inside(run, "summary.json");
    if (run->arena.failed)
        return vg_out_of_memory(errors);
    if (!vg_file_exists(path) && vg_file_exists(inside(run, "checkpoint.json")))
        return vg_refuse_file(errors, folder,
                              "this run has not finished; if it was stopped, continue it with `resume`");
    if (!vg_json_read(&run->summary, path, MAX_SUMMARY_SIZE, errors))
        return false;
    const cJSON *root = run->summary.root, *format = vg_field_of(root, "format");
    run->command = vg_text_of(root, "command");
    if (!cJSON_IsNumber(format) || !run->command)
        return lacks(run, root, "a \"format\" and a \"command\"", errors);
    if (format->valuedouble > VG_RUN_FORMAT)
        return vg_report(errors, VG_BAD_INPUT, vg_json_place(&run->summary, format),
                         "the run has format %g, and this vgdlab reads up to %d; use a newer one",
                         format->valuedouble, VG_RUN_FORMAT);
    const char *events = vg_text_of(root, "events"), *game = vg_text_of(root, "game");
    run->tracking = events && strcmp(events, "every") == 0 ? VG_TRACK_EVERY_EVENT : VG_TRACK_APPLIED;
    if (!read_levels(run, errors))
        return false;
    if (!game)
        return !vg_text_of(root, "legend") || open_legend(run, vg_text_of(root, "legend"), errors);
    run->game = run->drawn_game = vg_game_load(inside(run, game), NULL, errors);
    return run->game != NULL;
}

bool vg_run_open_quietly(vg_run *run, const char *folder, vg_errors *errors) {
    if (vg_run_open(run, folder, NULL))
        return true;
    vg_run_close(run);
    return vg_run_open(run, folder, errors);
}

vg_level *vg_run_load_level(const vg_run *run, const vg_run_level *level, vg_errors *errors) {
    if (run->game)
        return vg_level_load(run->game, level->path, errors);
    /* The stand-in has a look for any tile, so any will do. */
    VG_SCOPED(vg_legend) any = {.path = run->legend_path};
    for (int tile = ' '; tile <= '~'; tile++)
        vg_legend_admit(&any, tile);
    VG_SCOPED(vg_grid) grid = {0};
    bool is_read = vg_rows_read(&grid, &(vg_rows_format){.legend = &any}, level->path, errors);
    return is_read ? vg_stand_in_level(run->drawn_game, &grid, errors) : NULL;
}

void vg_run_close(vg_run *run) {
    vg_game_free(run->drawn_game);
    vg_json_close(&run->summary);
    vg_arena_free(&run->arena);
    *run = (vg_run){0};
}

bool vg_run_is_course(const vg_run *run) {
    return strcmp(run->command, "tutorial") == 0;
}
