/* What the parts of the parser share. Each reports what it finds and goes on, so that one pass shows every
 * problem. */
#pragma once

#include "vgdl/rules.h"

typedef struct vg_token {
    const char *text;
    vg_place place;
} vg_token;

typedef struct vg_line {
    vg_token *tokens; /* at least one */
    int count;
    int depth;
    struct vg_line *first_child, *next;
} vg_line;

/* Gives a line without tokens whose children are the file's outermost lines, or NULL past a limit. */
vg_line *vg_outline_parse(vg_arena *arena, const char *path, const char *text, vg_errors *errors);

typedef struct vg_parser {
    vg_rules *rules;
    const vg_vocabulary *vocabulary;
    vg_errors *errors;
    vg_set misspelt; /* types whose class is unknown, and that need no further complaint */
    bool failed;
    bool quiet; /* while a value that was already checked is read again */
} vg_parser;

VG_PRINTF(3) void vg_parser_error(vg_parser *parser, vg_place place, const char *format, ...);
VG_PRINTF(3) void vg_parser_warn(vg_parser *parser, vg_place place, const char *format, ...);

/* Both report a name that is unknown, and give NULL or VG_NO_TYPE. `kind` is "class", "effect" or
 * "termination". */
const vg_word *vg_parser_word(vg_parser *parser, vg_words words, const char *kind, vg_token token);
int vg_parser_type(vg_parser *parser, vg_token token);

/* The index of the line's '>', or -1 after reporting that it has none. */
int vg_parser_arrow(vg_parser *parser, const vg_line *line, const char *example);

/* Collects the `key=value` words of a line from `first` on. If `name` is not NULL it gets the one plain word.
 */
vg_settings vg_parser_settings(vg_parser *parser, const vg_line *line, int first, const vg_token **name);

vg_type_list vg_parser_keep_list(vg_parser *parser, const uint8_t *types, int count);

void vg_parse_sprite_set(vg_parser *parser, const vg_line *section);
void vg_parse_rule(vg_parser *parser, const vg_line *line);

/* Once everything is read: reports the types that can appear in a game but lack a class or a parameter. */
void vg_check_sprites(vg_parser *parser);
