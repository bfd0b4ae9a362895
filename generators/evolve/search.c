#include "generators/evolve/search.h"

#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const vg_stop_names[VG_STOPS] = {"none", "threshold", "generations", "stall", "effort"};

static const double INFEASIBLE_PARENTS = 0.2; /* their share of the children, while there are both kinds */
static const double REPAIRED = 0.5;           /* the share of their children that get an aimed change */
static const double LEAST_GAIN = 3e-4;        /* that ends a stall */

enum {
    PATIENCE = 4,          /* times the effort, while no level is feasible */
    LEAST_BUDGET = 1500,   /* simulated ticks for a search, however cheap the wins so far */
    BUDGET_FACTOR = 4,     /* times what those wins cost */
    WARM_UP = 6,           /* generations in which the budget grows to the whole */
    CHALLENGE_DIVISOR = 4, /* of the budget for a bypass */
    VALIDATED_TOGETHER = 4 /* after the first */
};

bool vg_fi2pop_new(vg_fi2pop *search, const vg_evolution_plan *plan) {
    size_t size = (size_t)plan->population;
    *search = (vg_fi2pop){.plan = plan,
                          .feasible.members = calloc(size, sizeof(vg_candidate *)),
                          .infeasible.members = calloc(size, sizeof(vg_candidate *)),
                          .slots = calloc(size, sizeof *search->slots)};
    bool done = search->feasible.members && search->infeasible.members && search->slots;
    for (size_t i = 0; done && i < size; i++)
        done = (search->slots[i].child = vg_candidate_new(plan->domain)) != NULL;
    return done;
}

void vg_fi2pop_restart(vg_fi2pop *search, int number) {
    while (search->feasible.count > 0)
        vg_candidate_free(search->feasible.members[--search->feasible.count]);
    while (search->infeasible.count > 0)
        vg_candidate_free(search->infeasible.members[--search->infeasible.count]);
    search->number = number;
    search->history = (vg_search_history){0};
    search->record = search->record_generation = 0;
}

void vg_fi2pop_free(vg_fi2pop *search) {
    vg_fi2pop_restart(search, 0);
    for (int i = 0; search->slots && i < search->plan->population; i++) {
        vg_candidate_free(search->slots[i].child);
        vg_route_free(&search->slots[i].route);
    }
    free(search->slots);
    free((void *)search->feasible.members);
    free((void *)search->infeasible.members);
    *search = (vg_fi2pop){0};
}

vg_evaluator vg_evaluator_for(const vg_evolution_plan *plan, int number, uint64_t index, vg_judge *judge,
                              vg_route *route, vg_errors *errors) {
    uint64_t seed = vg_random_stream(plan->seed, (uint64_t)number).state;
    return (vg_evaluator){plan, &plan->brief, seed, judge, route, vg_random_stream(seed, index), {0}, errors};
}

/* ---- The populations ---- */

static bool has_duplicate(const vg_population *population, const vg_grid *grid) {
    for (int i = 0; i < population->count; i++)
        if (vg_grid_equal(&population->members[i]->grid, grid))
            return true;
    return false;
}

static vg_population *population_of(vg_fi2pop *search, const vg_candidate *candidate) {
    return vg_candidate_shortfall(candidate) > 0 ? &search->infeasible : &search->feasible;
}

/* The fitness that a level needs for a place among the feasible. */
static double survival_threshold(const vg_fi2pop *search) {
    const vg_population *feasible = &search->feasible;
    return feasible->count < search->plan->population ? 0 : feasible->members[feasible->count - 1]->fitness;
}

/* A newcomer goes ahead of its equals, which lets a search drift across a plateau. */
static bool goes_before(const vg_candidate *newcomer, const vg_candidate *member) {
    return vg_candidate_shortfall(newcomer) > 0
               ? vg_candidate_shortfall(newcomer) <= vg_candidate_shortfall(member)
               : newcomer->fitness >= member->fitness;
}

bool vg_fi2pop_append(vg_fi2pop *search, const vg_candidate *candidate) {
    vg_population *population = population_of(search, candidate);
    if (population->count == search->plan->population)
        return true;
    if (!(population->members[population->count] = vg_candidate_new(search->plan->domain)))
        return false;
    vg_candidate_copy(population->members[population->count++], candidate);
    return true;
}

