/* Matrix products from oneDNN. The library is opened when it is first wanted, so no other command pays for
 * loading its 40 MB. Each product runs on the calling thread alone: OpenMP never starts a team, whose
 * spinning would waste shared cores and whose size would change the order of sums. */
#pragma once

#include "generators/model/kernels/kernels.h"

typedef enum vg_precision {
    VG_F32,
    VG_BF16 /* of the factors; sums and weights stay in f32 */
} vg_precision;

/* The fastest set of kernels, with oneDNN's products. False, and `kernels` is untouched, if this build or
 * this machine lacks the library, or the processor has no instructions for that precision. */
bool vg_onednn_kernels(vg_kernels *kernels, vg_precision precision);
