#include "generators/run/checkpoint_json.h"

#include "vgdl/grid_measures.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789abcdef";
static const double HUGE_NUMBER = 0x1p62;

void vg_save_set(vg_buffer *out, const char *key, vg_set set) {
    VG_JSON_LIST(out, key)
        VG_EACH_MEMBER(member, &set)
            vg_json_integer(out, NULL, member);
}

void vg_save_tiles(vg_buffer *out, const char *key, const uint8_t *tiles, int count) {
    vg_json_raw(out, key, "\"");
    for (int i = 0; i < count; i++)
        vg_buffer_add(out, (char[]){DIGITS[tiles[i] >> 4], DIGITS[tiles[i] & 15]}, 2);
    vg_buffer_char(out, '"');
}

void vg_save_replay(vg_buffer *out, const char *key, const vg_replay *replay) {
    vg_json_begin(out, key, '{');
    vg_json_integer(out, "seed", replay->seed);
    vg_json_integer(out, "result", replay->result);
    vg_json_integer(out, "score", replay->score);
    vg_json_raw(out, "actions", "\"");
    for (int tick = 0; tick < replay->ticks; tick++)
        vg_buffer_char(out, DIGITS[replay->actions[tick]]);
    vg_buffer_text(out, "\"}");
}

void vg_save_verdict(vg_buffer *out, const char *key, const vg_verdict *verdict) {
    vg_json_begin(out, key, '{');
    vg_save_replay(out, "replay", &verdict->replay);
    vg_save_set(out, "mechanics", verdict->mechanics);
    vg_json_integer(out, "win_cost", verdict->win_cost);
    vg_save_set(out, "called_for", verdict->called_for);
    vg_json_bool(out, "idle_wins", verdict->idle_wins);
    vg_save_set(out, "proved", verdict->proved);
    vg_json_integer(out, "need_budget", verdict->need_budget);
    vg_save_replay(out, "other", &verdict->other);
    vg_json_integer(out, "carelessness", verdict->carelessness);
    vg_json_integer(out, "fresh_wins", verdict->fresh_wins);
    vg_json_integer(out, "fresh_plays", verdict->fresh_plays);
    vg_json_end(out, '}');
}

double vg_load_number(vg_loader *loader, const cJSON *value, double least, double most) {
    double number = cJSON_GetNumberValue(value);
    if (number >= least && number <= most)
        return number;
    loader->is_damaged = true;
    return least;
}

int vg_load_int(vg_loader *loader, const cJSON *object, const char *key, int least, int most) {
    return (int)vg_load_number(loader, vg_field_of(object, key), least, most);
}

int64_t vg_load_count(vg_loader *loader, const cJSON *value) {
    return (int64_t)vg_load_number(loader, value, 0, HUGE_NUMBER);
}

vg_set vg_load_mechanics(vg_loader *loader, const cJSON *list) {
    vg_set set = {0};
    loader->is_damaged |= !cJSON_IsArray(list);
    VG_EACH_JSON(member, list)
        vg_set_add(&set, (int)vg_load_number(loader, member, 0, vg_game_mechanic_count(loader->game) - 1));
    return set;
}

static uint8_t load_digit(vg_loader *loader, char digit, int base) {
    const char *found = memchr(DIGITS, digit, (size_t)base);
    loader->is_damaged |= !found;
    return found ? (uint8_t)(found - DIGITS) : 0;
}

void vg_load_any_tiles(vg_loader *loader, const cJSON *text, vg_grid *grid) {
    const char *digits = cJSON_GetStringValue(text);
    bool fits = digits && strlen(digits) == 2 * (size_t)vg_grid_area(grid);
    for (int cell = 0; fits && cell < vg_grid_area(grid); cell++, digits += 2)
        grid->tiles[cell] =
            (uint8_t)(load_digit(loader, digits[0], 16) << 4 | load_digit(loader, digits[1], 16));
    loader->is_damaged |= !fits;
}

int vg_count_avatars(const vg_game *game, const vg_grid *grid) {
    int count = 0;
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        count += vg_tile_has_avatar(vg_game_rules(game), grid->tiles[cell]);
    return count;
}

