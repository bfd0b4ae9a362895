/* Effects that create sprites, or turn one sprite into another. */
#include "engine/effects/effects.h"

/* ---- Spawning ---- */

static bool spawn_on(const vg_firing *f, int type, const vg_sprite *place) {
    return vg_spawn(f->state, type, place->rect.x, place->rect.y) != NULL;
}

static bool is_lucky(const vg_firing *f) {
    return vg_dice_chance(&f->state->world->dice, f->arguments->prob);
}

static vg_outcome clone_sprite(const vg_firing *f) {
    return spawn_on(f, f->a->type, f->a);
}

/* This and the spawns around B score even when the chance fails. */
static vg_outcome spawn(const vg_firing *f) {
    return is_lucky(f) && spawn_on(f, f->arguments->stype, f->a);
}

static vg_outcome spawn_if_has_more(const vg_firing *f) {
    const vg_arguments *given = f->arguments;
    if (!is_lucky(f) || *vg_holding(f->state, f->a, given->resource) < given->limit)
        return VG_UNEARNED;
    bool spawned = spawn_on(f, given->stype, f->a);
    return vg_earned(vg_add_resource(f->state, f->a, given->resource, -given->spend) || spawned);
}

static vg_outcome spawn_if_has_less(const vg_firing *f) {
    if (!is_lucky(f) || *vg_holding(f->state, f->a, f->arguments->resource) > f->arguments->limit)
        return VG_UNEARNED;
    return vg_earned(spawn_on(f, f->arguments->stype, f->a));
}

/* GVGAI halves the number of subtypes before it compares. */
static vg_outcome spawn_if_counter_subtypes(const vg_firing *f) {
    const vg_arguments *given = f->arguments;
    if (vg_count_living(f->state, given->counted_type) == given->limit &&
        vg_count_variety(f->state, given->counted_type) / 2 == given->subtype_count)
        return vg_earned(spawn_on(f, given->stype, f->a));
    return VG_UNEARNED | spawn_on(f, given->other_type, f->a);
}

/* B has a last place only once it is wholly clear of it. */
static vg_outcome spawn_near_b(const vg_firing *f, vg_heading side, bool from_last_place) {
    if (!is_lucky(f) || (from_last_place && vg_rects_overlap(f->b->rect, f->b->last)))
        return false;
    vg_rect from = from_last_place ? f->b->last : f->b->rect;
    vg_vector step = vg_heading_vector(side);
    int block = f->state->level->block;
    return vg_spawn(f->state, f->arguments->stype, from.x + (int)step.x * block,
                    from.y + (int)step.y * block) != NULL;
}

static vg_outcome spawn_behind(const vg_firing *f) {
    return spawn_near_b(f, VG_NOWHERE, true);
}

static vg_outcome spawn_above(const vg_firing *f) {
    return spawn_near_b(f, VG_NORTH, f->arguments->step_back);
}

static vg_outcome spawn_below(const vg_firing *f) {
    return spawn_near_b(f, VG_SOUTH, f->arguments->step_back);
}

static vg_outcome spawn_left(const vg_firing *f) {
    return spawn_near_b(f, VG_WEST, f->arguments->step_back);
}

static vg_outcome spawn_right(const vg_firing *f) {
    return spawn_near_b(f, VG_EAST, f->arguments->step_back);
}

/* ---- Transforming ---- */

static bool both_oriented(const vg_sprite *a, const vg_sprite *b) {
    return a->flags & b->flags & VG_ORIENTED;
}

/* Finishes turning `old` into `new`, which may be NULL because it could not be created. */
static bool transform(const vg_firing *f, vg_sprite *old, vg_sprite *new) {
    if (!new)
        return false;
    if (f->arguments->force_orientation || (both_oriented(old, new) && vg_is_zero(new->facing)))
        new->facing = old->facing;
    new->health = old->health;
    vg_hand_over(f->state, old, new);
    if (f->arguments->kill_second && f->b)
        vg_remove(f->state, f->b);
    return true;
}

