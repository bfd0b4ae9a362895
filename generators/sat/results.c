#include "generators/sat/results.h"

#include <stdlib.h>

enum {
    TIMES_FORMAT = 1
};

/* ---- Settings ---- */

void vg_json_range(vg_buffer *out, const char *key, vg_range range) {
    vg_json_begin(out, key, '[');
    vg_json_integer(out, NULL, range.least);
    if (range.most == VG_NO_LIMIT)
        vg_json_raw(out, NULL, "null");
    else
        vg_json_integer(out, NULL, range.most);
    vg_json_end(out, ']');
}

static void write_limit(vg_buffer *out, const char *name, vg_range range) {
    vg_json_begin(out, NULL, '{');
    vg_json_string(out, "name", name);
    vg_json_range(out, "range", range);
    vg_json_end(out, '}');
}

void vg_json_problem(vg_buffer *out, const vg_problem *problem) {
    vg_json_string(out, "pattern", problem->patterns->template->name);
    vg_json_integer(out, "width", problem->width);
    vg_json_integer(out, "height", problem->height);
    vg_json_hash(out, "examples", vg_corpus_hash(problem->corpus));
    vg_json_hash(out, "partial", problem->partial.tiles ? vg_grid_hash(&problem->partial) : 0);
    vg_json_bool(out, "demands_path", problem->path_is_hard);
    VG_JSON_LIST(out, "counts")
        VG_EACH(const vg_count, count, problem->counts, problem->count_count)
            if (!count->is_implied)
                write_limit(out, count->name, count->range);
    if (!problem->brief.game)
        return;
    VG_JSON_LIST(out, "triggers")
        VG_EACH(const vg_trigger_limit, trigger, problem->triggers, problem->trigger_count)
            write_limit(out, vg_game_mechanic_name(problem->brief.game, trigger->mechanic), trigger->range);
    vg_json_brief(out, &problem->brief);
}

/* ---- Levels ---- */

typedef struct output {
    const vg_targets *targets;
    vg_run_writer *writer;
    vg_table cells; /* a bit for each of what occupies one */
    vg_route route;
    vg_errors *errors;
} output;

enum {
    HAS_EXAMPLE = 1,
    HAS_LEVEL = 2
};

static bool occupy(output *work, vg_range_point point, uint32_t occupant) {
    if (!vg_table_reserve(&work->cells, 1))
        return vg_out_of_memory(work->errors);
    if (point.exists)
        *vg_table_put(&work->cells, vg_point_key(work->targets->plan.range, point)) |= occupant;
    return true;
}

static bool write_level(output *work, const vg_found_level *level) {
    const vg_problem *problem = work->targets->plan.problem;
    const vg_verdict *verdict = level->verdict;
    const vg_replay *play = verdict ? &verdict->replay : NULL;
    vg_range_point point;
    vg_buffer *entry = vg_run_add_level(work->writer, &level->grid, play,
                                        verdict ? verdict->mechanics : (vg_set){0}, work->errors);
    if (!entry ||
        !vg_range_place(work->targets->plan.range, &problem->brief, &level->grid, play, &point, work->errors))
        return false;
    if (verdict)
        vg_json_needs(entry, problem->brief.game, problem->brief.need, verdict);
    const vg_count measures[] = {vg_density_count(&problem->corpus->legend),
                                 vg_difficulty_count(&problem->corpus->legend)};
    for (int i = 0; i < VG_LENGTH(measures); i++)
        vg_json_integer(entry, measures[i].name, vg_count_value(&measures[i], &level->grid));
    entry->failed |= !vg_json_point_and_route(entry, problem, &level->grid, point, &work->route);
    return occupy(work, point, HAS_LEVEL);
}

/* Target by target, each one's in the order in which they were made. */
static bool write_levels(output *work) {
    const vg_targets *targets = work->targets;
    vg_heap order = {0};
    bool done = true;
    for (size_t i = 0; done && i < targets->visit_count; i++)
        done = vg_heap_push(&order, (uint64_t)targets->visits[i].target << 32 | i) ||
               vg_out_of_memory(work->errors);
    while (done && order.count > 0) {
        const vg_visit *visit = &targets->visits[vg_heap_pop(&order) & UINT32_MAX];
        for (int i = 0; done && i < visit->level_count; i++)
            done = !visit->levels[i].is_kept || write_level(work, &visit->levels[i]);
    }
    free(order.items);
    return done;
}

/* ---- Attempts ---- */

static void write_attempt(vg_buffer *out, int target, vg_attempt_outcome outcome, double seconds,
                          vg_targets_totals *totals) {
    totals->attempts[outcome]++;
    vg_json_begin(out, NULL, '{');
    vg_json_integer(out, "target", target);
    vg_json_string(out, "outcome", vg_attempt_outcome_name(outcome));
    vg_buffer_printf(out, ",\"seconds\":%.6f}", seconds);
}