void vg_load_tiles(vg_loader *loader, const cJSON *text, vg_grid *grid) {
    vg_load_any_tiles(loader, text, grid);
    loader->is_damaged = loader->is_damaged || vg_count_avatars(loader->game, grid) != 1;
}

void vg_load_replay(vg_loader *loader, const cJSON *object, vg_replay *replay) {
    replay->seed = (int64_t)vg_load_number(loader, vg_field_of(object, "seed"), INT32_MIN, INT32_MAX);
    replay->result = (vg_result)vg_load_int(loader, object, "result", VG_OPEN, VG_LOSS);
    replay->score = (int64_t)vg_load_number(loader, vg_field_of(object, "score"), -HUGE_NUMBER, HUGE_NUMBER);
    const char *actions = vg_text_of(object, "actions");
    loader->is_damaged |= !actions || strlen(actions) > VG_MAX_TICKS;
    for (; actions && *actions && !loader->is_damaged; actions++)
        replay->actions[replay->ticks++] = load_digit(loader, *actions, VG_ACTION_COUNT);
}

void vg_load_verdict(vg_loader *loader, const cJSON *object, vg_verdict *verdict) {
    *verdict = (vg_verdict){.idle_wins = cJSON_IsTrue(vg_field_of(object, "idle_wins"))};
    vg_load_replay(loader, vg_field_of(object, "replay"), &verdict->replay);
    verdict->mechanics = vg_load_mechanics(loader, vg_field_of(object, "mechanics"));
    verdict->win_cost = vg_load_count(loader, vg_field_of(object, "win_cost"));
    if (vg_field_of(object, "called_for"))
        verdict->called_for = vg_load_mechanics(loader, vg_field_of(object, "called_for"));
    verdict->proved = vg_load_mechanics(loader, vg_field_of(object, "proved"));
    verdict->need_budget = vg_load_count(loader, vg_field_of(object, "need_budget"));
    vg_load_replay(loader, vg_field_of(object, "other"), &verdict->other);
    verdict->carelessness = (vg_carelessness)vg_load_int(loader, object, "carelessness", 0, VG_HOLDS_KEY);
    verdict->fresh_wins = vg_load_int(loader, object, "fresh_wins", 0, INT32_MAX);
    verdict->fresh_plays = vg_load_int(loader, object, "fresh_plays", 0, INT32_MAX);
}

void vg_save_play_error(vg_buffer *out, const vg_play_error *error) {
    vg_json_begin(out, "incident", '{');
    vg_json_problems(out, "problems", error->problems);
    vg_save_tiles(out, "tiles", error->grid.tiles, vg_grid_area(&error->grid));
    vg_json_bool(out, "is_forfeit", error->is_forfeit);
    vg_buffer_printf(out, ",\"seed\":\"%" PRIu64 "\"}", error->seed);
}

bool vg_load_play_error(vg_loader *loader, const cJSON *saved, const vg_grid *shape, vg_judge *judge) {
    const char *seed = vg_text_of(saved, "seed");
    vg_play_error error = {vg_errors_new(), .is_forfeit = cJSON_IsTrue(vg_field_of(saved, "is_forfeit")),
                           .seed = seed ? strtoull(seed, NULL, 10) : 0};
    bool has_memory = error.problems && vg_grid_clone(&error.grid, shape);
    if (has_memory) {
        loader->is_damaged |= !vg_json_read_problems(vg_field_of(saved, "problems"), error.problems);
        vg_load_any_tiles(loader, vg_field_of(saved, "tiles"), &error.grid);
        has_memory = vg_judge_add_play_error(judge, &error);
    }
    vg_errors_free(error.problems);
    vg_grid_free(&error.grid);
    return has_memory;
}

bool vg_check_message(const vg_loader *loader, bool has_memory, vg_errors *errors) {
    return has_memory ? !loader->is_damaged || vg_fail(errors, "a message between the ranks makes no sense")
                      : vg_out_of_memory(errors);
}
