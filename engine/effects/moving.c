/* Effects that move, turn, carry or speed up a sprite. */
#include "engine/effects/effects.h"

static vg_outcome step_back(const vg_firing *f) {
    return vg_place_sprite(f->state, f->a,
                           f->arguments->pixel_perfect && f->b ? vg_flush_against(f->a, f->b) : f->a->last);
}

static bool undo(const vg_firing *f, vg_sprite *sprite) {
    vg_type_list spared = f->arguments->spared;
    return !vg_rects_equal(&sprite->rect, &sprite->last) && vg_kind_of(f->state, sprite)->turn >= 0 &&
           !(spared.count && memchr(spared.items, sprite->type, (size_t)spared.count)) &&
           vg_place_sprite(f->state, sprite, sprite->last);
}

/* A sprite that has moved either did so in its turn, or is awake. */
static vg_outcome undo_all(const vg_firing *f) {
    vg_state *state = f->state;
    bool any = false;
    int visits = 0;
    for (vg_sprite *sprite = vg_follow(state, state->world->first_awake); sprite;
         sprite = vg_follow(state, sprite->next_awake), visits++)
        any |= undo(f, sprite);
    VG_EACH_TYPE(type, state->level->movers) {
        visits += state->world->by_type[type].records;
        VG_EACH_RECORD(sprite, state, type)
            any |= undo(f, sprite);
    }
    vg_charge_visits(state, visits);
    return any;
}

static vg_outcome reverse_direction(const vg_firing *f) {
    return vg_face(f->a, vg_opposite(f->a->facing));
}

static vg_outcome flip_direction(const vg_firing *f) {
    return vg_face(f->a, vg_heading_vector(vg_random_heading(f->state)));
}

/* On the grid the two steps down are made as one. */
static vg_outcome turn_around(const vg_firing *f) {
    vg_sprite *a = f->a;
    const vg_traits *traits = &vg_kind_of(f->state, a)->traits;
    int32_t pixels = vg_pixels(a->speed * f->state->level->block);
    if (pixels > 0 && !traits->continuous && !traits->stationary && !traits->rotate_in_place) {
        vg_start_cooldown(f->state, a);
        bool turned = vg_face(a, vg_opposite(a->facing));
        return vg_place_sprite(f->state, a,
                               (vg_rect){a->last.x, a->last.y + 2 * pixels, a->last.width, a->last.height}) ||
               turned;
    }
    vg_motion before = vg_motion_of(a);
    vg_place_sprite(f->state, a, a->last);
    for (int i = 0; i < 2; i++) {
        vg_make_ready(f->state, a);
        vg_push(f->state, a, vg_heading_vector(VG_SOUTH), a->speed);
    }
    a->facing = vg_opposite(a->facing);
    return vg_motion_changed(&before, a);
}

static vg_outcome wrap_around(const vg_firing *f) {
    vg_rect rect = f->a->rect, screen = f->state->level->screen;
    vg_vector facing = f->a->facing;
    double offset = f->arguments->offset;
    if (facing.x > 0 || facing.x < 0)
        rect.x = vg_pixels(facing.x > 0 ? offset * rect.width : screen.width - rect.width * (1 + offset));
    else if (facing.y > 0 || facing.y < 0)
        rect.y = vg_pixels(facing.y > 0 ? offset * rect.height : screen.height - rect.height * (1 + offset));
    vg_start_cooldown(f->state, f->a);
    return vg_place_sprite(f->state, f->a, rect);
}

/* On an axis where B went against its facing, A goes the way that B faces. */
static vg_outcome bounce_forward(const vg_firing *f) {
    vg_motion before = vg_motion_of(f->a);
    vg_vector way = vg_unit_travel(f->b);
    way.x = way.x * f->b->facing.x < 0 ? -way.x : way.x;
    way.y = way.y * f->b->facing.y < 0 ? -way.y : way.y;
    vg_push(f->state, f->a, way, f->b->speed);
    f->a->facing = way;
    if (!vg_kind_of(f->state, f->a)->facing_matters)
        before.facing = way;
    return vg_motion_changed(&before, f->a);
}

