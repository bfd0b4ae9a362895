#include "generators/sat/targets.h"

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
        vg_grid_free(&visit->finds[i].grid);
        free(visit->finds[i].verdict);
    }
}

/* ---- Targets ---- */

static bool remember(vg_targets *survey, const vg_grid *grid) {
    if (!vg_table_reserve(&survey->known, 1))
        return false;
    *vg_table_put(&survey->known, vg_grid_hash(grid)) = 1;
    return true;
}

bool vg_targets_start(vg_targets *survey, const vg_targets_plan *plan, vg_errors *errors) {
    const vg_corpus *corpus = plan->problem->corpus;
    *survey = (vg_targets){.plan = *plan,
                           .target_count = plan->aims_at_cells ? (int)vg_range_cell_count(plan->range) : 1};
    if (!(survey->targets = calloc((size_t)survey->target_count, sizeof *survey->targets)))
        return vg_out_of_memory(errors);
    for (int i = 0; i < corpus->count; i++) {
        if (!remember(survey, &corpus->examples[i].grid))
            return vg_out_of_memory(errors);
        int cell = plan->aims_at_cells ? vg_range_cell_of(plan->range, plan->range->examples[i]) : -1;
        if (cell >= 0)
            survey->targets[cell].examples++;
    }
    return true;
}

void vg_targets_free(vg_targets *survey) {
    for (size_t i = 0; i < survey->visit_count; i++)
        vg_visit_free(&survey->visits[i]);
    free(survey->visits);
    free(survey->targets);
    vg_table_free(&survey->known);
    *survey = (vg_targets){0};
}

vg_problem vg_targets_problem(const vg_targets *survey, int target) {
    vg_problem problem = *survey->plan.problem;
    if (survey->plan.aims_at_cells)
        vg_problem_aim(&problem, survey->plan.range, target);
    return problem;
}

static int held_by(const vg_target *target) {
    return target->examples + target->levels;
}

int vg_targets_lack(const vg_targets *survey, int target) {
    int lack = survey->plan.quota - held_by(&survey->targets[target]);
    return survey->targets[target].is_blocked || lack < 0 ? 0 : lack;
}

static int total_lack(const vg_targets *survey) {
    int lack = 0;
    for (int target = 0; target < survey->target_count; target++)
        lack += vg_targets_lack(survey, target);
    return lack;
}

bool vg_targets_is_over(const vg_targets *survey) {
    return total_lack(survey) == 0;
}

/* ---- Planning a wave ---- */

static bool add_visits(vg_targets *survey, int wave, int target, int attempts) {
    int most = survey->plan.problem->brief.game ? PLAYED_VISIT : VG_MAX_VISIT;
    for (int part = 0; attempts > 0; part++, attempts -= most) {
        if (!VG_RESERVE(survey->visits, survey->visit_capacity, survey->visit_count + 1))
            return false;
        survey->visits[survey->visit_count++] =
            (vg_visit){wave, target, part, attempts < most ? attempts : most};
    }
    return true;
}

static bool plan_wave(vg_targets *survey, int wave) {
    vg_random random = vg_random_stream(survey->plan.seed, (uint64_t)wave);
    vg_heap queue = {0}; /* of what a target holds, a random tie-break and its number */
    bool done = true;
    for (int target = 0; done && target < survey->target_count; target++) {
        uint64_t rank =
            (uint64_t)held_by(&survey->targets[target]) << 40 | vg_random_next(&random) >> 40 << 16;
        done = vg_targets_lack(survey, target) == 0 || vg_heap_push(&queue, rank | (uint64_t)target);
    }
    bool has_empty = survey->plan.aims_at_cells && queue.count > 0 && queue.items[0] >> 40 == 0;
    while (done && queue.count > 0 && !(has_empty && queue.items[0] >> 40 > 0)) {
        int target = (int)(vg_heap_pop(&queue) & UINT16_MAX);
        done = add_visits(survey, wave, target, has_empty ? 1 : vg_targets_lack(survey, target));
    }
    free(queue.items);
    return done;
}

/* ---- Running it ---- */

typedef struct wave {
    const vg_targets *survey;
    vg_visit *visits;
    pthread_mutex_t lock; /* for all below, and for each visit's `is_finished` */
    vg_visit_checkpoint *logbook;
    vg_targets_listener listener;
    int made, sought;
} wave;

static bool is_stopped(const vg_targets *survey) {
    return survey->plan.limits.stop && *survey->plan.limits.stop;
}

