/* What a search tells the user: its settings, its elites, or why it has none. */
#include "generators/illuminate/illuminate.h"

#include "engine/observe/trace.h"
#include "generators/game/mechanic_queries.h"

#include <inttypes.h>
#include <stdlib.h>

void vg_illumination_settings(const vg_illumination_plan *plan, vg_buffer *out) {
    vg_json_string(out, "preset", plan->follows_paper ? "paper" : "default");
    vg_json_integer(out, "width", plan->width);
    vg_json_integer(out, "height", plan->height);
    vg_json_integer(out, "ideal_time", plan->ideal_ticks);
    vg_json_brief(out, &plan->brief);
    vg_palette_write(plan->palette, out);
    if (plan->follows_paper)
        vg_json_integer(out, "plays", plan->plays);
    vg_json_bool(out, "rooms", plan->builds_rooms);
    vg_json_integer(out, "batch", plan->batch);
    vg_json_real(out, "fresh", plan->fresh_share);
    vg_json_real(out, "tile_weight", plan->tile_weight);
    if (plan->entropy >= 0)
        vg_json_real(out, "entropy", plan->entropy);
    else
        vg_json_string(out, "entropy", "least");
}

/* ---- Why there is no elite ---- */

static void explain_unwon(const vg_illumination *search, vg_buffer *out) {
    const vg_brief *brief = &search->plan.brief;
    const vg_rules *rules = vg_game_rules(brief->game);
    const vg_termination *win = NULL;
    for (int i = rules->termination_count - 1; i >= 0; i--)
        win = rules->terminations[i].win ? &rules->terminations[i] : win;
    if (!win && !vg_game_source_texts(brief->game).script) {
        vg_buffer_text(out, "The game cannot be won: none of its terminations has win=True.");
        return;
    }
    vg_set missing = vg_set_union(brief->show, brief->need);
    bool has_demands = !vg_set_is_empty(vg_set_union(missing, brief->avoid));
    for (int i = 0; i < search->map.count; i++)
        missing = vg_set_without(missing, search->map.cells[i].mechanics);
    vg_buffer_printf(out, "None was won%s within %d ticks",
                     has_demands ? " with the mechanics asked for" : "", brief->most_ticks);
    if (win && vg_termination_is_timeout(win))
        vg_buffer_printf(out, "; line %d gives the win after %d ticks", win->place.line, win->limit);
    else if (win)
        vg_buffer_printf(out, "; line %d gives the win when the count of %s reaches %d", win->place.line,
                         rules->types[win->types[0] == VG_NO_TYPE ? VG_AVATAR : win->types[0]].name,
                         win->limit);
    vg_buffer_char(out, '.');
    if (!vg_set_is_empty(missing)) {
        vg_buffer_text(out, " No play triggered ");
        vg_list_mechanics(out, brief->game, missing);
        vg_buffer_char(out, '.');
    }
    if (has_demands)
        vg_buffer_text(out, " Check that a win can have these mechanics together.");
    vg_buffer_text(out,
                   " Try a larger --search-budget or --budget, a longer --ideal-time or another --size.");
}

static void explain_flaw(const vg_illumination *search, vg_flaw flaw, vg_buffer *out) {
    const vg_brief *brief = &search->plan.brief;
    vg_buffer_printf(out, "The %" PRId64 " that came nearest were won, but ", search->flaws[flaw]);
    switch (flaw) {
    case VG_OFF_BRIEF:
        vg_buffer_text(out, "not with the mechanics asked for. Ask for fewer, or try a larger --budget.");
        break;
    case VG_TOO_QUICK:
        vg_buffer_printf(out, "in under %d ticks. Try a shorter --ideal-time or a larger --size.",
                         brief->least_ticks);
        break;
    case VG_AMBUSH:
        vg_buffer_printf(out, "a player who does nothing loses within %d ticks. Try a shorter --opening.",
                         brief->opening);
        break;
    case VG_BYPASSED:
        vg_buffer_text(out, "could also be won without ");
        vg_list_mechanics(out, brief->game, brief->need);
        vg_buffer_text(out, ". No level may be able to force it; try --show, or more --iterations.");
        break;
    case VG_HARMLESS:
        vg_buffer_text(out, "no careless play ran into the hazard.");
        break;
    case VG_LUCKY:
        vg_buffer_text(out, "by luck: most plays on fresh seeds lost. Try a larger --budget.");
        break;
    default:
        vg_buffer_printf(out, "not close to tick %d. Try another --ideal-time.", search->plan.ideal_ticks);
    }
}

void vg_illumination_explain(const vg_illumination *search, vg_buffer *out) {
    vg_buffer_printf(out, "%" PRId64 " levels of %dx%d were tried. ",
                     (int64_t)search->iteration * search->plan.batch, search->plan.width,
                     search->plan.height);
    vg_flaw nearest = VG_FEASIBLE;
    while (nearest < VG_UNWON && search->flaws[nearest] == 0)
        nearest++;
    if (vg_illumination_is_hopeless(search))
        vg_buffer_text(out, "The game's script failed on every one.");
    else if (nearest == VG_UNWON)
        explain_unwon(search, out);
    else
        explain_flaw(search, nearest, out);
}

/* ---- The run folder ---- */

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

static bool write_elite(const vg_illumination_plan *plan, vg_elite *elite, vg_run_writer *writer,
                        vg_errors *errors) {
    const vg_verdict *verdict = &elite->verdict;
    vg_grid grid = {plan->width, plan->height, elite->tiles};
    vg_buffer *entry = vg_run_add_level(writer, &grid, &verdict->replay, verdict->mechanics, errors);
    if (!entry)
        return false;
    vg_json_real(entry, "fitness", elite->fitness);
    vg_json_real(entry, "entropy", vg_illumination_entropy(plan, &grid));
    vg_json_bool(entry, "idle_wins", verdict->idle_wins);
    if (plan->calls_for_deeds)
        vg_json_mechanics(entry, "called_for", plan->brief.game, verdict->called_for);
    vg_json_needs(entry, plan->brief.game, plan->brief.need, verdict);
    return true;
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
    bool done = true;
    for (size_t i = 0; done && i < count; i++)
        done = write_elite(&search->plan, elites[i], writer, errors);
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
    const vg_map *map = &search->map;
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
        vg_buffer why = {0};
        vg_illumination_explain(search, &why);
        vg_json_string(fields, "explanation", why.data);
        vg_buffer_free(&why);
    }
    return write_elites(search, writer, errors) && vg_run_finish(writer, complete, errors);
}
