/* The folder that a generator leaves: levels, their replays, a copy of the game and summary.json, as
 * docs/run-folders.md describes. Every file is entered in the folder's manifest before it is written, and no
 * file outside the manifest is ever replaced or removed. */
#pragma once

#include "base/json.h"
#include "engine/engine.h"

enum {
    VG_RUN_FORMAT = 1
};

/* ---- Reading ---- */

typedef struct vg_run_level {
    const char *name;         /* as in the summary: "levels/007.txt" */
    const char *path;         /* ready to open */
    const char *actions_path; /* NULL if it was not played */
    const cJSON *entry;       /* its object in the summary */
} vg_run_level;

typedef struct vg_run {
    const char *folder, *command;
    vg_json_file summary;
    vg_game *game;           /* the folder's own copy; NULL if the run had no game */
    vg_tracking tracking;    /* which events count as mechanics */
    const char *legend_path; /* of the folder's own copy, if the run had a legend in place of a game */
    vg_game *drawn_game;     /* the game, or a stand-in for the legend; NULL if there is neither */
    vg_run_level *levels;
    int level_count;
    vg_arena arena;
} vg_run;

/* Whether a path is a folder with a summary. */
bool vg_is_run_folder(const char *path);

/* Reads the summary and loads the game. Close `run` whether or not this succeeds. */
bool vg_run_open(vg_run *run, const char *folder, vg_errors *errors);
/* The same without the warnings. */
bool vg_run_open_quietly(vg_run *run, const char *folder, vg_errors *errors);
void vg_run_close(vg_run *run);

bool vg_run_is_course(const vg_run *run);

/* A model's unfiltered sample may have no avatar, or several. */
static inline bool vg_run_level_is_playable(const vg_run_level *level) {
    return !cJSON_IsFalse(cJSON_GetObjectItem(level->entry, "playable"));
}

/* One of the run's levels, as a level of its `drawn_game`. */
vg_level *vg_run_load_level(const vg_run *run, const vg_run_level *level, vg_errors *errors);

/* ---- Writing ---- */

typedef struct vg_run_writer vg_run_writer;

/* What to do if the folder holds a run already. */
typedef enum vg_run_mode {
    VG_RUN_KEEP,
    VG_RUN_REPLACE,
    VG_RUN_RESUME
} vg_run_mode;

typedef struct vg_run_plan {
    const char *folder, *command;
    vg_run_mode mode;
    int64_t seed;
    const vg_game *game; /* may be NULL */
    vg_tracking tracking;
    const char *settings; /* a JSON object with all else that decides the result */
    /* Settings that may differ when resuming, between spaces, such as "count"; or NULL. A number may only
     * grow. */
    const char *adjustable;
    /* Optional: the checkpoint's count of the work done, to which an adjustable number may also be cut back.
     */
    const char *progress;
    const char *legend; /* the text of the legend that a run without a game has, or NULL */
} vg_run_plan;

/* Takes the folder for this process alone and copies the game into it. Resuming is refused unless the plan
 * and the game are those of the run that is there. The plan's strings must outlive the writer. */
vg_run_writer *vg_run_begin(const vg_run_plan *plan, vg_errors *errors);
void vg_run_end(vg_run_writer *writer);
const char *vg_run_folder_of(const vg_run_writer *writer);

/* A number among the settings of the run that is in a folder, or at the top of its summary; NAN if there is
 * none. */
double vg_run_setting(const char *folder, const char *name);
double vg_run_summary_number(const char *folder, const char *name);

/* Refuses to resume what is at `path` if a setting has changed. `inputs` names what the user must give again.
 */
bool vg_check_same_setting(const cJSON *now, const cJSON *before, const char *path, const char *inputs,
                           vg_errors *errors);

/* A checkpoint is a JSON object whose fields belong to the generator. vg_run_checkpoint gives the one that a
 * resumed run starts from, or NULL to start from the beginning; it lasts until the next save. */
const cJSON *vg_run_checkpoint(const vg_run_writer *writer);
bool vg_run_save_checkpoint(vg_run_writer *writer, const vg_buffer *state, vg_errors *errors);
/* Reports that the checkpoint makes no sense, and returns false. */
bool vg_run_bad_checkpoint(const vg_run_writer *writer, vg_errors *errors);

/* Writes the next level's files and opens its object in the summary. `replay` is NULL if it was not played.
 * Returns the buffer that takes the object's further fields, or NULL on failure. */
vg_buffer *vg_run_add_level(vg_run_writer *writer, const vg_grid *grid, const vg_replay *replay,
                            vg_set mechanics, vg_errors *errors);

/* Gives the newest level a further action file, which the field `key` names. */
bool vg_run_add_replay(vg_run_writer *writer, const char *key, const vg_replay *replay, vg_errors *errors);

/* The same as levels/NNN.NAME.actions, in an object that the caller has opened within the level's. That gets
 * the fields of a play, from "actions" to "mechanics". */
bool vg_run_add_play(vg_run_writer *writer, const char *name, const vg_replay *replay, vg_set mechanics,
                     vg_errors *errors);

/* The buffer that takes the summary's further fields, such as "cells". */
vg_buffer *vg_run_fields(vg_run_writer *writer);

/* Writes the summary, and enters report.html in the manifest for the caller to write. */
bool vg_run_finish(vg_run_writer *writer, bool complete, vg_errors *errors);

/* Writes any other file; `name` is relative to the folder. */
bool vg_run_write(vg_run_writer *writer, const char *name, const vg_buffer *contents, vg_errors *errors);
