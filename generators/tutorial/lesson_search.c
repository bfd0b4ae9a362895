/* The searches of a course, both made of the jobs of `generate`. The survey is its open search. A slot's
 * search climbs from the drafts that suit it, towards its topic alone, and confirms only the best. */
#include "generators/tutorial/lesson.h"

#include "base/numbers.h"
#include "generators/edit/edits.h"
#include "generators/generate/missing.h"

#include <math.h>
#include <stdlib.h>

enum {
    SEEDS = 8,
    CLIMBS = 8, /* in a round */
    CLIMB_WORK = 100000,
    FINALE_ROOM = 3,
    NICHES = 4,            /* as the request's count: how many unlike drafts a cell keeps */
    CONFIRMED = 2,         /* at a time */
    LONG_PLAY = 150,       /* ticks, beyond which it is one at a time */
    CONFIRMING_ROUNDS = 3, /* before it climbs again */
    MOST_ROUNDS = 24,
    HANDED_ON = 6,
    SURVEY_OVERTIME = 4 /* times the work, while nothing is won */
};

static const double SLOT_OVERTIME = 1.6, PRACTICE_OVERTIME = 1.3, ASKED_OVERTIME = 20;
/* Of a slot's work. Without a whole graph, confirming costs far more. */
static const double CLIMBING_SHARE = 0.85, DEAR_CLIMBING_SHARE = 0.5, RETRY_SHARE = 0.25;

/* ---- Running jobs ---- */

typedef struct batch {
    const vg_lesson_maker *maker;
    vg_level_search *search;
    atomic_int failed_worker; /* or -1 */
} batch;

static void run_job(void *context, int index, int worker) {
    batch *work = context;
    const vg_lesson_maker *maker = work->maker;
    vg_rater *rater = &maker->raters[worker];
    vg_grid_free(&rater->faulty);
    if (work->failed_worker >= 0 || vg_lesson_maker_is_stopped(maker))
        return;
    bool done = vg_level_search_run_job(work->search, index, rater, &(vg_effort){.stop = maker->stop});
    vg_play_error fault = {rater->fault, rater->faulty,
                           .seed = vg_mix(work->search->archive.request->seed) / 2 +
                                   (uint64_t)(work->search->steps * VG_MAX_SEARCH_JOBS + index)};
    if (!done || (fault.grid.tiles && !vg_judge_add_play_error(maker->judges->workers[worker].judge, &fault)))
        work->failed_worker = worker;
}

static bool run_jobs(const vg_lesson_maker *maker, vg_level_search *search) {
    batch work = {maker, search, -1};
    vg_pool_run(maker->judges->pool, search->job_count, run_job, &work);
    if (work.failed_worker < 0)
        return true;
    const vg_errors *problems = maker->raters[work.failed_worker].problems;
    if (!problems || vg_errors_count(problems) == 0)
        return vg_out_of_memory(maker->errors);
    vg_pass_on(maker->errors, problems);
    return false;
}

static bool run_and_enter(const vg_lesson_maker *maker, vg_level_search *search, int64_t work) {
    if (maker->progress)
        maker->progress(maker->context, fmin((double)search->spent / (double)work, 1));
    return run_jobs(maker, search) && (vg_level_search_enter(search) || vg_out_of_memory(maker->errors));
}

static void clear_jobs(vg_level_search *search) {
    VG_EACH(vg_search_job, job, search->jobs, search->job_count) {
        vg_grid_free(&job->draft.grid);
        vg_rated_levels_free(&job->finds);
        *job = (vg_search_job){0};
    }
    search->job_count = 0;
}

static void end_search(vg_level_search *search, int64_t *spent) {
    *spent += search->spent;
    vg_level_search_free(search);
    free(search);
}

/* ---- The survey ---- */

