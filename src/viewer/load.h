// Opens a document on a thread of its own.
#ifndef OCT_VIEWER_LOAD_H
#define OCT_VIEWER_LOAD_H

#include "editor/waker.h"
#include "viewer/document.h"

typedef struct oct_load oct_load;

typedef struct oct_load_result {
    oct_document *document; // NULL on failure
    oct_error error;
    int warning_count;
    oct_error first_warning;
} oct_load_result;

// Until oct_load_drop, that thread calls the options' warnings, and the waker when it is done.
oct_load *oct_load_start(const char *path, const oct_script_options *options, oct_waker waker,
                         oct_error *error);
// NULL while it is under way. The result belongs to the load.
const oct_load_result *oct_load_poll(oct_load *load);
// Never waits: a load that is under way ends unheard and cleans up after itself. Accepts NULL.
void oct_load_drop(oct_load *load);

#endif
