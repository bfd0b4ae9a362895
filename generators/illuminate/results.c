/* A search's elites and summary in a run folder. */
#include "generators/illuminate/illuminate.h"

#include "engine/observe/trace.h"
#include "generators/illuminate/labels.h"

#include <stdlib.h>

static int compare_elites(const void *left, const void *right) {
    const vg_verdict *first = &(*(const vg_elite *const *)left)->verdict,
                     *second = &(*(const vg_elite *const *)right)->verdict;
    vg_set a = first->mechanics, b = second->mechanics;
    if (first->idle_wins != second->idle_wins)
        return first->idle_wins - second->idle_wins;
    if (vg_set_count(a) != vg_set_count(b))
        return vg_set_count(a) - vg_set_count(b);
    vg_set only_a = vg_set_without(a, b), only_b = vg_set_without(b, a);
    return vg_set_next(&only_a, 0) - vg_set_next(&only_b, 0);
}

static bool write_elite(const vg_illumination *search, vg_elite *elite, vg_win_searcher *searcher,
                        vg_run_writer *writer, vg_errors *errors) {
    const vg_illumination_plan *plan = &search->plan;
    const vg_verdict *verdict = &elite->verdict;
    vg_grid grid = {plan->width, plan->height, elite->tiles};
    vg_buffer *entry = vg_run_add_level(writer, &grid, &verdict->replay, verdict->mechanics, errors);
    if (!entry)
        return false;
    vg_json_real(entry, "fitness", elite->fitness);
    vg_json_real(entry, "entropy", vg_illumination_entropy(plan, &grid));
    vg_json_bool(entry, "idle_wins", verdict->idle_wins);
    if (plan->rewards_skills)
        vg_json_mechanics(entry, "called_for", plan->brief.game, verdict->called_for);
    vg_json_needs(entry, plan->brief.game, plan->brief.need, verdict);
    if (verdict->replay.result != VG_WIN)
        return true;
    VG_OWNED(vg_level) level = vg_level_new(plan->brief.game, &grid, errors);
    if (level)
        vg_json_labels(entry, searcher,
                       &(vg_label_test){level, plan->brief.tracking, verdict->mechanics,
                                        vg_label_budget((size_t)search->map.elite_count)});
    return level != NULL;
}

static bool write_elites(const vg_illumination *search, vg_run_writer *writer, vg_errors *errors) {
    vg_elite **elites = calloc((size_t)search->map.elite_count + 1, sizeof(vg_elite *));
    if (!elites)
        return vg_out_of_memory(errors);
    size_t count = 0;
    for (int i = 0; i < search->map.count; i++)
        if (search->map.cells[i].elite)
            elites[count++] = search->map.cells[i].elite;
    qsort(elites, count, sizeof(vg_elite *), compare_elites);
    vg_win_searcher searcher = {0};
    bool done = true;
    for (size_t i = 0; done && i < count; i++)
        done = write_elite(search, elites[i], &searcher, writer, errors);
    vg_win_searcher_free(&searcher);
    free(elites);
    return done;
}

static void add_coverage(vg_buffer *out, vg_coverage point, int batch) {
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "iteration", point.iteration);
    vg_json_integer(out, "evaluations", (int64_t)point.iteration * batch);
    vg_json_integer(out, "cells", point.cells);
    vg_json_integer(out, "elites", point.elites);
    vg_json_end(out, '}');
}

bool vg_illumination_write(const vg_illumination *search, vg_run_writer *writer, bool complete,
                           vg_errors *errors) {
    vg_buffer *fields = vg_run_fields(writer);
    const vg_elite_map *map = &search->map;
    vg_json_integer(fields, "cells", map->count);
    vg_json_integer(fields, "iterations", search->iteration);
    vg_json_integer(fields, "simulated", search->simulated);
    vg_json_integer(fields, "script_errors", search->flaws[VG_FAULTY]);
    vg_json_begin(fields, "history", '[');
    for (size_t i = 0; i < search->history_count && search->history[i].iteration < search->iteration; i++)
        add_coverage(fields, search->history[i], search->plan.batch);
    add_coverage(fields, (vg_coverage){search->iteration, map->count, map->elite_count}, search->plan.batch);
    vg_json_end(fields, ']');
    if (map->elite_count == 0 && complete) {
        VG_SCOPED(vg_buffer) why = {0};
        vg_illumination_explain(search, &why);
        vg_spell_options(&why, VG_AS_FLAGS);
        vg_json_string(fields, "explanation", why.data);
    }
    return write_elites(search, writer, errors) && vg_run_finish(writer, complete, errors);
}
