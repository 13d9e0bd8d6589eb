#include "app/viewer/app.h"

#include "os/clock.h"

#include <math.h>

#define NOTE_SECONDS 5.0
#define ERROR_SECONDS 15.0
#define GLANCE_SECONDS 1.5 // for which a message stays even though the user has gone on

static const oct_flag_key grid_key = {"view.grid", true};

// ---- Messages and tasks

static void show_error(oct_app *studio, const oct_error *error) {
    oct_editor_say(studio->editor, true, "%s", error->message);
}

static void collect_message(oct_app *studio) {
    const oct_editor_message *message = oct_editor_last_message(studio->editor);
    const uint64_t version = oct_editor_version(studio->editor);
    if (message->serial != studio->message_serial) {
        studio->message_serial = message->serial;
        studio->message_version = version;
        studio->message_time = oct_seconds();
        studio->message_expiry =
            studio->message_time + (message->is_error ? ERROR_SECONDS : NOTE_SECONDS);
    } else if (version != studio->message_version) {
        studio->message_expiry =
            fmin(studio->message_expiry, studio->message_time + GLANCE_SECONDS);
    }
    if (studio->message_expiry <= oct_seconds())
        studio->message_expiry = 0;
}

const oct_editor_message *oct_app_message(const oct_app *studio) {
    return studio->message_expiry > 0 ? oct_editor_last_message(studio->editor) : NULL;
}

const oct_task *oct_app_task(const oct_app *studio) {
    const oct_task *task = oct_editor_task(studio->editor);
    return task ? task : oct_project_get_status(studio->project).task;
}

void oct_app_cancel_task(oct_app *studio) {
    if (oct_editor_task(studio->editor))
        oct_editor_cancel(studio->editor);
    else
        oct_project_cancel(studio->project);
}

// ---- The camera and the scene

static double aspect_of(oct_extent extent) {
    return (double)extent.width / extent.height;
}

void oct_app_show_view(oct_app *studio, const oct_view *view) {
    const double aspect = aspect_of(studio->window);
    oct_error error;
    if (oct_orbit_start(&studio->orbit, &studio->snapshot, view, aspect, &error))
        return;
    show_error(studio, &error);
    oct_orbit_start(&studio->orbit, &studio->snapshot, &(oct_view){0}, aspect, &error);
}

void oct_app_show_camera(oct_app *studio, int index) {
    const oct_scene *scene = oct_editor_scene(studio->editor);
    studio->camera_index = index;
    studio->orbit.is_moved = false;
    oct_app_show_view(studio,
                      index < scene->camera_count ? &scene->cameras[index].view : &(oct_view){0});
}

oct_viewport oct_app_seen_viewport(const oct_app *studio) {
    const bool has_frame = studio->frame.pixels && !studio->frame.failed;
    return (oct_viewport){has_frame ? studio->frame.camera : studio->orbit.camera,
                          studio->window.width, studio->window.height, studio->scale};
}

void oct_app_resize(oct_app *studio, oct_extent window) {
    if (window.width < 1 || window.height < 1 || oct_extents_equal(window, studio->window))
        return;
    studio->window = window;
    oct_orbit_set_aspect(&studio->orbit, aspect_of(window));
}

static void take_shown_scene(oct_app *studio) {
    studio->revision = oct_editor_revision(studio->editor);
    oct_snapshot_release(&studio->snapshot);
    oct_held_scene_replace(&studio->shown, oct_editor_hold_shown(studio->editor));
    studio->request.scene = NULL; // a new scene may have an old one's address
    oct_error error;
    if (oct_snapshot_take(&studio->snapshot, &studio->shown->scene.voxels, &error))
        return;
    oct_snapshot_release(&studio->snapshot);
    show_error(studio, &error);
}

static void follow_scene(oct_app *studio, const oct_project_status *status) {
    const bool is_new = status->scene_serial != studio->scene_serial;
    studio->scene_serial = status->scene_serial;
    studio->is_first_load &= !is_new && status->task;
    if (!is_new && oct_editor_revision(studio->editor) == studio->revision)
        return;
    take_shown_scene(studio);
    // A camera that the user has not moved follows the file, whose author may be adjusting it.
    if (!is_new || (status->is_reloaded && studio->orbit.is_moved))
        oct_orbit_hold_still(&studio->orbit);
    else
        oct_app_show_camera(studio, status->is_reloaded ? studio->camera_index : 0);
}

static void follow_import(oct_app *studio, const oct_project_status *status) {
    if (status->import_serial != studio->import_serial && !oct_box_is_empty(status->imported) &&
        !oct_orbit_shows_box(&studio->orbit, status->imported))
        oct_orbit_frame_box(&studio->orbit, status->imported);
    studio->import_serial = status->import_serial;
}

// ---- Pictures

