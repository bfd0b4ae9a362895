/* Finding English words in the names that games give their sprites and images. */
#ifndef VG_CLI_ART_WORDS_H
#define VG_CLI_ART_WORDS_H

#include <stdbool.h>

enum {
    CLI_MAX_NAME_PARTS = 8,
    CLI_MAX_NAME_PART = 48
};

/* "oryx/redKey_2" has the parts "red" and "key", and is "redkey" as a whole. */
typedef struct cli_name {
    char whole[CLI_MAX_NAME_PART];
    char parts[CLI_MAX_NAME_PARTS][CLI_MAX_NAME_PART];
    int part_count;
} cli_name;

/* NULL gives a name that nothing fits. */
cli_name cli_name_split(const char *name);

/* How well the best of some words, between spaces, fits a name: 0 if none does. The whole name beats a part,
 * which beats the end of a part, which beats its start. Later parts beat earlier ones, since a "keyDoor" is a
 * door. Words that start with ? count only if `vague`. */
int cli_name_fit(const cli_name *name, const char *words, bool vague);

#endif
