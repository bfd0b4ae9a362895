/* A whole game file: the header line, the four sections, and the two short ones among them. */
#include "base/file.h"
#include "base/suggest.h"
#include "base/text.h"
#include "vgdl/parameters.h"

#include <string.h>

enum {
    SPRITE_SET,
    LEVEL_MAPPING,
    INTERACTION_SET,
    TERMINATION_SET,
    SECTION_COUNT
};
static const char *const section_names[] = {"SpriteSet", "LevelMapping", "InteractionSet", "TerminationSet"};

static int section_of(const vg_line *line) {
    for (int i = 0; i < SECTION_COUNT; i++)
        if (strcmp(line->tokens[0].text, section_names[i]) == 0)
            return i;
    return -1;
}

/* Reports headings that are missing, misspelt or at the wrong depth. */
static void check_layout(vg_parser *parser, const vg_line *line) {
    for (; line; line = line->next) {
        vg_token first = line->tokens[0];
        if (section_of(line) >= 0 && line->depth != 2 && line->count == 1) {
            vg_parser_error(parser, first.place,
                            "%s must be indented under BasicGame, like the other sections", first.text);
            continue;
        }
        if (line->depth == 1) {
            vg_parser_error(parser, first.place,
                            "this line is outside the game; indent it under its section");
        } else if (line->depth == 2 && section_of(line) < 0) {
            vg_suggestion suggestion = {.typed = first.text};
            for (int i = 0; i < SECTION_COUNT; i++)
                vg_suggestion_offer(&suggestion, section_names[i]);
            vg_parser_error(parser, first.place, "'%s' is not a section%s", first.text,
                            suggestion.best[0] ? vg_suggestion_text(&suggestion)
                                               : "; indent it further than its section's heading");
        } else {
            check_layout(parser, line->first_child);
        }
    }
}

static int tile_for(vg_parser *parser, vg_token key) {
    vg_rules *rules = parser->rules;
    const char *rest = key.text;
    uint32_t character = vg_utf8_next(&rest);
    const char *glyph = vg_arena_text(&rules->arena, key.text, (size_t)(rest - key.text));
    if (*rest)
        vg_parser_warn(parser, key.place, "a tile is one character, so this maps '%s'", glyph);
    int tile = character < 128 ? (int)character : 128;
    while (tile < VG_TILE_COUNT && rules->tiles[tile].glyph && strcmp(rules->tiles[tile].glyph, glyph) != 0)
        tile++;
    if (tile == VG_TILE_COUNT) {
        vg_parser_error(parser, key.place, "a game is limited to 128 tiles outside ASCII");
        return -1;
    }
    if (rules->tiles[tile].line)
        vg_parser_warn(parser, key.place, "'%s' replaces its mapping on line %d", glyph,
                       rules->tiles[tile].line);
    rules->tiles[tile].glyph = glyph;
    return tile;
}

static void parse_mapping(vg_parser *parser, const vg_line *line) {
    int arrow = vg_parser_arrow(parser, line, "w > wall");
    if (arrow > 1)
        vg_parser_error(parser, line->tokens[1].place, "a line maps one character, followed by '>'");
    int tile = arrow == 1 ? tile_for(parser, line->tokens[0]) : -1;
    if (tile < 0)
        return;
    vg_tile *mapped = &parser->rules->tiles[tile];
    *mapped = (vg_tile){.glyph = mapped->glyph, .line = line->tokens[0].place.line};
    uint8_t types[VG_MAX_TILE_SPRITES];
    int count = 0;
    for (const vg_token *name = line->tokens + 2; name < line->tokens + line->count; name++) {
        if (name == line->tokens + 2 + VG_MAX_TILE_SPRITES) {
            vg_parser_error(parser, name->place, "a tile is limited to %d sprites", VG_MAX_TILE_SPRITES);
            break;
        }
        int type = vg_rules_find_type(parser->rules, name->text);
        if (type != VG_NO_TYPE) {
            types[count++] = (uint8_t)type;
            continue;
        }
        vg_parser_warn(parser, name->place, "unknown sprite '%s', so no level can use '%s'%s", name->text,
                       line->tokens[0].text,
                       vg_rules_suggest_type(parser->rules, &(vg_suggestion){.typed = name->text}));
        mapped->unknown_sprite = name->text;
        mapped->unknown_at = name->place;
    }
    if (!mapped->unknown_sprite)
        mapped->types = vg_parser_keep_list(parser, types, count);
    else if (tile < 128)
        mapped->glyph = NULL;
}

