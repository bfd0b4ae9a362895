/* Outcomes as lines of JSON, each of which stands alone. A benchmark appends one as each episode ends, so a
 * process that is killed loses only the episodes that it was playing.
 *
 * Actions are packed as the letters N, U, L, D, R and X (use), each followed by a count if it repeats. */
#pragma once

#include "agents/bench/bench.h"

/* A string that the caller frees, or NULL. */
char *vg_actions_pack(const vg_replay *replay);

/* The replay of a job that has been played. */
void vg_bench_replay(const vg_bench *bench, int index, vg_replay *replay);

/* Adds the line of a job that has been played. */
void vg_journal_write(const vg_bench *bench, int index, vg_buffer *out);

/* Fills in the outcomes that the text holds, and cuts it up. Lines may come in any order. One that is
 * damaged, as the last may be after a crash, is left out with a warning. */
bool vg_journal_read(vg_bench *bench, const char *path, char *text, vg_errors *errors);
