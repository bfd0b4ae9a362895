/* A benchmark's results for people: in sentences, as a table and as a page. */
#pragma once

#include "generators/bench/benchmark.h"

/* For a benchmark's options. */
extern const vg_bench_reporter vg_default_bench_reporter;

/* One sentence on who is best, and a few on how far a pair's difference can be trusted. */
void vg_bench_verdict(const vg_benchmark *self, vg_buffer *out);
void vg_bench_finding(const vg_benchmark *self, const vg_comparison *comparison, vg_buffer *out);

/* The table of agents, the verdict and the main findings, for a terminal. */
void vg_bench_text(const vg_benchmark *self, vg_buffer *out);
