#include "app/viewer/app.h"

#include "os/clock.h"

#include <math.h>

#define NOTE_SECONDS 5.0
#define ERROR_SECONDS 15.0
#define MIN_MESSAGE_SECONDS 1.5 // a message shows this long even after an edit

static const oct_flag_key grid_key = {"view.grid", true};

// ---- Messages and tasks

static void show_error(oct_app *app, const oct_error *error) {
    oct_editor_notify(app->editor, true, "%s", error->message);
}

static void collect_message(oct_app *app) {
    const oct_editor_message *message = oct_editor_last_message(app->editor);
    const uint64_t version = oct_editor_version(app->editor);
    if (message->serial != app->message_serial) {
        app->message_serial = message->serial;
        app->message_version = version;
        app->message_time = oct_seconds();
        app->message_expiry =
            app->message_time + (message->is_error ? ERROR_SECONDS : NOTE_SECONDS);
    } else if (version != app->message_version) {
        app->message_expiry = fmin(app->message_expiry, app->message_time + MIN_MESSAGE_SECONDS);
    }
    if (app->message_expiry <= oct_seconds())
        app->message_expiry = 0;
}

const oct_editor_message *oct_app_message(const oct_app *app) {
    return app->message_expiry > 0 ? oct_editor_last_message(app->editor) : NULL;
}

const oct_task *oct_app_task(const oct_app *app) {
    const oct_task *task = oct_editor_task(app->editor);
    return task ? task : oct_project_get_status(app->project).task;
}

void oct_app_cancel_task(oct_app *app) {
    if (oct_editor_task(app->editor))
        oct_editor_cancel(app->editor);
    else
        oct_project_cancel(app->project);
}

// ---- The camera and the scene

static double aspect_of(oct_extent2d extent) {
    return (double)extent.width / extent.height;
}

void oct_app_show_view(oct_app *app, const oct_view *view) {
    const double aspect = aspect_of(app->window);
    oct_error error;
    if (oct_orbit_start(&app->orbit, &app->snapshot, view, aspect, &error))
        return;
    show_error(app, &error);
    oct_orbit_start(&app->orbit, &app->snapshot, &(oct_view){0}, aspect, &error);
}

void oct_app_show_camera(oct_app *app, int index) {
    const oct_scene *scene = oct_editor_scene(app->editor);
    app->camera_index = index;
    app->orbit.is_moved = false;
    oct_app_show_view(app,
                      index < scene->camera_count ? &scene->cameras[index].view : &(oct_view){0});
}

oct_viewport oct_app_displayed_viewport(const oct_app *app) {
    const bool has_frame = app->frame.pixels && !app->frame.failed;
    return (oct_viewport){has_frame ? app->frame.camera : app->orbit.camera, app->window.width,
                          app->window.height, app->scale};
}

void oct_app_resize(oct_app *app, oct_extent2d window) {
    if (window.width < 1 || window.height < 1 || oct_extents_equal(window, app->window))
        return;
    app->window = window;
    oct_orbit_set_aspect(&app->orbit, aspect_of(window));
}

static void take_shown_scene(oct_app *app) {
    app->revision = oct_editor_revision(app->editor);
    oct_snapshot_release(&app->snapshot);
    oct_shared_scene_replace(&app->shown, oct_editor_retain_displayed(app->editor));
    app->request.scene = NULL; // a new scene may have an old one's address
    oct_error error;
    if (oct_snapshot_take(&app->snapshot, &app->shown->scene.voxels, &error))
        return;
    oct_snapshot_release(&app->snapshot);
    show_error(app, &error);
}

static void follow_scene(oct_app *app, const oct_project_status *status) {
    const bool is_new = status->scene_serial != app->scene_serial;
    app->scene_serial = status->scene_serial;
    app->is_first_load &= !is_new && status->task;
    if (!is_new && oct_editor_revision(app->editor) == app->revision)
        return;
    take_shown_scene(app);
    // A camera that the user has not moved follows the file, whose author may be adjusting it.
    if (!is_new || (status->is_reloaded && app->orbit.is_moved))
        oct_orbit_keep_framing(&app->orbit);
    else
        oct_app_show_camera(app, status->is_reloaded ? app->camera_index : 0);
}

static void follow_import(oct_app *app, const oct_project_status *status) {
    if (status->import_serial != app->import_serial && !oct_box_is_empty(status->imported) &&
        !oct_orbit_shows_box(&app->orbit, status->imported))
        oct_orbit_frame_box(&app->orbit, status->imported);
    app->import_serial = status->import_serial;
}

// ---- Frames

