/* Each row of the tables has a test of its own, and stands in docs/vgdl.md as it is today. */
#include "base/file.h"
#include "engine/core/tables.h"
#include "tests/support/files.h"
#include "vgdl/dictionary.h"

#include <glob.h>
#include <stdlib.h>

#define PAGE SOURCE_DIR "/docs/vgdl.md"

static void release_arena(void *arena) {
    vg_arena_free(arena);
}

static vg_vocabulary vocabulary(void) {
    static vg_arena arena;
    vg_vocabulary words;
    cr_assert(vg_vocabulary_build(&words, keep(&arena, release_arena)));
    return words;
}

static void expect_tests(const char *suite, vg_words words, const char *pattern) {
    glob_t files;
    cr_assert_eq(glob(pattern, 0, NULL, &files), 0);
    const char *sources = "";
    for (size_t i = 0; i < files.gl_pathc; i++)
        sources = text_of("%s%s", sources, read_file(files.gl_pathv[i]));
    globfree(&files);
    for (int i = 0; i < words.count; i++)
        cr_expect(strstr(sources, text_of("\nTest(%s, %s)", suite, words.items[i]->name)),
                  "%s has no test in %s", words.items[i]->name, pattern);
}

Test(tables, every_row_has_a_test) {
    vg_vocabulary words = vocabulary();
    expect_tests("classes", words.classes, SOURCE_DIR "/tests/engine/classes/*.c");
    expect_tests("effects", words.effects, SOURCE_DIR "/tests/engine/effects/*.c");
    expect_tests("terminations", words.terminations, SOURCE_DIR "/tests/engine/terminations_test.c");
}

Test(tables, they_have_as_many_rows_as_gvgai_registers) {
    vg_vocabulary words = vocabulary();
    cr_expect_eq(words.classes.count, 50);
    cr_expect_eq(words.effects.count, 58);
    cr_expect_eq(words.terminations.count, 6);
}

static void expect_fields(vg_dictionary dictionary, const char *list) {
    for (vg_parameter parameter; vg_parameter_next(&list, &parameter);)
        cr_expect(parameter.ignored || vg_dictionary_find(dictionary, parameter.name), "%s fills no field",
                  parameter.name);
}

Test(tables, every_parameter_fills_a_field) {
    vg_vocabulary words = vocabulary();
    for (int i = 0; i < words.classes.count; i++)
        expect_fields(VG_OF_SPRITE, words.classes.items[i]->parameters);
    for (int i = 0; i < words.effects.count; i++)
        expect_fields(VG_OF_RULE, words.effects.items[i]->parameters);
    for (int i = 0; i < words.terminations.count; i++)
        expect_fields(VG_OF_TERMINATION, words.terminations.items[i]->parameters);
}

/* ---- The reference page ---- */

/* "`name=default`", in bold if it is required and in brackets if it is ignored. */
static const char *parameter_text(const vg_parameter *parameter) {
    const char *mark = parameter->required ? "**" : "";
    const char *text = text_of("%s`%s%s%s%s`%s", mark, parameter->name, parameter->many ? "..." : "",
                               *parameter->fallback ? "=" : "", parameter->fallback, mark);
    return parameter->ignored ? text_of("(%s)", text) : text;
}

static const char *table_of(const char *heading, vg_words words) {
    vg_buffer table = {0};
    vg_buffer_printf(&table, "| %s | What it does | Parameters |\n|---|---|---|\n", heading);
    for (int i = 0; i < words.count; i++) {
        vg_buffer_printf(&table, "| `%s` | %s |", words.items[i]->name, words.items[i]->help);
        const char *list = words.items[i]->parameters;
        for (vg_parameter parameter; vg_parameter_next(&list, &parameter);)
            vg_buffer_printf(&table, " %s", parameter_text(&parameter));
        vg_buffer_text(&table, " |\n");
    }
    return keep(vg_buffer_take(&table), free);
}

/* A table runs from its heading to the next empty line. */
static const char *with_table(const char *page, const char *heading, vg_words words) {
    const char *start = strstr(page, text_of("| %s | What it does |", heading));
    const char *end = start ? strstr(start, "\n\n") : NULL;
    if (!end)
        return text_of("%s\n%s\n", page, table_of(heading, words));
    return text_of("%.*s%s%s", (int)(start - page), page, table_of(heading, words), end + 1);
}

Test(tables, the_reference_page_has_every_row) {
    vg_vocabulary words = vocabulary();
    const char *page = read_file(PAGE), *wanted = with_table(page, "Class", words.classes);
    wanted = with_table(with_table(wanted, "Effect", words.effects), "Termination", words.terminations);
    if (getenv("VG_UPDATE_DOCS"))
        cr_assert(vg_file_write(PAGE, &(vg_buffer){.data = (char *)wanted, .size = strlen(wanted)}, NULL));
    else
        cr_assert(strcmp(page, wanted) == 0,
                  "docs/vgdl.md is out of date; run the tests with VG_UPDATE_DOCS=1");
}

Test(tables, the_reference_page_has_every_shared_parameter) {
    const char *page = read_file(PAGE), *end = strstr(page, "| Class | What it does |");
    cr_assert_not_null(end);
    const char *before_the_rows = text_of("%.*s", (int)(end - page), page);
    const char *lists[] = {vg_game_parameters, vg_sprite_parameters, vg_rule_parameters, vg_timer_parameters,
                           vg_termination_parameters};
    for (int i = 0; i < VG_LENGTH(lists); i++)
        for (vg_parameter parameter; vg_parameter_next(&lists[i], &parameter);)
            cr_expect(strstr(before_the_rows, parameter_text(&parameter)), "docs/vgdl.md lacks %s",
                      parameter_text(&parameter));
}