bool vg_survey_game(const vg_lesson_maker *maker, int64_t work, vg_rated_levels *drafts, int64_t *spent) {
    vg_level_search *search = vg_allocate(1, sizeof *search, maker->errors);
    if (!search)
        return false;
    const vg_level_archive *archive = &search->archive;
    search->archive.request = &maker->request;
    search->only_drafts = true;
    vg_rated_levels examples = {0};
    bool done = vg_draft_from_examples(maker, &examples, &search->spent);
    VG_EACH(const vg_rated_level, example, examples.items, examples.count)
        done = done && (vg_archive_restore(&search->archive, example) || vg_out_of_memory(maker->errors));
    vg_rated_levels_free(&examples);
    work += search->spent;
    while (done && !vg_lesson_maker_is_stopped(maker) &&
           search->spent < work * (archive->count > 0 ? 1 : SURVEY_OVERTIME)) {
        vg_level_search_plan(search, 0);
        done = run_and_enter(maker, search, work);
    }
    for (size_t i = 0; i < archive->count && !vg_lesson_maker_is_stopped(maker); i++)
        VG_EACH(const vg_rated_level, draft, archive->cells[i].drafts.items, archive->cells[i].drafts.count)
            done = done && (vg_rated_levels_add(drafts, draft) || vg_out_of_memory(maker->errors));
    end_search(search, spent);
    return done;
}

/* ---- A slot's drafts ---- */

typedef struct slot_search {
    vg_course_slot slot;
    vg_level_request request;
    vg_level_search *search;
    vg_random random;
    const vg_rated_level *admitted; /* the job's draft that became the lesson, or NULL */
} slot_search;

/* The best few of some levels, the best first. */
typedef struct ranking {
    const vg_rated_level *levels[SEEDS];
    double merits[SEEDS];
    int count;
} ranking;

static void rank(ranking *best, const vg_rated_level *level, double merit) {
    int place = best->count;
    for (; place > 0 && merit > best->merits[place - 1]; place--)
        if (place < SEEDS) {
            best->levels[place] = best->levels[place - 1];
            best->merits[place] = best->merits[place - 1];
        }
    if (place == SEEDS)
        return;
    best->levels[place] = level;
    best->merits[place] = merit;
    best->count = vg_min(best->count + 1, SEEDS);
}

/* It shares the draft's tiles. */
static vg_rated_level rescored(const slot_search *work, const vg_rated_level *draft) {
    vg_rated_level level = *draft;
    vg_score_level(&work->request, &level);
    return level;
}

static ranking rank_seeds(const slot_search *work, const vg_rated_levels *drafts) {
    ranking best = {0};
    VG_EACH(const vg_rated_level, draft, drafts->items, drafts->count) {
        vg_rated_level level = rescored(work, draft);
        rank(&best, draft, vg_level_merit(&level));
    }
    return best;
}

static ranking rank_drafts(const slot_search *work, bool must_suit) {
    const vg_level_archive *archive = &work->search->archive;
    ranking best = {0};
    VG_EACH(const vg_archive_cell, cell, archive->cells, archive->count)
        VG_EACH(const vg_rated_level, draft, cell->drafts.items, cell->drafts.count)
            if (!must_suit || vg_suits_slot(&work->slot, draft))
                rank(&best, draft, vg_level_merit(draft));
    return best;
}

/* Of each skill of the topic, the request needs the variant that the best seed does. */
static void choose_needs(slot_search *work, const vg_rated_levels *drafts) {
    vg_level_request *request = &work->request;
    ranking seeds = rank_seeds(work, drafts);
    VG_EACH_MEMBER(idea, &work->slot.topic) {
        vg_set mechanics = vg_mechanics_of_idea(request, idea);
        if (vg_set_has(&request->kinds->hazards, idea)) {
            request->avoid = vg_set_union(request->avoid, mechanics);
            continue;
        }
        mechanics = vg_set_without(mechanics, request->avoid);
        vg_set needed = vg_set_common(mechanics, seeds.count ? seeds.levels[0]->needs : (vg_set){0});
        int mechanic = vg_set_next(vg_set_is_empty(needed) ? &mechanics : &needed, 0);
        if (mechanic >= 0)
            request->need = vg_set_union(request->need, vg_with_twins(request->kinds, vg_set_of(mechanic)));
    }
}

/* Where some draft shows what the topic takes, no other strange thing is placed. */
static void choose_things(slot_search *work, const ranking *seeds) {
    vg_level_request *request = &work->request;
    vg_set tiles = vg_set_union(work->slot.familiar, vg_tiles_of_mechanics(request, work->slot.topic));
    bool is_shown = false;
    for (int i = 0; i < seeds->count; i++) {
        tiles = vg_set_union(tiles, vg_tiles_in(&seeds->levels[i]->grid));
        is_shown |= vg_set_is_empty(vg_set_without(work->slot.topic, vg_earned_ideas(seeds->levels[i])));
    }
    if (is_shown)
        request->things = vg_set_common(request->things, tiles);
}

