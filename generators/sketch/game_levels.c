#include "generators/sketch/game_levels.h"

#include "generators/edit/edits.h"
#include "generators/run/checkpoint_json.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <string.h>

/* The features besides the mechanics, which follow them. */
enum {
    LENGTH,
    VARIETY,
    EFFORT,
    BARRIERS,
    FIRST_MECHANIC
};

enum {
    LEAST_TRIES = 5000,
    TRIES_A_LEVEL = 100,
    SHOWN_COMBINATIONS = 300
};

/* Of levels that are new and not mutants; of those, that start from an example; and of plays that aim at a
 * combination of mechanics, where the rest take the first win that they find. */
static const double FRESH_SHARE = 0.1, BORROWED_SHARE = 0.2, AIMED_SHARE = 0.5;

struct vg_seedling {
    vg_grid grid;
    vg_verdict verdict;
    int row;
    double value;
};

static size_t area_of(const vg_game_levels *harvest) {
    return (size_t)harvest->set->width * (size_t)harvest->set->height;
}

bool vg_game_levels_start(vg_game_levels *harvest, vg_errors *errors) {
    vg_arena *arena = &harvest->arena;
    int features = FIRST_MECHANIC + vg_game_mechanic_count(harvest->brief->game);
    harvest->archives = (vg_archives){VG_NEW(arena, vg_archive, features + 1), features};
    harvest->occupants = VG_NEW(arena, struct vg_occupant, vg_archives_slot_count(&harvest->archives));
    harvest->batch = VG_NEW(arena, struct vg_seedling, VG_GAME_LEVELS_BATCH);
    for (int i = 0; i < VG_GAME_LEVELS_BATCH && !arena->failed; i++)
        harvest->batch[i].grid =
            (vg_grid){harvest->set->width, harvest->set->height, VG_NEW(arena, uint8_t, area_of(harvest))};
    return !arena->failed || vg_out_of_memory(errors);
}

void vg_game_levels_free(vg_game_levels *harvest) {
    vg_arena_free(&harvest->arena);
}

/* ---- Breeding ---- */

/* The parent's combination, with a mechanic more or less. */
static vg_goal take_aim(const vg_game_levels *harvest, const vg_editor *editor, vg_set inherited) {
    vg_set possible = vg_set_without(vg_all_mechanics(harvest->brief->game),
                                     vg_set_union(harvest->palette->fatal, harvest->brief->avoid));
    vg_goal aim = {.wanted = vg_set_common(inherited, possible)};
    int changed = vg_random_member(editor->random, possible);
    if (changed < 0)
        return aim;
    if (vg_set_has(&aim.wanted, changed)) {
        vg_set_remove(&aim.wanted, changed);
        vg_set_add(&aim.forbidden, changed);
    } else {
        vg_edit_add_prerequisites(editor, changed);
        vg_set_add(&aim.wanted, changed);
    }
    return aim;
}

static vg_goal conceive(const vg_game_levels *harvest, const vg_editor *editor, bool from_feasible) {
    int slot = vg_editor_chance(editor, FRESH_SHARE)
                   ? -1
                   : vg_archives_pick(&harvest->archives, from_feasible, editor->random);
    if (slot >= 0) {
        memcpy(editor->grid->tiles, harvest->occupants[slot].tiles, area_of(harvest));
        vg_edit_mutate(editor);
    } else if (harvest->palette->example_count > 0 && vg_editor_chance(editor, BORROWED_SHARE)) {
        vg_edit_from_example(editor);
    } else {
        vg_edit_start(editor, vg_set_union(harvest->brief->show, harvest->brief->need));
    }
    return slot >= 0 && vg_editor_chance(editor, AIMED_SHARE)
               ? take_aim(harvest, editor, harvest->occupants[slot].mechanics)
               : (vg_goal){0};
}

