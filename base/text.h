/* Text files as people save them. Everything that reads text goes through here, and gets UTF-8 with LF line
 * ends, whether the file had a byte-order mark, UTF-16, Latin-1, CRLF or CR. */
#pragma once

#include "base/buffer.h"

#include <stdint.h>

/* Each returns a string that the caller frees, or NULL. A file of more than `limit` bytes is refused. */
char *vg_text_read(const char *path, size_t limit, vg_errors *errors);
char *vg_text_decode(const char *name, const void *bytes, size_t size, vg_errors *errors);

/* The first line on which decoding has to take a byte for Latin-1, or 0. */
int vg_text_latin_line(const void *bytes, size_t size);

/* Cuts the next line out of the text at `*rest`, in place. NULL at the end. */
char *vg_text_next_line(char **rest);

/* Cuts white space from both ends, in place. */
char *vg_text_trim(char *text);

/* The size of the first word of a name in camelCase or snake_case, which must not be empty. A word runs to an
 * underscore, or until a capital or a digit follows a small letter. */
size_t vg_name_word_size(const char *name);

/* Reads one character of valid UTF-8 and steps past it. */
uint32_t vg_utf8_next(const char **text);
void vg_utf8_add(vg_buffer *out, uint32_t character);
/* The largest size, up to `size`, at which text can be cut between two characters. It reads text[size]. */
size_t vg_utf8_cut(const char *text, size_t size);

/* Adds a user's text with no control code in it, for a terminal. */
void vg_text_add_printable(vg_buffer *out, const char *text);
/* The same as the rest of a line that has `indent` columns so far. It ends the line, and a long one goes on
 * below at that indent. */
void vg_text_add_paragraph(vg_buffer *out, const char *text, int indent);

/* Whole strings only: "12x" and "" are not numbers, and neither are infinity and NaN. */
bool vg_parse_integer(const char *text, int64_t *value);
bool vg_parse_real(const char *text, double *value);
