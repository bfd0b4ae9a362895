/* Starting from one of the game's own levels. Some mechanics take an arrangement that chance would seldom
 * make, such as a beam that a mirror turns onto a crystal, and the examples have them. */
#include "generators/edit/edits.h"

/* The rows or the columns of an example that a level takes, in order. */
typedef struct lines {
    struct line {
        int from;
        bool is_filler; /* it repeats only the barriers */
        double weight;
    } items[VG_MAX_SIDE + 1];
    int count;
} lines;

/* What cutting a line would lose: things, and rare ones most of all. */
static double weight_of(const vg_editor *editor, const vg_grid *example, bool is_row, int line) {
    int length = is_row ? example->width : example->height, counts[VG_TILE_COUNT] = {0};
    for (int cell = 0; cell < vg_grid_area(example); cell++)
        counts[example->tiles[cell]]++;
    double weight = 0.5 * vg_random_unit(editor->random);
    for (int i = 0; i < length; i++) {
        int tile = example->tiles[is_row ? line * example->width + i : i * example->width + line];
        weight += tile == editor->palette->floor ? 0 : 1.0 / counts[tile];
    }
    return weight;
}

/* Of those between the first and the last. */
static int lightest(const lines *kept) {
    int found = 1;
    for (int i = 2; i < kept->count - 1; i++)
        found = kept->items[i].weight < kept->items[found].weight ? i : found;
    return found;
}

static void choose_lines(const vg_editor *editor, const vg_grid *example, bool is_row, lines *kept) {
    int wanted = is_row ? editor->grid->height : editor->grid->width;
    kept->count = is_row ? example->height : example->width;
    for (int i = 0; i < kept->count; i++)
        kept->items[i] = (struct line){i, .weight = weight_of(editor, example, is_row, i)};
    for (; kept->count > wanted; kept->count--)
        for (int i = lightest(kept); i + 1 < kept->count; i++)
            kept->items[i] = kept->items[i + 1];
    for (; kept->count < wanted; kept->count++) {
        int repeated = lightest(kept);
        for (int i = kept->count; i > repeated; i--)
            kept->items[i] = kept->items[i - 1];
        kept->items[repeated].is_filler = true;
    }
}

void vg_edit_from_example(const vg_editor *editor) {
    const vg_palette *palette = editor->palette;
    const vg_grid *example = &palette->examples[vg_random_below(editor->random, palette->example_count)];
    vg_grid *grid = editor->grid;
    if (palette->example_count == 0 || example->width < 3 || example->height < 3) {
        vg_edit_start(editor, (vg_set){0});
        return;
    }
    lines rows, columns;
    choose_lines(editor, example, true, &rows);
    choose_lines(editor, example, false, &columns);
    vg_palette_clear(palette, grid);
    bool has_avatar = false;
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        struct line row = rows.items[cell / grid->width], column = columns.items[cell % grid->width];
        int tile = example->tiles[row.from * example->width + column.from];
        bool is_avatar = vg_set_has(&palette->avatars, tile), is_filler = row.is_filler || column.is_filler;
        if (is_filler ? tile == palette->wall : is_avatar ? !has_avatar : vg_set_has(&palette->things, tile))
            vg_editor_put(editor, cell, tile);
        has_avatar |= vg_set_has(&palette->avatars, grid->tiles[cell]);
    }
    if (!has_avatar)
        vg_editor_place(editor, vg_random_member(editor->random, palette->avatars));
    if (vg_grid_count(grid, palette->avatars) == 0)
        vg_edit_start(editor, (vg_set){0});
}
