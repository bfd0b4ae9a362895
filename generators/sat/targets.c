#include "generators/sat/targets.h"

#include "base/numbers.h"
#include "base/random.h"
#include "generators/sat/checkpoint.h"

#include <pthread.h>
#include <stdlib.h>

/* Playing outweighs encoding, so a visit that plays is short, which shares the work out better. */
enum {
    PLAYED_VISIT = 5
};

uint64_t vg_visit_id(const vg_visit *visit) {
    const int numbers[] = {visit->wave, visit->target, visit->part, visit->quota};
    uint64_t key = 0;
    for (int i = 0; i < VG_LENGTH(numbers); i++)
        key = vg_mix(key + (uint64_t)numbers[i] + 1);
    return key;
}

void vg_visit_free(vg_visit *visit) {
    for (int i = 0; i < VG_MAX_VISIT; i++) {
        vg_grid_free(&visit->levels[i].grid);
        free(visit->levels[i].verdict);
    }
}

/* ---- Targets ---- */

static bool remember(vg_targets *targets, const vg_grid *grid) {
    if (!vg_table_reserve(&targets->known, 1))
        return false;
    *vg_table_put(&targets->known, vg_grid_hash(grid)) = 1;
    return true;
}

bool vg_targets_start(vg_targets *targets, const vg_targets_plan *plan, vg_errors *errors) {
    const vg_corpus *corpus = plan->problem->corpus;
    *targets =
        (vg_targets){.plan = *plan, .count = plan->aims_at_cells ? (int)vg_range_cell_count(plan->range) : 1};
    if (!(targets->items = calloc((size_t)targets->count, sizeof *targets->items)))
        return vg_out_of_memory(errors);
    for (int i = 0; i < corpus->count; i++) {
        if (!remember(targets, &corpus->examples[i].grid))
            return vg_out_of_memory(errors);
        int cell = plan->aims_at_cells ? vg_range_cell_of(plan->range, plan->range->examples[i]) : -1;
        if (cell >= 0)
            targets->items[cell].examples++;
    }
    return true;
}

void vg_targets_free(vg_targets *targets) {
    for (size_t i = 0; i < targets->visit_count; i++)
        vg_visit_free(&targets->visits[i]);
    free(targets->visits);
    free(targets->items);
    vg_table_free(&targets->known);
    *targets = (vg_targets){0};
}

vg_problem vg_targets_problem(const vg_targets *targets, int target) {
    vg_problem problem = *targets->plan.problem;
    if (targets->plan.aims_at_cells)
        vg_problem_aim(&problem, targets->plan.range, target);
    return problem;
}

static int held_by(const vg_target *target) {
    return target->examples + target->levels;
}

int vg_targets_lack(const vg_targets *targets, int target) {
    int lack = targets->plan.quota - held_by(&targets->items[target]);
    return targets->items[target].is_blocked ? 0 : vg_max(lack, 0);
}

static int total_lack(const vg_targets *targets) {
    int lack = 0;
    for (int target = 0; target < targets->count; target++)
        lack += vg_targets_lack(targets, target);
    return lack;
}

bool vg_targets_is_over(const vg_targets *targets) {
    return total_lack(targets) == 0;
}

/* ---- Planning a wave ---- */

static bool add_visits(vg_targets *targets, int wave, int target, int attempts) {
    int most = targets->plan.problem->brief.game ? PLAYED_VISIT : VG_MAX_VISIT;
    for (int part = 0; attempts > 0; part++, attempts -= most)
        if (!VG_APPEND(targets->visits, targets->visit_capacity, targets->visit_count,
                       (vg_visit){wave, target, part, vg_min(attempts, most)}))
            return false;
    return true;
}

static bool plan_wave(vg_targets *targets, int wave) {
    vg_random random = vg_random_stream(targets->plan.seed, (uint64_t)wave);
    vg_heap queue = {0}; /* of what a target holds, a random tie-break and its number */
    bool done = true;
    for (int target = 0; done && target < targets->count; target++) {
        uint64_t rank =
            (uint64_t)held_by(&targets->items[target]) << 40 | vg_random_next(&random) >> 40 << 16;
        done = vg_targets_lack(targets, target) == 0 || vg_heap_push(&queue, rank | (uint64_t)target);
    }
    bool has_empty = targets->plan.aims_at_cells && queue.count > 0 && queue.items[0] >> 40 == 0;
    while (done && queue.count > 0 && !(has_empty && queue.items[0] >> 40 > 0)) {
        int target = (int)(vg_heap_pop(&queue) & UINT16_MAX);
        done = add_visits(targets, wave, target, has_empty ? 1 : vg_targets_lack(targets, target));
    }
    free(queue.items);
    return done;
}

/* ---- Running it ---- */

typedef struct wave {
    const vg_targets *targets;
    vg_visit *visits;
    pthread_mutex_t lock; /* for all below, and for each visit's `is_finished` */
    vg_visit_checkpoint *checkpoint;
    const vg_driver *driver;
    int made, sought;
} wave;

