/* Loads the example levels that a user names, with the legend or the game that says what their tiles mean. */
#pragma once

#include "generators/corpus/corpus.h"

/* Starts as {0}. With neither `legend` nor `game`, the first folder's own is used. A game without `levels`
 * stands for the levels beside it. */
typedef struct vg_example_options {
    const char *const *levels; /* files, folders of them, run folders, or numbers of the game's levels */
    int level_count;
    const char *legend, *game, *mechanics;
    const char *bundled_games; /* the folder in which a game's name is looked up */
    const char *usage;         /* a sample call, shown when an option is missing */
} vg_example_options;

/* Starts as {0}. */
typedef struct vg_examples {
    vg_game *game; /* NULL for levels with a legend */
    vg_corpus corpus;
} vg_examples;

/* The first loads only the legend or the game. Free the examples whether or not these succeed. */
bool vg_examples_load_legend(vg_examples *examples, const vg_example_options *options, vg_errors *errors);
bool vg_examples_load(vg_examples *examples, const vg_example_options *options, vg_errors *errors);
void vg_examples_free(vg_examples *examples);

/* As vg_corpus_add, but for a run folder it adds the run's levels. */
bool vg_corpus_add_source(vg_corpus *corpus, const char *path, vg_errors *errors);
