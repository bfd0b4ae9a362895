/* Scratch files, and running the program as a user does. Each test is its own process, so nothing here needs
 * freeing: it all goes when the test ends. */
#pragma once

#include "base/json.h"

#include <criterion/criterion.h>
#include <string.h>

/* Formatted text that lives until the test ends. */
VG_PRINTF(1) char *text_of(const char *format, ...);

/* A path in a folder of the test's own, which is removed afterwards. */
const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const char *text);
const char *scratch_bytes(const char *name, const void *bytes, size_t size);
const char *read_file(const char *path);

const cJSON *parse_json(const char *text);

/* All the problems in a list, a line apart. */
const char *problems_in(const vg_errors *errors);
vg_errors *new_errors(void);

typedef struct program_run {
    int status;
    const char *out, *err;
} program_run;

/* Shell words that come before the program's path, such as "mpirun -n 3". At first there are none. */
extern const char *launcher;

/* Runs vgdlab in the scratch folder, with arguments as a shell reads them. */
VG_PRINTF(1) program_run run_vgdlab(const char *format, ...);

#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

/* Calls `release(object)` when the test ends, newest first, and returns the object. */
void *keep(void *object, void (*release)(void *));
