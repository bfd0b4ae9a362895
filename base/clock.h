/* Clocks, in seconds from an arbitrary start. */
#pragma once

#include <time.h>

static inline double vg_read_clock(clockid_t clock) {
    struct timespec now = {0}; /* a clock that fails reads 0 */
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline double vg_wall_seconds(void) {
    return vg_read_clock(CLOCK_MONOTONIC);
}

/* The calling thread's processor time. It takes a system call, which costs as much as several ticks. */
static inline double vg_cpu_seconds(void) {
    return vg_read_clock(CLOCK_THREAD_CPUTIME_ID);
}
