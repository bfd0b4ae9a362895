/* Mutation, and mending what it breaks. */
#include "generators/generate/variation.h"

#include "base/numbers.h"
#include "generators/analysis/sameness.h"

/* ---- Choosing cells and tiles. Each gives -1 if there is none. ---- */

static int beside(const vg_editor *editor, int cell, int distance) {
    int step = vg_editor_chance(editor, 0.5) ? distance : -distance, across = vg_editor_chance(editor, 0.5);
    int x = cell % editor->grid->width + step * across, y = cell / editor->grid->width + step * !across;
    return cell >= 0 && vg_grid_has_cell(editor->grid, x, y) ? y * editor->grid->width + x : -1;
}

static int any_floor(const vg_variation *work) {
    return vg_editor_find(&work->editor, vg_set_of(work->editor.palette->floor));
}

static int any_thing(const vg_variation *work) {
    return vg_editor_find(&work->editor, work->request->things);
}

static int any_piece(const vg_variation *work) {
    return vg_editor_find(&work->editor, vg_set_union(work->request->things, work->editor.palette->avatars));
}

static int any_open(const vg_variation *work) {
    const vg_palette *palette = work->editor.palette;
    return vg_editor_find(&work->editor, vg_set_union(vg_set_union(work->request->things, palette->avatars),
                                                      vg_set_of(palette->floor)));
}

static int floor_on_trail(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    int found = -1, seen = 0;
    for (int cell = 0; work->trail && cell < vg_grid_area(editor->grid); cell++)
        if (work->trail[cell] && editor->grid->tiles[cell] == editor->palette->floor &&
            vg_random_below(editor->random, ++seen) == 0)
            found = cell;
    return found >= 0 ? found : any_floor(work);
}

/* Mostly one that is wanted, or that the level has already. */
static int choose_tile(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    vg_set wanted = vg_set_common(vg_tiles_of_mechanics(work->request, work->wanted), work->request->things);
    int present = any_thing(work);
    if (!vg_set_is_empty(wanted) && vg_editor_chance(editor, 0.6))
        return vg_random_member(editor->random, wanted);
    if (present >= 0 && vg_editor_chance(editor, 0.7))
        return editor->grid->tiles[present];
    return vg_random_member(editor->random, work->request->things);
}

/* A thing that moves onto wall takes the wall's place and leaves floor; otherwise the two trade places. */
static void move(const vg_editor *editor, int from, int to) {
    const vg_palette *palette = editor->palette;
    uint8_t *tiles = editor->grid->tiles;
    if (from < 0 || to < 0)
        return;
    uint8_t moved = tiles[from], left = tiles[to] == palette->wall && vg_editor_chance(editor, 0.6)
                                            ? (uint8_t)palette->floor
                                            : tiles[to];
    if (vg_palette_allows(palette, editor->grid, to, moved) &&
        vg_palette_allows(palette, editor->grid, from, left)) {
        tiles[from] = left;
        tiles[to] = moved;
    }
}

/* ---- Mutations ---- */

static void dig(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    for (int tries = 0; tries < 8; tries++) {
        int cell = beside(editor, any_open(work), 1);
        if (cell >= 0 && editor->grid->tiles[cell] == editor->palette->wall &&
            !vg_palette_is_fixed(editor->palette, editor->grid, cell)) {
            vg_editor_put(editor, cell,
                          vg_editor_chance(editor, 0.8) ? editor->palette->floor : choose_tile(work));
            return;
        }
    }
}

static void build(const vg_variation *work) {
    vg_editor_put(&work->editor,
                  vg_editor_chance(&work->editor, 0.3) ? floor_on_trail(work) : any_floor(work),
                  work->editor.palette->wall);
}

static void nudge(const vg_variation *work) {
    int cell = any_piece(work);
    move(&work->editor, cell, beside(&work->editor, cell, 1));
}

static void relocate(const vg_variation *work) {
    int cell = any_piece(work);
    move(&work->editor, cell,
         vg_editor_chance(&work->editor, 0.7) ? any_open(work) : beside(&work->editor, any_open(work), 1));
}

static void add(const vg_variation *work) {
    int cell = vg_editor_chance(&work->editor, 0.5) ? floor_on_trail(work) : any_floor(work);
    vg_editor_put(&work->editor, cell, choose_tile(work));
}

static void take_away(const vg_variation *work) {
    const vg_palette *palette = work->editor.palette;
    int cell = any_thing(work);
    vg_editor_put(&work->editor, cell, vg_editor_chance(&work->editor, 0.7) ? palette->floor : palette->wall);
}

static void replace(const vg_variation *work) {
    int cell = any_thing(work);
    vg_editor_put(&work->editor, cell, choose_tile(work));
}