/* The child takes the place of the worst, whose memory the slot reuses. */
static bool enter(vg_fi2pop *search, struct vg_child_slot *slot) {
    vg_candidate *child = slot->child;
    vg_population *population = population_of(search, child);
    bool is_full = population->count == search->plan->population;
    if ((is_full && !goes_before(child, population->members[population->count - 1])) ||
        has_duplicate(population, &child->grid))
        return true;
    if (!(slot->child =
              is_full ? population->members[--population->count] : vg_candidate_new(search->plan->domain)))
        return false;
    int rank = population->count++;
    for (; rank > 0 && goes_before(child, population->members[rank - 1]); rank--)
        population->members[rank] = population->members[rank - 1];
    population->members[rank] = child;
    return true;
}

/* An infeasible level that would get no place if it were feasible is no use as a parent. */
static void cull_infeasible(vg_fi2pop *search) {
    vg_population *infeasible = &search->infeasible;
    int kept = 0;
    for (int i = 0; i < infeasible->count; i++)
        if (infeasible->members[i]->fitness >= survival_threshold(search))
            infeasible->members[kept++] = infeasible->members[i];
        else
            vg_candidate_free(infeasible->members[i]);
    infeasible->count = kept;
}

/* ---- Breeding ---- */

typedef struct generation {
    vg_fi2pop *search;
    vg_brief brief;
    vg_brief challenge; /* for a child that would be the best: it looks harder for a bypass */
    int first;          /* of the feasible levels, when they are validated */
} generation;

/* The brief during the search: no plays on fresh seeds, needs only screened, and searches that may cost a few
 * times what the population's wins did and last a little longer. Until there is a win the budget grows by the
 * generation. */
static vg_brief lenient_brief(const vg_fi2pop *search) {
    vg_brief brief = search->plan->brief;
    const vg_population *feasible = &search->feasible;
    double cost = 0, longest = 0;
    for (int i = 0; i < feasible->count; i++) {
        cost += (double)feasible->members[i]->verdict.win_cost / feasible->count;
        longest = fmax(longest, feasible->members[i]->verdict.replay.ticks);
    }
    double budget = feasible->count
                        ? BUDGET_FACTOR * cost
                        : (double)brief.search_budget * (search->history.generations + 1) / WARM_UP;
    brief.search_budget = (int64_t)fmin((double)brief.search_budget, LEAST_BUDGET + budget);
    if (feasible->count > 0)
        brief.most_ticks = (int)fmin(brief.most_ticks, 1.5 * longest + brief.opening);
    brief.least_search = vg_min(brief.least_search, LEAST_BUDGET);
    brief.search_factor = BUDGET_FACTOR;
    brief.fresh_seeds = 0;
    brief.only_screens = true;
    return brief;
}

static const vg_candidate *tournament(const vg_population *population, int size, vg_random *random) {
    int best = population->count - 1;
    while (size-- > 0)
        best = vg_min(best, vg_random_below(random, population->count));
    return population->members[best];
}

/* Half of the first population is quilted from the examples, where mutations may draw on those. */
static void initialize(const vg_evolution_plan *plan, const vg_editor *editor) {
    vg_evolve_construct(editor);
    if (plan->domain->source_count > 0 && plan->motif_share > 0 && vg_editor_chance(editor, 0.5))
        vg_evolve_quilt(editor);
}

/* Sets `parent` to the level that the child mostly comes from, or NULL. */
static bool make_child(const vg_fi2pop *search, vg_evaluator *evaluator, vg_candidate *child,
                       const vg_candidate **parent) {
    const vg_evolution_plan *plan = search->plan;
    const vg_editor editor = vg_domain_editor(plan->domain, &child->grid, &evaluator->random);
    bool from_infeasible = search->feasible.count == 0 ||
                           (search->infeasible.count > 0 && vg_editor_chance(&editor, INFEASIBLE_PARENTS));
    const vg_population *parents = from_infeasible ? &search->infeasible : &search->feasible;
    *parent = parents->count > 0 ? tournament(parents, plan->tournament, editor.random) : NULL;
    if (!*parent) {
        initialize(plan, &editor);
    } else if (from_infeasible && vg_editor_chance(&editor, REPAIRED)) {
        vg_candidate_copy(child, *parent);
        return vg_candidate_repair_once(evaluator, child);
    } else {
        vg_grid_copy(&child->grid, &(*parent)->grid);
        bool is_crossed = vg_editor_chance(&editor, plan->crossover);
        if (is_crossed)
            vg_evolve_crossover(&editor, &tournament(parents, plan->tournament, editor.random)->grid);
        if (!is_crossed || vg_editor_chance(&editor, 0.5))
            vg_evolve_mutate(&editor, plan->motif_share);
    }
    vg_evolve_mend(&editor);
    return true;
}

