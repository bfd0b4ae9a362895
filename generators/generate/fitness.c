/* What makes one level better than another of the same cell. Fitness is counted in bits of challenge: a level
 * earns them up to an aim, and pays for each thing in it, for a ragged outline and for a win that takes no
 * thought. */
#include "generators/generate/rated_level.h"

#include "base/numbers.h"
#include "vgdl/grid_measures.h"

#include <math.h>

/* Unless a challenge is asked for, the aim is easy but not trivial, and grows with the number of ideas. */
static const double BASE_AIM = 4, AIM_AN_IDEA = 2, OVERSHOOT_PRICE = 0.3;
/* Likewise for the length of the win, in steps of the avatar. */
static const double BASE_STEPS = 10, STEPS_AN_IDEA = 3, STEP_WORTH = 0.35, LONG_STEP_PRICE = 0.12;

static const double STEPS_A_BIT =
    3; /* of a challenge that is asked for: a hard level should not be over at once */
static const double FIRMNESS_WORTH = 1.5;
static const int FIRM_COUNT = 5;
static const double HELD_PRICE = 10, STRAIGHT_PRICE = 5, AMBUSH_PRICE = 4, IDLE_PRICE = 6;
static const double INESSENTIAL_PRICE = 5, SPARE_SKILL_PRICE = 5, DANGER_WORTH = 14;
/* A small graph is quick to search from, and is a proof. */
static const double SIZE_PRICE = 0.1, METHOD_PRICE = 1.5;
/* Any agent loses a level that is large enough. This price makes the search look for what misleads it. */
static const double RIVAL_SIZE_PRICE = 1.2;
/* With chance a loss may be luck, and a better player has to win where the rival does not, which seldom
 * holds. */
static const double RIVAL_CHANCE_PRICE = 25;
static const double INFEASIBLE_PRICE = 100, SHORTFALL_PRICE = 60;

double vg_level_clutter(const vg_level_request *request, const vg_rated_level *level) {
    /* Without chance, a thing that the win does not depend on is idle. */
    vg_set plentiful = level->has_chance
                           ? vg_tiles_of_mechanics(request, vg_set_union(level->needs, level->hazards))
                           : (vg_set){0};
    return vg_level_look_price(&request->look, request->palette, &level->grid, request->keeps_size,
                               plentiful);
}

/* Inside its bounds a value earns up to a little above the least. */
static double aim_within(vg_bounds bounds, double usual) {
    return bounds.least > 0 ? fmin(fmax(usual, 1.2 * bounds.least), (bounds.least + bounds.most) / 2)
                            : fmin(usual, 0.8 * bounds.most);
}

static double interest(const vg_level_request *request, const vg_rated_level *level) {
    if (request->interest)
        return request->interest(request->context, level);
    int ideas = vg_idea_count(request, level->ideas);
    double challenge = level->challenge, aim = aim_within(request->challenge, BASE_AIM + AIM_AN_IDEA * ideas);
    /* What an agent finds hard may be only noise, so it earns less. */
    if (level->challenge_method == VG_BY_AGENT && request->challenge.least == 0)
        aim = fmin(aim, level->has_chance ? 2 * BASE_AIM : BASE_AIM);
    double pace = request->palette->pace, steps = level->win.replay.ticks / pace;
    double step_aim =
        aim_within(request->ticks, pace * (BASE_STEPS + STEPS_AN_IDEA * ideas + 1.2 * aim)) / pace;
    bool is_open_ended = request->challenge.least > 0 || request->ticks.least > 0 || request->rival;
    double worth =
        fmin(challenge, aim) + STEP_WORTH * fmin(steps, step_aim * 0.7) + DANGER_WORTH * level->danger;
    if (is_open_ended)
        return worth + 0.3 * fmin(steps, fmax(step_aim, STEPS_A_BIT * request->challenge.least));
    /* The length of an action level is seldom the designer's choice. */
    return worth - OVERSHOOT_PRICE * fmax(challenge - 1.5 * aim, 0) -
           LONG_STEP_PRICE *
               fmin(fmax(steps - step_aim, 0), level->method == VG_RATED_BY_PLAY ? 10 : INFINITY);
}

/* With chance, a need that only searches vouch for is firmer the more there is in the way. Without this the
 * price of things would thin a level out until a lucky play gets through. */
static double firmness(const vg_level_request *request, const vg_rated_level *level) {
    vg_set searched = level->has_chance ? vg_set_without(level->needs, level->proved) : (vg_set){0};
    return FIRMNESS_WORTH *
           vg_min(vg_grid_count(&level->grid, vg_tiles_of_mechanics(request, searched)), FIRM_COUNT);
}