static vg_outcome pull_with_it(const vg_firing *f) {
    enum {
        CONTINUOUS_BLOCK = 10
    }; /* pixels, whatever the level's block size */
    vg_sprite *a = f->a;
    if (a->had_once & f->rule->once_bit)
        return false;
    a->had_once |= f->rule->once_bit;
    vg_motion before = vg_motion_of(a);
    bool continuous = vg_kind_of(f->state, a)->traits.continuous;
    vg_advance(f->state, a, vg_unit_travel(f->b),
               vg_pixels(f->b->speed * (continuous ? CONTINUOUS_BLOCK : f->state->level->block)));
    if (continuous) {
        vg_move_to(f->state, a, a->rect.x, f->b->rect.y - f->b->rect.height);
        a->facing.y = 0;
    }
    if (f->arguments->pixel_perfect)
        vg_place_sprite(f->state, a, f->b->rect);
    return vg_motion_changed(&before, a);
}

static vg_outcome align(const vg_firing *f) {
    bool turned = f->arguments->orient && vg_face(f->a, f->b->facing);
    return vg_move_to(f->state, f->a, f->b->rect.x, f->b->rect.y) || turned;
}

static vg_outcome attract_gaze(const vg_firing *f) {
    vg_sprite *a = f->a;
    if (!(a->flags & f->b->flags & VG_ORIENTED) ||
        !vg_dice_chance(&f->state->world->dice, f->arguments->prob))
        return false;
    bool turned = vg_face(a, f->b->facing), sideways = fabs(a->facing.x) == 1 && a->facing.y == 0;
    bool moved = f->arguments->align && vg_move_to(f->state, a, sideways ? a->rect.x : f->b->rect.x,
                                                   sideways ? f->b->rect.y : a->rect.y);
    return turned || moved;
}

/* GVGAI takes the exit from any class whose `stype` cannot be a list, not only from a Portal. */
static int exit_type(const vg_state *state, const vg_sprite *entrance) {
    const vg_kind *kind = vg_kind_of(state, entrance);
    if (kind->class->redirects)
        return entrance->memory.spawner.types[0];
    bool has_exit = kind->class->has_exit || (kind->class->word.does & VG_LEADS_TO_STYPE);
    return has_exit && kind->traits.stype.count ? kind->traits.stype.items[0] : VG_NO_TYPE;
}

static vg_outcome teleport_to_exit(const vg_firing *f) {
    vg_state *state = f->state;
    int type = exit_type(state, f->b);
    if (type == VG_NO_TYPE)
        return false;
    if (state->world->by_type[type].count == 0)
        return vg_kill(state, f->a);
    vg_charge_visits(state, state->world->by_type[type].count);
    vg_cursor cursor = vg_cursor_at(state, type);
    for (int choice = vg_dice_below(&state->world->dice, state->world->by_type[type].count); choice >= 0;
         choice--)
        vg_cursor_next(state, &cursor);
    vg_sprite stand_in;
    const vg_sprite *exit = vg_look_at(state, &cursor.found, &stand_in);
    bool turned = (exit->flags & VG_ORIENTED) && vg_face(f->a, exit->facing);
    vg_start_cooldown(state, f->a);
    return vg_place_sprite(state, f->a, exit->rect) || turned;
}

/* ---- Speed ---- */

static vg_outcome half_speed(const vg_firing *f) {
    bool was_moving = f->a->speed != 0;
    f->a->speed *= 0.5;
    return was_moving;
}

/* Adds to, or with `keep` false replaces, each speed in the family of `stype`, down to `least`. */
static vg_outcome change_speeds(const vg_firing *f, bool keep, double add, double least) {
    bool any = false;
    VG_EACH_TYPE(type, vg_family(f->state, f->arguments->stype)) {
        vg_record_all(f->state, type);
        VG_EACH_RECORD(sprite, f->state, type) {
            double speed = fmax(keep ? sprite->speed + add : add, least);
            any |= speed != sprite->speed;
            sprite->speed = speed;
            sprite->flags &= ~VG_CRUISING;
        }
    }
    return any;
}

static vg_outcome set_speed_for_all(const vg_firing *f) {
    return change_speeds(f, false, f->arguments->value, -INFINITY);
}

