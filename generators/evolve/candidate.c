#include "generators/evolve/candidate.h"

#include <math.h>
#include <stdlib.h>

/* The share of the cells inside the border that should be filled, as in GVGAI's generators. */
static const double LEAST_COVER = 0.1, MOST_COVER = 0.3;
static const double ENOUGH_LOOPS = 0.25;
static const double LONG_ROUTE = 1.6; /* cells and jumps, for each cell from end to end */
/* A level must differ from an example of its size in more cells than this share of those that it fills. */
static const double LEAST_NOVELTY = 0.5;

vg_candidate *vg_candidate_new(const vg_domain *domain) {
    vg_candidate *candidate = calloc(1, sizeof *candidate);
    if (candidate && vg_grid_clone(&candidate->grid, &domain->blank))
        return candidate;
    free(candidate);
    return NULL;
}

void vg_candidate_free(vg_candidate *candidate) {
    if (candidate)
        vg_grid_free(&candidate->grid);
    free(candidate);
}

void vg_candidate_copy(vg_candidate *to, const vg_candidate *from) {
    vg_grid grid = to->grid;
    vg_grid_copy(&grid, &from->grid);
    *to = *from;
    to->grid = grid;
}

/* ---- Fitness ---- */

double vg_base_fitness(const vg_evolution_plan *plan, const vg_candidate *candidate) {
    double sum = 0, total = 0;
    for (int term = 0; term < VG_TERMS; term++) {
        sum += plan->weights.terms[term] * candidate->terms[term];
        total += plan->weights.terms[term];
    }
    return total > 0 ? sum / total : 1;
}

/* Several ways to go, and obstacles that lengthen the way; `length` is 1 for a way that is long enough. */
static double complexity(const vg_candidate *candidate, double length) {
    return (fmin(candidate->fit.features.values[VG_LOOPS] / ENOUGH_LOOPS, 1) + fmin(length, 1)) / 2;
}

static void update_fitness(const vg_evolution_plan *plan, vg_candidate *candidate) {
    const vg_fitness_weights *weights = &plan->weights;
    double sum = weights->base * vg_base_fitness(plan, candidate) +
                 weights->structural * candidate->fit.structural + weights->visual * candidate->fit.visual +
                 weights->play * candidate->play;
    candidate->fitness = sum / (weights->base + weights->structural + weights->visual + weights->play);
}

/* ---- From the tiles ---- */

static double evenness(double a, double b) {
    return a + b > 0 ? 1 - fabs(a - b) / (a + b) : 0;
}

/* Returns how many cells are filled. */
static int measure_layout(const vg_domain *domain, vg_candidate *candidate) {
    const vg_grid *grid = &candidate->grid;
    int empty = domain->tileset->legend->empty, room = 0, filled = 0, left = 0, right = 0, top = 0,
        bottom = 0;
    for (int y = 0; y < grid->height; y++) {
        const uint8_t *row = &grid->tiles[y * grid->width], *blank = &domain->blank.tiles[y * grid->width];
        int in_row = 0;
        for (int x = 0; x < grid->width; x++) {
            room += blank[x] == empty;
            if (row[x] == blank[x])
                continue;
            in_row++;
            left += 2 * x + 1 < grid->width;
            right += 2 * x + 1 > grid->width;
        }
        filled += in_row;
        top += 2 * y + 1 < grid->height ? in_row : 0;
        bottom += 2 * y + 1 > grid->height ? in_row : 0;
    }
    int kinds = 0, present = 0;
    for (int category = 0; category < VG_CATEGORIES; category++)
        if (vg_tileset_has(domain->tileset, category)) {
            kinds++;
            present += candidate->fit.features.shares[category] > 0;
        }
    double cover = filled / fmax(room, 1);
    double in_band = fmax(fmin(fmin(cover / LEAST_COVER, (1 - cover) / (1 - MOST_COVER)), 1), 0);
    candidate->terms[VG_DENSITY] = (in_band + present / fmax(kinds, 1)) / 2;
    candidate->terms[VG_BALANCE] =
        domain->has_gravity ? evenness(left, right) : (evenness(left, right) + evenness(top, bottom)) / 2;
    return filled;
}

/* Without this the fittest level in the style of one example would be that example. */
static double imitation(const vg_domain *domain, const vg_grid *grid, int filled) {
    int area = vg_grid_area(grid), wanted = (int)(LEAST_NOVELTY * filled) + 1, fewest = wanted;
    VG_EACH(const vg_grid, source, domain->sources, domain->source_count) {
        if (source->width != grid->width || source->height != grid->height)
            continue;
        int changed = 0;
        for (int cell = 0; cell < area && changed < fewest; cell++)
            changed += grid->tiles[cell] != source->tiles[cell];
        fewest = changed;
    }
    return (double)(wanted - fewest) / wanted;
}

static double violation_of(const vg_evolution_plan *plan, const vg_features *features) {
    double sum = 0;
    VG_EACH(const vg_requirement, one, plan->requirements, plan->requirement_count) {
        double value = vg_required_value(one, features);
        double gap = fmax(fmax(one->least - value, value - one->most), 0);
        sum += one->measure == VG_ROOM_COUNT ? gap / (gap + 4) : gap;
    }
    return sum;
}

