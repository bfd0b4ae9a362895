/* How each sprite type of a game looks. Pages, PNGs and the terminal all draw from this, so they agree. Two
 * types of one game never have both the same shape and the same colour. */
#pragma once

#include "engine/engine.h"
#include "render/art/shapes.h"

/* A layer of a shape with its colour settled, scaled and then moved to (x, y). */
typedef struct vg_mark {
    const char *path;
    int color;
    double width; /* of its stroke, already scaled; 0 to fill */
    double scale, x, y;
} vg_mark;

typedef struct vg_drawing {
    vg_mark marks[2 * VG_MAX_SHAPE_LAYERS];
    int count;
} vg_drawing;

typedef struct vg_look {
    const vg_shape *shape;
    int color;
    int key;            /* the type that opens it, if it is a door or a lock; or VG_NO_TYPE */
    vg_drawing drawing; /* the shape, and what an avatar carries */
    double scale;       /* about its centre */
    double opacity;     /* invisible sprites are faint, since a designer needs to see them */
    int heading;        /* in degrees clockwise from the right, for a sprite that faces nowhere */
    bool has_pointer;   /* the art's pointer shows where it faces */
    const char *image;  /* the path of the user's own PNG, which replaces the drawing; or NULL */
} vg_look;

/* The teaching file's name for a sprite type or a mechanic, or else the game's. */
typedef struct vg_label {
    const char *name;
    int color; /* the teaching file's, or VG_NO_COLOR */
} vg_label;

typedef struct vg_art {
    const vg_rules *rules;
    vg_look *looks; /* for each type */
    vg_label *labels, *mechanic_labels;
    const char **nouns; /* what a course's text calls each type */
    vg_drawing pointer;
    int backdrop;                /* the colour under everything */
    uint8_t order[VG_MAX_TYPES]; /* every type, from the bottom up */
    vg_arena arena;
} vg_art;

/* The game must outlive the art. Free `art` whether or not this succeeds. */
bool vg_art_choose(vg_art *art, const vg_game *game, vg_errors *errors);
void vg_art_free(vg_art *art);

/* Labels sprites with their nouns, so that a legend agrees with a course's text. */
void vg_art_use_nouns(vg_art *art);

/* At the start of a level, such a type is drawn small over the corner of an avatar that stands on it. */
static inline bool vg_look_must_show(const vg_look *look) {
    return look->shape->kind == VG_THING && look->opacity == 1;
}

/* Looks each type's `img` up in a folder laid out like GVGAI's sprites/. A type whose image is missing keeps
 * its drawing, with a warning. */
bool vg_art_use_images(vg_art *art, const char *folder, vg_errors *errors);

/* Like vg_path_trace, with the points where the mark puts them. */
void vg_mark_trace(const vg_mark *mark, vg_pen *pen, void *context);
/* Adds the same steps as the text of an SVG path. */
void vg_mark_write_svg(const vg_mark *mark, vg_buffer *out);

enum {
    VG_FACES_NOWHERE = -1
};

/* A direction in whole degrees clockwise from the right, below 360; or VG_FACES_NOWHERE. */
int vg_angle_of(double x, double y);

/* How full the health bar of a sprite that has health is, up to 1. */
double vg_health_share(const vg_art *art, const vg_sprite_view *sprite);

/* A pace at which a person can follow a game: slow if the avatar crosses a cell at each tick, else GVGAI's.
 */
int vg_ticks_per_second(const vg_rules *rules);
