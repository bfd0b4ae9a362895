/* A game that is ready to be analysed, random levels for it, and its levels without a mechanic. */
#ifndef TESTS_GENERATORS_ANALYSIS_SUBJECTS_H
#define TESTS_GENERATORS_ANALYSIS_SUBJECTS_H

#include "base/random.h"
#include "generators/analysis/analysis.h"

#define OWN_GAMES SOURCE_DIR "/tests/generators/analysis/games"

typedef struct subject {
    vg_game *game;
    vg_palette palette;
    vg_mechanic_kinds kinds;
    vg_analysis_options options;
    vg_analyzer analyzer;
} subject;

/* It lives until the test ends. NULL if the game is refused. */
subject *load_subject(const char *path);

/* A small level that the caller frees, or NULL. It is bred so that random play wins it, but not soon. A
 * third are then changed blindly, which brings in chance and levels that cannot be won. */
vg_level *random_level(const subject *of, vg_random *random);

/* The level in a game whose text has the mechanics' rules disabled. It uses no mask. */
typedef struct rewritten {
    vg_game *game;
    vg_level *level; /* NULL where no such text is known, as when a mechanic covers only part of a rule */
    vg_set banned;   /* in the new game: USE, and what a script emits */
} rewritten;

rewritten rewrite_without(const vg_level *level, vg_set mechanics);
void free_rewritten(rewritten *without);

/* For messages. */
const char *names_of(const vg_game *game, vg_set mechanics);
const char *text_of_level(const vg_level *level);

#endif
