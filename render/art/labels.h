/* A step of vg_art_choose. */
#pragma once

#include "render/art/art.h"
#include "vgdl/graph.h"

/* Fills in the art's labels and nouns, from the game and its teaching file. */
bool vg_art_read_labels(vg_art *art, const vg_game *game, const vg_graph *graph, vg_errors *errors);
