#include "vgdl/parser.h"

#include "base/suggest.h"

#include <string.h>

void vg_parser_error(vg_parser *parser, vg_place place, const char *format, ...) {
    if (parser->quiet)
        return;
    parser->failed = true;
    va_list arguments;
    va_start(arguments, format);
    vg_vreport(parser->errors, VG_BAD_INPUT, place, format, arguments);
    va_end(arguments);
}

void vg_parser_warn(vg_parser *parser, vg_place place, const char *format, ...) {
    if (parser->quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    vg_vreport(parser->errors, VG_WARNING, place, format, arguments);
    va_end(arguments);
}

/* Suggestions take time, and a hostile file could ask for millions that nobody will see. */
static bool worth_suggesting(const vg_parser *parser) {
    return !parser->quiet && parser->errors && vg_errors_count(parser->errors) < 200;
}

const vg_word *vg_parser_word(vg_parser *parser, vg_words words, const char *kind, vg_token token) {
    const vg_word *word = vg_words_find(words, token.text);
    if (word)
        return word;
    vg_suggestion suggestion = {.typed = token.text};
    for (int i = 0; i < words.count && worth_suggesting(parser); i++)
        vg_suggestion_offer(&suggestion, words.items[i]->name);
    const char *advice = words.items == parser->vocabulary->conditions.items || parser->vocabulary->has_script
                             ? "; declare it in the game's script, as docs/lua.md shows"
                             : "; docs/vgdl.md lists them all";
    vg_parser_error(parser, token.place, "unknown %s '%s'%s", kind, token.text,
                    suggestion.best[0] ? vg_suggestion_text(&suggestion) : advice);
    return NULL;
}

int vg_parser_type(vg_parser *parser, vg_token token) {
    int type = vg_rules_find_type(parser->rules, token.text);
    if (type != VG_NO_TYPE)
        return type;
    vg_suggestion suggestion = {.typed = token.text};
    const char *advice = worth_suggesting(parser) ? vg_rules_suggest_type(parser->rules, &suggestion) : "";
    vg_parser_error(parser, token.place, "unknown sprite '%s'%s", token.text,
                    *advice ? advice : "; define it in the SpriteSet");
    return VG_NO_TYPE;
}

int vg_parser_arrow(vg_parser *parser, const vg_line *line, const char *example) {
    for (int i = 1; i < line->count; i++)
        if (strcmp(line->tokens[i].text, ">") == 0)
            return i;
    for (int i = 0; i < line->count; i++)
        if (strchr(line->tokens[i].text + (i == 0), '>')) {
            vg_parser_error(parser, line->tokens[i].place, "'>' needs a space on each side, as in '%s'",
                            example);
            return -1;
        }
    vg_parser_error(parser, line->tokens[0].place, "this line lacks a '>', as in '%s'", example);
    return -1;
}

vg_settings vg_parser_settings(vg_parser *parser, const vg_line *line, int first, const vg_token **name) {
    vg_arena *arena = &parser->rules->arena;
    vg_settings settings = {VG_NEW(arena, vg_setting, line->count), 0};
    for (int i = first; i < line->count && settings.items; i++) {
        const vg_token *token = &line->tokens[i];
        const char *equals = strchr(token->text, '=');
        bool before_equals = i + 1 < line->count && line->tokens[i + 1].text[0] == '=';
        if (before_equals || (equals && (equals == token->text || !equals[1]))) {
            vg_parser_error(parser, token->place,
                            "write a parameter as name=value, with no spaces around the '='");
            break;
        }
        if (equals) {
            const char *key = vg_arena_text(arena, token->text, (size_t)(equals - token->text));
            settings.items[settings.count++] = (vg_setting){key, equals + 1, token->place};
        } else if (name && strcmp(token->text, ">") != 0) {
            if (*name)
                vg_parser_warn(parser, (*name)->place,
                               "'%s' is ignored, because a line's last name counts: '%s'", (*name)->text,
                               token->text);
            *name = token;
        } else {
            vg_parser_warn(parser, token->place, "'%s' is ignored; write a parameter as name=value",
                           token->text);
        }
    }
    return settings;
}

vg_type_list vg_parser_keep_list(vg_parser *parser, const uint8_t *types, int count) {
    uint8_t *items = VG_NEW(&parser->rules->arena, uint8_t, count);
    if (!items || count == 0)
        return (vg_type_list){0};
    return (vg_type_list){memcpy(items, types, (size_t)count), count};
}
