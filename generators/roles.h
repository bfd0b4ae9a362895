/* What a game's rules say about its tiles and mechanics, as far as a generator cares. All of it is a guide
 * for the search: only the judge decides what holds in a level. */
#ifndef VG_GENERATORS_ROLES_H
#define VG_GENERATORS_ROLES_H

#include "engine/engine.h"

/* A way for a mechanic to happen: a sprite of one set touches one of the other under a rule. For the avatar's
 * USE, `rule` is NULL and `b` is empty. */
typedef struct vg_cause {
    const vg_rule *rule;
    vg_set a, b;
    int a_type, b_type; /* the narrowest names for the two sets; `b_type` may be VG_EDGE, VG_TIME or none */
} vg_cause;

enum {
    VG_MAX_CAUSES = 32
};

/* Returns how many there are, up to VG_MAX_CAUSES, in the order of the rules. */
int vg_mechanic_causes(const vg_game *game, int mechanic, vg_cause causes[VG_MAX_CAUSES]);

static inline bool vg_sets_meet(vg_set a, vg_set b) {
    return !vg_set_is_empty(vg_set_common(a, b));
}

static inline vg_set vg_set_of(int member) {
    vg_set set = {0};
    vg_set_add(&set, member);
    return set;
}

vg_set vg_all_mechanics(const vg_game *game);

/* A type and its subtypes; none for VG_NO_TYPE, VG_EDGE and VG_TIME. */
vg_set vg_types_under(const vg_rules *rules, int type);
vg_set vg_avatar_types(const vg_rules *rules);
vg_set vg_types_of_tile(const vg_rules *rules, int tile);
vg_set vg_tiles_with(const vg_rules *rules, vg_set types);

/* The types that a rule can remove from the game, by killing or transforming them. */
vg_set vg_rule_removes(const vg_rules *rules, const vg_rule *rule, vg_set a, vg_set b);

bool vg_is_timeout(const vg_termination *termination);
vg_set vg_counted_types(const vg_rules *rules, const vg_termination *termination);
/* Whether it waits for its sprites to go, rather than to appear. */
bool vg_counts_down(const vg_termination *termination);

/* The mechanics that work towards a loss, and those of them that are one whenever they take effect. */
vg_set vg_hazards(const vg_game *game);
vg_set vg_fatal_mechanics(const vg_game *game);

/* The tiles, avatars aside, whose sprites or whose offspring bring on any of some hazards. */
vg_set vg_danger_tiles(const vg_game *game, vg_set hazards);

#endif
