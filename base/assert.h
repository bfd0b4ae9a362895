/* VG_ASSERT states an invariant. It is tested where VG_ASSERTIONS is defined, as in the sanitizer and fuzz
 * builds. Elsewhere its condition is compiled but never run, so it must have no effects. */
#pragma once

#ifdef VG_ASSERTIONS
#include <stdio.h>
#include <stdlib.h>
/* `text` is evaluated only on failure. */
#define VG_ASSERT_THAT(condition, text)                                                                      \
    ((condition) ? (void)0                                                                                   \
                 : (fprintf(stderr, "%s:%d: assertion failed: %s\n", __FILE__, __LINE__, (text)), abort()))
#else
#define VG_ASSERT_THAT(condition, text) ((void)sizeof(!(condition)))
#endif

#define VG_ASSERT(condition) VG_ASSERT_THAT(condition, #condition)
