/* A search as JSON, whole: what is loaded goes on exactly as what was saved would have. Tiles are written in
 * hexadecimal, and actions as a digit each. */
#include "generators/illuminate/illuminate.h"

#include "generators/measures.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789abcdef";

/* ---- Saving ---- */

static void add_set(vg_buffer *out, const char *key, vg_set set) {
    vg_json_begin(out, key, '[');
    VG_EACH_MEMBER(member, &set)
        vg_json_integer(out, NULL, member);
    vg_json_end(out, ']');
}

static void add_digits(vg_buffer *out, const char *key, const uint8_t *values, int count, bool two_each) {
    vg_json_raw(out, key, "\"");
    for (int i = 0; i < count; i++) {
        if (two_each)
            vg_buffer_char(out, DIGITS[values[i] >> 4]);
        vg_buffer_char(out, DIGITS[values[i] & 15]);
    }
    vg_buffer_char(out, '"');
}

static void add_elite(vg_buffer *out, const vg_elite *elite, int area) {
    const vg_verdict *verdict = &elite->verdict;
    vg_json_begin(out, "elite", '{');
    add_digits(out, "tiles", elite->tiles, area, true);
    vg_json_real(out, "fitness", elite->fitness);
    vg_json_integer(out, "seed", verdict->replay.seed);
    vg_json_integer(out, "result", verdict->replay.result);
    vg_json_integer(out, "score", verdict->replay.score);
    add_digits(out, "actions", verdict->replay.actions, verdict->replay.ticks, false);
    vg_json_bool(out, "idle_wins", verdict->idle_wins);
    add_set(out, "proved", verdict->proved);
    vg_json_integer(out, "need_budget", verdict->need_budget);
    vg_json_integer(out, "win_cost", verdict->win_cost);
    vg_json_end(out, '}');
}

static void add_cell(vg_buffer *out, const vg_cell *cell, int area) {
    vg_json_begin(out, NULL, '{');
    add_set(out, "mechanics", cell->mechanics);
    if (cell->elite)
        add_elite(out, cell->elite, area);
    /* The furthest first, since a newcomer goes ahead of its equals. */
    vg_json_begin(out, "misses", '[');
    for (int rank = cell->miss_count - 1; rank >= 0; rank--) {
        vg_json_real(out, NULL, cell->misses[rank]->shortfall);
        add_digits(out, NULL, cell->misses[rank]->tiles, area, true);
    }
    vg_buffer_text(out, "]}");
}

bool vg_illumination_save(const vg_illumination *search, vg_run_writer *writer, vg_errors *errors) {
    vg_buffer out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_integer(&out, "iteration", search->iteration);
    vg_json_integer(&out, "simulated", search->simulated);
    vg_json_begin(&out, "flaws", '[');
    for (int flaw = 0; flaw < VG_FLAW_COUNT; flaw++)
        vg_json_integer(&out, NULL, search->flaws[flaw]);
    vg_json_end(&out, ']');
    vg_json_begin(&out, "history", '[');
    for (size_t i = 0; i < search->history_count; i++) {
        const vg_coverage *point = &search->history[i];
        vg_buffer_printf(&out, "%s[%d,%d,%d]", i ? "," : "", point->iteration, point->cells, point->elites);
    }
    vg_json_end(&out, ']');
    vg_json_begin(&out, "cells", '[');
    for (int i = 0; i < search->map.count; i++)
        add_cell(&out, &search->map.cells[i], search->map.area);
    vg_buffer_text(&out, "]}");
    bool done = vg_run_save_checkpoint(writer, &out, errors);
    vg_buffer_free(&out);
    return done;
}

/* ---- Loading ---- */

/* Readers give a harmless value for one that makes no sense, and note the damage. */
typedef struct loader {
    vg_illumination *search;
    vg_grid grid;
    bool is_damaged, has_memory;
} loader;

static const double HUGE_NUMBER = 0x1p62;