static vg_evaluator evaluator_of(const vg_fi2pop *search, int index, vg_judge *judge, vg_errors *errors) {
    uint64_t job =
        (uint64_t)search->history.generations * (uint64_t)search->plan->population + (uint64_t)index;
    return vg_evaluator_for(search->plan, search->number, job, judge, &search->slots[index].route, errors);
}

/* The agents play a child that would be the best so far, and any while the feasible are few. Otherwise, or if
 * they fail, its parent's win must serve; a child that it does not fit is then dropped. Play style is that of
 * the agents' own play, so a plan that pursues it never reuses a win. */
static bool try_child(const generation *work, vg_evaluator *evaluator, struct vg_child_slot *slot,
                      const vg_candidate *parent) {
    const vg_fi2pop *search = work->search;
    const vg_evolution_plan *plan = search->plan;
    vg_candidate *child = slot->child;
    bool is_best = search->feasible.count > 0 && child->fitness > search->feasible.members[0]->fitness;
    bool is_checked = vg_candidate_is_checked(plan, child);
    bool may_inherit = plan->brief.game && is_checked && !vg_pursues_play(plan);
    bool is_played = !may_inherit || search->feasible.count <= plan->population / 4 || is_best;
    evaluator->brief = is_best ? &work->challenge : &work->brief;
    if (is_played && !vg_candidate_judge(evaluator, child, NULL))
        return false;
    bool inherits = may_inherit && parent && parent->verdict.replay.result == VG_WIN &&
                    (!is_played || child->verdict.flaw >= VG_OFF_BRIEF);
    if (inherits && !vg_candidate_judge(evaluator, child, &parent->verdict))
        return false;
    slot->is_viable = is_played || (inherits && child->verdict.flaw < VG_OFF_BRIEF);
    evaluator->work_done.evaluated += slot->is_viable && is_checked;
    return true;
}

static bool breed(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const generation *work = context;
    const vg_fi2pop *search = work->search;
    struct vg_child_slot *slot = &search->slots[index];
    vg_candidate *child = slot->child;
    const vg_candidate *parent;
    vg_evaluator evaluator = evaluator_of(search, index, judge, errors);
    evaluator.brief = &work->brief;
    slot->is_viable = false;
    slot->work_done = (vg_evolution_work){0};
    if (!make_child(search, &evaluator, child, &parent))
        return false;
    if (has_duplicate(&search->feasible, &child->grid) || has_duplicate(&search->infeasible, &child->grid))
        return true;
    slot->work_done.bred = 1;
    vg_candidate_measure(search->plan, child);
    if (child->fitness >= survival_threshold(search) && !vg_candidate_find_route(&evaluator, child))
        return false;
    bool done = child->fitness < survival_threshold(search) || try_child(work, &evaluator, slot, parent);
    vg_evolution_work_add(&slot->work_done, evaluator.work_done);
    return done;
}

/* ---- Generations ---- */

static vg_stop_reason reason_to_stop(const vg_fi2pop *search) {
    const vg_evolution_plan *plan = search->plan;
    const vg_search_history *history = &search->history;
    bool has_level = search->feasible.count > 0;
    if (has_level && search->feasible.members[0]->fitness >= plan->threshold)
        return VG_AT_THRESHOLD;
    if (history->generations >= plan->generations)
        return VG_OUT_OF_GENERATIONS;
    if (history->generations - search->record_generation >= plan->stall)
        return VG_STALLED;
    return (double)history->work_done.simulated >= plan->effort * (has_level ? 1 : PATIENCE)
               ? VG_OUT_OF_EFFORT
               : VG_NOT_STOPPED;
}

