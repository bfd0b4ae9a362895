/* A game file as a tree of lines, each cut into words. A line belongs to the nearest line above it that is
 * indented less. As in GVGAI, a tab is one column and '#' starts a comment anywhere. */
#include "vgdl/parser.h"

#include "vgdl/rules.h"

#include <string.h>

enum {
    MAX_LINES = 10000,
    MAX_TOKENS = 300,
    MAX_DEPTH = VG_MAX_NESTING + 2
};

/* The lines that a new line could belong to, under one width of tab. */
typedef struct ancestry {
    int tab_width, depth;
    struct {
        int indent, number;
    } open[MAX_DEPTH + 2];
} ancestry;

/* The size in bytes of the space at `text`, or 0. Pasted text often has no-break spaces. */
static int space_size(const char *text) {
    return *text && (unsigned char)*text <= ' ' ? 1 : strncmp(text, "\xC2\xA0", 2) == 0 ? 2 : 0;
}

/* Adds a line, and returns the number of the line that it belongs to. */
static int nest(ancestry *view, const char *source, int number) {
    int indent = 0;
    for (int size; (size = space_size(source)); source += size)
        indent += *source == '\t' ? view->tab_width - indent % view->tab_width : 1;
    while (view->depth > 0 && view->open[view->depth].indent >= indent)
        view->depth--;
    int parent = view->open[view->depth].number;
    view->depth += view->depth <= MAX_DEPTH;
    view->open[view->depth].indent = indent;
    view->open[view->depth].number = number;
    return parent;
}

/* Finds the next word before any comment, and steps past it. */
static bool next_word(vg_place *place) {
    const char *source = place->source;
    int start = place->column - 1 + place->length;
    for (int size; (size = space_size(source + start));)
        start += size;
    int end = start;
    while (source[end] && source[end] != '#' && !space_size(source + end))
        end++;
    place->column = start + 1;
    place->length = end - start;
    return end > start;
}

static int count_words(vg_place place) {
    int count = 0;
    while (next_word(&place))
        count++;
    return count;
}

static vg_line *cut_line(vg_arena *arena, vg_place place, int count) {
    vg_line *line = VG_NEW(arena, vg_line, 1);
    vg_token *tokens = VG_NEW(arena, vg_token, count);
    if (!line || !tokens)
        return NULL;
    *line = (vg_line){.tokens = tokens, .count = count};
    while (next_word(&place))
        *tokens++ =
            (vg_token){vg_arena_text(arena, place.source + place.column - 1, (size_t)place.length), place};
    return line;
}

/* Warns only if neither of the usual tab widths shows the nesting that GVGAI reads. */
static int nest_in_all_views(ancestry views[3], const vg_line *line, vg_errors *errors) {
    vg_place place = line->tokens[0].place;
    int parents[3];
    for (int i = 0; i < 3; i++)
        parents[i] = nest(&views[i], place.source, place.line);
    if (parents[0] != parents[1] && parents[0] != parents[2])
        vg_report(
            errors, VG_WARNING, place,
            "tabs and spaces are mixed, and a tab counts as one column, so this line is not nested as it "
            "looks; indent with spaces only");
    return views[0].depth;
}

vg_line *vg_outline_parse(vg_arena *arena, const char *path, const char *text, vg_errors *errors) {
    ancestry views[3] = {{.tab_width = 1}, {.tab_width = 4}, {.tab_width = 8}};
    vg_line *latest[MAX_DEPTH + 2] = {VG_NEW(arena, vg_line, 1)}; /* the last line seen at each depth */
    for (int number = 1, kept = 0; *text && !arena->failed; number++) {
        size_t size = strcspn(text, "\n");
        vg_place place = {path, number, 1, 0, size ? vg_arena_text(arena, text, size) : ""};
        text += size + (text[size] == '\n');
        int count = count_words(place);
        if (count > MAX_TOKENS || (count > 0 && ++kept > MAX_LINES)) {
            vg_report(errors, VG_BAD_INPUT, place, "a game is limited to %d lines of %d words", MAX_LINES,
                      MAX_TOKENS);
            return NULL;
        }
        vg_line *line = count ? cut_line(arena, place, count) : NULL;
        if (!line)
            continue;
        int depth = line->depth = nest_in_all_views(views, line, errors);
        if (depth > MAX_DEPTH) {
            vg_report(errors, VG_BAD_INPUT, line->tokens[0].place, "nesting is limited to %d levels",
                      VG_MAX_NESTING);
            return NULL;
        }
        *(latest[depth] ? &latest[depth]->next : &latest[depth - 1]->first_child) = line;
        latest[depth] = line;
        latest[depth + 1] = NULL;
    }
    if (arena->failed)
        vg_out_of_memory(errors);
    return arena->failed ? NULL : latest[0];
}
