/* The vector shapes that sprites are drawn with. They are written once, in the .shapes files beside this one,
 * and both Cairo and the browser draw them from the steps that cli_path_trace gives.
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
#ifndef VG_CLI_ART_SHAPES_H
#define VG_CLI_ART_SHAPES_H

#include "base/arena.h"
#include "base/errors.h"

enum {
    CLI_SHAPE_SIZE = 24,
    CLI_MAX_SHAPES = 160,
    CLI_MAX_LAYERS = 16
};

typedef enum cli_shape_kind {
    CLI_FLOOR,   /* pale, and under everything else */
    CLI_TERRAIN, /* fills its cell */
    CLI_THING,
    CLI_ACTOR,
    CLI_PLAYER /* an avatar may look like this, and so may others */
} cli_shape_kind;

/* How a shape shows which way its sprite faces. */
typedef enum cli_pose {
    CLI_STILL,
    CLI_FLIPS,
    CLI_TURNS
} cli_pose;

/* Paints that depend on the sprite. Any other is 0xRRGGBB. */
enum {
    CLI_BODY = -1,
    CLI_LIGHT = -2,
    CLI_DARK = -3
};

typedef struct cli_layer {
    int paint;
    double width; /* of its stroke, or 0 to fill */
    const char *path;
} cli_layer;

typedef struct cli_shape {
    const char *name, *glyph;
    const char *words; /* between spaces */
    cli_shape_kind kind;
    cli_pose pose;
    int color;
    cli_layer layers[CLI_MAX_LAYERS];
    int layer_count;
} cli_shape;

typedef struct cli_shapes {
    cli_shape *items;
    int count;
} cli_shapes;

bool cli_shapes_load(cli_shapes *shapes, vg_arena *arena, vg_errors *errors);

/* NULL if there is none. */
const cli_shape *cli_shapes_find(const cli_shapes *shapes, const char *name);

/* `step` is 'M' or 'L' with one point, 'C' with three, or 'Z' with none. Each point is an x and a y. */
typedef void cli_pen(void *context, char step, const double *points, int point_count);

/* False if the path is malformed. */
bool cli_path_trace(const char *path, cli_pen *pen, void *context);

#endif
