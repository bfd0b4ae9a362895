/* A local search for the plainest form of a lesson. Every change is judged afresh and kept only if the level
 * is still as good, so whatever is left at the end is there for a reason. */
#include "generators/tutorial/lesson.h"

#include "base/numbers.h"
#include "generators/edit/edits.h"
#include "generators/tutorial/layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEAST_WIDTH = 5,
    LEAST_HEIGHT = 3,
    DEEPEST_CORRIDOR = 3,
    WIDEST_GAP = 2,
    WALKS = 8,  /* in a row that gain nothing, after which the search ends */
    STEPS = 12, /* tried in each */
    OVERRUN = 8 /* times its effort, after which even cutting stops */
};

/* How much a level's cost may rise on a random walk, which can empty a row that no single change does. */
static const double WALK_SLACK = 3;

typedef struct shrinker {
    vg_trial *trial;
    const vg_lesson_maker *maker;
    vg_brief brief; /* the trial's, with every mechanic that the win lacks avoided */
    vg_grid grid, draft, best;
    vg_verdict verdict, best_verdict;
    uint8_t *trail;
    int64_t effort, full_budget;
    bool failed; /* with an error, after which nothing more is tried */
} shrinker;

static bool must_stop(const shrinker *work) {
    return work->failed || vg_lesson_maker_is_stopped(work->maker) ||
           work->trial->simulated > OVERRUN * work->effort;
}

static vg_set absent_mechanics(const shrinker *work) {
    return vg_set_without(vg_all_mechanics(work->brief.game), work->verdict.mechanics);
}

static double cost_of(const shrinker *work, const vg_grid *grid) {
    return vg_layout_cost(work->trial->palette, grid);
}

static bool fits(const shrinker *work, const vg_grid *grid) {
    return grid->width >= vg_min(LEAST_WIDTH, work->maker->most_width) && grid->height >= LEAST_HEIGHT &&
           grid->width <= work->maker->most_width && grid->height <= work->maker->most_height &&
           vg_grid_count(grid, work->trial->palette->avatars) == 1;
}

/* Makes the draft the level if it is as good, and costs less than the level and some slack. The old play gets
 * a try where the agents find none. */
static bool accept_draft(shrinker *work, double slack) {
    if (must_stop(work) || !fits(work, &work->draft) ||
        cost_of(work, &work->draft) >= cost_of(work, &work->grid) + slack - 1e-9)
        return false;
    /* A change that spoils the level costs the whole budget; any other, about as much as before. */
    int64_t budget = work->brief.wants_shortest ? INT64_MAX : 2000 + 4 * work->verdict.win_cost;
    work->brief.search_budget = vg_min(work->full_budget, budget);
    vg_verdict verdict;
    work->failed = !vg_trial_judge(work->trial, &work->draft, NULL, &verdict) ||
                   (verdict.flaw >= VG_OFF_BRIEF &&
                    !vg_trial_judge_again(work->trial, &work->draft, &work->verdict, &verdict));
    if (work->failed || !vg_verdict_is_as_good(&verdict, &work->verdict))
        return false;
    vg_grid_copy(&work->grid, &work->draft);
    work->verdict = verdict;
    work->brief.avoid = absent_mechanics(work);
    return true;
}

/* ---- Greedy descent ---- */

static void drop_mechanics(shrinker *work) {
    vg_set spare = vg_set_without(work->verdict.mechanics, vg_set_union(work->brief.show, work->brief.need));
    VG_EACH_MEMBER(mechanic, &spare) {
        if (!vg_set_has(&work->verdict.mechanics, mechanic))
            continue;
        vg_set_add(&work->brief.avoid, mechanic);
        vg_grid_copy(&work->draft, &work->grid);
        accept_draft(work, INFINITY);
        work->brief.avoid = absent_mechanics(work);
    }
}

/* Where the win is to survive, a play keeps moving to no purpose. This makes it stand still from as early as
 * it can. */
static void drop_late_moves(shrinker *work) {
    vg_brief brief = work->brief;
    brief.need = brief.essential = brief.meet = (vg_set){0};
    brief.show = work->verdict.mechanics;
    brief.fresh_seeds = brief.idle_passes = brief.opening = 0;
    work->trial->brief = &brief;
    for (int busy = 0; busy < work->verdict.replay.ticks && !work->failed; busy += 1 + busy / 4) {
        vg_verdict calm = work->verdict, verdict;
        memset(calm.replay.actions + busy, VG_NIL, (size_t)(calm.replay.ticks - busy));
        work->failed = !vg_trial_judge_again(work->trial, &work->grid, &calm, &verdict);
        if (!work->failed && verdict.flaw == VG_FEASIBLE) {
            work->verdict.replay = verdict.replay;
            break;
        }
    }
    work->trial->brief = &work->brief;
}

static void offer_draft(void *context) {
    accept_draft(context, 0);
}

/* Tries the level without each kind of tile, or without each single cell. */
static void clear_cells(shrinker *work, bool by_kind) {
    vg_clear_cells(&(vg_clearing){work->trial->palette, &work->grid, &work->draft, .least_together = by_kind,
                                  .one_by_one = !by_kind, offer_draft, work});
}

