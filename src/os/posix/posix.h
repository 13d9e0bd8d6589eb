// Conversions between the types of os/ and those of POSIX, for this folder and for tests.
#ifndef OCT_OS_POSIX_POSIX_H
#define OCT_OS_POSIX_POSIX_H

#include "os/handle.h"

#include <math.h>
#include <sys/stat.h>
#include <time.h>

// A failed call's -1 becomes the zeroed handle.
static inline oct_handle oct_handle_of_descriptor(int descriptor) {
    return (oct_handle){descriptor + 1};
}

static inline int oct_descriptor_of(oct_handle file) {
    return (int)file.storage - 1;
}

// For the result of a stat call, with errno still as that call left it.
oct_file_info oct_file_info_of(int result, const struct stat *status);

// Clamped to between 0 and some 60 years.
static inline struct timespec oct_timespec_of(double seconds) {
    double whole = 0;
    const double fraction = modf(fmin(fmax(seconds, 0), 2e9), &whole);
    return (struct timespec){(time_t)whole, (long)(fraction * 1e9)};
}

#endif
