#include "render/report/report.h"

#include "base/embedded.h"
#include "generators/check/check.h"
#include "render/diagram/diagram.h"
#include "render/report/page.h"
#include "render/report/replay_pack.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

VG_EMBEDDED(run_js);
VG_EMBEDDED(course_js);
VG_EMBEDDED(range_js);
VG_EMBEDDED(evolve_js);
VG_EMBEDDED(maps_js);
VG_EMBEDDED(analyze_js);
VG_EMBEDDED(generate_js);

/* Past this many bytes of replay packs, further levels are drawn but have no replay, so that a browser can
 * open the page. */
enum {
    PACK_BUDGET = 32 << 20,
    MAX_ATTACHMENT = 1 << 28
};

typedef struct reporter {
    const vg_run *run;
    const vg_art *art;
    vg_replay_packer *packer;
    vg_buffer data;
    vg_errors *errors;
} reporter;

static bool is_one_of(const char *key, const char *const *keys) {
    for (; key && *keys; keys++)
        if (strcmp(key, *keys) == 0)
            return true;
    return false;
}

static void copy_fields(vg_buffer *data, const cJSON *object, const char *const *left_out) {
    const cJSON *field;
    cJSON_ArrayForEach(field, object)
        if (!is_one_of(field->string, left_out))
            vg_page_copy(data, field);
}

/* `actions_path` is NULL for a still. */
static bool pack_replay(reporter *report, const vg_level *level, const char *actions_path) {
    vg_replay replay;
    return (!actions_path || vg_replay_read(&replay, NULL, actions_path, report->errors)) &&
           vg_replay_pack(report->packer, level, actions_path ? &replay : NULL, &report->data,
                          report->errors);
}

/* As numbers: with thousands of levels, the names would outweigh the packs. */
static void write_mechanics(reporter *report, const cJSON *entry) {
    const cJSON *name;
    vg_json_begin(&report->data, "mechanics", '[');
    cJSON_ArrayForEach(name, cJSON_GetObjectItem(entry, "mechanics")) {
        int mechanic =
            cJSON_IsString(name) ? vg_game_find_mechanic(report->run->drawn_game, name->valuestring) : -1;
        if (mechanic >= 0)
            vg_json_integer(&report->data, NULL, mechanic);
    }
    vg_json_end(&report->data, ']');
}

/* `name` is an action file of the folder. */
static bool pack_file(reporter *report, const vg_level *level, const char *name) {
    char *path = vg_format("%s/%s", report->run->folder, name);
    bool packed = path ? pack_replay(report, level, path) : vg_out_of_memory(report->errors);
    free(path);
    return packed;
}

/* The play in which a lesson's hazard strikes. */
static bool pack_mistake(reporter *report, const vg_level *level, const cJSON *entry) {
    const char *name = cJSON_GetStringValue(cJSON_GetObjectItem(entry, "mistake"));
    if (!name)
        return true;
    vg_json_begin(&report->data, "mistaken", '{');
    bool packed = pack_file(report, level, name);
    vg_json_end(&report->data, '}');
    return packed;
}

/* An analysis's bypasses and ways. */
static bool pack_other_wins(reporter *report, const vg_level *level, const cJSON *entry) {
    static const char *const left_out[] = {"mechanics", "result", "score", "ticks", NULL};
    const cJSON *wins = cJSON_GetObjectItem(entry, "other_wins"), *win;
    if (!wins || report->data.size >= PACK_BUDGET)
        return true;
    bool packed = true;
    vg_json_begin(&report->data, "other_wins", '[');
    cJSON_ArrayForEach(win, wins) {
        const char *name = cJSON_GetStringValue(cJSON_GetObjectItem(win, "actions"));
        if (!name || !packed)
            continue;
        vg_json_begin(&report->data, NULL, '{');
        copy_fields(&report->data, win, left_out);
        packed = pack_file(report, level, name);
        vg_json_end(&report->data, '}');
    }
    vg_json_end(&report->data, ']');
    return packed;
}

