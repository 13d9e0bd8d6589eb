#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool oct_fail(oct_error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return false;
}

bool oct_fail_in(oct_error *error, const char *format, ...) {
    const oct_error cause = *error;
    oct_error context;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context.message, sizeof context.message, format, arguments);
    va_end(arguments);
    // A very long context gives way to the cause.
    const int room = (int)(sizeof error->message - strlen(cause.message)) - 3;
    return oct_fail(error, "%.*s: %s", room > 200 ? room : 200, context.message, cause.message);
}

void oct_warn(const oct_warnings *warnings, const char *format, ...) {
    if (!warnings || !warnings->receive)
        return;
    oct_error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    warnings->receive(warnings->user, warning.message);
}
