/* The generator `evolve`: playable levels in the style of a profile, for a game or a legend. */
#pragma once

#include "generators/evolve/evolution.h"
#include "generators/judge/options.h"
#include "generators/run/driver.h"
#include "generators/run/examples.h"

/* As `vgdlab evolve --help` describes them. */
typedef struct vg_evolve_options {
    vg_example_options tiles; /* names the legend or the game */
    vg_judge_options judge;
    const char *style, *method, *route, *require;
    int size[2], count, generations; /* these may be left out */
    int least_ticks;                 /* or VG_AUTO */
    int stall, population, tournament;
    double tolerance, style_weight, threshold, crossover, motif_share;
    vg_fitness_weights weights;
} vg_evolve_options;

vg_evolve_options vg_default_evolve_options(void);

typedef struct vg_evolver {
    vg_evolve_options options;
    vg_evolution evolution; /* has the results */
    vg_evolution_plan plan;

    /* What the plan points to. */
    vg_examples tiles;
    vg_palette palette;
    vg_tileset tileset;
    vg_profile *profile;
    vg_style style;
    vg_domain domain;
} vg_evolver;

extern const vg_generator vg_evolve_generator;
