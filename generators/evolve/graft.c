/* Copying parts of the examples into a level. A slab runs from edge to edge across the route, and a patch is
 * a small rectangle. Of several places to take it from, the one wins whose surroundings are most like those
 * in the level. */
#include "generators/evolve/canvas.h"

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
static int any_shift(const vg_evolve_canvas *canvas, int at, int size, int side, int source_side) {
    if (at + size >= side && (at > 0 || vg_evolve_canvas_chance(canvas, 0.5)))
        return source_side - side;
    return at <= 0 ? 0 : vg_evolve_canvas_roll(canvas, 1, source_side - size - 1) - at;
}

static donor any_donor(const vg_evolve_canvas *canvas, box to) {
    const vg_medium *medium = canvas->medium;
    const vg_grid *grid = canvas->grid,
                  *source = &medium->sources[vg_evolve_canvas_roll(canvas, 0, medium->source_count - 1)];
    bool is_scrolling = medium->has_gravity && !medium->reach.is_upward;
    donor from = {source};
    from.dx = is_scrolling && source->width > 2 * source->height && to.x > 0
                  ? vg_evolve_canvas_roll(canvas, 0, source->width - to.width) - to.x
                  : any_shift(canvas, to.x, to.width, grid->width, source->width);
    from.dy = is_scrolling && (to.height >= grid->height || vg_evolve_canvas_chance(canvas, 0.6))
                  ? source->height - grid->height
                  : any_shift(canvas, to.y, to.height, grid->height, source->height);
    return from;
}

static int differs(const vg_evolve_canvas *canvas, donor from, int x, int y) {
    int own = vg_evolve_canvas_category(canvas, x, y),
        tile = vg_tile_at(from.source, x + from.dx, y + from.dy);
    return own != VG_OUTSIDE &&
           own != (tile == VG_OUTSIDE ? VG_CATEGORY_EMPTY : canvas->medium->tileset->categories[tile]);
}

static int seam_cost(const vg_evolve_canvas *canvas, box to, donor from) {
    int cost = 0;
    for (int x = to.x; x < to.x + to.width; x++)
        cost += differs(canvas, from, x, to.y - 1) + differs(canvas, from, x, to.y + to.height);
    for (int y = to.y; y < to.y + to.height; y++)
        cost += differs(canvas, from, to.x - 1, y) + differs(canvas, from, to.x + to.width, y);
    return cost;
}

static void graft(const vg_evolve_canvas *canvas, box to) {
    donor best = any_donor(canvas, to);
    int least = seam_cost(canvas, to, best);
    for (int draws = vg_evolve_canvas_roll(canvas, 2, MAX_DRAWS); draws > 0 && least > 0; draws--) {
        donor from = any_donor(canvas, to);
        int cost = seam_cost(canvas, to, from);
        best = cost < least ? from : best;
        least = cost < least ? cost : least;
    }
    for (int y = to.y; y < to.y + to.height; y++)
        for (int x = to.x; x < to.x + to.width; x++) {
            int tile = vg_tile_at(best.source, x + best.dx, y + best.dy);
            vg_evolve_canvas_put(canvas, x, y,
                                 tile == VG_OUTSIDE ? canvas->medium->tileset->legend->empty : tile);
        }
}

static int span_of(const vg_evolve_canvas *canvas) {
    return canvas->medium->reach.is_upward ? canvas->grid->height : canvas->grid->width;
}

static box slab_at(const vg_evolve_canvas *canvas, int start, int size) {
    return canvas->medium->reach.is_upward ? (box){0, start, canvas->grid->width, size}
                                           : (box){start, 0, size, canvas->grid->height};
}

static int any_thickness(const vg_evolve_canvas *canvas) {
    return vg_evolve_canvas_roll(canvas, 2, span_of(canvas) / 3 < MAX_SLAB ? span_of(canvas) / 3 : MAX_SLAB);
}

void vg_evolve_canvas_graft(const vg_evolve_canvas *canvas) {
    box to;
    if (vg_evolve_canvas_chance(canvas, canvas->medium->has_gravity ? 0.5 : 0.1)) {
        int size = any_thickness(canvas);
        to = slab_at(canvas, vg_evolve_canvas_roll(canvas, 0, span_of(canvas) - size), size);
    } else {
        to.width = vg_evolve_canvas_roll(canvas, 2, MAX_PATCH);
        to.height = vg_evolve_canvas_roll(canvas, 1, MAX_PATCH - 1);
        to.x = vg_evolve_canvas_roll(canvas, 0, canvas->grid->width - to.width);
        to.y = vg_evolve_canvas_roll(canvas, 0, canvas->grid->height - to.height);
    }
    graft(canvas, to);
}

void vg_evolve_canvas_quilt(const vg_evolve_canvas *canvas) {
    for (int start = 0, size; start < span_of(canvas); start += size) {
        size = any_thickness(canvas);
        size = start + size > span_of(canvas) ? span_of(canvas) - start : size;
        graft(canvas, slab_at(canvas, start, size));
    }
}
