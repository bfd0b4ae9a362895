/* Whole files and paths. A file is written under a temporary name and then renamed, so a reader, or a run
 * that is resumed after a crash, sees the old contents or the new and never a part. */
#pragma once

#include "base/arena.h"
#include "base/buffer.h"

/* Adds a file's bytes to `out`. One of more than `limit` bytes is refused. */
bool vg_file_read(const char *path, size_t limit, vg_buffer *out, vg_errors *errors);

/* Replaces the file. A device or a pipe is written in place. Fails if `contents` ran out of memory. */
bool vg_file_write(const char *path, const vg_buffer *contents, vg_errors *errors);

bool vg_file_exists(const char *path);
bool vg_is_folder(const char *path);

/* The names in a folder, with "lvl9" before "lvl10" and then NULL. NULL if it cannot be read. */
const char **vg_list_folder(vg_arena *arena, const char *path);

/* Makes a folder and any missing ones above it. */
bool vg_make_folders(const char *path, vg_errors *errors);

/* For "games/zelda.txt": "zelda.txt", and the length of "games/zelda". */
const char *vg_path_name(const char *path);
int vg_path_stem_size(const char *path);
