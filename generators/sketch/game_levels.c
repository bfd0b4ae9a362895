/* FI-CPA for the levels of a game. The judge says what is feasible, and the features come from its verdict:
 * whether the win triggers each mechanic, and a few measures of the play and the level. A batch is bred in
 * parallel from the archives as they stood and entered in order, so the threads change nothing. */
#include "generators/sketch/sketch.h"

#include "generators/edit/edits.h"
#include "generators/run/checkpoint_json.h"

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
    DEFAULT_LEVELS = 40000,
    BATCH = 100,
    LEAST_TRIES = 5000,
    TRIES_A_LEVEL = 100,
    SHOWN_COMBINATIONS = 300
};

/* Of levels that are new and not mutants; of those, that start from an example; and of plays that aim at a
 * combination of mechanics, where the rest take the first win that they find. */
static const double FRESH_SHARE = 0.1, EXAMPLE_SHARE = 0.2, AIMED_SHARE = 0.5;

struct vg_sketch_offspring {
    vg_grid grid;
    vg_verdict verdict;
    int row;
    double value;
};

static size_t area_of(const vg_level_sketcher *self) {
    return (size_t)self->dataset.width * (size_t)self->dataset.height;
}

static bool allocate(vg_level_sketcher *self) {
    vg_arena *arena = &self->arena;
    int features = FIRST_MECHANIC + vg_game_mechanic_count(self->brief.game);
    self->archives = (vg_archives){VG_NEW(arena, vg_archive, features + 1), features};
    self->occupants = VG_NEW(arena, struct vg_archived_level, vg_archives_slot_count(&self->archives));
    self->batch = VG_NEW(arena, struct vg_sketch_offspring, BATCH);
    for (int i = 0; i < BATCH && !arena->failed; i++)
        self->batch[i].grid =
            (vg_grid){self->dataset.width, self->dataset.height, VG_NEW(arena, uint8_t, area_of(self))};
    return !arena->failed;
}

static bool start(void *generator, vg_driver *driver) {
    vg_level_sketcher *self = generator;
    const vg_sketch_options *options = &self->options;
    vg_palette *palette = &self->palette;
    if (!vg_begin_sketch(options, DEFAULT_LEVELS, &self->wanted, driver) ||
        !vg_palette_new(palette, options->game, driver->errors))
        return false;
    if (options->size[0]) {
        palette->width = options->size[0];
        palette->height = options->size[1];
    }
    self->brief = vg_default_brief(palette);
    self->dataset = (vg_dataset){options->game, palette->width, palette->height};
    self->seed = (uint64_t)driver->options.seed;
    if (!vg_adjust_palette(palette, &options->judge, driver->errors) ||
        !vg_adjust_brief(&self->brief, &options->judge, driver->errors))
        return false;
    vg_json_integer(&driver->settings, "width", palette->width);
    vg_json_integer(&driver->settings, "height", palette->height);
    vg_palette_write(palette, &driver->settings);
    vg_json_brief(&driver->settings, &self->brief);
    return vg_driver_add_judges(driver, &self->brief) && (allocate(self) || vg_out_of_memory(driver->errors));
}

/* ---- Breeding ---- */

