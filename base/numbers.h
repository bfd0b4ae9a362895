/* The minimum and maximum of integers. The result has the type of the operands' sum, so an int that may be
 * negative must not be paired with a size_t. Each operand is evaluated once. A floating-point operand does
 * not compile: use fmin and fmax.
 */
#pragma once

#define VG_DEFINE_MIN_MAX(suffix, type)                                                                      \
    static inline type vg_min_##suffix(type a, type b) {                                                     \
        return a < b ? a : b;                                                                                \
    }                                                                                                        \
    static inline type vg_max_##suffix(type a, type b) {                                                     \
        return a > b ? a : b;                                                                                \
    }

VG_DEFINE_MIN_MAX(i, int)
VG_DEFINE_MIN_MAX(u, unsigned)
VG_DEFINE_MIN_MAX(l, long)
VG_DEFINE_MIN_MAX(ul, unsigned long)
VG_DEFINE_MIN_MAX(ll, long long)
VG_DEFINE_MIN_MAX(ull, unsigned long long)

// clang-format off
/* The version of a function for the type of `value`, which is not evaluated. */
#define VG_FOR_INTEGER(function, value)                                                                      \
    _Generic((value), int: function##_i, unsigned: function##_u, long: function##_l,                         \
             unsigned long: function##_ul, long long: function##_ll, unsigned long long: function##_ull)
// clang-format on

#define vg_min(a, b) VG_FOR_INTEGER(vg_min, (a) + (b))(a, b)
#define vg_max(a, b) VG_FOR_INTEGER(vg_max, (a) + (b))(a, b)

/* The number in [low, high] that is nearest to `value`. If low > high, it is `low`. */
#define vg_clamp(value, low, high) vg_max(low, vg_min(value, high))
