/* Sprites as coloured characters, two to a cell. Only built with ncursesw. */
#pragma once

#include "cli/terminal/session.h"

/* The part of the level that shows, in columns and rows. */
typedef struct cli_window {
    int x, y, width, height;
} cli_window;

/* Draws the level from row `top`, after moving the window if the avatar nears its edge. */
void cli_board_draw(const cli_scene *scene, cli_window *window, int top);

/* Draws a type's two characters at the cursor. */
void cli_board_icon(const vg_art *art, int type);

/* Sets the colours of what is written next, as near as the terminal has them. VG_NO_COLOR is its default. */
void cli_use_colors(int ink, int ground, bool bold);
