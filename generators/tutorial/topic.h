/* One idea as a level shows it: a mechanic with its twins and variants, in the designer's words if there are
 * any, then in the words of the mechanics file or the script, and else in words made from its rule. */
#pragma once

#include "generators/game/mechanic_kinds.h"
#include "generators/tutorial/wording.h"

typedef struct vg_topic {
    int mechanic; /* the one that speaks for the idea */
    bool is_hazard;
    vg_set subject;        /* the types that it is about; empty if the rules do not say */
    vg_set means;          /* what the player does it with, if not the avatar */
    vg_buffer title, text; /* either may be empty */
} vg_topic;

/* The idea that `mechanic` is part of. Free the topic. */
vg_topic vg_topic_of(const vg_story *story, const vg_mechanic_kinds *kinds, int mechanic, bool is_needed);
void vg_topic_free(vg_topic *topic);

/* A mechanic with its twins and variants. */
vg_set vg_whole_idea(const vg_mechanic_kinds *kinds, int mechanic);

/* Adds what someone wrote about a mechanic, and returns whether anyone did. */
bool vg_say_as_written(vg_buffer *out, const vg_story *story, int mechanic);
