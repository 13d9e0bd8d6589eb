#include "os/clock.h"

#include "os/posix/posix.h"

double oct_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void oct_sleep(double seconds) {
    const struct timespec length = oct_timespec_of(seconds);
    nanosleep(&length, NULL);
}

void oct_format_time(char *text, size_t size, const char *format, int64_t seconds, bool is_local) {
    struct tm parts;
    if (!(is_local ? localtime_r : gmtime_r)(&(time_t){(time_t)seconds}, &parts) ||
        !strftime(text, size, format, &parts))
        text[0] = 0;
}
