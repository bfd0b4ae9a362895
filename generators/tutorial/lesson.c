#include "generators/tutorial/lesson.h"

#include "base/numbers.h"
#include "generators/edit/edits.h"
#include "generators/tutorial/layout.h"

#include <math.h>

enum {
    MAX_STARTS = 64,
    SHORT_PLAY = 80, /* ticks */
    MOST_SCALE = 3,
    LEVEL_COST = 500, /* in ticks, of making a level and setting it up; so quick plays use up effort too */
    SHRINKINGS = 2,   /* of one draft, each with its own random stream */
    SHRINK_EFFORT = 120000,
    SHRINK_SEARCHES = 12,   /* for a bypass, that a patient shrinking can afford at least */
    VALIDATION_SEARCH = 25, /* times the first budget for a win without a needed mechanic, in validation */
    ATTEMPTS = 2,           /* at a lesson whose levels fail validation */
    PATIENT_ATTEMPTS = 6
};

/* The shares of fresh seeds to be won in validation, and in a search after a level has failed it. */
static const double VALIDATION_RELIABILITY = 0.65, RETRY_RELIABILITY = 0.85;

/* Of the levels in a search for something rare. */
static const double CARVED_SHARE = 0.7;

/* An avatar that starts on a log, say, would have its first lesson before it has moved. */
static void keep_plainest_avatars(vg_palette *palette) {
    int fewest = VG_MAX_TILE_SPRITES;
    VG_EACH_MEMBER(tile, &palette->avatars)
        fewest = vg_min(fewest, palette->rules->tiles[tile].types.count);
    VG_EACH_MEMBER(tile, &palette->avatars)
        if (palette->rules->tiles[tile].types.count > fewest)
            vg_set_remove(&palette->avatars, tile);
}

vg_illumination_plan vg_lesson_plan(vg_palette *palette) {
    keep_plainest_avatars(palette);
    vg_illumination_plan plan = vg_default_illumination(palette);
    plan.explores = plan.rewards_skills = false;
    plan.batch = 12; /* the first level that meets a brief is enough */
    plan.brief.least_ticks = vg_min(plan.brief.least_ticks, (int)lround(3 * palette->pace));
    plan.brief.least_search = 20000;
    plan.brief.search_factor = 2;   /* until validation */
    plan.brief.only_screens = true; /* likewise */
    plan.brief.fresh_seeds = 8;
    return plan;
}

double vg_lesson_scale(const vg_lesson_maker *maker) {
    return maker->effort / sqrt(maker->plan.palette->tick_cost) *
           fmin(fmax(maker->plan.ideal_ticks / (double)SHORT_PLAY, 1), MOST_SCALE);
}

/* Less is better. In order of weight: the player must act, would naturally run into the hazard and meets no
 * mechanic that has not been taught; then proofs, and the plainest look. */
static double cost_of(const vg_lesson_maker *maker, const vg_lesson_task *task, const vg_grid *grid,
                      const vg_verdict *verdict) {
    const vg_brief *brief = &task->brief;
    vg_set expected = vg_set_union(task->familiar, vg_set_union(brief->show, brief->need));
    return 1000.0 * verdict->idle_wins + 50 * (verdict->carelessness == VG_HOLDS_KEY) +
           30 * vg_set_count(vg_set_without(verdict->mechanics, expected)) -
           10 * vg_set_count(verdict->proved) + 2 * vg_set_count(verdict->mechanics) +
           vg_layout_cost(maker->plan.palette, grid);
}

/* ---- Drafts ---- */

/* The exploration's elites that come nearest to the brief. They borrow its memory. */
static int pick_starts(const vg_lesson_maker *maker, const vg_lesson_task *task, vg_grid starts[MAX_STARTS]) {
    const vg_elite_map *exploration = task->exploration;
    vg_set wanted = vg_set_union(task->brief.show, task->brief.need);
    int count = 0;
    while (task->start && count < MAX_STARTS / 8)
        starts[count++] = *task->start;
    for (int faults = 0, first = count; exploration && faults < 4 && count - first < MAX_STARTS / 8; faults++)
        for (const vg_elite_cell *cell = exploration->cells;
             cell < exploration->cells + exploration->count && count < MAX_STARTS; cell++)
            if (cell->elite && faults == 2 * vg_set_count(vg_set_without(wanted, cell->mechanics)) +
                                             vg_sets_meet(cell->mechanics, task->brief.avoid) +
                                             cell->elite->verdict.idle_wins)
                starts[count++] = (vg_grid){maker->plan.width, maker->plan.height, cell->elite->tiles};
    return count;
}

static double share_spent(const vg_lesson_maker *maker, const vg_lesson_task *task,
                          const vg_illumination *search) {
    double spent = (double)search->simulated + (double)LEVEL_COST * search->iteration * search->plan.batch;
    return vg_illumination_is_hopeless(search) ? 1 : spent / ((double)task->effort * vg_lesson_scale(maker));
}

