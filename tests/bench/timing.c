#include "bench/timing.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

double bench_thread_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void bench_require(bool ok, const oct_error *error) {
    if (ok)
        return;
    fprintf(stderr, "octray-bench: %s\n", error->message);
    exit(1);
}

void *bench_resize(void *memory, size_t count, size_t size) {
    void *resized = reallocarray(memory, count ? count : 1, size);
    bench_require(resized, &(oct_error){"out of memory", OCTRAY_NO_MEMORY});
    return resized;
}

int bench_whole_number(const char *text, long most) {
    char *end;
    const long number = strtol(text, &end, 10);
    return *end || number > most || number < 0 ? 0 : (int)number;
}
