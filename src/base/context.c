#include "base/context.h"

#include <stdarg.h>
#include <stdio.h>

bool oct_check_cancel(const oct_context *context, oct_error *error) {
    return !oct_is_cancelled(context) || oct_fail(error, OCTRAY_CANCELLED, "cancelled");
}

void oct_warn(const oct_context *context, const char *format, ...) {
    if (!context || !context->warnings.receive)
        return;
    oct_error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    context->warnings.receive(context->warnings.user, warning.message);
}
