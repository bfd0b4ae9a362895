/* Phrases with blanks, and the grammar that fills them in.
 *
 * A blank names a form and a part. For boxes as the target:
 *     {a target}      a box
 *     {one target}    the box, or "a box" if the level has several
 *     {the target}    the box, or "the boxes"
 *     {every target}  the box, or "every box"
 *     {all target}    boxes
 *     {titled target} the box, or "boxes"
 *     {kind target}   boxes, even if they are called red boxes
 *     {bare target}   box
 *     {enough held}   the box, or "3 boxes" if `amount` is 3
 * "{is|are}" and "block{s|}" agree with the noun before them, and {word} is the wording's own word. */
#pragma once

#include "generators/tutorial/names.h"
#include "generators/tutorial/story.h"

/* Who takes part in something. The actor is the one nearest to the player. */
typedef struct vg_parts {
    vg_set actor, target;
    vg_set made;  /* what appears, or what something turns into */
    vg_set other; /* a third party, such as the water that a log protects from */
    vg_set held;  /* what the avatar must have */
    int amount;
} vg_parts;

/* A title and one or two sentences. There is nothing to say if `text` is NULL. */
typedef struct vg_wording {
    const char *title, *text;
    vg_parts parts;
    char word[VG_MAX_NAME + 1];
} vg_wording;

/* Adds a phrase with its blanks filled in, and with a capital at the start of each sentence. */
void vg_say(vg_buffer *out, const vg_story *story, const vg_wording *wording, const char *phrase);

static inline vg_noun vg_story_noun(const vg_story *story, vg_set types) {
    return vg_noun_of(&story->graph, story->teaching, types);
}

/* Whether the player is told the same word for both. */
bool vg_are_called_alike(const vg_story *story, vg_set some, vg_set others);

/* Whether their nouns end alike, as "red key" and "blue key" do. */
bool vg_are_of_a_kind(const vg_story *story, vg_set some, vg_set others);

/* Adds a small number in letters, and a large one in digits. */
void vg_say_number(vg_buffer *out, int number);
