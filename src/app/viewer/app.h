// Everything about the editor's window but the window: the editor and its files, the camera, the
// frame and the message. One thread uses it, and no call waits for tracing or loading.
#ifndef OCT_APP_VIEWER_APP_H
#define OCT_APP_VIEWER_APP_H

#include "app/editor/overlay/overlay.h"
#include "app/project/project.h"
#include "app/viewer/viewer.h"
#include "app/viewer/viewport/input.h"
#include "app/viewer/viewport/orbit.h"
#include "app/viewer/viewport/render_thread.h"

// It must not move once it is open.
typedef struct oct_app {
    oct_viewer_options options;
    oct_settings *settings;
    oct_editor *editor;
    oct_project *project;
    // Set by actions, and cleared by the panel that takes them up.
    bool wants_render, wants_console_focus;

    bool is_first_load; // the scene that was asked for is not there yet
    uint64_t scene_serial, import_serial, revision;
    oct_held_scene *shown;
    oct_snapshot snapshot; // of that, for the camera to frame and hold on to

    oct_orbit orbit;
    int camera_index; // of the stored camera last shown
    oct_viewport_input steering;
    oct_render_mode mode;
    oct_extent window; // the viewport's size in pixels
    double scale;      // the display's

    oct_render_thread *render_thread;
    oct_request request; // the last one made
    uint64_t request_number;
    oct_frame frame;          // has no pixels at first
    uint64_t frame_count;     // grows with each frame
    const oct_guides *guides; // for that frame
    double draft_seconds;     // that the last draft took

    uint64_t message_serial, message_version; // the editor's version when it came
    double message_time, message_expiry;      // on oct_seconds

    bool shows_grid, shows_console, shows_help, hides_interface;
    bool wants_screenshot, has_quit;
} oct_app;

// Starts with an empty scene, and loading the options' one. Close it whether or not it fails.
bool oct_app_open(oct_app *studio, const oct_viewer_options *options, oct_extent window,
                  oct_waker waker, oct_error *error);
void oct_app_close(oct_app *studio);

// Call it after input, and when woken. It collects edits, loads and frames, and asks for a new
// picture if that is due. Fails only if the first scene cannot be opened.
bool oct_app_update(oct_app *studio, oct_error *error);
// Seconds until an update is due without input or waking; INFINITY if none is.
double oct_app_patience(const oct_app *studio);

// With the camera of the frame, which lags behind the orbit's: what is drawn over it must match it.
oct_viewport oct_app_seen_viewport(const oct_app *studio);
void oct_app_resize(oct_app *studio, oct_extent window);
// A view that is no camera gives way to the default one.
void oct_app_show_view(oct_app *studio, const oct_view *view);
// Shows the scene's stored camera of that index, or the default view if it has none.
void oct_app_show_camera(oct_app *studio, int index);

// The editor's last message, until it expires, is dismissed or an edit outdates it; then NULL.
const oct_editor_message *oct_app_message(const oct_app *studio);
// The long work that the user waits for, or NULL.
const oct_task *oct_app_task(const oct_app *studio);
void oct_app_cancel_task(oct_app *studio);

#endif
