/* Copying parts of the examples into a level. A slab runs from edge to edge across the route, and a patch is
 * a small rectangle. Of several places to take it from, the one wins whose surroundings are most like those
 * in the level. */
#include "generators/evolve/operators.h"

#include "base/numbers.h"

enum {
    MAX_SLAB = 9,
    MAX_PATCH = 6,
    MAX_DRAWS = 16
};

typedef struct box {
    int x, y, width, height;
} box;

/* The tile at (x, y) of the level comes from (x + dx, y + dy) of the source. */
typedef struct donor {
    const vg_grid *source;
    int dx, dy;
} donor;

/* The box keeps to the source's first or last cells if it is at that end of the level. */
static int any_shift(const vg_editor *editor, int at, int size, int side, int source_side) {
    if (at + size >= side && (at > 0 || vg_editor_chance(editor, 0.5)))
        return source_side - side;
    return at <= 0 ? 0 : vg_editor_roll(editor, 1, source_side - size - 1) - at;
}

static donor any_donor(const vg_editor *editor, box to) {
    const vg_domain *domain = editor->domain;
    const vg_grid *grid = editor->grid,
                  *source = &domain->sources[vg_editor_roll(editor, 0, domain->source_count - 1)];
    bool is_scrolling = domain->has_gravity && !domain->reach.is_upward;
    donor from = {source};
    from.dx = is_scrolling && source->width > 2 * source->height && to.x > 0
                  ? vg_editor_roll(editor, 0, source->width - to.width) - to.x
                  : any_shift(editor, to.x, to.width, grid->width, source->width);
    from.dy = is_scrolling && (to.height >= grid->height || vg_editor_chance(editor, 0.6))
                  ? source->height - grid->height
                  : any_shift(editor, to.y, to.height, grid->height, source->height);
    return from;
}

static int differs(const vg_editor *editor, donor from, int x, int y) {
    int own = vg_category_at(editor, x, y), tile = vg_tile_at(from.source, x + from.dx, y + from.dy);
    return own != VG_OUTSIDE &&
           own != (tile == VG_OUTSIDE ? VG_CATEGORY_EMPTY : editor->domain->tileset->categories[tile]);
}

static int seam_cost(const vg_editor *editor, box to, donor from) {
    int cost = 0;
    for (int x = to.x; x < to.x + to.width; x++)
        cost += differs(editor, from, x, to.y - 1) + differs(editor, from, x, to.y + to.height);
    for (int y = to.y; y < to.y + to.height; y++)
        cost += differs(editor, from, to.x - 1, y) + differs(editor, from, to.x + to.width, y);
    return cost;
}

static void graft(const vg_editor *editor, box to) {
    donor best = any_donor(editor, to);
    int least = seam_cost(editor, to, best);
    for (int draws = vg_editor_roll(editor, 2, MAX_DRAWS); draws > 0 && least > 0; draws--) {
        donor from = any_donor(editor, to);
        int cost = seam_cost(editor, to, from);
        best = cost < least ? from : best;
        least = vg_min(cost, least);
    }
    for (int y = to.y; y < to.y + to.height; y++)
        for (int x = to.x; x < to.x + to.width; x++) {
            int tile = vg_tile_at(best.source, x + best.dx, y + best.dy);
            vg_put_tile(editor, x, y, tile == VG_OUTSIDE ? editor->domain->tileset->legend->empty : tile);
        }
}

static int span_of(const vg_editor *editor) {
    return editor->domain->reach.is_upward ? editor->grid->height : editor->grid->width;
}

static box slab_at(const vg_editor *editor, int start, int size) {
    return editor->domain->reach.is_upward ? (box){0, start, editor->grid->width, size}
                                           : (box){start, 0, size, editor->grid->height};
}

static int any_thickness(const vg_editor *editor) {
    return vg_editor_roll(editor, 2, vg_min(span_of(editor) / 3, MAX_SLAB));
}

void vg_evolve_graft(const vg_editor *editor) {
    box to;
    if (vg_editor_chance(editor, editor->domain->has_gravity ? 0.5 : 0.1)) {
        int size = any_thickness(editor);
        to = slab_at(editor, vg_editor_roll(editor, 0, span_of(editor) - size), size);
    } else {
        to.width = vg_editor_roll(editor, 2, MAX_PATCH);
        to.height = vg_editor_roll(editor, 1, MAX_PATCH - 1);
        to.x = vg_editor_roll(editor, 0, editor->grid->width - to.width);
        to.y = vg_editor_roll(editor, 0, editor->grid->height - to.height);
    }
    graft(editor, to);
}

void vg_evolve_quilt(const vg_editor *editor) {
    for (int start = 0, size; start < span_of(editor); start += size) {
        size = vg_min(any_thickness(editor), span_of(editor) - start);
        graft(editor, slab_at(editor, start, size));
    }
}
