#include "tests/support/files.h"

#include "base/file.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

static struct kept {
    void *object;
    void (*release)(void *);
} * kept;
static size_t kept_count, kept_capacity;

static void release_all(void) {
    while (kept_count > 0) {
        kept_count--;
        kept[kept_count].release(kept[kept_count].object);
    }
    free(kept);
}

void *keep(void *object, void (*release)(void *)) {
    if (!kept)
        atexit(release_all);
    if (!object || !VG_RESERVE(kept, kept_capacity, kept_count + 1))
        abort();
    kept[kept_count++] = (struct kept){object, release};
    return object;
}

static char *vtext_of(const char *format, va_list arguments) {
    vg_buffer text = {0};
    vg_buffer_vprintf(&text, format, arguments);
    return keep(vg_buffer_take(&text), free);
}

char *text_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = vtext_of(format, arguments);
    va_end(arguments);
    return text;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_tree(void *path) {
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
    static const char *folder;
    if (!folder)
        folder = keep(mkdtemp(text_of("%s/vgdlab-test-XXXXXX", P_tmpdir)), remove_tree);
    return text_of("%s/%s", folder, name);
}

const char *scratch_bytes(const char *name, const void *bytes, size_t size) {
    const char *path = scratch_path(name);
    cr_assert(vg_make_folders(text_of("%.*s", (int)(vg_path_name(path) - path), path), NULL));
    cr_assert(vg_file_write(path, &(vg_buffer){.data = (char *)bytes, .size = size}, NULL));
    return path;
}

const char *scratch_file(const char *name, const char *text) {
    return scratch_bytes(name, text, strlen(text));
}

const char *read_file(const char *path) {
    vg_buffer contents = {0};
    bool found = vg_file_read(path, SIZE_MAX / 2, &contents, NULL);
    const char *text = keep(vg_buffer_take(&contents), free);
    cr_assert(found, "cannot read %s", path);
    return text;
}

static void free_json(void *json) {
    cJSON_Delete(json);
}

const cJSON *parse_json(const char *text) {
    cJSON *json = cJSON_ParseWithOpts(text, NULL, true);
    cr_assert_not_null(json, "not one JSON value: %.500s", text);
    return keep(json, free_json);
}

static void free_errors(void *errors) {
    vg_errors_free(errors);
}

vg_errors *new_errors(void) {
    return keep(vg_errors_new(), free_errors);
}

const char *problems_in(const vg_errors *errors) {
    vg_buffer text = {0};
    for (int i = 0; i < vg_errors_count(errors); i++)
        vg_buffer_printf(&text, "%s\n", vg_errors_text(errors, i));
    return keep(vg_buffer_take(&text), free);
}

const char *launcher = "";

program_run run_vgdlab(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *words = vtext_of(format, arguments);
    va_end(arguments);
    int status =
        system(text_of("cd '%s' && %s '%s' %s >.out 2>.err", scratch_path(""), launcher, PROGRAM, words));
    return (program_run){WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(scratch_path(".out")),
                         read_file(scratch_path(".err"))};
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    cr_assert(text && strstr(text, part), "%s:%d: expected to find\n%s\nin\n%.2000s", file, line, part,
              text ? text : "(null)");
}
