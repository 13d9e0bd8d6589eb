#include "viewer/session.h"

#include "base/clock.h"
#include "base/file.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NOTICE_SECONDS 4.0
// For a drag from the middle of the window to its top.
#define DRAG_DEGREES 110.0
#define DRAG_ZOOM 6.0

const char *oct_session_name(const oct_session *session) {
    return session->document->path ? oct_path_name(session->document->path) : "untitled";
}

void oct_session_tell(oct_session *session, const char *format, ...) {
    session->notice = (oct_notice){.expiry = oct_seconds() + NOTICE_SECONDS};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(session->notice.text, sizeof session->notice.text, format, arguments);
    va_end(arguments);
}

static void show_error(oct_session *session, const oct_error *error) {
    oct_session_tell(session, "%s", error->message);
    session->notice.is_error = true;
    session->notice.expiry = INFINITY;
}

static double aspect_of(oct_extent extent) {
    return (double)extent.width / extent.height;
}

void oct_session_show_view(oct_session *session, const oct_view *view) {
    const oct_snapshot *snapshot = &session->document->stage->snapshot;
    const double aspect = aspect_of(session->window);
    oct_error error;
    session->drag = OCT_DRAG_NONE;
    if (oct_orbit_start(&session->orbit, snapshot, view, aspect, &error))
        return;
    show_error(session, &error);
    oct_orbit_start(&session->orbit, snapshot, &(oct_view){0}, aspect, &error);
}

void oct_session_show_camera(oct_session *session, int index) {
    const oct_scene *scene = session->document->scene;
    session->camera_index = index;
    session->orbit.is_moved = false;
    oct_session_show_view(session, index < scene->camera_count ? &scene->cameras[index].view
                                                               : &(oct_view){0});
}

void oct_session_resize(oct_session *session, oct_extent window) {
    if (window.width < 1 || window.height < 1)
        return;
    session->window = window;
    oct_orbit_set_aspect(&session->orbit, aspect_of(window));
}

void oct_session_move_cursor(oct_session *session, oct_spot cursor) {
    oct_orbit *orbit = &session->orbit;
    const oct_spot by = {cursor.u - session->cursor.u, cursor.v - session->cursor.v};
    session->cursor = cursor;
    if (session->drag == OCT_DRAG_ORBIT)
        oct_orbit_turn(orbit, session->grip, -DRAG_DEGREES * by.u * orbit->aspect,
                       -DRAG_DEGREES * by.v);
    else if (session->drag == OCT_DRAG_PAN)
        oct_orbit_pan(orbit, session->grip, by);
    else if (session->drag == OCT_DRAG_ZOOM)
        oct_orbit_zoom(orbit, session->grip, pow(DRAG_ZOOM, by.v));
}

// ---- Loading

static bool start_load(oct_session *session, const char *path, oct_error *error) {
    oct_load_drop(session->load);
    session->load = oct_load_start(path, &session->script, session->waker, error);
    if (!session->load)
        return false;
    oct_session_tell(session, "Opening %s…", oct_path_name(path));
    session->notice.expiry = INFINITY;
    return true;
}

void oct_session_load(oct_session *session, const char *path, bool keeps_camera) {
    oct_error error;
    session->is_first_load = false;
    session->is_reloading = keeps_camera;
    if (!start_load(session, path, &error))
        show_error(session, &error);
}

static void adopt(oct_session *session, const oct_load_result *result) {
    session->notice = (oct_notice){0};
    if (result->warning_count > 1)
        oct_session_tell(session, "%s (and %d more in the terminal)", result->first_warning.message,
                         result->warning_count - 1);
    else if (result->warning_count == 1)
        oct_session_tell(session, "%s", result->first_warning.message);

    // A camera that the user has not moved follows the file, whose author may be adjusting it.
    const bool keeps_view = session->is_reloading && session->orbit.is_moved;
    oct_document_release(session->document);
    session->document = oct_document_retain(result->document);
    session->request.document = NULL; // a new document may have an old one's address
    if (keeps_view)
        oct_session_show_view(session, &session->orbit.view);
    else
        oct_session_show_camera(session, session->is_reloading ? session->camera_index : 0);
}

