/* Whether a run's levels and game are still those that its summary speaks of. The summary has a hash of each.
 * Release 0.1.0 wrote none, but its checkpoint has the game's, and a course's lessons. */
#pragma once

#include "generators/run/run_folder.h"

typedef struct vg_text_hash {
    char digits[17];
} vg_text_hash;

/* Of decoded text, so a file's encoding and line ends do not count. Nor do blank lines after a level. */
vg_text_hash vg_hash_level_text(const char *text);
vg_text_hash vg_hash_game(const vg_game *game);

typedef enum vg_change {
    VG_AS_RECORDED,
    VG_CHANGED,
    VG_NOT_RECORDED /* the folder does not say */
} vg_change;

typedef struct vg_run_record {
    const vg_run *run;
    vg_json_file checkpoint; /* only of a run without hashes */
} vg_run_record;

void vg_run_record_open(vg_run_record *record, const vg_run *run);
void vg_run_record_close(vg_run_record *record);

/* `game` is the run's own copy, or any other. */
vg_change vg_game_change(const vg_run_record *record, const vg_game *game);
/* `level` is the entry's file, loaded. */
vg_change vg_level_change(const vg_run_record *record, const vg_run_level *entry, const vg_level *level);
