/* From a promising level to one that can be delivered: nothing idle, no spare wall, and claims that the
 * analysis bears out. */
#include "generators/generate/rater.h"

#include "base/numbers.h"
#include "generators/edit/edits.h"
#include "generators/generate/variation.h"

enum {
    LEAST_SIZE = 20000,
    ANALYSIS_WORK = 24000000,
    ANALYSIS_MEMORY = 160 << 20,
    TIDYING_WORK = 1500000,
    SMOOTHING_WORK = 400000,
    HAZARD_ROUNDS = 4
};

static int64_t room_for(const vg_rated_level *level) {
    return 3 * level->size + LEAST_SIZE;
}

static vg_analysis_options analysis_options(const vg_rater *rater) {
    vg_analysis_options options = vg_default_analysis_options(rater->request->palette, rater->request->kinds);
    options.memory = ANALYSIS_MEMORY;
    options.stop = rater->effort.stop;
    options.report = rater->effort.report;
    options.context = rater->effort.context;
    options.finds_idle = false;
    options.is_quick = true;
    return options;
}

static void adopt(vg_rated_level *level, const vg_rated_level *trial) {
    vg_grid own = level->grid;
    *level = *trial;
    level->grid = own;
    vg_grid_copy(&level->grid, &trial->grid);
}

/* The cells that the request has a say in, and those with the things of some skills. */
static void mark_kept(const vg_level_request *request, const vg_grid *grid, vg_set skills, uint8_t *is_kept) {
    vg_set tiles = vg_tiles_of_mechanics(request, skills);
    for (const vg_tile_bounds *it = request->tiles; it < request->tiles + request->tile_bound_count; it++)
        if (it->least > 0)
            tiles = vg_set_union(tiles, it->tiles);
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        is_kept[cell] = request->is_given[cell] || vg_set_has(&tiles, grid->tiles[cell]) ||
                        !vg_palette_allows(request->palette, grid, cell, request->palette->floor);
}

/* Without a whole graph, or against a rival, a thing is idle if the level is as fit without it. Without
 * chance, the same win is asked for first, which is cheap. */
static bool tidy_by_rating(vg_rater *rater, vg_rated_level *level, const uint8_t *is_kept) {
    const vg_level_request *request = rater->request;
    uint8_t tiles[VG_MAX_GENERATED_AREA];
    vg_rated_level trial = {.grid.tiles = tiles};
    int64_t limit = rater->effort.spent + TIDYING_WORK + 6 * level->size;
    vg_set hazardous = vg_tiles_of_mechanics(request, level->hazards);
    const int replacements[] = {request->palette->floor,
                                level->has_chance ? VG_NO_TILE : request->palette->wall};
    for (int i = 0; i < 2 * vg_grid_area(&level->grid) && rater->effort.spent < limit; i++) {
        int cell = i / 2, tile = replacements[i % 2];
        if (is_kept[cell] || !vg_set_has(&request->things, level->grid.tiles[cell]) || tile == VG_NO_TILE ||
            (i % 2 && vg_set_has(&hazardous, level->grid.tiles[cell])))
            continue;
        vg_grid_copy(&trial.grid, &level->grid);
        tiles[cell] = (uint8_t)tile;
        vg_fill_pockets(request, &trial.grid);
        vg_level *changed =
            level->has_chance ? NULL : vg_level_new(request->palette->game, &trial.grid, NULL);
        bool may_be_idle =
            !changed || vg_actions_win(changed, &level->win.replay, &rater->analyzer.searcher.state);
        vg_level_free(changed);
        trial.method = level->method;
        if (may_be_idle && !vg_rate_level(rater, &trial, room_for(level)))
            return false;
        bool is_as_good = may_be_idle && trial.is_won && vg_set_equal(trial.hazards, level->hazards) &&
                          vg_set_is_empty(vg_set_without(level->essential, trial.needs)) &&
                          trial.win.replay.ticks >= level->win.replay.ticks * !level->has_chance &&
                          trial.danger >= level->danger - 0.05 &&
                          (!level->has_chance || trial.fitness >= level->fitness) &&
                          trial.shortfall <= level->shortfall && trial.is_held <= level->is_held;
        if (is_as_good && !vg_rate_rival(rater, &trial, level->rival_rung))
            return false;
        if (is_as_good && trial.is_won && trial.rival_lead == 0) {
            trial.essential = vg_set_common(level->essential, trial.needs);
            adopt(level, &trial);
        }
    }
    return vg_rate_level(rater, level, room_for(level));
}

