/* What a level has and what happens in its win: the facts that its text may state. */
#pragma once

#include "generators/game/palette.h"
#include "generators/game/teaching.h"

typedef struct vg_story {
    const vg_teaching *teaching;
    vg_graph graph;           /* of this level */
    int counts[VG_MAX_TYPES]; /* at the start */
    vg_set present;           /* those types, and any that appear in the win */

    /* The links that the win sets off, as it first does, cut down to the types that took part. */
    vg_link *deeds;
    size_t deed_count, deed_capacity;
    vg_set mechanics;
    int first_tick[VG_MAX_MECHANICS];
    const vg_termination *ending; /* NULL if a script ended it, or nothing did */
    vg_set actions;               /* that the avatar has at the start */
} vg_story;

/* Without a win, every link counts as a deed. Without a grid either, the story is of the whole game. Free it
 * whether or not this succeeds; false if memory ran out. */
bool vg_story_new(vg_story *story, const vg_game *game, const vg_teaching *teaching, const vg_grid *grid,
                  const vg_replay *win);
void vg_story_free(vg_story *story);

/* Those of some types that are present, or all of them if none is. */
vg_set vg_story_narrow(const vg_story *story, vg_set types);
int vg_story_count(const vg_story *story, vg_set types);

/* The deeds, and after them all the links of the level. */
static inline size_t vg_story_link_count(const vg_story *story) {
    return story->deed_count + story->graph.link_count;
}

static inline const vg_link *vg_story_link(const vg_story *story, size_t index) {
    return index < story->deed_count ? &story->deeds[index] : &story->graph.links[index - story->deed_count];
}

// NOLINTNEXTLINE(bugprone-macro-parentheses): `deed` is a declared name
#define VG_EACH_DEED(deed, story) VG_EACH(const vg_link, deed, (story)->deeds, (story)->deed_count)
