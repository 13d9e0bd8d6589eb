// Renders the scene to a PNG file in the background, while editing goes on.
#ifndef OCT_APP_EDITOR_RENDER_EXPORT_H
#define OCT_APP_EDITOR_RENDER_EXPORT_H

#include "app/editor/document.h"
#include "app/editor/task.h"
#include "os/path.h"
#include "render/job.h"

typedef struct oct_render_export oct_render_export;

typedef struct oct_render_export_desc {
    const char *path; // copied
    bool may_replace; // otherwise an existing file is kept, and the name gets a number
    oct_view view;
    oct_render_job job; // its camera and `finish_now` are ignored
    bool is_16_bit;
    oct_wakeup wakeup;
    int threads; // 0 for one on each processor
} oct_render_export_desc;

typedef struct oct_render_export_result {
    oct_task_state state;
    char path[OCT_MAX_PATH]; // that was written
    int samples;
    double seconds;
    char problem[sizeof(oct_error)]; // why it failed, or a warning; or empty
} oct_render_export_result;

// Renders the scene as it is displayed. Fails at once, with NULL, if the path cannot be written.
oct_render_export *oct_render_export_start(const oct_editor *editor,
                                           const oct_render_export_desc *desc, oct_error *error);
// For its progress, and to cancel it, after which nothing is written.
oct_task *oct_render_export_task(const oct_render_export *render);
// Stops sampling, and writes the image as it is.
void oct_render_export_finish_now(oct_render_export *render);
// Gets the result. False while the render is still running.
bool oct_render_export_collect(oct_render_export *render, oct_render_export_result *result);
// Cancels it. Accepts NULL.
void oct_render_export_destroy(oct_render_export *render);

#endif