/* A river, a lane or a wall, which stops at whatever is not floor. */
static void draw_line(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    const vg_grid *grid = editor->grid;
    int start = floor_on_trail(work),
        tile = vg_editor_chance(editor, 0.3) ? editor->palette->wall : choose_tile(work);
    int across = vg_editor_chance(editor, 0.6),
        reach = vg_editor_chance(editor, 0.5) ? 1 : VG_MAX_GENERATED_SIDE;
    int stride = vg_editor_chance(editor, 0.75) ? 1 : vg_editor_roll(editor, 2, 3);
    for (int way = -1; way <= 1 && start >= 0; way += 2)
        for (int step = way > 0; step <= reach; step++) {
            int x = start % grid->width + way * step * stride * across,
                y = start / grid->width + way * step * stride * !across;
            if (!vg_grid_has_cell(grid, x, y) || grid->tiles[y * grid->width + x] != editor->palette->floor)
                break;
            vg_editor_put(editor, y * grid->width + x, tile);
        }
}

/* Slides all that lies on one side of a line by a cell, which opens a row or column of room or closes one. */
static void slide(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    const vg_palette *palette = editor->palette;
    vg_grid *grid = editor->grid;
    int pivot = any_open(work), across = vg_editor_chance(editor, 0.5),
        way = vg_editor_chance(editor, 0.5) ? 1 : -1;
    int length = across ? grid->width : grid->height, lines = across ? grid->height : grid->width;
    int step = across ? 1 : grid->width, at = across ? pivot % grid->width : pivot / grid->width,
        end = way > 0 ? length - 2 : 1;
    bool opens = vg_editor_chance(editor, 0.6);
    if (pivot < 0 || at < 1 || at > length - 2)
        return;
    for (int line = 1; line < lines - 1; line++) {
        uint8_t *tiles = grid->tiles + line * (across ? grid->width : 1);
        for (int i = opens ? end : at; i != (opens ? at : end); i += opens ? -way : way)
            tiles[i * step] = tiles[(i + (opens ? -way : way)) * step];
        uint8_t *left = &tiles[(opens ? at : end) * step];
        if (!opens)
            *left = (uint8_t)(palette->wall == VG_NO_TILE ? palette->floor : palette->wall);
        else if (*left != palette->wall && !vg_set_has(&palette->barriers, *left))
            *left = (uint8_t)palette->floor;
    }
}

/* The things for a wanted mechanic, with one of them where the win has to pass. */
static void stock(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    int mechanic = vg_random_member(editor->random, work->wanted);
    if (mechanic < 0)
        return;
    vg_edit_add_prerequisites(editor, mechanic);
    vg_set own = vg_tiles_of_mechanics(work->request, vg_set_of(mechanic));
    vg_set blocking = vg_set_common(
        own, vg_tiles_with(editor->palette->rules,
                           vg_set_union(editor->palette->graph.solid, editor->palette->graph.harmful)));
    if (vg_editor_chance(editor, 0.7))
        move(editor, vg_editor_find(editor, vg_set_is_empty(blocking) ? own : blocking),
             floor_on_trail(work));
}

static void unstock(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    int cell = vg_editor_find(editor, vg_tiles_of_mechanics(work->request, work->unwanted));
    int tile = cell < 0 ? -1 : editor->grid->tiles[cell];
    int with = vg_editor_chance(editor, 0.7) ? editor->palette->floor : editor->palette->wall;
    for (cell = 0; cell < vg_grid_area(editor->grid); cell++)
        if (editor->grid->tiles[cell] == tile)
            vg_editor_put(editor, cell, with);
}

/* A stretch of a row of one of the game's own levels, at about the same height. */
static void borrow_row(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    const vg_palette *palette = editor->palette;
    const vg_grid *grid = editor->grid,
                  *example = &palette->examples[vg_random_below(editor->random, palette->example_count)];
    int y = vg_random_below(editor->random, grid->height), spare = vg_max(example->width - grid->width, 0);
    int row = (int)((y + vg_random_unit(editor->random)) / grid->height * example->height);
    int from = vg_editor_chance(editor, 0.5) ? vg_editor_roll(editor, 0, 1) * spare
                                             : vg_editor_roll(editor, 0, spare);
    for (int x = 0; x < grid->width && x < example->width; x++) {
        int tile = example->tiles[row * example->width + from + x], cell = y * grid->width + x;
        bool is_wall_or_thing = tile == palette->wall || vg_set_has(&work->request->things, tile);
        if (!vg_set_has(&work->request->look.unique, grid->tiles[cell]) &&
            !vg_set_has(&work->request->look.unique, tile))
            vg_editor_put(editor, cell, is_wall_or_thing ? tile : palette->floor);
    }
}

