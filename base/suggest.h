/* "Did you mean": offer each valid name in turn, then put vg_suggestion_text() at the end of the message. */
#pragma once

enum {
    VG_MAX_SUGGESTED = 64
};

/* Starts as {.typed = word}. */
typedef struct vg_suggestion {
    const char *typed;
    char best[VG_MAX_SUGGESTED];
    int distance;
    char text[VG_MAX_SUGGESTED + 24];
} vg_suggestion;

void vg_suggestion_offer(vg_suggestion *suggestion, const char *name);

/* "; did you mean 'name'?", or "" if no name was close. */
const char *vg_suggestion_text(vg_suggestion *suggestion);
