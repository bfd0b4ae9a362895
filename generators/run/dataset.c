#include "generators/run/dataset.h"

#include "base/random.h"
#include "base/text.h"
#include "engine/observe/trace.h"
#include "generators/game/mechanic_queries.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEVEL,
    MECHANICS,
    SCORE,
    SEED,
    ACTIONS,
    COLUMNS,
    FIRST_WIDE_TILE = 128 /* see vgdl/rules.h */
};

static const char HEADINGS[] = "level\tmechanics\tscore\tseed\tactions";
static const char ACTION_LETTERS[VG_ACTION_COUNT + 1] = {
    [VG_NIL] = '.', [VG_UP] = 'U', [VG_LEFT] = 'L', [VG_DOWN] = 'D', [VG_RIGHT] = 'R', [VG_USE] = 'X'};

static size_t area_of(const vg_dataset *set) {
    return (size_t)set->width * (size_t)set->height;
}

void vg_dataset_free(vg_dataset *set) {
    free(set->levels);
    vg_table_free(&set->known);
    vg_arena_free(&set->arena);
    *set = (vg_dataset){0};
}

uint64_t vg_dataset_key(const vg_dataset *set, const uint8_t *tiles, vg_set mechanics) {
    return vg_mix_bytes(vg_mix_bytes(1, tiles, area_of(set)), &mechanics, sizeof mechanics);
}

bool vg_dataset_add(vg_dataset *set, const uint8_t *tiles, const vg_replay *win, vg_set mechanics) {
    size_t area = area_of(set);
    uint64_t key = vg_dataset_key(set, tiles, mechanics);
    if (vg_table_get(&set->known, key) || (set->limit && set->count == set->limit))
        return true;
    uint8_t *bytes = VG_NEW(&set->arena, uint8_t, area + (size_t)win->ticks);
    if (!bytes || !vg_table_reserve(&set->known, 1) ||
        !VG_RESERVE(set->levels, set->capacity, set->count + 1))
        return false;
    memcpy(bytes, tiles, area);
    memcpy(bytes + area, win->actions, (size_t)win->ticks);
    *vg_table_put(&set->known, key) = 1;
    set->levels[set->count++] =
        (vg_dataset_level){mechanics, win->seed, win->score, win->ticks, bytes, bytes + area};
    return true;
}

void vg_dataset_level_replay(const vg_dataset_level *level, vg_replay *win) {
    *win = (vg_replay){level->seed, VG_WIN, level->score, level->ticks};
    memcpy(win->actions, level->actions, (size_t)level->ticks);
}

/* ---- Combinations ---- */

static int compare_combinations(const void *left, const void *right) {
    const vg_combination *a = left, *b = right;
    return a->count != b->count ? (a->count < b->count) - (a->count > b->count)
                                : (a->first > b->first) - (a->first < b->first);
}

bool vg_dataset_combinations(const vg_dataset *set, vg_combinations *list) {
    VG_SCOPED(vg_table) places = {0}; /* from 1 */
    size_t i = 0;
    for (; i < set->count && vg_table_reserve(&places, 1) &&
           VG_RESERVE(list->items, list->capacity, list->count + 1);
         i++) {
        const vg_set *mechanics = &set->levels[i].mechanics;
        uint32_t *place = vg_table_put(&places, vg_mix_bytes(1, mechanics, sizeof *mechanics));
        if (!*place) {
            list->items[list->count] = (vg_combination){*mechanics, 0, i};
            *place = (uint32_t)++list->count;
        }
        list->items[*place - 1].count++;
    }
    if (list->count > 0)
        qsort(list->items, list->count, sizeof *list->items, compare_combinations);
    return i == set->count;
}

void vg_combinations_free(vg_combinations *list) {
    free(list->items);
    *list = (vg_combinations){0};
}

/* ---- Writing ---- */