static bool plant_seeds(slot_search *work, const vg_rated_levels *drafts) {
    choose_needs(work, drafts);
    ranking seeds = rank_seeds(work, drafts);
    choose_things(work, &seeds);
    for (int i = 0; i < seeds.count; i++) {
        vg_rated_level level = rescored(work, seeds.levels[i]);
        double gain;
        if (!vg_archive_offer(&work->search->archive, &level, &gain))
            return vg_out_of_memory(work->slot.maker->errors);
    }
    return true;
}

/* ---- Climbing ---- */

static vg_rating_method any_method(slot_search *work) {
    return work->request.has_movers ? (vg_rating_method)vg_random_below(&work->random, VG_RATING_METHOD_COUNT)
                                    : VG_RATED_EXACTLY;
}

static vg_climb_plan plan_climb(slot_search *work, const ranking *parents, bool has_suitable, double share) {
    const vg_course_slot *slot = &work->slot;
    const vg_level_request *request = &work->request;
    vg_random *random = &work->random;
    vg_set hazards = vg_set_common(slot->topic, request->kinds->hazards);
    vg_climb_plan plan = {.target = vg_set_union(request->need, hazards),
                          .work = CLIMB_WORK,
                          .room = slot->role == VG_ROLE_FINALE ? FINALE_ROOM : 1};
    const vg_rated_level *parent = NULL;
    if (parents->count > 0) {
        int place = vg_random_below(random, parents->count);
        parent = parents->levels[vg_random_below(random, place + 1)];
        vg_set demands = vg_set_union(parent->needs, parent->hazards);
        VG_EACH_MEMBER(mechanic, &demands)
            if (vg_set_has(&slot->known, request->kinds->variant_of[mechanic]))
                vg_set_add(&plan.target, mechanic);
    }
    if (vg_random_unit(random) > (has_suitable ? 0.3 * (1 - share) : 0.4))
        plan.parent = parent;
    if (!plan.parent)
        plan.target = vg_set_union(plan.target, request->show);
    plan.method =
        parent && (has_suitable || vg_random_unit(random) < 0.5) ? parent->method : any_method(work);
    plan.work *= plan.method == VG_RATED_EXACTLY ? 1 : 2;
    int idea = vg_random_member(random, vg_set_without(slot->known, request->universal));
    if (idea >= 0 && !vg_role_brings_ideas(slot->role) && vg_random_unit(random) < 0.6 * (1 - share))
        vg_set_add(&plan.target, vg_random_member(random, vg_mechanics_of_idea(request, idea)));
    return plan;
}

/* How many times its work a slot may take before it is given up. Practice can be done without. */
static double overtime_of(const vg_course_slot *slot) {
    return slot->is_asked                   ? ASKED_OVERTIME
           : slot->role == VG_ROLE_PRACTICE ? PRACTICE_OVERTIME
                                            : SLOT_OVERTIME;
}

/* `extra` is a share of the slot's work. */
static bool climb(slot_search *work, double extra) {
    const vg_course_slot *slot = &work->slot;
    vg_level_search *search = work->search;
    while (!vg_lesson_maker_is_stopped(slot->maker)) {
        ranking parents = rank_drafts(work, false), suitable = rank_drafts(work, true);
        double length = !suitable.count                                  ? overtime_of(slot)
                        : suitable.levels[0]->method == VG_RATED_EXACTLY ? CLIMBING_SHARE + extra
                                                                         : DEAR_CLIMBING_SHARE + extra;
        double share = (double)search->spent / (length * (double)slot->work);
        if (share >= 1)
            break;
        clear_jobs(search);
        while (search->job_count < CLIMBS)
            search->jobs[search->job_count++].climb = plan_climb(work, &parents, suitable.count > 0, share);
        if (!run_and_enter(slot->maker, search, slot->work))
            return false;
    }
    return true;
}

/* ---- Confirming ---- */

/* Takes the best draft that suits out of the archive. It has no tiles if there is none. */
static vg_rated_level take_best(slot_search *work) {
    vg_level_archive *archive = &work->search->archive;
    ranking best = rank_drafts(work, true);
    if (best.count == 0)
        return (vg_rated_level){0};
    vg_archive_cell *cell = vg_find_cell(archive, best.levels[0]->ideas);
    return vg_archive_take_draft(archive, cell, (size_t)(best.levels[0] - cell->drafts.items));
}

