/* The shell of every page: one file that works offline, holding the style, the scripts of the kit in web/,
 * some JSON and a script that builds the page from it. Users' text reaches a page only inside that JSON, and
 * the kit only ever sets it as text. */
#pragma once

#include "base/json.h"
#include "render/art/art.h"

/* `script` finds the JSON object in `data`, as the constant of that name. */
bool vg_page_write(vg_buffer *html, const char *title, const vg_buffer *data, const char *script,
                   vg_errors *errors);

/* Writes what web/stage.js needs to know of a game. Only the types in `seen` get a picture. */
bool vg_page_game(vg_buffer *data, const char *key, const vg_game *game, const vg_art *art, vg_set seen,
                  vg_errors *errors);

/* Copies a parsed value, such as a field of a run's summary, under its own key. */
void vg_page_copy(vg_buffer *data, const cJSON *value);

/* Adds text with the characters that mean something in HTML or SVG escaped. */
void vg_escape_markup(vg_buffer *out, const char *text);
