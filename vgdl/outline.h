/* A game file as a tree of lines, each cut into words. A line belongs to the nearest line above it that is
 * indented less. As in GVGAI, a tab is one column and '#' starts a comment anywhere. */
#pragma once

#include "base/arena.h"
#include "base/errors.h"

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
