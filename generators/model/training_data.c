#include "generators/model/training_data.h"

#include "base/file.h"
#include "engine/observe/trace.h"
#include "generators/judge/options.h"
#include "generators/model/training.h"

#include <string.h>

void vg_save_limits(vg_buffer *out, const vg_brief *brief) {
    vg_json_integer(out, "budget", brief->move_budget);
    vg_json_integer(out, "search_budget", brief->search_budget);
    vg_json_integer(out, "need_budget", brief->least_search);
    vg_json_integer(out, "least_ticks", brief->least_ticks);
    vg_json_integer(out, "most_ticks", brief->most_ticks);
    vg_json_integer(out, "opening", brief->opening);
}

void vg_load_limits(vg_loader *loader, const cJSON *object, vg_brief *brief) {
    const double most_budget = 2e9;
    *brief = (vg_brief){
        .game = brief->game,
        .tracking = brief->tracking,
        .agents = VG_SOLVER,
        .move_budget = (int64_t)vg_load_number(loader, vg_field_of(object, "budget"), 1, most_budget),
        .search_budget =
            (int64_t)vg_load_number(loader, vg_field_of(object, "search_budget"), 1, most_budget),
        .least_search = (int64_t)vg_load_number(loader, vg_field_of(object, "need_budget"), 0, most_budget),
        .least_ticks = vg_load_int(loader, object, "least_ticks", 0, VG_MAX_TICKS),
        .most_ticks = vg_load_int(loader, object, "most_ticks", 1, VG_MAX_TICKS),
        .opening = vg_load_int(loader, object, "opening", 0, VG_MAX_TICKS),
        .idle_passes = VG_IDLE_RUNS,
        .search_factor = VG_SEARCH_FACTOR,
        .reliability = 0.75,
    };
}

/* ---- Run folders ---- */

/* A run that states no limits gets those that `illuminate` would choose. */
static bool adopt_game(vg_training_data *data, vg_run *run, vg_errors *errors) {
    data->dataset.game = data->brief.game = data->game = run->game;
    data->brief.tracking = run->tracking;
    run->game = run->drawn_game = NULL;
    vg_loader loader = {data->game};
    vg_load_limits(&loader, vg_field_of(run->summary.root, "settings"), &data->brief);
    if (!loader.is_damaged)
        return true;
    VG_SCOPED(vg_palette) palette = {0};
    if (!vg_palette_new(&palette, data->game, errors))
        return false;
    data->brief = vg_default_brief(&palette);
    data->brief.tracking = run->tracking;
    return true;
}

static bool is_same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool is_same_game(const vg_game *game, const vg_game *other) {
    vg_game_sources a = vg_game_source_texts(game), b = vg_game_source_texts(other);
    return is_same_text(a.vgdl, b.vgdl) && is_same_text(a.script, b.script) &&
           is_same_text(a.mechanics, b.mechanics);
}

static bool add_level(vg_training_data *data, const vg_run_level *entry, const vg_level *level,
                      vg_errors *errors) {
    vg_dataset *set = &data->dataset;
    const vg_grid *grid = vg_level_grid(level);
    vg_replay play;
    vg_trace trace = {.tracking = data->brief.tracking};
    if (!vg_replay_read(&play, NULL, entry->actions_path, errors) ||
        !vg_trace_replay(level, &play, &trace, errors))
        return false;
    if (play.result != VG_WIN)
        return true;
    if (set->width && (grid->width != set->width || grid->height != set->height))
        return vg_refuse_file(errors, entry->path,
                              "this level is %dx%d and the others %dx%d; a model learns one size",
                              grid->width, grid->height, set->width, set->height);
    set->width = grid->width;
    set->height = grid->height;
    return vg_dataset_add(set, grid->tiles, &play, trace.mechanics) || vg_out_of_memory(errors);
}

static bool read_listed_levels(vg_training_data *data, const vg_run *run, vg_errors *errors) {
    bool done = true;
    for (const vg_run_level *entry = run->levels; done && entry < run->levels + run->level_count; entry++) {
        if (!entry->actions_path)
            continue;
        VG_OWNED(vg_level) level = vg_level_load(data->game, entry->path, errors);
        done = level && add_level(data, entry, level, errors);
    }
    return done;
}

