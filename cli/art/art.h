/* How each sprite type of a game looks. Pages, PNGs and the terminal all draw from this, so they agree. Two
 * types of one game never have both the same shape and the same colour. */
#ifndef VG_CLI_ART_ART_H
#define VG_CLI_ART_ART_H

#include "base/buffer.h"
#include "cli/art/shapes.h"
#include "engine/engine.h"

/* A layer of a shape with its colour settled, scaled and then moved to (x, y). */
typedef struct cli_mark {
    const char *path;
    int color;
    double width; /* of its stroke, already scaled; 0 to fill */
    double scale, x, y;
} cli_mark;

typedef struct cli_drawing {
    cli_mark marks[2 * CLI_MAX_LAYERS];
    int count;
} cli_drawing;

typedef struct cli_look {
    const cli_shape *shape;
    int color;
    cli_drawing drawing; /* the shape, and what an avatar carries */
    double scale;        /* about its centre */
    double opacity;      /* invisible sprites are faint, since a designer needs to see them */
    int heading;         /* in degrees clockwise from the right, for a sprite that faces nowhere */
    bool has_pointer;    /* the art's pointer shows where it faces */
    const char *image;   /* the path of the user's own PNG, which replaces the drawing; or NULL */
} cli_look;

typedef struct cli_art {
    const vg_rules *rules;
    cli_look *looks; /* for each type */
    cli_drawing pointer;
    int backdrop;                /* the colour under everything */
    uint8_t order[VG_MAX_TYPES]; /* every type, from the bottom up */
    vg_arena arena;
} cli_art;

/* The game must outlive the art. Free `art` whether or not this succeeds. */
bool cli_art_choose(cli_art *art, const vg_game *game, vg_errors *errors);
void cli_art_free(cli_art *art);

/* Looks each type's `img` up in a folder laid out like GVGAI's sprites/. A type whose image is missing keeps
 * its drawing, with a warning. */
bool cli_art_use_images(cli_art *art, const char *folder, vg_errors *errors);

/* Like cli_path_trace, with the points where the mark puts them. */
void cli_mark_trace(const cli_mark *mark, cli_pen *pen, void *context);
/* Adds the same steps as the text of an SVG path. */
void cli_mark_write_svg(const cli_mark *mark, vg_buffer *out);

enum {
    CLI_FACES_NOWHERE = -1
};

/* A direction in whole degrees clockwise from the right, below 360; or CLI_FACES_NOWHERE. */
int cli_angle_of(double x, double y);

/* A pace at which a person can follow a game: slow if the avatar crosses a cell at each tick, else GVGAI's.
 */
int cli_ticks_per_second(const vg_rules *rules);

#endif
