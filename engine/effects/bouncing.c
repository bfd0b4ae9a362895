/* Effects that stop or deflect a sprite at a surface, mostly for continuous physics. */
#include "engine/effects/effects.h"

static vg_vector velocity_of(const vg_sprite *sprite) {
    return sprite->speed == 0
               ? (vg_vector){0, 0}
               : (vg_vector){sprite->facing.x * sprite->speed, sprite->facing.y * sprite->speed};
}

/* Keeps only one part of a sprite's velocity, but never less speed than its gravity. */
static void slide(const vg_state *state, vg_sprite *sprite, vg_vector kept) {
    double speed = vg_length(kept) * sprite->speed, gravity = vg_gravity_of(state, sprite);
    sprite->facing = vg_unit(kept);
    sprite->speed = speed < gravity ? gravity : speed;
}

static vg_outcome wall_stop(const vg_firing *f) {
    vg_sprite *a = f->a;
    vg_motion before = vg_motion_of(a);
    vg_place_sprite(f->state, a, vg_flush_against(a, f->b));
    vg_vector apart = vg_difference(vg_rect_centre(a->rect), vg_rect_centre(f->b->rect));
    slide(f->state, a,
          fabs(apart.x) > fabs(apart.y) ? (vg_vector){0, a->facing.y} : (vg_vector){a->facing.x, 0});
    return vg_motion_changed(&before, a);
}

/* ---- Several walls at once ---- */

typedef struct surface {
    vg_rect rect;
    bool joined; /* of two sprites in line */
} surface;

static surface surface_of_batch(const vg_firing *f) {
    if (f->batch_count == 2) {
        vg_rect first = vg_found_rect(f->state, f->batch[0].item),
                second = vg_found_rect(f->state, f->batch[1].item);
        vg_vector apart = vg_difference(vg_rect_centre(first), vg_rect_centre(second));
        if (apart.x == 0)
            return (surface){
                {first.x, first.y < second.y ? first.y : second.y, first.width, 2 * first.height}, true};
        if (apart.y == 0)
            return (surface){
                {first.x < second.x ? first.x : second.x, first.y, 2 * first.width, first.height}, true};
    }
    surface nearest = {0};
    double least = INFINITY;
    for (int i = 0; i < f->batch_count; i++) {
        const vg_found *found = f->batch[i].item;
        vg_rect last = found->sprite ? found->sprite->last : vg_found_rect(f->state, found);
        double distance = vg_length(vg_difference(vg_rect_centre(f->a->last), vg_rect_centre(last)));
        if (distance < least) {
            least = distance;
            nearest.rect = vg_found_rect(f->state, found);
        }
    }
    return nearest;
}

/* Along one axis: how long a body took, from where it was, to reach a wall. */
static double time_to_reach(int32_t from, int32_t size, int32_t wall, int32_t wall_size, double velocity) {
    int32_t gap = velocity == 0 ? from - wall : velocity > 0 ? from + size - wall : from - wall - wall_size;
    return fabs(gap / velocity);
}

typedef enum side {
    A_CORNER,
    TOP_OR_BOTTOM,
    LEFT_OR_RIGHT
} side;

static side sooner(double across, double down) {
    return down < across ? TOP_OR_BOTTOM : across < down ? LEFT_OR_RIGHT : A_CORNER;
}

static side side_hit(const vg_sprite *a, vg_rect wall) {
    vg_rect rect = a->rect;
    if (rect.x >= wall.x && rect.x + rect.width <= wall.x + wall.width)
        return TOP_OR_BOTTOM;
    if (rect.y >= wall.y && rect.y + rect.height <= wall.y + wall.height)
        return LEFT_OR_RIGHT;
    vg_vector velocity = velocity_of(a);
    return sooner(time_to_reach(a->last.x, rect.width, wall.x, wall.width, velocity.x),
                  time_to_reach(a->last.y, rect.height, wall.y, wall.height, velocity.y));
}

