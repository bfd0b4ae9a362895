/* What the effects have in common. */
#pragma once

#include "engine/core/physics.h"
#include "engine/core/tables.h"

enum {
    VG_NEEDS_BOTH = VG_NEEDS_A | VG_NEEDS_B
};

/* The outcome of an effect whose condition held. */
static inline vg_outcome vg_earned(bool changed) {
    return VG_EARNED | changed;
}

static inline bool vg_face(vg_sprite *sprite, vg_vector facing) {
    bool changed = !vg_vectors_equal(sprite->facing, facing);
    sprite->facing = facing;
    return changed;
}

/* Where a sprite is and how it is moving, to tell afterwards whether an effect changed that. */
typedef struct vg_motion {
    vg_rect rect;
    vg_vector facing;
    double speed;
} vg_motion;

static inline vg_motion vg_motion_of(const vg_sprite *sprite) {
    return (vg_motion){sprite->rect, sprite->facing, sprite->speed};
}

static inline bool vg_motion_changed(const vg_motion *before, const vg_sprite *sprite) {
    return !vg_rects_equal(&before->rect, &sprite->rect) ||
           !vg_vectors_equal(before->facing, sprite->facing) || before->speed != sprite->speed;
}

/* Where `a` would be if it had stopped against `b`; after a diagonal move, where it came from. */
static inline vg_rect vg_flush_against(const vg_sprite *a, const vg_sprite *b) {
    vg_vector moved = vg_difference(vg_rect_centre(a->rect), vg_rect_centre(a->last));
    vg_rect rect = a->rect;
    if ((moved.x == 0) == (moved.y == 0))
        return a->last;
    if (moved.x != 0)
        rect.x = moved.x > 0 ? b->rect.x - rect.width : b->rect.x + b->rect.width;
    else
        rect.y = moved.y > 0 ? b->rect.y - rect.height : b->rect.y + b->rect.height;
    return rect;
}