static bool write_level(reporter *report, const vg_run_level *entry, const vg_level *level) {
    static const char *const unpacked[] = {"mechanics", "other_wins", "hash", NULL};
    static const char *const packed[] = {"mechanics", "other_wins", "hash", "result", "score", "ticks", NULL};
    const char *actions_path = report->data.size < PACK_BUDGET ? entry->actions_path : NULL;
    vg_json_begin(&report->data, NULL, '{');
    copy_fields(&report->data, entry->entry, actions_path ? packed : unpacked);
    write_mechanics(report, entry->entry);
    bool written = pack_replay(report, level, actions_path) && pack_mistake(report, level, entry->entry) &&
                   pack_other_wins(report, level, entry->entry);
    vg_json_end(&report->data, '}');
    return written;
}

/* It is drawn as it is now, and nothing that the run found by playing it reaches the page. */
static bool write_changed_level(reporter *report, const vg_run_level *entry, const vg_level *level,
                                const char *doubt) {
    static const char *const claims[] = {"actions",
                                         "result",
                                         "score",
                                         "ticks",
                                         "mechanics",
                                         "mistake",
                                         "other_wins",
                                         "path",
                                         "needs",
                                         "labels",
                                         "ideas",
                                         "need_budget",
                                         "win_cost",
                                         "essential",
                                         "essential_proved",
                                         "evidence",
                                         "findings",
                                         "winnable",
                                         "exhausted",
                                         "shortest",
                                         "best_known",
                                         "challenge",
                                         "challenge_method",
                                         "ways",
                                         "possible",
                                         "hazards",
                                         "idle",
                                         "dead_ends",
                                         "mistakes",
                                         "fresh_wins",
                                         "fresh_plays",
                                         "changed",
                                         NULL};
    vg_report(report->errors, VG_WARNING, (vg_place){.file = entry->path},
              "%c%s The report shows none of its claims; 'vgdlab check' on the folder tests them",
              tolower(*doubt), doubt + 1);
    vg_json_begin(&report->data, NULL, '{');
    copy_fields(&report->data, entry->entry, claims);
    vg_json_string(&report->data, "changed", doubt);
    vg_json_raw(&report->data, "mechanics", "[]");
    bool written = pack_replay(report, level, NULL);
    vg_json_end(&report->data, '}');
    return written;
}

static bool write_levels(reporter *report) {
    const vg_run *run = report->run;
    vg_run_record record;
    vg_run_record_open(&record, run);
    bool written = true;
    vg_json_begin(&report->data, "levels", '[');
    for (const vg_run_level *entry = run->levels; written && entry < run->levels + run->level_count;
         entry++) {
        if (!vg_run_level_is_playable(entry))
            continue;
        vg_level *level = vg_run_load_level(run, entry, report->errors);
        const char *doubt = level ? vg_doubt_about_level(&record, entry, level) : NULL;
        written = level && (doubt ? write_changed_level(report, entry, level, doubt)
                                  : write_level(report, entry, level));
        vg_level_free(level);
    }
    vg_json_end(&report->data, ']');
    vg_run_record_close(&record);
    return written;
}

/* Parts of the examples, where the folder has them. One that the game cannot load is left out. */
static bool write_excerpts(reporter *report) {
    const cJSON *entry;
    bool written = true;
    vg_json_begin(&report->data, "excerpts", '[');
    cJSON_ArrayForEach(entry, cJSON_GetObjectItem(report->run->summary.root, "excerpts")) {
        const char *name = cJSON_GetStringValue(cJSON_GetObjectItem(entry, "level"));
        char *path = name ? vg_format("%s/%s", report->run->folder, name) : NULL;
        const vg_run_level example = {name, path, NULL, entry};
        vg_level *level = path ? vg_run_load_level(report->run, &example, NULL) : NULL;
        written = written && (!level || write_level(report, &example, level));
        vg_level_free(level);
        free(path);
    }
    vg_json_end(&report->data, ']');
    return written;
}

static bool write_graph(reporter *report) {
    if (!report->run->game)
        return true;
    vg_diagram *diagram = vg_diagram_new(report->run->drawn_game, report->errors);
    if (!diagram)
        return false;
    vg_buffer svg = {0};
    vg_diagram_svg(diagram, report->art, &svg);
    vg_json_string(&report->data, "graph", svg.data);
    report->data.failed |= svg.failed;
    vg_buffer_free(&svg);
    vg_diagram_free(diagram);
    return true;
}

