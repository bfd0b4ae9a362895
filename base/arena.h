/* Many small allocations that are all freed together. */
#pragma once

#include "base/errors.h"

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. */
typedef struct vg_arena {
    struct vg_arena_block *newest;
    bool failed; /* some allocation gave NULL */
} vg_arena;

/* Zeroed memory for `count` items, or NULL. */
#define VG_NEW(arena, type, count) ((type *)vg_arena_alloc((arena), sizeof(type) * (size_t)(count)))
void *vg_arena_alloc(vg_arena *arena, size_t size);

/* The first `size` bytes of `text` as a string. If memory runs out it is empty and `failed` is set. */
const char *vg_arena_text(vg_arena *arena, const char *text, size_t size);
/* The same for formatted text. */
VG_PRINTF(2) const char *vg_arena_format(vg_arena *arena, const char *format, ...);

void vg_arena_free(vg_arena *arena);
