/* Staying alive: ending a plan where there is a way out, and estimating an action's risk over many sampled
 * futures. */
#include "agents/auto/auto.h"

#include <string.h>

enum {
    CANDIDATES = 6, /* nodes that are tried for an escape */
    LOOKAHEAD = 10, /* ticks in a sample of the future */
    LEAST_SAMPLES = 2
};

void vg_plan_safely(vg_auto_shared *shared, vg_plan *plan, uint8_t escape[VG_ESCAPE_TICKS], int ticks) {
    vg_search *search = &shared->search;
    vg_planner *planner = search->planner;
    memset(escape, VG_NIL, VG_ESCAPE_TICKS);
    for (int tried = 1; search->status != VG_SEARCH_WON && !planner->out_of_memory; tried++) {
        vg_search_restore(search, search->best);
        vg_state_copy(planner->spare, planner->scratch);
        if (vg_find_escape(&shared->escape, planner, escape, ticks) == ticks || search->best == 0 ||
            tried == CANDIDATES || !vg_meter_has_budget(&planner->meter))
            break;
        /* Each failure suggests that the mistake lies further back. */
        int suspect = search->best;
        for (int back = 1; back < 1 << (tried - 1) && search->nodes[suspect].parent > 0; back++)
            suspect = search->nodes[suspect].parent;
        vg_search_prune(search, suspect);
    }
    vg_search_trace(search, search->best, plan);
}

/* An escape is found with the draws known, so it understates the risk. The first two actions are therefore
 * fixed before the generator is reseeded. */
typedef struct opening {
    uint8_t actions[VG_ESCAPE_TICKS];
    float penalty, harm;
    int samples;
} opening;

static int health_of(const vg_state *state) {
    vg_sprite_view avatar;
    vg_state_avatar(state, &avatar);
    return avatar.health;
}

/* From 0 for no harm to 1 for death at once. */
static float sample(vg_auto_shared *shared, vg_planner *planner, opening *option, int health) {
    vg_state *state = planner->spare;
    vg_state_copy(state, planner->now);
    vg_planner_reseed(planner, state);
    float wound = 0;
    for (int i = 0; i < 2; i++) {
        vg_result result = vg_planner_step(planner, state, option->actions[i]);
        if (result != VG_OPEN)
            return result == VG_WIN ? 0 : i == 0 ? 1 : 0.7F;
        int lost = health > 0 && i == 0 ? health - health_of(state) : 0;
        wound += lost > 0 ? 0.5F * (float)(lost * lost) / (float)(health * health) : 0;
    }
    int ticks = LOOKAHEAD - 2, lasted = vg_find_escape(&shared->escape, planner, option->actions + 2, ticks);
    return lasted == ticks ? wound : 0.6F - 0.4F * (float)lasted / (float)ticks;
}

static float risk_of(const opening *option) {
    return option->penalty + option->harm / ((float)option->samples + 0.01F);
}

/* The same, but higher with few samples. */
static float pessimistic_risk_of(const opening *option) {
    return option->penalty + (option->harm + 0.1F) / ((float)option->samples + 0.01F);
}

/* Samples whichever opening looks safest, until that one has been sampled enough. */
vg_action vg_safest_action(vg_auto_shared *shared, vg_planner *planner,
                           const uint8_t intended[VG_ESCAPE_TICKS], float tolerance, int samples) {
    opening options[VG_ACTION_COUNT * VG_ACTION_COUNT];
    int count = planner->action_count * planner->action_count, health = health_of(planner->now);
    if (count <= 1)
        return VG_NIL;
    for (int i = 0; i < count; i++) {
        opening *option = &options[i];
        vg_action first = planner->actions[i / planner->action_count],
                  second = planner->actions[i % planner->action_count];
        *option = (opening){.actions = {first, second}, .penalty = first == intended[0] ? 0 : tolerance};
        if (first == intended[0] && second == intended[1])
            memcpy(option->actions, intended, VG_ESCAPE_TICKS);
        else
            option->penalty += 1e-3F * (first == VG_NIL ? 1 : 2 + (float)vg_random_unit(&planner->random));
    }
    for (;;) {
        opening *best = options, *fallback = options;
        VG_EACH(opening, option, options, count) {
            best = risk_of(option) < risk_of(best) ? option : best;
            fallback = pessimistic_risk_of(option) < pessimistic_risk_of(fallback) ? option : fallback;
        }
        if (best->samples >= samples)
            return best->actions[0];
        /* The budget may be overdrawn until one opening has survived its samples. */
        bool is_settled = best->samples >= LEAST_SAMPLES && best->harm < 0.1F;
        vg_meter_allow(&planner->meter, is_settled ? 1 : VG_OVERDRAFT);
        if (!vg_meter_has_budget(&planner->meter))
            return fallback->actions[0];
        vg_meter_allow(&planner->meter, VG_OVERDRAFT);
        best->harm += sample(shared, planner, best, health);
        best->samples++;
    }
}