static bool collect_load(oct_session *session, oct_error *error) {
    const oct_load_result *result = session->load ? oct_load_poll(session->load) : NULL;
    if (!result)
        return true;
    if (result->document) {
        adopt(session, result);
    } else if (session->is_first_load) {
        *error = result->error;
        return false;
    } else {
        show_error(session, &result->error);
        oct_warn(&session->script.warnings, "%s", result->error.message);
    }
    oct_load_drop(session->load);
    session->load = NULL;
    session->is_first_load = false;
    return true;
}

// ---- Pictures

static bool cameras_equal(const oct_camera *a, const oct_camera *b) {
    for (int axis = 0; axis < 3; axis++)
        if (a->eye[axis] != b->eye[axis] || a->forward[axis] != b->forward[axis] ||
            a->right[axis] != b->right[axis])
            return false;
    return a->is_orthographic == b->is_orthographic && a->half_height == b->half_height &&
           a->lens_radius == b->lens_radius && a->focus_distance == b->focus_distance;
}

static void request_if_changed(oct_session *session) {
    const oct_request *last = &session->request;
    if (last->document == session->document && last->mode == session->mode &&
        last->window.width == session->window.width &&
        last->window.height == session->window.height &&
        cameras_equal(&last->camera, &session->orbit.camera))
        return;
    session->request =
        (oct_request){session->document, session->orbit.camera, session->mode, session->window};
    session->request_number = oct_render_thread_request(session->render_thread, &session->request);
}

static void collect_frame(oct_session *session) {
    const oct_frame *frame = &session->frame;
    if (!oct_render_thread_take(session->render_thread, &session->frame))
        return;
    if (frame->failed)
        show_error(session, &frame->error);
    else if (frame->is_draft)
        session->draft_seconds = frame->seconds;
}

// Not during a load, which has the notice and may be warning on its own thread.
static void collect_warning(oct_session *session) {
    oct_error warning;
    if (session->load || !oct_render_thread_take_warning(session->render_thread, &warning))
        return;
    oct_session_tell(session, "%s", warning.message);
    oct_warn(&session->script.warnings, "%s", warning.message);
}

// Waits for a frame of the present view at full size.
static void save_screenshot_if_due(oct_session *session) {
    const oct_frame *frame = &session->frame;
    if (!session->wants_screenshot || !frame->pixels || frame->failed || frame->is_draft ||
        frame->request != session->request_number)
        return;
    session->wants_screenshot = false;
    char path[OCT_FRAME_PATH_BYTES];
    oct_error error;
    if (oct_frame_save(frame, oct_session_name(session), path, &error))
        oct_session_tell(session, "Saved %s", path);
    else
        show_error(session, &error);
}

bool oct_session_update(oct_session *session, oct_error *error) {
    if (!collect_load(session, error))
        return false;
    if (!session->is_first_load)
        request_if_changed(session);
    collect_frame(session);
    collect_warning(session);
    save_screenshot_if_due(session);
    if (session->notice.expiry <= oct_seconds())
        session->notice = (oct_notice){.expiry = INFINITY};
    return true;
}

bool oct_session_open(oct_session *session, const oct_viewer_options *options, oct_extent window,
                      oct_waker waker, oct_error *error) {
    *session = (oct_session){.options = *options,
                             .script = options->script,
                             .waker = waker,
                             .window = window,
                             .mode = OCT_MODE_PATH,
                             .is_first_load = options->scene_path};
    if (options->warnings.receive)
        session->script.warnings = options->warnings;
    session->document = oct_document_open(NULL, &session->script, error);
    if (!session->document)
        return false;
    oct_session_show_camera(session, 0);
    session->render_thread = oct_render_thread_create(
        &(oct_render_thread_options){oct_backend_create_cpu, options->threads, options->isa, waker,
                                     options->device},
        error);
    return session->render_thread &&
           (!options->scene_path || start_load(session, options->scene_path, error));
}

void oct_session_close(oct_session *session) {
    oct_load_drop(session->load);
    oct_render_thread_destroy(session->render_thread);
    oct_document_release(session->document);
    free(session->frame.pixels);
}
