/* Greedy shrinking. Every change is judged afresh and kept only if the level is still as good, so whatever is
 * left at the end is there for a reason. */
#include "generators/tutorial/lesson.h"

#include "generators/edits.h"
#include "generators/measures.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_SIDE = 3,
    REARRANGEMENTS = 6, /* in a row that gain nothing */
    MOVES = 10,         /* tried in each */
    OVERRUN = 16        /* times its effort, after which even cutting stops */
};

typedef struct shrinker {
    vg_trial *trial;
    vg_brief brief; /* the trial's, with every mechanic that the win lacks avoided */
    vg_grid *grid, draft;
    vg_verdict *verdict;
    int64_t effort, full_budget;
    const atomic_bool *stop;
    bool failed; /* with an error, after which nothing more is tried */
} shrinker;

static bool must_stop(const shrinker *work) {
    return work->failed || (work->stop && *work->stop) || work->trial->simulated > OVERRUN * work->effort;
}

static void copy_grid(vg_grid *to, const vg_grid *from) {
    *to = (vg_grid){from->width, from->height, to->tiles};
    memcpy(to->tiles, from->tiles, (size_t)vg_grid_area(from));
}

static vg_set absent_mechanics(const shrinker *work) {
    return vg_set_without(vg_all_mechanics(work->brief.game), work->verdict->mechanics);
}

/* Makes the draft the level if it is as good. The old play gets a try where the agents find none. */
static bool accept_draft(shrinker *work) {
    vg_verdict verdict;
    if (must_stop(work))
        return false;
    /* A change that spoils the level costs the whole budget, and one that does not costs about as much as
     * before. */
    work->brief.search_budget =
        (int64_t)fmin((double)work->full_budget, 1000 + 4 * (double)work->verdict->win_cost);
    if (work->brief.wants_shortest)
        work->brief.search_budget = work->full_budget;
    work->failed = !vg_trial_judge(work->trial, &work->draft, NULL, &verdict) ||
                   (verdict.flaw >= VG_OFF_BRIEF &&
                    !vg_trial_judge_again(work->trial, &work->draft, work->verdict, &verdict));
    if (work->failed || !vg_verdict_is_as_good(&verdict, work->verdict))
        return false;
    copy_grid(work->grid, &work->draft);
    *work->verdict = verdict;
    work->brief.avoid = absent_mechanics(work);
    return true;
}

static void drop_mechanics(shrinker *work) {
    vg_set spare = vg_set_without(work->verdict->mechanics, vg_set_union(work->brief.show, work->brief.need));
    VG_EACH_MEMBER(mechanic, &spare) {
        if (!vg_set_has(&work->verdict->mechanics, mechanic))
            continue;
        vg_set_add(&work->brief.avoid, mechanic);
        copy_grid(&work->draft, work->grid);
        accept_draft(work);
        work->brief.avoid = absent_mechanics(work);
    }
}

/* Drafts the level without one row or column. False if that takes the avatar away. */
static bool draft_without_line(shrinker *work, bool is_row, int line) {
    const vg_grid *grid = work->grid;
    vg_grid *draft = &work->draft;
    *draft = (vg_grid){grid->width - !is_row, grid->height - is_row, draft->tiles};
    for (int cell = 0, kept = 0; cell < vg_grid_area(grid); cell++)
        if ((is_row ? cell / grid->width : cell % grid->width) != line)
            draft->tiles[kept++] = grid->tiles[cell];
    return vg_grid_count(draft, work->trial->palette->avatars) == 1;
}

static void cut_lines(shrinker *work, bool is_row) {
    const vg_palette *palette = work->trial->palette;
    const int *side = is_row ? &work->grid->height : &work->grid->width;
    int first = palette->sides[is_row ? VG_TOP : VG_LEFT_SIDE] != palette->floor;
    int last = *side - 1 - (palette->sides[is_row ? VG_BOTTOM : VG_RIGHT_SIDE] != palette->floor);
    for (int line = last; line >= first && *side > LEAST_SIDE; line--)
        if (draft_without_line(work, is_row, line))
            accept_draft(work);
}

/* Drafts the level without the tile of one cell, there or everywhere. False if it is no thing. */
static bool draft_without_tile(shrinker *work, int cell, bool everywhere) {
    const vg_palette *palette = work->trial->palette;
    int tile = work->grid->tiles[cell];
    copy_grid(&work->draft, work->grid);
    for (int other = 0; other < vg_grid_area(work->grid); other++)
        if (other == cell || (everywhere && work->grid->tiles[other] == tile))
            work->draft.tiles[other] = (uint8_t)vg_palette_background(palette, work->grid, other);
    return work->draft.tiles[cell] != tile && !vg_set_has(&palette->avatars, tile);
}

static void clear_cells(shrinker *work, bool by_kind) {
    vg_set tried = {0};
    for (int cell = 0; cell < vg_grid_area(work->grid); cell++) {
        int tile = work->grid->tiles[cell];
        if ((by_kind && vg_set_has(&tried, tile)) || !draft_without_tile(work, cell, by_kind))
            continue;
        vg_set_add(&tried, tile);
        accept_draft(work);
    }
}

static int bulk_of(const shrinker *work) {
    return vg_grid_area(work->grid) + vg_palette_clutter(work->trial->palette, work->grid) +
           vg_set_count(work->verdict->mechanics);
}

static void cut_all(shrinker *work) {
    for (int before = 0; before != bulk_of(work);) {
        before = bulk_of(work);
        clear_cells(work, true);
        cut_lines(work, true);
        cut_lines(work, false);
        clear_cells(work, false);
        drop_mechanics(work);
    }
}

/* Moving things about can free a row that cutting alone cannot. */
static void rearrange(shrinker *work) {
    for (int idle = 0; idle < REARRANGEMENTS && work->trial->simulated < work->effort && !must_stop(work);) {
        int before = bulk_of(work);
        bool moved = false;
        for (int i = 0; i < MOVES; i++) {
            copy_grid(&work->draft, work->grid);
            vg_edit_rearrange(&(vg_editor){work->trial->palette, &work->draft, &work->trial->random});
            moved |= memcmp(work->draft.tiles, work->grid->tiles, (size_t)vg_grid_area(work->grid)) != 0 &&
                     accept_draft(work);
        }
        if (moved)
            cut_all(work);
        idle = bulk_of(work) < before ? 0 : idle + 1;
    }
}

bool vg_shrink(vg_trial *trial, vg_grid *grid, vg_verdict *verdict, int64_t effort, const atomic_bool *stop) {
    const vg_brief *given = trial->brief;
    shrinker work = {
        trial,       *given, grid, .verdict = verdict, .effort = effort, .full_budget = given->search_budget,
        .stop = stop};
    if (!vg_grid_clone(&work.draft, grid))
        return vg_out_of_memory(trial->errors);
    trial->brief = &work.brief;
    work.brief.avoid = absent_mechanics(&work);
    cut_all(&work);
    rearrange(&work);
    work.brief.wants_shortest = true;
    work.effort = trial->simulated;
    copy_grid(&work.draft, grid);
    accept_draft(&work);
    trial->brief = given;
    vg_grid_free(&work.draft);
    return !work.failed;
}
