#include "generators/sat/cnf.h"

#include "base/clock.h"

#include <stdlib.h>

bool vg_cnf_must_stop(const vg_cnf *cnf) {
    return cnf->failed || (cnf->stop && *cnf->stop) || vg_cpu_seconds() > cnf->deadline;
}

void vg_cnf_add(vg_cnf *cnf, int literal) {
    if (literal == VG_TRUE || literal == VG_FALSE)
        cnf->is_satisfied |= literal == VG_TRUE;
    else if (!VG_APPEND(cnf->clause, cnf->capacity, cnf->size, literal))
        cnf->failed = true;
}

void vg_cnf_clause(vg_cnf *cnf, int a, int b, int c) {
    vg_cnf_add(cnf, a);
    vg_cnf_add(cnf, b);
    vg_cnf_add(cnf, c);
    vg_cnf_end(cnf);
}

#ifdef VG_HAVE_CADICAL
#include <ccadical.h>

enum {
    IPASIR_SATISFIED = 10,
    IPASIR_REFUTED = 20
};

bool vg_cnf_is_available(vg_errors *errors) {
    (void)errors;
    return true;
}

static int must_stop(void *cnf) {
    return vg_cnf_must_stop(cnf);
}

void vg_cnf_open(vg_cnf *cnf) {
    /* Searches here are short, and steered by the values that the last one left. These features would throw
     * those values away, or spend longer on the formula than the searches do. */
    static const char *const unused[] = {"lucky", "rephase", "stabilize", "walk", "inprocessing", "phase"};
    *cnf = (vg_cnf){.solver = ccadical_init(), .variables = VG_TRUE};
    for (int i = 0; i < VG_LENGTH(unused); i++)
        ccadical_set_option(cnf->solver, unused[i], 0);
    ccadical_set_option(cnf->solver, "quiet", 1);
    ccadical_set_option(cnf->solver, "profile", 0);
    ccadical_set_terminate(cnf->solver, cnf, must_stop);
    ccadical_add(cnf->solver, VG_TRUE);
    ccadical_add(cnf->solver, 0);
}

void vg_cnf_close(vg_cnf *cnf) {
    if (cnf->solver)
        ccadical_release(cnf->solver);
    free(cnf->clause);
    *cnf = (vg_cnf){0};
}

void vg_cnf_end(vg_cnf *cnf) {
    if (!cnf->is_satisfied && !cnf->failed) {
        for (size_t i = 0; i < cnf->size; i++)
            ccadical_add(cnf->solver, cnf->clause[i]);
        ccadical_add(cnf->solver, 0);
    }
    cnf->size = 0;
    cnf->is_satisfied = false;
}

void vg_cnf_assume(vg_cnf *cnf, int literal) {
    ccadical_assume(cnf->solver, literal);
}

vg_cnf_answer vg_cnf_solve(vg_cnf *cnf, int most_conflicts) {
    ccadical_limit(cnf->solver, "conflicts", most_conflicts);
    int answer = ccadical_solve(cnf->solver);
    if (cnf->failed)
        return VG_UNDECIDED;
    return answer == IPASIR_SATISFIED ? VG_SATISFIED : answer == IPASIR_REFUTED ? VG_REFUTED : VG_UNDECIDED;
}

bool vg_cnf_value(const vg_cnf *cnf, int literal) {
    return (ccadical_val(cnf->solver, abs(literal)) > 0) == (literal > 0);
}

bool vg_cnf_in_core(const vg_cnf *cnf, int assumption) {
    return ccadical_failed(cnf->solver, assumption);
}

#else

bool vg_cnf_is_available(vg_errors *errors) {
    return vg_fail(errors,
                   "this vgdlab was built without the CaDiCaL solver; install libcadical-dev and g++, "
                   "and build it again");
}

void vg_cnf_open(vg_cnf *cnf) {
    *cnf = (vg_cnf){.failed = true};
}

void vg_cnf_close(vg_cnf *cnf) {
    free(cnf->clause);
}

void vg_cnf_end(vg_cnf *cnf) {
    cnf->size = 0;
}

void vg_cnf_assume(vg_cnf *cnf, int literal) {
    (void)cnf, (void)literal;
}

vg_cnf_answer vg_cnf_solve(vg_cnf *cnf, int most_conflicts) {
    (void)cnf, (void)most_conflicts;
    return VG_UNDECIDED;
}

bool vg_cnf_value(const vg_cnf *cnf, int literal) {
    (void)cnf, (void)literal;
    return false;
}

bool vg_cnf_in_core(const vg_cnf *cnf, int assumption) {
    (void)cnf, (void)assumption;
    return false;
}

#endif
