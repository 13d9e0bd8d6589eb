#include "viewer/session.h"

#include "base/clock.h"

#include <math.h>

#define NOTE_SECONDS 5.0
#define ERROR_SECONDS 15.0
#define GLANCE_SECONDS 1.5 // for which a message stays even though the user has gone on

static const oct_flag_key grid_key = {"view.grid", true};

// ---- Messages and tasks

static void show_error(oct_session *session, const oct_error *error) {
    oct_editor_say(session->editor, true, "%s", error->message);
}

static void collect_message(oct_session *session) {
    const oct_editor_message *message = oct_editor_last_message(session->editor);
    const uint64_t version = oct_editor_version(session->editor);
    if (message->serial != session->message_serial) {
        session->message_serial = message->serial;
        session->message_version = version;
        session->message_time = oct_seconds();
        session->message_expiry =
            session->message_time + (message->is_error ? ERROR_SECONDS : NOTE_SECONDS);
    } else if (version != session->message_version) {
        session->message_expiry =
            fmin(session->message_expiry, session->message_time + GLANCE_SECONDS);
    }
    if (session->message_expiry <= oct_seconds())
        session->message_expiry = 0;
}

const oct_editor_message *oct_session_message(const oct_session *session) {
    return session->message_expiry > 0 ? oct_editor_last_message(session->editor) : NULL;
}

const oct_task *oct_session_task(const oct_session *session) {
    const oct_task *task = oct_editor_task(session->editor);
    return task ? task : oct_project_get_status(session->project).task;
}

void oct_session_cancel_task(oct_session *session) {
    if (oct_editor_task(session->editor))
        oct_editor_cancel(session->editor);
    else
        oct_project_cancel(session->project);
}

// ---- The camera and the scene

static double aspect_of(oct_extent extent) {
    return (double)extent.width / extent.height;
}

void oct_session_show_view(oct_session *session, const oct_view *view) {
    const double aspect = aspect_of(session->window);
    oct_error error;
    if (oct_orbit_start(&session->orbit, &session->snapshot, view, aspect, &error))
        return;
    show_error(session, &error);
    oct_orbit_start(&session->orbit, &session->snapshot, &(oct_view){0}, aspect, &error);
}

void oct_session_show_camera(oct_session *session, int index) {
    const oct_scene *scene = oct_editor_scene(session->editor);
    session->camera_index = index;
    session->orbit.is_moved = false;
    oct_session_show_view(session, index < scene->camera_count ? &scene->cameras[index].view
                                                               : &(oct_view){0});
}

oct_viewport oct_session_seen_viewport(const oct_session *session) {
    const bool has_frame = session->frame.pixels && !session->frame.failed;
    return (oct_viewport){has_frame ? session->frame.camera : session->orbit.camera,
                          session->window.width, session->window.height, session->scale};
}

void oct_session_resize(oct_session *session, oct_extent window) {
    if (window.width < 1 || window.height < 1 || oct_extents_equal(window, session->window))
        return;
    session->window = window;
    oct_orbit_set_aspect(&session->orbit, aspect_of(window));
}

static void take_shown_scene(oct_session *session) {
    session->revision = oct_editor_revision(session->editor);
    oct_snapshot_release(&session->snapshot);
    oct_held_scene_replace(&session->shown, oct_editor_hold_shown(session->editor));
    session->request.scene = NULL; // a new scene may have an old one's address
    oct_error error;
    if (oct_snapshot_take(&session->snapshot, &session->shown->scene.voxels, &error))
        return;
    oct_snapshot_release(&session->snapshot);
    show_error(session, &error);
}

static void follow_scene(oct_session *session, const oct_project_status *status) {
    const bool is_new = status->scene_serial != session->scene_serial;
    session->scene_serial = status->scene_serial;
    session->is_first_load &= !is_new && status->task;
    if (!is_new && oct_editor_revision(session->editor) == session->revision)
        return;
    take_shown_scene(session);
    // A camera that the user has not moved follows the file, whose author may be adjusting it.
    if (!is_new || (status->is_reloaded && session->orbit.is_moved))
        oct_orbit_hold_still(&session->orbit);
    else
        oct_session_show_camera(session, status->is_reloaded ? session->camera_index : 0);
}

static void follow_import(oct_session *session, const oct_project_status *status) {
    if (status->import_serial != session->import_serial && !oct_box_is_empty(status->imported) &&
        !oct_orbit_shows_box(&session->orbit, status->imported))
        oct_orbit_frame_box(&session->orbit, status->imported);
    session->import_serial = status->import_serial;
}

// ---- Pictures

