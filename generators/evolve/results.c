/* What a run leaves in its folder; docs/evolve.md lists the fields. */
#include "generators/evolve/evolution.h"

#include "base/numbers.h"

#include <stdio.h>

enum {
    SHOWN_EXAMPLES = 6
};

void vg_json_evolution_work(vg_buffer *out, const vg_evolution_work *work_done) {
    vg_json_integer(out, "bred", work_done->bred);
    vg_json_integer(out, "evaluated", work_done->evaluated);
    vg_json_integer(out, "searched", work_done->searched);
    vg_json_integer(out, "simulated", work_done->simulated);
}

void vg_json_search_history(vg_buffer *out, const vg_search_history *history) {
    vg_json_integer(out, "generations", history->generations);
    vg_json_string(out, "stopped_by", vg_stop_names[history->stop]);
    vg_json_integer(out, "rejected", history->rejected);
    vg_json_integer(out, "repairs", history->repairs);
    vg_json_evolution_work(out, &history->work_done);
    VG_JSON_LIST(out, "history")
        VG_EACH(const vg_history_point, point, history->points, history->point_count)
            VG_JSON_OBJECT(out, NULL) {
                vg_json_integer(out, "generation", point->generation);
                vg_json_real(out, "fitness", point->fitness);
                vg_json_real(out, "mean_fitness", point->mean_fitness);
                vg_json_real(out, "structural", point->structural);
                vg_json_real(out, "visual", point->visual);
            }
}

static bool write_level(const vg_evolution_plan *plan, const vg_evolved_level *outcome, vg_route *route,
                        vg_run_writer *writer, vg_errors *errors) {
    const vg_candidate *level = outcome->level;
    const vg_verdict *verdict = &level->verdict;
    const vg_game *game = plan->brief.game;
    vg_trigger_counts tally = {0};
    vg_buffer *entry =
        vg_run_add_level(writer, &level->grid, game ? &verdict->replay : NULL, verdict->mechanics, errors);
    if (!entry || (game && !vg_count_triggers(&tally, game, &level->grid, &verdict->replay, errors)))
        return false;
    vg_json_real(entry, "fitness", level->fitness);
    if (plan->style)
        vg_json_fit(entry, plan->style, &level->fit, &tally);
    else
        vg_json_features(entry, level->fit.features.values, level->fit.features.shares);
    vg_json_real(entry, "base", vg_base_fitness(plan, level));
    VG_JSON_OBJECT(entry, "terms")
        for (int term = 0; term < VG_TERMS; term++)
            vg_json_real(entry, vg_term_names[term], level->terms[term]);
    vg_json_real(entry, "reached", level->reached);
    vg_json_integer(entry, "room_count", level->fit.features.regions.rooms);
    vg_json_search_history(entry, &outcome->history);
    if (game) {
        vg_json_needs(entry, game, plan->brief.need, verdict);
        vg_json_bool(entry, "idle_wins", verdict->idle_wins);
        return true;
    }
    if (!vg_route_find(route, &plan->domain->reach, &level->grid))
        return vg_out_of_memory(errors);
    vg_json_route(entry, route, &level->grid);
    return true;
}

/* ---- The examples ---- */

/* A game's level cannot be drawn unless it has one avatar. */
static void leave_one_avatar(const vg_tileset *tileset, vg_grid *grid) {
    int avatars = 0, vacancy = -1;
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        if (tileset->categories[grid->tiles[cell]] == VG_CATEGORY_PLAYER && avatars++ > 0)
            grid->tiles[cell] = (uint8_t)tileset->legend->empty;
        bool is_better = vacancy < 0 || cell % grid->width <= vacancy % grid->width;
        vacancy = grid->tiles[cell] == tileset->legend->empty && is_better ? cell : vacancy;
    }
    if (avatars == 0)
        grid->tiles[vacancy < 0 ? 0 : vacancy] = (uint8_t)tileset->typical[VG_CATEGORY_PLAYER];
}

