/* Rectangles of whole pixels and vectors of doubles, rounded as Java rounds them. */
#pragma once

#include "vgdl/rules.h"

#include <math.h>
#include <string.h>

/* No sprite gets further than this from the origin, so sums of coordinates cannot overflow. */
enum {
    VG_FAR = 1 << 27
};

#define VG_ALWAYS_INLINE static inline __attribute__((always_inline))

#define VG_OUT_OF_LINE __attribute__((noinline))

typedef struct vg_rect {
    int32_t x, y, width, height;
} vg_rect;

/* In the order that GVGAI picks them at random. */
typedef enum vg_heading {
    VG_NORTH,
    VG_WEST,
    VG_SOUTH,
    VG_EAST,
    VG_NOWHERE
} vg_heading;

static inline vg_vector vg_heading_vector(vg_heading heading) {
    static const vg_vector vectors[] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}, {0, 0}};
    return vectors[heading];
}

/* Towards zero, and no further than VG_FAR. NaN gives 0. */
static inline int32_t vg_pixels(double length) {
    if (__builtin_expect(fabs(length) < VG_FAR, 1))
        return (int32_t)length;
    return length > 0 ? VG_FAR : length < 0 ? -VG_FAR : 0;
}

static inline int32_t vg_within_bounds(int32_t coordinate) {
    return coordinate > VG_FAR ? VG_FAR : coordinate < -VG_FAR ? -VG_FAR : coordinate;
}

static inline bool vg_is_within_bounds(vg_rect rect) {
    return ((uint32_t)(rect.x + VG_FAR) | (uint32_t)(rect.y + VG_FAR)) < 2U * VG_FAR;
}

static inline bool vg_rects_overlap(vg_rect a, vg_rect b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

static inline bool vg_rect_contains(vg_rect outer, vg_rect inner) {
    return (inner.x >= outer.x) & (inner.y >= outer.y) & (inner.x + inner.width <= outer.x + outer.width) &
           (inner.y + inner.height <= outer.y + outer.height);
}

static inline bool vg_rects_equal(const vg_rect *a, const vg_rect *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

static inline vg_vector vg_rect_centre(vg_rect rect) {
    return (vg_vector){rect.x + rect.width / 2.0, rect.y + rect.height / 2.0};
}

static inline bool vg_vectors_equal(vg_vector a, vg_vector b) {
    return a.x == b.x && a.y == b.y;
}

static inline bool vg_is_zero(vg_vector vector) {
    return vector.x == 0 && vector.y == 0;
}

static inline vg_vector vg_opposite(vg_vector vector) {
    return (vg_vector){-vector.x, -vector.y};
}

static inline vg_vector vg_difference(vg_vector a, vg_vector b) {
    return (vg_vector){a.x - b.x, a.y - b.y};
}

static inline double vg_length(vg_vector vector) {
    return sqrt(vector.x * vector.x + vector.y * vector.y);
}

/* Of length 1, or zero. */
static inline vg_vector vg_unit(vg_vector vector) {
    double length = vg_length(vector);
    return length == 0 ? (vg_vector){0, 0} : (vg_vector){vector.x / length, vector.y / length};
}

static inline vg_vector vg_at_angle(double radians) {
    return (vg_vector){cos(radians), sin(radians)};
}
