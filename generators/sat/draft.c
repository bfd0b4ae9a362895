#include "generators/sat/draft.h"

#include "generators/corpus/rows.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIDEST_PIECE = 10,   /* in cells */
    FURTHEST_NUDGE = 2,  /* of a piece of the collage itself, which stretches what is there */
    STAGE_AREA = 280,    /* the stages below are for this many cells, and grow with the level */
    WHOLE_COLUMNS = 150, /* pastes, at first, that are as high as the level: they look best */
    SAME_ROWS = 1500,    /* pastes before a piece seen from the side may change its height */
    COOLING = 300,       /* pastes */
    PATIENCE = 1200,     /* pastes, after which a collage on target may be like others */
    NOVELTY = 6          /* one cell in this many should differ from the start, and from each earlier level */
};

/* Costs, in units of one tile of density. */
static const double RARE_TILE = 2, LIKENESS = 0.35, NO_ROUTE = 60, BYPASS = 6, BROKEN_PATTERN = 10, HOT = 8,
                    COLD = 0.7;

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int between(vg_draft *collage, int least, int most) {
    return least + vg_random_below(collage->random, most - least + 1);
}

static bool one_in(vg_draft *collage, int times) {
    return vg_random_below(collage->random, times) == 0;
}

static const vg_grid *random_example(vg_draft *collage) {
    const vg_corpus *corpus = collage->problem->corpus;
    return &corpus->examples[vg_random_below(collage->random, corpus->count)].grid;
}

/* ---- Costs ---- */

static bool aims_at(const vg_draft *collage, int count) {
    return collage->counts >> count & 1;
}

static double miss_of(const vg_draft *collage, const int *values) {
    const vg_problem *problem = collage->problem;
    double miss = 0;
    for (int i = 0; i < problem->count_count; i++)
        if (aims_at(collage, i))
            miss += collage->weights[i] * vg_range_miss(problem->counts[i].range, values[i]);
    return miss;
}

static double measure_counts(const vg_draft *collage, int *values) {
    for (int i = 0; i < collage->problem->count_count; i++)
        values[i] = aims_at(collage, i) ? vg_count_value(&collage->problem->counts[i], &collage->grid) : 0;
    return miss_of(collage, values);
}

static double progress_under(vg_draft *collage, const vg_reach *reach) {
    collage->failed |= !vg_route_find(&collage->route, reach, &collage->grid);
    return collage->route.progress;
}

static double measure_detour(vg_draft *collage) {
    if (!collage->reach)
        return 0;
    double progress = progress_under(collage, collage->reach);
    if (progress < 1 || vg_set_is_empty(collage->problem->barrier))
        return NO_ROUTE * (1 - progress) + (progress < 1 ? BYPASS : 0);
    vg_reach barred = *collage->reach;
    barred.open = vg_set_without(barred.open, collage->problem->barrier);
    return progress_under(collage, &barred) < 1 ? 0 : BYPASS;
}

/* Notes which cells the route that was just found rests on. One between tiles or past a barrier may depend on
 * any cell. */
static void note_route(vg_draft *collage) {
    const vg_reach *reach = collage->reach;
    int area = vg_grid_area(&collage->grid), width = collage->grid.width;
    collage->knows_route =
        reach && collage->detour == 0 &&
        vg_set_is_empty(vg_set_union(vg_set_union(reach->starts, reach->goals), collage->problem->barrier));
    memset(collage->bears_route, false, (size_t)area);
    for (int i = 0; collage->knows_route && i < collage->route.length; i++) {
        int cell = collage->route.cells[i];
        collage->bears_route[cell] = collage->bears_route[cell + width < area ? cell + width : cell] = true;
    }
}

static bool has_lost(const vg_set *tiles, int before, int now) {
    return vg_set_has(tiles, before) && !vg_set_has(tiles, now);
}

/* Spares most searches for a route. */
static bool route_survives(const vg_draft *collage, vg_area area) {
    const vg_reach *reach = collage->reach;
    for (int y = area.y; collage->knows_route && y < area.y + area.height; y++)
        for (int cell = y * collage->grid.width + area.x, x = 0; x < area.width; x++, cell++) {
            int before = collage->before.tiles[cell], now = collage->grid.tiles[cell];
            if (collage->bears_route[cell] &&
                (has_lost(&reach->open, before, now) || has_lost(&reach->footing, before, now) ||
                 has_lost(&reach->climbable, before, now)))
                return false;
        }
    return collage->knows_route;
}

static double measure_likeness(const vg_draft *collage) {
    int area = vg_grid_area(&collage->grid), count = 1 + smaller(collage->remembered, VG_DRAFT_MEMORY);
    int sum = 0, worst = 0;
    for (const uint8_t *other = collage->others; other < collage->others + count * area; other += area) {
        int lack = area / NOVELTY;
        for (int cell = area - 1; cell >= 0 && lack > 0; cell--)
            lack -= collage->grid.tiles[cell] != other[cell];
        sum += lack;
        worst = lack > worst ? lack : worst;
    }
    return LIKENESS * (worst + sum / (double)count);
}