static bool write_times(const output *work, vg_targets_totals *totals) {
    const vg_targets *targets = work->targets;
    VG_SCOPED(vg_buffer) out = {0};
    vg_json_begin(&out, NULL, '{');
    vg_json_integer(&out, "format", TIMES_FORMAT);
    vg_json_begin(&out, "attempts", '[');
    VG_EACH(const vg_visit, visit, targets->visits, targets->visit_count) {
        for (int i = 0; visit->is_merged && i < visit->level_count; i++)
            write_attempt(&out, visit->target, VG_ATTEMPT_LEVEL, visit->levels[i].seconds, totals);
        if (visit->is_merged && vg_visit_has_failed(visit))
            write_attempt(&out, visit->target, visit->failure.outcome, visit->failure.seconds, totals);
    }
    vg_buffer_text(&out, "]}\n");
    return vg_run_write(work->writer, VG_TIMES_FILE, &out, work->errors);
}

/* ---- The summary ---- */

static bool count_cells(output *work, vg_targets_totals *totals) {
    const vg_targets *targets = work->targets;
    for (int i = 0; i < targets->plan.problem->corpus->count; i++)
        if (!occupy(work, targets->plan.range->examples[i], HAS_EXAMPLE))
            return false;
    for (size_t i = 0; i < work->cells.size; i++) {
        totals->cells_before += (work->cells.slots[i].value & HAS_EXAMPLE) != 0;
        totals->cells_of_levels += (work->cells.slots[i].value & HAS_LEVEL) != 0;
    }
    totals->cells_after = (int)work->cells.count;
    for (int i = 0; i < targets->count; i++)
        if (targets->items[i].is_blocked)
            totals->blocked[targets->items[i].failure.outcome]++;
        else
            totals->full += vg_targets_lack(targets, i) == 0;
    return true;
}

void vg_json_totals(vg_buffer *out, const vg_targets_totals *totals) {
    static const char *const keys[VG_ATTEMPT_OUTCOMES] = {"level", "impossible", "timed_out", "rejected"};
    VG_JSON_OBJECT(out, "attempts")
        for (int outcome = 0; outcome < VG_ATTEMPT_OUTCOMES; outcome++)
            vg_json_integer(out, keys[outcome], totals->attempts[outcome]);
    vg_json_integer(out, "cells", totals->cells_after);
    vg_json_integer(out, "cells_before", totals->cells_before);
    vg_json_integer(out, "cells_of_levels", totals->cells_of_levels);
}

static void write_status(vg_buffer *out, const vg_targets *targets, int target) {
    vg_json_string(out, "status", vg_target_status(targets, target));
    if (!targets->items[target].is_blocked)
        return;
    vg_buffer text = {0};
    vg_target_explain(targets, target, &text);
    vg_spell_options(&text, VG_AS_FLAGS);
    vg_json_take(out, "explanation", &text);
}

static void write_targets(vg_buffer *out, const vg_targets *targets) {
    VG_JSON_LIST(out, "targets")
        for (int target = 0; target < targets->count; target++)
            VG_JSON_OBJECT(out, NULL) {
                vg_json_begin(out, "ranges", '[');
                for (int axis = 0; axis < VG_AXES; axis++)
                    vg_json_range(out, NULL, vg_range_of_cell(targets->plan.range, target, axis));
                vg_json_end(out, ']');
                vg_json_integer(out, "examples", targets->items[target].examples);
                vg_json_integer(out, "levels", targets->items[target].levels);
                write_status(out, targets, target);
            }
}

static void write_fields(vg_buffer *out, const vg_targets *targets, const vg_targets_totals *totals) {
    vg_json_integer(out, "examples", targets->plan.problem->corpus->count);
    vg_json_integer(out, "tiles", vg_set_count(targets->plan.problem->patterns->tiles));
    vg_json_integer(out, "patterns", vg_patterns_count(targets->plan.problem->patterns));
    vg_json_string(out, "range", VG_RANGE_FILE);
    vg_json_string(out, "times", VG_TIMES_FILE);
    vg_json_totals(out, totals);
    VG_JSON_LIST(out, "axes")
        VG_EACH(const vg_axis, axis, targets->plan.range->axes, VG_AXES)
            VG_JSON_OBJECT(out, NULL) {
                vg_json_string(out, "name", axis->count.name);
                vg_json_integer(out, "bin", axis->bin);
            }
    if (targets->plan.aims_at_cells)
        write_targets(out, targets);
    else
        write_status(out, targets, 0);
}

bool vg_targets_write(const vg_targets *targets, vg_run_writer *writer, vg_targets_totals *totals,
                      vg_errors *errors) {
    output work = {targets, writer, .errors = errors};
    *totals = (vg_targets_totals){0};
    bool done = write_levels(&work) && count_cells(&work, totals) && write_times(&work, totals) &&
                vg_range_report_write(targets, writer, errors);
    if (done)
        write_fields(vg_run_fields(writer), targets, totals);
    vg_table_free(&work.cells);
    vg_route_free(&work.route);
    return done && vg_run_finish(writer, vg_targets_is_over(targets), errors);
}
