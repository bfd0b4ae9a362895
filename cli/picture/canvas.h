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

#endif
