#include "generators/model/kernels/kernels.h"

extern const vg_kernels vg_kernels_plain, vg_kernels_avx2, vg_kernels_avx512;

const vg_kernels *vg_kernels_at(int index) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw") && index-- == 0)
        return &vg_kernels_avx512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && index-- == 0)
        return &vg_kernels_avx2;
#endif
    return index == 0 ? &vg_kernels_plain : NULL;
}
