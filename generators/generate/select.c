/* Which of the confirmed levels a run delivers. */
#include "generators/generate/search.h"

#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    FEW = 3 /* with fewer levels than this, even one that is won by holding a key is better than none */
};

static const double FAR = 16, DISTANCE_WORTH = 1, REPEAT_PRICE = 6;

typedef struct choice {
    const vg_level_request *request;
    const vg_rated_level **levels; /* the chosen, and then the rest */
    size_t chosen, count;
    vg_set covered; /* skills that a chosen level needs */
} choice;

static void choose(choice *work, size_t index) {
    const vg_rated_level *level = work->levels[index];
    work->levels[index] = work->levels[work->chosen];
    work->levels[work->chosen++] = level;
    work->covered = vg_set_union(work->covered, level->needs);
}

/* How much a level would add, or -INFINITY. */
typedef double appeal(const choice *work, const vg_rated_level *level);

static void choose_while(choice *work, appeal *appeal_of, size_t most) {
    while (work->chosen < most) {
        size_t best = work->count;
        double highest = -INFINITY;
        for (size_t i = work->chosen; i < work->count; i++) {
            double value = appeal_of(work, work->levels[i]);
            if (value > highest) {
                highest = value;
                best = i;
            }
        }
        if (best == work->count)
            return;
        choose(work, best);
    }
}

static double for_any_new_cell(const choice *work, const vg_rated_level *level) {
    for (size_t i = 0; i < work->chosen; i++)
        if (vg_set_equal(work->levels[i]->ideas, level->ideas))
            return -INFINITY;
    return level->fitness;
}

static double for_a_new_cell(const choice *work, const vg_rated_level *level) {
    return level->is_held || level->has_idle ? -INFINITY : for_any_new_cell(work, level);
}

static double for_a_new_skill(const choice *work, const vg_rated_level *level) {
    bool is_new = !vg_set_is_empty(vg_set_without(level->needs, work->covered));
    return is_new ? level->fitness - REPEAT_PRICE * vg_idea_count(work->request, level->ideas) : -INFINITY;
}

/* From 0 to 1: how much of the shorter win is the start and the end of the other. */
static double likeness_of_wins(const vg_replay *one, const vg_replay *other) {
    int most = vg_min(one->ticks, other->ticks), first = 0, last = 0;
    while (first < most && one->actions[first] == other->actions[first])
        first++;
    while (first + last < most &&
           one->actions[one->ticks - 1 - last] == other->actions[other->ticks - 1 - last])
        last++;
    return (first + last) / (double)most;
}

/* Far from the chosen levels, and of a combination that few of them have. Fitness counts less what a larger
 * combination earns by its size. */
static double for_variety(const choice *work, const vg_rated_level *level) {
    double nearest = FAR, repeats = 0;
    for (size_t i = 0; i < work->chosen; i++) {
        double likeness = likeness_of_wins(&level->win.replay, &work->levels[i]->win.replay);
        nearest = fmin(nearest,
                       fmin(vg_level_distance(work->request, level, work->levels[i]), FAR) * (1 - likeness));
        repeats += vg_set_equal(work->levels[i]->ideas, level->ideas);
    }
    return level->fitness - 2 * vg_idea_count(work->request, level->ideas) + DISTANCE_WORTH * nearest -
           REPEAT_PRICE * (log2(1 + repeats) + level->has_idle + level->is_held);
}

static bool goes_before(const vg_rated_level *one, const vg_rated_level *other) {
    int difference = vg_set_count(one->ideas) - vg_set_count(other->ideas);
    return difference ? difference < 0 : one->challenge < other->challenge;
}

const vg_rated_level **vg_select_levels(const vg_level_archive *archive, size_t *count) {
    const vg_level_request *request = archive->request;
    choice work = {request, malloc((archive->confirmed_count + 1) * sizeof(const vg_rated_level *))};
    if (!work.levels)
        return NULL;
    for (const vg_archive_cell *cell = archive->cells; cell < archive->cells + archive->count; cell++)
        for (size_t i = 0; i < cell->confirmed.count; i++)
            work.levels[work.count++] = &cell->confirmed.items[i];
    if (request->count > 0) {
        choose_while(&work, for_variety, (size_t)request->count);
    } else {
        choose_while(&work, for_a_new_cell, SIZE_MAX);
        choose_while(&work, for_a_new_skill, SIZE_MAX);
        choose_while(&work, for_any_new_cell, FEW);
    }
    for (size_t i = 1; i < work.chosen; i++)
        for (size_t j = i; j > 0 && goes_before(work.levels[j], work.levels[j - 1]); j--) {
            const vg_rated_level *level = work.levels[j];
            work.levels[j] = work.levels[j - 1];
            work.levels[j - 1] = level;
        }
    *count = work.chosen;
    return work.levels;
}
