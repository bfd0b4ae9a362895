/* Drafts from the game's own levels. A designer's level shows how a skill is meant to be set up, which the
 * rules may not, above all where a script has a say. Walling in all that its win does without leaves that
 * set-up bare, and small enough to search from. */
#include "generators/tutorial/lesson.h"

#include "generators/edit/edits.h"

enum {
    MOST_AREA = 300, /* a larger level seldom shrinks to the canvas */
    SOLVER_WORK = 600000,
    RATING_WORK = 400000
};

/* Whether the win still wins, with all the skills that it had. */
static bool still_wins(vg_rater *rater, const vg_grid *grid, const vg_win *win) {
    VG_OWNED(vg_level) level = vg_level_new(rater->request->palette->game, grid, NULL);
    vg_win again = {win->replay};
    vg_state **state = &rater->analyzer.searcher.state;
    if (!level || !vg_win_replay(&again, state, level, VG_TRACK_APPLIED, NULL))
        return false;
    rater->effort.spent += again.replay.ticks * vg_tick_work(*state);
    vg_set skills = vg_set_common(win->mechanics, rater->request->kinds->skills);
    return again.replay.result == VG_WIN && vg_set_is_empty(vg_set_without(skills, again.mechanics));
}

static void wall_in(vg_rater *rater, vg_grid *grid, const vg_win *win) {
    const vg_palette *palette = rater->request->palette;
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        uint8_t tile = grid->tiles[cell];
        if (tile == palette->wall || vg_tile_has_avatar(palette->rules, tile))
            continue;
        grid->tiles[cell] = (uint8_t)palette->wall;
        if (!still_wins(rater, grid, win))
            grid->tiles[cell] = tile;
    }
}

/* False if the used part of the level does not fit. */
static bool lay_on_canvas(const vg_palette *palette, const vg_grid *grid, vg_grid *canvas) {
    vg_cell_box box = vg_used_box(palette, grid);
    if (box.width > canvas->width || box.height > canvas->height)
        return false;
    int left = (canvas->width - box.width) / 2, top = (canvas->height - box.height) / 2;
    memset(canvas->tiles, palette->wall, (size_t)vg_grid_area(canvas));
    for (int y = 0; y < box.height; y++)
        memcpy(&canvas->tiles[(top + y) * canvas->width + left],
               &grid->tiles[(box.y + y) * grid->width + box.x], (size_t)box.width);
    return true;
}

/* An example that fails to load or to play is passed over. False if memory ran out. */
static bool draft_from(vg_rater *rater, const vg_grid *example, vg_rated_levels *drafts) {
    const vg_level_request *request = rater->request;
    VG_OWNED(vg_level) level = vg_level_new(request->palette->game, example, NULL);
    if (!level || vg_grid_area(example) > MOST_AREA || !vg_level_is_deterministic(level))
        return true;
    vg_win_query query = vg_default_win_query(level, NULL);
    query.solver_budget = SOLVER_WORK;
    vg_win_answer answer = {0};
    int64_t simulated;
    if (!vg_solve_for_win(&rater->analyzer.searcher, &query, &answer, &simulated, &rater->effort, NULL) ||
        answer.finding != VG_WIN_FOUND)
        return true;
    uint8_t walled_tiles[MOST_AREA], tiles[VG_MAX_GENERATED_AREA];
    vg_grid walled = {.tiles = walled_tiles};
    vg_rated_level draft = {{request->width, request->height, tiles}};
    vg_grid_copy(&walled, example);
    wall_in(rater, &walled, &answer.win);
    if (!lay_on_canvas(request->palette, &walled, &draft.grid))
        return true;
    return vg_rate_level(rater, &draft, RATING_WORK) &&
           (!draft.is_won || vg_rate_essentials(rater, &draft)) &&
           (!draft.is_won || vg_rated_levels_add(drafts, &draft));
}

bool vg_draft_from_examples(const vg_lesson_maker *maker, vg_rated_levels *drafts, int64_t *spent) {
    const vg_palette *palette = maker->request.palette;
    if (maker->is_action || palette->wall == VG_NO_TILE)
        return true;
    vg_rater rater = {&maker->request, vg_random_stream(maker->request.seed, 0), {.stop = maker->stop}};
    bool done = true;
    for (int i = 0; i < palette->example_count && done; i++)
        done = draft_from(&rater, &palette->examples[i], drafts);
    *spent += rater.effort.spent;
    vg_rater_free(&rater);
    return done || vg_out_of_memory(maker->errors);
}