/* A door or a cannon that is only an obstacle would puzzle the player, so a wall takes its place. */
static void use_plain_walls(shrinker *work) {
    const vg_palette *palette = work->trial->palette;
    if (palette->wall == VG_NO_TILE)
        return;
    vg_set others = vg_set_without(palette->barriers, vg_set_of(palette->wall));
    VG_EACH_MEMBER(tile, &others) {
        vg_grid_copy(&work->draft, &work->grid);
        for (int cell = 0; cell < vg_grid_area(&work->grid); cell++)
            if (work->grid.tiles[cell] == tile && vg_palette_background(palette, &work->grid, cell) != tile)
                work->draft.tiles[cell] = (uint8_t)palette->wall;
        accept_draft(work, 0);
    }
}

/* Cuts lines out, and puts them in between things that touch. */
static void change_lines(shrinker *work, bool is_row) {
    const vg_palette *palette = work->trial->palette;
    const int *side = is_row ? &work->grid.height : &work->grid.width;
    int first = vg_palette_margin(palette, is_row ? VG_TOP : VG_LEFT_SIDE);
    for (int line = *side - 1 - vg_palette_margin(palette, is_row ? VG_BOTTOM : VG_RIGHT_SIDE); line >= first;
         line--) {
        vg_layout_cut_line(&work->grid, is_row, line, &work->draft);
        if (accept_draft(work, 0) || line == 0)
            continue;
        vg_layout_add_line(palette, &work->grid, is_row, line, &work->draft);
        accept_draft(work, 0);
    }
}

static void turn(shrinker *work) {
    for (int way = 1; way < VG_TURNS; way++)
        if (vg_layout_turn(work->trial->palette, &work->grid, way, &work->draft))
            accept_draft(work, 0);
}

static void straighten(shrinker *work) {
    vg_trial *trial = work->trial;
    work->failed = work->failed || !vg_judge_trail(trial->judge, work->brief.game, &work->grid,
                                                   &work->verdict.replay, work->trail, trial->errors);
    for (int depth = 1; depth <= DEEPEST_CORRIDOR && !work->failed; depth++)
        for (int gap = 1; gap <= WIDEST_GAP; gap++)
            for (int all = 0; all < 2; all++) {
                vg_corridor shape = {depth, gap, all, work->maker->most_width};
                if (vg_layout_straighten(trial->palette, &work->grid, work->trail, shape, &work->draft) &&
                    accept_draft(work, 0))
                    return;
            }
}

static void descend(shrinker *work) {
    for (double before = INFINITY; cost_of(work, &work->grid) < before;) {
        before = cost_of(work, &work->grid);
        drop_late_moves(work);
        clear_cells(work, true);
        straighten(work);
        change_lines(work, true);
        change_lines(work, false);
        clear_cells(work, false);
        use_plain_walls(work);
        turn(work);
        drop_mechanics(work);
    }
}

/* ---- Random walks ---- */

/* Keeps the level if it is the best so far, and otherwise goes back to that one. */
static bool keep_best(shrinker *work) {
    bool is_best = cost_of(work, &work->grid) < cost_of(work, &work->best);
    if (is_best) {
        vg_grid_copy(&work->best, &work->grid);
        work->best_verdict = work->verdict;
    } else {
        vg_grid_copy(&work->grid, &work->best);
        work->verdict = work->best_verdict;
        work->brief.avoid = absent_mechanics(work);
    }
    return is_best;
}

static bool walk(shrinker *work) {
    bool moved = false;
    for (int step = 0; step < STEPS; step++) {
        vg_grid_copy(&work->draft, &work->grid);
        vg_edit_rearrange(&(vg_editor){work->trial->palette, &work->draft, &work->trial->random});
        double slack = cost_of(work, &work->best) + WALK_SLACK - cost_of(work, &work->grid);
        moved |= !vg_grid_equal(&work->draft, &work->grid) && accept_draft(work, slack);
    }
    return moved;
}

static void search(shrinker *work) {
    descend(work);
    vg_grid_copy(&work->best, &work->grid);
    work->best_verdict = work->verdict;
    for (int idle = 0; idle < WALKS && work->trial->simulated < work->effort && !must_stop(work);) {
        if (walk(work))
            descend(work);
        idle = keep_best(work) ? 0 : idle + 1;
    }
    work->brief.wants_shortest = true;
    work->effort = work->trial->simulated + 1;
    vg_grid_copy(&work->draft, &work->grid);
    accept_draft(work, INFINITY);
    drop_late_moves(work);
}

bool vg_shrink(const vg_lesson_maker *maker, vg_trial *trial, vg_lesson *lesson, int64_t effort) {
    const vg_brief *given = trial->brief;
    /* Room for a draft with a line too many, either way round. */
    size_t side = (size_t)vg_max(vg_max(maker->most_width, maker->most_height), DEEPEST_CORRIDOR + 2) + 1,
           area = side * side;
    uint8_t *memory = malloc(4 * area);
    if (!memory)
        return vg_out_of_memory(trial->errors);
    shrinker work = {trial,
                     maker,
                     *given,
                     .grid.tiles = memory,
                     .draft.tiles = memory + area,
                     .best.tiles = memory + 2 * area,
                     .verdict = lesson->verdict,
                     .trail = memory + 3 * area,
                     .effort = effort,
                     .full_budget = given->search_budget};
    vg_grid_copy(&work.grid, &lesson->grid);
    work.brief.avoid = absent_mechanics(&work);
    trial->brief = &work.brief;
    search(&work);
    trial->brief = given;
    vg_grid_free(&lesson->grid);
    lesson->verdict = work.verdict;
    bool done = !work.failed && (vg_grid_clone(&lesson->grid, &work.grid) || vg_out_of_memory(trial->errors));
    free(memory);
    return done;
}
