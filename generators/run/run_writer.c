#include "generators/game/teaching.h"
#include "generators/run/run_folder.h"

#include "base/file.h"
#include "base/random.h"
#include "engine/observe/trace.h"
#include "generators/game/mechanic_queries.h"
#include "generators/run/changes.h"
#include "generators/run/manifest.h"

#include <dirent.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    CHECKPOINT_FORMAT = 1,
    MAX_CHECKPOINT_SIZE = 1 << 30,
    GAME_PARTS = 4,
    TEACHING_PART = 3,
    MAX_NAME = 2 * NAME_MAX + 16
};

static const char SUMMARY[] = "summary.json", CHECKPOINT[] = "checkpoint.json", REPORT[] = "report.html";

struct vg_run_writer {
    vg_run_plan plan;
    vg_manifest manifest;
    vg_teaching teaching;
    struct game_part {
        char name[MAX_NAME];
        const char *text; /* NULL if the game lacks it */
    } parts[GAME_PARTS];
    char fingerprint[17]; /* of the parts */
    char *checkpoint_path;
    vg_json_file checkpoint;
    vg_buffer fields, levels; /* of the summary; the last level's object is still open */
    int level_count;
    bool old_results_are_gone; /* those from before a resume */
};

/* ---- The game's copy ---- */

/* A mistake in the course's part of the file is no reason to stop a run that makes no course. */
static bool read_teaching(vg_run_writer *writer, vg_errors *errors) {
    if (!writer->plan.game || vg_teaching_load(&writer->teaching, writer->plan.game, NULL))
        return true;
    vg_teaching_free(&writer->teaching);
    return vg_teaching_load_displays(&writer->teaching, writer->plan.game, errors);
}

static void list_game_parts(vg_run_writer *writer) {
    if (writer->plan.legend && !writer->plan.game) {
        writer->parts[0] = (struct game_part){"legend.json", writer->plan.legend};
        snprintf(writer->fingerprint, sizeof writer->fingerprint, "%016" PRIx64,
                 vg_mix_bytes(0, writer->plan.legend, strlen(writer->plan.legend)));
    }
    if (!writer->plan.game)
        return;
    const char *name = vg_game_rules(writer->plan.game)->name;
    if (!*name || *name == '.' || name[strlen(name) - 1] == '.' || strpbrk(name, "\r\n"))
        name = "game";
    vg_game_sources sources = vg_game_source_texts(writer->plan.game);
    struct game_part *parts = writer->parts;
    snprintf(parts[0].name, MAX_NAME, "game/%s/%s.txt", name, name);
    snprintf(parts[1].name, MAX_NAME, "game/%s/%s.lua", name, name);
    snprintf(parts[2].name, MAX_NAME, "game/%s/mechanics.json", name);
    snprintf(parts[TEACHING_PART].name, MAX_NAME, "game/%s/%s" VG_TEACHING_SUFFIX, name, name);
    parts[TEACHING_PART].text = writer->teaching.copy;
    parts[0].text = sources.vgdl;
    parts[1].text = sources.script;
    parts[2].text = sources.mechanics;
    snprintf(writer->fingerprint, sizeof writer->fingerprint, "%s", vg_hash_game(writer->plan.game).digits);
}

static bool copy_game(vg_run_writer *writer, vg_errors *errors) {
    const struct game_part *teaching = &writer->parts[TEACHING_PART];
    bool done =
        teaching->text || !*teaching->name || vg_manifest_remove(&writer->manifest, teaching->name, errors);
    for (const struct game_part *part = writer->parts; done && part < writer->parts + GAME_PARTS; part++) {
        if (!part->text)
            continue;
        VG_SCOPED(vg_buffer) contents = {0};
        vg_buffer_text(&contents, part->text);
        done = vg_run_write(writer, part->name, &contents, errors);
    }
    return done;
}

/* ---- Checkpoints ---- */

