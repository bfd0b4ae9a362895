#include "generators/generate/checkpoint.h"

#include "vgdl/grid_measures.h"

#include <float.h>
#include <limits.h>
#include <stddef.h>

/* ---- Plain fields ---- */

typedef enum field_type {
    FLAG,
    NUMBER, /* an int or an enum, from 0 */
    COUNT,  /* an int64_t, from 0 */
    REAL,
    MECHANICS
} field_type;

/* One that is 0 is left out, so a field that is added later reads as 0 from an older checkpoint. */
typedef struct saved_field {
    const char *key;
    size_t offset;
    field_type type;
    int end; /* of an enum's values */
} saved_field;

#define OF_LEVEL(member) #member, offsetof(vg_rated_level, member)
#define OF_CELL(member) #member, offsetof(vg_archive_cell, member)
#define OF_SEARCH(member) #member, offsetof(vg_level_search, member)

/* Every member but the grid and the win's replay must be here. */
static const saved_field LEVEL_FIELDS[] = {
    {OF_LEVEL(box.x), NUMBER, VG_MAX_GENERATED_SIDE},
    {OF_LEVEL(box.y), NUMBER, VG_MAX_GENERATED_SIDE},
    {OF_LEVEL(box.width), NUMBER, VG_MAX_GENERATED_SIDE + 1},
    {OF_LEVEL(box.height), NUMBER, VG_MAX_GENERATED_SIDE + 1},
    {OF_LEVEL(method), NUMBER, VG_RATING_METHOD_COUNT},
    {OF_LEVEL(is_won), FLAG},
    {OF_LEVEL(has_chance), FLAG},
    {OF_LEVEL(win.mechanics), MECHANICS},
    {OF_LEVEL(shortest), NUMBER},
    {OF_LEVEL(plot), NUMBER},
    {OF_LEVEL(size), COUNT},
    {OF_LEVEL(possible), MECHANICS},
    {OF_LEVEL(needs), MECHANICS},
    {OF_LEVEL(proved), MECHANICS},
    {OF_LEVEL(essential), MECHANICS},
    {OF_LEVEL(hazards), MECHANICS},
    {OF_LEVEL(ideas), MECHANICS},
    {OF_LEVEL(challenge), REAL},
    {OF_LEVEL(challenge_method), NUMBER, VG_BY_SETTLED_DECISIONS + 1},
    {OF_LEVEL(danger), REAL},
    {OF_LEVEL(fresh_wins), NUMBER},
    {OF_LEVEL(fresh_plays), NUMBER},
    {OF_LEVEL(rival_lead), REAL},
    {OF_LEVEL(rival_rung), NUMBER},
    {OF_LEVEL(is_held), FLAG},
    {OF_LEVEL(is_straight), FLAG},
    {OF_LEVEL(is_ambush), FLAG},
    {OF_LEVEL(has_idle), FLAG},
    {OF_LEVEL(traits), NUMBER},
    {OF_LEVEL(repeated), MECHANICS},
    {OF_LEVEL(unearned), MECHANICS},
    {OF_LEVEL(is_confirmed), FLAG},
    {OF_LEVEL(unmet), NUMBER, VG_UNMET_COUNT},
    {OF_LEVEL(shortfall), REAL},
    {OF_LEVEL(fitness), REAL},
    {0},
};

static const saved_field CELL_FIELDS[] = {
    {OF_CELL(ideas), MECHANICS},
    {OF_CELL(visits), NUMBER},
    {OF_CELL(refusals), NUMBER},
    {0},
};

static const saved_field SEARCH_FIELDS[] = {
    {OF_SEARCH(steps), COUNT},       {OF_SEARCH(spent), COUNT}, {OF_SEARCH(spent_confirming), COUNT},
    {OF_SEARCH(improved_at), COUNT}, {OF_SEARCH(gain), REAL},   {0},
};

static void save_fields(vg_buffer *out, const void *object, const saved_field *fields) {
    for (const saved_field *field = fields; field->key; field++) {
        const void *value = (const char *)object + field->offset;
        if (field->type == FLAG && *(const bool *)value)
            vg_json_bool(out, field->key, true);
        else if (field->type == NUMBER && *(const int *)value)
            vg_json_integer(out, field->key, *(const int *)value);
        else if (field->type == COUNT && *(const int64_t *)value)
            vg_json_integer(out, field->key, *(const int64_t *)value);
        else if (field->type == REAL && *(const double *)value != 0)
            vg_json_real(out, field->key, *(const double *)value);
        else if (field->type == MECHANICS && !vg_set_is_empty(*(const vg_set *)value))
            vg_save_set(out, field->key, *(const vg_set *)value);
    }
}

