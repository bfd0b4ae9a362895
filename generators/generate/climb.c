#include "generators/generate/climb.h"

#include "base/numbers.h"
#include "generators/generate/variation.h"

#include <math.h>

enum {
    LEAST_SIZE = 4000, /* work for the graph of a child, however small its parent's */
    PLAYED_SIZE = 40000,
    MOST_EXACT_SIZE = 20000, /* larger graphs make harder levels, but not as fast as more tries do */
    MOST_SIZE = 400000,
    MOST_RIVAL_SIZE = 8000000,
    GROWTH = 3,
    LEAST_TRIES = 2,
    LEAST_RIVAL_TRIES = 20,
    PATIENCE = 12, /* changes to a level that is not won, before a new one is tried */
    MOST_FINDS = 12
};

static const double TEMPERATURE = 0.35, MISSING_PRICE = 12, EXTRA_PRICE = 3, UNWON = -1e6;
/* Levels that beat a rival are rare, so the rest are bred from the first, by walking away from them. */
static const double NOVELTY_WORTH = 15;
static const double GROWN_SIZE = 1.25, KEPT_SIZE = 0.9, EXCEPTION_SHARE = 0.05;

typedef struct walker {
    vg_rated_level level;
    uint8_t tiles[VG_MAX_GENERATED_AREA], trail[VG_MAX_GENERATED_AREA];
    double score;
} walker;

typedef struct climb {
    vg_rater *rater;
    const vg_level_archive *archive;
    const vg_climb_plan *plan;
    vg_rated_levels *finds;
    vg_set ideas;    /* of the target */
    vg_set unneeded; /* skills that the archive lacks a level for */
    bool is_strict;  /* it takes idle things out as it goes; otherwise they may be steps to something */
} climb;

/* Each idea that is missing costs less if the level at least allows it, and less again if the win uses it. */
static double score_of(const climb *work, const vg_rated_level *level) {
    const vg_level_request *request = work->rater->request;
    vg_set possible = vg_ideas_of(request->kinds, level->possible);
    if (!level->is_won)
        return UNWON + vg_set_count(possible) + vg_set_count(vg_set_common(possible, work->ideas));
    if (request->rival && request->count > 0)
        return vg_level_merit(level) + NOVELTY_WORTH * vg_level_novelty(work->archive, level);
    vg_set missing = vg_set_without(work->ideas, level->ideas);
    double lack =
        vg_set_count(missing) - 0.2 * vg_set_count(vg_set_common(missing, possible)) -
        0.3 * vg_set_count(vg_set_common(missing, vg_ideas_of(request->kinds, level->win.mechanics)));
    vg_set rare = vg_set_without(vg_set_common(work->plan->target, work->unneeded), level->essential);
    return vg_level_merit(level) - MISSING_PRICE * (lack + 0.5 * !vg_set_is_empty(rare)) -
           EXTRA_PRICE * vg_idea_count(request, vg_set_without(level->ideas, work->ideas));
}

/* The index of the find that a level competes with, or the count if it is the first of its sort. */
static size_t place_among_finds(const climb *work, const vg_rated_level *level) {
    const vg_level_request *request = work->rater->request;
    size_t i = 0;
    while (i < work->finds->count &&
           !(vg_set_equal(work->finds->items[i].ideas, level->ideas) &&
             (request->count == 0 || vg_level_distance(request, &work->finds->items[i], level) < 8)))
        i++;
    return i;
}

static bool is_find(const climb *work, const vg_rated_level *level) {
    if (!level->is_won || level->is_repeat ||
        !vg_set_is_empty(vg_set_without(
            level->has_idle ? vg_idle_skills(work->rater->request, level) : (vg_set){0}, work->unneeded)))
        return false;
    size_t place = place_among_finds(work, level);
    bool has_place = place < work->finds->count
                         ? vg_level_merit(level) > vg_level_merit(&work->finds->items[place])
                         : place < MOST_FINDS;
    return has_place && vg_archive_wants_draft(work->archive, level);
}

static bool keep(climb *work, const vg_rated_level *level) {
    vg_rated_levels *finds = work->finds;
    size_t place = place_among_finds(work, level);
    if (place < finds->count) {
        vg_grid_free(&finds->items[place].grid);
        finds->items[place] = finds->items[--finds->count];
    }
    return vg_rated_levels_add(finds, level);
}

