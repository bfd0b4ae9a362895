#include "engine/core/sprites.h"
#include "engine/core/tables.h"

static int total(const vg_state *state, const vg_termination *termination) {
    int count = 0;
    for (int i = 0; i < VG_LENGTH(termination->types); i++)
        if (termination->types[i] != VG_NO_TYPE)
            count += vg_count_living(state, termination->types[i]);
    return count;
}

static bool few_enough(vg_state *state, const vg_termination *termination) {
    return state->world->may_end && total(state, termination) <= termination->limit;
}

static bool many_enough(vg_state *state, const vg_termination *termination) {
    return state->world->may_end && total(state, termination) >= termination->limit;
}

static bool total_reached(vg_state *state, const vg_termination *termination) {
    int count = total(state, termination);
    return state->world->may_end &&
           (count == termination->limit || (termination->at_least && count > termination->limit));
}

static bool variety_reached(vg_state *state, const vg_termination *termination) {
    return total_reached(state, termination) &&
           vg_count_variety(state, termination->types[0]) == termination->subtype_count;
}

static bool time_is_up(vg_state *state, const vg_termination *termination) {
    return state->world->tick >= termination->limit;
}

static bool hold_off(vg_state *state, const vg_termination *termination) {
    int count = total(state, termination);
    state->world->may_end = termination->at_least ? count <= termination->limit : count != termination->limit;
    return false;
}

const vg_ending vg_endings[] = {
    {{"SpriteCounter", "Ends when there are `limit` or fewer of `stype`.", .parameters = "stype",
      .meaning = VG_MEANS_COUNT_DOWN},
     few_enough,
     VG_ON_COUNTS},
    {{"SpriteCounterMore", "Ends when there are `limit` or more of `stype`.", .parameters = "stype"},
     many_enough,
     VG_ON_COUNTS},
    {{"MultiSpriteCounter", "Ends when up to three types total exactly `limit`, or with `min` at least that.",
      .parameters = "stype1= stype2= stype3= min=False"},
     total_reached,
     VG_ON_COUNTS},
    {{"MultiSpriteCounterSubTypes",
      "Ends when there are exactly `limit` of `stype1`, of `subTypesNum` different types.",
      .parameters = "stype1 subTypesNum=-1"},
     variety_reached,
     VG_ON_COUNTS},
    {{"Timeout", "Ends at the tick numbered `limit`.", .parameters = "use_counter=False ~compare ~limits",
      .meaning = VG_MEANS_TIMEOUT},
     time_is_up,
     VG_FROM_LIMIT},
    {{"StopCounter",
      "Keeps every counter from ending the game while up to three types total exactly `limit`, or with `min` "
      "more than that.",
      .parameters = "stype1= stype2= stype3= min=False", .meaning = VG_MEANS_HOLD_OFF},
     hold_off,
     VG_EVERY_TICK},
    {{0}, NULL, 0},
};