static void add_plan(const vg_run_writer *writer, int format, vg_buffer *out) {
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "format", format);
    vg_json_string(out, "command", writer->plan.command);
    vg_json_integer(out, "seed", writer->plan.seed);
    vg_json_raw(out, "settings", writer->plan.settings);
}

bool vg_run_save_checkpoint(vg_run_writer *writer, const vg_buffer *state, vg_errors *errors) {
    vg_json_close(&writer->checkpoint);
    VG_SCOPED(vg_buffer) out = {0};
    add_plan(writer, CHECKPOINT_FORMAT, &out);
    vg_json_string(&out, "game", writer->fingerprint);
    if (state && state->failed)
        out.failed = true;
    else if (state)
        vg_json_raw(&out, "state", state->data);
    vg_buffer_text(&out, "}\n");
    return vg_run_write(writer, CHECKPOINT, &out, errors);
}

static const cJSON *saved(const vg_run_writer *writer, const char *key) {
    return vg_field_of(writer->checkpoint.root, key);
}

const cJSON *vg_run_checkpoint(const vg_run_writer *writer) {
    return saved(writer, "state");
}

bool vg_run_bad_checkpoint(const vg_run_writer *writer, vg_errors *errors) {
    return vg_report(errors, VG_BAD_INPUT, (vg_place){.file = writer->checkpoint_path, .line = 1},
                     "this checkpoint is damaged; start again with `force`");
}

static bool is_listed(const char *list, const char *word) {
    size_t size = strlen(word);
    for (const char *at = list; at && (at = strstr(at, word)); at++)
        if ((at == list || at[-1] == ' ') && (at[size] == ' ' || !at[size]))
            return true;
    return false;
}

/* A number at the top of one of a folder's files, or in its object `within`; NAN if there is none. */
static double number_in(const char *folder, const char *file_name, const char *within, const char *name) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, file_name);
    vg_json_file file = {0};
    vg_json_read(&file, path, MAX_CHECKPOINT_SIZE, NULL);
    const cJSON *object = within ? cJSON_GetObjectItem(file.root, within) : file.root;
    double value = cJSON_GetNumberValue(cJSON_GetObjectItem(object, name));
    vg_json_close(&file);
    return value;
}

/* Release 0.1.0 could extend a run and note that in the summary alone. */
double vg_run_setting(const char *folder, const char *name) {
    return fmax(number_in(folder, CHECKPOINT, "settings", name),
                number_in(folder, SUMMARY, "settings", name));
}

double vg_run_summary_number(const char *folder, const char *name) {
    return number_in(folder, SUMMARY, NULL, name);
}

static bool check_growth(const vg_run_writer *writer, const cJSON *now, vg_errors *errors) {
    const vg_run_plan *plan = &writer->plan;
    double least = plan->progress
                       ? cJSON_GetNumberValue(cJSON_GetObjectItem(vg_run_checkpoint(writer), plan->progress))
                       : vg_run_setting(plan->folder, now->string);
    if (cJSON_GetNumberValue(now) < least)
        return vg_refuse_file(
            errors, plan->folder,
            "cannot resume: `%s` can only grow, and %.10g is less than this run's %.10g; leave it "
            "out, or give another `out`",
            now->string, now->valuedouble, least);
    return true;
}

bool vg_check_same_setting(const cJSON *now, const cJSON *before, const char *path, const char *inputs,
                           vg_errors *errors) {
    if (cJSON_Compare(now, before, true))
        return true;
    char *old_value = cJSON_PrintUnformatted(before), *new_value = cJSON_PrintUnformatted(now);
    vg_refuse_file(
        errors, path,
        "cannot resume: \"%s\" was %s and is now %s; give the %s of the first run, or start again with "
        "`force`",
        now->string, old_value ? old_value : "not set", new_value ? new_value : "changed", inputs);
    free(old_value);
    free(new_value);
    return false;
}

static bool check_same(const vg_run_writer *writer, const cJSON *now, const cJSON *before,
                       vg_errors *errors) {
    if (is_listed(writer->plan.adjustable, now->string))
        return check_growth(writer, now, errors);
    return vg_check_same_setting(now, before, writer->plan.folder, "options", errors);
}

