/* The list has a fixed size, so that a file full of mistakes stays readable, and so that running out of
 * memory can itself be reported. */
#include "base/errors.h"

#include "base/buffer.h"
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_PROBLEMS = 200,
    MAX_WARNINGS = 100,
    MAX_QUOTED_LINE = 200,
    MAX_MESSAGE = 4000
};

typedef struct problem {
    vg_severity severity;
    int line, column;
    char *file, *message, *text;
} problem;

struct vg_errors {
    int count, warnings;
    vg_spelling spelling;
    char option[64]; /* from vg_spell_option */
    problem items[MAX_PROBLEMS];
};

vg_errors *vg_errors_new(void) {
    return calloc(1, sizeof(vg_errors));
}

void vg_errors_clear(vg_errors *errors) {
    if (!errors)
        return;
    for (int i = 0; i < errors->count; i++) {
        free(errors->items[i].file);
        free(errors->items[i].message);
        free(errors->items[i].text);
    }
    errors->count = errors->warnings = 0;
}

void vg_errors_free(vg_errors *errors) {
    vg_errors_clear(errors);
    free(errors);
}

int vg_errors_count(const vg_errors *errors) {
    return errors ? errors->count : 0;
}

vg_severity vg_errors_severity(const vg_errors *errors, int index) {
    return errors->items[index].severity;
}

const char *vg_errors_text(const vg_errors *errors, int index) {
    return errors->items[index].text ? errors->items[index].text : "error: out of memory";
}

const char *vg_errors_message(const vg_errors *errors, int index) {
    return errors->items[index].message ? errors->items[index].message : "out of memory";
}

vg_place vg_errors_place(const vg_errors *errors, int index) {
    const problem *item = &errors->items[index];
    return (vg_place){.file = item->file, .line = item->line, .column = item->column};
}

/* Users' text must not reach a terminal as control codes. */
static void add_printable(vg_buffer *out, const char *text) {
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        vg_buffer_char(out, *c == '\t' ? ' ' : (*c < ' ' && *c != '\n') || *c == 0x7F ? '?' : (char)*c);
}

static void add_caret(vg_buffer *out, vg_place place) {
    int size = (int)strlen(place.source);
    if (size > MAX_QUOTED_LINE)
        return;
    vg_buffer_printf(out, "\n%5d | ", place.line);
    add_printable(out, place.source);
    if (place.column < 1)
        return;
    vg_buffer_text(out, "\n      | ");
    int start = place.column - 1, end = start + (place.length > 0 ? place.length : 1);
    for (int i = 0; i < end && i <= size; i++)
        if ((place.source[i] & 0xC0) != 0x80) /* a character starts here */
            vg_buffer_char(out, i < start ? ' ' : i == start ? '^' : '~');
}

static char *format_problem(vg_severity severity, vg_place place, const char *message) {
    vg_buffer out = {0};
    if (place.file) {
        add_printable(&out, place.file);
        if (place.line > 0)
            vg_buffer_printf(&out, ":%d", place.line);
        if (place.line > 0 && place.column > 0)
            vg_buffer_printf(&out, ":%d", place.column);
        vg_buffer_text(&out, ": ");
    }
    vg_buffer_text(&out, severity == VG_WARNING ? "warning: " : "error: ");
    add_printable(&out, message);
    if (place.source)
        add_caret(&out, place);
    return vg_buffer_take(&out);
}

void vg_errors_set_spelling(vg_errors *errors, vg_spelling spelling) {
    errors->spelling = spelling;
}

void vg_spell_options(vg_buffer *text, vg_spelling spelling) {
    vg_buffer out = {.failed = text->failed};
    for (const char *c = text->data; c && *c; c++) {
        size_t size = *c == '`' ? strspn(c + 1, "abcdefghijklmnopqrstuvwxyz-%") : 0;
        if (size == 0 || c[size + 1] != '`') {
            vg_buffer_char(&out, *c);
            continue;
        }
        vg_buffer_text(&out, spelling == VG_AS_FLAGS ? "--" : "");
        for (c++; *c != '`'; c++)
            vg_buffer_char(&out, (char)(*c == '-' && spelling == VG_AS_KEYWORDS ? '_' : *c));
        vg_buffer_text(&out, spelling == VG_AS_KEYWORDS ? "=" : "");
    }
    vg_buffer_free(text);
    *text = out;
}

const char *vg_spell_option(vg_errors *errors, const char *name) {
    if (!errors)
        return name;
    VG_SCOPED(vg_buffer) text = {0};
    vg_buffer_printf(&text, "`%s`", name);
    vg_spell_options(&text, errors->spelling);
    snprintf(errors->option, sizeof errors->option, "%s", text.failed ? name : text.data);
    return errors->option;
}

bool vg_vreport(vg_errors *errors, vg_severity severity, vg_place place, const char *format,
                va_list arguments) {
    if (!errors || errors->count == MAX_PROBLEMS)
        return false;
    if (severity == VG_WARNING && errors->warnings++ >= MAX_WARNINGS)
        return false;
    VG_SCOPED(vg_buffer) spelled = {0};
    vg_buffer_text(&spelled, format);
    vg_spell_options(&spelled, errors->spelling);
    vg_buffer message = {.failed = spelled.failed};
    if (!spelled.failed && spelled.data)
        vg_buffer_vprintf(&message, spelled.data, arguments);
    if (message.size > MAX_MESSAGE) {
        message.size = vg_utf8_cut(message.data, MAX_MESSAGE);
        vg_buffer_text(&message, "...");
    }
    problem *item = &errors->items[errors->count++];
    *item = (problem){.severity = severity, .line = place.line, .column = place.column};
    item->file = place.file ? strdup(place.file) : NULL;
    item->message = vg_buffer_take(&message);
    item->text = item->message ? format_problem(severity, place, item->message) : NULL;
    return false;
}

bool vg_report(vg_errors *errors, vg_severity severity, vg_place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vg_vreport(errors, severity, place, format, arguments);
    va_end(arguments);
    return false;
}

bool vg_fail_with(vg_errors *errors, vg_buffer *message) {
    vg_spell_options(message, errors ? errors->spelling : VG_AS_FLAGS);
    vg_fail(errors, "%s", message->failed || !message->data ? "out of memory" : message->data);
    vg_buffer_free(message);
    return false;
}

bool vg_out_of_memory(vg_errors *errors) {
    return vg_fail(errors, "out of memory");
}

void *vg_allocate(size_t count, size_t size, vg_errors *errors) {
    void *memory = calloc(count, size);
    if (!memory)
        vg_out_of_memory(errors);
    return memory;
}

void vg_errors_sort(vg_errors *errors, int first) {
    for (int i = first + 1; i < vg_errors_count(errors); i++) {
        problem item = errors->items[i];
        int j = i;
        for (; j > first && errors->items[j - 1].line > item.line; j--)
            errors->items[j] = errors->items[j - 1];
        errors->items[j] = item;
    }
}

void vg_pass_on(vg_errors *errors, const vg_errors *problems) {
    for (int i = 0; i < vg_errors_count(problems); i++)
        vg_report(errors, vg_errors_severity(problems, i), vg_errors_place(problems, i), "%s",
                  vg_errors_message(problems, i));
}
