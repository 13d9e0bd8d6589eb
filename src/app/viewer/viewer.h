// The window of `octray view`. It is in the library octray_viewer, a target that exists only where
// SDL2 and glad are installed.
#ifndef OCT_APP_VIEWER_VIEWER_H
#define OCT_APP_VIEWER_VIEWER_H

#include "app/viewer/viewport/view_tracer.h"
#include "script/script.h"
#include "simd/isa.h"

struct oct_app;

// Drives the app in a user's place, as the benchmark does. `step` is called after each chance to
// paint, and returns the seconds until it is due again, or a negative number to close the window.
typedef struct oct_viewer_driver {
    double (*step)(void *user, struct oct_app *app, bool is_frame_shown);
    void *user;
} oct_viewer_driver;

typedef struct oct_viewer_options {
    const char *scene_path;  // NULL for an empty scene
    oct_open_options script; // its context also gets the viewer's warnings, on one thread at a time
    int threads;             // 0 for one on each processor
    oct_isa isa;
    oct_device device;
    int width, height;        // of the window; 0 chooses a size that suits the display
    oct_viewer_driver driver; // may be zeroed
} oct_viewer_options;

// Runs until the user quits. Fails if there is no display or no OpenGL 3.3, or if the first scene
// cannot be opened. Call it on the main thread.
bool oct_viewer_run(const oct_viewer_options *options, oct_error *error);

#endif
