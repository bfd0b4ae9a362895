#include "generators/corpus/legend.h"

#include "base/json.h"
#include "base/suggest.h"
#include "generators/game/palette.h"

#include <string.h>
#include <strings.h>

enum {
    MAX_LEGEND_SIZE = 1 << 20,
    MAX_ROLE_TAGS = 8
};

/* ---- Tags ---- */

bool vg_tile_has_tag(const vg_legend *legend, int tile, const char *tag) {
    for (int i = 0; i < legend->tiles[tile].tag_count; i++)
        if (strcasecmp(legend->tiles[tile].tags[i], tag) == 0)
            return true;
    return false;
}

vg_set vg_tiles_tagged(const vg_legend *legend, const char *tag) {
    vg_set tiles = {0};
    VG_EACH_MEMBER(tile, &legend->known)
        if (vg_tile_has_tag(legend, tile, tag))
            vg_set_add(&tiles, tile);
    return tiles;
}

bool vg_legend_find(const vg_legend *legend, const char *name, const char *option, const char *note,
                    vg_set *tiles, vg_errors *errors) {
    vg_suggestion suggestion = {.typed = name};
    *tiles = vg_tiles_tagged(legend, name);
    VG_EACH_MEMBER(tile, &legend->known) {
        if (strcmp(legend->tiles[tile].glyph, name) == 0)
            *tiles = vg_set_of(tile);
        for (int i = 0; i < legend->tiles[tile].tag_count; i++)
            vg_suggestion_offer(&suggestion, legend->tiles[tile].tags[i]);
    }
    return !vg_set_is_empty(*tiles) ||
           vg_refuse(errors, "`%s`%s: '%s' is neither a tile nor a tag of %s%s", option, note, name,
                     legend->path, vg_suggestion_text(&suggestion));
}

static const char *keep(vg_legend *legend, const char *text) {
    return vg_arena_text(&legend->arena, text, strlen(text));
}

void vg_legend_admit(vg_legend *legend, int tile) {
    legend->tiles[tile].glyph = keep(legend, (char[]){(char)tile, '\0'});
    vg_set_add(&legend->known, tile);
}

/* ---- From a file ---- */

static bool read_tile(vg_legend *legend, const vg_json_file *file, const cJSON *entry, vg_errors *errors) {
    int tile = (unsigned char)entry->string[0];
    if (strlen(entry->string) != 1 || tile < ' ' || tile > '~')
        return vg_report(errors, VG_BAD_INPUT, vg_json_place(file, entry),
                         "a tile is one ASCII character, not '%s'", entry->string);
    if (vg_set_has(&legend->known, tile))
        return vg_report(errors, VG_BAD_INPUT, vg_json_place(file, entry), "tile '%c' is listed twice", tile);
    vg_legend_admit(legend, tile);
    vg_tile_meaning *meaning = &legend->tiles[tile];
    if (!(meaning->tags = VG_NEW(&legend->arena, const char *, cJSON_GetArraySize(entry) + 1)))
        return vg_out_of_memory(errors);
    const cJSON *tag = entry->child;
    for (; cJSON_IsString(tag); tag = tag->next)
        meaning->tags[meaning->tag_count++] = keep(legend, tag->valuestring);
    return (cJSON_IsArray(entry) && !tag) ||
           vg_report(errors, VG_BAD_INPUT, vg_json_place(file, entry),
                     "tile '%c' needs a list of tags, such as [\"solid\", \"ground\"]", tile);
}

static void sort_by_tags(vg_legend *legend) {
    const struct {
        const char *tag;
        vg_set *tiles;
    } meanings[] = {
        {"empty", &legend->background},        {"solid", &legend->solid},
        {"solidtop", &legend->ledges},         {"climbable", &legend->climbable},
        {"enemy", &legend->hazards},           {"hazard", &legend->hazards},
        {"damaging", &legend->hazards},        {"collectable", &legend->collectables},
        {"pickupable", &legend->collectables}, {"start", &legend->starts},
        {"avatar", &legend->starts},           {"goal", &legend->goals},
    };
    for (int i = 0; i < VG_LENGTH(meanings); i++)
        *meanings[i].tiles = vg_set_union(*meanings[i].tiles, vg_tiles_tagged(legend, meanings[i].tag));
    legend->empty = vg_set_next(&legend->background, 0);
}

static bool read_view(vg_legend *legend, const vg_json_file *file, vg_errors *errors) {
    const cJSON *view = vg_field_of(file->root, "view");
    const char *name = cJSON_IsString(view) ? view->valuestring : view ? "" : "side";
    legend->has_gravity = strcmp(name, "side") == 0;
    return legend->has_gravity || strcmp(name, "top") == 0 ||
           vg_report(errors, VG_BAD_INPUT, vg_json_place(file, view), "\"view\" is \"side\" or \"top\"");
}