static void add_history_point(vg_fi2pop *search) {
    vg_search_history *history = &search->history;
    const vg_population *feasible = &search->feasible;
    int last = history->point_count ? history->points[history->point_count - 1].generation : 0;
    if (feasible->count == 0 || history->point_count == VG_MAX_HISTORY_POINTS ||
        (!history->stop && history->generations <= last + last / 6))
        return;
    const vg_candidate *best = feasible->members[0];
    double sum = 0;
    for (int i = 0; i < feasible->count; i++)
        sum += feasible->members[i]->fitness;
    history->points[history->point_count++] = (vg_history_point){
        history->generations, best->fitness, sum / feasible->count, best->fit.structural, best->fit.visual};
}

bool vg_fi2pop_step(vg_fi2pop *search, vg_judge_pool *judges, vg_errors *errors) {
    generation work = {search, lenient_brief(search)};
    work.challenge = work.brief;
    work.challenge.least_search = search->plan->brief.least_search / CHALLENGE_DIVISOR;
    vg_search_history *history = &search->history;
    if (!vg_judge_pool_run(judges, search->plan->population, breed, &work, errors))
        return false;
    VG_EACH(struct vg_child_slot, slot, search->slots, search->plan->population) {
        vg_evolution_work_add(&history->work_done, slot->work_done);
        if (slot->is_viable && !enter(search, slot))
            return vg_out_of_memory(errors);
    }
    cull_infeasible(search);
    double standing = search->feasible.count ? search->feasible.members[0]->fitness
                                             : -vg_candidate_shortfall(search->infeasible.members[0]);
    if (history->generations++ == 0 || standing >= search->record + LEAST_GAIN) {
        search->record = standing;
        search->record_generation = history->generations;
    }
    history->stop = reason_to_stop(search);
    add_history_point(search);
    return true;
}

/* ---- The end ---- */

/* The agents play afresh. Where they are only the solver and it fails, the inherited win is still
 * a proof. */
static bool validate(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const generation *work = context;
    const vg_candidate *member = work->search->feasible.members[work->first + index];
    vg_candidate *child = work->search->slots[index].child;
    vg_evaluator evaluator = evaluator_of(work->search, index, judge, errors);
    vg_candidate_copy(child, member);
    bool done = vg_candidate_evaluate(&evaluator, child);
    if (done && work->brief.game && child->verdict.flaw >= VG_OFF_BRIEF &&
        strcmp(work->brief.agents, VG_SOLVER) == 0)
        done = vg_candidate_judge(&evaluator, child, &member->verdict);
    work->search->slots[index].work_done = evaluator.work_done;
    return done;
}

static bool repair(void *context, int index, vg_judge *judge, vg_errors *errors) {
    vg_fi2pop *search = ((const generation *)context)->search;
    vg_candidate *child = search->slots[index].child;
    vg_evaluator evaluator = evaluator_of(search, index, judge, errors);
    vg_candidate_copy(child, (search->feasible.count ? &search->feasible : &search->infeasible)->members[0]);
    bool done = vg_candidate_evaluate(&evaluator, child) &&
                vg_candidate_repair(&evaluator, child, &search->history.repairs);
    vg_evolution_work_add(&search->history.work_done, evaluator.work_done);
    return done;
}

bool vg_fi2pop_conclude(vg_fi2pop *search, vg_judge_pool *judges, vg_candidate *best, vg_errors *errors) {
    generation work = {search, search->plan->brief};
    for (int count = 1; work.first < search->feasible.count; work.first += count) {
        count = work.first == 0 ? 1 : vg_min(VALIDATED_TOGETHER, search->feasible.count - work.first);
        if (!vg_judge_pool_run(judges, count, validate, &work, errors))
            return false;
        VG_EACH(const struct vg_child_slot, slot, search->slots, count) {
            vg_evolution_work_add(&search->history.work_done, slot->work_done);
            if (vg_candidate_shortfall(slot->child) == 0) {
                vg_candidate_copy(best, slot->child);
                return true;
            }
            search->history.rejected++;
        }
    }
    if (!vg_judge_pool_run(judges, 1, repair, &work, errors))
        return false;
    vg_candidate_copy(best, search->slots[0].child);
    return true;
}
