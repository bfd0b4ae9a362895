#include "generators/generate/search.h"

#include "base/numbers.h"
#include "generators/edit/edits.h"

#include <math.h>

enum {
    CLIMB_WORK = 120000,
    DEAR_A_STEP = 2,  /* drafts to confirm that have no whole graph, */
    EXACT_A_STEP = 6, /* and that have one */
    /* A job is cut off at this much work, and more for a large parent. */
    MOST_CLIMB_WORK = 2500000,
    MOST_CONFIRMING_WORK = 30000000,
    PARENT_FACTOR = 10,
    RIVAL_FACTOR = 12,
    RIVAL_PLAY_FACTOR = 16,
    STEP_WORK = 8000000, /* where climbs are dear, a step has fewer, so that each builds on the last sooner */
    INFEASIBLE_MERIT = 80, /* a level with less merit than minus this falls short */
    TOURNAMENT = 3,
    RIVAL_CLIMB_FACTOR = 2, /* climbs against a rival are long, so a step has this many times fewer */
    RIVAL_TOURNAMENT = 8,
    TARGET_TRIES = 4
};

static const double CONFIRMING_SHARE = 0.5; /* of the work, that it may have taken by the end of the run */

static void clear_job(vg_search_job *job) {
    vg_grid_free(&job->draft.grid);
    vg_rated_levels_free(&job->finds);
    *job = (vg_search_job){0};
}

void vg_level_search_free(vg_level_search *search) {
    for (int i = 0; i < search->job_count; i++)
        clear_job(&search->jobs[i]);
    vg_level_archive_free(&search->archive);
}

/* ---- Planning ---- */

/* Lower goes first: a cell that lacks levels, a small one, and one whose drafts have not disappointed. */
static double urgency(const vg_level_archive *archive, const vg_archive_cell *cell,
                      const vg_rated_level *draft) {
    double size = vg_idea_count(archive->request, cell->ideas), filled = (double)cell->confirmed.count;
    return (archive->request->count ? filled / 2 : 8 * fmin(filled, 1)) + size + 1.5 * cell->refusals +
           2.0 * draft->method + 6 * draft->has_idle + 3 * draft->is_held - 0.3 * (draft->fitness - 2 * size);
}

static void plan_confirming(vg_level_search *search, int most, bool is_exact) {
    vg_level_archive *archive = &search->archive;
    if (search->only_drafts)
        return;
    for (int planned; (planned = search->job_count) < most; search->job_count++) {
        vg_archive_cell *best = NULL;
        size_t best_index = 0;
        double least = INFINITY;
        for (vg_archive_cell *cell = archive->cells; cell < archive->cells + archive->count; cell++) {
            bool is_busy = false;
            for (int i = 0; i < planned && archive->request->count == 0; i++)
                is_busy |= vg_set_equal(search->jobs[i].draft.ideas, cell->ideas);
            for (size_t i = 0; i < cell->drafts.count && !is_busy; i++) {
                const vg_rated_level *draft = &cell->drafts.items[i];
                double value = urgency(archive, cell, draft);
                if (value < least && is_exact == (draft->method == VG_RATED_EXACTLY) &&
                    vg_archive_wants_confirmed(archive, draft)) {
                    least = value;
                    best = cell;
                    best_index = i;
                }
            }
        }
        if (!best)
            break;
        search->jobs[planned].climb.target = best->ideas;
        search->jobs[planned].draft = vg_archive_take_draft(archive, best, best_index);
    }
}

static double best_merit(const vg_archive_cell *cell) {
    double best = -INFINITY;
    for (size_t i = 0; i < cell->drafts.count; i++)
        best = fmax(best, vg_level_merit(&cell->drafts.items[i]));
    return cell->confirmed.count ? fmax(best, 0) : best;
}

/* Small cells go first, and those that have had few visits. While the request is not met, so do the nearest.
 */
static vg_archive_cell *choose_cell(vg_level_archive *archive, vg_random *random) {
    vg_archive_cell *chosen = NULL;
    double least = INFINITY;
    for (int i = 0; i < (archive->request->rival ? RIVAL_TOURNAMENT : TOURNAMENT) && archive->count > 0;
         i++) {
        vg_archive_cell *cell = &archive->cells[vg_random_below(random, (int)archive->count)];
        double cost = log2(2 + cell->visits) + 0.6 * vg_idea_count(archive->request, cell->ideas) +
                      0.3 * fmax(-INFEASIBLE_MERIT - best_merit(cell), 0) +
                      2 * (best_merit(cell) < -INFEASIBLE_MERIT);
        if (cost < least) {
            least = cost;
            chosen = cell;
        }
    }
    return chosen;
}

