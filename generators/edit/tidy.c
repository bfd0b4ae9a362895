#include "generators/edit/tidy.h"

#include "generators/edit/edits.h"

bool vg_verdict_is_as_good(const vg_verdict *verdict, const vg_verdict *earlier) {
    return verdict->flaw == VG_FEASIBLE && verdict->idle_wins <= earlier->idle_wins &&
           verdict->carelessness <= earlier->carelessness &&
           vg_set_is_empty(vg_set_without(earlier->proved, verdict->proved));
}

/* Offers the level without a tile in the cells from `first` to `last`, if that is a change. */
static void offer_without(const vg_clearing *clearing, int tile, int first, int last) {
    vg_grid *draft = clearing->draft;
    vg_grid_copy(draft, clearing->grid);
    for (int cell = first; cell <= last; cell++)
        if (draft->tiles[cell] == tile)
            draft->tiles[cell] = (uint8_t)vg_palette_background(clearing->palette, draft, cell);
    if (!vg_grid_equal(draft, clearing->grid))
        clearing->offer(clearing->context);
}

void vg_clear_cells(const vg_clearing *clearing) {
    const vg_grid *grid = clearing->grid;
    vg_set spared = vg_set_union(clearing->spared, clearing->palette->avatars), seen = {0};
    for (int cell = 0, last = vg_grid_area(grid) - 1; cell <= last; cell++) {
        int tile = grid->tiles[cell];
        if (tile == vg_palette_background(clearing->palette, grid, cell) || vg_set_has(&spared, tile))
            continue;
        if (clearing->least_together && !vg_set_has(&seen, tile) &&
            vg_grid_count(grid, vg_set_of(tile)) >= clearing->least_together)
            offer_without(clearing, tile, cell, last);
        vg_set_add(&seen, tile);
        if (clearing->one_by_one)
            offer_without(clearing, tile, cell, cell);
    }
}

typedef struct tidying {
    vg_trial *trial;
    vg_grid *grid, draft;
    vg_verdict *verdict;
    bool changed, failed;
} tidying;

static void keep_if_as_good(void *context) {
    tidying *work = context;
    vg_verdict verdict;
    work->failed = work->failed || !vg_trial_judge_again(work->trial, &work->draft, work->verdict, &verdict);
    if (!work->failed && vg_verdict_is_as_good(&verdict, work->verdict)) {
        vg_grid_copy(work->grid, &work->draft);
        *work->verdict = verdict;
        work->changed = true;
    }
}

bool vg_tidy(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, vg_set spared) {
    tidying work = {trial, grid, .verdict = verdict, .changed = true};
    if (!vg_grid_clone(&work.draft, grid))
        return vg_out_of_memory(trial->errors);
    const vg_brief *given = trial->brief;
    vg_brief same = *given;
    same.show = verdict->mechanics;
    same.avoid = vg_set_without(vg_all_mechanics(given->game), verdict->mechanics);
    trial->brief = &same;
    while (work.changed && !work.failed) {
        work.changed = false;
        vg_clear_cells(&(vg_clearing){trial->palette, grid, &work.draft, spared, .least_together = 3,
                                      .one_by_one = true, keep_if_as_good, &work});
    }
    trial->brief = given;
    vg_grid_free(&work.draft);
    return !work.failed;
}