static bool transform_into(const vg_firing *f, int type) {
    return transform(f, f->a, vg_spawn(f->state, type, f->a->rect.x, f->a->rect.y));
}

static bool force_into(const vg_firing *f, vg_sprite *old, int type) {
    return transform(f, old, vg_spawn_despite_singletons(f->state, type, old->rect.x, old->rect.y));
}

static vg_outcome transform_to(const vg_firing *f) {
    return !(f->a->flags & VG_DISABLED) && transform_into(f, f->arguments->stype);
}

/* The choice is among the whole family, so it takes in the ancestors of `stype` too. */
static vg_outcome transform_to_random_child(const vg_firing *f) {
    int name = f->arguments->stype;
    vg_type_list family = vg_family(f->state, name);
    if (family.count < 2)
        return false;
    int choice = vg_dice_below(&f->state->world->dice, family.count - 1);
    return transform_into(f, family.items[choice + (choice >= f->state->kinds[name].family_rank[name])]);
}

static vg_outcome transform_if_count(const vg_firing *f) {
    const vg_arguments *given = f->arguments;
    int count = vg_count_all(f->state, given->counted_type);
    if (count >= given->at_least && count <= given->at_most)
        return vg_earned(force_into(f, f->a, given->stype));
    return VG_UNEARNED | (given->other_type != VG_NO_TYPE && force_into(f, f->a, given->other_type));
}

static vg_outcome transform_to_all(const vg_firing *f) {
    bool any = false;
    uint32_t serial_limit = f->state->world->next_serial;
    vg_record_all(f->state, f->arguments->stype);
    VG_EACH_RECORD(sprite, f->state, f->arguments->stype)
        any |= sprite->serial < serial_limit && force_into(f, sprite, f->arguments->other_type);
    return any;
}

/* Unlike transform(), this always passes on the facing and never the health. */
static vg_sprite *replace(vg_state *state, vg_sprite *old, int type) {
    vg_sprite *new = vg_spawn(state, type, old->rect.x, old->rect.y);
    if (new &&both_oriented(old, new))
        new->facing = old->facing;
    if (new)
        vg_hand_over(state, old, new);
    return new;
}

static vg_outcome transform_to_singleton(const vg_firing *f) {
    const vg_arguments *given = f->arguments;
    bool any = false;
    uint32_t serial_limit = f->state->world->next_serial;
    vg_record_all(f->state, given->stype);
    VG_EACH_RECORD(sprite, f->state, given->stype)
        any |= sprite->serial < serial_limit && replace(f->state, sprite, given->other_type);
    vg_sprite *new = replace(f->state, f->a, given->stype);
    if (new && given->take_orientation) {
        new->flags |= VG_ORIENTED;
        new->facing = vg_opposite(f->b->facing);
    }
    return any || new;
}

enum {
    SPAWNS_ON_A = VG_NEEDS_A | VG_CREATES_STYPE,
    SPAWNS_NEAR_B = VG_NEEDS_B | VG_CREATES_STYPE,
    TRANSFORMS = VG_NEEDS_A | VG_TRANSFORMS_A,
};
#define BESIDE "stype prob=1 stepBack=False"
#define TRANSFORM "stype killSecond=False forceOrientation=False"