static void parse_termination(vg_parser *parser, const vg_line *line) {
    vg_termination ending = {.place = line->tokens[0].place, .types = {VG_NO_TYPE, VG_NO_TYPE, VG_NO_TYPE}};
    ending.kind = vg_parser_word(parser, parser->vocabulary->terminations, "termination", line->tokens[0]);
    if (!ending.kind)
        return;
    ending.settings = vg_parser_settings(parser, line, 1, NULL);
    vg_signature signature = {
        VG_OF_TERMINATION, ending.kind->name, {vg_termination_parameters, ending.kind->parameters}};
    vg_read_settings(parser, &signature, ending.settings, ending.place, &ending);
    if (ending.by_counter)
        vg_parser_error(parser, ending.place, "counters belong to two-player games, which are not supported");
    parser->rules->terminations[parser->rules->termination_count++] = ending;
}

static void parse_sections(vg_parser *parser, const vg_line *game, int kind, int limit,
                           void (*parse_line)(vg_parser *, const vg_line *)) {
    int count = 0;
    for (const vg_line *section = game->first_child; section; section = section->next)
        for (const vg_line *line = section_of(section) == kind ? section->first_child : NULL; line;
             line = line->next) {
            if (line->count == 1 && section_of(line) >= 0)
                continue;
            if (++count > limit) {
                vg_parser_error(parser, line->tokens[0].place, "the %s is limited to %d lines",
                                section_names[kind], limit);
                return;
            }
            parse_line(parser, line);
            for (const vg_line *child = line->first_child; child; child = child->next)
                vg_parser_warn(parser, child->tokens[0].place,
                               "this line is ignored, as in GVGAI, because it is "
                               "indented further than line %d",
                               line->tokens[0].place.line);
        }
}

static const vg_line *find_sprite_set(vg_parser *parser, const vg_line *game) {
    const vg_line *found = NULL;
    for (const vg_line *section = game->first_child; section; section = section->next)
        if (section_of(section) == SPRITE_SET && found)
            vg_parser_error(parser, section->tokens[0].place,
                            "a game has one SpriteSet; join this to the first");
        else if (section_of(section) == SPRITE_SET)
            found = section;
    if (!found && !parser->failed)
        vg_parser_error(parser, game->tokens[0].place, "the game has no SpriteSet");
    return found;
}

/* False if this is not a game that we can play, in which case the rest of the file is not worth reporting on.
 */
static bool check_header(vg_parser *parser, const vg_line *game, const char *text) {
    if (!game) {
        vg_parser_error(parser, (vg_place){.file = parser->rules->path, .line = 1},
                        "the file is empty; a game starts with BasicGame");
        return false;
    }
    vg_token first = game->tokens[0];
    vg_suggestion suggestion = {.typed = first.text};
    vg_suggestion_offer(&suggestion, "BasicGame");
    if (strcmp(first.text, "GameSpace") == 0)
        vg_parser_error(parser, first.place,
                        "a GameSpace is not supported; write its parameters' values into a BasicGame");
    else if (!suggestion.best[0] && !strstr(text, "SpriteSet"))
        vg_parser_error(parser, first.place,
                        "this looks like a level, not a game; give the game first, then the level");
    else if (strcmp(first.text, "BasicGame") != 0)
        vg_parser_error(parser, first.place, "a game starts with BasicGame%s",
                        vg_suggestion_text(&suggestion));
    for (int i = 1; i < game->count; i++) {
        int64_t players;
        const char *word = game->tokens[i].text, key[] = "no_players=";
        if (!strncmp(word, key, strlen(key)) && vg_parse_integer(word + strlen(key), &players) &&
            players != 1)
            vg_parser_error(parser, game->tokens[i].place,
                            "two-player games are not supported; only no_players=1 is");
    }
    return !parser->failed;
}

