// Everything about the viewer but its window: the scene, the camera, the frame and the messages.
// One thread uses it, and no call waits for tracing or loading.
#ifndef OCT_VIEWER_SESSION_H
#define OCT_VIEWER_SESSION_H

#include "project/project.h"
#include "viewer/load.h"
#include "viewer/orbit.h"
#include "viewer/render_thread.h"
#include "viewer/viewer.h"

typedef enum oct_drag_kind {
    OCT_DRAG_NONE,
    OCT_DRAG_ORBIT,
    OCT_DRAG_PAN,
    OCT_DRAG_ZOOM,
} oct_drag_kind;

typedef struct oct_notice {
    char text[sizeof(oct_error)]; // empty if there is none
    bool is_error;
    double expiry; // on oct_seconds; INFINITY if it stays until dismissed
} oct_notice;

typedef struct oct_session {
    oct_viewer_options options;
    oct_settings *settings;
    oct_editor *editor;
    oct_project *project;
    // Set by actions, and cleared by the panel that takes them up.
    bool wants_render, wants_console_focus;

    oct_script_options script;
    oct_waker waker;
    oct_render_thread *render_thread;

    oct_document *document;
    oct_load *load;
    bool is_reloading;  // the load keeps the camera
    bool is_first_load; // its failure ends the session
    int camera_index;   // of the stored camera last shown

    oct_orbit orbit;
    oct_render_mode mode;
    oct_extent window;   // in pixels
    oct_request request; // the last one made
    uint64_t request_number;
    oct_frame frame;      // has no pixels at first
    double draft_seconds; // that the last draft took

    oct_spot cursor;
    double scroll; // the notches of the input being handled, away from the user
    oct_drag_kind drag;
    double grip[3]; // the point that the drag holds

    oct_notice notice;
    bool shows_help, hides_overlay, wants_screenshot, wants_quit;
} oct_session;

// Starts with an empty scene, and loading the options' one. Close it whether or not it fails.
bool oct_session_open(oct_session *session, const oct_viewer_options *options, oct_extent window,
                      oct_waker waker, oct_error *error);
void oct_session_close(oct_session *session);

// Call it after input, and when woken. It collects loads and frames, and asks for a new picture if
// that is due. Fails only if the first scene cannot be opened.
bool oct_session_update(oct_session *session, oct_error *error);

void oct_session_resize(oct_session *session, oct_extent window);
// Takes the place of any load that is under way.
void oct_session_load(oct_session *session, const char *path, bool keeps_camera);
// Shows the scene's stored camera of that index, or the default view if it has none.
void oct_session_show_camera(oct_session *session, int index);
// A view that is no camera gives way to the default one.
void oct_session_show_view(oct_session *session, const oct_view *view);
// Moves the cursor, and with it the camera during a drag.
void oct_session_move_cursor(oct_session *session, oct_spot cursor);

// Shows a message for a few seconds.
OCT_PRINTF(2) void oct_session_tell(oct_session *session, const char *format, ...);
// The scene's file name without its folder, or "untitled".
const char *oct_session_name(const oct_session *session);

#endif