void vg_draft_remember(vg_draft *collage, const vg_grid *level) {
    size_t area = (size_t)vg_grid_area(level);
    memcpy(collage->others + (1 + collage->remembered++ % VG_DRAFT_MEMORY) * area, level->tiles, area);
}

/* ---- The start ---- */

static void lay_partial(vg_draft *collage, vg_area area) {
    const uint8_t *fixed = collage->problem->partial.tiles;
    for (int y = area.y; fixed && y < area.y + area.height; y++)
        for (int cell = y * collage->grid.width + area.x, x = 0; x < area.width; x++, cell++)
            if (fixed[cell] != VG_ANY_TILE)
                collage->grid.tiles[cell] = fixed[cell];
}

/* Stretches or shrinks a row or column at `seam`, so that both its ends stay as they are. */
static int source_of(int at, int size, int source_size, int seam) {
    int from_far_end = at + source_size - size;
    return at < seam ? at : from_far_end > seam ? from_far_end : seam;
}

static void fit_example(vg_draft *collage, const vg_grid *example) {
    vg_grid *grid = &collage->grid;
    int width = smaller(grid->width, example->width), height = smaller(grid->height, example->height);
    int seam_x = between(collage, width > 2, width - 1 - (width > 2));
    int seam_y = collage->problem->corpus->legend.has_gravity
                     ? 0
                     : between(collage, height > 2, height - 1 - (height > 2));
    for (int y = 0; y < grid->height; y++) {
        const uint8_t *row =
            example->tiles + source_of(y, grid->height, example->height, seam_y) * example->width;
        for (int x = 0; x < grid->width; x++)
            grid->tiles[y * grid->width + x] = row[source_of(x, grid->width, example->width, seam_x)];
    }
    lay_partial(collage, (vg_area){0, 0, grid->width, grid->height});
}

void vg_draft_restart(vg_draft *collage, uint64_t counts, const vg_reach *reach, int candidates) {
    vg_grid *grid = &collage->grid;
    size_t area = (size_t)vg_grid_area(grid);
    collage->counts = counts;
    collage->reach = reach;
    double least_miss = INFINITY;
    for (int i = 0; i < candidates && least_miss > 0; i++) {
        fit_example(collage, random_example(collage));
        double miss = measure_counts(collage, collage->values);
        if (miss < least_miss)
            memcpy(collage->others, grid->tiles, area);
        least_miss = fmin(miss, least_miss);
    }
    memcpy(grid->tiles, collage->others, area);
    memcpy(collage->before.tiles, grid->tiles, area);
    collage->miss = measure_counts(collage, collage->values);
    collage->detour = measure_detour(collage);
    note_route(collage);
    collage->broken = vg_patterns_broken(collage->problem->patterns, grid,
                                         (vg_area){0, 0, grid->width, grid->height}, INT_MAX);
    collage->pastes = 0;
    collage->likeness = measure_likeness(collage);
}

/* ---- Pasting ---- */

typedef struct piece {
    const vg_grid *source;
    int x, y;   /* in the source */
    vg_area to; /* in the collage */
} piece;

static double stage_of(const vg_draft *collage) {
    return collage->pastes / fmax(1, (double)vg_grid_area(&collage->grid) / STAGE_AREA);
}

static int clamped(int value, int most) {
    return value < 0 ? 0 : smaller(value, most);
}

/* Pieces may hang over the edge before they are clamped, so that edge cells get their share. */
static piece choose_piece(vg_draft *collage) {
    const vg_grid *grid = &collage->grid;
    bool has_gravity = collage->problem->corpus->legend.has_gravity;
    bool is_early = has_gravity && stage_of(collage) < WHOLE_COLUMNS,
         is_nudge = !is_early && one_in(collage, 3);
    piece chosen = {.source = is_nudge ? &collage->before : random_example(collage)};
    int most_height = smaller(grid->height, chosen.source->height);
    int most_width = smaller(WIDEST_PIECE, smaller((grid->width + 1) / 2, chosen.source->width));
    vg_area *to = &chosen.to;
    to->width = between(collage, 1, most_width);
    to->height = is_early || one_in(collage, 6) ? most_height
                                                : between(collage, 1, smaller(most_height, WIDEST_PIECE));
    to->x = clamped(between(collage, -1, grid->width - to->width + 1), grid->width - to->width);
    to->y = clamped(between(collage, -1, grid->height - to->height + 1), grid->height - to->height);
    int last_x = chosen.source->width - to->width, last_y = chosen.source->height - to->height;
    bool keeps_rows = has_gravity ? stage_of(collage) < SAME_ROWS || one_in(collage, 2) : one_in(collage, 4);
    chosen.x =
        is_nudge ? to->x + between(collage, -FURTHEST_NUDGE, FURTHEST_NUDGE) : between(collage, 0, last_x);
    chosen.y = keeps_rows ? to->y + chosen.source->height - grid->height
               : is_nudge ? to->y + between(collage, -1, 1)
                          : between(collage, 0, last_y);
    chosen.x = clamped(chosen.x, last_x);
    chosen.y = clamped(chosen.y, last_y);
    return chosen;
}

