#include "generators/sat/draft.h"

#include "base/numbers.h"
#include "generators/corpus/rows.h"
#include "vgdl/grid_measures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIDEST_PIECE = 10,   /* in cells */
    FURTHEST_NUDGE = 2,  /* of a piece of the draft itself, which stretches what is there */
    STAGE_AREA = 280,    /* the stages below are for this many cells, and grow with the level */
    WHOLE_COLUMNS = 150, /* pastes, at first, that are as high as the level: they look best */
    SAME_ROWS = 1500,    /* pastes before a piece seen from the side may change its height */
    COOLING = 300,       /* pastes */
    PATIENCE = 1200,     /* pastes, after which a draft on target may be like others */
    NOVELTY = 6          /* one cell in this many should differ from the start, and from each earlier level */
};

/* Costs, in units of one tile of density. */
static const double RARE_TILE = 2, LIKENESS = 0.35, NO_ROUTE = 60, BYPASS = 6, BROKEN_PATTERN = 10, HOT = 8,
                    COLD = 0.7;

static int between(vg_draft *draft, int least, int most) {
    return least + vg_random_below(draft->random, most - least + 1);
}

static bool one_in(vg_draft *draft, int times) {
    return vg_random_below(draft->random, times) == 0;
}

static const vg_grid *random_example(vg_draft *draft) {
    const vg_corpus *corpus = draft->problem->corpus;
    return &corpus->examples[vg_random_below(draft->random, corpus->count)].grid;
}

/* ---- Costs ---- */

static bool aims_at(const vg_draft *draft, int count) {
    return draft->counts >> count & 1;
}

static double miss_of(const vg_draft *draft, const int *values) {
    const vg_problem *problem = draft->problem;
    double miss = 0;
    for (int i = 0; i < problem->count_count; i++)
        if (aims_at(draft, i))
            miss += draft->weights[i] * vg_range_miss(problem->counts[i].range, values[i]);
    return miss;
}

static double measure_counts(const vg_draft *draft, int *values) {
    for (int i = 0; i < draft->problem->count_count; i++)
        values[i] = aims_at(draft, i) ? vg_count_value(&draft->problem->counts[i], &draft->grid) : 0;
    return miss_of(draft, values);
}

static double progress_under(vg_draft *draft, const vg_reach *reach) {
    draft->failed |= !vg_route_find(&draft->route, reach, &draft->grid);
    return draft->route.progress;
}

static double measure_detour(vg_draft *draft) {
    if (!draft->reach)
        return 0;
    double progress = progress_under(draft, draft->reach);
    if (progress < 1 || vg_set_is_empty(draft->problem->barrier))
        return NO_ROUTE * (1 - progress) + (progress < 1 ? BYPASS : 0);
    vg_reach barred = *draft->reach;
    barred.open = vg_set_without(barred.open, draft->problem->barrier);
    return progress_under(draft, &barred) < 1 ? 0 : BYPASS;
}

/* Notes which cells the route that was just found rests on. One between tiles or past a barrier may depend on
 * any cell. */
static void note_route(vg_draft *draft) {
    const vg_reach *reach = draft->reach;
    int area = vg_grid_area(&draft->grid), width = draft->grid.width;
    draft->knows_route =
        reach && draft->detour == 0 &&
        vg_set_is_empty(vg_set_union(vg_set_union(reach->starts, reach->goals), draft->problem->barrier));
    memset(draft->bears_route, false, (size_t)area);
    for (int i = 0; draft->knows_route && i < draft->route.length; i++) {
        int cell = draft->route.cells[i];
        draft->bears_route[cell] = draft->bears_route[cell + width < area ? cell + width : cell] = true;
    }
}

static bool has_lost(const vg_set *tiles, int before, int now) {
    return vg_set_has(tiles, before) && !vg_set_has(tiles, now);
}

/* Whether the last route is intact after a paste, which saves most route searches. */
static bool route_survives(const vg_draft *draft, vg_area area) {
    const vg_reach *reach = draft->reach;
    for (int y = area.y; draft->knows_route && y < area.y + area.height; y++)
        for (int cell = y * draft->grid.width + area.x, x = 0; x < area.width; x++, cell++) {
            int before = draft->before.tiles[cell], now = draft->grid.tiles[cell];
            if (draft->bears_route[cell] &&
                (has_lost(&reach->open, before, now) || has_lost(&reach->footing, before, now) ||
                 has_lost(&reach->climbable, before, now)))
                return false;
        }
    return draft->knows_route;
}

