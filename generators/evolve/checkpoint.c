/* A run as JSON. Of a level only the tiles and the verdict are stored: all else is worked out again. */
#include "generators/evolve/evolution.h"

#include "generators/run/checkpoint_json.h"

#include <float.h>
#include <limits.h>
#include <string.h>

static void save_candidate(vg_buffer *out, const vg_evolution_plan *plan, const vg_candidate *candidate) {
    vg_save_tiles(out, "tiles", candidate->grid.tiles, vg_grid_area(&candidate->grid));
    if (!plan->brief.game)
        return;
    vg_save_verdict(out, "verdict", &candidate->verdict);
    vg_json_integer(out, "flaw", candidate->verdict.flaw);
    vg_json_real(out, "shortfall", candidate->verdict.shortfall);
    vg_json_integer(out, "bypassed", candidate->verdict.bypassed);
}

static void save_population(vg_buffer *out, const vg_evolution_plan *plan, const vg_population *population) {
    for (int i = 0; i < population->count; i++)
        VG_JSON_OBJECT(out, NULL)
            save_candidate(out, plan, population->members[i]);
}

bool vg_evolution_save(const vg_evolution *run, vg_run_writer *writer, vg_errors *errors) {
    const vg_fi2pop *search = &run->search;
    VG_SCOPED(vg_buffer) out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_integer(&out, "attempts", search->number);
    vg_json_integer(&out, "failures", run->failures);
    vg_json_evolution_work(&out, &run->work_done);
    VG_JSON_LIST(&out, "outcomes")
        for (int i = 0; i < run->count + (run->failures > 0); i++)
            VG_JSON_OBJECT(&out, NULL) {
                save_candidate(&out, run->plan, i < run->count ? run->levels[i].level : run->failure);
                vg_json_search_history(&out,
                                       i < run->count ? &run->levels[i].history : &(vg_search_history){0});
            }
    vg_json_begin(&out, "search", '{');
    vg_json_search_history(&out, &search->history);
    vg_json_real(&out, "record", search->record);
    vg_json_integer(&out, "record_generation", search->record_generation);
    vg_json_begin(&out, "members", '[');
    save_population(&out, run->plan, &search->feasible);
    save_population(&out, run->plan, &search->infeasible);
    vg_buffer_text(&out, "]}}");
    return vg_run_save_checkpoint(writer, &out, errors);
}

/* ---- Loading ---- */

static double load_real(vg_loader *loader, const cJSON *object, const char *key) {
    return vg_load_number(loader, vg_field_of(object, key), -DBL_MAX, DBL_MAX);
}

static vg_evolution_work load_work(vg_loader *loader, const cJSON *object) {
    return (vg_evolution_work){vg_load_count(loader, vg_field_of(object, "bred")),
                               vg_load_count(loader, vg_field_of(object, "evaluated")),
                               vg_load_count(loader, vg_field_of(object, "searched")),
                               vg_load_count(loader, vg_field_of(object, "simulated"))};
}

static void load_history(vg_loader *loader, const cJSON *object, vg_search_history *history) {
    const char *stop = vg_text_of(object, "stopped_by");
    *history = (vg_search_history){.generations = vg_load_int(loader, object, "generations", 0, INT_MAX / 2),
                                   .rejected = vg_load_int(loader, object, "rejected", 0, INT_MAX / 2),
                                   .repairs = vg_load_int(loader, object, "repairs", 0, INT_MAX / 2),
                                   .work_done = load_work(loader, object)};
    for (int reason = 0; stop && reason < VG_STOPS; reason++)
        history->stop = strcmp(stop, vg_stop_names[reason]) == 0 ? (vg_stop_reason)reason : history->stop;
    VG_EACH_JSON(point, vg_field_of(object, "history"))
        if (history->point_count < VG_MAX_HISTORY_POINTS)
            history->points[history->point_count++] = (vg_history_point){
                vg_load_int(loader, point, "generation", 0, INT_MAX / 2), load_real(loader, point, "fitness"),
                load_real(loader, point, "mean_fitness"), load_real(loader, point, "structural"),
                load_real(loader, point, "visual")};
}

