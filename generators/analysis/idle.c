/* The mistakes that lie one key off the shortest win, and the things that a level could do without. */
#include "generators/analysis/analysis_internal.h"

#include "vgdl/grid_measures.h"

enum {
    GROWTH = 4,          /* a level with a thing less may have a larger graph, */
    LEAST_WORK = 1000000 /* and is given this much more work than the level itself took */
};

bool vg_find_mistakes(vg_analyzing *work) {
    vg_analysis *analysis = work->analysis;
    const vg_replay *win = &analysis->wins[0].replay;
    uint32_t state = VG_START_STATE;
    for (int tick = 0; tick < win->ticks;
         state = work->analyzer->graph.states[state].to[win->actions[tick++]])
        for (int action = 0; action < VG_ACTION_COUNT; action++) {
            vg_mistake mistake = {tick};
            if (!vg_decisions_mistake(&work->analyzer->decisions, state, action, &mistake))
                continue;
            if (!VG_RESERVE(analysis->mistakes, analysis->mistake_capacity, analysis->mistake_count + 1))
                return vg_out_of_memory(work->errors);
            analysis->mistakes[analysis->mistake_count++] = mistake;
        }
    return true;
}

/* The analyzer has the graph of a changed level. A thing that could be floor stands in nobody's way, so it
 * tempts only if using a skill, or pausing, is a mistake. One that could only be wall blocks a short cut, so
 * any mistake counts.
 */
static bool keeps_mistakes(const vg_analyzing *work, bool counts_all) {
    const vg_analysis *analysis = work->analysis;
    const vg_replay *win = &analysis->wins[0].replay;
    uint32_t state = VG_START_STATE;
    int tick = 0;
    for (const vg_mistake *old = analysis->mistakes; old < analysis->mistakes + analysis->mistake_count;
         old++) {
        for (; tick < old->tick; tick++)
            state = work->analyzer->graph.states[state].to[win->actions[tick]];
        vg_mistake still;
        if ((counts_all || old->uses_skill || old->action == VG_NIL) &&
            !vg_decisions_mistake(&work->analyzer->decisions, state, old->action, &still))
            return false;
    }
    return true;
}

/* After a play of a changed level has failed. A script may fail on a level that its author never meant, which
 * only shows that the thing matters. Otherwise memory ran out. */
static bool excuse(vg_analyzing *work, const vg_state *state) {
    return (state && vg_state_script_failed(state)) || vg_out_of_memory(work->errors);
}

static bool test_change(vg_analyzing *work, const vg_level *changed, bool is_wall, bool *is_idle) {
    vg_analyzer *analyzer = work->analyzer;
    vg_analysis *analysis = work->analysis;
    vg_win win = analysis->wins[0];
    if (!vg_win_replay(&win, &analyzer->searcher.state, changed, work->options->tracking, NULL))
        return excuse(work, analyzer->searcher.state);
    if (win.replay.result != VG_WIN || win.replay.ticks != analysis->shortest)
        return true;
    vg_state_graph_options options = analyzer->graph.options;
    options.budget = GROWTH * work->graph_work + (work->options->is_quick ? 0 : LEAST_WORK);
    options.stops_at_win = true;
    if (!vg_state_graph_build(&analyzer->graph, changed, &options, &work->effort, NULL))
        return excuse(work, analyzer->graph.scratch);
    if (vg_state_graph_win(&analyzer->graph, (vg_set){0}, &win) == VG_WIN_FOUND &&
        win.replay.ticks < analysis->shortest)
        return true;
    analyzer->graph.options.stops_at_win = false;
    if (!vg_state_graph_extend(&analyzer->graph, options.budget, &work->effort, NULL))
        return excuse(work, analyzer->graph.scratch);
    if (!vg_state_graph_is_whole(&analyzer->graph)) {
        analysis->knows_idle = false;
        return true;
    }
    if (!vg_decisions_find(&analyzer->decisions, &analyzer->graph, work->options->kinds->skills))
        return vg_out_of_memory(work->errors);
    *is_idle = keeps_mistakes(work, is_wall);
    return true;
}

/* An idle thing is left replaced. */
static bool test_cell(vg_analyzing *work, vg_grid *grid, int cell, bool *is_idle) {
    const vg_palette *palette = work->options->palette;
    const int replacements[] = {palette->floor, palette->wall};
    uint8_t thing = grid->tiles[cell];
    bool done = true;
    for (int i = 0; done && !*is_idle && i < VG_LENGTH(replacements) && replacements[i] != VG_NO_TILE; i++) {
        grid->tiles[cell] = (uint8_t)replacements[i];
        vg_level *changed = vg_level_new(palette->game, grid, work->errors);
        done = changed && test_change(work, changed, i > 0, is_idle);
        vg_level_free(changed);
    }
    if (!*is_idle)
        grid->tiles[cell] = thing;
    return done;
}

bool vg_find_idle(vg_analyzing *work) {
    vg_analysis *analysis = work->analysis;
    vg_set things = vg_active_tiles(work->options->palette);
    vg_grid grid;
    if (!vg_grid_clone(&grid, vg_level_grid(work->level)))
        return vg_out_of_memory(work->errors);
    bool done = analysis->knows_idle = true;
    for (int cell = 0; done && cell < vg_grid_area(&grid); cell++) {
        bool is_idle = false;
        if (!vg_set_has(&things, grid.tiles[cell]))
            continue;
        if (vg_effort_is_over(&work->effort)) {
            analysis->knows_idle = false;
            break;
        }
        done = test_cell(work, &grid, cell, &is_idle) &&
               (VG_RESERVE(analysis->idle, analysis->idle_capacity, analysis->idle_count + 1) ||
                vg_out_of_memory(work->errors));
        grid.tiles[cell] = vg_level_grid(work->level)->tiles[cell];
        if (done && is_idle)
            analysis->idle[analysis->idle_count++] = cell;
    }
    vg_grid_free(&grid);
    return done;
}

bool vg_remove_idle(vg_analyzer *analyzer, const vg_analysis_options *options, const vg_win *win,
                    vg_grid *grid, const uint8_t *is_kept, vg_effort *effort, vg_errors *errors) {
    vg_analysis analysis = {.shortest = win->replay.ticks};
    vg_analyzing work = {analyzer, NULL, options, &analysis, *effort, analyzer->graph.options.budget / 2,
                         errors};
    vg_set things = vg_active_tiles(options->palette);
    bool done = vg_analyzing_add_win(&work, win) && vg_find_mistakes(&work);
    /* Round and round, until a whole turn has changed nothing. */
    for (int cell = 0, left = vg_grid_area(grid); done && left > 0;
         left--, cell = (cell + 1) % vg_grid_area(grid)) {
        bool is_idle = false;
        if (vg_set_has(&things, grid->tiles[cell]) && !is_kept[cell])
            done = test_cell(&work, grid, cell, &is_idle);
        if (done && is_idle) {
            analysis.mistake_count = 0;
            done = vg_find_mistakes(&work);
            left = vg_grid_area(grid);
        }
    }
    effort->spent = work.effort.spent;
    vg_analysis_free(&analysis);
    return done;
}
