#include "generators/edit/edits.h"

#include <stdlib.h>

enum {
    TRIES = 20 /* at a random cell */
};

/* ---- Steps ---- */

int vg_random_member(vg_random *random, vg_set set) {
    int skip = vg_random_below(random, vg_set_count(set));
    VG_EACH_MEMBER(member, &set)
        if (skip-- == 0)
            return member;
    return -1;
}

static int below(const vg_editor *editor, int bound) {
    return vg_random_below(editor->random, bound);
}

static bool is_empty(const vg_editor *editor, int cell) {
    int background = vg_palette_background(editor->palette, editor->grid, cell);
    return editor->grid->tiles[cell] == background && background != editor->palette->wall;
}

static bool is_avatar(const vg_editor *editor, int cell) {
    return vg_set_has(&editor->palette->avatars, editor->grid->tiles[cell]);
}

static bool is_barrier(const vg_editor *editor, int cell) {
    return vg_set_has(&editor->palette->barriers, editor->grid->tiles[cell]);
}

int vg_editor_find(const vg_editor *editor, vg_set tiles) {
    int found = -1, seen = 0;
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        if (vg_set_has(&tiles, editor->grid->tiles[cell]) &&
            !vg_palette_is_fixed(editor->palette, editor->grid, cell) && below(editor, ++seen) == 0)
            found = cell;
    return found;
}

/* An empty cell, or failing that any that is not fixed. */
static int find_empty(const vg_editor *editor) {
    for (int tries = 0; tries < TRIES; tries++) {
        int cell = below(editor, vg_grid_area(editor->grid));
        if (is_empty(editor, cell))
            return cell;
    }
    return vg_editor_find(editor, vg_set_union(editor->palette->things, vg_set_of(editor->palette->floor)));
}

void vg_editor_put(const vg_editor *editor, int cell, int tile) {
    if (cell >= 0 && tile >= 0 && !is_avatar(editor, cell) &&
        vg_palette_allows(editor->palette, editor->grid, cell, tile))
        editor->grid->tiles[cell] = (uint8_t)tile;
}

/* A coordinate of an example on a shorter side. The two cells at each end keep their place. */
static int rescale(int at, int from, int to) {
    if (at < 2 || from <= 4)
        return at;
    if (from - at <= 2)
        return to - (from - at);
    return 2 + (at - 2) * (to - 4) / (from - 4);
}

static int cell_as_in_example(const vg_editor *editor, int tile) {
    const vg_grid *grid = editor->grid,
                  *example = &editor->palette->examples[below(editor, editor->palette->example_count)];
    int found = -1, seen = 0;
    for (int cell = 0; cell < vg_grid_area(example); cell++)
        if (example->tiles[cell] == tile && below(editor, ++seen) == 0)
            found = cell;
    if (found < 0)
        return -1;
    int x = rescale(found % example->width, example->width, grid->width);
    int y = rescale(found / example->width, example->height, grid->height);
    return vg_grid_has_cell(grid, x, y) && is_empty(editor, y * grid->width + x) ? y * grid->width + x : -1;
}

void vg_editor_place(const vg_editor *editor, int tile) {
    bool follows_example = editor->palette->example_count > 0 && vg_editor_chance(editor, 0.4);
    int cell = follows_example ? cell_as_in_example(editor, tile) : -1;
    for (int tries = 0; tries < TRIES && tile >= 0 &&
                        (cell < 0 || !vg_palette_allows(editor->palette, editor->grid, cell, tile));
         tries++)
        cell = find_empty(editor);
    vg_editor_put(editor, cell, tile);
}

static int any_thing(const vg_editor *editor) {
    return vg_random_member(editor->random, editor->palette->things);
}

static int any_barrier(const vg_editor *editor) {
    if (editor->palette->wall != VG_NO_TILE && vg_editor_chance(editor, 0.3))
        return editor->palette->wall;
    return vg_random_member(editor->random, editor->palette->barriers);
}

