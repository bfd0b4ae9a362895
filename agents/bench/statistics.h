/* Means of independent, bounded values, with 95% intervals. Win rates are often all 0 or all 1, where the
 * plain t interval has no width, so each estimate first adds a few imagined values at both extremes. For
 * values that are all wins or losses, that is the adjustment of Agresti and Coull, and for pairs that of
 * Bonett and Price. */
#pragma once

#include <stdbool.h>

#define VG_SIGNIFICANCE 0.05

/* Starts as {0}. */
typedef struct vg_running_mean {
    int count, above, below; /* all the values, and those on each side of 0 */
    double sum, squares, largest;
} vg_running_mean;

void vg_running_mean_add(vg_running_mean *sample, double value);

typedef struct vg_estimate {
    double mean, low, high;
    double p; /* of a difference: two-sided, against a true mean of 0 */
} vg_estimate;

/* For values from 0 to 1, and for paired differences from -1 to 1. */
vg_estimate vg_estimate_rate(const vg_running_mean *sample);
vg_estimate vg_estimate_difference(const vg_running_mean *sample);

/* The chance that Student's t is further from 0 than this. */
double vg_student_tails(double t, int degrees);

/* Holm's correction, in place: the chance that any true null among them falls below a level is then at most
 * that level. It sorts the pointers. */
void vg_adjust_p_values(double **p, int count);
