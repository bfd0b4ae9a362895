#include <criterion/criterion.h>
#include <stdint.h>

#include "base/numbers.h"

Test(numbers, keep_the_width_and_sign_of_their_operands) {
    cr_assert_eq(vg_min(-3, 2), -3);
    cr_assert_eq(vg_max((uint8_t)200, -1), 200);
    cr_assert_eq(vg_min(INT64_MIN + 1, 0), INT64_MIN + 1);
    cr_assert_eq(vg_max(SIZE_MAX - 1, 7), SIZE_MAX - 1);
}

Test(numbers, clamp_to_a_range) {
    cr_assert_eq(vg_clamp(-1, 0, 9), 0);
    cr_assert_eq(vg_clamp(4, 0, 9), 4);
    cr_assert_eq(vg_clamp(12, 0, 9), 9);
    cr_assert_eq(vg_clamp(4, 0, -1), 0);
}

static int count_call(int *calls) {
    return ++*calls;
}

Test(numbers, evaluate_each_operand_once) {
    int values = 0, lows = 0, highs = 0;
    cr_assert_eq(vg_clamp(count_call(&values), count_call(&lows), count_call(&highs)), 1);
    cr_assert_eq(values + lows + highs, 3);
}
