// How the library reports failure. It prints nothing and never exits.
#ifndef OCT_BASE_ERROR_H
#define OCT_BASE_ERROR_H

#include "octray.h"

#define OCT_PRINTF(format_index) __attribute__((format(printf, (format_index), (format_index) + 1)))

// Code decides by `code`, and shows `message` to people. Zeroed, it is no error.
typedef struct oct_error {
    char message[1024]; // "file: place: cause", without a final full stop
    octray_status code;
} oct_error;

// All three return false, so that a failing function can end in `return oct_fail(...)`.
OCT_PRINTF(3) bool oct_fail(oct_error *error, octray_status code, const char *format, ...);
bool oct_fail_no_memory(oct_error *error);
// Puts "place: " before the message that `error` already holds, and keeps its code.
OCT_PRINTF(2) bool oct_fail_in(oct_error *error, const char *format, ...);

#endif
