#include "agents/auto/escape.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum {
    EFFORT = 15 /* simulated ticks for each tick to be survived */
};

typedef struct escape_search {
    vg_escape *escape;
    vg_planner *planner;
    int ticks, effort;
    uint8_t line[VG_ESCAPE_TICKS];
    uint8_t *best;
    int longest;                    /* that `best` lasts */
    vg_set places[VG_ESCAPE_TICKS]; /* tried at each tick; a few share a member */
} escape_search;

void vg_escape_free(vg_escape *escape) {
    free(escape->snapshots);
    *escape = (vg_escape){0};
}

static bool ends_well(const vg_planner *planner, vg_result result) {
    return result == VG_WIN || (result == VG_LOSS && vg_state_ticks(planner->scratch) >= planner->deadline);
}

static int ticks_survived(vg_planner *planner, const uint8_t *actions, int ticks) {
    vg_state_copy(planner->scratch, planner->spare);
    for (int i = 0; i < ticks; i++) {
        vg_result result = vg_planner_step(planner, planner->scratch, actions[i]);
        if (result != VG_OPEN)
            return ends_well(planner, result) ? ticks : i;
    }
    return ticks;
}

/* A shot makes a difference wherever it is fired, and so does a turn if it takes a tick. */
static bool is_new_place(escape_search *run, int tick, vg_action action) {
    const vg_state *state = run->planner->scratch;
    vg_sprite_view avatar;
    vg_state_avatar(state, &avatar);
    const vg_traits *traits = &vg_game_rules(vg_level_game(vg_state_level(state)))->types[avatar.type].traits;
    bool action_matters = action == VG_USE || traits->rotate_in_place || traits->continuous;
    uint64_t key =
        vg_mix((uint64_t)(uint32_t)avatar.x << 32 | (uint32_t)avatar.y) + (action_matters ? action : 0);
    int place = (int)(key % VG_SET_SIZE);
    bool is_new = !vg_set_has(&run->places[tick], place);
    vg_set_add(&run->places[tick], place);
    return is_new;
}

/* The intended action first, and then the others from a random one on. */
static int list_choices(vg_planner *planner, vg_action intended, vg_action choices[VG_ACTION_COUNT]) {
    int count = 1, offset = vg_random_below(&planner->random, planner->action_count);
    choices[0] = intended;
    for (int i = 0; i < planner->action_count; i++) {
        vg_action action = planner->actions[(i + offset) % planner->action_count];
        if (action != intended)
            choices[count++] = action;
    }
    return count;
}

static void record(escape_search *run, int ticks) {
    if (ticks > run->longest) {
        run->longest = ticks;
        memcpy(run->best, run->line, (size_t)run->ticks);
    }
}

/* The scratch state has survived the line up to `tick`. Its snapshot goes `top` bytes into the stack. */
static void search_from(escape_search *run, int tick, size_t top) {
    vg_planner *planner = run->planner;
    vg_escape *escape = run->escape;
    size_t next_top = top + vg_state_size(planner->scratch);
    record(run, tick);
    planner->out_of_memory |= !VG_RESERVE(escape->snapshots, escape->capacity, next_top);
    if (tick == run->ticks || planner->out_of_memory)
        return;
    vg_state_save(planner->scratch, escape->snapshots + top);
    int end = vg_min(tick + escape->stride, run->ticks);
    vg_action choices[VG_ACTION_COUNT];
    int count = list_choices(planner, run->line[tick], choices);
    for (int i = 0; i < count && run->longest < run->ticks; i++) {
        if (run->effort <= 0 || !vg_meter_has_budget(&planner->meter))
            return;
        if (i > 0) {
            vg_state_load(planner->scratch, escape->snapshots + top);
            memset(run->line + tick, choices[i], (size_t)(run->ticks - tick));
        }
        vg_result result = VG_OPEN;
        for (int at = tick; at < end && result == VG_OPEN; at++, run->effort--)
            result = vg_planner_step(planner, planner->scratch, run->line[at]);
        if (ends_well(planner, result))
            record(run, run->ticks);
        else if (result == VG_OPEN && is_new_place(run, tick, choices[i]))
            search_from(run, end, next_top);
    }
}

int vg_find_escape(vg_escape *escape, vg_planner *planner, uint8_t *actions, int ticks) {
    int lasted = ticks_survived(planner, actions, ticks);
    if (lasted == ticks)
        return ticks;
    escape_search run = {escape,          planner,          ticks, .effort = EFFORT * ticks,
                         .best = actions, .longest = lasted};
    memcpy(run.line, actions, (size_t)ticks);
    vg_state_copy(planner->scratch, planner->spare);
    search_from(&run, 0, 0);
    return run.longest;
}
