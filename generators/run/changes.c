#include "generators/run/changes.h"

#include "base/random.h"
#include "base/text.h"
#include "generators/run/checkpoint_json.h"
#include "vgdl/grid_measures.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_LEVEL_SIZE = 16 << 20,
    MAX_CHECKPOINT_SIZE = 256 << 20
};

static uint64_t add_text(uint64_t hash, const char *text, size_t size) {
    for (size_t i = 0; i < size; i++)
        hash = vg_mix(hash + (unsigned char)text[i]);
    return hash;
}

static vg_text_hash in_digits(uint64_t hash) {
    vg_text_hash written;
    snprintf(written.digits, sizeof written.digits, "%016" PRIx64, hash);
    return written;
}

vg_text_hash vg_hash_level_text(const char *text) {
    size_t size = strlen(text);
    while (size > 0 && text[size - 1] == '\n')
        size--;
    return in_digits(add_text(0, text, size));
}

vg_text_hash vg_hash_game(const vg_game *game) {
    vg_game_sources sources = vg_game_source_texts(game);
    const char *parts[] = {sources.vgdl, sources.script, sources.mechanics};
    uint64_t hash = 0;
    for (int i = 0; i < VG_LENGTH(parts); i++)
        hash = parts[i] ? add_text(hash, parts[i], strlen(parts[i])) : hash;
    return in_digits(hash);
}

static const char *text_field(const cJSON *object, const char *key) {
    return cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(object, key));
}

void vg_run_record_open(vg_run_record *record, const vg_run *run) {
    *record = (vg_run_record){run};
    if (!run->game || text_field(run->summary.root, "game_hash"))
        return;
    char *path = vg_format("%s/checkpoint.json", run->folder);
    if (path && !vg_json_read(&record->checkpoint, path, MAX_CHECKPOINT_SIZE, NULL))
        vg_run_record_close(record);
    record->checkpoint.path = NULL;
    free(path);
}

void vg_run_record_close(vg_run_record *record) {
    vg_json_close(&record->checkpoint);
    record->checkpoint = (vg_json_file){0};
}

vg_change vg_game_change(const vg_run_record *record, const vg_game *game) {
    const char *hash = text_field(record->run->summary.root, "game_hash");
    if (!hash)
        hash = text_field(record->checkpoint.root, "game");
    if (!hash)
        return VG_NOT_RECORDED;
    return strcmp(hash, vg_hash_game(game).digits) == 0 ? VG_AS_RECORDED : VG_CHANGED;
}

/* A course's checkpoint has each lesson in its place. */
static vg_change lesson_change(const vg_run_record *record, const vg_run_level *entry, const vg_grid *grid) {
    const cJSON *lessons = vg_field_of(vg_field_of(record->checkpoint.root, "state"), "lessons");
    const cJSON *lesson = cJSON_GetArrayItem(lessons, (int)(entry - record->run->levels));
    const char *saved = text_field(lesson, "tiles");
    vg_buffer tiles = {0};
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        vg_buffer_printf(&tiles, "%02x", grid->tiles[cell]);
    vg_change change = VG_NOT_RECORDED;
    if (saved && tiles.data && !tiles.failed && cJSON_GetArraySize(lessons) == record->run->level_count)
        change = strcmp(saved, tiles.data) == 0 ? VG_AS_RECORDED : VG_CHANGED;
    vg_buffer_free(&tiles);
    return change;
}

vg_change vg_level_change(const vg_run_record *record, const vg_run_level *entry, const vg_level *level) {
    const char *hash = text_field(entry->entry, "hash");
    if (!hash)
        return lesson_change(record, entry, vg_level_grid(level));
    char *text = vg_text_read(entry->path, MAX_LEVEL_SIZE, NULL);
    bool is_same = text && strcmp(hash, vg_hash_level_text(text).digits) == 0;
    free(text);
    /* Spaces that the game ignores are no change either. */
    vg_buffer rows = {0};
    if (!is_same && record->run->game)
        vg_grid_write(vg_level_grid(level), vg_game_rules(vg_level_game(level)), &rows);
    is_same = is_same || (rows.data && strcmp(hash, vg_hash_level_text(rows.data).digits) == 0);
    vg_buffer_free(&rows);
    return is_same ? VG_AS_RECORDED : VG_CHANGED;
}
