/* The list of the files that vgdlab wrote in a folder. A name is entered before its file is written, so even
 * after a crash the list covers all that is ours, and whatever it lacks is the user's. An open manifest also
 * locks its folder against other processes. */
#pragma once

#include "base/buffer.h"

typedef struct vg_manifest {
    const char *folder;
    int file;        /* -1 if it is not open */
    vg_buffer names; /* relative to the folder, each between two newlines */
} vg_manifest;

/* Makes the folder if need be. Close the manifest whether or not this succeeds. */
bool vg_manifest_open(vg_manifest *manifest, const char *folder, vg_errors *errors);
void vg_manifest_close(vg_manifest *manifest);

bool vg_manifest_is_empty(const vg_manifest *manifest);

/* Refuses a name that a file of the user's has. */
bool vg_manifest_check(const vg_manifest *manifest, const char *name, vg_errors *errors);

/* Checks a name, enters it and makes the folders above it; vg_manifest_write then also writes the file. */
bool vg_manifest_reserve(vg_manifest *manifest, const char *name, vg_errors *errors);
bool vg_manifest_write(vg_manifest *manifest, const char *name, const vg_buffer *contents, vg_errors *errors);

/* Removes our files whose names start with `prefix`, and the folders that this leaves empty. */
bool vg_manifest_remove(vg_manifest *manifest, const char *prefix, vg_errors *errors);