static const cJSON *field(const cJSON *object, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

static double read_number(loader *load, const cJSON *value, double least, double most) {
    double number = cJSON_GetNumberValue(value);
    if (number >= least && number <= most)
        return number;
    load->is_damaged = true;
    return 0;
}

static vg_set read_set(loader *load, const cJSON *list) {
    vg_set set = {0};
    const cJSON *member;
    load->is_damaged |= !cJSON_IsArray(list);
    cJSON_ArrayForEach(member, list)
        vg_set_add(&set, (int)read_number(load, member, 0,
                                          vg_game_mechanic_count(load->search->plan.brief.game) - 1));
    return set;
}

static uint8_t read_digit(loader *load, char digit, int base) {
    const char *found = memchr(DIGITS, digit, (size_t)base);
    load->is_damaged |= !found;
    return found ? (uint8_t)(found - DIGITS) : 0;
}

static const uint8_t *read_tiles(loader *load, const cJSON *value) {
    const char *text = cJSON_GetStringValue(value);
    int area = vg_grid_area(&load->grid);
    bool fits = text && strlen(text) == 2 * (size_t)area;
    for (int cell = 0; fits && cell < area; cell++, text += 2)
        load->grid.tiles[cell] =
            (uint8_t)(read_digit(load, text[0], 16) << 4 | read_digit(load, text[1], 16));
    load->is_damaged |= !fits || vg_grid_count(&load->grid, load->search->plan.palette->avatars) != 1;
    return load->grid.tiles;
}

static void read_elite(loader *load, const cJSON *elite, vg_set mechanics) {
    vg_verdict verdict = {.mechanics = mechanics, .idle_wins = cJSON_IsTrue(field(elite, "idle_wins"))};
    vg_replay *replay = &verdict.replay;
    replay->seed = (int64_t)read_number(load, field(elite, "seed"), INT32_MIN, INT32_MAX);
    replay->result = (vg_result)read_number(load, field(elite, "result"), VG_OPEN, VG_LOSS);
    replay->score = (int64_t)read_number(load, field(elite, "score"), -HUGE_NUMBER, HUGE_NUMBER);
    verdict.proved = read_set(load, field(elite, "proved"));
    verdict.need_budget = (int64_t)read_number(load, field(elite, "need_budget"), 0, HUGE_NUMBER);
    verdict.win_cost = (int64_t)read_number(load, field(elite, "win_cost"), 0, HUGE_NUMBER);
    const char *actions = cJSON_GetStringValue(field(elite, "actions"));
    load->is_damaged |= !actions || strlen(actions) > VG_MAX_TICKS;
    for (; actions && *actions && !load->is_damaged; actions++)
        replay->actions[replay->ticks++] = read_digit(load, *actions, VG_ACTION_COUNT);
    double fitness = read_number(load, field(elite, "fitness"), 0, 1);
    load->has_memory &=
        vg_map_offer_elite(&load->search->map, read_tiles(load, field(elite, "tiles")), &verdict, fitness);
}

static void read_cell(loader *load, const cJSON *cell) {
    vg_set mechanics = read_set(load, field(cell, "mechanics"));
    const cJSON *misses = field(cell, "misses");
    if (field(cell, "elite"))
        read_elite(load, field(cell, "elite"), mechanics);
    load->is_damaged |= !cJSON_IsArray(misses) || cJSON_GetArraySize(misses) % 2 != 0;
    for (const cJSON *miss = misses ? misses->child : NULL; miss && miss->next; miss = miss->next->next) {
        double shortfall = read_number(load, miss, 0, VG_FLAW_COUNT);
        load->has_memory &=
            vg_map_offer_miss(&load->search->map, read_tiles(load, miss->next), mechanics, shortfall);
    }
}

static void read_state(loader *load, const cJSON *state) {
    vg_illumination *search = load->search;
    const cJSON *history = field(state, "history"), *cells = field(state, "cells"), *item;
    search->iteration = (int)read_number(load, field(state, "iteration"), 0, INT_MAX);
    search->simulated = (int64_t)read_number(load, field(state, "simulated"), 0, HUGE_NUMBER);
    for (int flaw = 0; flaw < VG_FLAW_COUNT; flaw++)
        search->flaws[flaw] =
            (int64_t)read_number(load, cJSON_GetArrayItem(field(state, "flaws"), flaw), 0, HUGE_NUMBER);
    load->is_damaged |= !cJSON_IsArray(history) || !cJSON_IsArray(cells);
    load->has_memory =
        VG_RESERVE(search->history, search->history_capacity, (size_t)cJSON_GetArraySize(history) + 1);
    if (!load->has_memory)
        return;
    cJSON_ArrayForEach(item, history) {
        int values[3];
        for (int i = 0; i < VG_LENGTH(values); i++)
            values[i] = (int)read_number(load, cJSON_GetArrayItem(item, i), 0, INT_MAX);
        search->history[search->history_count++] = (vg_coverage){values[0], values[1], values[2]};
    }
    cJSON_ArrayForEach(item, cells)
        read_cell(load, item);
}

bool vg_illumination_load(vg_illumination *search, const vg_run_writer *writer, vg_errors *errors) {
    const cJSON *state = vg_run_checkpoint(writer);
    loader load = {.search = search};
    if (!state)
        return true;
    if (vg_grid_new(&load.grid, search->plan.width, search->plan.height, VG_BLANK))
        read_state(&load, state);
    vg_grid_free(&load.grid);
    return load.has_memory ? !load.is_damaged || vg_run_bad_checkpoint(writer, errors)
                           : vg_out_of_memory(errors);
}
