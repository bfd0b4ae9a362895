/* A level or a replay as a file: PNG, GIF or a page. The first two need libraries that a build may lack, and
 * then fail with the name of the package to install. */
#pragma once

#include "generators/run/run_folder.h"
#include "render/art/art.h"
#include "render/playback.h"

typedef struct vg_picture {
    const vg_art *art;
    vg_playback *playback; /* a PNG shows where it stands, and a GIF plays on from there */
    const char *level_name;
    int cell;           /* in pixels, or 0 for a size that suits the level */
    int pace;           /* ticks a second */
    bool with_captions; /* the legend, and for a replay the tick, score and mechanics */
} vg_picture;

/* Each adds the file's bytes to `out`. */
bool vg_picture_png(const vg_picture *picture, vg_buffer *out, vg_errors *errors);
bool vg_picture_gif(const vg_picture *picture, vg_buffer *out, vg_errors *errors);
bool vg_picture_page(const vg_picture *picture, vg_buffer *out, vg_errors *errors);

/* A run's levels side by side, each over its sentence, its needs or its mechanics. */
typedef struct vg_sheet {
    const vg_art *art;
    const vg_run *run;
    int count;         /* the most levels to show; they are spread evenly through the run */
    int cell, columns; /* or 0 for what suits the levels */
} vg_sheet;

bool vg_sheet_png(const vg_sheet *sheet, vg_buffer *out, vg_errors *errors);
