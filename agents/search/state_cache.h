/* A cache of the states of one search. Each is kept as the words in which it differs from the first, which
 * makes it several times smaller, in a ring that overwrites the oldest when it is full. */
#pragma once

#include "engine/engine.h"

/* Where a state went: the number of words that had been written before it, plus 1. 0 is no state. */
typedef uint64_t vg_cache_handle;

/* Starts as {0}. Sizes are in words. */
typedef struct vg_state_cache {
    uint64_t *ring, *first, *open; /* `first` is padded with zeros to the size of `open` */
    size_t ring_capacity, first_capacity, open_capacity;
    size_t ring_size, padded_size;
    uint64_t written;
} vg_state_cache;

/* Forgets everything but `first`, and opens that. Each of these returns false, or 0, if memory ran out. */
bool vg_state_cache_restart(vg_state_cache *cache, const vg_state *first, size_t bytes);
/* Adds a state and opens it. */
vg_cache_handle vg_state_cache_add(vg_state_cache *cache, const vg_state *state);
void vg_state_cache_free(vg_state_cache *cache);

static inline bool vg_state_cache_has(const vg_state_cache *cache, vg_cache_handle handle) {
    return handle && cache->written - (handle - 1) <= cache->ring_size;
}

/* Opens a state that the cache has, or the first for a handle of 0. */
void vg_state_cache_open(vg_state_cache *cache, vg_cache_handle handle);

/* Copies the state that was last opened, which is quick. */
static inline void vg_state_cache_load(const vg_state_cache *cache, vg_state *state) {
    vg_state_load(state, cache->open);
}