static void request_if_changed(oct_app *app) {
    const oct_frame_request request = {app->shown, app->orbit.camera, app->mode, app->window};
    const bool has_moved = !oct_frame_requests_share_view(&request, &app->request);
    if (!has_moved && request.scene == app->request.scene)
        return;
    app->request = request;
    app->request_number = oct_render_thread_request(app->render_thread, &app->request);
    if (has_moved)
        oct_viewport_input_update_tool(app);
}

static void collect_frame(oct_app *app) {
    const oct_frame *frame = &app->frame;
    if (!oct_render_thread_take(app->render_thread, &app->frame))
        return;
    app->frame_count++;
    if (frame->failed)
        show_error(app, &frame->error);
    else if (frame->is_draft)
        app->draft_seconds = frame->seconds;
    oct_error warning;
    if (!oct_render_thread_take_warning(app->render_thread, &warning))
        return;
    oct_editor_notify(app->editor, false, "%s", warning.message);
    oct_warn(&app->options.script.context, "%s", warning.message);
}

// Waits for a frame of the present view at full size.
static void save_screenshot_if_due(oct_app *app, const char *name) {
    const oct_frame *frame = &app->frame;
    if (!app->wants_screenshot || !frame->pixels || frame->failed || frame->is_draft ||
        frame->request != app->request_number)
        return;
    app->wants_screenshot = false;
    char path[OCT_FRAME_PATH_BYTES];
    oct_error error;
    if (oct_frame_save(frame, name, path, &error))
        oct_editor_notify(app->editor, false, "Saved %s", path);
    else
        show_error(app, &error);
}

bool oct_app_update(oct_app *app, oct_error *error) {
    oct_editor_update(app->editor);
    oct_project_update(app->project);
    const oct_project_status status = oct_project_get_status(app->project);
    app->has_quit = status.has_quit;
    if (status.start_error) {
        *error = *status.start_error;
        return false;
    }
    follow_scene(app, &status);
    follow_import(app, &status);
    oct_viewport_input_fly(app, oct_seconds());
    // The viewport is one pixel until the window is laid out, and timing such a draft would mislead
    // the dynamic resolution.
    if (!app->is_first_load && app->window.height > 1)
        request_if_changed(app);
    collect_frame(app);
    save_screenshot_if_due(app, status.name);
    collect_message(app);
    const oct_viewport displayed = oct_app_displayed_viewport(app);
    app->overlay = oct_editor_overlay(app->editor, &displayed);
    return true;
}

double oct_app_timeout(const oct_app *app) {
    if (oct_editor_revision(app->editor) != app->revision)
        return 0;
    if (app->input.flight_keys)
        return OCT_FRAME_SECONDS / 2;
    return app->message_expiry > 0 ? app->message_expiry - oct_seconds() : INFINITY;
}

// ---- Opening and closing

static bool open_project(oct_app *app, oct_wakeup wakeup, oct_error *error) {
    const oct_viewer_options *options = &app->options;
    app->settings = oct_settings_load(&options->script.context, error);
    if (app->settings)
        app->editor = oct_editor_create(wakeup, error);
    if (!app->editor)
        return false;
    app->shows_grid = oct_settings_flag(app->settings, &grid_key);
    const oct_project_desc desc = {app->editor, app->settings, wakeup, options->scene_path,
                                   options->script};
    app->project = oct_project_create(&desc, error);
    return app->project;
}

bool oct_app_open(oct_app *app, const oct_viewer_options *options, oct_extent2d window,
                  oct_wakeup wakeup, oct_error *error) {
    *app = (oct_app){.options = *options,
                     .is_first_load = options->scene_path,
                     .input.flight_speed = 1,
                     .mode = OCT_MODE_PATH,
                     .window = window,
                     .scale = 1};
    if (!open_project(app, wakeup, error))
        return false;
    app->scene_serial = oct_project_get_status(app->project).scene_serial;
    take_shown_scene(app);
    oct_app_show_camera(app, 0);
    app->render_thread = oct_render_thread_create(
        &(oct_view_tracer_options){oct_backend_create_cpu, options->threads, options->isa,
                                   options->device},
        wakeup, error);
    return app->render_thread;
}

void oct_app_close(oct_app *app) {
    if (app->editor && app->shows_grid != oct_settings_flag(app->settings, &grid_key))
        oct_settings_set_flag(app->settings, &grid_key, app->shows_grid);
    oct_project_destroy(app->project);
    oct_settings_destroy(app->settings);
    oct_render_thread_destroy(app->render_thread);
    oct_snapshot_release(&app->snapshot);
    oct_shared_scene_release(app->shown);
    oct_editor_destroy(app->editor);
    oct_frame_free(&app->frame);
}
