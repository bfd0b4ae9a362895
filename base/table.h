/* A hash table from 64-bit hashes to counts or indices, with linear probing. Keys must be well mixed. */
#pragma once

#include "base/assert.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Starts as {0}. A slot whose value is 0 is free. */
typedef struct vg_table {
    struct vg_slot {
        uint32_t low, high, value;
    } * slots;
    size_t count, size; /* the size is 0 or a power of two */
} vg_table;

/* Makes room for `more` new keys. False if memory ran out. */
bool vg_table_grow(vg_table *table, size_t more);
static inline bool vg_table_reserve(vg_table *table, size_t more) {
    return 8 * (table->count + more) < 5 * table->size || vg_table_grow(table, more);
}

/* Takes time in proportion to what the table holds, not to the most that it ever held. */
void vg_table_clear(vg_table *table);
void vg_table_free(vg_table *table);

static inline struct vg_slot *vg_table_slot(const vg_table *table, uint64_t key) {
    for (size_t at = key;; at++) {
        struct vg_slot *slot = &table->slots[at & (table->size - 1)];
        if (!slot->value || (slot->low == (uint32_t)key && slot->high == key >> 32))
            return slot;
    }
}

/* 0 if the key is absent. */
static inline uint32_t vg_table_get(const vg_table *table, uint64_t key) {
    return table->count ? vg_table_slot(table, key)->value : 0;
}

/* The place of a key's value. Room must have been reserved, and the 0 of a new key must be replaced. */
static inline uint32_t *vg_table_put(vg_table *table, uint64_t key) {
    VG_ASSERT(table->count + 1 < table->size); /* or a search for an absent key would never end */
    struct vg_slot *slot = vg_table_slot(table, key);
    table->count += !slot->value;
    slot->low = (uint32_t)key;
    slot->high = (uint32_t)(key >> 32);
    return &slot->value;
}
