/* Problems found while loading or running. The library never prints or exits: a call that can fail takes a
 * list, adds to it, and returns NULL or false. Warnings may be added by a call that succeeds. Every function
 * that takes a list also accepts NULL, and then reports nothing. A list belongs to one thread at a time. */
#ifndef VGDLAB_ERRORS_H
#define VGDLAB_ERRORS_H

#include <stdbool.h>

typedef struct vg_errors vg_errors;

typedef enum vg_severity {
    VG_WARNING,   /* the call went on */
    VG_BAD_INPUT, /* the caller's file or argument is wrong */
    VG_FAILURE,   /* anything else, such as a full disk */
} vg_severity;

/* NULL if memory ran out. */
vg_errors *vg_errors_new(void);
void vg_errors_free(vg_errors *errors);
void vg_errors_clear(vg_errors *errors);

int vg_errors_count(const vg_errors *errors);
vg_severity vg_errors_severity(const vg_errors *errors, int index);

/* "FILE:LINE:COLUMN: error: cause", followed by the line and a caret where they are known. No final newline.
 */
const char *vg_errors_text(const vg_errors *errors, int index);

#endif
