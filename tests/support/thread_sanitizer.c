/* Criterion shares memory with its workers at an address that it draws with rand_r: 0x200000000000 plus the
 * draw times 2^24. ThreadSanitizer has reserved nearly all of those, and Criterion then gives up. So under
 * ThreadSanitizer the draws are steered into the range that it leaves to programs, from 0x550000000000. */
#include <stdlib.h>

#ifdef __SANITIZE_THREAD__
int rand_r(unsigned *seed) {
    return 0x350000 + (int)(++*seed % 0x4000);
}
#endif