static vg_outcome part_batch(const vg_firing *f, const vg_motion *before, surface wall) {
    bool moved = false;
    vg_place_sprite(f->state, f->a, f->a->last);
    for (int i = 0; i < f->batch_count; i++) {
        vg_sprite *b = ((const vg_found *)f->batch[i].item)->sprite;
        moved |= b && vg_place_sprite(f->state, b, b->last);
    }
    return (moved || vg_motion_changed(before, f->a)) | (wall.joined ? VG_TWICE : 0);
}

static vg_outcome wall_bounce(const vg_firing *f) {
    vg_motion before = vg_motion_of(f->a);
    surface wall = surface_of_batch(f);
    side hit = side_hit(f->a, wall.rect);
    f->a->facing = (vg_vector){hit == TOP_OR_BOTTOM ? before.facing.x : -before.facing.x,
                               hit == LEFT_OR_RIGHT ? before.facing.y : -before.facing.y};
    return part_batch(f, &before, wall);
}

static vg_outcome wall_reverse(const vg_firing *f) {
    vg_motion before = vg_motion_of(f->a);
    surface wall = surface_of_batch(f);
    slide(f->state, f->a,
          (vg_vector){side_hit(f->a, wall.rect) == TOP_OR_BOTTOM ? before.facing.x : -before.facing.x, 0});
    return part_batch(f, &before, wall);
}

/* ---- A bat ---- */

static double time_to_nearer_face(int32_t from, int32_t size, int32_t bat, int32_t bat_size,
                                  double velocity) {
    return fabs(fmin(fabs((double)from - bat - bat_size), fabs((double)from + size - bat)) / velocity);
}

static vg_outcome bounce_direction(const vg_firing *f) {
    vg_sprite *ball = f->a;
    vg_rect bat = f->b->rect;
    vg_vector velocity = velocity_of(ball);
    side hit = sooner(time_to_nearer_face(ball->last.x, ball->rect.width, bat.x, bat.width, velocity.x),
                      time_to_nearer_face(ball->last.y, ball->rect.height, bat.y, bat.height, velocity.y));
    if (hit == A_CORNER)
        return vg_face(ball, (vg_vector){-ball->facing.x, ball->facing.y});
    vg_vector apart = vg_difference(vg_rect_centre(ball->rect), vg_rect_centre(bat));
    double off_centre = hit == TOP_OR_BOTTOM ? apart.x / (0.5 * bat.width) : -apart.y / (0.5 * bat.height);
    vg_vector out = vg_at_angle(fmax(-1, fmin(off_centre, 1)) * (f->arguments->max_angle * (M_PI / 180)));
    if (hit == TOP_OR_BOTTOM)
        return vg_face(ball, vg_unit((vg_vector){out.y, apart.y < 0 ? -out.x : out.x}));
    return vg_face(ball, vg_unit((vg_vector){apart.x > 0 ? out.x : -out.x, -out.y}));
}

enum {
    DEFLECTS = VG_NEEDS_BOTH | VG_READS_FACING,
    STOPS = DEFLECTS | VG_BLOCKS_A
};

const vg_effect vg_bouncing_effects[] = {
    {{"wallStop", "Stops A against B, and keeps only its motion along B's surface.", "~friction",
      STOPS | VG_SETS_SPEED, "{a}-stops-at-{b}"},
     wall_stop},
    {{"wallBounce", "Reflects A off all the B that it touches, and steps them all back.", "",
      STOPS | VG_IN_BATCH, "{a}-bounces-off-{b}"},
     wall_bounce},
    {{"wallReverse", "Lets A walk on top of B, turns it back at B's side, and steps them all back.",
      "~friction", STOPS | VG_IN_BATCH | VG_SETS_SPEED, "{a}-walks-along-{b}"},
     wall_reverse},
    {{"bounceDirection", "Deflects A by up to `maxBounceAngleDeg`, by how far from B's middle it hit.",
      "maxBounceAngleDeg=60", DEFLECTS | VG_MOVES_A, "{a}-batted-by-{b}"},
     bounce_direction},
    {.word = {0}},
};
