/* All that decides what a run of the style-aware generator gives. */
#pragma once

#include "generators/evolve/operators.h"

typedef enum vg_evolution_method {
    VG_FI2POP,
    VG_CONSTRUCTIVE,
    VG_RANDOM,
    VG_EVOLUTION_METHODS
} vg_evolution_method;

/* The terms of base fitness: equation 1 of the proposal. */
typedef enum vg_fitness_term {
    VG_REACHABILITY,
    VG_COMPLEXITY,
    VG_DENSITY,
    VG_BALANCE,
    VG_TERMS
} vg_fitness_term;

typedef struct vg_fitness_weights {
    double base, structural, visual, play;
    double terms[VG_TERMS]; /* within base fitness */
} vg_fitness_weights;

extern const char *const vg_evolution_method_names[VG_EVOLUTION_METHODS], *const vg_term_names[VG_TERMS];

enum {
    VG_ROOM_COUNT = VG_MEASURES, /* can be required like a measure */
    VG_MAX_REQUIREMENTS = 2 * VG_MEASURES
};

/* A hard constraint. */
typedef struct vg_requirement {
    int measure;
    double least, most;
} vg_requirement;

typedef struct vg_evolution_plan {
    vg_evolution_method method;
    int count; /* of levels to deliver */
    uint64_t seed;
    const vg_domain *domain;
    const vg_style *style; /* may be NULL */
    vg_brief brief;        /* its game is NULL for a legend */

    vg_fitness_weights weights;
    vg_requirement requirements[VG_MAX_REQUIREMENTS];
    int requirement_count;

    int population; /* the size of each of the two, and the children in a generation */
    int tournament;
    double crossover;   /* the chance of it, for each child */
    double motif_share; /* of the mutations */

    /* A search stops at whichever of these comes first. */
    int generations, stall;
    double threshold; /* of fitness */
    double effort;    /* simulated ticks; it goes on for some times as long while no level is feasible */
} vg_evolution_plan;

static inline bool vg_pursues_play(const vg_evolution_plan *plan) {
    return plan->style && plan->weights.play > 0;
}

/* Reads a list such as "rooms,symmetry>=0.3,room_count=3". A name alone, or "all", stands for the style's
 * target. `tolerance` is how far from that, or from a value after "=", a measure may be. */
bool vg_parse_requirements(vg_evolution_plan *plan, const char *list, double tolerance, vg_errors *errors);

const char *vg_requirement_name(const vg_requirement *requirement);

static inline double vg_required_value(const vg_requirement *requirement, const vg_features *features) {
    return requirement->measure == VG_ROOM_COUNT ? features->regions.rooms
                                                 : features->values[requirement->measure];
}

/* Adds the fields of the "settings" object. */
void vg_evolution_settings(const vg_evolution_plan *plan, vg_buffer *out);
