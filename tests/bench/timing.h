// What every benchmark needs.
#ifndef TESTS_BENCH_TIMING_H
#define TESTS_BENCH_TIMING_H

#include "base/error.h"

#include <stddef.h>

// The processor time of the calling thread, which other programs disturb less than the clock.
double bench_thread_seconds(void);

// Prints the error and exits with status 1 unless `ok`.
void bench_require(bool ok, const oct_error *error);
// Like realloc of `count` items, but exits without memory.
void *bench_resize(void *memory, size_t count, size_t size);

// An option's number, or 0 unless it is a whole one up to `most`.
int bench_whole_number(const char *text, long most);

#endif