/* Says whether anything changed. */
static bool paste(vg_grid *grid, piece from) {
    bool has_changed = false;
    for (int y = 0; y < from.to.height; y++) {
        uint8_t *row = grid->tiles + (from.to.y + y) * grid->width + from.to.x;
        const uint8_t *source = from.source->tiles + (from.y + y) * from.source->width + from.x;
        has_changed = has_changed || memcmp(row, source, (size_t)from.to.width) != 0;
        memcpy(row, source, (size_t)from.to.width);
    }
    return has_changed;
}

/* Takes on the costs of the grid with its new piece, unless they come to more than `allowance` above the old.
 * The checks run from the cheapest. No piece may add to the broken patterns. */
static bool keeps(vg_draft *collage, vg_area area, double allowance) {
    const vg_problem *problem = collage->problem;
    int values[VG_MAX_COUNTS] = {0};
    for (int i = 0; i < problem->count_count; i++)
        if (aims_at(collage, i))
            values[i] = collage->values[i] + vg_count_in(&problem->counts[i], &collage->grid, area) -
                        vg_count_in(&problem->counts[i], &collage->before, area);
    double miss = miss_of(collage, values),
           slack = collage->miss + collage->detour + collage->likeness + allowance - miss;
    if (slack + BROKEN_PATTERN * collage->broken < 0)
        return false;
    int was_broken =
        collage->broken ? vg_patterns_broken(problem->patterns, &collage->before, area, INT_MAX) : 0;
    int mended = was_broken - vg_patterns_broken(problem->patterns, &collage->grid, area, was_broken);
    slack += BROKEN_PATTERN * mended;
    if (mended < 0 || slack < 0)
        return false;
    double likeness = measure_likeness(collage);
    bool needs_search = likeness <= slack && !route_survives(collage, area);
    double detour = needs_search ? measure_detour(collage) : 0;
    if (likeness + detour > slack)
        return false;
    collage->likeness = likeness;
    memcpy(collage->values, values, sizeof values);
    collage->miss = miss;
    collage->detour = detour;
    collage->broken -= mended;
    if (needs_search)
        note_route(collage);
    return true;
}

static void try_piece(vg_draft *collage) {
    piece chosen = choose_piece(collage);
    if (!paste(&collage->grid, chosen))
        return;
    lay_partial(collage, chosen.to);
    double heat = fmax(COLD, HOT * (1 - stage_of(collage) / COOLING));
    bool is_kept = keeps(collage, chosen.to, -heat * log(1 - vg_random_unit(collage->random)));
    piece same = {is_kept ? &collage->grid : &collage->before, chosen.to.x, chosen.to.y, chosen.to};
    paste(is_kept ? &collage->before : &collage->grid, same);
}

bool vg_draft_improve(vg_draft *collage, int pastes) {
    for (; pastes > 0; pastes--, collage->pastes++) {
        try_piece(collage);
        if (vg_draft_cost(collage) == 0 && (collage->likeness == 0 || stage_of(collage) > PATIENCE))
            return true;
    }
    return false;
}

double vg_draft_cost(const vg_draft *collage) {
    return collage->miss + collage->detour + BROKEN_PATTERN * collage->broken;
}

bool vg_draft_open(vg_draft *collage, const vg_problem *problem, vg_random *random) {
    *collage = (vg_draft){.problem = problem, .random = random};
    vg_set all = problem->patterns->tiles;
    for (int i = 0; i < problem->count_count; i++)
        collage->weights[i] =
            2 * vg_set_count(vg_set_common(problem->counts[i].tiles, all)) > vg_set_count(all) ? 1
                                                                                               : RARE_TILE;
    return vg_grid_new(&collage->grid, problem->width, problem->height, VG_BLANK) &&
           vg_grid_clone(&collage->before, &collage->grid) &&
           (collage->bears_route = calloc((size_t)vg_grid_area(&collage->grid), sizeof(bool))) &&
           (collage->others = calloc(1 + VG_DRAFT_MEMORY, (size_t)vg_grid_area(&collage->grid)));
}

void vg_draft_close(vg_draft *collage) {
    vg_grid_free(&collage->grid);
    vg_grid_free(&collage->before);
    free(collage->others);
    free(collage->bears_route);
    vg_route_free(&collage->route);
}
