/* The generator `tutorial`: a course of lessons, or one lesson if there are mechanics to show or need. */
#pragma once

#include "generators/judge/options.h"
#include "generators/run/driver.h"
#include "generators/tutorial/course.h"

/* As `vgdlab tutorial --help` describes them. A size that is left out suits the game. */
typedef struct vg_tutorial_options {
    const vg_game *game;
    vg_judge_options judge;
    int size[2], lessons;
    const char *challenge;
    int redo; /* the number of a level, from 1; or 0 */
    double effort;
} vg_tutorial_options;

vg_tutorial_options vg_default_tutorial_options(const vg_game *game);

/* Starts as {.options}, and must not move. */
typedef struct vg_tutorial {
    vg_tutorial_options options;
    vg_course *course; /* has the results */

    vg_palette palette;
    vg_mechanic_kinds kinds;
    vg_teaching teaching;
    int rater_count;
    bool has_tried_redo, is_redone;
} vg_tutorial;

extern const vg_generator vg_tutorial_generator;