static bool read_run(vg_training_data *data, vg_run *run, vg_errors *errors) {
    if (!run->game)
        return vg_refuse_file(errors, run->folder,
                              "this run has no game and no " VG_SKETCHES_FILE
                              ", so there is nothing to learn from");
    if (data->game && !is_same_game(data->game, run->game))
        return vg_refuse_file(
            errors, run->folder,
            "this run has another game, or other mechanics, than the first; a model learns one game");
    if (!data->game && !adopt_game(data, run, errors))
        return false;
    VG_OWNED(char) path = vg_format("%s/" VG_DATASET_FILE, run->folder);
    return !path                  ? vg_out_of_memory(errors)
           : vg_file_exists(path) ? vg_dataset_read(&data->dataset, path, errors)
                                  : read_listed_levels(data, run, errors);
}

/* ---- Any source ---- */

static bool read_source(vg_training_data *data, const char *source, const char *maps_path,
                        vg_errors *errors) {
    if (!vg_is_folder(source) || vg_file_exists(maps_path))
        return vg_sketches_read(&data->maps, vg_is_folder(source) ? maps_path : source, errors);
    if (!vg_is_run_folder(source))
        return vg_refuse_file(errors, source,
                              "this folder has no " VG_SKETCHES_FILE
                              " and no finished run; 'vgdlab sketch' makes a data set");
    VG_OPENED(vg_run) run = {0};
    return vg_run_open(&run, source, errors) && read_run(data, &run, errors);
}

static uint64_t hash_of(const vg_training_data *data) {
    const vg_dataset *set = &data->dataset;
    uint64_t hash = 0;
    for (size_t i = 0; i < data->maps.count; i++)
        hash = vg_mix(hash + vg_sketch_hash(data->maps.maps[i]));
    for (size_t i = 0; i < set->count; i++)
        hash = vg_mix(hash + vg_dataset_key(set, set->levels[i].tiles, set->levels[i].mechanics));
    return hash;
}

bool vg_training_data_read(vg_training_data *data, const char *const *sources, int count, vg_errors *errors) {
    *data = (vg_training_data){.provenance = {sources, count}};
    for (int i = 0; i < count; i++) {
        VG_OWNED(char) maps_path = vg_format("%s/" VG_SKETCHES_FILE, sources[i]);
        if (!(maps_path ? read_source(data, sources[i], maps_path, errors) : vg_out_of_memory(errors)))
            return false;
        if (data->game && data->maps.count > 0)
            return vg_refuse_file(errors, sources[i],
                                  "a model learns map sketches or a game's levels, not both");
        if (data->maps.count + data->dataset.count > VG_MAX_SKETCHES)
            return vg_refuse_file(errors, sources[i],
                                  "with this there are over %d levels, which is the limit", VG_MAX_SKETCHES);
    }
    data->provenance.count = data->maps.count + data->dataset.count;
    data->provenance.hash = hash_of(data);
    return true;
}

void vg_training_data_free(vg_training_data *data) {
    vg_sketches_free(&data->maps);
    vg_dataset_free(&data->dataset);
    vg_game_free(data->game);
    *data = (vg_training_data){0};
}

bool vg_recall_training_maps(const vg_provenance *provenance, const char *source, vg_sketches *maps,
                             vg_errors *errors) {
    VG_SCOPED(vg_training_data) data = {0};
    VG_SCOPED(vg_arena) arena = {0};
    bool done = vg_training_data_read(&data, source ? &source : provenance->sources,
                                      source ? 1 : provenance->source_count, errors) &&
                ((data.maps.count > 0 && data.provenance.hash == provenance->hash) ||
                 vg_refuse_file(errors, source, "these are not the maps that the model was trained on"));
    vg_split split = vg_split_new(&arena, (int)data.maps.count, provenance->seed);
    for (int i = 0; done && data.maps.maps && i < split.training; i++)
        done = (split.order && vg_sketches_add(maps, data.maps.maps[split.order[i]])) ||
               vg_out_of_memory(errors);
    return done;
}