static void write_level(const vg_dataset *set, const vg_dataset_level *level, vg_buffer *out) {
    const vg_rules *rules = vg_game_rules(set->game);
    VG_EACH(const uint8_t, tile, level->tiles, area_of(set))
        vg_buffer_text(out, rules->tiles[*tile].glyph ? rules->tiles[*tile].glyph : " ");
    vg_buffer_char(out, '\t');
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(set->game); mechanic++)
        vg_buffer_char(out, vg_set_has(&level->mechanics, mechanic) ? '+' : '-');
    vg_buffer_printf(out, "\t%" PRId64 "\t%" PRId64 "\t", level->score, level->seed);
    for (int tick = 0; tick < level->ticks; tick++)
        vg_buffer_char(out, ACTION_LETTERS[level->actions[tick]]);
    vg_buffer_char(out, '\n');
}

static void write_set(const vg_dataset *set, vg_buffer *out) {
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "format", VG_DATASET_FORMAT);
    vg_json_integer(out, "width", set->width);
    vg_json_integer(out, "height", set->height);
    vg_json_mechanics(out, "mechanics", set->game, vg_all_mechanics(set->game));
    vg_buffer_printf(out, "}\n%s\n", HEADINGS);
    for (size_t i = 0; i < set->count; i++)
        write_level(set, &set->levels[i], out);
}

/* ---- Reading ---- */

typedef struct reader {
    vg_dataset *set;
    vg_place place;
    vg_errors *errors;
} reader;

#define REJECT(in, ...) vg_report((in)->errors, VG_BAD_INPUT, (in)->place, __VA_ARGS__)

/* 0 unless it is a whole number above that. */
static int count_in(const cJSON *header, const char *key) {
    const cJSON *value = vg_field_of(header, key);
    return cJSON_IsNumber(value) && value->valueint > 0 && value->valueint == value->valuedouble
               ? value->valueint
               : 0;
}

static bool names_mechanics(const cJSON *names, const vg_game *game) {
    int mechanic = 0;
    VG_EACH_JSON(name, names)
        if (!cJSON_IsString(name) || vg_game_find_mechanic(game, name->valuestring) != mechanic++)
            return false;
    return mechanic == vg_game_mechanic_count(game);
}

static bool read_header(reader *in, const cJSON *header) {
    vg_dataset *set = in->set;
    int format = count_in(header, "format"), width = count_in(header, "width"),
        height = count_in(header, "height");
    if (format > VG_DATASET_FORMAT)
        return REJECT(in, "the data set has format %d, and this vgdlab reads up to %d; use a newer one",
                      format, VG_DATASET_FORMAT);
    if (!format || !width || !height)
        return REJECT(in, "this is not a data set: its first line must be a JSON object with a \"format\", a "
                          "\"width\" and a \"height\"");
    if (width > VG_MAX_SIDE || height > VG_MAX_SIDE || width * height > VG_MAX_CELLS)
        return REJECT(in, "the levels are %dx%d, but the limit is %d cells and %d a side", width, height,
                      VG_MAX_CELLS, VG_MAX_SIDE);
    if (set->width && (width != set->width || height != set->height))
        return REJECT(in, "these levels are %dx%d and the others %dx%d; a data set has one size", width,
                      height, set->width, set->height);
    set->width = width;
    set->height = height;
    return names_mechanics(vg_field_of(header, "mechanics"), set->game) ||
           REJECT(in, "these \"mechanics\" are not the game's; the data set was made for another game or "
                      "mechanics file");
}

static int tile_of(const vg_rules *rules, const char *glyph, size_t size) {
    if (size == 1)
        return *glyph == VG_BLANK || rules->tiles[(uint8_t)*glyph].glyph ? (uint8_t)*glyph : -1;
    for (int tile = FIRST_WIDE_TILE; tile < VG_TILE_COUNT; tile++)
        if (rules->tiles[tile].glyph && strncmp(rules->tiles[tile].glyph, glyph, size) == 0)
            return tile;
    return -1;
}

static bool read_tiles(reader *in, const char *text, uint8_t *tiles) {
    size_t count = 0, area = area_of(in->set);
    for (; *text; count++) {
        const char *glyph = text;
        vg_utf8_next(&text);
        int tile = tile_of(vg_game_rules(in->set->game), glyph, (size_t)(text - glyph));
        if (tile < 0)
            return REJECT(in, "'%.*s' is not in the game's LevelMapping", (int)(text - glyph), glyph);
        if (count < area)
            tiles[count] = (uint8_t)tile;
    }
    return count == area || REJECT(in, "the level has %zu cells, and one of %dx%d has %zu", count,
                                   in->set->width, in->set->height, area);
}