static vg_elite *cheapest_elite(const vg_lesson_maker *maker, const vg_lesson_task *task,
                                const vg_elite_map *map) {
    vg_elite *cheapest = NULL;
    double least = INFINITY;
    VG_EACH(const vg_elite_cell, cell, map->cells, map->count) {
        if (!cell->elite)
            continue;
        vg_grid grid = {maker->plan.width, maker->plan.height, cell->elite->tiles};
        double cost = cost_of(maker, task, &grid, &cell->elite->verdict);
        if (cost < least) {
            least = cost;
            cheapest = cell->elite;
        }
    }
    return cheapest;
}

static bool search_for_elite(const vg_lesson_maker *maker, const vg_lesson_task *task,
                             vg_illumination *search) {
    while (search->map.elite_count == 0 && share_spent(maker, task, search) < 1 &&
           !vg_lesson_maker_is_stopped(maker)) {
        if (maker->progress)
            maker->progress(maker->context, share_spent(maker, task, search));
        if (!vg_illumination_step(search, maker->judges, maker->errors))
            return false;
    }
    return true;
}

bool vg_draft_lesson(const vg_lesson_maker *maker, const vg_lesson_task *task, vg_lesson *draft,
                     vg_buffer *why) {
    vg_grid starts[MAX_STARTS];
    vg_illumination_plan plan = maker->plan;
    plan.brief = task->brief;
    plan.seed = task->seed;
    plan.carved_share = task->is_rare ? CARVED_SHARE : 0;
    plan.starts = starts;
    plan.start_count = pick_starts(maker, task, starts);
    VG_SCOPED(vg_illumination) search = vg_illumination_start(&plan);
    *draft = (vg_lesson){.need = task->brief.need, .essential = task->brief.essential};
    bool done = search_for_elite(maker, task, &search);
    vg_elite *elite = done ? cheapest_elite(maker, task, &search.map) : NULL;
    if (elite) {
        draft->verdict = elite->verdict;
        done = vg_grid_clone(&draft->grid, &(vg_grid){plan.width, plan.height, elite->tiles}) ||
               vg_out_of_memory(maker->errors);
    } else if (why) {
        vg_illumination_explain(&search, why);
    }
    return done;
}

/* ---- Finishing ---- */

typedef struct finishing {
    const vg_lesson_maker *maker;
    const vg_lesson_task *task;
    vg_lesson *lessons;
} finishing;

static vg_trial trial_for(const finishing *work, const vg_brief *brief, int stream, vg_judge *judge,
                          vg_errors *errors) {
    vg_random random = vg_random_stream(~work->task->seed, (uint64_t)stream);
    return (vg_trial){judge, brief, work->maker->plan.palette, random, errors};
}

static bool shrink_one(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const finishing *work = context;
    vg_trial trial = trial_for(work, &work->task->brief, index, judge, errors);
    double effort = fmax(SHRINK_EFFORT,
                         work->task->is_patient * SHRINK_SEARCHES * (double)work->task->brief.least_search);
    return vg_shrink(work->maker, &trial, &work->lessons[index],
                     (int64_t)(effort * vg_lesson_scale(work->maker)));
}

/* Tests for more than was asked: whether a topic is needed, and whether a needed one is essential. */
static bool strengthen(vg_trial *trial, int mechanic, vg_lesson *lesson) {
    vg_verdict evidence;
    bool holds = vg_set_has(&lesson->need, mechanic);
    if (!holds) {
        if (!vg_trial_depends_on(trial, &lesson->grid, &lesson->verdict, mechanic, VG_NEEDED, &evidence,
                                 &holds))
            return false;
        if (!holds)
            return true;
        vg_set_add(&lesson->need, mechanic);
        lesson->verdict.proved = vg_set_union(lesson->verdict.proved, evidence.proved);
        lesson->verdict.need_budget = evidence.need_budget;
    }
    if (vg_set_has(&lesson->essential, mechanic))
        return true;
    bool done = vg_trial_depends_on(trial, &lesson->grid, &lesson->verdict, mechanic, VG_ESSENTIAL, &evidence,
                                    &holds);
    if (holds)
        vg_set_add(&lesson->essential, mechanic);
    return done;
}

static int64_t validation_budget(const vg_lesson_maker *maker) {
    return VALIDATION_SEARCH * maker->plan.brief.least_search;
}

/* Shrinking favours whatever slips past the judge, so the level is judged once more: with a far longer search
 * for a bypass, and on seeds that played no part in choosing it. */
