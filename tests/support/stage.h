/* One small game on stage for the length of a test.
 *
 * A game is written as its lines with ';' between them, and a level as its rows with '/'. A level character
 * places the first sprite whose name starts with it; 'A' places `hero` if there is one, and else `avatar`. A
 * cell is 10 pixels wide, and the seed is 1. */
#pragma once

#include "engine/engine.h"
#include "tests/support/files.h"

const char *game_text(const char *sprites, const char *rules, const char *terminations, const char *level);

void stage(const char *sprites, const char *rules, const char *level);
void stage_with_ending(const char *sprites, const char *rules, const char *terminations, const char *level);
vg_state *staged_state(void);

/* A letter for each tick: U, L, D, R, X for USE, and '.' for NIL. */
void play(const char *actions);

/* "x,y x,y ..." for the living sprites of exactly this type, in the order of their turns. */
const char *places_of(const char *name);
const char *facings_of(const char *name); /* to two decimals */
int count_of(const char *name);
int health_of(const char *name); /* of the first */
int amount_held(const char *resource);

#define expect_places(name, expected)                                                                        \
    cr_expect_str_eq(places_of(name), (expected), "%s: %s", (name), places_of(name))
#define expect_facings(name, expected)                                                                       \
    cr_expect_str_eq(facings_of(name), (expected), "%s: %s", (name), facings_of(name))
#define expect_int(actual, expected) cr_expect_eq((actual), (expected), "%s is %d", #actual, (int)(actual))
#define expect_score(expected) expect_int(vg_state_score(staged_state()), (expected))
#define expect_result(expected) expect_int(vg_state_result(staged_state()), (expected))

/* For keep(). */
void release_game(void *game);
void release_level(void *level);
void release_state(void *state);
