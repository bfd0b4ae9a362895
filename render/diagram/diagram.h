/* The mechanic graph, arranged to be read: a tree of paths for winning and one for losing. A mechanic stands
 * in a tree at its least number of steps from that ending, so a shortest path moves one column at a time. */
#pragma once

#include "render/art/art.h"

enum {
    VG_ENDING = -1 /* in place of a mechanic: the win or the loss itself */
};

typedef struct vg_ending_tree {
    bool wins;
    const int *steps; /* for each mechanic; 0 if it is not in this tree */
    /* The mechanics, in depth-first order from the ending. */
    int order[VG_MAX_MECHANICS], count;
    int next[VG_MAX_MECHANICS]; /* for each mechanic, its parent in the tree */
} vg_ending_tree;

typedef struct vg_diagram {
    const vg_game *game;
    vg_graph graph;
    vg_chains chains;
    vg_ending_tree trees[2];
    vg_set aside; /* in neither tree */
} vg_diagram;

vg_diagram *vg_diagram_new(const vg_game *game, vg_errors *errors);
void vg_diagram_free(vg_diagram *diagram);

/* Whether going from one mechanic to the other is a step on a shortest path. */
bool vg_ending_tree_has_step(const vg_diagram *diagram, const vg_ending_tree *tree, int from, int to);

/* Adds the terminations that give the tree's ending, a line each, as the game's file has them. */
void vg_ending_tree_conditions(const vg_diagram *diagram, const vg_ending_tree *tree, vg_buffer *out);

/* What a reader must know of a game with a script, or NULL. */
const char *vg_diagram_caveat(const vg_diagram *diagram);

/* Trees for the terminal, and the whole graph for Graphviz. */
void vg_diagram_text(const vg_diagram *diagram, vg_buffer *out);
void vg_diagram_dot(const vg_diagram *diagram, vg_buffer *out);

void vg_diagram_svg(const vg_diagram *diagram, const vg_art *art, vg_buffer *out);
