// How the library reports bad data. It prints nothing and never exits.
#ifndef OCT_BASE_ERROR_H
#define OCT_BASE_ERROR_H

#include <stdbool.h>

#define OCT_PRINTF(format_index) __attribute__((format(printf, (format_index), (format_index) + 1)))

typedef struct oct_error {
    char message[1024]; // "file: place: cause", without a final full stop
} oct_error;

// Both return false, so that a failing function can end in `return oct_fail(...)`.
OCT_PRINTF(2) bool oct_fail(oct_error *error, const char *format, ...);
// Puts "context: " before the message that `error` already holds.
OCT_PRINTF(2) bool oct_fail_in(oct_error *error, const char *format, ...);

// Receives what did not stop the work but the user should know. Zeroed, it discards.
typedef struct oct_warnings {
    void (*receive)(void *user, const char *message);
    void *user;
} oct_warnings;

OCT_PRINTF(2) void oct_warn(const oct_warnings *warnings, const char *format, ...);

#endif
