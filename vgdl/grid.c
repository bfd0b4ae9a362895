#include "vgdl/grid.h"

#include "base/suggest.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

bool vg_grid_new(vg_grid *grid, int width, int height, uint8_t tile) {
    size_t size = (size_t)width * (size_t)height;
    *grid = (vg_grid){width, height, malloc(size ? size : 1)};
    if (grid->tiles)
        memset(grid->tiles, tile, size);
    return grid->tiles != NULL;
}

bool vg_grid_clone(vg_grid *grid, const vg_grid *from) {
    if (!vg_grid_new(grid, from->width, from->height, VG_BLANK))
        return false;
    memcpy(grid->tiles, from->tiles, (size_t)from->width * (size_t)from->height);
    return true;
}

void vg_grid_free(vg_grid *grid) {
    free(grid->tiles);
    *grid = (vg_grid){0};
}

void vg_grid_write(const vg_grid *grid, const vg_rules *rules, vg_buffer *out) {
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            uint8_t tile = grid->tiles[y * grid->width + x];
            if (tile < 128)
                vg_buffer_char(out, (char)tile);
            else
                vg_buffer_text(out, rules && rules->tiles[tile].glyph ? rules->tiles[tile].glyph : " ");
        }
        vg_buffer_char(out, '\n');
    }
}

static const char *after_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static int characters_in(const char *line) {
    int count = 0;
    for (; *line && *line != '\n'; count++)
        vg_utf8_next(&line);
    return count;
}

static bool is_blank(const char *line) {
    line += strspn(line, " \t");
    return *line == '\n' || !*line;
}

/* Where the rows are. A line of spaces as wide as the level is a row of blanks, and a shorter one at either
 * end is an empty line. */
typedef struct extent {
    const char *first_row;
    int first_line, width, height;
} extent;

static extent find_rows(const char *text) {
    const char *solid = text;
    while (*solid && is_blank(solid))
        solid = after_line(solid);
    extent rows = {.first_row = text, .first_line = 1};
    if (!*solid)
        return rows;
    int solid_width = characters_in(solid);
    for (; characters_in(rows.first_row) < solid_width; rows.first_line++)
        rows.first_row = after_line(rows.first_row);
    rows.width = characters_in(rows.first_row);
    int count = 1;
    for (const char *line = rows.first_row; *line; line = after_line(line), count++)
        if (!is_blank(line) || characters_in(line) >= rows.width)
            rows.height = count;
    return rows;
}

/* Spaces after the first row are cells, as in GVGAI. They are likely a slip if they make an empty last column
 * in a level that has no other use for spaces. */
static void check_trailing_spaces(extent rows, vg_place place, vg_errors *errors) {
    int widest = 0;
    for (const char *line = rows.first_row; *line; line = after_line(line)) {
        int tiles = 0;
        for (; *line && *line != '\n' && *line != ' '; tiles++)
            vg_utf8_next(&line);
        if (!is_blank(line))
            return;
        widest = tiles > widest ? tiles : widest;
    }
    if (widest < rows.width)
        vg_report(errors, VG_WARNING, place,
                  "the spaces at the end of this row make the level %d wide, not %d; delete them unless "
                  "they are cells",
                  rows.width, widest);
}

typedef struct row_reader {
    const vg_rules *rules;
    vg_errors *errors;
    bool reported[VG_TILE_COUNT];
    int avatars;
    bool failed;
} row_reader;

static int tile_at(const vg_rules *rules, const char *glyph, int size) {
    if (size == 1)
        return (unsigned char)*glyph < 128 ? *glyph : VG_TILE_COUNT - 1;
    for (int tile = 128; tile < VG_TILE_COUNT && rules->tiles[tile].glyph; tile++)
        if (strncmp(rules->tiles[tile].glyph, glyph, (size_t)size) == 0)
            return tile;
    return 0;
}

