/* Frames of a play, drawn with Cairo as render/report/web/stage.js draws them in a browser. Only built with
 * Cairo. */
#pragma once

#include "render/picture/picture.h"

#include <cairo.h>

typedef struct vg_canvas vg_canvas;

/* Unless it `is_still`, a level too big to read at once gets a window that follows the player. */
vg_canvas *vg_canvas_new(const vg_picture *picture, bool is_still, vg_errors *errors);
void vg_canvas_free(vg_canvas *canvas);
VG_OWNABLE(vg_canvas, vg_canvas_free)

/* Draws the playback as it stands. The surface is RGB24, and is the same each time. NULL on failure. */
cairo_surface_t *vg_canvas_draw(vg_canvas *canvas, vg_errors *errors);

/* Refuses a picture that would take too much memory. */
bool vg_canvas_fits(int width, int height, vg_errors *errors);

/* Reports any failure that Cairo has met. */
bool vg_canvas_check(cairo_t *cairo, vg_errors *errors);

/* Draws a sheet of levels. The caller destroys the surface. NULL on failure. */
cairo_surface_t *vg_sheet_draw(const vg_sheet *sheet, vg_errors *errors);