static void load_fields(vg_loader *loader, const cJSON *saved, void *object, const saved_field *fields) {
    loader->is_damaged |= !cJSON_IsObject(saved);
    for (const saved_field *field = fields; field->key; field++) {
        const cJSON *item = vg_field_of(saved, field->key);
        void *value = (char *)object + field->offset;
        if (!item)
            continue;
        if (field->type == FLAG)
            *(bool *)value = cJSON_IsTrue(item);
        else if (field->type == NUMBER)
            *(int *)value = (int)vg_load_number(loader, item, 0, field->end ? field->end - 1 : INT_MAX / 2);
        else if (field->type == COUNT)
            *(int64_t *)value = (int64_t)vg_load_number(loader, item, 0, 0x1p53);
        else if (field->type == REAL)
            *(double *)value = vg_load_number(loader, item, -DBL_MAX, DBL_MAX);
        else
            *(vg_set *)value = vg_load_mechanics(loader, item);
    }
}

/* ---- Levels ---- */

void vg_save_rated_levels(vg_buffer *out, const char *key, const vg_rated_levels *levels) {
    vg_json_begin(out, key, '[');
    for (size_t i = 0; i < levels->count; i++) {
        const vg_rated_level *level = &levels->items[i];
        vg_json_begin(out, NULL, '{');
        vg_save_tiles(out, "tiles", level->grid.tiles, vg_grid_area(&level->grid));
        vg_save_replay(out, "win", &level->win.replay);
        save_fields(out, level, LEVEL_FIELDS);
        vg_json_end(out, '}');
    }
    vg_json_end(out, ']');
}

bool vg_load_rated_levels(vg_loader *loader, const cJSON *list, const vg_level_request *request,
                          vg_rated_levels *levels) {
    loader->is_damaged |= !cJSON_IsArray(list);
    VG_EACH_JSON(saved, list) {
        uint8_t tiles[VG_MAX_GENERATED_AREA];
        vg_rated_level level = {{request->width, request->height, tiles}};
        vg_load_tiles(loader, vg_field_of(saved, "tiles"), &level.grid);
        vg_load_replay(loader, vg_field_of(saved, "win"), &level.win.replay);
        load_fields(loader, saved, &level, LEVEL_FIELDS);
        vg_cell_box box = level.box;
        loader->is_damaged |= box.width == 0 || box.height == 0 || box.x + box.width > request->width ||
                              box.y + box.height > request->height;
        if (!loader->is_damaged && !vg_rated_levels_add(levels, &level))
            return false;
    }
    return true;
}

/* ---- The search ---- */

void vg_save_level_search(vg_buffer *out, const vg_level_search *search) {
    save_fields(out, search, SEARCH_FIELDS);
    vg_json_begin(out, "cells", '[');
    for (size_t i = 0; i < search->archive.count; i++) {
        const vg_archive_cell *cell = &search->archive.cells[i];
        vg_json_begin(out, NULL, '{');
        save_fields(out, cell, CELL_FIELDS);
        vg_save_rated_levels(out, "drafts", &cell->drafts);
        vg_save_rated_levels(out, "confirmed", &cell->confirmed);
        vg_json_end(out, '}');
    }
    vg_json_end(out, ']');
}

static bool load_cell(vg_loader *loader, const cJSON *saved, vg_level_archive *archive) {
    vg_archive_cell loaded = {0};
    load_fields(loader, saved, &loaded, CELL_FIELDS);
    loader->is_damaged |= vg_find_cell(archive, loaded.ideas) != NULL;
    if (loader->is_damaged)
        return true;
    vg_archive_cell *cell = vg_make_cell(archive, loaded.ideas);
    if (!cell)
        return false;
    *cell = loaded;
    VG_SCOPED(vg_rated_levels) levels = {0};
    bool has_memory =
        vg_load_rated_levels(loader, vg_field_of(saved, "drafts"), archive->request, &levels) &&
        vg_load_rated_levels(loader, vg_field_of(saved, "confirmed"), archive->request, &levels);
    for (size_t i = 0; has_memory && i < levels.count; i++)
        has_memory = vg_archive_restore(archive, &levels.items[i]);
    return has_memory;
}

bool vg_load_level_search(vg_loader *loader, const cJSON *state, vg_level_search *search) {
    const cJSON *cells = vg_field_of(state, "cells");
    load_fields(loader, state, search, SEARCH_FIELDS);
    loader->is_damaged |= !cJSON_IsArray(cells);
    VG_EACH_JSON(cell, cells)
        if (!load_cell(loader, cell, &search->archive))
            return false;
    return true;
}