static bool check_same_plan(const vg_run_writer *writer, vg_errors *errors) {
    VG_SCOPED(vg_buffer) text = {0};
    add_plan(writer, CHECKPOINT_FORMAT, &text);
    vg_json_end(&text, '}');
    VG_OWNED(cJSON) plan = text.failed ? NULL : cJSON_Parse(text.data);
    if (!plan)
        return vg_out_of_memory(errors);
    bool same = check_same(writer, cJSON_GetObjectItem(plan, "command"), saved(writer, "command"), errors) &&
                check_same(writer, cJSON_GetObjectItem(plan, "seed"), saved(writer, "seed"), errors);
    const cJSON *settings = cJSON_GetObjectItem(plan, "settings");
    VG_EACH_JSON(setting, settings) {
        const cJSON *before = vg_field_of(saved(writer, "settings"), setting->string);
        /* A setting that the checkpoint lacks came with a later release. */
        same = same && (!before || check_same(writer, setting, before, errors));
    }
    return same;
}

static bool read_checkpoint(vg_run_writer *writer, vg_errors *errors) {
    if (!vg_json_read(&writer->checkpoint, writer->checkpoint_path, MAX_CHECKPOINT_SIZE, errors))
        return false;
    const char *game = cJSON_GetStringValue(saved(writer, "game"));
    if (cJSON_GetNumberValue(saved(writer, "format")) > CHECKPOINT_FORMAT)
        return vg_report(errors, VG_BAD_INPUT, (vg_place){.file = writer->checkpoint_path, .line = 1},
                         "a newer vgdlab wrote this checkpoint; resume it with that one");
    if (!game || !cJSON_IsNumber(saved(writer, "format")) || !cJSON_IsObject(saved(writer, "settings")))
        return vg_run_bad_checkpoint(writer, errors);
    if (strcmp(game, writer->fingerprint) != 0)
        return vg_refuse_file(
            errors, writer->plan.folder,
            "cannot resume: the game, mechanics or legend differ from the copy in this folder; give "
            "the same ones, or start again with `force`");
    return check_same_plan(writer, errors);
}

/* ---- Taking the folder ---- */

static bool check_level_names(const vg_run_writer *writer, vg_errors *errors) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/levels", writer->plan.folder);
    DIR *folder = opendir(path);
    if (!folder)
        return vg_manifest_check(&writer->manifest, "levels", errors);
    bool free_to_use = true;
    for (const struct dirent *entry; free_to_use && (entry = readdir(folder));) {
        size_t digits = strspn(entry->d_name, "0123456789");
        const char *ending = entry->d_name + digits;
        snprintf(path, sizeof path, "levels/%s", entry->d_name);
        if (digits >= 3 && (!strcmp(ending, ".txt") || !strcmp(ending, ".actions")))
            free_to_use = vg_manifest_check(&writer->manifest, path, errors);
    }
    closedir(folder);
    return free_to_use;
}

/* Finds a clash with the user's files now, and not after the work is done. */
static bool check_names(const vg_run_writer *writer, vg_errors *errors) {
    const char *names[] = {SUMMARY, CHECKPOINT, REPORT};
    for (int i = 0; i < VG_LENGTH(names); i++)
        if (!vg_manifest_check(&writer->manifest, names[i], errors))
            return false;
    for (int i = 0; i < GAME_PARTS && *writer->parts[i].name; i++)
        if (!vg_manifest_check(&writer->manifest, writer->parts[i].name, errors))
            return false;
    return check_level_names(writer, errors);
}

/* A process that was killed while it saved leaves the temporary file behind. */
static void remove_half_checkpoints(const char *path) {
    DIR *folder = opendir(path);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (fnmatch("checkpoint.json.[0-9]*.part", entry->d_name, 0) == 0)
            unlinkat(dirfd(folder), entry->d_name, 0);
    if (folder)
        closedir(folder);
}

