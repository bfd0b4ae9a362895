/* Ammunition that cannot run out before the game ends. Each shot would otherwise make every state a new one.
 */
#include "engine/core/sprites.h"

static bool is_only_ammo(const vg_rules *rules, int resource) {
    for (const vg_rule *rule = rules->rules; rule < rules->rules + rules->rule_count; rule++) {
        vg_set made = vg_rule_creates(rules, rule);
        if (rule->arguments.resource == resource || rule->arguments.held_resource == resource ||
            vg_set_has(&made, resource))
            return false;
    }
    for (int type = 0; type < rules->type_count; type++) {
        vg_set made = vg_type_creates(rules, type);
        const vg_traits *traits = &rules->types[type].traits;
        if (vg_set_has(&made, resource) || traits->ammo_cost > 1 || traits->min_ammo > VG_MAX_TICKS ||
            (type != resource && vg_class_does(&rules->types[type], VG_HOLDS_VALUE) &&
             traits->resource == resource))
            return false;
    }
    return true;
}

int vg_game_plain_ammo(const vg_game *game) {
    const vg_rules *rules = &game->rules;
    for (int type = 0; type < rules->type_count && !game->script; type++)
        VG_EACH_TYPE(ammo, rules->types[type].traits.ammo)
            if (is_only_ammo(rules, ammo))
                return ammo;
    return VG_NO_TYPE;
}

void vg_state_top_up_ammo(vg_state *state, int resource) {
    enum {
        ENDLESS = 2 * VG_MAX_TICKS /* a shot for each tick, above the most that must be kept back */
    };
    vg_sprite *avatar = vg_follow(state, state->world->players[0]);
    if (avatar && state->world->by_type[resource].count == 0 &&
        *vg_holding(state, avatar, resource) > ENDLESS)
        *vg_holding(state, avatar, resource) = 2 * ENDLESS;
}