static double measure(const vg_game_levels *harvest, const struct vg_seedling *child, int feature) {
    const vg_verdict *verdict = &child->verdict;
    switch (feature) {
    case LENGTH:
        return verdict->replay.ticks / (double)harvest->brief->most_ticks;
    case VARIETY:
        return vg_set_count(verdict->mechanics) / (vg_game_mechanic_count(harvest->brief->game) + 1.0);
    case EFFORT:
        return log1p((double)verdict->win_cost) / log1p((double)harvest->brief->search_budget);
    case BARRIERS:
        return vg_grid_count(&child->grid, harvest->palette->barriers) / (double)area_of(harvest);
    default:
        return vg_set_has(&verdict->mechanics, feature - FIRST_MECHANIC);
    }
}

/* Most wins are cheap to find and a level without one uses its whole budget, so most get a small part of it.
 * The large parts come first in a batch, so that no thread is left with one at the end. */
static bool breed(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const vg_game_levels *harvest = context;
    struct vg_seedling *child = &harvest->batch[index];
    vg_random random = vg_random_stream(harvest->seed, (uint64_t)(harvest->generated + index));
    vg_editor editor = {harvest->palette, &child->grid, &random};
    vg_goal aim = conceive(harvest, &editor, index % 2 == 0);
    vg_edit_settle(&editor);
    vg_brief brief = *harvest->brief;
    brief.search_budget = brief.search_budget / (index < 2 ? 1 : index < 10 ? 4 : 16) + 1;
    if (!vg_judge_level(judge, &brief, &child->grid, &aim, vg_random_next(&random), &child->verdict, errors))
        return false;
    bool is_feasible = child->verdict.flaw == VG_FEASIBLE;
    child->row =
        is_feasible ? vg_random_below(&random, harvest->archives.features) : harvest->archives.features;
    child->value =
        is_feasible ? measure(harvest, child, child->row) : 1 - child->verdict.shortfall / VG_FLAW_COUNT;
    return true;
}

static bool place(vg_game_levels *harvest, int row, double value, const uint8_t *tiles, vg_set mechanics) {
    struct vg_occupant *occupant = &harvest->occupants[vg_archives_place(&harvest->archives, row, value)];
    if (!occupant->tiles && !(occupant->tiles = VG_NEW(&harvest->arena, uint8_t, area_of(harvest))))
        return false;
    memcpy(occupant->tiles, tiles, area_of(harvest));
    occupant->mechanics = mechanics;
    return true;
}

bool vg_game_levels_step(vg_game_levels *harvest, vg_judge_pool *panel, vg_errors *errors) {
    if (!vg_judge_pool_run(panel, VG_GAME_LEVELS_BATCH, breed, harvest, errors))
        return false;
    for (const struct vg_seedling *child = harvest->batch; child < harvest->batch + VG_GAME_LEVELS_BATCH;
         child++) {
        const vg_verdict *verdict = &child->verdict;
        bool is_feasible = verdict->flaw == VG_FEASIBLE;
        harvest->generated++;
        harvest->feasible += is_feasible;
        harvest->simulated += verdict->simulated;
        if (!place(harvest, child->row, child->value, child->grid.tiles, verdict->mechanics) ||
            (is_feasible &&
             !vg_dataset_add(harvest->set, child->grid.tiles, &verdict->replay, verdict->mechanics)))
            return vg_out_of_memory(errors);
    }
    return true;
}

bool vg_game_levels_is_over(const vg_game_levels *harvest) {
    size_t count = harvest->set->count;
    return count >= harvest->wanted || harvest->generated >= LEAST_TRIES + TRIES_A_LEVEL * (int64_t)count;
}

/* ---- The run folder ---- */

void vg_json_game_levels(vg_buffer *out, const vg_game_levels *harvest) {
    vg_json_integer(out, "count", (int64_t)harvest->set->count);
    vg_json_integer(out, "generated", harvest->generated);
    vg_json_integer(out, "feasible", harvest->feasible);
    vg_json_integer(out, "simulated", harvest->simulated);
}

