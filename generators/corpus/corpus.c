#include "generators/corpus/corpus.h"

#include "base/file.h"
#include "base/random.h"
#include "base/text.h"
#include "generators/corpus/rows.h"
#include "vgdl/grid_measures.h"

#include <stdlib.h>
#include <string.h>

/* ---- Adding examples ---- */

/* Its tiles are left for the caller to fill. */
static vg_example *add_example(vg_corpus *corpus, const char *path, int width, int height,
                               vg_errors *errors) {
    corpus->cells += (size_t)width * (size_t)height;
    if (corpus->cells > VG_MAX_CORPUS_CELLS) {
        vg_refuse_file(
            errors, path,
            "with this level the examples pass the limit of %d cells; give fewer levels, or windows "
            "that are smaller or further apart",
            VG_MAX_CORPUS_CELLS);
        return NULL;
    }
    uint8_t *tiles = VG_NEW(&corpus->arena, uint8_t, width * height);
    if (!tiles || !VG_RESERVE(corpus->examples, corpus->capacity, (size_t)corpus->count + 1)) {
        vg_out_of_memory(errors);
        return NULL;
    }
    corpus->examples[corpus->count] = (vg_example){.path = path, .grid = {width, height, tiles}};
    return &corpus->examples[corpus->count++];
}

/* Adds a copy. */
static bool add_grid(vg_corpus *corpus, const char *path, const vg_grid *grid, vg_errors *errors) {
    vg_example *example = add_example(corpus, vg_arena_text(&corpus->arena, path, strlen(path)), grid->width,
                                      grid->height, errors);
    if (example)
        memcpy(example->grid.tiles, grid->tiles, (size_t)vg_grid_area(grid));
    return example != NULL;
}

static bool parse_level(vg_corpus *corpus, const char *path, char *text, vg_grid *grid, vg_errors *errors) {
    vg_legend *legend = &corpus->legend;
    if (legend->game)
        return vg_grid_parse(grid, vg_game_rules(legend->game), path, text, errors);
    vg_rows_format format = {.legend = legend, .learner = corpus->is_lenient ? legend : NULL};
    return vg_rows_parse(grid, &format, path, text, errors);
}

/* In a folder, a game's own file lies among its levels. */
static bool add_file(vg_corpus *corpus, const char *path, bool skips_games, vg_errors *errors) {
    VG_OWNED(char) text = vg_text_read(path, VG_MAX_FILE_SIZE, errors);
    VG_SCOPED(vg_grid) grid = {0};
    return text &&
           ((skips_games && strstr(text, "SpriteSet")) ||
            (parse_level(corpus, path, text, &grid, errors) && add_grid(corpus, path, &grid, errors)));
}

static bool add_folder(vg_corpus *corpus, const char *folder, vg_errors *errors) {
    const char **names = vg_list_folder(&corpus->arena, folder),
               *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    bool done = names || vg_refuse_file(errors, folder, "this folder cannot be read");
    for (; names && done && *names; names++)
        if (**names != '.' && strcmp(*names + vg_path_stem_size(*names), ".txt") == 0)
            done = add_file(corpus, vg_arena_format(&corpus->arena, "%s%s%s", folder, slash, *names), true,
                            errors);
    return done;
}

bool vg_corpus_add(vg_corpus *corpus, const char *path, vg_errors *errors) {
    if (!vg_is_folder(path))
        return add_file(corpus, path, false, errors);
    int before = corpus->count;
    return add_folder(corpus, path, errors) &&
           (corpus->count > before || vg_refuse_file(errors, path, "this folder holds no levels"));
}

void vg_corpus_free(vg_corpus *corpus) {
    vg_legend_free(&corpus->legend);
    vg_arena_free(&corpus->arena);
    free(corpus->examples);
    *corpus = (vg_corpus){0};
}

void vg_corpus_check_heights(const vg_corpus *corpus, vg_errors *errors) {
    const vg_example *lowest = corpus->examples, *highest = corpus->examples;
    if (corpus->count == 0 || corpus->legend.game || !corpus->legend.has_gravity)
        return;
    for (const vg_example *example = lowest; example < corpus->examples + corpus->count; example++) {
        if (example->grid.height > example->grid.width)
            return;
        lowest = example->grid.height < lowest->grid.height ? example : lowest;
        highest = example->grid.height > highest->grid.height ? example : highest;
    }
    if (lowest->grid.height < highest->grid.height)
        vg_report(errors, VG_WARNING, (vg_place){.file = lowest->path, .line = 1},
                  "the examples differ in height: this one has %d rows, and %s has %d", lowest->grid.height,
                  highest->path, highest->grid.height);
}

/* ---- Windows ---- */

static bool add_windows(vg_corpus *corpus, const vg_example *level, int width, int height, int stride,
                        vg_errors *errors) {
    const vg_grid *grid = &level->grid;
    int lowest = grid->height - height, highest = 2 * grid->height < 3 * height ? lowest : 0;
    for (int row = lowest; row >= highest; row -= stride)
        for (int column = 0; column + width <= grid->width; column += stride) {
            vg_example *window = add_example(corpus, level->path, width, height, errors);
            if (!window)
                return false;
            window->column = level->column + column;
            window->row = level->row + row;
            for (int y = 0; y < height; y++)
                memcpy(window->grid.tiles + y * width, grid->tiles + (row + y) * grid->width + column,
                       (size_t)width);
        }
    return true;
}

static bool holds_window(const vg_example *level, int width, int height) {
    return level->grid.width >= width && level->grid.height >= height;
}

bool vg_corpus_cut(vg_corpus *corpus, int width, int height, int stride, vg_errors *errors) {
    vg_example *levels = corpus->examples;
    int count = corpus->count, fitting = 0;
    for (int i = 0; i < count; i++)
        fitting += holds_window(&levels[i], width, height);
    if (count > 0 && fitting == 0)
        return vg_report(errors, VG_BAD_INPUT, (vg_place){.file = levels->path, .line = 1},
                         "a window of %dx%d fits in none of the examples; this one is %dx%d", width, height,
                         levels->grid.width, levels->grid.height);
    corpus->examples = NULL;
    corpus->count = 0;
    corpus->capacity = corpus->cells = 0;
    bool done = true;
    for (const vg_example *level = levels; done && level < levels + count; level++)
        if (holds_window(level, width, height))
            done = add_windows(corpus, level, width, height, stride, errors);
        else
            vg_report(errors, VG_WARNING, (vg_place){.file = level->path, .line = 1},
                      "this level is left out: it is %dx%d, too small for a window of %dx%d",
                      level->grid.width, level->grid.height, width, height);
    free(levels);
    return done;
}

/* ---- Hashes ---- */

uint64_t vg_grid_hash(const vg_grid *grid) {
    return vg_mix_bytes((uint64_t)grid->width, grid->tiles, (size_t)vg_grid_area(grid));
}

uint64_t vg_corpus_hash(const vg_corpus *corpus) {
    uint64_t hash = 0;
    for (int i = 0; i < corpus->count; i++)
        hash = vg_mix(hash + vg_grid_hash(&corpus->examples[i].grid));
    return hash;
}