static void request_if_changed(oct_app *studio) {
    const oct_request request = {studio->shown, studio->orbit.camera, studio->mode, studio->window,
                                 .needs_depths = true};
    const bool has_moved = !oct_requests_share_view(&request, &studio->request);
    if (!has_moved && request.scene == studio->request.scene)
        return;
    studio->request = request;
    studio->request_number = oct_render_thread_request(studio->render_thread, &studio->request);
    if (has_moved)
        oct_steer_aim_tool(studio);
}

static void collect_frame(oct_app *studio) {
    const oct_frame *frame = &studio->frame;
    if (!oct_render_thread_take(studio->render_thread, &studio->frame))
        return;
    studio->frame_count++;
    if (frame->failed)
        show_error(studio, &frame->error);
    else if (frame->is_draft)
        studio->draft_seconds = frame->seconds;
    oct_error warning;
    if (!oct_render_thread_take_warning(studio->render_thread, &warning))
        return;
    oct_editor_say(studio->editor, false, "%s", warning.message);
    oct_warn(&studio->options.context, "%s", warning.message);
}

// Waits for a frame of the present view at full size.
static void save_screenshot_if_due(oct_app *studio, const char *name) {
    const oct_frame *frame = &studio->frame;
    if (!studio->wants_screenshot || !frame->pixels || frame->failed || frame->is_draft ||
        frame->request != studio->request_number)
        return;
    studio->wants_screenshot = false;
    char path[OCT_FRAME_PATH_BYTES];
    oct_error error;
    if (oct_frame_save(frame, name, path, &error))
        oct_editor_say(studio->editor, false, "Saved %s", path);
    else
        show_error(studio, &error);
}

bool oct_app_update(oct_app *studio, oct_error *error) {
    oct_editor_update(studio->editor);
    oct_project_update(studio->project);
    const oct_project_status status = oct_project_get_status(studio->project);
    studio->has_quit = status.has_quit;
    if (status.start_error)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "%s", status.start_error);
    follow_scene(studio, &status);
    follow_import(studio, &status);
    oct_steer_fly(studio, oct_seconds());
    // The viewport is one pixel until the window is laid out, and such a draft would spoil the
    // pace.
    if (!studio->is_first_load && studio->window.height > 1)
        request_if_changed(studio);
    collect_frame(studio);
    save_screenshot_if_due(studio, status.name);
    collect_message(studio);
    const oct_viewport seen = oct_app_seen_viewport(studio);
    studio->guides = oct_editor_guides(studio->editor, &seen);
    return true;
}

double oct_app_patience(const oct_app *studio) {
    if (oct_editor_revision(studio->editor) != studio->revision)
        return 0;
    if (studio->steering.flight_keys)
        return OCT_FRAME_SECONDS / 2;
    return studio->message_expiry > 0 ? studio->message_expiry - oct_seconds() : INFINITY;
}

// ---- Opening and closing

static bool open_project(oct_app *studio, oct_waker waker, oct_error *error) {
    const oct_viewer_options *options = &studio->options;
    studio->settings = oct_settings_load(&options->context, error);
    if (studio->settings)
        studio->editor = oct_editor_create(waker, error);
    if (!studio->editor)
        return false;
    studio->shows_grid = oct_settings_flag(studio->settings, &grid_key);
    oct_project_desc desc = {studio->editor, studio->settings, waker, options->scene_path,
                             options->script};
    if (options->context.warnings.receive)
        desc.script.context = options->context;
    studio->project = oct_project_create(&desc, error);
    return studio->project;
}

bool oct_app_open(oct_app *studio, const oct_viewer_options *options, oct_extent window,
                  oct_waker waker, oct_error *error) {
    *studio = (oct_app){.options = *options,
                        .is_first_load = options->scene_path,
                        .steering.flight_speed = 1,
                        .mode = OCT_MODE_PATH,
                        .window = window,
                        .scale = 1};
    if (!open_project(studio, waker, error))
        return false;
    studio->scene_serial = oct_project_get_status(studio->project).scene_serial;
    take_shown_scene(studio);
    oct_app_show_camera(studio, 0);
    studio->render_thread = oct_render_thread_create(
        &(oct_render_thread_options){oct_backend_create_cpu, options->threads, options->isa, waker,
                                     options->device},
        error);
    return studio->render_thread;
}

void oct_app_close(oct_app *studio) {
    if (studio->editor && studio->shows_grid != oct_settings_flag(studio->settings, &grid_key))
        oct_settings_set_flag(studio->settings, &grid_key, studio->shows_grid);
    oct_project_destroy(studio->project);
    oct_settings_destroy(studio->settings);
    oct_render_thread_destroy(studio->render_thread);
    oct_snapshot_release(&studio->snapshot);
    oct_held_scene_release(studio->shown);
    oct_editor_destroy(studio->editor);
    oct_frame_free(&studio->frame);
}