static int64_t size_for_child(const climb *work, const vg_rated_level *parent) {
    const vg_level_request *request = work->rater->request;
    int64_t least = parent->method == VG_RATED_EXACTLY ? LEAST_SIZE : PLAYED_SIZE;
    int64_t unit = work->rater->level ? vg_work_for_size(work->rater->level, 0) : 1;
    return vg_clamp(parent->is_won ? GROWTH * parent->size : 0, least * unit,
                    request->rival ? MOST_RIVAL_SIZE
                    : parent->method == VG_RATED_EXACTLY
                        ? vg_max(work->plan->room * MOST_EXACT_SIZE * unit, parent->size)
                        : MOST_SIZE);
}

static void copy_walker(walker *to, const walker *from) {
    *to = *from;
    to->level.grid.tiles = to->tiles;
}

/* Where plays are dear, a child is seldom played unless it has more to get lost in than its parent, or nearly
 * as much if the rival loses the parent. */
static bool is_worth_playing(const climb *work, const vg_rated_level *child, const vg_rated_level *parent) {
    if (!vg_is_dear_to_play(work->rater->request, parent))
        return true;
    bool is_lost = parent->rival_lead == 0;
    int64_t size = is_lost && work->plan->parent ? work->plan->parent->size : parent->size;
    return (double)child->size >= (is_lost ? KEPT_SIZE : GROWN_SIZE) * (double)size ||
           (vg_random_unit(&work->rater->random) < EXCEPTION_SHARE);
}

/* Too like a confirmed level to be worth a dear play. It is taken to be lost, and walked on from, but not
 * kept. */
static bool is_stepping_stone(const climb *work, const vg_rated_level *child, const vg_rated_level *parent) {
    return vg_is_dear_to_play(work->rater->request, parent) && parent->rival_lead == 0 &&
           work->rater->request->count > 0 && vg_level_novelty(work->archive, child) < 1;
}

/* Whether a confirmed level's win wins the level that was rated last, or the other way round. */
static bool shares_a_win(const climb *work, const vg_rated_level *level) {
    vg_rater *rater = work->rater;
    vg_state **state = &rater->analyzer.searcher.state;
    const vg_level_archive *archive = work->archive;
    bool shares = false;
    for (const vg_archive_cell *cell = archive->cells; cell < archive->cells + archive->count; cell++)
        for (size_t i = 0; i < cell->confirmed.count && !shares; i++) {
            const vg_rated_level *other = &cell->confirmed.items[i];
            VG_OWNED(vg_level) compiled = vg_level_new(rater->request->palette->game, &other->grid, NULL);
            shares = vg_actions_win(rater->level, &other->win.replay, state) ||
                     (compiled && vg_actions_win(compiled, &level->win.replay, state));
            rater->effort.spent += level->win.replay.ticks + other->win.replay.ticks;
        }
    return shares;
}

static bool is_promising(const climb *work, walker *next, double bar) {
    next->score = score_of(work, &next->level);
    return next->level.is_won && (next->score >= bar || is_find(work, &next->level));
}

/* The rating takes the rival to lose, every need to be essential and every thing to matter, which can only
 * flatter a level. So the rest is worked out only for one that looks good enough to keep or to walk on from.
 */
static bool try_level(climb *work, walker *next, const vg_rated_level *parent, double bar) {
    vg_rater *rater = work->rater;
    vg_rated_level *level = &next->level;
    if (!vg_rate_level(rater, level, size_for_child(work, parent)))
        return false;
    if (rater->request->rival && is_promising(work, next, bar)) {
        memcpy(next->trail, rater->trail, sizeof next->trail);
        level->is_won = is_worth_playing(work, level, parent);
        level->is_repeat = level->is_won && work->archive->confirmed_count < (size_t)rater->request->count &&
                           shares_a_win(work, level);
        if (!is_promising(work, next, bar) || is_stepping_stone(work, level, parent))
            return true;
        if (!vg_rate_rival(rater, level, parent->rival_rung))
            return false;
    }
    if (!is_promising(work, next, bar))
        return true;
    memcpy(next->trail, rater->trail, sizeof next->trail);
    if (!vg_rate_essentials(rater, level))
        return false;
    next->score = score_of(work, level);
    bool is_walked_on = work->is_strict && next->score >= bar;
    /* What is idle to a player may be what misleads a rival. */
    if (level->is_won && level->method == VG_RATED_EXACTLY && !rater->request->rival &&
        (is_walked_on || is_find(work, level))) {
        walker tidied;
        copy_walker(&tidied, next);
        if (!vg_tidy_rated_level(rater, &tidied.level, work->unneeded))
            return false;
        tidied.score = score_of(work, &tidied.level);
        if (work->is_strict)
            copy_walker(next, &tidied);
        return !is_find(work, &tidied.level) || keep(work, &tidied.level);
    }
    return !is_find(work, level) || keep(work, level);
}