static uint8_t read_tile(row_reader *reader, vg_place place) {
    const char *glyph = place.source + place.column - 1;
    int tile = tile_at(reader->rules, glyph, place.length);
    const vg_tile *mapped = &reader->rules->tiles[tile];
    if (mapped->unknown_sprite) {
        if (!reader->reported[tile])
            vg_report(
                reader->errors, VG_BAD_INPUT, mapped->unknown_at, "unknown sprite '%s', which %s:%d places%s",
                mapped->unknown_sprite, place.file, place.line,
                vg_rules_suggest_type(reader->rules, &(vg_suggestion){.typed = mapped->unknown_sprite}));
        reader->failed = reader->reported[tile] = true;
        return VG_BLANK;
    }
    if (tile != VG_BLANK && !mapped->glyph) {
        if (!reader->reported[tile] && tile == '\t')
            vg_report(reader->errors, VG_WARNING, place,
                      "a tab counts as one cell and places nothing; write a row with no gaps");
        else if (!reader->reported[tile])
            vg_report(reader->errors, VG_WARNING, place,
                      "'%.*s' is not in the game's LevelMapping, so it places nothing%s", place.length, glyph,
                      tile == '#' ? "; it cannot be mapped, as it starts a comment there" : "");
        reader->reported[tile] = true;
        return VG_BLANK;
    }
    if (vg_tile_has_avatar(reader->rules, tile) && ++reader->avatars == 2)
        vg_report(reader->errors, VG_WARNING, place, "a level has one avatar, so only the first is kept");
    return (uint8_t)tile;
}

static void read_row(row_reader *reader, uint8_t *tiles, int width, vg_place place) {
    const char *rest = place.source;
    for (int x = 0; x < width && *rest; x++) {
        place.column = (int)(rest - place.source) + 1;
        vg_utf8_next(&rest);
        place.length = (int)(rest - place.source) + 1 - place.column;
        tiles[x] = read_tile(reader, place);
    }
    place.column = (int)(rest - place.source) + 1;
    place.length = (int)strlen(rest);
    if (!is_blank(rest))
        vg_report(reader->errors, VG_WARNING, place,
                  "these tiles are cut off, because the first row sets the width to %d", width);
}

static bool report_no_avatar(const vg_rules *rules, vg_place place, vg_errors *errors) {
    int tile = 'A';
    for (int other = 0; other < VG_TILE_COUNT && !vg_tile_has_avatar(rules, tile); other++)
        tile = other;
    return vg_report(errors, VG_BAD_INPUT, place, "the level has no avatar; add one '%s'",
                     rules->tiles[tile].glyph);
}

bool vg_grid_parse(vg_grid *grid, const vg_rules *rules, const char *path, const char *text,
                   vg_errors *errors) {
    *grid = (vg_grid){0};
    extent rows = find_rows(text);
    vg_place place = {.file = path, .line = rows.first_line};
    if (strstr(text, "BasicGame") || strstr(text, "SpriteSet"))
        return vg_report(errors, VG_BAD_INPUT, place,
                         "this is a game, not a level; give the game first, then the level");
    if (strstr(text, "\nACTION_"))
        return vg_report(errors, VG_BAD_INPUT, place,
                         "this is an action file, not a level; give the level first, then the actions");
    if (rows.height == 0)
        return vg_report(errors, VG_BAD_INPUT, place, "the level is empty");
    if (rows.width > VG_MAX_SIDE || rows.height > VG_MAX_SIDE || rows.width * rows.height > VG_MAX_CELLS)
        return vg_report(errors, VG_BAD_INPUT, place,
                         "the level is %dx%d, but the limit is %d cells and %d a side", rows.width,
                         rows.height, VG_MAX_CELLS, VG_MAX_SIDE);
    check_trailing_spaces(rows, place, errors);
    char *copy = strdup(rows.first_row), *rest = copy;
    if (!copy || !vg_grid_new(grid, rows.width, rows.height, VG_BLANK)) {
        free(copy);
        return vg_out_of_memory(errors);
    }
    row_reader reader = {.rules = rules, .errors = errors};
    for (int y = 0; y < rows.height; y++)
        read_row(&reader, grid->tiles + y * rows.width, rows.width,
                 (vg_place){.file = path, .line = rows.first_line + y, .source = vg_text_next_line(&rest)});
    free(copy);
    if ((reader.avatars > 0 || rules->script_sets_up) && !reader.failed)
        return true;
    vg_grid_free(grid);
    return !reader.failed && report_no_avatar(rules, place, errors);
}
