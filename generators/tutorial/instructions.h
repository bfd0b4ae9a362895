/* What a level of a course tells the player: a short title and a few sentences. They name only what the level
 * has, and are worked out from its win. */
#pragma once

#include "generators/game/mechanic_kinds.h"
#include "generators/game/palette.h"
#include "generators/game/teaching.h"

typedef struct vg_lesson_facts {
    const vg_grid *grid;
    const vg_replay *win;
    vg_course_role role;
    vg_set
        teaches;  /* the skills or hazards that it brings in; for practice and a finale, those that it uses */
    vg_set needs; /* what every win triggers */
    vg_set hazards;             /* that can hurt the player here */
    vg_set known;               /* the skills and hazards that earlier levels taught */
    bool is_first;              /* so it says the goal and the controls */
    int twists;                 /* what practice is about, as bits of vg_trait */
    const char *earlier_titles; /* each followed by a newline, so that this one can differ; may be NULL */
    const vg_own_lesson *own;   /* if it is the designer's, whose title and text are kept; or NULL */
} vg_lesson_facts;

/* Adds to both buffers. False if memory ran out. */
bool vg_describe_lesson(const vg_palette *palette, const vg_mechanic_kinds *kinds,
                        const vg_teaching *teaching, const vg_lesson_facts *facts, vg_buffer *title,
                        vg_buffer *text);

/* Adds a teaching file for the designer to edit. It lists the game's sprites, skills and hazards, and changes
 * nothing as it stands. False if memory ran out. In first_teaching.c. */
bool vg_write_first_teaching(const vg_game *game, const vg_mechanic_kinds *kinds, vg_buffer *out);
