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
static size_t take_in(vg_state_cache *store, const vg_state *state) {
    size_t size = (vg_state_size(state) + WORD - 1) / WORD;
    if (size > store->padded_size) {
        if (!VG_RESERVE(store->open, store->open_capacity, size) ||
            !VG_RESERVE(store->first, store->first_capacity, size))
            return 0;
        memset(store->first + store->padded_size, 0, (size - store->padded_size) * WORD);
        store->padded_size = size;
    }
    store->open[size - 1] = 0;
    vg_state_save(state, store->open);
    return size;
}

bool vg_state_cache_restart(vg_state_cache *store, const vg_state *first, size_t bytes) {
    store->written = store->padded_size = 0;
    store->ring_size = bytes / WORD;
    size_t size = take_in(store, first);
    if (size)
        memcpy(store->first, store->open, size * WORD);
    return size > 0;
}

static size_t encode(const vg_state_cache *store, size_t size, uint64_t *entry) {
    const uint64_t *restrict words = store->open, *restrict first = store->first;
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
vg_cache_handle vg_state_cache_add(vg_state_cache *store, const vg_state *state) {
    size_t size = take_in(store, state), at = store->written % store->ring_size;
    if (!size || !VG_RESERVE(store->ring, store->ring_capacity, at + size + size / BLOCK + 3))
        return 0;
    vg_cache_handle ticket = store->written + 1;
    /* encode() may scribble on one word past its end. */
    size_t length = encode(store, size, store->ring + at) + 1;
    store->written += at + length < store->ring_size ? length : store->ring_size - at;
    return ticket;
}

void vg_state_cache_open(vg_state_cache *store, vg_cache_handle ticket) {
    const uint64_t *entry = ticket ? store->ring + (ticket - 1) % store->ring_size : NULL;
    size_t size = entry ? *entry++ : store->padded_size;
    memcpy(store->open, store->first, size * WORD);
    for (size_t start = 0; entry && start < size; start += BLOCK)
        for (uint64_t mask = *entry++; mask; mask &= mask - 1)
            store->open[start + (size_t)__builtin_ctzll(mask)] = *entry++;
}

void vg_state_cache_free(vg_state_cache *store) {
    free(store->ring);
    free(store->first);
    free(store->open);
    *store = (vg_state_cache){0};
}
