#include "generators/analysis/sameness.h"

#include "base/numbers.h"
#include "base/random.h"
#include "vgdl/grid_measures.h"

#include <stdlib.h>
#include <string.h>

void vg_flood_from(const vg_palette *palette, const vg_grid *grid, vg_set tiles, uint8_t *reached,
                   int *stack) {
    int count = 0, width = grid->width;
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        if ((reached[cell] = vg_set_has(&tiles, grid->tiles[cell])))
            stack[count++] = cell;
    while (count > 0) {
        int cell = stack[--count], x = cell % width;
        const int neighbours[] = {x > 0 ? cell - 1 : -1, x + 1 < width ? cell + 1 : -1, cell - width,
                                  cell + width};
        for (int i = 0; i < VG_LENGTH(neighbours); i++) {
            int next = neighbours[i];
            if (next >= 0 && next < vg_grid_area(grid) && !reached[next] &&
                grid->tiles[next] != palette->wall)
                reached[stack[count++] = next] = true;
        }
    }
}

vg_cell_box vg_used_box(const vg_palette *palette, const vg_grid *grid) {
    int left = grid->width, top = grid->height, right = 0, bottom = 0;
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        if (grid->tiles[cell] != palette->wall) {
            left = vg_min(left, cell % grid->width - 1);
            top = vg_min(top, cell / grid->width - 1);
            right = vg_max(right, cell % grid->width + 2);
            bottom = vg_max(bottom, cell / grid->width + 2);
        }
    left = vg_max(left, 0);
    top = vg_max(top, 0);
    return (vg_cell_box){left, top, vg_min(right, grid->width) - left, vg_min(bottom, grid->height) - top};
}

bool vg_grid_crop(vg_grid *cropped, const vg_grid *grid, vg_cell_box box) {
    if (!vg_grid_new(cropped, box.width, box.height, VG_BLANK))
        return false;
    for (int y = 0; y < box.height; y++)
        memcpy(cropped->tiles + y * box.width, grid->tiles + (box.y + y) * grid->width + box.x,
               (size_t)box.width);
    return true;
}

/* The least of the hashes of its eight turns and mirrors. */
static uint64_t symmetric_hash(const vg_grid *grid, vg_cell_box box) {
    uint64_t least = UINT64_MAX;
    for (int view = 0; view < 8; view++) {
        bool is_transposed = view & 4;
        int rows = is_transposed ? box.width : box.height, columns = is_transposed ? box.height : box.width;
        uint64_t hash = (uint64_t)columns;
        for (int i = 0; i < rows * columns; i++) {
            int x = is_transposed ? i / columns : i % columns, y = is_transposed ? i % columns : i / columns;
            x = box.x + (view & 1 ? box.width - 1 - x : x);
            y = box.y + (view & 2 ? box.height - 1 - y : y);
            hash = vg_mix(hash + grid->tiles[y * grid->width + x]);
        }
        least = vg_min(least, hash);
    }
    return least | 1;
}

uint64_t vg_layout_hash(const vg_palette *palette, const vg_grid *grid) {
    size_t area = (size_t)vg_grid_area(grid);
    vg_grid cut = {grid->width, grid->height, calloc(area, 1)};
    int *stack = malloc(area * sizeof *stack);
    uint64_t hash = 0;
    if (cut.tiles && stack) {
        /* A part with things in it may be reached by a portal or a shot. */
        vg_flood_from(palette, grid, vg_set_union(palette->avatars, vg_active_tiles(palette)), cut.tiles,
                      stack);
        for (size_t cell = 0; cell < area; cell++)
            cut.tiles[cell] =
                cut.tiles[cell] || palette->wall == VG_NO_TILE ? grid->tiles[cell] : (uint8_t)palette->wall;
        hash = symmetric_hash(&cut, vg_used_box(palette, &cut));
    }
    free(stack);
    vg_grid_free(&cut);
    return hash;
}

bool vg_actions_win(const vg_level *level, const vg_replay *play, vg_state **scratch) {
    vg_win win = {*play};
    return vg_win_replay(&win, scratch, level, VG_TRACK_APPLIED, NULL) && win.replay.result == VG_WIN;
}