/* Scenery goes over floor and other barriers, and spares the things that the level is about. */
static void paint(const vg_editor *editor, int x, int y, int tile) {
    int cell = y * editor->grid->width + x;
    if (vg_grid_has_cell(editor->grid, x, y) && (is_empty(editor, cell) || is_barrier(editor, cell)))
        vg_editor_put(editor, cell, tile);
}

/* Draws both ways from a cell, across or down. */
static void draw_line(const vg_editor *editor, int cell, bool across, int reach, int tile) {
    int x = cell % editor->grid->width, y = cell / editor->grid->width;
    for (int step = -reach; cell >= 0 && step <= reach; step++)
        paint(editor, across ? x + step : x, across ? y : y + step, tile);
}

static int whole_way(const vg_editor *editor) {
    return editor->grid->width + editor->grid->height;
}

/* ---- Mutations ---- */

static void add_thing(const vg_editor *editor) {
    vg_editor_place(editor, any_thing(editor));
}

static void copy_thing(const vg_editor *editor) {
    int cell = vg_editor_find(editor, editor->palette->things);
    if (cell >= 0)
        vg_editor_place(editor, editor->grid->tiles[cell]);
}

static void remove_thing(const vg_editor *editor) {
    int cell = vg_editor_find(editor, editor->palette->things);
    if (cell >= 0)
        vg_editor_put(editor, cell, vg_palette_background(editor->palette, editor->grid, cell));
}

static void replace_thing(const vg_editor *editor) {
    int cell = vg_editor_find(editor, editor->palette->things);
    vg_editor_put(editor, cell, any_thing(editor));
}

/* Each kind of tile is as likely as the next, or a long wall would get all the turns. */
static int find_any_kind(const vg_editor *editor) {
    vg_set kinds = {0};
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        if (editor->grid->tiles[cell] != vg_palette_background(editor->palette, editor->grid, cell))
            vg_set_add(&kinds, editor->grid->tiles[cell]);
    int kind = vg_random_member(editor->random, kinds);
    return kind < 0 ? -1 : vg_editor_find(editor, vg_set_of(kind));
}

/* A thing that leaves a cell leaves its background, or whatever it trades places with. */
static void move(const vg_editor *editor, int from, int to) {
    if (from < 0 || to < 0)
        return;
    const vg_palette *palette = editor->palette;
    uint8_t *tiles = editor->grid->tiles, moved = tiles[from];
    int left = is_empty(editor, to) ? vg_palette_background(palette, editor->grid, from) : tiles[to];
    if (vg_palette_allows(palette, editor->grid, to, moved) &&
        vg_palette_allows(palette, editor->grid, from, left)) {
        tiles[from] = (uint8_t)left;
        tiles[to] = moved;
    }
}

static int beside(const vg_editor *editor, int cell, int distance) {
    int step = below(editor, 2) ? distance : -distance, across = below(editor, 2);
    int x = cell % editor->grid->width + step * across, y = cell / editor->grid->width + step * !across;
    return cell >= 0 && vg_grid_has_cell(editor->grid, x, y) ? y * editor->grid->width + x : -1;
}

static void nudge_thing(const vg_editor *editor) {
    int cell = find_any_kind(editor);
    move(editor, cell, beside(editor, cell, 1));
}

static void move_thing(const vg_editor *editor) {
    int cell = find_any_kind(editor);
    move(editor, cell, find_empty(editor));
}

/* Most rules need two things to meet, which is likelier if they share a row or column. */
static void line_up_things(const vg_editor *editor) {
    int cell = find_any_kind(editor), other = find_any_kind(editor);
    move(editor, cell, beside(editor, other, 1 + below(editor, 3)));
}

void vg_edit_align(const vg_editor *editor) {
    int width = editor->grid->width, anchor = find_any_kind(editor);
    bool across = vg_editor_chance(editor, 0.7);
    for (int cell = 0; anchor >= 0 && cell < vg_grid_area(editor->grid); cell++) {
        int to = across ? anchor - anchor % width + cell % width : cell - cell % width + anchor % width;
        if (!is_empty(editor, cell) && !is_barrier(editor, cell) && is_empty(editor, to))
            move(editor, cell, to);
    }
}