bool vg_tidy_rated_level(vg_rater *rater, vg_rated_level *level, vg_set spared) {
    const vg_level_request *request = rater->request;
    uint8_t is_kept[VG_MAX_GENERATED_AREA] = {0}, tiles[VG_MAX_GENERATED_AREA];
    vg_set inessential = vg_set_without(level->needs, level->essential);
    spared = vg_set_common(spared, inessential);
    vg_set asked = vg_set_union(vg_set_common(request->need, inessential),
                                vg_set_without(request->show, level->essential));
    mark_kept(request, &level->grid, vg_set_union(spared, asked), is_kept);
    if (level->method != VG_RATED_EXACTLY || request->rival)
        return tidy_by_rating(rater, level, is_kept) && (!level->is_won || vg_rate_essentials(rater, level));
    vg_grid before = {.tiles = tiles};
    vg_grid_copy(&before, &level->grid);
    vg_analysis_options options = analysis_options(rater);
    if (!vg_remove_idle(&rater->analyzer, &options, &level->win, &level->grid, is_kept, &rater->effort,
                        rater->problems))
        return vg_rater_excuse(rater, level);
    vg_fill_pockets(request, &level->grid);
    vg_score_level(request, level);
    return vg_grid_equal(&before, &level->grid) || (vg_rate_level(rater, level, room_for(level)) &&
                                                    (!level->is_won || vg_rate_essentials(rater, level)));
}

/* Tries each bare cell the other way, wall for floor and floor for wall, and keeps what makes the level
 * fitter. That fills nooks and straightens walls. */
static bool smooth(vg_rater *rater, vg_rated_level *level) {
    const vg_level_request *request = rater->request;
    const vg_palette *palette = request->palette;
    uint8_t tiles[VG_MAX_GENERATED_AREA];
    vg_grid grid = {.tiles = tiles};
    int area = vg_grid_area(&level->grid);
    int64_t limit = rater->effort.spent + (level->method == VG_RATED_EXACTLY ? SMOOTHING_WORK : TIDYING_WORK);
    for (int cell = 0, left = area; left > 0 && rater->effort.spent < limit;
         left--, cell = (cell + 1) % area) {
        int tile = level->grid.tiles[cell];
        if ((tile != palette->floor && tile != palette->wall) || request->is_given[cell] ||
            vg_palette_is_fixed(palette, &level->grid, cell))
            continue;
        vg_grid_copy(&grid, &level->grid);
        tiles[cell] = (uint8_t)(tile == palette->wall ? palette->floor : palette->wall);
        vg_fill_pockets(request, &grid);
        vg_rated_level trial = {grid, .method = level->method};
        if (vg_level_clutter(request, &trial) >= vg_level_clutter(request, level))
            continue;
        if (!vg_rate_level(rater, &trial, room_for(level)))
            return false;
        bool is_better = trial.is_won && vg_set_equal(trial.ideas, level->ideas) &&
                         vg_level_merit(&trial) > vg_level_merit(level);
        if (is_better && !vg_rate_rival(rater, &trial, level->rival_rung))
            return false;
        is_better &= trial.is_won && trial.rival_lead == 0;
        if (is_better && !vg_rate_essentials(rater, &trial))
            return false;
        if (is_better && trial.is_won && vg_level_merit(&trial) > vg_level_merit(level)) {
            adopt(level, &trial);
            left = area;
        }
    }
    return true;
}

static bool holds_on_fresh_seeds(const vg_analysis *analysis) {
    return !analysis->has_chance || analysis->shortest > 0 ||
           (analysis->fresh_plays >= 8 && 6 * analysis->fresh_wins >= 5 * analysis->fresh_plays);
}

