/* The map of Constrained MAP-Elites. It has a cell for each combination of ideas that some level demands. A
 * cell holds drafts, which the search breeds from, and confirmed levels, which can be delivered. Drafts that
 * fall short of the request are its infeasible population, and give way to any that meet it.
 *
 * Within a cell a level competes with the one that it is most like, so the cell stays varied. No two
 * confirmed levels are the same level, in any cells, and none is one of the game's own. */
#pragma once

#include "generators/generate/rated_level.h"

typedef struct vg_rated_levels {
    vg_rated_level *items;
    size_t count, capacity;
} vg_rated_levels;

typedef struct vg_archive_cell {
    vg_set ideas;
    vg_rated_levels drafts, confirmed;
    int visits;   /* by searches */
    int refusals; /* of its drafts by the analysis */
} vg_archive_cell;

/* Starts as {.request}. */
typedef struct vg_level_archive {
    const vg_level_request *request;
    vg_archive_cell *cells;
    size_t count, capacity;
    vg_table by_ideas;
    /* [mechanic]: how many drafts that meet the request, and how many confirmed levels, need it and have
     * nothing idle. */
    int drafts_needing[VG_MAX_MECHANICS], confirmed_needing[VG_MAX_MECHANICS];
    size_t confirmed_count;
    vg_state *scratch;
} vg_level_archive;

void vg_level_archive_free(vg_level_archive *archive);

/* NULL if there is none. */
vg_archive_cell *vg_find_cell(const vg_level_archive *archive, vg_set ideas);
/* The same, but made if need be. NULL if memory ran out. */
vg_archive_cell *vg_make_cell(vg_level_archive *archive, vg_set ideas);

/* Whether a level would be taken as a draft, or a draft would be worth confirming. */
bool vg_archive_wants_draft(const vg_level_archive *archive, const vg_rated_level *level);
bool vg_archive_wants_confirmed(const vg_level_archive *archive, const vg_rated_level *draft);

/* Takes a copy, among the confirmed levels if it is one, unless the archive has better. Sets `gain` to how
 * much the archive improved, where a new cell counts for much. False if memory ran out. */
bool vg_archive_offer(vg_level_archive *archive, const vg_rated_level *level, double *gain);

/* Takes a copy whatever the archive has: for loading one. */
bool vg_archive_restore(vg_level_archive *archive, const vg_rated_level *level);

/* The caller frees its grid. */
vg_rated_level vg_archive_take_draft(vg_level_archive *archive, vg_archive_cell *cell, size_t index);

/* The skills that no level without idle things needs yet. */
vg_set vg_unneeded_skills(const vg_level_archive *archive);

/* The cells of the canvas in which two levels differ, where a thing counts for more than wall against floor.
 * It is 0 for the same plot.
 */
double vg_level_distance(const vg_level_request *request, const vg_rated_level *one,
                         const vg_rated_level *other);

/* From 0 for a copy of a confirmed level, to 1 for a level that would compete with none of them. */
double vg_level_novelty(const vg_level_archive *archive, const vg_rated_level *level);

bool vg_rated_levels_add(vg_rated_levels *list, const vg_rated_level *level);
void vg_rated_levels_free(vg_rated_levels *list);