static void show_progress(const wave *work) {
    int made = work->made, sought = work->sought;
    vg_driver_progress(work->driver, made + sought > 0 ? made / (double)(made + sought) : 1,
                       "%d levels, %d to go", made, sought);
}

static bool keep_level(vg_visit *visit, const vg_attempt *attempt) {
    vg_found_level *level = &visit->levels[visit->level_count++];
    level->seconds = attempt->seconds;
    if (attempt->verdict && (level->verdict = malloc(sizeof *level->verdict)))
        *level->verdict = *attempt->verdict;
    return vg_grid_clone(&level->grid, attempt->grid) && (level->verdict || !attempt->verdict);
}

static void avoid_earlier_levels(const vg_targets *targets, const vg_visit *visit, vg_attempter *attempter) {
    for (const vg_visit *earlier = targets->visits; earlier->wave < visit->wave; earlier++)
        for (int i = 0; earlier->target == visit->target && i < earlier->level_count; i++)
            if (earlier->levels[i].is_kept)
                vg_attempter_avoid(attempter, &earlier->levels[i].grid);
}

static bool make_attempts(const vg_targets *targets, vg_visit *visit, vg_judge *judge, vg_errors *errors) {
    vg_problem problem = vg_targets_problem(targets, visit->target);
    uint64_t seed = vg_random_stream(targets->plan.seed, vg_visit_id(visit)).state;
    VG_OWNED(vg_attempter) attempter = vg_attempter_new(&problem, &targets->known, judge, seed);
    bool done = attempter || vg_out_of_memory(errors);
    if (done)
        avoid_earlier_levels(targets, visit, attempter);
    while (done && visit->level_count < visit->quota) {
        vg_attempt attempt;
        done = vg_attempt_level(attempter, targets->plan.limits, &attempt, errors);
        if (attempt.outcome != VG_ATTEMPT_LEVEL) {
            visit->failure = attempt;
            break;
        }
        done = done && (keep_level(visit, &attempt) || vg_out_of_memory(errors));
    }
    return done;
}

/* What follows a failed visit to the same target is thrown away, so it need not be made. */
static bool follows_failure(wave *work, const vg_visit *visit) {
    bool found = false;
    pthread_mutex_lock(&work->lock);
    for (int back = 1; back <= visit->part && !found; back++)
        found = vg_visit_has_failed(visit - back);
    pthread_mutex_unlock(&work->lock);
    return found;
}

static bool run_visit(void *context, int index, vg_judge *judge, vg_errors *errors) {
    wave *work = context;
    vg_visit *visit = &work->visits[index];
    if (visit->is_finished || vg_driver_is_stopped(work->driver) || follows_failure(work, visit))
        return true;
    if (!make_attempts(work->targets, visit, judge, errors))
        return false;
    pthread_mutex_lock(&work->lock);
    visit->is_finished = visit->level_count == visit->quota || !vg_driver_is_stopped(work->driver);
    bool done = !visit->is_finished || vg_visit_checkpoint_add(work->checkpoint, visit, errors);
    work->made += visit->level_count;
    work->sought -= visit->quota;
    show_progress(work);
    pthread_mutex_unlock(&work->lock);
    return done;
}

static bool merge_visit(vg_targets *targets, vg_visit *visit) {
    vg_target *target = &targets->items[visit->target];
    if (target->is_blocked)
        return true;
    VG_EACH(vg_found_level, level, visit->levels, visit->level_count) {
        level->is_kept = !vg_table_get(&targets->known, vg_grid_hash(&level->grid));
        target->levels += level->is_kept;
        targets->level_count += level->is_kept;
        if (!remember(targets, &level->grid))
            return false;
    }
    visit->is_merged = true;
    target->is_blocked = vg_visit_has_failed(visit);
    target->failure = visit->failure;
    return true;
}

bool vg_targets_run_wave(vg_targets *targets, vg_visit_checkpoint *checkpoint, vg_driver *driver) {
    size_t first = targets->visit_count;
    if (!plan_wave(targets, targets->wave_count++))
        return vg_out_of_memory(driver->errors);
    int count = (int)(targets->visit_count - first);
    wave work = {targets, targets->visits + first,      PTHREAD_MUTEX_INITIALIZER,    checkpoint,
                 driver,  .made = targets->level_count, .sought = total_lack(targets)};
    VG_EACH(vg_visit, visit, work.visits, count) {
        vg_visit_checkpoint_recall(checkpoint, visit);
        work.made += visit->level_count;
        work.sought -= visit->is_finished ? visit->quota : 0;
    }
    show_progress(&work);
    bool done = vg_judge_pool_run(&driver->judges, count, run_visit, &work, driver->errors);
    pthread_mutex_destroy(&work.lock);
    for (int i = 0; done && i < count; i++)
        done = merge_visit(targets, &work.visits[i]) || vg_out_of_memory(driver->errors);
    return done;
}