static double measure_likeness(const vg_draft *draft) {
    int area = vg_grid_area(&draft->grid), count = 1 + vg_min(draft->remembered, VG_DRAFT_MEMORY);
    int sum = 0, worst = 0;
    for (const uint8_t *other = draft->others; other < draft->others + count * area; other += area) {
        int lack = area / NOVELTY;
        for (int cell = area - 1; cell >= 0 && lack > 0; cell--)
            lack -= draft->grid.tiles[cell] != other[cell];
        sum += lack;
        worst = vg_max(worst, lack);
    }
    return LIKENESS * (worst + sum / (double)count);
}

void vg_draft_remember(vg_draft *draft, const vg_grid *level) {
    size_t area = (size_t)vg_grid_area(level);
    memcpy(draft->others + (1 + draft->remembered++ % VG_DRAFT_MEMORY) * area, level->tiles, area);
}

/* ---- The start ---- */

static void lay_partial(vg_draft *draft, vg_area area) {
    const uint8_t *fixed = draft->problem->partial.tiles;
    for (int y = area.y; fixed && y < area.y + area.height; y++)
        for (int cell = y * draft->grid.width + area.x, x = 0; x < area.width; x++, cell++)
            if (fixed[cell] != VG_ANY_TILE)
                draft->grid.tiles[cell] = fixed[cell];
}

/* Stretches or shrinks a row or column at `seam`, so that both its ends stay as they are. */
static int source_of(int at, int size, int source_size, int seam) {
    int from_far_end = at + source_size - size;
    return at < seam ? at : from_far_end > seam ? from_far_end : seam;
}

static void fit_example(vg_draft *draft, const vg_grid *example) {
    vg_grid *grid = &draft->grid;
    int width = vg_min(grid->width, example->width), height = vg_min(grid->height, example->height);
    int seam_x = between(draft, width > 2, width - 1 - (width > 2));
    int seam_y = draft->problem->corpus->legend.has_gravity
                     ? 0
                     : between(draft, height > 2, height - 1 - (height > 2));
    for (int y = 0; y < grid->height; y++) {
        const uint8_t *row =
            example->tiles + source_of(y, grid->height, example->height, seam_y) * example->width;
        for (int x = 0; x < grid->width; x++)
            grid->tiles[y * grid->width + x] = row[source_of(x, grid->width, example->width, seam_x)];
    }
    lay_partial(draft, (vg_area){0, 0, grid->width, grid->height});
}

void vg_draft_restart(vg_draft *draft, uint64_t counts, const vg_reach *reach, int candidates) {
    vg_grid *grid = &draft->grid;
    size_t area = (size_t)vg_grid_area(grid);
    draft->counts = counts;
    draft->reach = reach;
    double least_miss = INFINITY;
    for (int i = 0; i < candidates && least_miss > 0; i++) {
        fit_example(draft, random_example(draft));
        double miss = measure_counts(draft, draft->values);
        if (miss < least_miss)
            memcpy(draft->others, grid->tiles, area);
        least_miss = fmin(miss, least_miss);
    }
    memcpy(grid->tiles, draft->others, area);
    memcpy(draft->before.tiles, grid->tiles, area);
    draft->miss = measure_counts(draft, draft->values);
    draft->detour = measure_detour(draft);
    note_route(draft);
    draft->broken = vg_patterns_broken(draft->problem->patterns, grid,
                                       (vg_area){0, 0, grid->width, grid->height}, INT_MAX);
    draft->pastes = 0;
    draft->likeness = measure_likeness(draft);
}

/* ---- Pasting ---- */

typedef struct piece {
    const vg_grid *source;
    int x, y;   /* in the source */
    vg_area to; /* in the draft */
} piece;

static double stage_of(const vg_draft *draft) {
    return draft->pastes / fmax(1, (double)vg_grid_area(&draft->grid) / STAGE_AREA);
}