const vg_effect vg_creating_effects[] = {
    {{"cloneSprite", "Creates a new sprite of A's type on A.", "", VG_NEEDS_A | VG_CLONES_A,
      "{a}-cloned-by-{b}"},
     clone_sprite},
    {{"spawn", "Creates `stype` on A, with chance `prob`.", "stype prob=1", SPAWNS_ON_A,
      "{a}-at-{b}-spawns-{stype}"},
     spawn},
    {{"spawnIfHasMore", "A spawn if A holds `limit` or more of `resource`, of which it loses `spend`.",
      "stype resource limit=0 spend=0 prob=1", SPAWNS_ON_A | VG_CONDITIONAL,
      "{a}-with-{resource}-spawns-{stype}", VG_MEANS_IF_HAS_MORE},
     spawn_if_has_more},
    {{"spawnIfHasLess", "A spawn if A holds `limit` or less of `resource`.", "stype resource limit=0 prob=1",
      SPAWNS_ON_A | VG_CONDITIONAL, "{a}-without-{resource}-spawns-{stype}", VG_MEANS_IF_HAS_LESS},
     spawn_if_has_less},
    {{"spawnIfCounterSubTypes",
      "Creates `stype` on A if there are `limit` of `stypeCount`, of twice `subTypesNum` types, and `estype` "
      "if not.",
      "stype estype stypeCount limit=0 subTypesNum=-1", SPAWNS_ON_A | VG_CREATES_OTHER,
      "{a}-at-{b}-tries-for-{stype}"},
     spawn_if_counter_subtypes},
    {{"spawnBehind", "Creates `stype` where B came from, with chance `prob`.", "stype prob=1", SPAWNS_NEAR_B,
      "{b}-leaves-{stype}-at-{a}"},
     spawn_behind},
    {{"spawnAbove",
      "Creates `stype` a cell above B, or with `stepBack` above where B came from, with chance `prob`.",
      BESIDE, SPAWNS_NEAR_B, "{a}-spawns-{stype}-above-{b}"},
     spawn_above},
    {{"spawnBelow", "The same, below.", BESIDE, SPAWNS_NEAR_B, "{a}-spawns-{stype}-below-{b}"}, spawn_below},
    {{"spawnLeft", "The same, to the left.", BESIDE, SPAWNS_NEAR_B, "{a}-spawns-{stype}-left-of-{b}"},
     spawn_left},
    {{"spawnRight", "The same, to the right.", BESIDE, SPAWNS_NEAR_B, "{a}-spawns-{stype}-right-of-{b}"},
     spawn_right},
    {{"transformTo",
      "Turns A into `stype`, which keeps its resources and health, and with `forceOrientation` its facing. "
      "`killSecond` kills B.",
      TRANSFORM, TRANSFORMS | VG_CREATES_STYPE, "{a}-becomes-{stype}-at-{b}"},
     transform_to},
    {{"transformToRandomChild", "A transformTo a random subtype of `stype`.", TRANSFORM,
      TRANSFORMS | VG_CREATES_KIN | VG_ROLLS_DICE, "{a}-becomes-some-{stype}-at-{b}"},
     transform_to_random_child},
    {{"transformIfCount",
      "A transformTo `stype` if there are from `geq` to `leq` of `stypeCount`, and otherwise to `estype`, if "
      "given.",
      TRANSFORM " stypeCount estype= geq=0 leq=2147483647",
      TRANSFORMS | VG_NEEDS_B | VG_CREATES_STYPE | VG_CREATES_OTHER | VG_CONDITIONAL,
      "{a}-becomes-{stype}-at-{b}"},
     transform_if_count},
    {{"transformToAll", "Turns every sprite whose own type is `stype` into `stypeTo`.", TRANSFORM " stypeTo",
      VG_REACHES_ALL | VG_CREATES_OTHER, "{a}-at-{b}-turns-{stype}-to-{other}", VG_MEANS_TRANSFORM_ALL},
     transform_to_all},
    {{"transformToSingleton",
      "Turns A into `stype`, and any earlier `stype` into `stype_other`. With `takeOrientation` it faces "
      "against B.",
      "stype stype_other takeOrientation=False",
      TRANSFORMS | VG_NEEDS_B | VG_REACHES_ALL | VG_CREATES_STYPE | VG_CREATES_OTHER,
      "{a}-becomes-{stype}-at-{b}", VG_MEANS_KEEP_ONE},
     transform_to_singleton},
    {.word = {0}},
};