static bool read_tiles(vg_legend *legend, const vg_json_file *file, vg_errors *errors) {
    const cJSON *tiles = vg_field_of(file->root, "tiles");
    if (!cJSON_IsObject(tiles))
        return vg_report(errors, VG_BAD_INPUT, vg_json_place(file, tiles ? tiles : file->root),
                         "this is not a legend: it needs \"tiles\", as in {\"tiles\": {\"X\": [\"solid\"], "
                         "\"-\": [\"empty\"]}}");
    VG_EACH_JSON(entry, tiles)
        if (!read_tile(legend, file, entry, errors))
            return false;
    sort_by_tags(legend);
    return legend->empty >= 0 || vg_report(errors, VG_BAD_INPUT, vg_json_place(file, tiles),
                                           "no tile is tagged \"empty\"; give that tag to the background");
}

bool vg_legend_read(vg_legend *legend, const char *path, vg_errors *errors) {
    *legend = (vg_legend){0};
    legend->path = keep(legend, path);
    vg_json_file file = {0};
    bool done = vg_json_read(&file, path, MAX_LEGEND_SIZE, errors) && read_tiles(legend, &file, errors) &&
                read_view(legend, &file, errors);
    if (done)
        legend->text = keep(legend, file.text);
    vg_json_close(&file);
    return done && (!legend->arena.failed || vg_out_of_memory(errors));
}

/* ---- From a game ---- */

static void add_tag(vg_legend *legend, int tile, const char *tag) {
    vg_tile_meaning *meaning = &legend->tiles[tile];
    if (!vg_tile_has_tag(legend, tile, tag))
        meaning->tags[meaning->tag_count++] = tag;
}

static void tag_by_role(vg_legend *legend, const vg_palette *palette, int tile) {
    const vg_graph *graph = &palette->graph;
    vg_set types = vg_types_of_tile(palette->rules, tile), dangers = types;
    VG_EACH_MEMBER(type, &types)
        if (!vg_set_has(&graph->avatars, type))
            dangers = vg_set_union(dangers, vg_type_creates(palette->rules, type));
    bool is_avatar = vg_tile_has_avatar(palette->rules, tile);
    /* A door that a key opens is solid by the rules, but a way to win may well lead through it. */
    bool is_goal = !is_avatar && vg_sets_meet(types, graph->goals);
    bool is_solid = !is_avatar && !is_goal && vg_sets_meet(types, graph->solid);
    const struct {
        bool holds;
        const char *tag;
        vg_set *tiles;
    } roles[] = {
        {tile == palette->floor || tile == VG_BLANK, "empty", &legend->background},
        {is_solid, "solid", &legend->solid},
        {!is_avatar && vg_sets_meet(dangers, graph->harmful), "hazard", &legend->hazards},
        {vg_sets_meet(types, graph->collectable), "collectable", &legend->collectables},
        {is_avatar, "start", &legend->starts},
        {is_goal, "goal", &legend->goals},
    };
    for (int i = 0; i < VG_LENGTH(roles); i++)
        if (roles[i].holds) {
            add_tag(legend, tile, roles[i].tag);
            vg_set_add(roles[i].tiles, tile);
        }
}

/* The floor's sprites lie under most other tiles, and say nothing about those. */
static void tag_by_sprite(vg_legend *legend, const vg_palette *palette, int tile) {
    const vg_rules *rules = palette->rules;
    vg_set types = vg_types_of_tile(rules, tile);
    if (tile != palette->floor)
        types = vg_set_without(types, vg_types_of_tile(rules, palette->floor));
    VG_EACH_MEMBER(own, &types)
        for (int type = own; type != VG_NO_TYPE; type = rules->types[type].parent)
            add_tag(legend, tile, rules->types[type].name);
}

static bool has_gravity(const vg_palette *palette) {
    VG_EACH_MEMBER(avatar, &palette->graph.avatars) {
        const vg_type *type = &palette->rules->types[avatar];
        if (type->class &&
            (strcasestr(type->class->name, "jump") || strcasestr(type->class->name, "platform")))
            return true;
    }
    return false;
}

static bool tag_tiles(vg_legend *legend, const vg_palette *palette) {
    const vg_rules *rules = palette->rules;
    for (int tile = 0; tile < VG_TILE_COUNT; tile++) {
        vg_tile_meaning *meaning = &legend->tiles[tile];
        if (!(meaning->glyph = tile == VG_BLANK ? " " : rules->tiles[tile].glyph))
            continue;
        if (!(meaning->tags = VG_NEW(&legend->arena, const char *, rules->type_count + MAX_ROLE_TAGS)))
            return false;
        vg_set_add(&legend->known, tile);
        tag_by_role(legend, palette, tile);
        tag_by_sprite(legend, palette, tile);
    }
    legend->empty = palette->floor;
    legend->has_gravity = has_gravity(palette);
    return true;
}

bool vg_legend_of_game(vg_legend *legend, const vg_game *game, vg_errors *errors) {
    *legend = (vg_legend){.path = vg_game_rules(game)->path, .game = game};
    VG_SCOPED(vg_palette) palette = {0};
    return vg_palette_new(&palette, game, errors) &&
           (tag_tiles(legend, &palette) || vg_out_of_memory(errors));
}

void vg_legend_free(vg_legend *legend) {
    vg_arena_free(&legend->arena);
    *legend = (vg_legend){0};
}
