#include "tests/support/allocations.h"

#include <stdbool.h>
#include <stddef.h>

static _Thread_local long count, failing;

long allocation_count(void) {
    return count;
}

void fail_allocation(long number) {
    failing = number;
}

static bool is_granted(void) {
    return ++count != failing;
}

// NOLINTBEGIN(bugprone-reserved-identifier): these are the names that the linker's --wrap uses
void *__real_malloc(size_t size);
void *__real_calloc(size_t items, size_t size);
void *__real_realloc(void *old, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
char *__real_strdup(const char *text);

void *__wrap_malloc(size_t size) {
    return is_granted() ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t items, size_t size) {
    return is_granted() ? __real_calloc(items, size) : NULL;
}

void *__wrap_realloc(void *old, size_t size) {
    return is_granted() ? __real_realloc(old, size) : NULL;
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return is_granted() ? __real_aligned_alloc(alignment, size) : NULL;
}

char *__wrap_strdup(const char *text) {
    return is_granted() ? __real_strdup(text) : NULL;
}
// NOLINTEND(bugprone-reserved-identifier)