/* Leaves the candidate unfinished if anything is damaged. */
static bool load_candidate(vg_loader *loader, const cJSON *object, vg_evaluator *evaluator,
                           vg_candidate *candidate) {
    const vg_legend *legend = evaluator->plan->domain->tileset->legend;
    vg_verdict *verdict = &candidate->verdict;
    (legend->game ? vg_load_tiles : vg_load_any_tiles)(loader, vg_field_of(object, "tiles"),
                                                       &candidate->grid);
    loader->is_damaged |= vg_grid_count(&candidate->grid, legend->known) != vg_grid_area(&candidate->grid);
    if (legend->game) {
        vg_load_verdict(loader, vg_field_of(object, "verdict"), verdict);
        verdict->flaw = (vg_flaw)vg_load_int(loader, object, "flaw", 0, VG_FLAW_COUNT - 1);
        verdict->shortfall = vg_load_number(loader, vg_field_of(object, "shortfall"), 0, VG_FLAW_COUNT);
        verdict->bypassed = vg_load_int(loader, object, "bypassed", 0, VG_MAX_MECHANICS - 1);
    }
    if (loader->is_damaged)
        return true;
    vg_candidate_measure(evaluator->plan, candidate);
    return vg_candidate_find_route(evaluator, candidate) && vg_candidate_take_verdict(evaluator, candidate);
}

static bool load_outcome(vg_loader *loader, const cJSON *object, vg_evaluator *evaluator, vg_evolution *run) {
    vg_evolved_level outcome = {vg_candidate_new(run->plan->domain)};
    if (!outcome.level)
        return vg_out_of_memory(evaluator->errors);
    load_history(loader, object, &outcome.history);
    bool done = load_candidate(loader, object, evaluator, outcome.level);
    return (vg_evolution_keep(run, &outcome) || vg_out_of_memory(evaluator->errors)) && done;
}

static bool load_search(vg_loader *loader, const cJSON *object, vg_evaluator *evaluator, vg_fi2pop *search) {
    vg_candidate *scratch = search->slots[0].child;
    load_history(loader, object, &search->history);
    search->record = load_real(loader, object, "record");
    search->record_generation = vg_load_int(loader, object, "record_generation", 0, INT_MAX / 2);
    VG_EACH_JSON(member, vg_field_of(object, "members")) {
        if (!load_candidate(loader, member, evaluator, scratch))
            return false;
        if (!vg_fi2pop_append(search, scratch))
            return vg_out_of_memory(evaluator->errors);
    }
    loader->is_damaged |= search->history.stop && search->feasible.count + search->infeasible.count == 0;
    return true;
}

bool vg_evolution_load(vg_evolution *run, const vg_run_writer *writer, vg_errors *errors) {
    const cJSON *state = vg_run_checkpoint(writer);
    if (!state)
        return true;
    vg_loader loader = {.game = run->plan->brief.game};
    vg_evaluator evaluator = vg_evaluator_for(run->plan, 0, 0, NULL, &run->search.slots[0].route, errors);
    VG_EACH_JSON(outcome, vg_field_of(state, "outcomes"))
        if (!load_outcome(&loader, outcome, &evaluator, run))
            return false;
    run->search.number = vg_load_int(&loader, state, "attempts", 0, INT_MAX / 2);
    run->failures = vg_load_int(&loader, state, "failures", 0, INT_MAX / 2);
    run->work_done = load_work(&loader, state);
    loader.is_damaged |= run->failures > 0 && !run->failure;
    return load_search(&loader, vg_field_of(state, "search"), &evaluator, &run->search) &&
           (!loader.is_damaged || vg_run_bad_checkpoint(writer, errors));
}
