/* The settings that suit a game: times and budgets follow from the level's size, the avatar's pace and the
 * game's own timers. */
#include "generators/illuminate/illuminate.h"

#include <math.h>

/* The ticks until a timer wins the game, or 0. `is_only_way` says whether nothing else does. */
static int winning_timer(const vg_rules *rules, bool *is_only_way) {
    int ticks = 0;
    *is_only_way = true;
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++) {
        if (end->win && vg_termination_is_timeout(end) && (!ticks || end->limit < ticks))
            ticks = (int)fmin(fmax(end->limit, 1), VG_MAX_TICKS);
        *is_only_way &= !end->win || vg_termination_is_timeout(end);
    }
    return ticks;
}

/* How long it takes for the spawners that a win waits for to run out. */
static int spawning_time(const vg_rules *rules) {
    vg_set awaited = {0};
    for (const vg_termination *end = rules->terminations;
         end < rules->terminations + rules->termination_count; end++)
        if (end->win)
            awaited = vg_set_union(awaited, vg_termination_types(rules, end));
    double longest = 0;
    VG_EACH_MEMBER(type, &awaited) {
        const vg_traits *traits = &rules->types[type].traits;
        if (vg_class_does(&rules->types[type], VG_SPAWNS_STYPE) && traits->prob > 0)
            longest = fmax(longest, traits->total * fmax(traits->cooldown, 1) / traits->prob);
    }
    return (int)fmin(longest, VG_MAX_TICKS);
}

vg_illumination_plan vg_default_illumination(const vg_palette *palette) {
    bool is_only_way;
    int crossing = (int)lround(palette->pace * (palette->width + palette->height - 4));
    int timer = winning_timer(palette->rules, &is_only_way), spawning = spawning_time(palette->rules);
    int ideal = timer && is_only_way ? timer : (int)fmin(crossing + spawning, VG_MAX_TICKS);
    vg_brief brief = {.game = palette->game,
                      .tracking = VG_TRACK_APPLIED,
                      .agents = VG_SOLVER,
                      .move_budget = 300,
                      .least_ticks = (int)fmin(crossing / 2.4, ideal),
                      .most_ticks = (int)fmin(fmax(12 * crossing + 2 * spawning, timer + 1), VG_MAX_TICKS),
                      .opening = (int)fmin(fmax(crossing, 20), 30),
                      .idle_passes = VG_IDLE_RUNS,
                      .least_search = 100000,
                      .search_factor = VG_SEARCH_FACTOR,
                      .reliability = 0.75};
    brief.search_budget = 32000 + 100 * ideal;
    return (vg_illumination_plan){.brief = brief,
                                  .palette = palette,
                                  .width = palette->width,
                                  .height = palette->height,
                                  .ideal_ticks = ideal,
                                  .explores = true,
                                  .calls_for_deeds = true,
                                  .batch = 100,
                                  .fresh_share = 0.2,
                                  .tile_weight = 0.25,
                                  .entropy = -1};
}

void vg_illumination_set_ideal(vg_illumination_plan *plan, int ticks) {
    vg_brief *brief = &plan->brief;
    plan->ideal_ticks = ticks;
    if (plan->follows_paper) {
        brief->most_ticks = (int)fmin(ticks + 130, VG_MAX_TICKS);
        brief->opening = (int)fmax(ticks - 10, 0);
        return;
    }
    brief->least_ticks = ticks - ticks / 4;
    brief->most_ticks = (int)fmin(ticks + ticks / 4.0 + 1, VG_MAX_TICKS);
    brief->opening = (int)fmin(brief->opening, ticks);
}
