/* The kernels for AVX-512. */
#ifdef __x86_64__
#define LANES 16
#include "generators/model/kernels/set.h"

const vg_kernels vg_kernels_avx512 = KERNEL_SET("avx512");
#endif
