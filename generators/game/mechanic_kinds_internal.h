/* The steps of sorting a game's mechanics. The rules say what they can, and probes settle the rest. */
#pragma once

#include "generators/game/mechanic_kinds.h"
#include "generators/game/mechanic_queries.h"

/* What sets each of a game's mechanics off. */
typedef struct vg_cause_table {
    const vg_game *game;
    vg_graph graph;
    vg_link *links; /* those of mechanic m are from first[m] up to first[m + 1] */
    size_t link_capacity;
    int first[VG_MAX_MECHANICS + 1];
    vg_set signals;  /* mechanics that the script emits */
    vg_set scripted; /* those, and the ones whose effect it defines */
    vg_set tiles;    /* that a level may use */
    vg_set placed;   /* the types on them */
} vg_cause_table;

// NOLINTBEGIN(bugprone-macro-parentheses): `cause` and `link` are declared names
#define VG_EACH_CAUSE(cause, table, mechanic)                                                                \
    for (const vg_link *cause = (table)->links + (table)->first[mechanic];                                   \
         cause < (table)->links + (table)->first[(mechanic) + 1]; cause++)
#define VG_EACH_LINK(link, graph)                                                                            \
    for (const vg_link *link = (graph)->links; link < (graph)->links + (graph)->link_count; link++)
// NOLINTEND(bugprone-macro-parentheses)

static inline bool vg_set_is_within(vg_set part, vg_set whole) {
    return vg_set_is_empty(vg_set_without(part, whole));
}

/* Whether two sprites that set `link` off always meet as `other` asks too, either way round. */
static inline bool vg_meeting_is_within(const vg_link *link, const vg_link *other) {
    return link->rule && other->rule && vg_set_is_empty(link->b) == vg_set_is_empty(other->b) &&
           ((vg_set_is_within(link->a, other->a) && vg_set_is_within(link->b, other->b)) ||
            (vg_set_is_within(link->a, other->b) && vg_set_is_within(link->b, other->a)));
}

/* ---- Probes: short random plays of small random levels, the same ones every time ---- */

typedef struct vg_sighting {
    vg_set always;   /* the mechanics that fired in every tick in which this one did */
    vg_set at_first; /* those that, in every play, first fired in the tick in which it first did */
    vg_set subjects; /* the types that took part */
    int levels;      /* in which it fired */
    bool harmless;   /* it fired in a tick that neither lost the game nor wounded the avatar */
    bool swayed;     /* it fired at other ticks when the player stood still */
} vg_sighting;

/* Makes the `wanted` mechanics fire as often as it can. Only their sightings are complete. False if memory
 * ran out. */
bool vg_probe_mechanics(const vg_cause_table *table, vg_set wanted, vg_sighting seen[VG_MAX_MECHANICS]);

/* ---- Kinds, twins and variants ---- */

/* A signal is a skill, for all that the rules can tell. */
void vg_kinds_by_rules(const vg_cause_table *table, vg_mechanic_kind kind_of[VG_MAX_MECHANICS]);

/* The mechanics to which the rules give a possible twin, and which therefore need probing. */
vg_set vg_twin_candidates(const vg_cause_table *table, const vg_mechanic_kind *kind_of);
/* Also gives twins one kind. */
void vg_find_twins(const vg_cause_table *table, const vg_sighting *seen, vg_mechanic_kind *kind_of,
                   uint8_t *twin_of);

/* The one of some mechanics whose name best says what they all do. */
int vg_choose_leader(const vg_cause_table *table, vg_set mechanics, vg_mechanic_kind kind);

void vg_find_variants(const vg_cause_table *table, const vg_mechanic_kind *kind_of, const uint8_t *twin_of,
                      uint8_t *variant_of);