static bool take_folder(vg_run_writer *writer, vg_errors *errors) {
    const vg_run_plan *plan = &writer->plan;
    vg_place place = {.file = plan->folder};
    if (!vg_manifest_open(&writer->manifest, plan->folder, errors))
        return false;
    bool has_checkpoint = vg_file_exists(writer->checkpoint_path);
    bool has_run = !vg_manifest_is_empty(&writer->manifest);
    if (has_run && plan->mode == VG_RUN_KEEP)
        return vg_report(errors, VG_BAD_INPUT, place,
                         "this folder holds a run already; give `resume` to continue it, `force` to replace "
                         "it, or another `out`");
    if (!check_names(writer, errors))
        return false;
    remove_half_checkpoints(plan->folder);
    /* A generator without a state never saves, so its grown settings are noted here. */
    if (plan->mode == VG_RUN_RESUME && has_checkpoint)
        return read_checkpoint(writer, errors) &&
               (vg_run_checkpoint(writer) || vg_run_save_checkpoint(writer, NULL, errors)) &&
               copy_game(writer, errors);
    if (plan->mode == VG_RUN_RESUME && vg_is_run_folder(plan->folder))
        return vg_report(errors, VG_BAD_INPUT, place,
                         "cannot resume: the run has no checkpoint.json; start again with `force`");
    if (plan->mode == VG_RUN_RESUME)
        vg_report(errors, VG_WARNING, place, "there is no run to resume here, so one starts now");
    return vg_manifest_remove(&writer->manifest, "", errors) &&
           vg_run_save_checkpoint(writer, NULL, errors) && copy_game(writer, errors);
}

vg_run_writer *vg_run_begin(const vg_run_plan *plan, vg_errors *errors) {
    vg_run_writer *writer = vg_allocate(1, sizeof *writer, errors);
    if (!writer)
        return NULL;
    writer->plan = *plan;
    writer->manifest.file = -1;
    writer->checkpoint_path = vg_format("%s/%s", plan->folder, CHECKPOINT);
    bool is_read = read_teaching(writer, errors);
    list_game_parts(writer);
    if (is_read && (writer->checkpoint_path ? take_folder(writer, errors) : vg_out_of_memory(errors)))
        return writer;
    vg_run_end(writer);
    return NULL;
}

void vg_run_end(vg_run_writer *writer) {
    if (!writer)
        return;
    vg_manifest_close(&writer->manifest);
    vg_teaching_free(&writer->teaching);
    vg_json_close(&writer->checkpoint);
    vg_buffer_free(&writer->fields);
    vg_buffer_free(&writer->levels);
    free(writer->checkpoint_path);
    free(writer);
}

const char *vg_run_folder_of(const vg_run_writer *writer) {
    return writer->plan.folder;
}

/* ---- Results ---- */

bool vg_run_write(vg_run_writer *writer, const char *name, const vg_buffer *contents, vg_errors *errors) {
    return vg_manifest_write(&writer->manifest, name, contents, errors);
}

/* The summary goes first, so that none ever names a level that has changed. */
static bool remove_old_results(vg_run_writer *writer, vg_errors *errors) {
    writer->old_results_are_gone =
        writer->old_results_are_gone || (vg_manifest_remove(&writer->manifest, SUMMARY, errors) &&
                                         vg_manifest_remove(&writer->manifest, REPORT, errors) &&
                                         vg_manifest_remove(&writer->manifest, "levels/", errors));
    return writer->old_results_are_gone;
}

/* Writes a file of the newest level, names it in the summary, and frees its contents. */
static bool add_file(vg_run_writer *writer, const char *key, const char *ending, vg_buffer *contents,
                     vg_errors *errors) {
    char name[MAX_NAME];
    snprintf(name, sizeof name, "levels/%03d.%s", writer->level_count - 1, ending);
    vg_json_string(&writer->levels, key, name);
    bool done = vg_run_write(writer, name, contents, errors);
    vg_buffer_free(contents);
    return done;
}

