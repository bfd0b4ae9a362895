/* The region graph of a level, and the counts that the structural measures are made from.
 *
 * Seen from above, a room is a connected area that is at least two cells wide. Where passages one cell wide
 * fork or end there is a node too, and the passages are the edges. Seen from the side, a room is a ledge: a
 * row of cells to stand on. Ledges are joined by a drop, a leap or a ladder.
 *
 * A long level is cut into screens, each with a graph of its own. That keeps the measures of a level 300
 * cells long comparable with those of one that is 60, and bounds the work. */
#include "generators/style/features.h"

#include "base/numbers.h"

#include <string.h>

enum {
    SCREEN = 64, /* a side is cut into the number of pieces that brings them nearest to this */
    MAX_SIDE = 3 * SCREEN / 2 + 2,
    MAX_CELLS = MAX_SIDE * MAX_SIDE,
    MAX_ARCS = 4 * MAX_CELLS,
    LEAP_ACROSS = 5,
    LEAP_UP = 4,
    PATH_STEPS = 200, /* that the search for the longest path may take, and so many more for each node: */
    PATH_STEPS_A_NODE = 4
};

/* What a cell is like. */
enum {
    OPEN = 1,
    FIRM = 2, /* bears a walker */
    LADDER = 4,
    WIDE = 8 /* part of an open square of four */
};

/* Cells have a ring around them that is neither open nor firm. Nodes and arcs are numbered from 1, and an
 * edge is two arcs. */
typedef struct screen {
    int width, height, stride; /* the first two without the ring */
    uint8_t cells[MAX_CELLS];
    uint16_t node_at[MAX_CELLS], queue[MAX_CELLS];

    int node_count, arc_count, room_count;
    struct node {
        uint16_t first_arc, degree, size;
        bool is_visited;
    } nodes[MAX_CELLS];
    struct arc {
        uint16_t to, next;
    } arcs[MAX_ARCS];

    int steps_left, longest;
} screen;

static int first_cell(const screen *view) {
    return view->stride + 1;
}

static int end_cell(const screen *view) {
    return view->stride * (view->height + 1) - 1;
}

static int add_node(screen *view) {
    view->nodes[++view->node_count] = (struct node){0};
    return view->node_count;
}

static void add_cell(screen *view, int node, int cell) {
    view->node_at[cell] = (uint16_t)node;
    view->nodes[node].size++;
}

static void add_arc(screen *view, int from, int to) {
    view->arcs[++view->arc_count] = (struct arc){(uint16_t)to, view->nodes[from].first_arc};
    view->nodes[from].first_arc = (uint16_t)view->arc_count;
    view->nodes[from].degree++;
}

/* ---- From above ---- */

static void flood_room(screen *view, int start) {
    const int steps[] = {1, -1, view->stride, -view->stride};
    int room = add_node(view), count = 0;
    view->room_count++;
    add_cell(view, room, view->queue[count++] = (uint16_t)start);
    for (int done = 0; done < count; done++)
        for (int i = 0; i < VG_LENGTH(steps); i++) {
            int cell = view->queue[done] + steps[i];
            if ((view->cells[cell] & WIDE) && !view->node_at[cell])
                add_cell(view, room, view->queue[count++] = (uint16_t)cell);
        }
}

/* The node at the far end of the passage that leads from one cell into the next. */
static int follow_passage(const screen *view, int from, int cell) {
    const int steps[] = {1, -1, view->stride, -view->stride};
    while (!view->node_at[cell]) {
        int i = 0;
        while (i < VG_LENGTH(steps) - 1 &&
               (cell + steps[i] == from || !(view->cells[cell + steps[i]] & OPEN)))
            i++;
        from = cell;
        cell += steps[i];
    }
    return view->node_at[cell];
}

