#include "base/error.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool oct_fail(oct_error *error, octray_status code, const char *format, ...) {
    assert(code != OCTRAY_OK);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->code = code;
    return false;
}

bool oct_fail_no_memory(oct_error *error) {
    return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory");
}

bool oct_fail_in(oct_error *error, const char *format, ...) {
    const oct_error cause = *error;
    char place[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    // A very long place is cut, so that the cause still fits.
    const int room = (int)(sizeof error->message - strlen(cause.message)) - 3;
    return oct_fail(error, cause.code, "%.*s: %s", room > 200 ? room : 200, place, cause.message);
}