static void request_if_changed(oct_session *session) {
    const oct_request request = {session->shown, session->orbit.camera, session->mode,
                                 session->window, .needs_depths = true};
    const bool has_moved = !oct_requests_share_view(&request, &session->request);
    if (!has_moved && request.scene == session->request.scene)
        return;
    session->request = request;
    session->request_number = oct_render_thread_request(session->render_thread, &session->request);
    if (has_moved)
        oct_steer_aim_tool(session);
}

static void collect_frame(oct_session *session) {
    const oct_frame *frame = &session->frame;
    if (!oct_render_thread_take(session->render_thread, &session->frame))
        return;
    session->frame_count++;
    if (frame->failed)
        show_error(session, &frame->error);
    else if (frame->is_draft)
        session->draft_seconds = frame->seconds;
    oct_error warning;
    if (!oct_render_thread_take_warning(session->render_thread, &warning))
        return;
    oct_editor_say(session->editor, false, "%s", warning.message);
    oct_warn(&session->options.warnings, "%s", warning.message);
}

// Waits for a frame of the present view at full size.
static void save_screenshot_if_due(oct_session *session, const char *name) {
    const oct_frame *frame = &session->frame;
    if (!session->wants_screenshot || !frame->pixels || frame->failed || frame->is_draft ||
        frame->request != session->request_number)
        return;
    session->wants_screenshot = false;
    char path[OCT_FRAME_PATH_BYTES];
    oct_error error;
    if (oct_frame_save(frame, name, path, &error))
        oct_editor_say(session->editor, false, "Saved %s", path);
    else
        show_error(session, &error);
}

bool oct_session_update(oct_session *session, oct_error *error) {
    oct_editor_update(session->editor);
    oct_project_update(session->project);
    const oct_project_status status = oct_project_get_status(session->project);
    session->has_quit = status.has_quit;
    if (status.start_error)
        return oct_fail(error, "%s", status.start_error);
    follow_scene(session, &status);
    follow_import(session, &status);
    oct_steer_fly(session, oct_seconds());
    // The viewport is one pixel until the window is laid out, and such a draft would spoil the
    // pace.
    if (!session->is_first_load && session->window.height > 1)
        request_if_changed(session);
    collect_frame(session);
    save_screenshot_if_due(session, status.name);
    collect_message(session);
    const oct_viewport seen = oct_session_seen_viewport(session);
    session->guides = oct_editor_guides(session->editor, &seen);
    return true;
}

double oct_session_patience(const oct_session *session) {
    if (oct_editor_revision(session->editor) != session->revision)
        return 0;
    if (session->steering.flight_keys)
        return OCT_FRAME_SECONDS / 2;
    return session->message_expiry > 0 ? session->message_expiry - oct_seconds() : INFINITY;
}

// ---- Opening and closing

static bool open_project(oct_session *session, oct_waker waker, oct_error *error) {
    const oct_viewer_options *options = &session->options;
    session->settings = oct_settings_load(&options->warnings, error);
    if (session->settings)
        session->editor = oct_editor_create(waker, error);
    if (!session->editor)
        return false;
    session->shows_grid = oct_settings_flag(session->settings, &grid_key);
    oct_project_desc desc = {session->editor, session->settings, waker, options->scene_path,
                             options->script};
    if (options->warnings.receive)
        desc.script.warnings = options->warnings;
    session->project = oct_project_create(&desc, error);
    return session->project;
}

bool oct_session_open(oct_session *session, const oct_viewer_options *options, oct_extent window,
                      oct_waker waker, oct_error *error) {
    *session = (oct_session){.options = *options,
                             .is_first_load = options->scene_path,
                             .steering.flight_speed = 1,
                             .mode = OCT_MODE_PATH,
                             .window = window,
                             .scale = 1};
    if (!open_project(session, waker, error))
        return false;
    session->scene_serial = oct_project_get_status(session->project).scene_serial;
    take_shown_scene(session);
    oct_session_show_camera(session, 0);
    session->render_thread = oct_render_thread_create(
        &(oct_render_thread_options){oct_backend_create_cpu, options->threads, options->isa, waker,
                                     options->device},
        error);
    return session->render_thread;
}

void oct_session_close(oct_session *session) {
    if (session->editor && session->shows_grid != oct_settings_flag(session->settings, &grid_key))
        oct_settings_set_flag(session->settings, &grid_key, session->shows_grid);
    oct_project_destroy(session->project);
    oct_settings_destroy(session->settings);
    oct_render_thread_destroy(session->render_thread);
    oct_snapshot_release(&session->snapshot);
    oct_held_scene_release(session->shown);
    oct_editor_destroy(session->editor);
    oct_frame_free(&session->frame);
}
