#include "generators/generate/schedule.h"

#include <math.h>

enum {
    CLOSING_STEPS = 3 /* in the last phase, which confirms the drafts, before any end */
};

static const double DEFAULT_WORK = 300e6;
static const double LEAST_SHARE = 0.2; /* of the work and the time, before a search can count as stagnant */
/* The most work for a count that is not met, against the default. A rival's plays are dear. */
static const double OVERTIME = 2.2, RIVAL_OVERTIME = 20;

static bool lacks_count(const vg_level_search *search) {
    return search->archive.confirmed_count < (size_t)search->archive.request->count;
}

static double usual_work(const vg_search_schedule *schedule) {
    return DEFAULT_WORK * schedule->effort;
}

static double most_work(const vg_search_schedule *schedule, const vg_level_search *search) {
    double overtime = search->archive.request->rival ? RIVAL_OVERTIME : OVERTIME;
    return usual_work(schedule) * (lacks_count(search) ? overtime : 1);
}

static bool is_met_and_stagnant(const vg_search_schedule *schedule, const vg_level_search *search) {
    const vg_level_archive *archive = &search->archive;
    bool lacks_skill = false;
    VG_EACH_MEMBER(skill, &archive->request->kinds->skills)
        lacks_skill |= archive->confirmed_needing[skill] == 0 && archive->request->count == 0;
    double least = lacks_skill ? 1 : LEAST_SHARE;
    return search->archive.confirmed_count > 0 && !lacks_count(search) &&
           (search->spent >= 2 * search->improved_at ||
            (archive->request->rival && archive->request->count > 0)) &&
           (double)search->spent >= least * usual_work(schedule) &&
           schedule->elapsed >= least * schedule->time;
}

static bool may_end(const vg_search_schedule *schedule, const vg_level_search *search) {
    return is_met_and_stagnant(schedule, search) ||
           (schedule->time == 0 && (double)search->spent >= most_work(schedule, search));
}

bool vg_search_schedule_is_over(const vg_search_schedule *schedule, const vg_level_search *search) {
    return (schedule->time > 0 && schedule->elapsed >= schedule->time) ||
           (may_end(schedule, search) && schedule->closing_steps >= CLOSING_STEPS);
}

double vg_search_schedule_share(const vg_search_schedule *schedule, const vg_level_search *search) {
    if (may_end(schedule, search))
        return 1;
    if (schedule->time == 0)
        return fmin((double)search->spent / usual_work(schedule), 1);
    /* Where steps are long, the last phase starts early enough to have a few. Those take longer still. */
    double closing_time = 2 * CLOSING_STEPS * schedule->elapsed / fmax((double)search->steps, 1);
    double share = schedule->elapsed / schedule->time;
    return schedule->elapsed + closing_time >= schedule->time ? fmax(share, VG_LAST_SHARE) : share;
}

void vg_search_schedule_advance(vg_search_schedule *schedule, double share) {
    schedule->closing_steps = share >= VG_LAST_SHARE ? schedule->closing_steps + 1 : 0;
}

double vg_search_schedule_progress(const vg_search_schedule *schedule, const vg_level_search *search) {
    if (schedule->time > 0)
        return fmin(schedule->elapsed / schedule->time, 1);
    double share = (double)search->spent / usual_work(schedule);
    if (lacks_count(search))
        share = fmin(share, fmax((double)search->spent / most_work(schedule, search),
                                 (double)search->archive.confirmed_count / search->archive.request->count));
    return fmin(share, 1);
}