/* Pieces may hang over the edge before they are clamped, so that edge cells get their share. */
static piece choose_piece(vg_draft *draft) {
    const vg_grid *grid = &draft->grid;
    bool has_gravity = draft->problem->corpus->legend.has_gravity;
    bool is_early = has_gravity && stage_of(draft) < WHOLE_COLUMNS, is_nudge = !is_early && one_in(draft, 3);
    piece chosen = {.source = is_nudge ? &draft->before : random_example(draft)};
    int most_height = vg_min(grid->height, chosen.source->height);
    int most_width = vg_min(WIDEST_PIECE, vg_min((grid->width + 1) / 2, chosen.source->width));
    vg_area *to = &chosen.to;
    to->width = between(draft, 1, most_width);
    to->height =
        is_early || one_in(draft, 6) ? most_height : between(draft, 1, vg_min(most_height, WIDEST_PIECE));
    to->x = vg_clamp(between(draft, -1, grid->width - to->width + 1), 0, grid->width - to->width);
    to->y = vg_clamp(between(draft, -1, grid->height - to->height + 1), 0, grid->height - to->height);
    int last_x = chosen.source->width - to->width, last_y = chosen.source->height - to->height;
    bool keeps_rows = has_gravity ? stage_of(draft) < SAME_ROWS || one_in(draft, 2) : one_in(draft, 4);
    chosen.x = is_nudge ? to->x + between(draft, -FURTHEST_NUDGE, FURTHEST_NUDGE) : between(draft, 0, last_x);
    chosen.y = keeps_rows ? to->y + chosen.source->height - grid->height
               : is_nudge ? to->y + between(draft, -1, 1)
                          : between(draft, 0, last_y);
    chosen.x = vg_clamp(chosen.x, 0, last_x);
    chosen.y = vg_clamp(chosen.y, 0, last_y);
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
static bool keeps(vg_draft *draft, vg_area area, double allowance) {
    const vg_problem *problem = draft->problem;
    int values[VG_MAX_COUNTS] = {0};
    for (int i = 0; i < problem->count_count; i++)
        if (aims_at(draft, i))
            values[i] = draft->values[i] + vg_count_in(&problem->counts[i], &draft->grid, area) -
                        vg_count_in(&problem->counts[i], &draft->before, area);
    double miss = miss_of(draft, values),
           slack = draft->miss + draft->detour + draft->likeness + allowance - miss;
    if (slack + BROKEN_PATTERN * draft->broken < 0)
        return false;
    int was_broken = draft->broken ? vg_patterns_broken(problem->patterns, &draft->before, area, INT_MAX) : 0;
    int mended = was_broken - vg_patterns_broken(problem->patterns, &draft->grid, area, was_broken);
    slack += BROKEN_PATTERN * mended;
    if (mended < 0 || slack < 0)
        return false;
    double likeness = measure_likeness(draft);
    bool needs_search = likeness <= slack && !route_survives(draft, area);
    double detour = needs_search ? measure_detour(draft) : 0;
    if (likeness + detour > slack)
        return false;
    draft->likeness = likeness;
    memcpy(draft->values, values, sizeof values);
    draft->miss = miss;
    draft->detour = detour;
    draft->broken -= mended;
    if (needs_search)
        note_route(draft);
    return true;
}

static void try_piece(vg_draft *draft) {
    piece chosen = choose_piece(draft);
    if (!paste(&draft->grid, chosen))
        return;
    lay_partial(draft, chosen.to);
    double temperature = fmax(COLD, HOT * (1 - stage_of(draft) / COOLING));
    bool is_kept = keeps(draft, chosen.to, -temperature * log(1 - vg_random_unit(draft->random)));
    piece same = {is_kept ? &draft->grid : &draft->before, chosen.to.x, chosen.to.y, chosen.to};
    paste(is_kept ? &draft->before : &draft->grid, same);
}

bool vg_draft_improve(vg_draft *draft, int pastes) {
    for (; pastes > 0; pastes--, draft->pastes++) {
        try_piece(draft);
        if (vg_draft_cost(draft) == 0 && (draft->likeness == 0 || stage_of(draft) > PATIENCE))
            return true;
    }
    return false;
}

double vg_draft_cost(const vg_draft *draft) {
    return draft->miss + draft->detour + BROKEN_PATTERN * draft->broken;
}

bool vg_draft_open(vg_draft *draft, const vg_problem *problem, vg_random *random) {
    *draft = (vg_draft){.problem = problem, .random = random};
    vg_set all = problem->patterns->tiles;
    for (int i = 0; i < problem->count_count; i++)
        draft->weights[i] = 2 * vg_set_count(vg_set_common(problem->counts[i].tiles, all)) > vg_set_count(all)
                                ? 1
                                : RARE_TILE;
    return vg_grid_new(&draft->grid, problem->width, problem->height, VG_BLANK) &&
           vg_grid_clone(&draft->before, &draft->grid) &&
           (draft->bears_route = calloc((size_t)vg_grid_area(&draft->grid), sizeof(bool))) &&
           (draft->others = calloc(1 + VG_DRAFT_MEMORY, (size_t)vg_grid_area(&draft->grid)));
}

void vg_draft_close(vg_draft *draft) {
    vg_grid_free(&draft->grid);
    vg_grid_free(&draft->before);
    free(draft->others);
    free(draft->bears_route);
    vg_route_free(&draft->route);
}