/* An example that is much longer or taller than the levels is cut to their size, about its middle. */
static bool add_excerpt(const vg_domain *domain, const vg_grid *example, vg_buffer *text) {
    const vg_grid *blank = &domain->blank;
    int width = 2 * example->width > 3 * blank->width && example->width > 32 ? vg_max(blank->width, 16)
                                                                             : example->width;
    int height = 2 * example->height > 3 * blank->height && example->height > 32 ? vg_max(blank->height, 16)
                                                                                 : example->height;
    int left = (example->width - width) / 2, top = (example->height - height) / 2;
    VG_SCOPED(vg_grid) excerpt = {0};
    if (!vg_grid_new(&excerpt, width, height, VG_BLANK))
        return false;
    for (int cell = 0; cell < width * height; cell++)
        excerpt.tiles[cell] = (uint8_t)vg_tile_at(example, left + cell % width, top + cell / width);
    if (domain->palette) {
        leave_one_avatar(domain->tileset, &excerpt);
        vg_grid_write(&excerpt, domain->palette->rules, text);
    }
    for (int y = 0; !domain->palette && y < height; y++)
        vg_buffer_printf(text, "%.*s\n", width, (const char *)&excerpt.tiles[y * width]);
    return true;
}

static bool write_example(const vg_evolution_plan *plan, int index, vg_run_writer *writer,
                          vg_errors *errors) {
    const vg_grid *example = &plan->style->examples[index];
    const vg_fit fit = vg_fit_of(plan->style, example);
    VG_SCOPED(vg_buffer) text = {0};
    vg_buffer *fields = vg_run_fields(writer);
    char name[32];
    snprintf(name, sizeof name, "examples/%03d.txt", index);
    vg_json_begin(fields, NULL, '{');
    vg_json_string(fields, "level", name);
    vg_json_string(fields, "name", plan->style->profile->examples[index].name);
    vg_json_fit(fields, plan->style, &fit, NULL);
    vg_json_end(fields, '}');
    return (add_excerpt(plan->domain, example, &text) || vg_out_of_memory(errors)) &&
           vg_run_write(writer, name, &text, errors);
}

static bool write_style(const vg_evolution_plan *plan, vg_run_writer *writer, vg_errors *errors) {
    const vg_style *style = plan->style;
    VG_SCOPED(vg_buffer) text = {0};
    vg_buffer *fields = vg_run_fields(writer);
    vg_profile_write(style->profile, &text);
    bool done = vg_run_write(writer, "examples/profile.json", &text, errors);
    vg_json_targets(fields, "style", style);
    vg_json_begin(fields, "excerpts", '[');
    int shown = vg_min(style->example_count, SHOWN_EXAMPLES);
    for (int i = 0; done && i < shown; i++)
        done = write_example(plan, i * style->example_count / shown, writer, errors);
    vg_json_end(fields, ']');
    return done;
}

bool vg_evolution_write(const vg_evolution *run, vg_run_writer *writer, vg_errors *errors) {
    const vg_evolution_plan *plan = run->plan;
    vg_buffer *fields = vg_run_fields(writer);
    VG_SCOPED(vg_route) route = {0};
    bool done = true, is_over = vg_evolution_is_over(run);
    for (int i = 0; done && i < run->count; i++)
        done = write_level(plan, &run->levels[i], &route, writer, errors);
    vg_json_integer(fields, "attempts", run->search.number);
    vg_json_evolution_work(fields, &run->work_done);
    if (is_over && run->count < plan->count) {
        VG_SCOPED(vg_buffer) why = {0};
        vg_evolution_explain(run, &why);
        vg_spell_options(&why, VG_AS_FLAGS);
        vg_json_string(fields, "explanation", why.data);
    }
    return done && (!plan->style || write_style(plan, writer, errors)) &&
           vg_run_finish(writer, is_over, errors);
}