static vg_outcome increase_speed_to_all(const vg_firing *f) {
    return change_speeds(f, true, f->arguments->value, -INFINITY);
}

static vg_outcome decrease_speed_to_all(const vg_firing *f) {
    return change_speeds(f, true, -f->arguments->value, 0);
}

static vg_outcome water_physics(const vg_firing *f) {
    bool was_dry = !(f->a->flags & VG_IN_WATER);
    f->a->flags |= VG_IN_WATER;
    return was_dry;
}

enum {
    MOVES = VG_NEEDS_A | VG_MOVES_A,
    MOVES_BY_B = MOVES | VG_NEEDS_B,
    SPEEDS = VG_REACHES_ALL | VG_SETS_SPEED
};

const vg_effect vg_moving_effects[] = {
    {{"stepBack", "Puts A back where the tick found it, or with `pixelPerfect` flush against B.",
      "pixelPerfect=False", VG_NEEDS_A | VG_BLOCKS_A | VG_IDEMPOTENT, "{a}-blocked-by-{b}"},
     step_back},
    {{"undoAll",
      "Puts every sprite back where the tick found it, except those whose own type is in `notStype`.",
      "notStype...=", VG_BLOCKS_A | VG_IDEMPOTENT, "{a}-stuck-at-{b}"},
     undo_all},
    {{"reverseDirection", "Makes A face the other way.", "", MOVES, "{a}-reverses-at-{b}"},
     reverse_direction},
    {{"flipDirection", "Makes A face a random way.", "", MOVES | VG_ROLLS_DICE, "{a}-scatters-at-{b}"},
     flip_direction},
    {{"turnAround", "Steps A back, moves it two steps down and reverses it.", "", MOVES, "{a}-turns-at-{b}"},
     turn_around},
    {{"wrapAround", "Moves A to the edge behind it, `offset` of its sizes in.", "offset=0",
      MOVES | VG_READS_FACING, "{a}-wraps-at-{b}", VG_MEANS_WRAP},
     wrap_around},
    {{"bounceForward", "Pushes A one of B's steps, the way that B moved.", "", MOVES_BY_B, "{b}-pushes-{a}"},
     bounce_forward},
    {{"pullWithIt", "Carries A along with B, once a tick; with `pixelPerfect`, exactly on it.",
      "pixelPerfect=False", MOVES_BY_B | VG_ONCE_A_TICK, "{a}-rides-{b}", VG_MEANS_RIDE},
     pull_with_it},
    {{"align", "Puts A exactly on B, and with `orient` facing the same way.", "orient=True",
      MOVES_BY_B | VG_READS_FACING, "{a}-aligns-with-{b}"},
     align},
    {{"attractGaze",
      "With chance `prob`, makes A face as B does, and with `align` puts it in B's lane. Both must be "
      "oriented.",
      "prob=1 align=False", MOVES_BY_B, "{a}-steered-by-{b}"},
     attract_gaze},
    {{"teleportToExit", "Moves A to a random sprite of B's `stype`, or kills it if there is none.", "",
      MOVES_BY_B | VG_ROLLS_DICE, "{a}-teleports-through-{b}", VG_MEANS_TELEPORT},
     teleport_to_exit},
    {{"halfSpeed", "Halves A's speed.", "", VG_NEEDS_A, "{a}-slowed-by-{b}"}, half_speed},
    {{"setSpeedForAll", "Sets the speed of every `stype` to `value`.", "stype value=0.0", SPEEDS,
      "{a}-at-{b}-sets-{stype}-speed"},
     set_speed_for_all},
    {{"increaseSpeedToAll", "Adds `value` to the speed of every `stype`.", "stype value=0.1", SPEEDS,
      "{a}-at-{b}-speeds-up-{stype}"},
     increase_speed_to_all},
    {{"decreaseSpeedToAll", "Takes `value` from the speed of every `stype`, down to 0.", "stype value=0.1",
      SPEEDS, "{a}-at-{b}-slows-{stype}"},
     decrease_speed_to_all},
    {{"waterPhysics", "Sets A's gravity to 0.2, for good.", "", VG_NEEDS_A, "{a}-floats-in-{b}"},
     water_physics},
    {.word = {0}},
};
