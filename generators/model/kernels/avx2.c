/* The kernels for AVX2 with fused multiply-add. */
#ifdef __x86_64__
#define LANES 8
#include "generators/model/kernels/set.h"

const vg_kernels vg_kernels_avx2 = KERNEL_SET("avx2");
#endif