static void draw_wall(const vg_editor *editor) {
    int cell = find_empty(editor), tile = any_barrier(editor);
    bool across = below(editor, 2);
    draw_line(editor, cell, across, vg_editor_chance(editor, 0.3) ? whole_way(editor) : 1 + below(editor, 2),
              tile);
}

void vg_edit_mutate(const vg_editor *editor) {
    static void (*const mutations[])(const vg_editor *) = {
        add_thing,   add_thing,  copy_thing, remove_thing,   replace_thing, nudge_thing,  nudge_thing,
        nudge_thing, move_thing, move_thing, line_up_things, draw_wall,     vg_edit_align};
    do
        mutations[below(editor, VG_LENGTH(mutations))](editor);
    while (vg_editor_chance(editor, 0.4));
}

void vg_edit_rearrange(const vg_editor *editor) {
    static void (*const moves[])(const vg_editor *) = {nudge_thing, move_thing, line_up_things};
    moves[below(editor, VG_LENGTH(moves))](editor);
}

void vg_edit_dig(const vg_editor *editor) {
    const vg_palette *palette = editor->palette;
    int width = editor->grid->width, height = editor->grid->height;
    int x = 1 + below(editor, width - 2), y = 1 + below(editor, height - 2);
    const int cells[VG_SIDES] = {x, (height - 1) * width + x, y * width, y * width + width - 1};
    bool upright = palette->gaps[VG_TOP] || palette->gaps[VG_BOTTOM],
         across =
             (palette->gaps[VG_LEFT_SIDE] || palette->gaps[VG_RIGHT_SIDE]) && (!upright || below(editor, 2));
    for (int side = 0; side < VG_SIDES; side++)
        if (palette->gaps[side] && across == (side >= VG_LEFT_SIDE))
            editor->grid->tiles[cells[side]] = (uint8_t)palette->floor;
}

void vg_edit_settle(const vg_editor *editor) {
    const vg_grid *grid = editor->grid;
    for (int start = vg_grid_area(grid) - 1; start >= 0; start--)
        for (int cell = start;
             vg_palette_floats(editor->palette, grid, cell) && is_empty(editor, cell + grid->width);
             cell += grid->width)
            move(editor, cell, cell + grid->width);
}

/* ---- Repairs ---- */

/* A random cell of one trail, not the avatar's start, and if possible off another trail. */
static int find_on_trail(const vg_editor *editor, const uint8_t *trail, const uint8_t *spared) {
    int found = -1, seen = 0;
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        if (trail[cell] && !(spared && spared[cell]) && is_empty(editor, cell) && below(editor, ++seen) == 0)
            found = cell;
    return found < 0 && spared ? find_on_trail(editor, trail, NULL) : found;
}

static void put_on_trail(const vg_editor *editor, vg_set tiles, const uint8_t *trail) {
    vg_set things = vg_set_common(tiles, editor->palette->things);
    int cell = find_on_trail(editor, trail, NULL), present = vg_editor_find(editor, things);
    if (present >= 0 && vg_editor_chance(editor, 0.7))
        move(editor, present, cell);
    else
        vg_editor_put(editor, cell, vg_random_member(editor->random, things));
}

static vg_set tiles_in_mechanic(const vg_editor *editor, int mechanic) {
    vg_link causes[VG_MAX_CAUSES];
    int count = vg_mechanic_causes(&editor->palette->graph, mechanic, causes);
    vg_set types = {0}, mentioned = count ? types : vg_types_mentioned(&editor->palette->graph, mechanic);
    for (int i = 0; i < count; i++)
        types = vg_set_union(types, vg_set_union(causes[i].a, causes[i].b));
    VG_EACH_MEMBER(type, &mentioned)
        types = vg_set_union(types, vg_types_under(editor->palette->rules, type));
    return vg_set_common(vg_tiles_with(editor->palette->rules, types), editor->palette->things);
}

