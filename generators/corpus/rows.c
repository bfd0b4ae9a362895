#include "generators/corpus/rows.h"

#include "base/text.h"

#include <string.h>

static bool is_glyph(const char *glyph, const char *at, size_t size) {
    return glyph && strlen(glyph) == size && memcmp(glyph, at, size) == 0;
}

static bool is_wildcard(const vg_rows_format *format, const char *at, size_t size) {
    return is_glyph(format->wildcards[0], at, size) || is_glyph(format->wildcards[1], at, size);
}

/* The tile of the character at `place`, or -1. */
static int read_tile(const vg_rows_format *format, vg_place place, vg_errors *errors) {
    const vg_legend *legend = format->legend;
    const char *at = place.source + place.column - 1;
    bool is_ascii = *at >= ' ' && *at <= '~';
    if (is_wildcard(format, at, (size_t)place.length))
        return VG_ANY_TILE;
    if (is_ascii && legend->tiles[(int)*at].glyph)
        return *at;
    VG_EACH_MEMBER(tile, &legend->known)
        if (is_glyph(legend->tiles[tile].glyph, at, (size_t)place.length))
            return tile;
    if (is_ascii && format->learner) {
        vg_report(errors, VG_WARNING, place, "tile '%c' is not in %s, so it counts as passable scenery", *at,
                  legend->path);
        vg_legend_admit(format->learner, *at);
        return *at;
    }
    vg_report(errors, VG_BAD_INPUT, place, "tile '%.*s' is not in %s; add it there%s", place.length, at,
              legend->path, legend->game ? "" : " with its tags, such as [\"solid\"] or [\"passable\"]");
    return -1;
}

static bool read_row(const vg_rows_format *format, vg_place place, vg_buffer *tiles, vg_errors *errors) {
    for (const char *rest = place.source; *rest;) {
        place.column = (int)(rest - place.source) + 1;
        vg_utf8_next(&rest);
        place.length = (int)(rest - place.source) + 1 - place.column;
        int tile = read_tile(format, place, errors);
        if (tile < 0)
            return false;
        vg_buffer_char(tiles, (char)tile);
    }
    return !tiles->failed || vg_out_of_memory(errors);
}

static void cut_trailing_space(char *line) {
    size_t size = strlen(line);
    while (size > 0 && (line[size - 1] == ' ' || line[size - 1] == '\t'))
        line[--size] = '\0';
}

static bool check_width(vg_grid *grid, int width, vg_place place, vg_errors *errors) {
    place.source = NULL;
    if (grid->height++ == 0)
        grid->width = width;
    if (width != grid->width)
        return vg_report(errors, VG_BAD_INPUT, place,
                         "the rows are ragged: this one has %d tiles and the first has %d; make them equal",
                         width, grid->width);
    return (width <= VG_MAX_SIDE && grid->height <= VG_MAX_SIDE && width * grid->height <= VG_MAX_CELLS) ||
           vg_report(errors, VG_BAD_INPUT, place, "the level passes the limit of %d cells and %d a side",
                     VG_MAX_CELLS, VG_MAX_SIDE);
}

static bool read_rows(vg_grid *grid, const vg_rows_format *format, vg_place place, char *text,
                      vg_buffer *tiles, vg_errors *errors) {
    bool space_is_tile = (format->legend->tiles[' '].glyph && !format->legend->game) ||
                         format->legend->empty == ' ' || is_wildcard(format, " ", 1);
    for (char *line; (line = vg_text_next_line(&text));) {
        place.line++;
        place.source = line;
        if (!space_is_tile)
            cut_trailing_space(line);
        if (!*line && (grid->height == 0 || !text || !text[strspn(text, " \t\n")]))
            continue;
        size_t before = tiles->size;
        if (!read_row(format, place, tiles, errors) ||
            !check_width(grid, (int)(tiles->size - before), place, errors))
            return false;
    }
    return grid->height > 0 ||
           vg_report(errors, VG_BAD_INPUT, (vg_place){.file = place.file, .line = 1}, "the level is empty");
}

bool vg_rows_parse(vg_grid *grid, const vg_rows_format *format, const char *path, char *text,
                   vg_errors *errors) {
    vg_buffer tiles = {0};
    *grid = (vg_grid){0};
    if (strstr(text, "\"tiles\"") || strstr(text, "SpriteSet"))
        return vg_report(errors, VG_BAD_INPUT, (vg_place){.file = path, .line = 1},
                         "this is a legend or a game, not a level; give it with `legend` or `game`");
    bool done = read_rows(grid, format, (vg_place){.file = path}, text, &tiles, errors);
    grid->tiles = (uint8_t *)tiles.data;
    if (!done)
        vg_grid_free(grid);
    return done;
}

bool vg_rows_read(vg_grid *grid, const vg_rows_format *format, const char *path, vg_errors *errors) {
    VG_OWNED(char) text = vg_text_read(path, VG_MAX_FILE_SIZE, errors);
    *grid = (vg_grid){0};
    return text && vg_rows_parse(grid, format, path, text, errors);
}

bool vg_read_partial(vg_grid *partial, const vg_rows_format *format, const char *path, const int size[2],
                     vg_errors *errors) {
    if (!vg_rows_read(partial, format, path, errors))
        return false;
    return !size[0] || (size[0] == partial->width && size[1] == partial->height) ||
           vg_report(errors, VG_BAD_INPUT, (vg_place){.file = path, .line = 1},
                     "this partial level is %dx%d and `size` is %dx%d; make them equal, or leave out `size`",
                     partial->width, partial->height, size[0], size[1]);
}
