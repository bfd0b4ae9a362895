#include "generators/tutorial/lesson.h"

#include "generators/measures.h"

#include <math.h>
#include <stdlib.h>

enum {
    CANDIDATES = 2,
    MAX_STARTS = 64,
    LEVEL_COST = 500, /* in ticks, of making a level and setting it up; so quick plays use up effort too */
    SHRINK_EFFORT = 250000,
    STERNER_SEARCH = 50 /* times the budget for a win without a needed mechanic, in the last hearing */
};

vg_illumination_plan vg_lesson_plan(const vg_palette *palette) {
    vg_illumination_plan plan = vg_default_illumination(palette);
    plan.explores = false;
    plan.batch = 40;
    plan.brief.least_ticks = (int)fmin(plan.brief.least_ticks, lround(4 * palette->pace));
    plan.brief.least_search = 20000;
    plan.brief.fresh_seeds = 8;
    return plan;
}

/* ---- Choosing among levels ---- */

/* Less is better. In order of weight: the player must act, meets nothing new unannounced, and would naturally
 * run into the hazard; then proofs, and the fewest things in the least room. */
static double cost_of(const vg_teacher *teacher, const vg_assignment *task, const vg_grid *grid,
                      const vg_verdict *verdict) {
    const vg_brief *brief = &task->brief;
    vg_set expected = vg_set_union(task->familiar, vg_set_union(brief->show, brief->need));
    return 1000.0 * verdict->idle_wins + 30 * vg_set_count(vg_set_without(verdict->mechanics, expected)) +
           50 * (verdict->carelessness == VG_HOLDS_KEY) - 10 * vg_set_count(verdict->proved) +
           2 * vg_set_count(verdict->mechanics) + 3 * vg_palette_clutter(teacher->plan.palette, grid) +
           0.5 * vg_grid_area(grid);
}

/* Copies the elites of least cost, and returns how many, or -1 if memory ran out. */
static int pick_candidates(const vg_teacher *teacher, const vg_assignment *task, const vg_map *map,
                           vg_lesson candidates[CANDIDATES]) {
    vg_elite *picked[CANDIDATES];
    double costs[CANDIDATES];
    int count = 0, wanted = task->is_draft ? 1 : CANDIDATES;
    vg_grid grid = {teacher->plan.width, teacher->plan.height, NULL};
    for (const vg_cell *cell = map->cells; cell < map->cells + map->count; cell++) {
        if (!cell->elite)
            continue;
        grid.tiles = cell->elite->tiles;
        double cost = cost_of(teacher, task, &grid, &cell->elite->verdict);
        if (count == wanted && cost >= costs[count - 1])
            continue;
        int rank = count < wanted ? count++ : count - 1;
        for (; rank > 0 && costs[rank - 1] > cost; rank--) {
            picked[rank] = picked[rank - 1];
            costs[rank] = costs[rank - 1];
        }
        picked[rank] = cell->elite;
        costs[rank] = cost;
    }
    for (int i = 0; i < count; i++) {
        grid.tiles = picked[i]->tiles;
        candidates[i] = (vg_lesson){.need = task->brief.need, .verdict = picked[i]->verdict};
        if (!vg_grid_clone(&candidates[i].grid, &grid))
            return -1;
    }
    return count;
}

/* ---- Finishing ---- */

/* Shrinking favours whatever slips past the judge, so the level is heard once more: with a far longer search
 * for a way round, and on seeds that played no part in choosing it. */
static bool confirm(vg_trial *trial, vg_lesson *lesson) {
    vg_brief sterner = *trial->brief;
    sterner.least_search = STERNER_SEARCH * sterner.least_search;
    sterner.fresh_seeds = (int)ceil(2.5 * sterner.fresh_seeds);
    sterner.reliability = 0.65;
    sterner.idle_passes = VG_IDLE_RUNS / 2 + 1;
    sterner.meet = (vg_set){0};
    vg_verdict verdict;
    if (!vg_judge_again(trial->judge, &sterner, &lesson->grid, &lesson->verdict,
                        vg_random_next(&trial->random), &verdict, trial->errors))
        return false;
    verdict.other = lesson->verdict.other;
    verdict.carelessness = lesson->verdict.carelessness;
    lesson->verdict = verdict;
    return true;
}

typedef struct finishing {
    const vg_teacher *teacher;
    const vg_assignment *task;
    vg_lesson *candidates;
} finishing;

static bool finish_one(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const finishing *work = context;
    const vg_teacher *teacher = work->teacher;
    vg_lesson *lesson = &work->candidates[index];
    vg_trial trial = {judge,
                      &work->task->brief,
                      teacher->plan.palette,
                      vg_random_stream(~work->task->seed, (uint64_t)index),
                      errors,
                      0};
    return vg_shrink(&trial, &lesson->grid, &lesson->verdict, (int64_t)(SHRINK_EFFORT * teacher->effort),
                     teacher->plan.stop);
}

static bool confirm_one(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const finishing *work = context;
    vg_trial trial = {judge,
                      &work->task->brief,
                      work->teacher->plan.palette,
                      vg_random_stream(~work->task->seed, CANDIDATES),
                      errors,
                      0};
    return confirm(&trial, &work->candidates[index]);
}