static bool write_example(const vg_dataset *set, const vg_combination *combination, vg_run_writer *writer,
                          vg_errors *errors) {
    const vg_specimen *first = &set->specimens[combination->first];
    vg_replay win;
    vg_specimen_replay(first, &win);
    vg_buffer *entry = vg_run_add_level(writer, &(vg_grid){set->width, set->height, (uint8_t *)first->tiles},
                                        &win, first->mechanics, errors);
    if (entry)
        vg_json_integer(entry, "alike", (int64_t)combination->count);
    return entry != NULL;
}

bool vg_game_levels_write(const vg_game_levels *harvest, vg_run_writer *writer, vg_errors *errors) {
    vg_combinations found = {0};
    bool done = vg_dataset_combinations(harvest->set, &found) || vg_out_of_memory(errors);
    for (size_t i = 0; done && i < found.count && i < SHOWN_COMBINATIONS; i++)
        done = write_example(harvest->set, &found.items[i], writer, errors);
    vg_buffer *fields = vg_run_fields(writer);
    vg_json_string(fields, "dataset", VG_DATASET_FILE);
    vg_json_game_levels(fields, harvest);
    vg_json_integer(fields, "cells", (int64_t)found.count);
    vg_combinations_free(&found);
    return done && vg_run_finish(writer, vg_game_levels_is_over(harvest), errors);
}

/* The data set goes first, so it is never behind the checkpoint, which says how much of it counts. */
bool vg_game_levels_save(const vg_game_levels *harvest, vg_run_writer *writer, vg_errors *errors) {
    vg_buffer out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_game_levels(&out, harvest);
    vg_json_begin(&out, "occupants", '[');
    for (int slot = 0; slot < vg_archives_slot_count(&harvest->archives); slot++) {
        if (!harvest->occupants[slot].tiles)
            continue;
        vg_json_begin(&out, NULL, '{');
        vg_json_integer(&out, "slot", slot);
        vg_save_set(&out, "mechanics", harvest->occupants[slot].mechanics);
        vg_save_tiles(&out, "tiles", harvest->occupants[slot].tiles, (int)area_of(harvest));
        vg_json_end(&out, '}');
    }
    vg_buffer_text(&out, "]}");
    bool done = vg_dataset_save(harvest->set, writer, errors) && vg_run_save_checkpoint(writer, &out, errors);
    vg_buffer_free(&out);
    return done;
}

bool vg_game_levels_load(vg_game_levels *harvest, const vg_run_writer *writer, vg_errors *errors) {
    const cJSON *state = vg_run_checkpoint(writer), *item;
    if (!state)
        return true;
    vg_loader loader = {harvest->brief->game};
    vg_grid *grid = &harvest->batch->grid;
    harvest->generated = vg_load_count(&loader, vg_field_of(state, "generated"));
    harvest->feasible = vg_load_count(&loader, vg_field_of(state, "feasible"));
    harvest->simulated = vg_load_count(&loader, vg_field_of(state, "simulated"));
    cJSON_ArrayForEach(item, vg_field_of(state, "occupants")) {
        int slot = (int)vg_load_number(&loader, vg_field_of(item, "slot"), 0,
                                       vg_archives_slot_count(&harvest->archives) - 1);
        vg_load_tiles(&loader, vg_field_of(item, "tiles"), grid);
        if (!place(harvest, slot / VG_ARCHIVE_BINS, (slot % VG_ARCHIVE_BINS + 0.5) / VG_ARCHIVE_BINS,
                   grid->tiles, vg_load_mechanics(&loader, vg_field_of(item, "mechanics"))))
            return vg_out_of_memory(errors);
    }
    size_t count = (size_t)vg_load_count(&loader, vg_field_of(state, "count"));
    return loader.is_damaged ? vg_run_bad_checkpoint(writer, errors)
                             : vg_dataset_load(harvest->set, writer, count, errors);
}
