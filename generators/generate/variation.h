/* New levels and small changes to them. A level is drawn on a canvas of the request's size, most of which is
 * wall in a puzzle: few open cells make few states, and few ways round. */
#pragma once

#include "generators/edit/edits.h"
#include "generators/generate/request.h"

typedef struct vg_variation {
    vg_editor editor;
    const vg_level_request *request;
    vg_set wanted, unwanted; /* mechanics that the level should come to demand, and no longer demand */
    const uint8_t *trail;    /* [cell]: whether the level's win goes there; NULL if it has none */
} vg_variation;

/* A first level, with the things for the wanted mechanics. An arena suits action, and the rest suit puzzles.
 */
void vg_seed_level(const vg_variation *work, bool prefers_arena);
void vg_mutate_level(const vg_variation *work);

/* After either: puts back what the request fixes, and meets its counts of tiles. */
void vg_mend_level(const vg_variation *work);

/* Turns into wall each closed part that cannot matter to a play. */
void vg_fill_pockets(const vg_level_request *request, vg_grid *grid);
