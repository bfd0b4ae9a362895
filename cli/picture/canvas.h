/* Frames of a play, drawn with Cairo as cli/report/web/stage.js draws them in a browser. Only built with
 * Cairo. */
#ifndef VG_CLI_PICTURE_CANVAS_H
#define VG_CLI_PICTURE_CANVAS_H

#include "cli/picture/picture.h"

#include <cairo.h>

typedef struct cli_canvas cli_canvas;

/* Unless it `is_still`, a level too big to read at once gets a window that follows the player. */
cli_canvas *cli_canvas_new(const cli_picture *picture, bool is_still, vg_errors *errors);
void cli_canvas_free(cli_canvas *canvas);

/* Draws the playback as it stands. The surface is RGB24, and is the same each time. NULL on failure. */
cairo_surface_t *cli_canvas_draw(cli_canvas *canvas, vg_errors *errors);

/* Refuses a picture that would take too much memory. */
bool cli_canvas_fits(int width, int height, vg_errors *errors);

/* Reports any failure that Cairo has met. */
bool cli_canvas_check(cairo_t *cairo, vg_errors *errors);

/* Draws a sheet of levels. The caller destroys the surface. NULL on failure. */
cairo_surface_t *cli_sheet_draw(const cli_sheet *sheet, vg_errors *errors);

#endif
