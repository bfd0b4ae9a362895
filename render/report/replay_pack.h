/* A level and a play of it, packed small enough for a page to hold thousands. The page has no engine, so a
 * film says what changed at each tick; web/film.js unpacks it.
 *
 * A film is text that stands for a list of numbers. Each character holds five bits, lowest first, and a sixth
 * says that more follow. A signed number n is stored as 2n, or -2n - 1 if it is negative.
 *
 *     width height block_size
 *     tile run ...                         until the grid is full
 *     action + 6 * note_count, notes ...   a frame: one for the start, then one for each tick
 *
 * The grid's sprites are numbered in reading order, and each that is born later takes the next number. A note
 * is kind + 16 * subject, followed by the numbers that film.c lists for its kind. */
#ifndef VG_RENDER_REPORT_REPLAY_PACK_H
#define VG_RENDER_REPORT_REPLAY_PACK_H

#include "engine/engine.h"

/* Films any number of levels of one game. */
typedef struct vg_camera vg_camera;

/* With `with_rules`, films hold every event and not just the mechanics. NULL if memory ran out. */
vg_camera *vg_camera_new(const vg_game *game, vg_tracking tracking, bool with_rules);
void vg_camera_free(vg_camera *camera);

/* Adds {"film", "result", "score", "ticks"}'s fields to an open JSON object. `replay` is NULL for a still. */
bool vg_camera_pack(vg_camera *camera, const vg_level *level, const vg_replay *replay, vg_buffer *json,
                    vg_errors *errors);

/* The types that have been in any film so far. */
vg_set vg_camera_seen(const vg_camera *camera);

#endif