static void clear_row(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    int width = editor->grid->width, first = vg_random_below(editor->random, editor->grid->height) * width;
    for (int cell = first; cell < first + width; cell++)
        if (!vg_set_has(&work->request->look.unique, editor->grid->tiles[cell]))
            vg_editor_put(editor, cell, vg_palette_background(editor->palette, editor->grid, cell));
}

static void line_up(const vg_variation *work) {
    int cell = any_piece(work), other = any_piece(work);
    move(&work->editor, cell, beside(&work->editor, other, vg_editor_roll(&work->editor, 1, 3)));
}

void vg_mutate_level(const vg_variation *work) {
    static void (*const mutations[])(const vg_variation *) = {
        dig,      dig,      dig,      dig, build, build,     build,   nudge,     nudge, nudge,
        relocate, relocate, relocate, add, add,   take_away, replace, draw_line, slide, line_up};
    const vg_editor *editor = &work->editor;
    if (!vg_set_is_empty(work->wanted) && vg_editor_chance(editor, 0.5))
        stock(work);
    if (!vg_set_is_empty(work->unwanted) && vg_editor_chance(editor, 0.3))
        unstock(work);
    if (work->request->look.is_action && vg_editor_chance(editor, 0.3)) {
        (editor->palette->example_count > 0 && vg_editor_chance(editor, 0.7) ? borrow_row : clear_row)(work);
        return;
    }
    do
        mutations[vg_random_below(editor->random, VG_LENGTH(mutations))](work);
    while (vg_editor_chance(editor, 0.5));
}

/* ---- Mending ---- */

void vg_fill_pockets(const vg_level_request *request, vg_grid *grid) {
    const vg_palette *palette = request->palette;
    uint8_t reached[VG_MAX_GENERATED_AREA];
    int stack[VG_MAX_GENERATED_AREA];
    if (palette->wall == VG_NO_TILE)
        return;
    vg_flood_from(palette, grid, request->anchors, reached, stack);
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        if (!reached[cell] && !request->is_given[cell])
            grid->tiles[cell] = (uint8_t)palette->wall;
}

static void meet_bounds(const vg_variation *work, const vg_tile_bounds *bounds) {
    const vg_editor *editor = &work->editor;
    int count = vg_grid_count(editor->grid, bounds->tiles), floor = editor->palette->floor;
    bool counts_floor = vg_set_has(&bounds->tiles, floor);
    for (; count > bounds->most; count--)
        vg_editor_put(editor, vg_editor_find(editor, bounds->tiles),
                      counts_floor ? editor->palette->wall : floor);
    for (; count < bounds->least; count++)
        if (counts_floor)
            dig(work);
        else
            vg_editor_put(
                editor, any_floor(work),
                vg_random_member(editor->random, vg_set_without(bounds->tiles, editor->palette->avatars)));
}

static void lay_partial(const vg_variation *work) {
    const vg_level_request *request = work->request;
    const vg_palette *palette = request->palette;
    vg_grid *grid = work->editor.grid;
    vg_set avatars = vg_tiles_with(palette->rules, palette->graph.avatars);
    bool gives_avatar = false;
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        gives_avatar |= request->is_given[cell] && vg_set_has(&avatars, request->partial.tiles[cell]);
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        if (request->is_given[cell])
            grid->tiles[cell] = request->partial.tiles[cell];
        else if (gives_avatar && vg_set_has(&avatars, grid->tiles[cell]))
            grid->tiles[cell] = (uint8_t)palette->floor;
}

void vg_mend_level(const vg_variation *work) {
    const vg_editor *editor = &work->editor;
    const vg_level_request *request = work->request;
    const vg_palette *palette = editor->palette;
    vg_grid *grid = editor->grid;
    for (int cell = 0; cell < vg_grid_area(grid); cell++) {
        int tile = grid->tiles[cell];
        if (vg_set_has(&palette->avatars, tile) && !vg_set_has(&request->avatars, tile))
            grid->tiles[cell] = (uint8_t)vg_random_member(editor->random, request->avatars);
        else if (vg_set_has(&palette->things, tile) && !vg_set_has(&request->things, tile) &&
                 tile != palette->wall)
            grid->tiles[cell] = (uint8_t)vg_palette_background(palette, grid, cell);
    }
    for (int i = 0; i < request->tile_bound_count; i++)
        meet_bounds(work, &request->tiles[i]);
    vg_edit_settle(editor);
    if (request->partial.tiles)
        lay_partial(work);
    vg_fill_pockets(request, grid);
}