static void map_from_above(screen *view) {
    const int stride = view->stride, steps[] = {1, -1, stride, -stride};
    uint8_t *cells = view->cells;
    for (int cell = first_cell(view); cell < end_cell(view); cell++)
        if (cells[cell] & cells[cell + 1] & cells[cell + stride] & cells[cell + stride + 1] & OPEN)
            for (int corner = 0; corner < 4; corner++)
                cells[cell + corner % 2 + corner / 2 * stride] |= WIDE;
    for (int cell = first_cell(view); cell < end_cell(view); cell++) {
        if (!(cells[cell] & OPEN) || view->node_at[cell])
            continue;
        int exits = 0;
        for (int i = 0; i < VG_LENGTH(steps); i++)
            exits += cells[cell + steps[i]] & OPEN;
        if (cells[cell] & WIDE)
            flood_room(view, cell);
        else if (exits != 2)
            add_cell(view, add_node(view), cell);
    }
    for (int cell = first_cell(view); cell < end_cell(view); cell++)
        for (int i = 0, node = view->node_at[cell]; node && i < VG_LENGTH(steps); i++)
            if ((cells[cell + steps[i]] & OPEN) && view->node_at[cell + steps[i]] != node)
                add_arc(view, node, follow_passage(view, cell, cell + steps[i]));
}

/* ---- From the side ---- */

/* One can stand on anything firm, hang from a rope, and cross a ladder where it meets a floor. */
static bool is_ledge(const screen *view, int cell) {
    const uint8_t *here = &view->cells[cell], *below = here + view->stride;
    if (!(*here & LADDER))
        return (*here & OPEN) && (*below & (FIRM | LADDER));
    return !(*below & LADDER) || ((below[-1] | below[1]) & FIRM);
}

static void join(screen *view, int a, int b) {
    if (!b || a == b || view->arc_count + 2 >= MAX_ARCS)
        return;
    for (int arc = view->nodes[a].first_arc; arc; arc = view->arcs[arc].next)
        if (view->arcs[arc].to == b)
            return;
    add_arc(view, a, b);
    add_arc(view, b, a);
}

static int ledge_under(const screen *view, int cell) {
    while ((view->cells[cell] & OPEN) && !view->node_at[cell])
        cell += view->stride;
    return view->node_at[cell];
}

/* The nearest ledge that starts within a leap of one that ends at a cell. */
static int ledge_ahead(const screen *view, int cell, int heading) {
    int y = cell / view->stride;
    for (int across = 2; across <= LEAP_ACROSS && (view->cells[cell + (across - 1) * heading] & OPEN);
         across++)
        for (int turn = 0; turn <= 2 * LEAP_UP; turn++) {
            int down = turn % 2 ? -(turn + 1) / 2 : turn / 2,
                at = cell + across * heading + down * view->stride;
            if (y + down >= 1 && y + down <= view->height && view->node_at[at] &&
                (view->cells[at - heading] & OPEN) && !view->node_at[at - heading])
                return view->node_at[at];
        }
    return 0;
}

static void map_from_the_side(screen *view) {
    for (int cell = first_cell(view); cell < end_cell(view); cell++)
        if (is_ledge(view, cell))
            add_cell(view, view->node_at[cell - 1] ? view->node_at[cell - 1] : add_node(view), cell);
    view->room_count = view->node_count;
    for (int cell = first_cell(view); cell < end_cell(view); cell++) {
        int ledge = view->node_at[cell];
        if (!ledge)
            continue;
        join(view, ledge, ledge_under(view, cell + view->stride));
        for (int heading = -1; heading <= 1; heading += 2)
            if (!view->node_at[cell + heading]) {
                join(view, ledge, ledge_under(view, cell + heading));
                join(view, ledge, ledge_ahead(view, cell, heading));
            }
    }
}

/* ---- The graph ---- */

