/* The caption of a course's level on a sheet. Only built with Cairo. */
#pragma once

#include "generators/run/run_folder.h"
#include "render/picture/stamps.h"

/* Its number and title, its role beside a bar of its challenge, and its text. Returns the height. */
int vg_caption_lesson(cairo_t *cairo, cairo_rectangle_int_t box, const vg_run *run,
                      const vg_run_level *level);