static const vg_rated_level *choose_parent(const vg_level_request *request, const vg_archive_cell *cell,
                                           vg_random *random) {
    const vg_rated_level *chosen = NULL;
    /* Drafts get turns of their own, or the first level to meet a request would be the parent of all the
     * rest. */
    size_t count = cell->drafts.count +
                   (cell->drafts.count > 0 && vg_random_below(random, 2) ? 0 : cell->confirmed.count);
    int most_draws = 2 * (request->rival ? RIVAL_TOURNAMENT : TOURNAMENT);
    for (int i = 0; !chosen || i < (chosen->shortfall > 0 ? most_draws : 2); i++) {
        size_t index = (size_t)vg_random_below(random, (int)count);
        const vg_rated_level *level = index < cell->drafts.count
                                          ? &cell->drafts.items[index]
                                          : &cell->confirmed.items[index - cell->drafts.count];
        if (!chosen || vg_level_merit(level) > vg_level_merit(chosen))
            chosen = level;
    }
    return chosen;
}

/* A skill that no level needs yet, or any skill or hazard. -1 if the game has none. */
static int choose_mechanic(const vg_level_archive *archive, vg_random *random) {
    const vg_level_request *request = archive->request;
    vg_set unneeded = vg_set_without(vg_unneeded_skills(archive), request->avoid), variants = {0};
    if (!vg_set_is_empty(unneeded) && vg_random_unit(random) < 0.35)
        return vg_random_member(random, unneeded);
    int idea = vg_random_member(random, vg_set_without(request->ideas, request->universal));
    for (int mechanic = 0; mechanic < vg_game_mechanic_count(request->palette->game); mechanic++)
        if (request->kinds->variant_of[mechanic] == idea && !vg_set_has(&request->avoid, mechanic))
            vg_set_add(&variants, mechanic);
    return vg_random_member(random, variants);
}

/* One idea more or less than some mechanics have, and if possible a combination that the archive lacks. */
static vg_set choose_neighbour(const vg_level_archive *archive, vg_set from, vg_random *random) {
    const vg_mechanic_kinds *kinds = archive->request->kinds;
    vg_set target = from;
    for (int tries = 0; tries < TARGET_TRIES; tries++) {
        int mechanic = choose_mechanic(archive, random);
        if (mechanic < 0)
            break;
        target = vg_set_union(from, vg_set_of(mechanic));
        if (vg_set_has(&from, mechanic))
            VG_EACH_MEMBER(other, &from)
                if (kinds->variant_of[other] == kinds->variant_of[mechanic])
                    vg_set_remove(&target, other);
        if (!vg_find_cell(archive, vg_ideas_of(kinds, target)))
            break;
    }
    return target;
}

/* Each method gets new levels in proportion to the cells that it has filled, and some whatever it has. */
static vg_rating_method choose_method(const vg_level_archive *archive, vg_random *random) {
    const vg_level_request *request = archive->request;
    double weights[VG_RATING_METHOD_COUNT] = {2, request->has_movers,
                                              request->has_movers ? 2 : request->rival != NULL},
           sum = 0;
    for (const vg_archive_cell *cell = archive->cells; cell < archive->cells + archive->count; cell++)
        if (cell->drafts.count + cell->confirmed.count > 0)
            weights[(cell->confirmed.count ? cell->confirmed.items : cell->drafts.items)->method] += 0.5;
    /* Against a rival, a level with no graph is the dearest by far to confirm. */
    if (request->rival)
        weights[VG_RATED_BY_PLAY] /= RIVAL_PLAY_FACTOR;
    for (int method = 0; method < VG_RATING_METHOD_COUNT; method++)
        sum += weights[method] = sqrt(weights[method]);
    int method = 0;
    for (double draw = sum * vg_random_unit(random);
         method + 1 < VG_RATING_METHOD_COUNT && draw >= weights[method]; method++)
        draw -= weights[method];
    return (vg_rating_method)method;
}

static vg_climb_plan plan_climb(vg_level_archive *archive, double share, vg_random *random) {
    const vg_level_request *request = archive->request;
    bool is_demanding = request->challenge.least > 0 || request->ticks.least > 0 || request->rival;
    vg_climb_plan plan = {
        .method = choose_method(archive, random), .work = CLIMB_WORK * (is_demanding ? 3 : 1), .room = 1};
    /* A request that small graphs have not met by now may take larger ones. */
    if (archive->confirmed_count == 0 && share > 0.4)
        plan.room = 1 << vg_random_below(random, share < 1 ? 3 : 6);
    double fresh_share = request->count > 0 ? 0.05 + 0.3 * (1 - share) : 0.35 * (1 - share);
    if (request->rival)
        fresh_share /= archive->confirmed_count > 0 ? 4 : 2;
    vg_archive_cell *cell = vg_random_unit(random) < fresh_share ? NULL : choose_cell(archive, random);
    if (cell) {
        cell->visits++;
        plan.parent = choose_parent(request, cell, random);
        plan.target = vg_set_union(plan.parent->needs, plan.parent->hazards);
        /* A child may bring in a thing that only a dearer method can rate. */
        bool explores = vg_random_unit(random) > (is_demanding ? 0.8 : 0.35 + 0.55 * share);
        if (!explores || request->rival || plan.method < plan.parent->method || vg_random_unit(random) < 0.5)
            plan.method = plan.parent->method;
        if (explores)
            plan.target = choose_neighbour(archive, plan.target, random);
    } else {
        for (int added = 0; vg_random_unit(random) < (added ? 0.35 : 0.9); added++)
            plan.target = vg_set_union(plan.target, choose_neighbour(archive, plan.target, random));
    }
    /* Until some level takes playing to win, it may be a threat that is lacking. */
    int threat = archive->count == 0 ? vg_random_member(random, request->kinds->hazards) : -1;
    if (threat >= 0 && vg_random_unit(random) < 0.5)
        vg_set_add(&plan.target, threat);
    plan.target = vg_set_union(plan.target, vg_set_union(request->need, cell ? (vg_set){0} : request->show));
    plan.work *= plan.method == VG_RATED_EXACTLY ? 1 : 2;
    return plan;
}

