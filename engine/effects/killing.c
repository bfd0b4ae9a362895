/* Effects that kill. */
#include "engine/effects/effects.h"

static vg_outcome kill_sprite(const vg_firing *f) {
    return vg_kill(f->state, f->a);
}

static vg_outcome kill_both(const vg_firing *f) {
    bool first = vg_kill(f->state, f->a);
    return vg_kill(f->state, f->b) || first;
}

static vg_outcome kill_all(const vg_firing *f) {
    bool any = false;
    vg_record_all(f->state, f->arguments->stype);
    VG_EACH_RECORD(sprite, f->state, f->arguments->stype)
        any |= vg_kill(f->state, sprite);
    return any;
}

static vg_outcome kill_and_score_if(const vg_firing *f, bool condition) {
    return condition ? vg_earned(vg_kill(f->state, f->a)) : VG_UNEARNED;
}

static vg_outcome kill_if_has_more(const vg_firing *f) {
    return kill_and_score_if(f, *vg_holding(f->state, f->a, f->arguments->resource) >= f->arguments->limit);
}

static vg_outcome kill_if_has_less(const vg_firing *f) {
    return kill_and_score_if(f, *vg_holding(f->state, f->a, f->arguments->resource) <= f->arguments->limit);
}

static vg_outcome kill_if_other_has_more(const vg_firing *f) {
    const vg_arguments *given = f->arguments;
    bool enough = *vg_holding(f->state, f->b, given->resource) >= given->limit;
    bool paid = enough && given->subtract && vg_add_resource(f->state, f->b, given->resource, -given->limit);
    return kill_and_score_if(f, enough) | paid;
}

static vg_outcome kill_if_from_above(const vg_firing *f) {
    bool was_above = f->a->last.y > f->b->last.y + f->b->rect.height / 2;
    return kill_and_score_if(f, was_above && f->b->rect.y > f->b->last.y);
}

static vg_outcome kill_if_frontal(const vg_firing *f) {
    vg_vector way = vg_unit_travel(f->a);
    return kill_and_score_if(f, vg_is_zero(way) || vg_vectors_equal(way, vg_opposite(vg_unit_travel(f->b))));
}

static vg_outcome kill_if_not_frontal(const vg_firing *f) {
    vg_vector way = vg_unit_travel(f->a);
    return kill_and_score_if(f, vg_is_zero(way) || !vg_vectors_equal(way, vg_opposite(vg_unit_travel(f->b))));
}

/* The next four score whether or not they kill. */

static vg_outcome kill_if_alive(const vg_firing *f) {
    return !(f->b->flags & VG_DYING) && vg_kill(f->state, f->a);
}

/* Between two sprites that can move, GVGAI compares directions and leaves out the speeds. */
static double impact_speed(const vg_firing *f) {
    if (vg_kind_of(f->state, f->a)->traits.is_static)
        return f->b->speed;
    if (vg_kind_of(f->state, f->b)->traits.is_static)
        return f->a->speed;
    return vg_length(vg_difference(f->a->facing, f->b->facing));
}

static vg_outcome kill_if_fast(const vg_firing *f) {
    return impact_speed(f) > f->arguments->speed_limit && vg_kill(f->state, f->a);
}

static vg_outcome kill_if_slow(const vg_firing *f) {
    return impact_speed(f) < f->arguments->speed_limit && vg_kill(f->state, f->a);
}

static vg_outcome kill_if_not_upright(const vg_firing *f) {
    const vg_kind *kind = vg_kind_of(f->state, f->a);
    double rotation =
        kind->class->memory == VG_PILOT_MEMORY ? f->a->memory.pilot.rotation : kind->traits.rotation;
    double angle = fmod(rotation + 2 * M_PI, 2 * M_PI);
    return !(angle > 4.4 && angle < 5.0) && vg_kill(f->state, f->a);
}

enum {
    KILLS_IF = VG_NEEDS_A | VG_KILLS_A | VG_CONDITIONAL,
    KILLS_IF_B = KILLS_IF | VG_NEEDS_B
};

const vg_effect vg_killing_effects[] = {
    {{"killSprite", "Kills A.", "", VG_NEEDS_A | VG_KILLS_A | VG_IDEMPOTENT, "{a}-killed-by-{b}",
      VG_MEANS_REMOVE},
     kill_sprite},
    {{"killBoth", "Kills A and B.", "", VG_NEEDS_BOTH | VG_KILLS_A | VG_KILLS_B, "{a}-and-{b}-destroyed"},
     kill_both},
    {{"killAll", "Kills every sprite whose own type is `stype`.", "stype", VG_REACHES_ALL,
      "{a}-at-{b}-clears-{stype}", VG_MEANS_KILL_ALL},
     kill_all},
    {{"killIfHasMore", "Kills A if it holds `limit` or more of `resource`.", "resource limit=0", KILLS_IF,
      "{a}-with-{resource}-killed-by-{b}", VG_MEANS_IF_HAS_MORE},
     kill_if_has_more},
    {{"killIfHasLess", "Kills A if it holds `limit` or less of `resource`.", "resource limit=0", KILLS_IF,
      "{a}-without-{resource}-killed-by-{b}", VG_MEANS_IF_HAS_LESS},
     kill_if_has_less},
    {{"killIfOtherHasMore",
      "Kills A if B holds `limit` or more of `resource`, which with `subtract` it spends.",
      "resource limit=0 subtract=False", KILLS_IF_B | VG_READS_B_STOCK, "{b}-clears-{a}-with-{resource}",
      VG_MEANS_IF_HAS_MORE},
     kill_if_other_has_more},
    {{"killIfFromAbove", "Kills A if B came down on it.", "", KILLS_IF_B, "{a}-crushed-by-{b}",
      VG_MEANS_STOMP},
     kill_if_from_above},
    {{"killIfFrontal", "Kills A if it stood still or met B head on.", "", KILLS_IF_B,
      "{a}-killed-head-on-by-{b}"},
     kill_if_frontal},
    {{"killIfNotFrontal", "Kills A unless it met B head on.", "", KILLS_IF_B, "{a}-caught-by-{b}"},
     kill_if_not_frontal},
    {{"killIfAlive", "Kills A unless B was killed earlier in the tick.", "", KILLS_IF_B, "{a}-killed-by-{b}"},
     kill_if_alive},
    {{"killIfFast", "Kills A if they meet faster than `limspeed`.", "limspeed=1",
      KILLS_IF_B | VG_READS_FACING, "{a}-crashes-into-{b}"},
     kill_if_fast},
    {{"killIfSlow", "Kills A if they meet slower than `limspeed`.", "limspeed=1",
      KILLS_IF_B | VG_READS_FACING, "{a}-touched-gently-by-{b}"},
     kill_if_slow},
    {{"killIfNotUpright", "Kills A unless its rotation is within about 0.3 radians of straight up.", "",
      KILLS_IF | VG_READS_FACING, "{a}-topples-on-{b}"},
     kill_if_not_upright},
    {.word = {0}},
};
