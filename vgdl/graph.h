/* The mechanic graph: what the rules say can happen between sprites, and so which part each type plays. It is
 * read from the rules alone, without playing, and knows nothing of scripts. Treat it as a guess. */
#pragma once

#include "vgdl/mechanics.h"

/* What a link does. */
enum {
    VG_LINK_REMOVES_A = 1 << 0, /* kills, transforms or collects it, or wounds it until it dies */
    VG_LINK_REMOVES_B = 1 << 1,
    VG_LINK_TRANSFORMS = 1 << 2, /* what it creates takes the place of what it removes */
    VG_LINK_BLOCKS = 1 << 3,     /* keeps A out of B */
    VG_LINK_MOVES = 1 << 4,      /* pushes, carries or turns A */
    VG_LINK_TELEPORTS = 1 << 5,  /* A, to the exits of B */
    VG_LINK_WRAPS = 1 << 6,      /* A, around the edge */
    VG_LINK_WOUNDS = 1 << 7,
    VG_LINK_HEALS = 1 << 8,
    VG_LINK_COLLECTS = 1 << 9, /* B gains the resource that A stands for */
    VG_LINK_SHIELDS = 1 << 10, /* A is safe from `elsewhere` */
    VG_LINK_SWEEPS = 1 << 11,  /* removes `elsewhere` from the whole level */
    VG_LINK_CONDITIONAL = 1 << 12,
    VG_LINK_UNLESS_HELD =
        1 << 13 /* holding `amount` of `resource` prevents it, where it would enable others */
};

/* One pair of a rule, or a sprite that creates others by itself, as an avatar does when it shoots. */
typedef struct vg_link {
    const vg_rule *rule; /* NULL for a sprite by itself */
    vg_set a, b;         /* the types that can take part; `b` is empty for an edge, a timer or no rule */
    uint32_t does;
    vg_set creates, elsewhere;
    vg_set gives;         /* resources, by the types that they are named like */
    int resource, amount; /* what must be held; VG_NO_TYPE if nothing */
    vg_set mechanics;     /* that it can count for */
} vg_link;

/* Starts as {0}, and can be built again without being freed. All sets hold only types that can exist. */
typedef struct vg_graph {
    const vg_rules *rules;
    const vg_mechanics *mechanics;
    vg_link *links;
    size_t link_count, link_capacity;

    vg_set types; /* all that can exist */
    vg_set avatars;
    vg_set shots;       /* what the avatar makes with USE */
    vg_set movers;      /* move by themselves; avatars too */
    vg_set pushable;    /* the avatar or its shots can move them */
    vg_set solid;       /* block the avatar */
    vg_set harmful;     /* kill or wound it */
    vg_set collectable; /* vanish when it touches them, and are neither solid nor harmful */
    vg_set removable, created;
    vg_set spawned;   /* appear without the avatar's doing */
    vg_set goals;     /* counted by a termination that wins */
    vg_set protected; /* the game is lost when they run out; avatars left out */
} vg_graph;

/* `placed` holds the types at the start of one level, or is NULL for any level. False if memory ran out. */
bool vg_graph_build(vg_graph *graph, const vg_rules *rules, const vg_mechanics *mechanics,
                    const vg_set *placed);
void vg_graph_free(vg_graph *graph);

/* The types that a link can take out of the game, and the resource that collecting a type gives. */
vg_set vg_link_removes(const vg_link *link);
int vg_type_resource(const vg_rules *rules, int type);

/* The types whose sprites a termination counts, subtypes included. Empty for a timeout. */
vg_set vg_termination_types(const vg_rules *rules, const vg_termination *termination);
/* Whether it waits for the count to rise to its limit, and not to fall, given the count at the start. */
bool vg_termination_wants_more(const vg_termination *termination, int count);

static inline bool vg_termination_is_timeout(const vg_termination *termination) {
    return termination->types[0] == VG_NO_TYPE && termination->types[1] == VG_NO_TYPE &&
           termination->types[2] == VG_NO_TYPE && !(termination->kind->does & VG_SCRIPTED);
}

/* ---- From mechanic to mechanic ---- */

/* As in AtDelfi, one mechanic leads to another when what it makes, moves or hands over takes part in the
 * other. It does too when it clears something solid or harmful away, and in the other the avatar ends the
 * game. */
typedef struct vg_chains {
    vg_set leads_to[VG_MAX_MECHANICS];
    /* 1 if it can bring a termination about, 2 if it leads to one that can, and so on; 0 if it never does.
     * In a game that is won by lasting, destroying a threat counts as bringing the win about. */
    int steps_to_win[VG_MAX_MECHANICS], steps_to_loss[VG_MAX_MECHANICS];
    vg_set by_avatar; /* the avatar or its shots take part */
    vg_set hazards;   /* kill or wound the avatar */
} vg_chains;

void vg_graph_chains(const vg_graph *graph, vg_chains *chains);
