/* The list of the files that vgdlab wrote in a folder. A name is entered before its file is written, so even
 * after a crash the list covers all that is ours, and whatever it lacks is the user's. An open ledger also
 * locks its folder against other processes. */
#ifndef VG_GENERATORS_LEDGER_H
#define VG_GENERATORS_LEDGER_H

#include "base/buffer.h"

typedef struct vg_ledger {
    const char *folder;
    int file;        /* -1 if it is not open */
    vg_buffer names; /* relative to the folder, each between two newlines */
} vg_ledger;

/* Makes the folder if need be. Close the ledger whether or not this succeeds. */
bool vg_ledger_open(vg_ledger *ledger, const char *folder, vg_errors *errors);
void vg_ledger_close(vg_ledger *ledger);

bool vg_ledger_is_empty(const vg_ledger *ledger);

/* Refuses a name that a file of the user's has. */
bool vg_ledger_check(const vg_ledger *ledger, const char *name, vg_errors *errors);

/* Checks a name, enters it and makes the folders above it; vg_ledger_write then also writes the file. */
bool vg_ledger_reserve(vg_ledger *ledger, const char *name, vg_errors *errors);
bool vg_ledger_write(vg_ledger *ledger, const char *name, const vg_buffer *contents, vg_errors *errors);

/* Removes our files whose names start with `prefix`, and the folders that this leaves empty. */
bool vg_ledger_remove(vg_ledger *ledger, const char *prefix, vg_errors *errors);

#endif
