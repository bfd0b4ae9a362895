/* A priority queue of 64-bit words, least first. Put the priority in the high bits and the item in the low.
 */
#pragma once

#include "base/assert.h"
#include "base/buffer.h"

#include <stdint.h>

/* Starts as {0}. Set `count` to 0 to empty it, and free `items` at the end. */
typedef struct vg_heap {
    uint64_t *items;
    size_t count, capacity;
} vg_heap;

/* Puts a word in the hole at `at`, or as far above it as it belongs. */
static inline void vg_heap_raise(vg_heap *heap, size_t at, uint64_t word) {
    for (; at > 0 && heap->items[(at - 1) / 2] > word; at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = word;
}

/* False if memory ran out. */
static inline bool vg_heap_push(vg_heap *heap, uint64_t word) {
    if (heap->count == heap->capacity && !VG_RESERVE(heap->items, heap->capacity, heap->count + 1))
        return false;
    vg_heap_raise(heap, heap->count++, word);
    return true;
}

/* The hole sinks to the bottom first, which needs no unpredictable branch. */
static inline uint64_t vg_heap_pop(vg_heap *heap) {
    VG_ASSERT(heap->count > 0);
    uint64_t *items = heap->items, least = items[0];
    size_t count = --heap->count, at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += items[child + 1] < items[child];
        items[at] = items[child];
    }
    vg_heap_raise(heap, at, items[count]);
    return least;
}