static bool read_mechanics(reader *in, const char *signs, vg_set *mechanics) {
    int count = vg_game_mechanic_count(in->set->game);
    if (strspn(signs, "+-") != (size_t)count || signs[count])
        return REJECT(in, "the second column must have a + or - for each of the %d mechanics", count);
    for (int mechanic = 0; mechanic < count; mechanic++)
        if (signs[mechanic] == '+')
            vg_set_add(mechanics, mechanic);
    return true;
}

static bool read_win(reader *in, char *const fields[COLUMNS], vg_replay *win) {
    const char *letters = fields[ACTIONS];
    size_t ticks = strspn(letters, ACTION_LETTERS);
    if (!vg_parse_integer(fields[SCORE], &win->score) || !vg_parse_integer(fields[SEED], &win->seed))
        return REJECT(in, "the score and the seed must be whole numbers");
    if (letters[ticks] || ticks == 0 || ticks > VG_MAX_TICKS)
        return REJECT(in, "the actions must be 1 to %d of the characters %s", VG_MAX_TICKS, ACTION_LETTERS);
    win->ticks = (int)ticks;
    for (size_t tick = 0; tick < ticks; tick++)
        win->actions[tick] = (uint8_t)(strchr(ACTION_LETTERS, letters[tick]) - ACTION_LETTERS);
    return true;
}

/* Further columns are left for later formats, and for the user's own. */
static bool read_level(reader *in, char *line, uint8_t *tiles) {
    char *fields[COLUMNS];
    for (int column = 0; column < COLUMNS; column++)
        if (!(fields[column] = strsep(&line, "\t")))
            return REJECT(
                in, "a level needs %d columns between tabs, and this line has %d; was the file cut short?",
                COLUMNS, column);
    vg_set mechanics = {0};
    vg_replay win = {0};
    return read_tiles(in, fields[LEVEL], tiles) && read_mechanics(in, fields[MECHANICS], &mechanics) &&
           read_win(in, fields, &win) &&
           (vg_dataset_add(in->set, tiles, &win, mechanics) || vg_out_of_memory(in->errors));
}

static bool read_levels(reader *in, char *rest) {
    VG_OWNED(uint8_t) tiles = vg_allocate(area_of(in->set), 1, in->errors);
    bool done = tiles != NULL;
    for (char *line; done && (line = vg_text_next_line(&rest));) {
        in->place.line++;
        if (line[strspn(line, " \t")] && strncmp(line, HEADINGS, strlen(HEADINGS)) != 0)
            done = read_level(in, line, tiles);
    }
    return done;
}

bool vg_dataset_read(vg_dataset *set, const char *path, vg_errors *errors) {
    VG_OWNED(char) text = vg_text_read(path, VG_MAX_DATASET_SIZE, errors);
    char *rest = text;
    if (!text)
        return false;
    reader in = {set, {.file = path, .line = 1}, errors};
    VG_OWNED(cJSON) header = cJSON_Parse(vg_text_next_line(&rest));
    return read_header(&in, header) && read_levels(&in, rest);
}

/* ---- In a run folder ---- */

bool vg_dataset_save(const vg_dataset *set, vg_run_writer *writer, vg_errors *errors) {
    VG_SCOPED(vg_buffer) out = {0};
    write_set(set, &out);
    return vg_run_write(writer, VG_DATASET_FILE, &out, errors);
}

bool vg_dataset_load(vg_dataset *set, const vg_run_writer *writer, size_t most, vg_errors *errors) {
    size_t limit = set->limit;
    VG_OWNED(char) path = vg_format("%s/" VG_DATASET_FILE, vg_run_folder_of(writer));
    set->limit = most;
    bool done = path ? most == 0 || vg_dataset_read(set, path, errors) : vg_out_of_memory(errors);
    set->limit = limit;
    return done;
}
