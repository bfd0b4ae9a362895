/* Making run folders with the program, and looking inside them. Folders are named within the scratch folder.
 */
#pragma once

#include "tests/agents/yard.h"
#include "tests/support/pages.h"

#include <sys/types.h>

/* Saves the yard as yard.txt, less the lines that have `dropped` in them, which may be NULL. */
void save_yard(const char *dropped);

/* Runs vgdlab, and asserts its exit status and, if it fails, a part of its message. */
program_run succeeds(const char *words);
program_run fails(int status, const char *words, const char *message);

const char *file_in(const char *folder, const char *name);
const cJSON *summary_of(const char *folder);
const cJSON *levels_of(const char *folder);

const char *text_at(const cJSON *object, const char *key);
int number_at(const cJSON *object, const char *key);
bool lists(const cJSON *object, const char *key, const char *name);
/* How many of a run's levels have a mechanic. */
int count_with(const char *folder, const char *mechanic);

/* Plays each level's action file on the folder's copy of the game. */
void assert_replays_as_stated(const char *folder);
void assert_same_run(const char *folder, const char *other);

/* Starts vgdlab, and returns once it has shown some progress. */
pid_t start_vgdlab(const char *words);
/* Gives the status as waitpid does. */
int stop_vgdlab(pid_t process, int signal);
