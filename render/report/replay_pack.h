/* A level and a play of it, packed small enough for a page to hold thousands. The page has no engine, so a
 * replay pack says what changed at each tick; web/replay_pack.js unpacks it.
 *
 * A pack is text that stands for a list of numbers. Each character holds five bits, lowest first, and a sixth
 * says that more follow. A signed number n is stored as 2n, or -2n - 1 if it is negative.
 *
 *     width height block_size
 *     tile run ...                         until the grid is full
 *     action + 6 * note_count, notes ...   a frame: one for the start, then one for each tick
 *
 * The grid's sprites are numbered in reading order, and each that is born later takes the next number. A note
 * is kind + 16 * subject, followed by the numbers that replay_pack.c lists for its kind. */
#pragma once

#include "engine/engine.h"

/* Packs any number of levels of one game. */
typedef struct vg_replay_packer vg_replay_packer;

/* With `with_rules`, packs hold every event and not just the mechanics. NULL if memory ran out. */
vg_replay_packer *vg_replay_packer_new(const vg_game *game, vg_tracking tracking, bool with_rules);
void vg_replay_packer_free(vg_replay_packer *packer);

/* Adds the pack as "film", with "result", "score" and "ticks", to an open JSON object. `replay` is NULL for a
 * still. */
bool vg_replay_pack(vg_replay_packer *packer, const vg_level *level, const vg_replay *replay, vg_buffer *json,
                    vg_errors *errors);

/* The types that have been in any pack so far. */
vg_set vg_replay_packer_seen(const vg_replay_packer *packer);
