/* Effects on resources, health and the score. */
#include "engine/effects/effects.h"

static int limit_of(const vg_firing *f, int resource) {
    return f->state->kinds[resource].resource_limit;
}

/* A change that would pass the limit is not made at all. */
static vg_outcome change_resource(const vg_firing *f) {
    const vg_arguments *given = f->arguments;
    if (*vg_holding(f->state, f->a, given->resource) + (int)given->value > limit_of(f, given->resource))
        return VG_UNEARNED;
    bool changed = vg_add_resource(f->state, f->a, given->resource, (int)given->value);
    return vg_earned((given->kill_resource && vg_remove(f->state, f->b)) || changed);
}

static const vg_traits *as_resource(const vg_firing *f) {
    const vg_kind *kind = vg_kind_of(f->state, f->a);
    return kind->class->word.does & VG_HOLDS_VALUE ? &kind->traits : NULL;
}

static vg_outcome collect_resource(const vg_firing *f) {
    const vg_traits *item = as_resource(f);
    if (!item)
        return false;
    int room = limit_of(f, item->resource) - *vg_holding(f->state, f->b, item->resource);
    if (room <= 0)
        return VG_UNEARNED;
    bool changed = vg_add_resource(f->state, f->b, item->resource, item->value < room ? item->value : room);
    return vg_earned((f->arguments->kill_resource && vg_remove(f->state, f->a)) || changed);
}

/* The item is used up even if B has no room for it. */
static vg_outcome collect_resource_if_held(const vg_firing *f) {
    const vg_traits *item = as_resource(f);
    if (!item)
        return false;
    if (*vg_holding(f->state, f->b, f->arguments->held_resource) < f->arguments->value)
        return VG_UNEARNED;
    bool fits = *vg_holding(f->state, f->b, item->resource) + item->value <= limit_of(f, item->resource);
    bool changed = fits && vg_add_resource(f->state, f->b, item->resource, item->value);
    changed |= f->arguments->kill_resource && vg_kill(f->state, f->a);
    return (fits ? VG_EARNED : VG_UNEARNED) | changed;
}

/* ---- Health ---- */

static vg_outcome heal_to(const vg_firing *f, int health) {
    bool changed = f->a->health != health;
    f->a->health = health;
    return vg_earned((f->arguments->kill_second && f->b && vg_kill(f->state, f->b)) || changed);
}

static vg_outcome add_health(const vg_firing *f) {
    int health = f->a->health + (int)f->arguments->value;
    return health < vg_kind_of(f->state, f->a)->traits.health_limit ? heal_to(f, health) : VG_UNEARNED;
}

static vg_outcome add_health_to_max(const vg_firing *f) {
    int health = f->a->health + (int)f->arguments->value,
        limit = vg_kind_of(f->state, f->a)->traits.health_limit;
    return heal_to(f, health < limit ? health : limit);
}

/* With `stype`, the victim is the first sprite of the last type in that family that has any. */
static vg_sprite *victim_of(const vg_firing *f) {
    vg_cursor chosen = {.found.sprite = f->a};
    bool found = f->a != NULL;
    if (f->arguments->stype != VG_NO_TYPE) {
        VG_EACH_TYPE(type, vg_family(f->state, f->arguments->stype))
            if (f->state->world->by_type[type].count > 0) {
                chosen = vg_cursor_at(f->state, type);
                found = vg_cursor_next(f->state, &chosen);
            }
    }
    return found ? vg_record_of(f->state, &chosen.found) : NULL;
}

static vg_outcome subtract_health(const vg_firing *f) {
    vg_sprite *victim = victim_of(f);
    if (!victim)
        return false;
    victim->health -= (int)f->arguments->value;
    bool hurt = f->arguments->value != 0;
    return victim->health <= f->arguments->limit ? VG_FATAL | vg_kill(f->state, victim) | hurt : hurt;
}

/* ---- Score ---- */

static vg_outcome remove_score(const vg_firing *f) {
    vg_world *world = f->state->world;
    int type = f->arguments->stype == VG_NO_TYPE ? f->a->type : f->arguments->stype;
    if (!f->state->kinds[type].is_avatar || world->by_type[type].count == 0)
        return false;
    const vg_sprite *player = vg_follow(f->state, world->players[0]);
    bool is_player = player && (f->arguments->stype == VG_NO_TYPE ? player == f->a : player->type == type);
    bool changed = is_player && world->score != 0;
    if (is_player)
        world->score = 0;
    return (f->arguments->kill_second && f->b && vg_remove(f->state, f->b)) || changed;
}

enum {
    COLLECTS = VG_NEEDS_BOTH | VG_KILLS_A | VG_CHANGES_B | VG_CONDITIONAL
};

const vg_effect vg_resource_effects[] = {
    {{"changeResource",
      "Adds `value` to A's `resource`, unless that would pass its limit. `killResource` then kills B.",
      "resource value=1 killResource=False", VG_NEEDS_BOTH | VG_CONDITIONAL, "{a}-{resource}-changed-by-{b}",
      VG_MEANS_CHANGE_RESOURCE},
     change_resource},
    {{"collectResource",
      "Gives B the value of the Resource A, as far as it has room. `killResource` then kills A.",
      "killResource=True", COLLECTS, "{b}-collects-{a}", VG_MEANS_COLLECT},
     collect_resource},
    {{"collectResourceIfHeld", "A collectResource if B holds `value` or more of `heldResource`.",
      "heldResource value=1 killResource=True", COLLECTS, "{b}-collects-{a}", VG_MEANS_COLLECT},
     collect_resource_if_held},
    {{"addHealthPoints",
      "Adds `value` to A's health, if that stays below its `limitHealthPoints`. `killSecond` then kills B.",
      "value=1 killSecond=False", VG_NEEDS_A | VG_CONDITIONAL, "{a}-healed-by-{b}", VG_MEANS_HEAL},
     add_health},
    {{"addHealthPointsToMax",
      "Adds `value` to A's health, up to its `limitHealthPoints`. `killSecond` kills B.",
      "value=1 killSecond=False", VG_NEEDS_A, "{a}-healed-by-{b}", VG_MEANS_HEAL},
     add_health_to_max},
    {{"subtractHealthPoints",
      "Takes `value` from the health of A, or of one `stype`. At `limit` or less it dies, for "
      "`scoreChangeIfKilled`.",
      "value=1 limit=0 stype= scoreChangeIfKilled=0", VG_KILLS_A | VG_CONDITIONAL | VG_REACHES_ALL,
      "{a}-hurt-by-{b}", VG_MEANS_WOUND},
     subtract_health},
    {{"removeScore", "Sets the score to 0 if A, or `stype`, is the avatar. `killSecond` then kills B.",
      "stype= killSecond=False", VG_NEEDS_A, "{a}-robbed-by-{b}"},
     remove_score},
    {.word = {0}},
};
