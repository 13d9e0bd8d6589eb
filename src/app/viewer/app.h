// The app: the editor, the project, the camera, the frame and the status message. It knows no
// window. One thread uses it, and no call waits for tracing or loading.
#ifndef OCT_APP_VIEWER_APP_H
#define OCT_APP_VIEWER_APP_H

#include "app/editor/overlay/overlay.h"
#include "app/project/project.h"
#include "app/viewer/viewer.h"
#include "app/viewer/viewport/dynamic_resolution.h"
#include "app/viewer/viewport/input.h"
#include "app/viewer/viewport/orbit.h"
#include "app/viewer/viewport/render_thread.h"

// It must not move once it is open.
typedef struct oct_app {
    oct_viewer_options options;
    oct_settings *settings;
    oct_editor *editor;
    oct_project *project;
    // Set by actions, and cleared by the panel that handles them.
    bool wants_render, wants_console_focus;

    bool is_first_load; // the scene named in the options has not loaded yet
    uint64_t scene_serial, import_serial, revision;
    oct_shared_scene *shown;
    oct_snapshot snapshot; // of `shown`, for framing and picking

    oct_orbit orbit;
    int camera_index; // of the stored camera last shown
    oct_viewport_input input;
    oct_render_mode mode;
    oct_extent2d window; // the viewport's size in pixels
    double scale;        // of the interface: pixels per point

    oct_render_thread *render_thread;
    oct_frame_request request; // the last one made
    uint64_t request_number;
    oct_frame frame;              // has no pixels at first
    uint64_t frame_count;         // grows with each frame
    const oct_draw_list *overlay; // for that frame
    double draft_seconds;         // that the last draft took

    uint64_t message_serial, message_version; // the editor's version when the message came
    double message_time, message_expiry;      // on oct_seconds

    bool shows_grid, shows_console, shows_help, hides_interface;
    bool wants_screenshot, has_quit;
} oct_app;

// Starts with an empty scene, and begins to load the options' one. Close it even if this fails.
bool oct_app_open(oct_app *app, const oct_viewer_options *options, oct_extent2d window,
                  oct_wakeup wakeup, oct_error *error);
void oct_app_close(oct_app *app);

// Call it after input, and when woken. It collects edits, loads and frames, and requests a new
// frame if anything changed. Fails only if the first scene cannot be opened.
bool oct_app_update(oct_app *app, oct_error *error);
// Seconds until an update is due without input or waking; INFINITY if none is.
double oct_app_timeout(const oct_app *app);

// The viewport with the displayed frame's camera, which lags behind the orbit's. Overlays use it.
oct_viewport oct_app_displayed_viewport(const oct_app *app);
void oct_app_resize(oct_app *app, oct_extent2d window);
// An invalid view is reported, and the default one is shown.
void oct_app_show_view(oct_app *app, const oct_view *view);
// Shows the scene's stored camera of that index, or the default view if it has none.
void oct_app_show_camera(oct_app *app, int index);

// The editor's last message, until it expires, is dismissed or an edit outdates it; then NULL.
const oct_editor_message *oct_app_message(const oct_app *app);
// The long work that the user waits for, or NULL.
const oct_task *oct_app_task(const oct_app *app);
void oct_app_cancel_task(oct_app *app);

#endif
