/* An entry is its state's size, then for each block of 64 words a mask of those that differ, and those words.
 */
#include "agents/search/state_cache.h"

#include <stdlib.h>
#include <string.h>

enum {
    BLOCK = 64,
    WORD = sizeof(uint64_t)
};

/* Saves a state in `open`. Returns its size in words, or 0 if memory ran out. */
static size_t save_to_open(vg_state_cache *cache, const vg_state *state) {
    size_t size = (vg_state_size(state) + WORD - 1) / WORD;
    if (size > cache->padded_size) {
        if (!VG_RESERVE(cache->open, cache->open_capacity, size) ||
            !VG_RESERVE(cache->first, cache->first_capacity, size))
            return 0;
        memset(cache->first + cache->padded_size, 0, (size - cache->padded_size) * WORD);
        cache->padded_size = size;
    }
    cache->open[size - 1] = 0;
    vg_state_save(state, cache->open);
    return size;
}

bool vg_state_cache_restart(vg_state_cache *cache, const vg_state *first, size_t bytes) {
    cache->written = cache->padded_size = 0;
    cache->ring_size = bytes / WORD;
    size_t size = save_to_open(cache, first);
    if (size)
        memcpy(cache->first, cache->open, size * WORD);
    return size > 0;
}

static size_t encode(const vg_state_cache *cache, size_t size, uint64_t *entry) {
    const uint64_t *restrict words = cache->open, *restrict first = cache->first;
    uint64_t *restrict out = entry;
    *out++ = size;
    for (size_t start = 0; start < size; start += BLOCK) {
        uint64_t *mask_at = out++, mask = 0;
        size_t count = size - start < BLOCK ? size - start : BLOCK;
        for (size_t i = 0; i < count; i++) {
            uint64_t differs = words[start + i] != first[start + i];
            *out = words[start + i];
            out += differs;
            mask |= differs << i;
        }
        *mask_at = mask;
    }
    return (size_t)(out - entry);
}

/* An entry that starts near the end of the ring runs on past it, so that it is always in one piece. */
vg_cache_handle vg_state_cache_add(vg_state_cache *cache, const vg_state *state) {
    size_t size = save_to_open(cache, state), at = cache->written % cache->ring_size;
    if (!size || !VG_RESERVE(cache->ring, cache->ring_capacity, at + size + size / BLOCK + 3))
        return 0;
    vg_cache_handle handle = cache->written + 1;
    /* encode() may scribble on one word past its end. */
    size_t length = encode(cache, size, cache->ring + at) + 1;
    cache->written += at + length < cache->ring_size ? length : cache->ring_size - at;
    return handle;
}

void vg_state_cache_open(vg_state_cache *cache, vg_cache_handle handle) {
    const uint64_t *entry = handle ? cache->ring + (handle - 1) % cache->ring_size : NULL;
    size_t size = entry ? *entry++ : cache->padded_size;
    memcpy(cache->open, cache->first, size * WORD);
    for (size_t start = 0; entry && start < size; start += BLOCK)
        for (uint64_t mask = *entry++; mask; mask &= mask - 1)
            cache->open[start + (size_t)__builtin_ctzll(mask)] = *entry++;
}

void vg_state_cache_free(vg_state_cache *cache) {
    free(cache->ring);
    free(cache->first);
    free(cache->open);
    *cache = (vg_state_cache){0};
}
