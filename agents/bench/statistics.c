#include "agents/bench/statistics.h"

#include "base/numbers.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum {
    MAX_DEGREES = 2000, /* more would change an interval by less than a thousandth */
    BISECTIONS = 40
};

static const double NORMAL_QUANTILE = 1.959963984540054, MAX_QUANTILE = 16;

void vg_running_mean_add(vg_running_mean *sample, double value) {
    sample->count++;
    sample->above += value > 0;
    sample->below += value < 0;
    sample->sum += value;
    sample->squares += value * value;
    sample->largest = fmax(sample->largest, fabs(value));
}

/* For whole degrees of freedom the distribution is a finite series in the cosine of an angle. */
double vg_student_tails(double t, int degrees) {
    degrees = vg_min(degrees, MAX_DEGREES);
    bool odd = degrees % 2;
    double angle = atan(fabs(t) / sqrt(degrees)), cosine = cos(angle);
    double series = 0, term = odd ? cosine : 1;
    for (int power = odd; power <= degrees - 2; power += 2) {
        series += term;
        term *= cosine * cosine * (power + 1) / (power + 2);
    }
    double inside = odd ? (angle + sin(angle) * series) / M_PI_2 : sin(angle) * series;
    return fmax(1 - inside, MAX_DEGREES * DBL_EPSILON); /* below that it is rounding error */
}

static double student_quantile(int degrees) {
    double low = 0, high = MAX_QUANTILE;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        if (vg_student_tails(middle, degrees) > VG_SIGNIFICANCE)
            low = middle;
        else
            high = middle;
    }
    return high;
}

typedef struct mean_and_error {
    double centre, error;
} mean_and_error;

/* The mean and its standard error, after adding `weight` values at each of `least` and `most`. */
static mean_and_error padded(const vg_running_mean *sample, double weight, double least, double most) {
    double count = sample->count + 2 * weight, centre = (sample->sum + weight * (least + most)) / count;
    double squares = (sample->squares + weight * (least * least + most * most)) / count;
    return (mean_and_error){centre, sqrt((squares - centre * centre) / count)};
}

static vg_estimate interval(const vg_running_mean *sample, mean_and_error around, double quantile,
                            double least) {
    double mean = sample->count ? sample->sum / sample->count : 0, half_width = quantile * around.error;
    return (vg_estimate){mean, fmax(least, fmin(mean, around.centre - half_width)),
                         fmin(1, fmax(mean, around.centre + half_width)), 1};
}

vg_estimate vg_estimate_rate(const vg_running_mean *sample) {
    return interval(sample, padded(sample, NORMAL_QUANTILE * NORMAL_QUANTILE / 2, 0, 1), NORMAL_QUANTILE, 0);
}

/* The imagined differences are as large as the largest seen, so that a small but steady lead can be found. */
vg_estimate vg_estimate_difference(const vg_running_mean *sample) {
    if (sample->count < 2)
        return (vg_estimate){sample->sum, -1, 1, 1};
    double extreme = sample->largest > 0 ? sample->largest : 1;
    mean_and_error around = padded(sample, 1, -extreme, extreme);
    vg_estimate estimate = interval(sample, around, student_quantile(sample->count - 1), -1);
    estimate.p = vg_student_tails(around.centre / around.error, sample->count - 1);
    return estimate;
}

static int by_value(const void *a, const void *b) {
    double first = **(double *const *)a, second = **(double *const *)b;
    return (first > second) - (first < second);
}

void vg_adjust_p_values(double **p, int count) {
    qsort(p, (size_t)count, sizeof *p, by_value);
    double highest = 0;
    for (int i = 0; i < count; i++) {
        highest = fmax(highest, fmin(1, (count - i) * *p[i]));
        *p[i] = highest;
    }
}