static void note_shortfall(vg_rated_level *level, vg_unmet unmet, double amount, double *worst) {
    level->shortfall += amount;
    if (amount > *worst) {
        *worst = amount;
        level->unmet = unmet;
    }
}

/* From 0 inside the bounds to 1 far outside. */
static double distance_from(vg_bounds bounds, double value) {
    return value < bounds.least  ? 1 - value / bounds.least
           : value > bounds.most ? 1 - bounds.most / value
                                 : 0;
}

static void find_shortfall(const vg_level_request *request, vg_rated_level *level) {
    vg_set triggered = level->win.mechanics, unneeded = vg_set_without(request->need, level->needs);
    double worst = 0, tiles = 0;
    level->shortfall = 0;
    level->unmet = VG_ALL_MET;
    int needs = vg_set_count(unneeded) + vg_set_count(vg_set_without(unneeded, triggered)) +
                vg_set_count(vg_set_without(unneeded, level->possible));
    note_shortfall(level, VG_UNMET_NEED, needs / 3.0, &worst);
    note_shortfall(level, VG_UNMET_SHOW, vg_set_count(vg_set_without(request->show, triggered)), &worst);
    note_shortfall(level, VG_UNMET_AVOID, vg_set_count(vg_set_common(request->avoid, triggered)), &worst);
    note_shortfall(level, VG_UNMET_CHALLENGE,
                   distance_from(request->challenge, round(10 * level->challenge) / 10), &worst);
    note_shortfall(level, VG_UNMET_TICKS, distance_from(request->ticks, level->win.replay.ticks), &worst);
    for (const vg_tile_bounds *it = request->tiles; it < request->tiles + request->tile_bound_count; it++)
        tiles += distance_from((vg_bounds){it->least, it->most}, vg_grid_count(&level->grid, it->tiles));
    note_shortfall(level, VG_UNMET_TILES, tiles, &worst);
    note_shortfall(level, VG_UNMET_RIVAL, 2 * level->rival_lead, &worst);
}

vg_set vg_idle_skills(const vg_level_request *request, const vg_rated_level *level) {
    vg_set skills = vg_set_without(vg_set_without(level->needs, level->essential),
                                   vg_set_union(request->moving, request->need));
    /* Without a graph, only the analysis says whether a skill is essential. */
    if (level->method == VG_RATED_BY_PLAY && !level->is_confirmed)
        return (vg_set){0};
    /* Its things may be made by another skill, or be used by one. */
    vg_set used = vg_set_is_empty(skills) ? skills : vg_tiles_of_mechanics(request, level->essential);
    VG_EACH_MEMBER(skill, &skills)
        if (!vg_grid_count(&level->grid,
                           vg_set_without(vg_tiles_of_mechanics(request, vg_set_of(skill)), used)))
            vg_set_remove(&skills, skill);
    return skills;
}

void vg_score_level(const vg_level_request *request, vg_rated_level *level) {
    const vg_mechanic_kinds *kinds = request->kinds;
    level->ideas = vg_ideas_of(kinds, vg_set_union(level->needs, level->hazards));
    vg_set inessential = vg_ideas_of(kinds, vg_set_without(level->needs, level->essential));
    vg_set spare = vg_set_without(vg_ideas_of(kinds, level->possible), level->ideas);
    level->has_idle = !vg_set_is_empty(vg_idle_skills(request, level));
    find_shortfall(request, level);
    double luck = request->rival && level->has_chance ? RIVAL_CHANCE_PRICE : 0;
    level->fitness = -luck + interest(request, level) + firmness(request, level) -
                     vg_level_clutter(request, level) - HELD_PRICE * level->is_held -
                     STRAIGHT_PRICE * level->is_straight - AMBUSH_PRICE * level->is_ambush -
                     IDLE_PRICE * level->has_idle - INESSENTIAL_PRICE * vg_set_count(inessential) -
                     SPARE_SKILL_PRICE * vg_set_count(spare) -
                     (request->rival ? RIVAL_SIZE_PRICE : SIZE_PRICE) * log2(1 + (double)level->size) -
                     METHOD_PRICE * level->method * (level->has_chance ? 0.5 : 1.5);
}

double vg_level_merit(const vg_rated_level *level) {
    return level->fitness -
           (level->shortfall > 0 ? INFEASIBLE_PRICE + SHORTFALL_PRICE * level->shortfall : 0);
}