static vg_random stream_of(const vg_level_search *search, int number) {
    return vg_random_stream(search->archive.request->seed,
                            (uint64_t)(search->steps * (VG_MAX_SEARCH_JOBS + 1) + number));
}

void vg_level_search_plan(vg_level_search *search, double share) {
    for (int i = 0; i < search->job_count; i++)
        clear_job(&search->jobs[i]);
    vg_random random = stream_of(search, VG_MAX_SEARCH_JOBS);
    bool is_late = share >= VG_LAST_SHARE;
    bool takes_dear = is_late || (double)search->spent_confirming <
                                     CONFIRMING_SHARE * (0.3 + 0.7 * share) * (double)search->spent;
    search->job_count = 0;
    plan_confirming(search, is_late ? 2 * DEAR_A_STEP : takes_dear ? DEAR_A_STEP : 0, false);
    plan_confirming(search,
                    is_late ? VG_MAX_SEARCH_JOBS - VG_SEARCH_CLIMBS : search->job_count + EXACT_A_STEP, true);
    int64_t step_work =
        search->steps ? (search->spent - search->spent_confirming) / search->steps : INT64_MAX;
    int climbs = (is_late && search->job_count > 0) ? VG_SEARCH_CLIMBS / 4
                 : step_work > STEP_WORK            ? VG_SEARCH_CLIMBS / 2
                                                    : VG_SEARCH_CLIMBS;
    if (search->archive.request->rival)
        climbs /= RIVAL_CLIMB_FACTOR;
    for (int i = 0; i < climbs; i++)
        search->jobs[search->job_count++].climb = plan_climb(&search->archive, share, &random);
}

/* ---- Running and entering ---- */

bool vg_level_search_run_job(vg_level_search *search, int index, vg_rater *rater, const vg_effort *watch) {
    vg_search_job *job = &search->jobs[index];
    rater->request = search->archive.request;
    rater->random = stream_of(search, index);
    rater->effort = *watch;
    const vg_rated_level *parent = job->draft.grid.tiles ? &job->draft : job->climb.parent;
    rater->effort.limit =
        (job->draft.grid.tiles
             ? (int64_t)MOST_CONFIRMING_WORK * (1 + job->draft.has_chance * rater->request->extra_patience)
             : MOST_CLIMB_WORK) *
            (rater->request->rival ? RIVAL_FACTOR : 1) +
        (parent ? PARENT_FACTOR * parent->size : 0);
    bool done;
    if (job->draft.grid.tiles) {
        vg_set spared = job->draft.has_idle ? job->draft.needs : (vg_set){0};
        done = vg_confirm_level(rater, &job->draft, spared) &&
               (!job->draft.is_confirmed || vg_rated_levels_add(&job->finds, &job->draft));
    } else {
        done = vg_climb(rater, &search->archive, &job->climb, &job->finds);
    }
    job->spent = rater->effort.spent;
    return done;
}

bool vg_level_search_enter(vg_level_search *search) {
    for (vg_search_job *job = search->jobs; job < search->jobs + search->job_count; job++) {
        double gained = 0;
        for (size_t i = 0; i < job->finds.count; i++) {
            double gain;
            if (!vg_archive_offer(&search->archive, &job->finds.items[i], &gain))
                return false;
            gained += gain;
        }
        /* Where there is chance, most of the work is by agents, whose ticks are overcharged on levels this
         * small. */
        job->spent /= search->archive.request->has_chance && search->archive.request->look.is_action ? 2 : 1;
        search->spent += job->spent;
        search->gain += gained;
        if (!job->draft.grid.tiles)
            continue;
        search->spent_confirming += job->draft.method == VG_RATED_EXACTLY ? 0 : job->spent;
        vg_archive_cell *cell = vg_find_cell(&search->archive, job->climb.target);
        if (cell && (gained == 0 || !vg_set_equal(job->finds.items[0].ideas, cell->ideas)))
            cell->refusals++;
    }
    if (search->gain >= 1) {
        search->gain = 0;
        search->improved_at = search->spent;
    }
    search->steps++;
    return true;
}