/* The parent's combination, with a mechanic more or less. */
static vg_goal choose_aim(const vg_level_sketcher *self, const vg_editor *editor, vg_set inherited) {
    vg_set possible = vg_set_without(vg_all_mechanics(self->brief.game),
                                     vg_set_union(self->palette.fatal, self->brief.avoid));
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

static vg_goal make_level(const vg_level_sketcher *self, const vg_editor *editor, bool from_feasible) {
    int slot = vg_editor_chance(editor, FRESH_SHARE)
                   ? -1
                   : vg_archives_pick(&self->archives, from_feasible, editor->random);
    if (slot >= 0) {
        memcpy(editor->grid->tiles, self->occupants[slot].tiles, area_of(self));
        vg_edit_mutate(editor);
    } else if (self->palette.example_count > 0 && vg_editor_chance(editor, EXAMPLE_SHARE)) {
        vg_edit_from_example(editor);
    } else {
        vg_edit_start(editor, vg_set_union(self->brief.show, self->brief.need));
    }
    return slot >= 0 && vg_editor_chance(editor, AIMED_SHARE)
               ? choose_aim(self, editor, self->occupants[slot].mechanics)
               : (vg_goal){0};
}

static double measure(const vg_level_sketcher *self, const struct vg_sketch_offspring *child, int feature) {
    const vg_verdict *verdict = &child->verdict;
    switch (feature) {
    case LENGTH:
        return verdict->replay.ticks / (double)self->brief.most_ticks;
    case VARIETY:
        return vg_set_count(verdict->mechanics) / (vg_game_mechanic_count(self->brief.game) + 1.0);
    case EFFORT:
        return log1p((double)verdict->win_cost) / log1p((double)self->brief.search_budget);
    case BARRIERS:
        return vg_grid_count(&child->grid, self->palette.barriers) / (double)area_of(self);
    default:
        return vg_set_has(&verdict->mechanics, feature - FIRST_MECHANIC);
    }
}

/* Most wins are cheap to find and a level without one uses its whole budget, so most get a small part of it.
 * The large parts come first in a batch, so that no thread is left with one at the end. */
static bool breed(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const vg_level_sketcher *self = context;
    struct vg_sketch_offspring *child = &self->batch[index];
    vg_random random = vg_random_stream(self->seed, (uint64_t)(self->generated + index));
    vg_editor editor = {&self->palette, &child->grid, &random};
    vg_goal aim = make_level(self, &editor, index % 2 == 0);
    vg_edit_settle(&editor);
    vg_brief brief = self->brief;
    brief.search_budget = brief.search_budget / (index < 2 ? 1 : index < 10 ? 4 : 16) + 1;
    if (!vg_judge_level(judge, &brief, &child->grid, &aim, vg_random_next(&random), &child->verdict, errors))
        return false;
    bool is_feasible = child->verdict.flaw == VG_FEASIBLE;
    child->row = is_feasible ? vg_random_below(&random, self->archives.features) : self->archives.features;
    child->value =
        is_feasible ? measure(self, child, child->row) : 1 - child->verdict.shortfall / VG_FLAW_COUNT;
    return true;
}

static bool place(vg_level_sketcher *self, int row, double value, const uint8_t *tiles, vg_set mechanics) {
    struct vg_archived_level *occupant = &self->occupants[vg_archives_place(&self->archives, row, value)];
    if (!occupant->tiles && !(occupant->tiles = VG_NEW(&self->arena, uint8_t, area_of(self))))
        return false;
    memcpy(occupant->tiles, tiles, area_of(self));
    occupant->mechanics = mechanics;
    return true;
}

static bool step(void *generator, vg_driver *driver) {
    vg_level_sketcher *self = generator;
    vg_driver_progress(driver, (double)self->dataset.count / (double)self->wanted, "%zu levels",
                       self->dataset.count);
    if (!vg_judge_pool_run(&driver->judges, BATCH, breed, self, driver->errors))
        return false;
    VG_EACH(const struct vg_sketch_offspring, child, self->batch, BATCH) {
        const vg_verdict *verdict = &child->verdict;
        bool is_feasible = verdict->flaw == VG_FEASIBLE;
        self->generated++;
        self->feasible += is_feasible;
        self->simulated += verdict->simulated;
        if (!place(self, child->row, child->value, child->grid.tiles, verdict->mechanics) ||
            (is_feasible &&
             !vg_dataset_add(&self->dataset, child->grid.tiles, &verdict->replay, verdict->mechanics)))
            return vg_out_of_memory(driver->errors);
    }
    return true;
}

/* Whether it has what is wanted, or so few levels pass that it is no use going on. */
static bool is_over(const void *generator) {
    const vg_level_sketcher *self = generator;
    size_t count = self->dataset.count;
    return count >= self->wanted || self->generated >= LEAST_TRIES + TRIES_A_LEVEL * (int64_t)count;
}

/* ---- The run folder ---- */

void vg_json_level_sketcher(vg_buffer *out, const vg_level_sketcher *self) {
    vg_json_integer(out, "count", (int64_t)self->dataset.count);
    vg_json_integer(out, "generated", self->generated);
    vg_json_integer(out, "feasible", self->feasible);
    vg_json_integer(out, "simulated", self->simulated);
}

static bool write_example(const vg_dataset *set, const vg_combination *combination, vg_run_writer *writer,
                          vg_errors *errors) {
    const vg_dataset_level *first = &set->levels[combination->first];
    vg_replay win;
    vg_dataset_level_replay(first, &win);
    vg_buffer *entry = vg_run_add_level(writer, &(vg_grid){set->width, set->height, (uint8_t *)first->tiles},
                                        &win, first->mechanics, errors);
    if (entry)
        vg_json_integer(entry, "alike", (int64_t)combination->count);
    return entry != NULL;
}

/* The folder shows a level for each of the commonest combinations of mechanics. */
static bool write_results(void *generator, vg_driver *driver) {
    const vg_level_sketcher *self = generator;
    VG_SCOPED(vg_combinations) found = {0};
    bool done = vg_dataset_combinations(&self->dataset, &found) || vg_out_of_memory(driver->errors);
    for (size_t i = 0; done && i < found.count && i < SHOWN_COMBINATIONS; i++)
        done = write_example(&self->dataset, &found.items[i], driver->writer, driver->errors);
    vg_buffer *fields = vg_run_fields(driver->writer);
    vg_json_string(fields, "dataset", VG_DATASET_FILE);
    vg_json_level_sketcher(fields, self);
    vg_json_integer(fields, "cells", (int64_t)found.count);
    return done && vg_run_finish(driver->writer, driver->is_complete, driver->errors);
}

/* The data set goes first, so it is never behind the checkpoint, which says how much of it counts. */
static bool save(void *generator, vg_driver *driver) {
    const vg_level_sketcher *self = generator;
    VG_SCOPED(vg_buffer) out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_level_sketcher(&out, self);
    vg_json_begin(&out, "occupants", '[');
    for (int slot = 0; slot < vg_archives_slot_count(&self->archives); slot++) {
        if (!self->occupants[slot].tiles)
            continue;
        vg_json_begin(&out, NULL, '{');
        vg_json_integer(&out, "slot", slot);
        vg_save_set(&out, "mechanics", self->occupants[slot].mechanics);
        vg_save_tiles(&out, "tiles", self->occupants[slot].tiles, (int)area_of(self));
        vg_json_end(&out, '}');
    }
    vg_buffer_text(&out, "]}");
    return vg_dataset_save(&self->dataset, driver->writer, driver->errors) &&
           vg_run_save_checkpoint(driver->writer, &out, driver->errors);
}

static bool load(void *generator, vg_driver *driver) {
    vg_level_sketcher *self = generator;
    const cJSON *state = vg_run_checkpoint(driver->writer);
    if (!state)
        return true;
    vg_loader loader = {self->brief.game};
    vg_grid *grid = &self->batch->grid;
    self->generated = vg_load_count(&loader, vg_field_of(state, "generated"));
    self->feasible = vg_load_count(&loader, vg_field_of(state, "feasible"));
    self->simulated = vg_load_count(&loader, vg_field_of(state, "simulated"));
    VG_EACH_JSON(item, vg_field_of(state, "occupants")) {
        int slot = vg_load_int(&loader, item, "slot", 0, vg_archives_slot_count(&self->archives) - 1);
        vg_load_tiles(&loader, vg_field_of(item, "tiles"), grid);
        if (!place(self, slot / VG_ARCHIVE_BINS, (slot % VG_ARCHIVE_BINS + 0.5) / VG_ARCHIVE_BINS,
                   grid->tiles, vg_load_mechanics(&loader, vg_field_of(item, "mechanics"))))
            return vg_out_of_memory(driver->errors);
    }
    size_t count = (size_t)vg_load_count(&loader, vg_field_of(state, "count"));
    return loader.is_damaged ? vg_run_bad_checkpoint(driver->writer, driver->errors)
                             : vg_dataset_load(&self->dataset, driver->writer, count, driver->errors);
}

static bool check(const void *generator, vg_driver *driver) {
    const vg_level_sketcher *self = generator;
    size_t count = self->dataset.count;
    return vg_check_sketch_is_complete(driver, count) &&
           (count >= self->wanted || vg_fail(driver->errors,
                                             "only %zu of %lld levels were new and feasible; try a larger "
                                             "`search-budget`, another `size`, or fewer mechanics",
                                             count, (long long)self->generated));
}

static void free_sketcher(void *generator) {
    vg_level_sketcher *self = generator;
    vg_arena_free(&self->arena);
    vg_dataset_free(&self->dataset);
    vg_palette_free(&self->palette);
}

const vg_generator vg_sketch_levels_generator = {
    .command = "sketch",
    .start = start,
    .load = load,
    .is_over = is_over,
    .step = step,
    .save = save,
    .write = write_results,
    .check = check,
    .free = free_sketcher,
};
