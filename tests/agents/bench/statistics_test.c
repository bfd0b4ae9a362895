#include "agents/bench/statistics.h"

#include <criterion/criterion.h>

static vg_running_mean sample_of(int ones, int zeros, int minus_ones) {
    vg_running_mean sample = {0};
    for (int i = 0; i < ones + zeros + minus_ones; i++)
        vg_running_mean_add(&sample, i < ones ? 1 : i < ones + zeros ? 0 : -1);
    return sample;
}

Test(statistics, student_tails_match_the_tables) {
    cr_assert_float_eq(vg_student_tails(12.706, 1), 0.05, 1e-4);
    cr_assert_float_eq(vg_student_tails(4.303, 2), 0.05, 1e-4);
    cr_assert_float_eq(vg_student_tails(-2.571, 5), 0.05, 1e-4);
    cr_assert_float_eq(vg_student_tails(3.169, 10), 0.01, 1e-4);
    cr_assert_float_eq(vg_student_tails(1.960, 1000000), 0.05, 2e-4);
    cr_assert_float_eq(vg_student_tails(0, 7), 1, 1e-12);
    cr_assert_gt(vg_student_tails(1000, 500), 0);
}

Test(statistics, wins_and_losses_get_the_interval_of_agresti_and_coull) {
    vg_running_mean sample = sample_of(32, 18, 0);
    vg_estimate rate = vg_estimate_rate(&sample);
    cr_assert_float_eq(rate.mean, 0.64, 1e-12);
    cr_assert_float_eq(rate.low, 0.5011, 1e-4);
    cr_assert_float_eq(rate.high, 0.7590, 1e-4);
}

Test(statistics, a_clean_sweep_still_leaves_doubt) {
    vg_running_mean sample = sample_of(5, 0, 0);
    cr_assert_lt(vg_estimate_rate(&sample).low, 0.6);
    cr_assert_eq(vg_estimate_rate(&sample).high, 1);
    /* Five heads or five tails come once in 16 tries, and six once in 32. */
    cr_assert_float_eq(vg_estimate_difference(&sample).p, 1.0 / 16, 0.01);
    sample = sample_of(6, 94, 0);
    cr_assert_float_eq(vg_estimate_difference(&sample).p, 1.0 / 32, 0.01);
}

Test(statistics, no_difference_is_not_proof_of_none) {
    vg_running_mean sample = sample_of(0, 10, 0);
    vg_estimate lead = vg_estimate_difference(&sample);
    cr_assert_eq(lead.p, 1);
    cr_assert(lead.low < -0.2 && lead.high > 0.2);
    sample = sample_of(1, 0, 0);
    cr_assert_eq(vg_estimate_difference(&sample).p, 1);
}

Test(statistics, a_small_steady_lead_is_found) {
    vg_running_mean sample = {0};
    for (int i = 0; i < 20; i++)
        vg_running_mean_add(&sample, 0.1);
    cr_assert_lt(vg_estimate_difference(&sample).p, 0.001);
}

Test(statistics, holm_keeps_the_order_and_stops_at_one) {
    double values[] = {0.04, 0.01, 0.03, 0.9, 0.6}, expected[] = {0.12, 0.05, 0.12, 1, 1};
    double *p[] = {values, values + 1, values + 2, values + 3, values + 4};
    vg_adjust_p_values(p, 5);
    for (int i = 0; i < 5; i++)
        cr_assert_float_eq(values[i], expected[i], 1e-12);
}