/* A file of the folder that the summary names under `key`, if it does. */
static bool attach(reporter *report, const char *key) {
    const char *name = cJSON_GetStringValue(cJSON_GetObjectItem(report->run->summary.root, key));
    if (!name)
        return true;
    char *path = vg_format("%s/%s", report->run->folder, name);
    vg_json_file file = {0};
    bool done =
        path ? vg_json_read(&file, path, MAX_ATTACHMENT, report->errors) : vg_out_of_memory(report->errors);
    vg_json_begin(&report->data, key, '{');
    copy_fields(&report->data, file.root, (const char *const[]){NULL});
    vg_json_end(&report->data, '}');
    vg_json_close(&file);
    free(path);
    return done;
}

/* The page of a range also draws examples, which are in no pack. */
static vg_set types_to_draw(const reporter *report) {
    const vg_run *run = report->run;
    const vg_rules *rules = vg_game_rules(run->drawn_game);
    vg_set types = {0};
    for (int tile = 0; cJSON_HasObjectItem(run->summary.root, "range") && tile < VG_TILE_COUNT; tile++)
        if (rules->tiles[tile].line > 0)
            types = vg_set_union(types, vg_type_list_set(rules->tiles[tile].types));
    int unknown = run->game ? -1 : vg_game_find_type(run->drawn_game, "unknown");
    if (unknown >= 0)
        vg_set_remove(&types, unknown);
    return vg_set_union(types, vg_replay_packer_seen(report->packer));
}

static bool write_data(reporter *report) {
    static const char *const left_out[] = {"levels", "excerpts", "mechanics", NULL};
    const vg_run *run = report->run;
    vg_json_begin(&report->data, NULL, '{');
    vg_json_begin(&report->data, "run", '{');
    copy_fields(&report->data, run->summary.root, left_out);
    vg_json_end(&report->data, '}');
    bool written = write_levels(report) && write_excerpts(report) && attach(report, "range") &&
                   attach(report, "times") && write_graph(report) &&
                   vg_page_game(&report->data, "game", run->drawn_game, report->art, types_to_draw(report),
                                report->errors);
    vg_json_end(&report->data, '}');
    return written;
}

static const char *script_for(const char *command) {
    static const struct {
        const char *command, *script;
    } pages[] = {
        {"analyze", vg_embedded_analyze_js}, {"tutorial", vg_embedded_course_js},
        {"solve", vg_embedded_range_js},     {"explore", vg_embedded_range_js},
        {"evolve", vg_embedded_evolve_js},   {"generate", vg_embedded_generate_js},
    };
    for (int i = 0; i < VG_LENGTH(pages); i++)
        if (strcmp(command, pages[i].command) == 0)
            return pages[i].script;
    return vg_embedded_run_js;
}

bool vg_report_run_with(const vg_run *run, const vg_art *art, vg_buffer *html, vg_errors *errors) {
    reporter report = {.run = run,
                       .art = art,
                       .packer = vg_replay_packer_new(run->drawn_game, run->tracking, false),
                       .errors = errors};
    const char *script = script_for(run->command);
    char *title = vg_format("%s: %s", vg_game_rules(run->drawn_game)->name, run->command);
    bool written = report.packer && title
                       ? write_data(&report) && vg_page_write(html, title, &report.data, script, errors)
                       : vg_out_of_memory(errors);
    free(title);
    vg_replay_packer_free(report.packer);
    vg_buffer_free(&report.data);
    return written;
}

static bool report_maps(const vg_run *run, vg_buffer *html, vg_errors *errors) {
    VG_SCOPED(vg_buffer) data = {0};
    vg_buffer_text(&data, "{\"run\":{");
    copy_fields(&data, run->summary.root, (const char *const[]){NULL});
    vg_buffer_text(&data, "}}");
    return vg_page_write(html, "Map sketches", &data, vg_embedded_maps_js, errors);
}

bool vg_report_run(const vg_run *run, vg_buffer *html, vg_errors *errors) {
    if (cJSON_HasObjectItem(run->summary.root, "maps"))
        return report_maps(run, html, errors);
    if (!run->drawn_game)
        return vg_refuse(errors, "%s holds no game, so its levels cannot be drawn", run->folder);
    VG_SCOPED(vg_art) art = {0};
    if (!vg_art_choose(&art, run->drawn_game, errors))
        return false;
    if (vg_run_is_course(run))
        vg_art_use_nouns(&art);
    return vg_report_run_with(run, &art, html, errors);
}