static void read_options(vg_parser *parser, const vg_line *game) {
    vg_game_options options = {0};
    vg_signature signature = {VG_OF_GAME, "BasicGame", {vg_game_parameters}};
    vg_read_settings(parser, &signature, vg_parser_settings(parser, game, 1, NULL), game->tokens[0].place,
                     &options);
    if (options.square_size == 0)
        vg_parser_error(parser, game->tokens[0].place, "square_size must be at least 1");
    parser->rules->square_size = options.square_size;
    parser->rules->obstacles = options.obstacles;
}

/* Every game maps 'w' and 'A', unless that would place a group with no class. */
static void map_implicit(vg_rules *rules, const char *glyph, const uint8_t *type) {
    if (rules->types[*type].class)
        rules->tiles[(int)*glyph] = (vg_tile){glyph, {type, 1}, 0};
}

static void check_playable(vg_parser *parser, vg_place header) {
    const vg_rules *rules = parser->rules;
    bool has_avatar = false;
    for (int tile = 0; tile < VG_TILE_COUNT; tile++)
        has_avatar |= vg_tile_has_avatar(rules, tile);
    for (int type = 0; type < rules->type_count && rules->script_sets_up; type++)
        has_avatar |= vg_class_does(&rules->types[type], VG_IS_AVATAR);
    const vg_type *avatar = &rules->types[VG_AVATAR];
    if (!has_avatar && !parser->failed)
        vg_parser_error(parser, avatar->place.line ? avatar->place : header,
                        "the game has no avatar; give a sprite "
                        "a class such as MovingAvatar, and map a character to it");
    if (rules->termination_count == 0 && !rules->has_script && !parser->failed)
        vg_parser_warn(parser, header, "the game has no termination, so every play is lost at tick 2000");
}

bool vg_rules_parse(vg_rules *rules, const char *path, const char *text, const vg_vocabulary *vocabulary,
                    vg_errors *errors) {
    static const uint8_t wall = VG_WALL, avatar = VG_AVATAR;
    int first_problem = vg_errors_count(errors);
    *rules = (vg_rules){.has_script = vocabulary->has_script, .script_sets_up = vocabulary->script_sets_up};
    vg_arena *arena = &rules->arena;
    const char *name = vg_path_name(path);
    rules->path = vg_arena_text(arena, path, strlen(path));
    rules->name = vg_arena_text(arena, name, (size_t)vg_path_stem_size(name));
    rules->types = VG_NEW(arena, vg_type, VG_MAX_TYPES);
    rules->rules = VG_NEW(arena, vg_rule, VG_MAX_RULES);
    rules->terminations = VG_NEW(arena, vg_termination, VG_MAX_TERMINATIONS);
    vg_parser parser = {.rules = rules, .vocabulary = vocabulary, .errors = errors};
    const vg_line *file = vg_outline_parse(arena, rules->path, text, errors);
    if (!file || !check_header(&parser, file->first_child, text))
        return false;

    const vg_line *game = file->first_child;
    check_layout(&parser, game->first_child);
    check_layout(&parser, game->next);
    const vg_line *sprite_set = find_sprite_set(&parser, game);
    if (sprite_set) {
        vg_parse_sprite_set(&parser, sprite_set);
        read_options(&parser, game);
        map_implicit(rules, "w", &wall);
        map_implicit(rules, "A", &avatar);
        parse_sections(&parser, game, LEVEL_MAPPING, 2 * VG_TILE_COUNT, parse_mapping);
        parse_sections(&parser, game, INTERACTION_SET, VG_MAX_RULES, vg_parse_rule);
        parse_sections(&parser, game, TERMINATION_SET, VG_MAX_TERMINATIONS, parse_termination);
        vg_check_sprites(&parser);
        check_playable(&parser, game->tokens[0].place);
    }
    vg_errors_sort(errors, first_problem);
    return arena->failed ? vg_out_of_memory(errors) : !parser.failed;
}
