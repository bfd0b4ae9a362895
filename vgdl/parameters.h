/* Reading `key=value` settings into a struct. A dictionary says which field each name fills and with what
 * kind of value; a word's `parameters` (see vocabulary.h) says which names it takes and their defaults. */
#pragma once

#include "vgdl/parser.h"

typedef enum vg_dictionary {
    VG_OF_GAME,
    VG_OF_SPRITE,
    VG_OF_RULE,
    VG_OF_TERMINATION
} vg_dictionary;

/* The parameters of the header line, of every class, of every effect, of a timed rule and of every
 * termination. */
extern const char vg_game_parameters[], vg_sprite_parameters[], vg_rule_parameters[], vg_timer_parameters[],
    vg_termination_parameters[];

/* The header line's. */
typedef struct vg_game_options {
    int square_size, players;
    vg_type_list obstacles;
} vg_game_options;

/* What one line can take: up to four parameter lists, of which a later one overrides an earlier. */
typedef struct vg_signature {
    vg_dictionary dictionary;
    const char *owner; /* for messages */
    const char *lists[4];
} vg_signature;

/* One entry of a parameter list. */
typedef struct vg_parameter {
    char name[VG_MAX_NAME + 1], fallback[32];
    bool required, many, ignored;
} vg_parameter;

/* Reads the entry at `*list` and steps past it. False at the end. */
bool vg_parameter_next(const char **list, vg_parameter *parameter);
bool vg_signature_takes(const vg_signature *signature, const char *name);

/* Fills `target` with the defaults. */
void vg_apply_defaults(vg_parser *parser, const vg_signature *signature, void *target);
/* Stores one setting, or reports that its name or value is wrong. */
void vg_apply_setting(vg_parser *parser, const vg_signature *signature, const vg_setting *setting,
                      void *target);
/* Reports, at `place`, each required parameter that is not among the settings. */
void vg_require_settings(vg_parser *parser, const vg_signature *signature, vg_settings settings,
                         vg_place place);

/* All three. */
void vg_read_settings(vg_parser *parser, const vg_signature *signature, vg_settings settings, vg_place place,
                      void *target);