/* Moves the best candidate that holds up into `lesson`, and frees the rest. */
static bool finish_best(const vg_teacher *teacher, const vg_assignment *task, vg_lesson *candidates,
                        int count, vg_lesson *lesson) {
    finishing work = {teacher, task, candidates};
    bool done = vg_panel_run(teacher->panel, count, finish_one, &work, teacher->errors);
    for (; count > 0; candidates[work.candidates - candidates] = candidates[--count]) {
        work.candidates = candidates;
        for (vg_lesson *rival = candidates + 1; rival < candidates + count; rival++)
            if (cost_of(teacher, task, &rival->grid, &rival->verdict) <
                cost_of(teacher, task, &work.candidates->grid, &work.candidates->verdict))
                work.candidates = rival;
        bool is_tried = done && !lesson->grid.tiles && !vg_teacher_is_stopped(teacher);
        done = done && (!is_tried || vg_panel_run(teacher->panel, 1, confirm_one, &work, teacher->errors));
        if (done && is_tried && work.candidates->verdict.flaw == VG_FEASIBLE)
            *lesson = *work.candidates;
        else
            vg_grid_free(&work.candidates->grid);
    }
    return done;
}

bool vg_finish_lesson(const vg_teacher *teacher, const vg_assignment *task, vg_lesson *lesson) {
    vg_lesson draft = *lesson;
    lesson->grid = (vg_grid){0};
    return finish_best(teacher, task, &draft, 1, lesson);
}

/* ---- Searching ---- */

/* The survey's levels that come nearest to the brief. They borrow its memory. */
static int pick_starts(const vg_teacher *teacher, const vg_assignment *task, vg_grid starts[MAX_STARTS]) {
    const vg_map *survey = task->survey;
    vg_set wanted = vg_set_union(task->brief.show, task->brief.need);
    int count = 0;
    while (task->start && count < MAX_STARTS / 2)
        starts[count++] = *task->start;
    for (int faults = 0; survey && faults < 4 && count < MAX_STARTS / 8; faults++)
        for (const vg_cell *cell = survey->cells; cell < survey->cells + survey->count && count < MAX_STARTS;
             cell++)
            if (cell->elite && faults == 2 * vg_set_count(vg_set_without(wanted, cell->mechanics)) +
                                             vg_sets_meet(cell->mechanics, task->brief.avoid))
                starts[count++] = (vg_grid){teacher->plan.width, teacher->plan.height, cell->elite->tiles};
    return count;
}

static double share_spent(const vg_teacher *teacher, const vg_assignment *task,
                          const vg_illumination *search) {
    double spent = (double)search->simulated + (double)LEVEL_COST * search->iteration * search->plan.batch;
    return spent / ((double)task->effort * teacher->effort);
}

/* Goes on a little after the first find, for a choice of levels. */
static bool search_for_elites(const vg_teacher *teacher, const vg_assignment *task, vg_illumination *search) {
    int spare_iterations = task->is_draft ? 0 : 1;
    while (share_spent(teacher, task, search) < 1 && !vg_teacher_is_stopped(teacher) &&
           (search->map.elite_count == 0 || spare_iterations-- > 0)) {
        if (teacher->progress)
            teacher->progress(teacher->context, share_spent(teacher, task, search));
        if (!vg_illumination_step(search, teacher->panel, teacher->errors))
            return false;
    }
    return true;
}

static bool take_lesson(const vg_teacher *teacher, const vg_assignment *task, const vg_map *map,
                        vg_lesson *lesson) {
    vg_lesson candidates[CANDIDATES] = {0};
    int count = pick_candidates(teacher, task, map, candidates);
    if (count < 0) {
        for (int i = 0; i < CANDIDATES; i++)
            vg_grid_free(&candidates[i].grid);
        return vg_out_of_memory(teacher->errors);
    }
    if (!task->is_draft)
        return finish_best(teacher, task, candidates, count, lesson);
    *lesson = candidates[0];
    return true;
}

bool vg_find_lesson(const vg_teacher *teacher, const vg_assignment *task, vg_lesson *lesson, vg_buffer *why) {
    vg_grid starts[MAX_STARTS];
    vg_assignment attempt = *task;
    vg_illumination_plan plan = teacher->plan;
    plan.starts = starts;
    plan.start_count = pick_starts(teacher, task, starts);
    *lesson = (vg_lesson){0};
    for (;;) {
        plan.brief = attempt.brief;
        plan.seed = attempt.seed;
        vg_illumination search = vg_illumination_start(&plan);
        bool done = search_for_elites(teacher, &attempt, &search) &&
                    take_lesson(teacher, &attempt, &search.map, lesson);
        double left = 1 - share_spent(teacher, &attempt, &search);
        bool is_over = !done || lesson->grid.tiles || left < 0.1 || vg_teacher_is_stopped(teacher);
        if (is_over && !lesson->grid.tiles && why && search.map.elite_count > 0)
            vg_buffer_text(
                why, "The levels that were found did not hold up under a longer search or on fresh seeds.");
        else if (is_over && !lesson->grid.tiles && why)
            vg_illumination_explain(&search, why);
        vg_illumination_free(&search);
        if (is_over)
            return done;
        /* What was found did not hold up, so look again with a harder judge. */
        attempt.effort = (int64_t)((double)attempt.effort * fmin(left, 0.5));
        attempt.seed = vg_mix(attempt.seed + 1);
        attempt.brief.least_search *= 2;
        attempt.brief.reliability = 0.85;
    }
}
