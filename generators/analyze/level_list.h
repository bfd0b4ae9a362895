/* The level files that an analysis is asked for. */
#pragma once

#include "generators/run/run_folder.h"

typedef struct vg_level_file {
    const char *name; /* for the user */
    const char *path;
    const char *actions_path; /* of a play that may win, or NULL */
} vg_level_file;

/* Starts as {0}. */
typedef struct vg_level_list {
    vg_level_file *files;
    size_t count, capacity;
    vg_arena arena;
} vg_level_list;

void vg_level_list_free(vg_level_list *list);

/* A file; or a folder's NAME_lvlN.txt files, and if it has none, its other .txt files. */
bool vg_list_levels_at(vg_level_list *list, const vg_game *game, const char *path, vg_errors *errors);

/* The NAME_lvlN.txt files beside the game. */
bool vg_list_levels_beside(vg_level_list *list, const vg_game *game, vg_errors *errors);

/* A run's playable levels. The run must outlive the list. */
bool vg_list_levels_of_run(vg_level_list *list, const vg_run *run, vg_errors *errors);
