#include "generators/sat/patterns.h"

#include "base/numbers.h"
#include "base/random.h"
#include "base/suggest.h"
#include "vgdl/grid_measures.h"

#include <stdlib.h>
#include <string.h>

// clang-format off
static const vg_template TEMPLATES[] = {
    /* Four neighbours, each on its own, come to two pairs. */
    {"nbr-plus", 3, 1, 2, {{2, 1, 2, {{0, 0, 1}, {1, 0, 1}}, "0>1 1>0"},
                           {1, 2, 2, {{0, 0, 1}, {0, 1, 1}}, "0>1 1>0"}}},
    {"block2", 2, 1, 1, {{2, 2, 2, {{0, 0, 2}, {1, 0, 2}}, "0>1 1>0"}}},
    {"ring", 3, 1, 1, {{3, 3, 3, {{1, 0, 3}, {0, 0, 3}, {2, 0, 3}}, "0>1 0>2 01>2 02>1"}}},
    {"diamond", 5, 2, 1, {{5, 5, 7, {{2, 1, 3}, {1, 1, 3}, {3, 1, 3}, {2, 0, 1}, {2, 4, 1}, {0, 2, 1}, {4, 2, 1}},
                           "0>1 0>2 01>2 02>1 0>3 0>4 1>5 2>6 012>3 0123>4 10234>5 201345>6"}}},
};
// clang-format on

const vg_template *vg_template_find(const char *name, vg_errors *errors) {
    vg_suggestion suggestion = {.typed = name};
    for (int i = 0; i < VG_LENGTH(TEMPLATES); i++) {
        if (strcmp(name, TEMPLATES[i].name) == 0)
            return &TEMPLATES[i];
        vg_suggestion_offer(&suggestion, TEMPLATES[i].name);
    }
    vg_refuse(errors, "`pattern` is nbr-plus, block2, ring or diamond, not '%s'%s", name,
              vg_suggestion_text(&suggestion));
    return NULL;
}

/* Reads the pattern under a shape whose top left corner is at (x, y), and returns its hash. */
static uint64_t read_pattern(const struct vg_pattern_list *list, const vg_grid *grid, int x, int y,
                             uint8_t *tiles) {
    uint64_t halves[2] = {0};
    for (int i = 0; i < list->cell_count; i++) {
        int cell_x = x + list->cells[i].x, cell_y = y + list->cells[i].y;
        tiles[i] =
            vg_grid_has_cell(grid, cell_x, cell_y) ? grid->tiles[cell_y * grid->width + cell_x] : VG_VOID;
        halves[i & 1] = halves[i & 1] << 8 | tiles[i];
    }
    return vg_mix(vg_mix(halves[0]) + halves[1]);
}

/* ---- Learning ---- */

static bool learn_column(struct vg_pattern_list *list, const vg_pattern_shape *shape, int margin,
                         const vg_grid *grid, int x) {
    for (int y = -margin; y + shape->height <= grid->height + margin; y++) {
        uint8_t tiles[VG_MAX_SHAPE_CELLS] = {0};
        uint64_t hash = read_pattern(list, grid, x, y, tiles);
        if (vg_table_get(&list->known, hash))
            continue;
        if (!vg_table_reserve(&list->known, 1) || !VG_RESERVE(list->items, list->capacity, list->count + 1))
            return false;
        *vg_table_put(&list->known, hash) = 1;
        memcpy(list->items[list->count++], tiles, sizeof tiles);
    }
    return true;
}

/* A window one step on from the last has new patterns only at its ends. */
static bool learn_example(struct vg_pattern_list *list, const vg_pattern_shape *shape, int margin,
                          const vg_example *example, bool follows_on) {
    int last_inside = example->grid.width - shape->width;
    for (int x = -margin; x <= last_inside + margin; x++)
        if (!(follows_on && x >= 0 && x < last_inside) &&
            !learn_column(list, shape, margin, &example->grid, x))
            return false;
    return true;
}

static bool learn_shape(vg_patterns *patterns, int index, const vg_corpus *corpus) {
    const vg_pattern_shape *shape = &patterns->template->shapes[index];
    struct vg_pattern_list *list = &patterns->of_shape[index];
    VG_EACH(const struct vg_strip, strip, shape->strips, shape->strip_count)
        for (int y = 0; y < strip->height; y++)
            list->cells[list->cell_count++] = (struct vg_shape_cell){strip->x, strip->y + y};
    for (int i = 0; i < corpus->count; i++) {
        const vg_example *example = &corpus->examples[i];
        bool follows_on = i > 0 && example[-1].path == example->path && example[-1].row == example->row &&
                          example[-1].column + 1 == example->column;
        if (!learn_example(list, shape, patterns->template->margin, example, follows_on))
            return false;
    }
    for (size_t i = 0; i < list->count; i++)
        for (int cell = 0; cell < list->cell_count; cell++)
            vg_set_add(&patterns->tiles, list->items[i][cell]);
    vg_set_remove(&patterns->tiles, VG_VOID);
    return true;
}

bool vg_patterns_learn(vg_patterns *patterns, const vg_template *template, const vg_corpus *corpus) {
    *patterns = (vg_patterns){.template = template};
    for (int shape = 0; shape < template->shape_count; shape++)
        if (!learn_shape(patterns, shape, corpus))
            return false;
    return true;
}

void vg_patterns_free(vg_patterns *patterns) {
    for (int shape = 0; shape < VG_MAX_PATTERN_SHAPES; shape++) {
        free(patterns->of_shape[shape].items);
        vg_table_free(&patterns->of_shape[shape].known);
    }
    *patterns = (vg_patterns){0};
}

int vg_patterns_count(const vg_patterns *patterns) {
    return (int)(patterns->of_shape[0].count + patterns->of_shape[1].count);
}

/* ---- Checking ---- */

int vg_patterns_broken(const vg_patterns *patterns, const vg_grid *grid, vg_area area, int most) {
    int broken = 0, margin = patterns->template->margin;
    for (int index = 0; index < patterns->template->shape_count; index++) {
        const vg_pattern_shape *shape = &patterns->template->shapes[index];
        const struct vg_pattern_list *list = &patterns->of_shape[index];
        int left = vg_max(-margin, area.x - shape->width + 1),
            top = vg_max(-margin, area.y - shape->height + 1);
        for (int x = left; x < area.x + area.width && x + shape->width <= grid->width + margin; x++)
            for (int y = top; y < area.y + area.height && y + shape->height <= grid->height + margin; y++) {
                uint8_t tiles[VG_MAX_SHAPE_CELLS];
                if (!vg_table_get(&list->known, read_pattern(list, grid, x, y, tiles)) && ++broken > most)
                    return broken;
            }
    }
    return broken;
}