/* Visits a connected part breadth first. Returns the node reached last, which lies at its rim. */
static int sweep(screen *view, int start, int *size) {
    int count = 0;
    view->nodes[view->queue[count++] = (uint16_t)start].is_visited = true;
    for (int done = 0; done < count; done++)
        for (int arc = view->nodes[view->queue[done]].first_arc; arc; arc = view->arcs[arc].next)
            if (!view->nodes[view->arcs[arc].to].is_visited)
                view->nodes[view->queue[count++] = view->arcs[arc].to].is_visited = true;
    *size = count;
    return view->queue[count - 1];
}

static void extend_path(screen *view, int node, int length) {
    view->longest = vg_max(view->longest, length);
    view->nodes[node].is_visited = true;
    for (int arc = view->nodes[node].first_arc; arc && view->steps_left > 0; arc = view->arcs[arc].next)
        if (!view->nodes[view->arcs[arc].to].is_visited) {
            view->steps_left--;
            extend_path(view, view->arcs[arc].to, length + 1);
        }
    view->nodes[node].is_visited = false;
}

/* The longest path is looked for from the rim of the largest part, which is exact for a tree. */
static void add_screen(screen *view, vg_regions *sum) {
    int parts = 0, largest = 0, rim = 0;
    for (int node = 1; node <= view->node_count; node++) {
        int size = 0, last = view->nodes[node].is_visited ? 0 : sweep(view, node, &size);
        parts += size > 0;
        rim = size > largest ? last : rim;
        largest = vg_max(largest, size);
    }
    for (struct node *node = view->nodes + 1; node <= view->nodes + view->node_count; node++) {
        node->is_visited = false;
        sum->dead_ends += node->degree <= 1;
        sum->size_sum += node->size;
        sum->size_squares += (double)node->size * node->size;
    }
    view->longest = 0;
    view->steps_left = PATH_STEPS + PATH_STEPS_A_NODE * largest;
    if (rim)
        extend_path(view, rim, 1);
    sum->longest_path += view->longest;
    sum->rooms += view->room_count;
    sum->nodes += view->node_count;
    sum->edges += view->arc_count / 2;
    sum->loops += view->arc_count / 2 - view->node_count + parts;
}

/* ---- Screens ---- */

static void load_screen(screen *view, const vg_tileset *tileset, const vg_grid *grid, int left, int top) {
    static const uint8_t IF_OPEN[VG_CATEGORIES] = {
        [VG_CATEGORY_PLATFORM] = FIRM, [VG_CATEGORY_LADDER] = LADDER};
    view->stride = view->width + 2;
    view->node_count = view->arc_count = view->room_count = 0;
    size_t count = (size_t)view->stride * (size_t)(view->height + 2);
    memset(view->cells, 0, count);
    memset(view->node_at, 0, count * sizeof *view->node_at);
    for (int y = 0; y < view->height; y++) {
        const uint8_t *tiles = &grid->tiles[(top + y) * grid->width + left];
        uint8_t *cells = &view->cells[first_cell(view) + y * view->stride];
        for (int x = 0; x < view->width; x++)
            cells[x] =
                vg_tile_is_solid(tileset, tiles[x]) ? FIRM : OPEN | IF_OPEN[tileset->categories[tiles[x]]];
    }
}

static int pieces_of(int side) {
    return side < SCREEN ? 1 : (side + SCREEN / 2) / SCREEN;
}

vg_regions vg_regions_of(const vg_tileset *tileset, const vg_grid *grid) {
    vg_regions sum = {0};
    screen view; /* large, and so set up only as far as it is used */
    int across = pieces_of(grid->width), down = pieces_of(grid->height);
    for (int row = 0; row < down; row++)
        for (int column = 0; column < across; column++) {
            int left = grid->width * column / across, top = grid->height * row / down;
            view.width = grid->width * (column + 1) / across - left;
            view.height = grid->height * (row + 1) / down - top;
            load_screen(&view, tileset, grid, left, top);
            (tileset->legend->has_gravity ? map_from_the_side : map_from_above)(&view);
            add_screen(&view, &sum);
        }
    return sum;
}
