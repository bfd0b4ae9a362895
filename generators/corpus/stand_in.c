#include "generators/corpus/stand_in.h"

#include "vgdl/grid_measures.h"

#include <ctype.h>
#include <string.h>

/* VGDL cannot map a comment sign or a space, so look-alikes take their place. They are the first characters
 * beyond ASCII in the LevelMapping, which makes their tiles these. */
enum {
    HASH_TILE = 128,
    SPACE_TILE,
    UNKNOWN_TILE,
    MAX_NAME = 40
};

/* A level may lack an avatar only if a script ends it at the start. */
static const char SCRIPT[] = "on_start(function() game.lose() end)";

static const char *rarest_tag(const vg_legend *legend, int tile) {
    if (tile == legend->empty)
        return legend->has_gravity ? "sky" : "floor";
    const char *rarest = "tile";
    int fewest = VG_TILE_COUNT;
    for (int i = 0; i < legend->tiles[tile].tag_count; i++) {
        const char *tag = legend->tiles[tile].tags[i];
        int count = vg_set_count(vg_tiles_tagged(legend, tag));
        if (count < fewest && isalpha((unsigned char)*tag)) {
            rarest = tag;
            fewest = count;
        }
    }
    return rarest;
}

/* A word for what it looks like, in case its name suggests nothing. */
static const char *shape_hint(const vg_legend *legend, int tile) {
    if (vg_set_has(&legend->hazards, tile))
        return vg_tile_has_tag(legend, tile, "enemy") ? "walker" : "spike";
    if (vg_set_has(&legend->solid, tile))
        return "solid";
    if (vg_set_has(&legend->ledges, tile))
        return "plank";
    return vg_set_has(&legend->starts, tile)         ? "person"
           : vg_set_has(&legend->collectables, tile) ? "coin"
                                                     : "";
}

/* "top-left pipe" becomes topLeftPipe, with a number after it if that is taken. */
static void add_name(vg_buffer *out, const char *tag, int tile) {
    char name[MAX_NAME + 3] = " ";
    size_t size = 1;
    for (const char *c = tag; *c && size <= MAX_NAME; c++)
        if (isalnum((unsigned char)*c))
            name[size++] = (char)(c == tag || isalnum((unsigned char)c[-1]) ? tolower(*c) : toupper(*c));
    name[size] = ' ';
    bool is_taken = strcmp(name, " avatar ") == 0 || (out->data && strstr(out->data, name));
    vg_buffer_add(out, name, size);
    if (is_taken)
        vg_buffer_printf(out, "%d", tile);
}

static void write_game(const vg_legend *legend, vg_buffer *text) {
    vg_buffer names[VG_TILE_COUNT] = {0};
    vg_buffer_text(text, "BasicGame square_size=16\n SpriteSet\n  unknown > Immovable\n");
    VG_EACH_MEMBER(tile, &legend->known) {
        vg_buffer_char(text, ' ');
        size_t start = text->size;
        add_name(text, rarest_tag(legend, tile), tile);
        if (!text->failed)
            vg_buffer_text(&names[tile], text->data + start);
        vg_buffer_printf(text, " > Immovable%s%s%s\n", vg_set_has(&legend->solid, tile) ? " solid=True" : "",
                         *shape_hint(legend, tile) ? " img=" : "", shape_hint(legend, tile));
    }
    vg_buffer_printf(text, "  avatar > MovingAvatar\n LevelMapping\n  ＃ >%s\n  ␣ >%s\n  ¿ > unknown\n",
                     names['#'].data ? names['#'].data : " unknown",
                     names[' '].data ? names[' '].data : " unknown");
    VG_EACH_MEMBER(tile, &legend->known) {
        if (tile != '#' && tile != ' ' && names[tile].data)
            vg_buffer_printf(text, "  %c >%s\n", tile, names[tile].data);
        text->failed |= names[tile].failed;
        vg_buffer_free(&names[tile]);
    }
    vg_buffer_text(text, " InteractionSet\n TerminationSet\n  Timeout limit=1 win=False\n");
}

vg_game *vg_stand_in_new(const vg_legend *legend, const char *name, vg_errors *errors) {
    vg_buffer text = {0};
    write_game(legend, &text);
    vg_game *game = text.failed ? NULL : vg_game_parse_scripted(name, text.data, SCRIPT, NULL);
    vg_buffer_free(&text);
    if (!game)
        vg_fail(errors, "the tiles of %s cannot be drawn", legend->path);
    return game;
}

/* The stand-in's own tile for one of the legend's. */
static int own_tile(const vg_game *stand_in, int tile) {
    if (tile == '#' || tile == ' ')
        return tile == '#' ? HASH_TILE : SPACE_TILE;
    return vg_game_rules(stand_in)->tiles[tile].line > 0 ? tile : UNKNOWN_TILE;
}

vg_level *vg_stand_in_level(const vg_game *stand_in, const vg_grid *grid, vg_errors *errors) {
    VG_SCOPED(vg_grid) copy = {0};
    if (!vg_grid_clone(&copy, grid)) {
        vg_out_of_memory(errors);
        return NULL;
    }
    for (int cell = 0; cell < vg_grid_area(grid); cell++)
        copy.tiles[cell] = (uint8_t)own_tile(stand_in, grid->tiles[cell]);
    return vg_level_new(stand_in, &copy, errors);
}
