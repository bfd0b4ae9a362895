/* All that happens when two sprites meet, from the player's side. Several rules often make up one act, such
 * as a key that is counted and a key that vanishes. */
#pragma once

#include "generators/tutorial/wording.h"

/* What a meeting does to one of the two. */
typedef struct vg_fate {
    uint32_t does; /* VG_LINK_ flags, with this one as A */
    vg_set becomes;
} vg_fate;

typedef struct vg_meeting {
    const vg_story *story;
    const vg_graph *graph;
    const vg_link *link; /* that it was found by */
    vg_parts parts;      /* `other` is what it sweeps away or shields from */
    vg_fate actor, target;
    vg_set gives, swept_into;
    const vg_word *condition; /* of a script, or NULL */
    bool scores, rides, stomps;
} vg_meeting;

/* One link alone, and the link with every other deed of the same two sprites. */
vg_meeting vg_meeting_of_link(const vg_story *story, const vg_link *link);
vg_meeting vg_meeting_around(const vg_story *story, const vg_link *link);

/* 4 for the avatar, 3 for its shots, 2 for what it pushes, 1 for its helpers, and 0 for the rest. */
int vg_closeness_to_player(const vg_graph *graph, vg_set types);

static inline bool vg_is_by_avatar(const vg_meeting *meeting) {
    return vg_sets_meet(meeting->parts.actor, meeting->graph->avatars);
}

static inline bool vg_is_removed(const vg_fate *fate) {
    return (fate->does & VG_LINK_REMOVES_A) && vg_set_is_empty(fate->becomes);
}

static inline vg_wording vg_worded(const vg_meeting *meeting, const char *title, const char *text) {
    return (vg_wording){title, text, meeting->parts};
}

/* The thing whose touch gives the avatar one of some forms; empty if there is none. */
vg_set vg_source_of_form(const vg_story *story, vg_set forms);

/* Whether a timer changes the avatar's form. */
bool vg_forms_wear_off(const vg_graph *graph);
