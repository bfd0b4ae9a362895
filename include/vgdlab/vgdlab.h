/* The engine. A game and its levels are constant once loaded, and any number of threads may share them. A
 * state holds all that changes, and belongs to one thread at a time. Free states before their level, and
 * levels before their game. */
#ifndef VGDLAB_VGDLAB_H
#define VGDLAB_VGDLAB_H

#include "vgdlab/errors.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct vg_game vg_game;
typedef struct vg_level vg_level;
typedef struct vg_state vg_state;

typedef enum vg_action {
    VG_NIL,
    VG_UP,
    VG_LEFT,
    VG_DOWN,
    VG_RIGHT,
    VG_USE
} vg_action;
#define VG_ACTION_COUNT 6

typedef enum vg_result {
    VG_OPEN,
    VG_WIN,
    VG_LOSS
} vg_result;

/* ---- Games ---- */

/* Reads a VGDL file, and its script if NAME.txt has a NAME.lua beside it. With `mechanics_path` NULL, the
 * mechanics are worked out from the rules, or read from mechanics.json if the game is NAME/NAME.txt and has
 * one beside it. */
vg_game *vg_game_load(const char *path, const char *mechanics_path, vg_errors *errors);
void vg_game_free(vg_game *game);

/* Sprite types and mechanics are numbered from 0. A search by name gives -1 if there is none. */
int vg_game_type_count(const vg_game *game);
const char *vg_game_type_name(const vg_game *game, int type);
int vg_game_find_type(const vg_game *game, const char *name);
int vg_game_mechanic_count(const vg_game *game);
const char *vg_game_mechanic_name(const vg_game *game, int mechanic);
int vg_game_find_mechanic(const vg_game *game, const char *name);

/* ---- Levels ---- */

vg_level *vg_level_load(const vg_game *game, const char *path, vg_errors *errors);
/* The same from memory; `name` stands for the file in messages. */
vg_level *vg_level_parse(const vg_game *game, const char *name, const char *text, vg_errors *errors);
void vg_level_free(vg_level *level);

const vg_game *vg_level_game(const vg_level *level);
int vg_level_width(const vg_level *level);      /* in cells */
int vg_level_height(const vg_level *level);     /* in cells */
int vg_level_block_size(const vg_level *level); /* a cell's side in GVGAI's pixels */

/* ---- States ---- */

/* The start of a level, with the game's generator seeded like java.util.Random. NULL if memory ran out. */
vg_state *vg_state_new(const vg_level *level, int64_t seed);
void vg_state_free(vg_state *state);

/* Both reuse `state`, whatever level it was on. They allocate, and so can fail, only when the level changes.
 * A copy includes the generator: reseed it unless it should see the same draws as its original. */
bool vg_state_reset(vg_state *state, const vg_level *level, int64_t seed);
bool vg_state_copy(vg_state *state, const vg_state *from);
void vg_state_reseed(vg_state *state, int64_t seed);

/* Plays one tick, unless the game is over. An action that the avatar lacks counts as VG_NIL. */
void vg_state_step(vg_state *state, vg_action action);

const vg_level *vg_state_level(const vg_state *state);
vg_result vg_state_result(const vg_state *state);
int64_t vg_state_score(const vg_state *state);
int vg_state_ticks(const vg_state *state); /* how many have been played */

/* Adds a warning for each limit that this play has hit. If the game's script failed, which ends the game as a
 * loss, adds its error and returns false. */
bool vg_state_check(const vg_state *state, vg_errors *errors);

/* Fills `actions` with what the avatar can do now, VG_NIL first, and returns how many. */
int vg_state_actions(const vg_state *state, vg_action actions[VG_ACTION_COUNT]);

/* Living sprites of a type and its subtypes, as a SpriteCounter counts them. */
int vg_state_count(const vg_state *state, int type);

/* A sprite as seen from outside. The library owns it, and may add fields at the end. */
typedef struct vg_sprite_view {
    int type;
    int x, y, width, height;   /* in pixels, from the top left */
    double facing_x, facing_y; /* (0, 0) if it faces nowhere */
    int health;
    bool is_player;
    uint32_t id; /* with `type`, the same for as long as the sprite lives */
} vg_sprite_view;

/* Calls `visit` for each living sprite whose own type is `type`, or for all in drawing order if `type` is -1.
 */
typedef void vg_sprite_visitor(void *context, const vg_sprite_view *sprite);
void vg_state_sprites(const vg_state *state, int type, vg_sprite_visitor *visit, void *context);

#endif
