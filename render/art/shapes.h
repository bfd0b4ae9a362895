/* The vector shapes that sprites are drawn with. They are written once, in the .shapes files beside this one,
 * and both Cairo and the browser draw them from the steps that vg_path_trace gives.
 *
 *     NAME KIND POSE COLOUR GLYPH WORD...
 *         PAINT PATH
 *
 * GLYPH is two characters for the terminal, with _ for a space. The WORDs suggest the shape when a sprite's
 * name or image has one; a word that starts with ? is vague, and gives way to any other.
 *
 * Each indented line is a layer, on a square of 24 with the shape facing right. PAINT is `body`, `light` or
 * `dark` for the sprite's own colour, or a colour's name. It fills the path, or strokes it if ":WIDTH"
 * follows. A final + adds an outline. PATH has SVG's absolute M, L, H, V, Q, C and Z, and also "O x y
 * radius", "E x y x_radius y_radius" and "R x y width height corner_radius", which all run clockwise. */
#pragma once

#include "vgdl/graph.h"

enum {
    VG_SHAPE_SIZE = 24,
    VG_MAX_ART_SHAPES = 160,
    VG_MAX_SHAPE_LAYERS = 16
};

typedef enum vg_shape_kind {
    VG_FLOOR,   /* pale, and under everything else */
    VG_TERRAIN, /* fills its cell */
    VG_THING,
    VG_ACTOR,
    VG_PLAYER /* an avatar may look like this, and so may others */
} vg_shape_kind;

/* How a shape shows which way its sprite faces. */
typedef enum vg_pose {
    VG_STILL,
    VG_FLIPS,
    VG_ROTATES
} vg_pose;

/* Paints that depend on the sprite. Any other is 0xRRGGBB. */
enum {
    VG_BODY = -1,
    VG_LIGHT = -2,
    VG_DARK = -3
};

typedef struct vg_shape_layer {
    int paint;
    double width; /* of its stroke, or 0 to fill */
    const char *path;
} vg_shape_layer;

typedef struct vg_shape {
    const char *name, *glyph;
    const char *words; /* between spaces */
    vg_shape_kind kind;
    vg_pose pose;
    int color;
    vg_shape_layer layers[VG_MAX_SHAPE_LAYERS];
    int layer_count;
} vg_shape;

typedef struct vg_shapes {
    vg_shape *items;
    int count;
} vg_shapes;

bool vg_shapes_load(vg_shapes *shapes, vg_arena *arena, vg_errors *errors);

/* NULL if there is none. */
const vg_shape *vg_shapes_find(const vg_shapes *shapes, const char *name);

/* `step` is 'M' or 'L' with one point, 'C' with three, or 'Z' with none. Each point is an x and a y. */
typedef void vg_pen(void *context, char step, const double *points, int point_count);

/* False if the path is malformed. */
bool vg_path_trace(const char *path, vg_pen *pen, void *context);

/* Fills `chosen` with a shape for each type. */
void vg_choose_shapes(const vg_graph *graph, const vg_shapes *shapes, const vg_shape **chosen);

/* What an avatar called "withkey" or "hasSword" carries, or NULL. */
const vg_shape *vg_carried_shape(const vg_type *type, const vg_shapes *shapes);
