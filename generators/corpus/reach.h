/* Whether a level can be crossed, judged from its tiles alone by the moves of the Sturgeon generator. Every
 * tile that is not solid is open, enemies included. A route is the one with the least length plus jumps. */
#pragma once

#include "base/heap.h"
#include "generators/corpus/legend.h"

/* ---- The rules ---- */

typedef enum vg_movement {
    VG_PLATFORM,
    VG_MAZE
} vg_movement;

/* What the cell that a move starts from must offer. */
typedef enum vg_stance {
    VG_ANYWHERE,
    VG_STANDING, /* it has footing under it */
    VG_CLIMBING  /* it is climbable */
} vg_stance;

enum {
    VG_MAX_ARC = 8,
    VG_MARGIN = 4
};

/* A move may stop at any cell of its arc, if that cell and all before it are open and inside the level. */
typedef struct vg_move {
    vg_stance stance;
    bool is_jump;
    int length;
    struct vg_offset {
        int8_t dx, dy; /* from the cell where the move starts; dy is downwards */
    } arc[VG_MAX_ARC];
} vg_move;

typedef struct vg_reach {
    vg_movement movement;
    const vg_move *moves;
    int move_count;
    vg_set open, footing, climbable;
    /* A route starts on a start tile and must be able to get to every goal tile. Where a set is empty, that
     * end is any open cell within `margin` of its edge of the level, with footing under it on platforms. */
    vg_set starts, goals;
    int margin;
    bool is_upward; /* from the bottom edge to the top, and not from left to right */
    int top_row;    /* of ends that are not tiles, on a route from left to right */
} vg_reach;

/* Platform routes run between the outer four columns. Maze routes use the legend's start and goal tiles. */
vg_reach vg_reach_of(const vg_legend *legend, vg_movement movement);

typedef enum vg_end {
    VG_START,
    VG_GOAL
} vg_end;

/* Whether a cell lies where an end that is not a tile may be. Only the grid's size matters. */
bool vg_reach_in_margin(const vg_reach *reach, const vg_grid *grid, int cell, vg_end end);

/* ---- The search ---- */

/* Starts as {0}, and keeps its memory from one search to the next. */
typedef struct vg_route {
    bool found;
    /* Each cell that it passes, from the start. If none was found, the way to the cell nearest the goal's
     * edge; `length` is 0 if there is no start. */
    int *cells;
    int length, jumps;
    double progress; /* the share of the way that it gets, or of the goal tiles; 1 only if found */

    struct vg_arrival {
        int cost; /* 0 if the cell cannot be reached */
        int from; /* or -1 at a start */
        uint8_t move, steps;
    } * arrivals; /* for each cell */

    size_t cell_capacity, arrival_capacity;
    vg_heap frontier;
} vg_route;

/* False only if memory ran out. */
bool vg_route_find(vg_route *route, const vg_reach *reach, const vg_grid *grid);
void vg_route_free(vg_route *route);

/* Adds "path": [[x, y], ...], "path_length", "jumps" and "interestingness" to a level's JSON object. */
void vg_json_route(vg_buffer *out, const vg_route *route, const vg_grid *grid);
