/* A hash table that never stops to grow. Moving a million keys takes the time of many moves, so when the
 * table is full it is set aside, and each later reservation carries a few of its keys over to a larger one.
 */
#pragma once

#include "base/table.h"

/* Starts as {0}. If a key is in both tables, the current one has its value. */
typedef struct vg_incremental_table {
    vg_table current, old;
    size_t carried; /* slots of the old table */
} vg_incremental_table;

/* Makes room for `more` new keys, which must be a few dozen at most. False if memory ran out. */
bool vg_incremental_table_reserve(vg_incremental_table *table, size_t more);
void vg_incremental_table_clear(vg_incremental_table *table);
void vg_incremental_table_free(vg_incremental_table *table);

/* As vg_table_put(). */
static inline uint32_t *vg_incremental_table_put(vg_incremental_table *table, uint64_t key) {
    uint32_t *value = vg_table_put(&table->current, key);
    if (!*value)
        *value = vg_table_get(&table->old, key);
    return value;
}