void vg_candidate_measure(const vg_evolution_plan *plan, vg_candidate *candidate) {
    const vg_domain *domain = plan->domain;
    candidate->fit = plan->style ? vg_fit_of(plan->style, &candidate->grid)
                                 : (vg_fit){vg_features_of(domain->tileset, &candidate->grid), 1, 1};
    int filled = measure_layout(domain, candidate);
    candidate->terms[VG_REACHABILITY] = candidate->play = 1;
    candidate->terms[VG_COMPLEXITY] = complexity(candidate, 1);
    candidate->violation =
        violation_of(plan, &candidate->fit.features) + imitation(domain, &candidate->grid, filled);
    candidate->unplayability = 0;
    update_fitness(plan, candidate);
}

/* ---- From the route ---- */

typedef struct ratio {
    int reached, all;
} ratio;

static void count_in(ratio *counts, int cost) {
    counts->reached += cost > 0;
    counts->all++;
}

static double share_of(ratio counts) {
    return counts.all ? (double)counts.reached / counts.all : 1;
}

bool vg_candidate_find_route(vg_evaluator *evaluator, vg_candidate *candidate) {
    const vg_domain *domain = evaluator->plan->domain;
    const vg_reach *reach = &domain->reach;
    const vg_grid *grid = &candidate->grid;
    const vg_route *route = evaluator->route;
    if (!vg_route_find(evaluator->route, reach, grid))
        return vg_out_of_memory(evaluator->errors);
    ratio objects = {0}, essentials = {0}, floor = {0};
    int longest = route->length + route->jumps, area = vg_grid_area(grid);
    for (int cell = 0; cell < area; cell++) {
        int category = domain->tileset->categories[grid->tiles[cell]], cost = route->arrivals[cell].cost;
        if (category >= VG_CATEGORY_ITEM && category <= VG_CATEGORY_PLAYER) {
            count_in(&objects, cost);
            if (category != VG_CATEGORY_ITEM)
                count_in(&essentials, cost);
            longest = !domain->has_gravity && cost > longest ? cost : longest;
        }
        if (vg_set_has(&reach->open, grid->tiles[cell]) &&
            (!domain->has_gravity ||
             (cell + grid->width < area && vg_set_has(&reach->footing, grid->tiles[cell + grid->width]))))
            count_in(&floor, cost);
    }
    double long_way = !domain->has_gravity ? grid->width + grid->height
                                           : LONG_ROUTE * (reach->is_upward ? grid->height : grid->width);
    candidate->reached = share_of(objects);
    candidate->terms[VG_REACHABILITY] = (candidate->reached + share_of(floor)) / 2;
    candidate->terms[VG_COMPLEXITY] = complexity(candidate, longest / long_way);
    if (!domain->palette)
        candidate->unplayability = 1 - route->progress + (1 - share_of(essentials)) / 2;
    update_fitness(evaluator->plan, candidate);
    return true;
}

/* ---- From a play ---- */

bool vg_candidate_take_verdict(vg_evaluator *evaluator, vg_candidate *candidate) {
    const vg_evolution_plan *plan = evaluator->plan;
    const vg_verdict *verdict = &candidate->verdict;
    if (!plan->brief.game)
        return true;
    candidate->unplayability = vg_is_won_at_once(verdict) ? VG_UNWON + 1 : verdict->shortfall;
    if (verdict->flaw != VG_FEASIBLE)
        return true;
    if (verdict->idle_wins)
        candidate->terms[VG_COMPLEXITY] = 0;
    if (vg_pursues_play(plan)) {
        vg_trigger_counts tally;
        if (!vg_count_triggers(&tally, plan->brief.game, &candidate->grid, &verdict->replay,
                               evaluator->errors))
            return false;
        candidate->play = vg_play_adherence(plan->style, &tally);
    }
    update_fitness(plan, candidate);
    return true;
}

bool vg_candidate_judge(vg_evaluator *evaluator, vg_candidate *candidate, const vg_verdict *earlier) {
    vg_verdict *verdict = &candidate->verdict;
    const vg_brief *brief = evaluator->brief;
    const vg_grid *grid = &candidate->grid;
    if (!brief->game)
        return true;
    if (candidate->violation > 0)
        *verdict = (vg_verdict){.flaw = VG_UNWON, .shortfall = VG_FLAW_COUNT};
    else if (earlier ? !vg_judge_again(evaluator->judge, brief, grid, earlier, evaluator->judge_seed, verdict,
                                       evaluator->errors)
                     : !vg_judge_level(evaluator->judge, brief, grid, NULL, evaluator->judge_seed, verdict,
                                       evaluator->errors))
        return false;
    evaluator->work_done.searched += !earlier && candidate->violation == 0;
    evaluator->work_done.simulated += verdict->simulated;
    return vg_candidate_take_verdict(evaluator, candidate);
}

bool vg_candidate_evaluate(vg_evaluator *evaluator, vg_candidate *candidate) {
    vg_candidate_measure(evaluator->plan, candidate);
    evaluator->work_done.evaluated += vg_candidate_is_checked(evaluator->plan, candidate);
    return vg_candidate_find_route(evaluator, candidate) && vg_candidate_judge(evaluator, candidate, NULL);
}
