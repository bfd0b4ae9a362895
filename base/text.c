#include "base/text.h"

#include "base/file.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool starts_with(const unsigned char *bytes, size_t size, const char *mark, size_t mark_size) {
    return size >= mark_size && memcmp(bytes, mark, mark_size) == 0;
}

/* A wide encoding shows in its byte-order mark, or else in the zero half of the first character. */
static const char *wide_encoding(const unsigned char *bytes, size_t size) {
    if (starts_with(bytes, size, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (starts_with(bytes, size, "\0\0\xFE\xFF", 4))
        return "UTF-32BE";
    if (starts_with(bytes, size, "\xFF\xFE", 2) || (size >= 2 && bytes[0] && !bytes[1]))
        return "UTF-16LE";
    if (starts_with(bytes, size, "\xFE\xFF", 2) || (size >= 2 && !bytes[0] && bytes[1]))
        return "UTF-16BE";
    return NULL;
}

/* Converts as much as is valid, and says whether that was all. */
static bool convert(vg_buffer *out, const char *encoding, const unsigned char *bytes, size_t size) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *input = (char *)bytes;
    bool valid = true;
    while (size > 0 && valid) {
        char chunk[4096], *output = chunk;
        size_t room = sizeof chunk;
        valid = iconv(converter, &input, &size, &output, &room) != (size_t)-1 || errno == E2BIG;
        vg_buffer_add(out, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    return valid;
}

/* The size of the valid UTF-8 character at `bytes`, or 0. */
static size_t utf8_size(const unsigned char *bytes, size_t room) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80)
        return 1;
    size_t size = bytes[0] >= 0xF8   ? 0
                  : bytes[0] >= 0xF0 ? 4
                  : bytes[0] >= 0xE0 ? 3
                  : bytes[0] >= 0xC0 ? 2
                                     : 0;
    if (size == 0 || size > room)
        return 0;
    uint32_t character = bytes[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        character = character << 6 | (bytes[i] & 0x3F);
    }
    bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    return character < least[size] || character > 0x10FFFF || surrogate ? 0 : size;
}

/* Copies 8-bit text with LF line ends. A byte that is not UTF-8 is taken as Latin-1. Stops at a NUL. */
static bool normalise(vg_buffer *out, const unsigned char *bytes, size_t size, int *line) {
    size_t i = 0;
    while (starts_with(bytes + i, size - i, "\xEF\xBB\xBF", 3))
        i += 3;
    if (size > i && bytes[size - 1] == 0x1A) /* the end-of-file mark of DOS editors */
        size--;
    while (i < size && bytes[i]) {
        size_t length = utf8_size(bytes + i, size - i);
        if (bytes[i] == '\r' || bytes[i] == '\n') {
            while (i + length < size && bytes[i] == '\r' && bytes[i + length] == '\r')
                length++;
            bool crlf = bytes[i] == '\r' && i + length < size && bytes[i + length] == '\n';
            size_t ends = crlf ? 1 : length;
            for (size_t end = 0; end < ends; end++, ++*line)
                vg_buffer_char(out, '\n');
            length += crlf;
        } else if (length > 0) {
            vg_buffer_add(out, bytes + i, length);
        } else {
            vg_utf8_add(out, bytes[i]);
            length = 1;
        }
        i += length;
    }
    return i == size;
}

char *vg_text_decode(const char *name, const void *bytes, size_t size, vg_errors *errors) {
    VG_SCOPED(vg_buffer) narrow = {0}, out = {0};
    const char *encoding = wide_encoding(bytes, size);
    bool converted = !encoding || convert(&narrow, encoding, bytes, size);
    if (encoding)
        bytes = narrow.data, size = narrow.size;
    vg_place place = {.file = name, .line = 1};
    bool is_text = size == 0 || normalise(&out, bytes, size, &place.line);
    out.failed |= narrow.failed;
    char *text = vg_buffer_take(&out);
    if (!text)
        vg_out_of_memory(errors);
    else if (!is_text)
        vg_report(errors, VG_BAD_INPUT, place, "this is not a text file: it holds a NUL byte");
    else if (!converted)
        vg_report(errors, VG_BAD_INPUT, place, "this starts like %s text but is not; save it as UTF-8",
                  encoding);
    else
        return text;
    free(text);
    return NULL;
}

char *vg_text_read(const char *path, size_t limit, vg_errors *errors) {
    VG_SCOPED(vg_buffer) raw = {0};
    return vg_file_read(path, limit, &raw, errors) ? vg_text_decode(path, raw.data, raw.size, errors) : NULL;
}

int vg_text_latin_line(const void *bytes, size_t size) {
    const unsigned char *text = bytes;
    if (wide_encoding(text, size))
        return 0;
    int line = 1;
    for (size_t i = 0, length; i < size; i += length) {
        length = utf8_size(text + i, size - i);
        if (length == 0)
            return line;
        line += text[i] == '\n' || (text[i] == '\r' && i + 1 < size && text[i + 1] != '\n');
    }
    return 0;
}

char *vg_text_next_line(char **rest) {
    char *line = *rest;
    if (!*line)
        return NULL;
    *rest += strcspn(line, "\n");
    if (**rest)
        *(*rest)++ = '\0';
    return line;
}

char *vg_text_trim(char *text) {
    while (isspace((unsigned char)*text))
        text++;
    for (size_t size = strlen(text); size > 0 && isspace((unsigned char)text[size - 1]); size--)
        text[size - 1] = '\0';
    return text;
}

size_t vg_name_word_size(const char *name) {
    const unsigned char *c = (const unsigned char *)name + 1;
    while (*c && *c != '_' && !(islower(c[-1]) && (isupper(*c) || isdigit(*c))))
        c++;
    return (size_t)(c - (const unsigned char *)name);
}

uint32_t vg_utf8_next(const char **text) {
    const unsigned char *bytes = (const unsigned char *)*text;
    int size = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : bytes[0] >= 0xC0 ? 2 : 1;
    uint32_t character = size == 1 ? bytes[0] : bytes[0] & (0x7FU >> size);
    int i = 1;
    for (; i < size && (bytes[i] & 0xC0) == 0x80; i++)
        character = character << 6 | (bytes[i] & 0x3F);
    *text += i;
    return character;
}

void vg_utf8_add(vg_buffer *out, uint32_t character) {
    int extra = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    static const unsigned char lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    vg_buffer_char(out, (char)(lead[extra] | character >> 6 * extra));
    while (extra-- > 0)
        vg_buffer_char(out, (char)(0x80 | (character >> 6 * extra & 0x3F)));
}

size_t vg_utf8_cut(const char *text, size_t size) {
    while (size > 0 && (text[size] & 0xC0) == 0x80)
        size--;
    return size;
}

bool vg_parse_integer(const char *text, int64_t *value) {
    char *end;
    errno = 0;
    long long parsed = strtoll(text, &end, 10);
    if (end == text || *end || errno || isspace((unsigned char)*text))
        return false;
    *value = parsed;
    return true;
}

bool vg_parse_real(const char *text, double *value) {
    char *end;
    double parsed = strtod(text, &end);
    if (end == text || *end || !isfinite(parsed) || isspace((unsigned char)*text) || strpbrk(text, "xX"))
        return false;
    *value = parsed;
    return true;
}

static void add_printable(vg_buffer *out, const char *text, size_t size) {
    for (const char *c = text; c < text + size; c++)
        vg_buffer_char(out, (unsigned char)*c < ' ' || *c == 0x7F ? '?' : *c);
}

void vg_text_add_printable(vg_buffer *out, const char *text) {
    add_printable(out, text, strlen(text));
}

void vg_text_add_paragraph(vg_buffer *out, const char *text, int indent) {
    enum {
        LINE_WIDTH = 100
    };
    for (int column = indent; *text; text += strspn(text, " ")) {
        int size = (int)strcspn(text, " ");
        if (column > indent && column + 1 + size > LINE_WIDTH) {
            vg_buffer_printf(out, "\n%*s", indent, "");
            column = indent;
        } else if (column > indent) {
            vg_buffer_char(out, ' ');
            column++;
        }
        add_printable(out, text, (size_t)size);
        column += size;
        text += size;
    }
    vg_buffer_char(out, '\n');
}
