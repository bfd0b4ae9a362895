/* The teaching file: what a designer says about a game's names, colours and course. It is NAME.teaching.json,
 * beside NAME.txt. The file is optional and so is all that it holds: a text that was not given is NULL.
 * docs/tutorials.md has the format. */
#pragma once

#include "engine/engine.h"

#define VG_TEACHING_SUFFIX ".teaching.json"

enum {
    VG_TEACHING_VERSION = 1,
    VG_MAX_OWN_LESSONS = 100
};

/* The part that a level plays in a course. */
typedef enum vg_course_role {
    VG_ROLE_LESSON,
    VG_ROLE_HAZARD,
    VG_ROLE_PRACTICE,
    VG_ROLE_FINALE,
    VG_ROLE_COUNT
} vg_course_role;

const char *vg_course_role_name(vg_course_role role); /* "lesson" */

/* How a sprite type or a mechanic is shown. */
typedef struct vg_display {
    const char *name;
    const char *color;    /* one of VG_COLOR_WORDS, or "#RRGGBB" */
    const char *plural;   /* of a sprite's name */
    const char *sentence; /* that teaches a mechanic */
} vg_display;

#define VG_COLOR_WORDS                                                                                       \
    "red orange yellow gold lime green teal cyan blue purple pink brown white gray grey black"

/* A level that the designer made, to be kept in the course as it is. It loads, and may have no win. */
typedef struct vg_own_lesson {
    vg_grid grid;
    int place; /* in the course, from 1; 0 to go where the lesson on what it teaches would */
    vg_course_role role;
    vg_set teaches;
    const char *title, *text;
    vg_place where; /* in the teaching file, for messages */
} vg_own_lesson;

/* {0} is a teaching file that says nothing. */
typedef struct vg_teaching {
    const char *path; /* NULL if the game has no file */
    const char *copy; /* the file with its levels written into it, for a run folder to keep */

    const char *goal, *controls;      /* sentences for the first level */
    vg_display sprites[VG_MAX_TYPES]; /* a group's name and colour go to the types under it that have none */
    vg_display mechanics[VG_MAX_MECHANICS];

    uint8_t order[VG_MAX_MECHANICS]; /* these are taught first, in this order; none is listed twice */
    int order_count;
    vg_set *merges; /* each shares one lesson; no two overlap */
    int merge_count;
    vg_set skip; /* get no lesson */
    vg_own_lesson *lessons;
    int lesson_count;
    uint64_t course_hash; /* of the order, merges, skips and own lessons; 0 if there are none */

    vg_arena arena;
} vg_teaching;

/* Reads the file beside the game, if there is one. Free `teaching` whether or not this succeeds. */
bool vg_teaching_load(vg_teaching *teaching, const vg_game *game, vg_errors *errors);

/* The same for names and colours alone. It passes over mechanics that the game lacks, as it may when another
 * mechanics file is in use. */
bool vg_teaching_load_displays(vg_teaching *teaching, const vg_game *game, vg_errors *errors);

void vg_teaching_free(vg_teaching *teaching);

/* Where a game's teaching file is or would be. The caller frees it. */
char *vg_teaching_path(const vg_game *game);
