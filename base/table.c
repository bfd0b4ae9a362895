#include "base/table.h"

#include <stdlib.h>
#include <string.h>

enum {
    LEAST_SIZE = 1024
};

bool vg_table_grow(vg_table *table, size_t more) {
    vg_table grown = {.count = table->count, .size = table->size ? table->size : LEAST_SIZE};
    while (8 * (table->count + more) >= 5 * grown.size)
        grown.size *= 2;
    grown.slots = calloc(grown.size, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < table->size; i++)
        if (table->slots[i].value)
            *vg_table_slot(&grown, (uint64_t)table->slots[i].high << 32 | table->slots[i].low) =
                table->slots[i];
    free(table->slots);
    *table = grown;
    return true;
}

void vg_table_clear(vg_table *table) {
    if (table->size > 64 * table->count + 8 * LEAST_SIZE || table->size > 256 * LEAST_SIZE)
        vg_table_free(table);
    if (table->count)
        memset(table->slots, 0, table->size * sizeof *table->slots);
    table->count = 0;
}

void vg_table_free(vg_table *table) {
    free(table->slots);
    *table = (vg_table){0};
}
