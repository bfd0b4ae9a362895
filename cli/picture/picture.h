/* A level or a replay as a file: PNG, GIF or a page. The first two need libraries that a build may lack, and
 * then fail with the name of the package to install. */
#ifndef VG_CLI_PICTURE_PICTURE_H
#define VG_CLI_PICTURE_PICTURE_H

#include "cli/art/art.h"
#include "cli/playback.h"
#include "generators/run_folder.h"

typedef struct cli_picture {
    const cli_art *art;
    cli_playback *playback; /* a PNG shows where it stands, and a GIF plays on from there */
    const char *level_name;
    int cell;           /* in pixels, or 0 for a size that suits the level */
    int pace;           /* ticks a second */
    bool with_captions; /* the legend, and for a replay the tick, score and mechanics */
} cli_picture;

/* Each adds the file's bytes to `out`. */
bool cli_picture_png(const cli_picture *picture, vg_buffer *out, vg_errors *errors);
bool cli_picture_gif(const cli_picture *picture, vg_buffer *out, vg_errors *errors);
bool cli_picture_page(const cli_picture *picture, vg_buffer *out, vg_errors *errors);

/* A run's levels side by side, each over its sentence or its mechanics. */
typedef struct cli_sheet {
    const cli_art *art;
    const vg_run *run;
    int count;         /* the most levels to show; they are taken at even steps through the run */
    int cell, columns; /* or 0 for what suits the levels */
} cli_sheet;

bool cli_sheet_png(const cli_sheet *sheet, vg_buffer *out, vg_errors *errors);

#endif