static bool is_dear(const vg_search_job *job) {
    return job->draft.has_chance && job->draft.win.replay.ticks > LONG_PLAY;
}

static bool confirm(slot_search *work, vg_lesson *lesson) {
    const vg_lesson_maker *maker = work->slot.maker;
    vg_level_search *search = work->search;
    clear_jobs(search);
    while (search->job_count < (is_dear(search->jobs) ? 1 : CONFIRMED) &&
           (search->jobs[search->job_count].draft = take_best(work)).grid.tiles)
        search->job_count++;
    bool done = run_jobs(maker, search);
    ranking best = {0};
    search->steps++;
    VG_EACH(const vg_search_job, job, search->jobs, search->job_count) {
        search->spent +=
            job->spent / (job->draft.has_chance ? 2 : 1); /* as the search counts agents' ticks */
        if (job->draft.is_confirmed && vg_suits_slot(&work->slot, &job->draft))
            rank(&best, &job->draft, job->draft.fitness);
    }
    for (int i = 0; i < best.count && done && !work->admitted && !vg_lesson_maker_is_stopped(maker); i++) {
        done = vg_admit_lesson(&work->slot, best.levels[i], lesson, &search->spent);
        work->admitted = lesson->grid.tiles ? best.levels[i] : NULL;
    }
    return done;
}

/* With chance, the best drafts are often those that were rated luckily. Refusing them makes room for others.
 */
static bool climb_and_confirm(slot_search *work, vg_lesson *lesson) {
    const vg_course_slot *slot = &work->slot;
    double limit = overtime_of(slot) * (double)slot->work;
    for (int round = 0; round < MOST_ROUNDS && !work->admitted && !vg_lesson_maker_is_stopped(slot->maker);
         round++) {
        int retries = round / CONFIRMING_ROUNDS;
        if (!climb(work, retries * RETRY_SHARE))
            return false;
        bool is_late = (double)work->search->spent > limit && round > (slot->role != VG_ROLE_PRACTICE);
        if (is_late || rank_drafts(work, true).count == 0)
            break;
        if (!confirm(work, lesson))
            return false;
    }
    return true;
}

static bool hand_on(const slot_search *work, vg_rated_levels *drafts) {
    ranking best = rank_drafts(work, false);
    if (work->admitted)
        rank(&best, work->admitted, INFINITY);
    for (int i = 0; i < vg_min(best.count, HANDED_ON); i++) {
        vg_rated_level level = *best.levels[i];
        level.is_confirmed = false;
        level.box = (vg_cell_box){0, 0, level.grid.width, level.grid.height};
        vg_score_level(&work->slot.maker->request, &level);
        if (!vg_rated_levels_add(drafts, &level))
            return vg_out_of_memory(work->slot.maker->errors);
    }
    return true;
}

bool vg_find_lesson(vg_course_slot slot, vg_rated_levels *drafts, vg_lesson *lesson, int64_t *spent) {
    const vg_lesson_maker *maker = slot.maker;
    VG_EACH(const vg_lesson, other, slot.others, slot.earlier)
        slot.familiar = vg_set_union(slot.familiar, vg_tiles_in(&other->grid));
    slot_search work = {slot, maker->request, vg_allocate(1, sizeof *work.search, maker->errors),
                        vg_random_stream(slot.seed, UINT32_MAX)};
    if (!work.search)
        return false;
    work.request.seed = slot.seed;
    work.request.count = NICHES;
    /* An arena leaves a way round most skills, and rooms may not. */
    work.request.look.is_action &= !(slot.is_last_resort && slot.role == VG_ROLE_LESSON);
    work.request.interest = vg_slot_appeal;
    work.request.context = &work.slot;
    work.search->archive.request = &work.request;
    bool done = plant_seeds(&work, drafts) && climb_and_confirm(&work, lesson);
    bool is_whole = done && !vg_lesson_maker_is_stopped(maker);
    done = done && (!is_whole || hand_on(&work, drafts));
    if (!done || !is_whole) {
        vg_grid_free(&lesson->grid);
        *lesson = (vg_lesson){0};
        work.search->spent = 0;
    }

    end_search(work.search, spent);
    return done;
}
