#include "agents/search/incremental_table.h"

enum {
    SMALL = 1 << 14,  /* slots; a table of up to this size grows at once */
    SLOTS_PER_KEY = 4 /* are carried over, so that the old table is done with before the new one fills */
};

static void carry_over(vg_incremental_table *table, size_t slots) {
    for (; slots > 0 && table->carried < table->old.size; slots--) {
        struct vg_slot slot = table->old.slots[table->carried++];
        uint32_t *value =
            slot.value ? vg_table_put(&table->current, (uint64_t)slot.high << 32 | slot.low) : NULL;
        if (value && !*value)
            *value = slot.value;
    }
    if (table->carried == table->old.size)
        vg_table_free(&table->old);
}

bool vg_incremental_table_reserve(vg_incremental_table *table, size_t more) {
    vg_table *current = &table->current;
    if (!table->old.size && current->size > SMALL && 2 * current->count > current->size) {
        vg_table larger = {0};
        if (!vg_table_reserve(&larger, current->size))
            return false;
        *table = (vg_incremental_table){.current = larger, .old = *current};
    }
    if (table->old.size)
        carry_over(table, SLOTS_PER_KEY * more);
    return vg_table_reserve(current, more);
}

void vg_incremental_table_clear(vg_incremental_table *table) {
    vg_table_clear(&table->current);
    if (table->old.size)
        vg_table_free(&table->old);
}

void vg_incremental_table_free(vg_incremental_table *table) {
    vg_table_free(&table->current);
    vg_table_free(&table->old);
}
