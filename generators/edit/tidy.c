#include "generators/edit/tidy.h"

#include "generators/game/mechanic_queries.h"
#include "vgdl/grid_measures.h"

#include <string.h>

bool vg_trial_judge(vg_trial *trial, const vg_grid *grid, const vg_goal *aim, vg_verdict *verdict) {
    uint64_t seed = vg_random_next(&trial->random);
    bool done = vg_judge_level(trial->judge, trial->brief, grid, aim, seed, verdict, trial->errors);
    trial->simulated += verdict->simulated;
    return done;
}

bool vg_trial_judge_again(vg_trial *trial, const vg_grid *grid, const vg_verdict *earlier,
                          vg_verdict *verdict) {
    uint64_t seed = vg_random_next(&trial->random);
    bool done = vg_judge_again(trial->judge, trial->brief, grid, earlier, seed, verdict, trial->errors);
    trial->simulated += verdict->simulated;
    return done;
}

bool vg_verdict_is_as_good(const vg_verdict *verdict, const vg_verdict *earlier) {
    return verdict->flaw == VG_FEASIBLE && verdict->idle_wins <= earlier->idle_wins &&
           verdict->carelessness <= earlier->carelessness &&
           vg_set_is_empty(vg_set_without(earlier->proved, verdict->proved));
}

/* Clears the cells from one to another that have a tile, and undoes that unless the level is as good. */
static bool try_clearing(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, int tile, int first, int last,
                         vg_grid *draft, bool *changed) {
    size_t area = (size_t)vg_grid_area(grid);
    memcpy(draft->tiles, grid->tiles, area);
    for (int cell = first; cell <= last; cell++)
        if (draft->tiles[cell] == tile)
            draft->tiles[cell] = (uint8_t)vg_palette_background(trial->palette, grid, cell);
    if (memcmp(draft->tiles, grid->tiles, area) == 0)
        return true;
    vg_verdict without;
    if (!vg_trial_judge_again(trial, draft, verdict, &without))
        return false;
    if (vg_verdict_is_as_good(&without, verdict)) {
        memcpy(grid->tiles, draft->tiles, area);
        *verdict = without;
        *changed = true;
    }
    return true;
}

/* A tile that comes in numbers can often go all at once. */
static bool clear_cells(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, vg_set spared, vg_grid *draft,
                        bool *changed) {
    vg_set swept = spared;
    bool done = true;
    for (int cell = 0, last = vg_grid_area(grid) - 1; done && cell <= last; cell++) {
        int tile = grid->tiles[cell];
        if (tile == vg_palette_background(trial->palette, grid, cell) || vg_set_has(&spared, tile))
            continue;
        if (!vg_set_has(&swept, tile) && vg_grid_count(grid, vg_set_of(tile)) > 2)
            done = try_clearing(trial, grid, verdict, tile, cell, last, draft, changed);
        vg_set_add(&swept, tile);
        done = done && try_clearing(trial, grid, verdict, tile, cell, cell, draft, changed);
    }
    return done;
}

bool vg_tidy(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, vg_set spared) {
    vg_grid draft;
    if (!vg_grid_clone(&draft, grid))
        return vg_out_of_memory(trial->errors);
    const vg_brief *given = trial->brief;
    vg_brief same = *given;
    same.show = verdict->mechanics;
    same.avoid = vg_set_without(vg_all_mechanics(given->game), verdict->mechanics);
    trial->brief = &same;
    spared = vg_set_union(spared, trial->palette->avatars);
    bool done = true;
    for (bool changed = true; done && changed;) {
        changed = false;
        done = clear_cells(trial, grid, verdict, spared, &draft, &changed);
    }
    trial->brief = given;
    vg_grid_free(&draft);
    return done;
}
