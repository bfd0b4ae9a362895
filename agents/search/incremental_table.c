#include "agents/search/incremental_table.h"

enum {
    SMALL = 1 << 14,  /* slots; a table of up to this size grows at once */
    SLOTS_PER_KEY = 4 /* are carried over, so that the old table is done with before the new one fills */
};

static void carry_over(vg_incremental_table *roster, size_t slots) {
    for (; slots > 0 && roster->carried < roster->old.size; slots--) {
        struct vg_slot slot = roster->old.slots[roster->carried++];
        uint32_t *value =
            slot.value ? vg_table_put(&roster->current, (uint64_t)slot.high << 32 | slot.low) : NULL;
        if (value && !*value)
            *value = slot.value;
    }
    if (roster->carried == roster->old.size)
        vg_table_free(&roster->old);
}

bool vg_incremental_table_reserve(vg_incremental_table *roster, size_t more) {
    vg_table *current = &roster->current;
    if (!roster->old.size && current->size > SMALL && 2 * current->count > current->size) {
        vg_table larger = {0};
        if (!vg_table_reserve(&larger, current->size))
            return false;
        *roster = (vg_incremental_table){.current = larger, .old = *current};
    }
    if (roster->old.size)
        carry_over(roster, SLOTS_PER_KEY * more);
    return vg_table_reserve(current, more);
}

void vg_incremental_table_clear(vg_incremental_table *roster) {
    vg_table_clear(&roster->current);
    if (roster->old.size)
        vg_table_free(&roster->old);
}

void vg_incremental_table_free(vg_incremental_table *roster) {
    vg_table_free(&roster->current);
    vg_table_free(&roster->old);
}
