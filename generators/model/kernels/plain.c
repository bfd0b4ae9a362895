/* The kernels for SSE2, NEON or whatever else the compiler may assume. */
#define LANES 4
#include "generators/model/kernels/set.h"

const vg_kernels vg_kernels_plain = KERNEL_SET("plain");