/* The rater holds the level, as it will be delivered. */
static bool analyze(vg_rater *rater, vg_rated_level *level) {
    const vg_level_request *request = rater->request;
    vg_analysis_options options = analysis_options(rater);
    options.budget =
        (int64_t)ANALYSIS_WORK * (1 + level->has_chance * request->extra_patience) + 4 * level->size;
    options.seed = vg_random_next(&rater->random);
    options.known_win = &level->win.replay;
    options.is_quick = level->method != VG_RATED_EXACTLY && !(request->rival && level->has_chance);
    vg_analysis analysis;
    bool done = vg_analyze(&rater->analyzer, rater->level, &options, &analysis, rater->problems);
    vg_effort_spend(&rater->effort, analysis.spent);
    level->is_confirmed = done && analysis.winnable == VG_WIN_FOUND && holds_on_fresh_seeds(&analysis) &&
                          vg_set_is_empty(vg_set_without(analysis.unsettled, analysis.needs)) &&
                          !vg_effort_is_over(&rater->effort);
    if (level->is_confirmed) {
        vg_set claimable = vg_claimable(request);
        level->needs = vg_set_common(analysis.needs, claimable);
        level->proved = vg_set_common(analysis.proved, claimable);
        level->essential = vg_set_common(analysis.essential, claimable);
        level->has_chance = analysis.has_chance;
        level->shortest = analysis.shortest;
        level->fresh_wins = analysis.fresh_wins;
        level->fresh_plays = analysis.fresh_plays;
        /* A settled win leaves a person time for each key, and so do its decisions. */
        bool is_settled = level->method == VG_RATED_SETTLED && !analysis.is_exhausted;
        if (!is_settled && analysis.challenge_method) {
            level->challenge = analysis.challenge;
            level->challenge_method = analysis.challenge_method;
        }
        if (!level->has_chance && (!is_settled || level->shortest > 0))
            level->win = analysis.wins[0];
        level->is_confirmed = vg_set_is_empty(vg_set_without(level->needs, level->win.mechanics));
    }
    const vg_decisions *decisions = analysis.is_exhausted ? &rater->analyzer.decisions : NULL;
    vg_analysis_free(&analysis);
    return done && (!level->is_confirmed ||
                    ((!level->has_chance || vg_rate_hazards_by_play(rater, level, HAZARD_ROUNDS)) &&
                     vg_prove_rival_loses(rater, level, decisions)));
}

/* A level's size sets the size of its pixels, so a cropped level may play differently. If it is worse, it
 * stays whole.
 */
static bool crop(vg_rater *rater, vg_rated_level *level) {
    vg_cell_box box = vg_used_box(rater->request->palette, &level->grid);
    if (rater->request->keeps_size || box.width * box.height == vg_grid_area(&level->grid))
        return true;
    vg_rated_level cropped = {.method = level->method, .rival_rung = level->rival_rung};
    bool done =
        vg_grid_crop(&cropped.grid, &level->grid, box) && vg_rate_level(rater, &cropped, room_for(level)) &&
        (vg_is_dear_to_play(rater->request, level) || vg_rate_rival(rater, &cropped, level->rival_rung));
    vg_grid_free(&cropped.grid);
    if (!done || !cropped.is_won || cropped.shortfall > 0)
        return done && vg_rate_level(rater, level, room_for(level));
    cropped.grid = level->grid;
    cropped.box = box;
    *level = cropped;
    return true;
}

bool vg_confirm_level(vg_rater *rater, vg_rated_level *level, vg_set spared) {
    vg_set hazards = level->has_chance ? level->hazards : (vg_set){0};
    bool has_walls = rater->request->palette->wall != VG_NO_TILE;
    if ((has_walls && !level->has_chance && !smooth(rater, level)) ||
        !vg_rate_level(rater, level, room_for(level)) ||
        (level->is_won && !vg_rate_essentials(rater, level)) ||
        (level->is_won && !vg_tidy_rated_level(rater, level, spared)) ||
        (level->is_won && !crop(rater, level)))
        return false;
    if (!level->is_won || level->shortfall > 0)
        return true;
    /* Rating it again has thrown the dice again. */
    level->hazards = hazards = level->has_chance ? hazards : level->hazards;
    if (!analyze(rater, level)) {
        level->is_confirmed = false;
        return vg_rater_excuse(rater, level);
    }
    vg_score_level(rater->request, level);
    /* The things of a hazard that turns out not to be in the way would be idle. */
    level->is_confirmed &= vg_set_is_empty(vg_set_without(hazards, level->hazards)) &&
                           level->shortfall == 0 && !vg_effort_is_over(&rater->effort);
    return true;
}