static bool keep_find(vg_visit *visit, const vg_attempt *attempt) {
    vg_find *find = &visit->finds[visit->find_count++];
    find->seconds = attempt->seconds;
    if (attempt->verdict && (find->verdict = malloc(sizeof *find->verdict)))
        *find->verdict = *attempt->verdict;
    return vg_grid_clone(&find->grid, attempt->grid) && (find->verdict || !attempt->verdict);
}

static void shun_earlier_levels(const vg_targets *survey, const vg_visit *visit, vg_attempter *attempter) {
    for (const vg_visit *earlier = survey->visits; earlier->wave < visit->wave; earlier++)
        for (int i = 0; earlier->target == visit->target && i < earlier->find_count; i++)
            if (earlier->finds[i].is_kept)
                vg_attempter_shun(attempter, &earlier->finds[i].grid);
}

static bool make_attempts(const vg_targets *survey, vg_visit *visit, vg_judge *judge, vg_errors *errors) {
    vg_problem problem = vg_targets_problem(survey, visit->target);
    uint64_t seed = vg_random_stream(survey->plan.seed, vg_visit_id(visit)).state;
    vg_attempter *attempter = vg_attempter_new(&problem, &survey->known, judge, seed);
    bool done = attempter || vg_out_of_memory(errors);
    if (done)
        shun_earlier_levels(survey, visit, attempter);
    while (done && visit->find_count < visit->quota) {
        vg_attempt attempt;
        done = vg_attempt_level(attempter, survey->plan.limits, &attempt, errors);
        if (attempt.outcome != VG_ATTEMPT_LEVEL) {
            visit->failure = attempt;
            break;
        }
        done = done && (keep_find(visit, &attempt) || vg_out_of_memory(errors));
    }
    vg_attempter_free(attempter);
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
    if (visit->is_finished || is_stopped(work->survey) || follows_failure(work, visit))
        return true;
    if (!make_attempts(work->survey, visit, judge, errors))
        return false;
    pthread_mutex_lock(&work->lock);
    visit->is_finished = visit->find_count == visit->quota || !is_stopped(work->survey);
    bool done = !visit->is_finished || vg_visit_checkpoint_add(work->logbook, visit, errors);
    work->made += visit->find_count;
    work->sought -= visit->quota;
    work->listener.hear(work->listener.context, work->made, work->sought);
    pthread_mutex_unlock(&work->lock);
    return done;
}

static bool merge_visit(vg_targets *survey, vg_visit *visit) {
    vg_target *target = &survey->targets[visit->target];
    if (target->is_blocked)
        return true;
    for (vg_find *find = visit->finds; find < visit->finds + visit->find_count; find++) {
        find->is_kept = !vg_table_get(&survey->known, vg_grid_hash(&find->grid));
        target->levels += find->is_kept;
        survey->level_count += find->is_kept;
        if (!remember(survey, &find->grid))
            return false;
    }
    visit->is_merged = true;
    target->is_blocked = vg_visit_has_failed(visit);
    target->failure = visit->failure;
    return true;
}

static bool run_wave(vg_targets *survey, int number, vg_judge_pool *panel, wave *work, vg_errors *errors) {
    size_t first = survey->visit_count;
    if (!plan_wave(survey, number))
        return vg_out_of_memory(errors);
    int count = (int)(survey->visit_count - first);
    work->visits = survey->visits + first;
    work->made = survey->level_count;
    work->sought = total_lack(survey);
    for (vg_visit *visit = work->visits; visit < work->visits + count; visit++) {
        vg_visit_checkpoint_recall(work->logbook, visit);
        work->made += visit->find_count;
        work->sought -= visit->is_finished ? visit->quota : 0;
    }
    work->listener.hear(work->listener.context, work->made, work->sought);
    bool done = vg_judge_pool_run(panel, count, run_visit, work, errors);
    for (int i = 0; done && i < count; i++)
        done = merge_visit(survey, &work->visits[i]) || vg_out_of_memory(errors);
    return done;
}

bool vg_targets_run(vg_targets *survey, vg_judge_pool *panel, vg_run_writer *writer,
                    vg_targets_listener listener, vg_errors *errors) {
    vg_visit_checkpoint logbook;
    wave work = {survey, .lock = PTHREAD_MUTEX_INITIALIZER, .logbook = &logbook, .listener = listener};
    bool done = vg_visit_checkpoint_open(&logbook, survey, writer, errors);
    for (int number = 0; done && !vg_targets_is_over(survey) && !is_stopped(survey); number++)
        done = run_wave(survey, number, panel, &work, errors);
    done = done && vg_visit_checkpoint_save(&logbook, errors);
    vg_visit_checkpoint_close(&logbook);
    pthread_mutex_destroy(&work.lock);
    return done;
}