/* `name` is "" for the level's own play. */
static bool add_actions(vg_run_writer *writer, const char *key, const char *name, const vg_replay *replay,
                        vg_errors *errors) {
    char ending[NAME_MAX];
    snprintf(ending, sizeof ending, "%s%sactions", name, *name ? "." : "");
    vg_buffer contents = {0};
    vg_replay_write(replay, &contents);
    return add_file(writer, key, ending, &contents, errors);
}

bool vg_run_add_replay(vg_run_writer *writer, const char *key, const vg_replay *replay, vg_errors *errors) {
    return add_actions(writer, key, key, replay, errors);
}

bool vg_run_add_play(vg_run_writer *writer, const char *name, const vg_replay *replay, vg_set mechanics,
                     vg_errors *errors) {
    if (!add_actions(writer, "actions", name, replay, errors))
        return false;
    vg_json_string(&writer->levels, "result", vg_result_name(replay->result));
    vg_json_integer(&writer->levels, "score", replay->score);
    vg_json_integer(&writer->levels, "ticks", replay->ticks);
    vg_json_mechanics(&writer->levels, "mechanics", writer->plan.game, mechanics);
    return true;
}

static void write_rows(const vg_run_writer *writer, const vg_grid *grid, vg_buffer *out) {
    if (writer->plan.game) {
        vg_grid_write(grid, vg_game_rules(writer->plan.game), out);
        return;
    }
    for (int y = 0; y < grid->height; y++) {
        vg_buffer_add(out, grid->tiles + y * grid->width, (size_t)grid->width);
        vg_buffer_char(out, '\n');
    }
}

vg_buffer *vg_run_add_level(vg_run_writer *writer, const vg_grid *grid, const vg_replay *replay,
                            vg_set mechanics, vg_errors *errors) {
    if (!remove_old_results(writer, errors))
        return NULL;
    vg_buffer *entry = &writer->levels, contents = {0};
    vg_buffer_text(entry, writer->level_count++ > 0 ? "},\n{" : "\n{");
    write_rows(writer, grid, &contents);
    vg_text_hash hash = vg_hash_level_text(contents.data ? contents.data : "");
    if (!add_file(writer, "level", "txt", &contents, errors) ||
        (replay && !vg_run_add_play(writer, "", replay, mechanics, errors)))
        return NULL;
    vg_json_string(entry, "hash", hash.digits);
    return entry;
}

vg_buffer *vg_run_fields(vg_run_writer *writer) {
    return &writer->fields;
}

static void add_game(const vg_run_writer *writer, vg_buffer *out) {
    const vg_game *game = writer->plan.game;
    vg_json_string(out, "game", writer->parts[0].name);
    vg_json_string(out, "game_hash", writer->fingerprint);
    vg_json_string(out, "events", writer->plan.tracking == VG_TRACK_EVERY_EVENT ? "every" : "applied");
    vg_json_mechanics(out, "mechanics", game, vg_all_mechanics(game));
}

bool vg_run_finish(vg_run_writer *writer, bool complete, vg_errors *errors) {
    VG_SCOPED(vg_buffer) out = {.failed = writer->fields.failed || writer->levels.failed};
    add_plan(writer, VG_RUN_FORMAT, &out);
    if (writer->plan.game)
        add_game(writer, &out);
    else if (writer->plan.legend)
        vg_json_string(&out, "legend", writer->parts[0].name);
    vg_json_bool(&out, "complete", complete);
    if (writer->fields.size > 0)
        vg_buffer_printf(&out, ",\n%s", writer->fields.data);
    vg_buffer_printf(&out, ",\n\"levels\":[%s%s]}\n", writer->levels.data ? writer->levels.data : "",
                     writer->level_count > 0 ? "}" : "");
    return remove_old_results(writer, errors) && vg_run_write(writer, SUMMARY, &out, errors) &&
           vg_manifest_reserve(&writer->manifest, REPORT, errors);
}
