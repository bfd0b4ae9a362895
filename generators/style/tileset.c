#include "generators/style/tileset.h"

#include <string.h>

const char *const vg_category_names[VG_CATEGORIES] = {
    "empty", "ground", "block", "fixture", "platform", "ladder", "enemy", "item", "goal", "player", "other"};

/* Whether a word is part of any tag: "pipe" is in both "top-leftpipe" and "pipeTopLeft". */
static bool mentions(const vg_legend *legend, int tile, const char *word) {
    for (int i = 0; i < legend->tiles[tile].tag_count; i++)
        if (strcasestr(legend->tiles[tile].tags[i], word))
            return true;
    return false;
}

static vg_category category_of_solid(const vg_legend *legend, const vg_palette *palette, int tile) {
    if (mentions(legend, tile, "pipe") || mentions(legend, tile, "cannon") || mentions(legend, tile, "door"))
        return VG_CATEGORY_FIXTURE;
    if (vg_set_has(&legend->hazards, tile))
        return VG_CATEGORY_ENEMY;
    bool is_ground = palette
                         ? tile == palette->wall
                         : vg_tile_has_tag(legend, tile, "ground") || vg_tile_has_tag(legend, tile, "wall");
    return is_ground ? VG_CATEGORY_GROUND : VG_CATEGORY_BLOCK;
}

static vg_category category_of(const vg_legend *legend, const vg_palette *palette, int tile) {
    if (tile == legend->empty || vg_set_has(&legend->background, tile))
        return VG_CATEGORY_EMPTY;
    if (vg_set_has(&legend->starts, tile) || (!palette && vg_tile_has_tag(legend, tile, "spawn")))
        return VG_CATEGORY_PLAYER;
    if (vg_set_has(&legend->solid, tile))
        return category_of_solid(legend, palette, tile);
    if (vg_set_has(&legend->hazards, tile))
        return VG_CATEGORY_ENEMY;
    if (vg_set_has(&legend->goals, tile))
        return VG_CATEGORY_GOAL;
    if (vg_set_has(&legend->collectables, tile))
        return VG_CATEGORY_ITEM;
    if (vg_set_has(&legend->climbable, tile))
        return VG_CATEGORY_LADDER;
    return vg_set_has(&legend->ledges, tile) ? VG_CATEGORY_PLATFORM : VG_CATEGORY_OTHER;
}

static void find_posts(vg_tileset *tileset) {
    const vg_legend *legend = tileset->legend;
    vg_post *pipe = &tileset->posts[0], *cannon = &tileset->posts[1];
    VG_EACH_MEMBER(tile, &tileset->members[VG_CATEGORY_FIXTURE]) {
        if (mentions(legend, tile, "pipe")) {
            uint8_t *pair = mentions(legend, tile, "top") ? pipe->cap : pipe->shaft;
            pair[mentions(legend, tile, "right")] = (uint8_t)tile;
        } else if (mentions(legend, tile, "cannon")) {
            bool is_shaft = mentions(legend, tile, "bottom") || mentions(legend, tile, "base");
            *(is_shaft ? cannon->shaft : cannon->cap) = (uint8_t)tile;
        }
    }
    pipe->width = pipe->cap[0] && pipe->cap[1] && pipe->shaft[0] && pipe->shaft[1] ? 2 : 0;
    cannon->width = cannon->cap[0] && cannon->shaft[0] ? 1 : 0;
}

/* The first that no tag sets apart from its category's plain kind, as a rope is from a ladder. */
static int plainest(const vg_tileset *tileset, vg_category category) {
    static const char *const ODD[] = {"rope", "moving", "question"};
    int best = VG_NO_TILE, least = 0;
    VG_EACH_MEMBER(tile, &tileset->members[category]) {
        int oddness = 0;
        for (int i = 0; i < VG_LENGTH(ODD); i++)
            oddness += mentions(tileset->legend, tile, ODD[i]);
        if (best == VG_NO_TILE || oddness < least) {
            best = tile;
            least = oddness;
        }
    }
    return best;
}

static void choose_typical(vg_tileset *tileset) {
    int *typical = tileset->typical, empty = tileset->legend->empty;
    for (int category = 0; category < VG_CATEGORIES; category++)
        typical[category] = vg_tileset_has(tileset, category) ? plainest(tileset, category) : empty;
    typical[VG_CATEGORY_EMPTY] = empty;
    if (typical[VG_CATEGORY_GROUND] == empty)
        typical[VG_CATEGORY_GROUND] = typical[VG_CATEGORY_BLOCK];
    if (typical[VG_CATEGORY_BLOCK] == empty)
        typical[VG_CATEGORY_BLOCK] = typical[VG_CATEGORY_GROUND];
    if (typical[VG_CATEGORY_PLATFORM] == empty)
        typical[VG_CATEGORY_PLATFORM] = typical[VG_CATEGORY_GROUND];
    typical[VG_CATEGORY_FIXTURE] = typical[VG_CATEGORY_GROUND];
}

vg_tileset vg_tileset_of(const vg_legend *legend, const vg_palette *palette) {
    vg_tileset tileset = {.legend = legend};
    vg_set placeable = palette ? vg_set_union(palette->things, palette->avatars) : legend->known;
    vg_set_add(&placeable, legend->empty);
    for (int tile = 0; tile < VG_TILE_COUNT; tile++) {
        tileset.categories[tile] = (uint8_t)category_of(legend, palette, tile);
        if (vg_set_has(&placeable, tile))
            vg_set_add(&tileset.members[tileset.categories[tile]], tile);
    }
    find_posts(&tileset);
    choose_typical(&tileset);
    return tileset;
}
