#include "generators/evolve/evolution.h"

#include "base/numbers.h"

#include <stdlib.h>

enum {
    SEARCH_FAILURES = 3, /* in a row, after which a run gives up */
    BASELINE_FAILURES = 24,
    BASELINE_BATCH = 16
};

bool vg_evolution_new(vg_evolution *run, const vg_evolution_plan *plan, vg_errors *errors) {
    *run = (vg_evolution){.plan = plan};
    return vg_fi2pop_new(&run->search, plan) || vg_out_of_memory(errors);
}

void vg_evolution_free(vg_evolution *run) {
    for (int i = 0; i < run->count; i++)
        vg_candidate_free(run->levels[i].level);
    free(run->levels);
    vg_candidate_free(run->failure);
    vg_fi2pop_free(&run->search);
    *run = (vg_evolution){0};
}

bool vg_evolution_is_over(const vg_evolution *run) {
    return run->count >= run->plan->count ||
           run->failures >= (run->plan->method == VG_FI2POP ? SEARCH_FAILURES : BASELINE_FAILURES);
}

static bool is_repeat(const vg_evolution *run, const vg_grid *grid) {
    for (int i = 0; i < run->count; i++)
        if (vg_grid_equal(&run->levels[i].level->grid, grid))
            return true;
    return false;
}

bool vg_evolution_keep(vg_evolution *run, const vg_evolved_level *outcome) {
    if (vg_candidate_shortfall(outcome->level) > 0 || is_repeat(run, &outcome->level->grid)) {
        vg_candidate_free(run->failure);
        run->failure = outcome->level;
        run->failures++;
    } else if (VG_APPEND(run->levels, run->capacity, run->count, *outcome)) {
        run->failures = 0;
    } else {
        vg_candidate_free(outcome->level);
        return false;
    }
    vg_evolution_work_add(&run->work_done, outcome->history.work_done);
    vg_fi2pop_restart(&run->search, run->search.number + 1);
    return true;
}

/* ---- The baselines ---- */

typedef struct batch {
    const vg_evolution *run;
    vg_evolved_level outcomes[BASELINE_BATCH];
} batch;

static bool make_baseline(void *context, int index, vg_judge *judge, vg_errors *errors) {
    batch *work = context;
    const vg_evolution_plan *plan = work->run->plan;
    vg_evolved_level *outcome = &work->outcomes[index];
    if (!(outcome->level = vg_candidate_new(plan->domain)))
        return vg_out_of_memory(errors);
    VG_SCOPED(vg_route) route = {0};
    vg_evaluator evaluator =
        vg_evaluator_for(plan, work->run->search.number + index, 0, judge, &route, errors);
    const vg_editor editor = vg_domain_editor(plan->domain, &outcome->level->grid, &evaluator.random);
    (plan->method == VG_RANDOM ? vg_evolve_randomize : vg_evolve_construct)(&editor);
    evaluator.work_done.bred++;
    bool done = vg_candidate_evaluate(&evaluator, outcome->level) &&
                vg_candidate_repair(&evaluator, outcome->level, &outcome->history.repairs);
    outcome->history.work_done = evaluator.work_done;
    return done;
}

static bool step_baseline(vg_evolution *run, vg_judge_pool *judges, vg_errors *errors) {
    batch work = {run};
    int count = vg_min(run->plan->count - run->count, BASELINE_BATCH);
    bool done = vg_judge_pool_run(judges, count, make_baseline, &work, errors);
    for (int i = 0; i < count; i++)
        if (done && !vg_evolution_is_over(run))
            done = vg_evolution_keep(run, &work.outcomes[i]) || vg_out_of_memory(errors);
        else
            vg_candidate_free(work.outcomes[i].level);
    return done;
}

bool vg_evolution_step(vg_evolution *run, vg_judge_pool *judges, vg_errors *errors) {
    if (run->plan->method != VG_FI2POP)
        return step_baseline(run, judges, errors);
    if (!run->search.history.stop)
        return vg_fi2pop_step(&run->search, judges, errors);
    vg_candidate *best = vg_candidate_new(run->plan->domain);
    if (!best)
        return vg_out_of_memory(errors);
    if (vg_fi2pop_conclude(&run->search, judges, best, errors))
        return vg_evolution_keep(run, &(vg_evolved_level){best, run->search.history}) ||
               vg_out_of_memory(errors);
    vg_candidate_free(best);
    return false;
}

/* ---- Giving up ---- */

static void explain_violation(const vg_evolution_plan *plan, const vg_features *features, vg_buffer *out) {
    VG_EACH(const vg_requirement, one, plan->requirements, plan->requirement_count) {
        double value = vg_required_value(one, features);
        if (value < one->least || value > one->most) {
            vg_buffer_printf(out,
                             "had %s %.3g, where %s %.3g is required. Loosen `require`, or raise `tolerance` "
                             "or `generations`.",
                             vg_requirement_name(one), value, value < one->least ? "at least" : "at most",
                             value < one->least ? one->least : one->most);
            return;
        }
    }
    vg_buffer_text(out, "was too like one of the examples. Try another `size`.");
}

void vg_evolution_explain(const vg_evolution *run, vg_buffer *out) {
    static const char *const FLAWS[VG_FLAW_COUNT] = {
        [VG_LUCKY] = "was won on too few other seeds. Lower `fresh-seeds`, or raise `budget`.",
        [VG_BYPASSED] = "could be won without a mechanic of `need`. Try `show`, or a smaller `size`.",
        [VG_AMBUSH] = "was lost too soon by doing nothing. Lower `opening`.",
        [VG_TOO_QUICK] = "was won too quickly. Lower `least-ticks`.",
        [VG_OFF_BRIEF] =
            "was won, but not with the mechanics asked for. Ask for less, or raise `search-budget`.",
        [VG_FAULTY] = "made the game's script fail."};
    const vg_candidate *last = run->failure;
    vg_buffer_printf(out, "%d attempts in a row gave no new feasible level. The last ", run->failures);
    if (last->violation > 0)
        explain_violation(run->plan, &last->fit.features, out);
    else if (last->unplayability == 0)
        vg_buffer_text(out, "was the same as an earlier one. Try a larger `size`.");
    else if (!run->plan->brief.game)
        vg_buffer_text(
            out, "had no route through it. Check that the legend has a tile tagged \"solid\" to stand on.");
    else
        vg_buffer_text(out, FLAWS[last->verdict.flaw]
                                ? FLAWS[last->verdict.flaw]
                                : "was not won. Raise `search-budget`, or try a smaller `size`.");
}
