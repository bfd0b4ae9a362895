/* Rolling horizon evolution with the settings of GVGAI's sample agent: for each move, a new population of
 * action sequences is bred by tournaments of two, uniform crossover and one mutated gene, with one elite. */
#include "agents/planner.h"

#include <math.h>

enum {
    POPULATION = 10,
    LENGTH = 10
};

typedef struct plan {
    uint8_t actions[LENGTH];
    double value;
} plan;

static void evaluate(plan *candidate, vg_planner *planner) {
    vg_state *state = vg_planner_fork(planner);
    vg_result result = VG_OPEN;
    for (int i = 0; i < LENGTH && result == VG_OPEN; i++)
        result = vg_planner_step(planner, state, candidate->actions[i]);
    candidate->value = vg_planner_value(planner, state, result);
}

static const plan *tournament(const plan *population, vg_random *random) {
    const plan *first = &population[vg_random_below(random, POPULATION)];
    const plan *second = &population[vg_random_below(random, POPULATION)];
    return second->value > first->value ? second : first;
}

static void breed(plan *child, const plan *population, vg_planner *planner) {
    const plan *parents[2];
    for (int i = 0; i < 2; i++)
        parents[i] = tournament(population, &planner->random);
    uint64_t coins = vg_random_next(&planner->random);
    for (int i = 0; i < LENGTH; i++)
        child->actions[i] = parents[coins >> i & 1]->actions[i];
    int gene = vg_random_below(&planner->random, LENGTH);
    child->actions[gene] = (uint8_t)vg_planner_random_move(planner);
}

static vg_action act(void *self, vg_planner *planner) {
    (void)self;
    plan generations[2][POPULATION];
    plan best = {.value = -INFINITY};
    for (int64_t born = 0; vg_meter_has_budget(&planner->meter); born++) {
        int64_t generation = born / POPULATION;
        plan *child = &generations[generation % 2][born % POPULATION];
        if (generation > 0 && born % POPULATION == 0) {
            *child = best;
            continue;
        }
        if (generation > 0)
            breed(child, generations[(generation - 1) % 2], planner);
        else
            for (int i = 0; i < LENGTH; i++)
                child->actions[i] = (uint8_t)vg_planner_random_move(planner);
        evaluate(child, planner);
        if (child->value > best.value)
            best = *child;
    }
    return best.actions[0];
}

const vg_agent_kind vg_rhea_agent = {
    .name = "rhea", .help = "Rolling horizon evolution, set up like GVGAI's sample agent", .act = act};
