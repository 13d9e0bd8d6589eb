// Renders the scene to a PNG file in the background, while editing goes on.
#ifndef OCT_EDITOR_STILL_H
#define OCT_EDITOR_STILL_H

#include "api/render_job.h"
#include "editor/editor.h"

#include <limits.h>

typedef struct oct_still oct_still;

typedef struct oct_still_desc {
    const char *path; // copied
    bool may_replace; // otherwise a file that is there at the end stays, and the name gets a number
    oct_view view;
    oct_render_job job; // but for its camera and its callbacks
    bool is_16_bit;
    oct_waker waker;
    int threads; // 0 for one on each processor
} oct_still_desc;

typedef struct oct_still_result {
    oct_task_state state;
    char path[PATH_MAX]; // that was written
    int samples;
    double seconds;
    oct_error problem; // why it failed, or a warning; or empty
} oct_still_result;

// Of the scene as it is shown now. It fails at once, giving NULL, if the path cannot be written.
oct_still *oct_still_start(const oct_editor *editor, const oct_still_desc *desc, oct_error *error);
// For its progress, and to cancel it, after which nothing is written.
oct_task *oct_still_task(const oct_still *still);
// Ends it early, and writes the picture so far.
void oct_still_finish_now(oct_still *still);
// False while it runs.
bool oct_still_collect(oct_still *still, oct_still_result *result);
// Cancels it. NULL may be destroyed too.
void oct_still_destroy(oct_still *still);

#endif
