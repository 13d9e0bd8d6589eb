// How a caller controls long work: cancelling, progress, a memory budget and warnings.
//
// Any part may be left zeroed, and a NULL context is one with all parts zeroed. To change one part
// for a step of the work, copy the context with oct_context_copy and set that part.
#ifndef OCT_BASE_CONTEXT_H
#define OCT_BASE_CONTEXT_H

#include "base/error.h"

// Polled often, from any of the work's threads. Once it returns true, it must keep doing so.
typedef struct oct_cancel_callback {
    bool (*is_requested)(void *user);
    void *user;
} oct_cancel_callback;

// Gets how much of the work is done, in its own units, such as bytes of a file. `total` is 0 if it
// is not known. One thread at a time calls it, and short work may never do so.
typedef struct oct_progress_callback {
    void (*report)(void *user, double done, double total);
    void *user;
} oct_progress_callback;

// Gets what did not stop the work but the user should know.
typedef struct oct_warning_callback {
    void (*receive)(void *user, const char *message);
    void *user;
} oct_warning_callback;

typedef struct oct_context {
    oct_cancel_callback cancel;
    oct_progress_callback progress;
    oct_warning_callback warnings;
    size_t memory_bytes; // that the work may add; 0 allows all that the process may have
} oct_context;

static inline oct_context oct_context_copy(const oct_context *context) {
    return context ? *context : (oct_context){0};
}

static inline bool oct_is_cancelled(const oct_context *context) {
    return context && context->cancel.is_requested &&
           context->cancel.is_requested(context->cancel.user);
}

static inline void oct_report_progress(const oct_context *context, double done, double total) {
    if (context && context->progress.report)
        context->progress.report(context->progress.user, done, total);
}

static inline size_t oct_memory_budget(const oct_context *context) {
    return context ? context->memory_bytes : 0;
}

// Fails with OCTRAY_CANCELLED if the work was cancelled.
bool oct_check_cancel(const oct_context *context, oct_error *error);
OCT_PRINTF(2) void oct_warn(const oct_context *context, const char *format, ...);

#endif
