/* Working backwards from an aim. A subgoal is reached by any one of its means, and a means is a link of the
 * mechanic graph that needs other subgoals first: its two sprites must exist, and a resource may have to be
 * held. So "no goal left" needs "an avatar with the key", which needs "a key". There may be cycles. */
#pragma once

#include "vgdl/graph.h"

enum {
    VG_MAX_SUBGOALS = 128,
    VG_MAX_MEANS = 256,
    VG_MAX_GROUP = 23,
    VG_NO_SUBGOAL = -1
};

typedef enum vg_aim {
    VG_AIM_FEWER,  /* at most `amount` sprites of the types */
    VG_AIM_MORE,   /* at least that many */
    VG_AIM_HOLD,   /* that much of the resource `subject` */
    VG_AIM_HEALTH, /* that many health points */
    VG_AIM_TRIGGER /* the mechanic `subject` */
} vg_aim;

/* A set of types as a list, which is quicker to walk. A larger set is cut short. */
typedef struct vg_group {
    uint8_t count, items[VG_MAX_GROUP];
} vg_group;

vg_group vg_group_of(vg_set types);

typedef struct vg_subgoal {
    vg_aim aim;
    vg_set types;
    int subject, amount;
    vg_group group; /* `types` again; it and the rest are filled in */
    int first_means, means_count;
} vg_subgoal;

/* How the two sides of a means are brought together. */
typedef enum vg_method {
    VG_BY_WALKING, /* the avatar goes to the target, or near enough to shoot it */
    VG_BY_PUSHING, /* it pushes the mover there */
    VG_BY_MEETING, /* it can only arrange for the two to meet */
    VG_BY_WAITING  /* there is no second sprite */
} vg_method;

typedef struct vg_means {
    vg_method method;
    vg_group mover, target;
    bool uses_up_mover; /* each of the movers has to get there, not just one */
    bool spends_target; /* the target is what the subgoal wants rid of */
    bool is_direct;     /* and the avatar can do that as it is, or with a shot */
    int needs[4], need_count;
} vg_means;

typedef struct vg_subgoals {
    const vg_graph *graph;
    vg_set forbidden; /* links that would trigger these mechanics are no means */
    vg_subgoal items[VG_MAX_SUBGOALS];
    vg_means means[VG_MAX_MEANS];
    int count, means_count, explained;
} vg_subgoals;

void vg_subgoals_clear(vg_subgoals *subgoals, const vg_graph *graph, vg_set forbidden);

/* Finds or adds a subgoal and all that it needs. Its index, or VG_NO_SUBGOAL if there is no room. */
int vg_subgoals_add(vg_subgoals *subgoals, vg_subgoal subgoal);
