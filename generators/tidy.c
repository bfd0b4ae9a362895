#include "generators/tidy.h"

#include "generators/measures.h"
#include "generators/roles.h"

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

static bool clear_cells(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, vg_set spared, bool *changed) {
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        int tile = grid->tiles[cell], background = vg_palette_background(trial->palette, grid, cell);
        if (tile == background || vg_set_has(&spared, tile))
            continue;
        grid->tiles[cell] = (uint8_t)background;
        vg_verdict without;
        if (!vg_trial_judge_again(trial, grid, verdict, &without))
            return false;
        if (vg_verdict_is_as_good(&without, verdict)) {
            *verdict = without;
            *changed = true;
        } else {
            grid->tiles[cell] = (uint8_t)tile;
        }
    }
    return true;
}

bool vg_tidy(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, vg_set spared) {
    const vg_brief *given = trial->brief;
    vg_brief same = *given;
    same.show = verdict->mechanics;
    same.avoid = vg_set_without(vg_all_mechanics(given->game), verdict->mechanics);
    trial->brief = &same;
    spared = vg_set_union(spared, trial->palette->avatars);
    bool done = true;
    for (bool changed = true; done && changed;) {
        changed = false;
        done = clear_cells(trial, grid, verdict, spared, &changed);
    }
    trial->brief = given;
    return done;
}
