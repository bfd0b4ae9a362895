/* The style profiles that a command line names: a file, or one of those that are bundled. */
#ifndef VG_CLI_PROFILES_H
#define VG_CLI_PROFILES_H

#include "cli/command.h"
#include "generators/style/profile.h"

/* The name of the bundled profile with this number, or NULL past the last. */
const char *cli_bundled_profile(int index);

/* The caller frees the profile. One without a name takes its file's. */
vg_profile *cli_load_profile(cli_call *call, const char *name);

#endif
