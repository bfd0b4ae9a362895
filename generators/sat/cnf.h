/* Clauses, and the solver that takes them: CaDiCaL, in a build that has it. A literal is a variable's number
 * or its negation. Like a buffer, a formula remembers that it ran out of memory. */
#pragma once

#include "base/buffer.h"

#include <stdatomic.h>

enum {
    VG_TRUE = 1,
    VG_FALSE = -1
};

typedef enum vg_cnf_answer {
    VG_UNDECIDED,
    VG_SATISFIED,
    VG_REFUTED
} vg_cnf_answer;

typedef struct vg_cnf {
    struct CCaDiCaL *solver;
    int variables;
    int *clause; /* the one that is being added */
    size_t size, capacity;
    bool is_satisfied, failed;

    double deadline; /* in the thread's processor time */
    const atomic_bool *stop;
} vg_cnf;

/* Fails with the name of the package if this build has no solver. */
bool vg_cnf_is_available(vg_errors *errors);

/* The struct must not move while it is open. */
void vg_cnf_open(vg_cnf *cnf);
void vg_cnf_close(vg_cnf *cnf);

static inline int vg_cnf_variable(vg_cnf *cnf) {
    return ++cnf->variables;
}

void vg_cnf_add(vg_cnf *cnf, int literal);
void vg_cnf_end(vg_cnf *cnf);
/* A whole clause of up to three literals; VG_FALSE stands for none. */
void vg_cnf_clause(vg_cnf *cnf, int a, int b, int c);

static inline void vg_cnf_implies(vg_cnf *cnf, int premise, int conclusion) {
    vg_cnf_clause(cnf, -premise, conclusion, VG_FALSE);
}

/* Assumptions hold for one search. Each search starts from the values that the last one ended with. */
void vg_cnf_assume(vg_cnf *cnf, int literal);
vg_cnf_answer vg_cnf_solve(vg_cnf *cnf, int most_conflicts);
bool vg_cnf_must_stop(const vg_cnf *cnf);

/* Until the next clause or assumption: a literal's value, or whether an assumption is in the unsatisfiable
 * core. */
bool vg_cnf_value(const vg_cnf *cnf, int literal);
bool vg_cnf_in_core(const vg_cnf *cnf, int assumption);
