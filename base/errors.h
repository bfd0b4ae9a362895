/* Adding to a list of problems. Each function returns false, so that a caller can `return vg_fail(...)`.
 *
 * A format names an option between backticks, as in "try a larger `search-budget`". The list spells it as its
 * owner's users would type it. The arguments, which may be users' text, are left as they are. */
#pragma once

#include "base/macros.h"
#include "base/scope.h"
#include "vgdlab/errors.h"

/* Where a problem is. Any part may be left out (NULL or 0). */
typedef struct vg_place {
    const char *file;
    int line;           /* from 1 */
    int column, length; /* in bytes of `source`, the column from 1 */
    const char *source; /* the line's text, shown above a caret */
} vg_place;

VG_PRINTF(4) bool vg_report(vg_errors *errors, vg_severity severity, vg_place place, const char *format, ...);
bool vg_vreport(vg_errors *errors, vg_severity severity, vg_place place, const char *format,
                va_list arguments);

#define vg_refuse_file(errors, path, ...)                                                                    \
    vg_report(errors, VG_BAD_INPUT, (vg_place){.file = (path)}, __VA_ARGS__)

/* Problems with no place: wrong input, a failure, and the commonest failure. */
#define vg_refuse(errors, ...) vg_report(errors, VG_BAD_INPUT, (vg_place){0}, __VA_ARGS__)
#define vg_fail(errors, ...) vg_report(errors, VG_FAILURE, (vg_place){0}, __VA_ARGS__)
bool vg_out_of_memory(vg_errors *errors);

/* Zeroed memory that the caller frees; or NULL, which is reported. */
void *vg_allocate(size_t count, size_t size, vg_errors *errors);

VG_OWNABLE(vg_errors, vg_errors_free)

typedef enum vg_spelling {
    VG_AS_FLAGS,   /* --search-budget; a new list's */
    VG_AS_KEYWORDS /* search_budget= */
} vg_spelling;

void vg_errors_set_spelling(vg_errors *errors, vg_spelling spelling);

/* One option's name as the list spells it. It lasts until the next call. */
const char *vg_spell_option(vg_errors *errors, const char *name);

/* For a message that was put together in a buffer, with its options between backticks. Spelling works in
 * place; vg_fail_with does that, reports the message and frees it. */
struct vg_buffer;
void vg_spell_options(struct vg_buffer *text, vg_spelling spelling);
bool vg_fail_with(vg_errors *errors, struct vg_buffer *message);

/* The parts of a problem, for output as JSON. The place has no source text. */
vg_place vg_errors_place(const vg_errors *errors, int index);
const char *vg_errors_message(const vg_errors *errors, int index);

/* Copies the problems of one list to the end of another. */
void vg_pass_on(vg_errors *errors, const vg_errors *problems);

/* Puts the problems from `first` on in order of line. */
void vg_errors_sort(vg_errors *errors, int first);