/* A moat or wall from edge to edge, at times with one of the mechanic's own things as its gate. */
static void cut_across(const vg_editor *editor, int cell, vg_set own, int barrier) {
    if (cell < 0)
        return;
    int gate = vg_editor_chance(editor, 0.6) ? vg_editor_find(editor, own) : -1;
    if (gate >= 0 && vg_editor_chance(editor, 0.5))
        move(editor, gate, cell);
    else if (gate >= 0)
        cell = gate;
    uint8_t kept = editor->grid->tiles[cell];
    draw_line(editor, cell, below(editor, 2), whole_way(editor), barrier);
    if (gate >= 0)
        vg_editor_put(editor, cell, kept);
}

/* Leaves only the way that the good win took. */
static void fill_off_trail(const vg_editor *editor, const uint8_t *trail, int barrier) {
    for (int cell = 0; cell < vg_grid_area(editor->grid); cell++)
        if (!trail[cell] && is_empty(editor, cell))
            vg_editor_put(editor, cell, barrier);
}

static void surround_thing(const vg_editor *editor, const uint8_t *trail, int barrier) {
    int centre = find_any_kind(editor), width = editor->grid->width;
    for (int y = centre / width - 1; centre >= 0 && y <= centre / width + 1; y++)
        for (int x = centre % width - 1; x <= centre % width + 1; x++)
            if (vg_grid_has_cell(editor->grid, x, y) && y * width + x != centre &&
                (!trail || !trail[y * width + x]))
                paint(editor, x, y, barrier);
}

/* `with` is the trail of the win that uses the mechanic, and `without` that of the bypass. */
static void close_bypass(const vg_editor *editor, int mechanic, const uint8_t *with, const uint8_t *without) {
    vg_set own = tiles_in_mechanic(editor, mechanic);
    int own_barrier = vg_random_member(editor->random, vg_set_common(own, editor->palette->barriers));
    int barrier = own_barrier >= 0 && vg_editor_chance(editor, 0.3) ? own_barrier : any_barrier(editor);
    int cell = find_on_trail(editor, without, with);
    switch (below(editor, 8)) {
    case 0:
    case 1:
        cut_across(editor, cell, own, barrier);
        break;
    case 2:
        fill_off_trail(editor, with, barrier);
        break;
    case 3:
        surround_thing(editor, below(editor, 2) ? with : NULL, barrier);
        break;
    case 4:
        put_on_trail(editor, own, without);
        break;
    case 5: /* such as a switch that must be crossed */
        move(editor, find_any_kind(editor), cell);
        break;
    default:
        vg_editor_put(editor, cell, barrier);
    }
}

/* The caller frees it. NULL on an error. */
static uint8_t *trail_of(const vg_editor *editor, vg_judge *judge, const vg_replay *play, vg_errors *errors) {
    const vg_game *game = editor->palette->game;
    uint8_t *trail = malloc((size_t)vg_grid_area(editor->grid));
    if (trail ? vg_judge_trail(judge, game, editor->grid, play, trail, errors) : vg_out_of_memory(errors))
        return trail;
    free(trail);
    return NULL;
}

bool vg_edit_close_bypass(const vg_editor *editor, vg_judge *judge, const vg_verdict *verdict,
                          vg_errors *errors) {
    uint8_t *without = malloc((size_t)vg_grid_area(editor->grid));
    if (!without)
        return vg_out_of_memory(errors);
    uint8_t *with = trail_of(editor, judge, &verdict->replay, errors);
    bool done = with && vg_judge_bypass_trail(judge, editor->palette, editor->grid, verdict, without, errors);
    if (done)
        close_bypass(editor, verdict->bypassed, with, without);
    free(with);
    free(without);
    return done;
}

bool vg_edit_obstruct(const vg_editor *editor, vg_judge *judge, const vg_verdict *verdict, vg_set tiles,
                      vg_errors *errors) {
    uint8_t *trail = trail_of(editor, judge, &verdict->replay, errors);
    if (!trail)
        return false;
    put_on_trail(editor, tiles, trail);
    free(trail);
    return true;
}
