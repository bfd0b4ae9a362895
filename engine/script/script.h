/* A game's Lua script, as the rest of the engine sees it.
 *
 * The script's declarations become rows like those of the built-in classes, effects and terminations, so the
 * parser, the traces and the mechanics treat both alike. The script itself is constant and belongs to the
 * game. Each state runs it in an interpreter of its own, which remembers nothing from one tick to the next:
 * the script's variables are in the world. */
#pragma once

#include "engine/core/tables.h"

#include <stdint.h>
#include <string.h>

/* What a script's variable can hold. A value is plain bytes, so it can live in a world and be copied with it.
 */
enum {
    VG_MAX_VALUE_TEXT = 15
};

typedef enum vg_value_type {
    VG_UNCHANGED, /* the variable has its first value; so a new sprite's variables are zeros */
    VG_NOTHING,
    VG_TRUTH,
    VG_WHOLE,
    VG_REAL,
    VG_TEXT,
    VG_HANDLE
} vg_value_type;

/* Equal values have equal bytes. */
typedef struct vg_value {
    uint8_t type;
    char bytes[VG_MAX_VALUE_TEXT]; /* a number or a handle in the first eight, or text padded with zeros */
} vg_value;

static inline vg_value vg_value_of(vg_value_type type, const void *bytes, size_t size) {
    vg_value value = {.type = (uint8_t)type};
    memcpy(value.bytes, bytes, size);
    return value;
}

enum {
    VG_MAX_SCRIPT_SIZE = 1 << 20,
    VG_MAX_DECLARATIONS = 256,
    VG_MAX_GAME_VARIABLES = 64,
    VG_MAX_SPRITE_VARIABLES = 16,
    VG_MAX_PARAMETERS = 16,
    VG_FAULT_ROOM = 1024 /* bytes that a world grows by when its script fails */
};

typedef enum vg_hook_kind {
    VG_EFFECT_HOOK,
    VG_CONDITION_HOOK,
    VG_BEHAVIOUR_HOOK,
    VG_AVATAR_HOOK,
    VG_TERMINATION_HOOK,
    VG_START_HOOK,
    VG_TICK_HOOK,
    VG_SIGNAL, /* a mechanic that the script emits */
    VG_GAME_VARIABLE,
    VG_SPRITE_VARIABLE
} vg_hook_kind;

typedef struct vg_variable {
    const char *name;
    vg_value first;
} vg_variable;

typedef struct vg_declaration {
    union { /* first, so that a row leads back to its declaration */
        vg_word word;
        vg_effect effect;
        vg_class class;
        vg_ending ending;
    } row;
    vg_hook_kind kind;
    int line;
    const vg_class *base; /* that it extends, or NULL */
    vg_variable parameters[VG_MAX_PARAMETERS];
    int parameter_count;
} vg_declaration;

typedef struct vg_script {
    uint64_t id; /* no two in a process have the same */
    const char *path, *text;
    vg_declaration *declarations; /* in the order that the script makes them */
    int declaration_count;
    const vg_declaration *on_start, *on_tick;
    vg_variable game_variables[VG_MAX_GAME_VARIABLES], sprite_variables[VG_MAX_SPRITE_VARIABLES];
    int game_variable_count, sprite_variable_count;
    /* Whether its text has "random", ".tick" and ".score". Without them it is refused those things, so that
     * solvers can rely on a game that does not depend on them. */
    bool draws, reads_tick, reads_score;
} vg_script;

static inline const vg_declaration *vg_declaration_of(const void *row) {
    return row;
}

/* ---- Loading ---- */

/* Runs the script's top level, and adds what it declares to the game's vocabulary. */
bool vg_script_load(vg_game *game, const char *path, const char *text, vg_errors *errors);

/* Once the rules are read: reports each of their settings that the script's parameter cannot take. */
bool vg_script_check_settings(const vg_game *game, vg_errors *errors);

/* Reads a setting as the same type as the default of its parameter. False if it is not. */
bool vg_script_read_setting(const vg_variable *parameter, const vg_setting *setting, vg_value *value);

/* ---- Playing. A script that fails ends the game as a loss, and runs no more in that world. ---- */

void vg_script_start(vg_state *state);
void vg_script_begin_tick(vg_state *state);
void vg_script_end_tick(vg_state *state);

/* Whether a rule's `if` and `unless` let it run. */
bool vg_script_permits(const vg_firing *firing);

/* The functions of scripted rows. */
vg_outcome vg_script_effect(const vg_firing *firing);
void vg_script_turn(vg_state *state, vg_sprite *sprite, const vg_kind *kind);
bool vg_script_act(vg_state *state, vg_sprite *avatar, const vg_kind *kind, vg_action action);
bool vg_script_ending(vg_state *state, const vg_termination *termination);

/* Adds the error of a world whose script failed. Returns false. */
bool vg_script_report(const vg_state *state, vg_errors *errors);

void vg_machine_free(struct vg_machine *machine);