static bool validate_one(void *context, int index, vg_judge *judge, vg_errors *errors) {
    const finishing *work = context;
    vg_lesson *lesson = &work->lessons[index];
    vg_brief strict = work->task->brief;
    strict.least_search = vg_max(validation_budget(work->maker), 2 * strict.least_search);
    strict.search_factor = VG_SEARCH_FACTOR;
    strict.only_screens = false;
    strict.fresh_seeds = (int)ceil(2.5 * strict.fresh_seeds);
    strict.reliability = VALIDATION_RELIABILITY;
    strict.idle_passes = VG_IDLE_RUNS / 2 + 1;
    strict.meet = (vg_set){0};
    vg_trial trial = trial_for(work, &strict, SHRINKINGS, judge, errors);
    vg_verdict verdict;
    if (!vg_trial_judge_again(&trial, &lesson->grid, &lesson->verdict, &verdict))
        return false;
    verdict.other = lesson->verdict.other;
    verdict.carelessness = lesson->verdict.carelessness;
    lesson->verdict = verdict;
    vg_set topics = vg_set_common(work->task->topics, verdict.mechanics);
    strict.fresh_seeds = strict.idle_passes = 0;
    VG_EACH_MEMBER(mechanic, &topics)
        if (verdict.flaw == VG_FEASIBLE && !strengthen(&trial, mechanic, lesson))
            return false;
    return true;
}

/* The one of least cost that has not failed, or NULL. */
static vg_lesson *cheapest_lesson(const finishing *work) {
    vg_lesson *cheapest = NULL;
    VG_EACH(vg_lesson, rival, work->lessons, SHRINKINGS)
        if (rival->verdict.flaw == VG_FEASIBLE &&
            (!cheapest || cost_of(work->maker, work->task, &rival->grid, &rival->verdict) <
                              cost_of(work->maker, work->task, &cheapest->grid, &cheapest->verdict)))
            cheapest = rival;
    return cheapest;
}

bool vg_finish_lesson(const vg_lesson_maker *maker, const vg_lesson_task *task, const vg_lesson *draft,
                      vg_lesson *lesson) {
    vg_lesson shrunk[SHRINKINGS], *best;
    bool done = true;
    for (int i = 0; i < SHRINKINGS; i++) {
        shrunk[i] = *draft;
        shrunk[i].grid = (vg_grid){0};
        done = done && (vg_grid_clone(&shrunk[i].grid, &draft->grid) || vg_out_of_memory(maker->errors));
    }
    finishing work = {maker, task, shrunk};
    done = done && vg_judge_pool_run(maker->judges, SHRINKINGS, shrink_one, &work, maker->errors);
    for (int i = 1; done && i < SHRINKINGS; i++)
        if (vg_grid_equal(&shrunk[i].grid, &shrunk[0].grid))
            shrunk[i].verdict.flaw = VG_UNWON; /* validate each level once */
    *lesson = (vg_lesson){0};
    while (done && !lesson->grid.tiles && !vg_lesson_maker_is_stopped(maker) &&
           (best = cheapest_lesson(&work))) {
        done =
            vg_judge_pool_run(maker->judges, 1, validate_one, &(finishing){maker, task, best}, maker->errors);
        if (done && best->verdict.flaw == VG_FEASIBLE) {
            *lesson = *best;
            best->grid = (vg_grid){0};
        }
    }
    for (int i = 0; i < SHRINKINGS; i++)
        vg_grid_free(&shrunk[i].grid);
    return done;
}

/* ---- Stages ---- */

/* Finishes a draft. If that fails validation, looks for others under a stricter brief. */
static bool finish_or_redraft(const vg_lesson_maker *maker, vg_lesson_task task, const vg_lesson *draft,
                              vg_lesson *lesson) {
    bool done = vg_finish_lesson(maker, &task, draft, lesson), has_draft = true;
    int attempts = task.is_patient ? PATIENT_ATTEMPTS : ATTEMPTS;
    for (int attempt = 1; done && has_draft && !lesson->grid.tiles && attempt < attempts; attempt++) {
        task.effort /= 2;
        task.seed = vg_mix(task.seed + 1);
        task.brief.least_search = vg_min(2 * task.brief.least_search, validation_budget(maker));
        task.brief.rivals = task.twins;
        task.brief.reliability = RETRY_RELIABILITY;
        vg_lesson other;
        done = vg_draft_lesson(maker, &task, &other, NULL);
        has_draft = other.grid.tiles != NULL;
        done = done && (!has_draft || vg_finish_lesson(maker, &task, &other, lesson));
        vg_grid_free(&other.grid);
    }
    return done;
}

bool vg_find_lesson(const vg_lesson_maker *maker, const vg_lesson_task *stages, int stage_count,
                    vg_lesson *lesson, vg_buffer *why) {
    vg_lesson draft;
    *lesson = (vg_lesson){0};
    if (!vg_draft_lesson(maker, stages, &draft, why))
        return false;
    if (!draft.grid.tiles)
        return true;
    bool done = true;
    if (stage_count > 1) {
        vg_lesson_task later[VG_MAX_STAGES];
        for (int i = 1; i < stage_count; i++)
            later[i - 1] = stages[i];
        later[0].start = &draft.grid;
        done = vg_find_lesson(maker, later, stage_count - 1, lesson, NULL);
    }
    done = done && (lesson->grid.tiles || finish_or_redraft(maker, *stages, &draft, lesson));
    if (why && !lesson->grid.tiles)
        vg_buffer_text(why,
                       "The levels that were found did not hold up under a longer search or on fresh seeds.");
    vg_grid_free(&draft.grid);
    return done;
}
