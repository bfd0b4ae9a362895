/* A problem as clauses. The patterns always hold. Every other constraint has a guard: a literal that must be
 * assumed for it to apply. So one solver serves many searches, and a refutation names what it rests on. */
#pragma once

#include "generators/sat/cnf.h"
#include "generators/sat/problem.h"

enum {
    VG_MAX_CLAUSES = 8 * 1000 * 1000
};

typedef struct vg_formula {
    const vg_problem *problem;
    vg_cnf cnf;
    int area;
    int *tile_literals[VG_TILE_COUNT]; /* [cell]; NULL for a tile that no example has */
    struct vg_tile_class {
        vg_set tiles;
        int *literals; /* [cell], made when first asked for */
        struct vg_tile_class *next;
    } * classes;
    int count_guards[VG_MAX_COUNTS], partial_guard;
    vg_arena arena;
} vg_formula;

/* About how many clauses the problem comes to. */
double vg_formula_size(const vg_problem *problem);

/* If memory runs out, `cnf.failed` is set. The struct must not move while it is open. */
void vg_formula_open(vg_formula *formula, const vg_problem *problem);
void vg_formula_close(vg_formula *formula);

/* Zeroed ints that last as long as the formula, or NULL. */
int *vg_formula_ints(vg_formula *formula, int count);

/* Literals that are true exactly when a cell holds a tile, or one of some. */
int vg_cell_is(const vg_formula *formula, int cell, int tile);
int vg_cell_is_in(vg_formula *formula, int cell, vg_set tiles);

/* Reads the solver's answer into a grid of the problem's size. */
void vg_formula_read(const vg_formula *formula, vg_grid *grid);
void vg_formula_rule_out(vg_formula *formula, const vg_grid *grid, int guard);

/* Encodes a count, and returns its guard. */
int vg_encode_count(vg_formula *formula, const vg_count *count);
double vg_count_size(const vg_count *count, int area);