/* Makes `next` a child of `here`, or a new level. */
static void vary(climb *work, const walker *here, walker *next, bool is_new) {
    const vg_level_request *request = work->rater->request;
    const vg_rated_level *parent = &here->level;
    copy_walker(next, here);
    vg_variation variation = {{request->palette, &next->level.grid, &work->rater->random},
                              request,
                              work->plan->target,
                              .trail = parent->is_won ? here->trail : NULL};
    if (parent->is_won) {
        VG_EACH_MEMBER(mechanic, &work->plan->target)
            if (vg_set_has(&parent->ideas, request->kinds->variant_of[mechanic]) &&
                (!vg_set_has(&work->unneeded, mechanic) || vg_set_has(&parent->essential, mechanic)))
                vg_set_remove(&variation.wanted, mechanic);
        variation.wanted = vg_set_union(variation.wanted,
                                        vg_set_union(vg_set_without(request->need, parent->needs),
                                                     vg_set_without(request->show, parent->win.mechanics)));
        variation.unwanted = vg_set_without(vg_set_without(parent->ideas, work->ideas), request->universal);
    }
    next->level.method = vg_max((int)work->plan->method, (int)parent->method);
    if (is_new)
        vg_seed_level(&variation,
                      request->look.is_action && !(vg_sets_meet(work->plan->target, work->unneeded) &&
                                                   vg_random_unit(&work->rater->random) < 0.4));
    else
        vg_mutate_level(&variation);
    vg_mend_level(&variation);
}

bool vg_climb(vg_rater *rater, const vg_level_archive *archive, const vg_climb_plan *plan,
              vg_rated_levels *finds) {
    const vg_level_request *request = rater->request;
    climb work = {rater,
                  archive,
                  plan,
                  finds,
                  vg_ideas_of(request->kinds, plan->target),
                  .is_strict = vg_random_unit(&rater->random) < 0.6};
    if (request->count == 0)
        work.unneeded = vg_unneeded_skills(archive);
    walker here = {{{request->width, request->height, here.tiles}, .method = plan->method},
                   .score = -INFINITY},
           next;
    if (plan->parent) {
        here.level = *plan->parent;
        here.level.grid.tiles =
            memcpy(here.tiles, plan->parent->grid.tiles, (size_t)vg_grid_area(&here.level.grid));
        here.score = score_of(&work, &here.level);
        /* For its trail. A level that only agents can rate is too dear to rate twice. */
        if (request->rival) {
            if (!vg_retrace_level(rater, &here.level))
                return false;
            memcpy(here.trail, rater->trail, sizeof here.trail);
        } else if (here.level.method != VG_RATED_BY_PLAY &&
                   !try_level(&work, &here, plan->parent, -INFINITY)) {
            return false;
        }
    }
    int least_tries = request->rival && plan->parent ? LEAST_RIVAL_TRIES : LEAST_TRIES;
    int64_t end = rater->effort.spent + plan->work;
    for (int tries = 0, unwon = 0;
         (rater->effort.spent < end || tries < least_tries) && !vg_effort_is_over(&rater->effort); tries++) {
        bool is_new = !here.level.is_won && unwon++ % (plan->method == VG_RATED_BY_PLAY ? 2 : PATIENCE) == 0;
        vary(&work, &here, &next, is_new);
        if (vg_grid_equal(&next.level.grid, &here.level.grid)) {
            rater->effort.spent += 20;
            continue;
        }
        double bar = is_new ? -INFINITY : here.score + TEMPERATURE * log(1 - vg_random_unit(&rater->random));
        if (!try_level(&work, &next, &here.level, bar))
            return false;
        if (next.score >= bar)
            copy_walker(&here, &next);
    }
    return true;
}
