#include "base/arena.h"

#include "base/buffer.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum {
    BLOCK_SIZE = 16 * 1024
};

typedef struct vg_arena_block {
    struct vg_arena_block *older;
    size_t used, size;
    alignas(max_align_t) char bytes[];
} vg_arena_block;

void *vg_arena_alloc(vg_arena *arena, size_t size) {
    size = (size + alignof(max_align_t) - 1) / alignof(max_align_t) * alignof(max_align_t);
    vg_arena_block *block = arena->newest;
    if (!block || block->size - block->used < size) {
        size_t room = size > BLOCK_SIZE ? size : BLOCK_SIZE;
        block = calloc(1, sizeof *block + room);
        if (!block) {
            arena->failed = true;
            return NULL;
        }
        block->older = arena->newest;
        block->size = room;
        arena->newest = block;
    }
    block->used += size;
    return block->bytes + block->used - size;
}

const char *vg_arena_text(vg_arena *arena, const char *text, size_t size) {
    char *copy = vg_arena_alloc(arena, size + 1);
    return copy ? memcpy(copy, text, size) : "";
}

const char *vg_arena_format(vg_arena *arena, const char *format, ...) {
    VG_SCOPED(vg_buffer) text = {0};
    va_list arguments;
    va_start(arguments, format);
    vg_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    arena->failed |= text.failed;
    return text.failed || !text.data ? "" : vg_arena_text(arena, text.data, text.size);
}

void vg_arena_free(vg_arena *arena) {
    while (arena->newest) {
        vg_arena_block *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
}
