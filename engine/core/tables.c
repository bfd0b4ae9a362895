#include "engine/core/tables.h"

enum {
    MAX_ROWS = 128
};

static bool gather(vg_words *words, vg_arena *arena, const void *const *tables, int table_count,
                   size_t row_size) {
    const vg_word **items = VG_NEW(arena, const vg_word *, MAX_ROWS);
    *words = (vg_words){items, 0};
    for (int i = 0; items && i < table_count; i++)
        for (const char *row = tables[i]; ((const vg_word *)row)->name && words->count < MAX_ROWS;
             row += row_size)
            items[words->count++] = (const vg_word *)row;
    return items != NULL;
}

bool vg_vocabulary_build(vg_vocabulary *vocabulary, vg_arena *arena) {
    const void *classes[] = {vg_object_classes, vg_spawner_classes, vg_npc_classes, vg_avatar_classes};
    const void *effects[] = {vg_killing_effects,  vg_creating_effects, vg_moving_effects,
                             vg_bouncing_effects, vg_resource_effects, vg_rule_effects};
    const void *endings[] = {vg_endings};
    return gather(&vocabulary->classes, arena, classes, VG_LENGTH(classes), sizeof(vg_class)) &&
           gather(&vocabulary->effects, arena, effects, VG_LENGTH(effects), sizeof(vg_effect)) &&
           gather(&vocabulary->terminations, arena, endings, VG_LENGTH(endings), sizeof(vg_ending));
}
