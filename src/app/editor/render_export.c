#include "app/editor/render_export.h"

#include "io/image/png.h"
#include "os/file.h"

#include <stdlib.h>
#include <string.h>

struct oct_render_export {
    oct_render_export_desc desc;
    oct_held_scene *held;
    oct_task *task;
    atomic_bool is_enough;
    oct_render_export_result result;
};

static void keep_warning(void *problem, const char *message) {
    oct_fail(problem, OCTRAY_BAD_ARGUMENT, "%s", message);
}

static bool take_picture(oct_render_export *still, oct_task *task, oct_picture *picture,
                         oct_error *error) {
    oct_render_job job = still->desc.job;
    job.finish_now = &still->is_enough;
    oct_context context = oct_task_context(task);
    context.warnings = (oct_warning_callback){keep_warning, &still->result.problem};
    oct_renderer renderer = {0};
    oct_render_scene *stage = oct_render_scene_create(&still->held->scene, error);
    const bool ok = stage &&
                    oct_camera_from_view(&job.params.camera, &still->desc.view, &stage->snapshot,
                                         (double)job.width / job.height, error) &&
                    oct_renderer_create(&renderer, still->desc.threads, error) &&
                    oct_render_job_run(&job, &renderer, stage, picture, &context, error);
    if (renderer.workers)
        oct_renderer_destroy(&renderer);
    if (stage)
        oct_render_scene_destroy(stage);
    return ok;
}

// Makes "a.png" into "a-2.png", or the first such name that is free.
static bool step_aside(char path[OCT_MAX_PATH], oct_error *error) {
    char wanted[OCT_MAX_PATH];
    memcpy(wanted, path, sizeof wanted);
    const char *dot = strrchr(oct_path_name(wanted), '.');
    const int stem = (int)(dot ? (size_t)(dot - wanted) : strlen(wanted));
    for (int number = 2; oct_path_is_taken(path); number++)
        if (snprintf(path, OCT_MAX_PATH, "%.*s-%d%s", stem, wanted, number, wanted + stem) >=
            OCT_MAX_PATH)
            return oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s: there is already such a file", wanted);
    return true;
}

static bool work(oct_task *task, void *user, oct_error *error) {
    oct_render_export *still = user;
    oct_render_export_result *result = &still->result;
    const oct_png_options options = {still->desc.job.transparent,
                                     .is_16_bit = still->desc.is_16_bit};
    oct_picture picture = {0};
    const bool ok =
        take_picture(still, task, &picture, error) &&
        (!oct_task_should_stop(task) || oct_fail(error, OCTRAY_CANCELLED, "cancelled")) &&
        (still->desc.may_replace || step_aside(result->path, error)) &&
        oct_png_write(&picture.image, result->path, options, error);
    oct_image_free(&picture.image);
    result->samples = picture.samples;
    result->seconds = oct_task_seconds(task);
    return ok;
}

oct_render_export *oct_render_export_start(const oct_editor *editor,
                                           const oct_render_export_desc *desc, oct_error *error) {
    if (!oct_image_check_size(desc->job.width, desc->job.height, error) ||
        !oct_file_check_writable(desc->path, error))
        return NULL;
    oct_render_export *still = calloc(1, sizeof *still);
    if (!still) {
        oct_fail_no_memory(error);
        return NULL;
    }
    still->desc = *desc;
    snprintf(still->result.path, sizeof still->result.path, "%s", desc->path);
    still->held = oct_editor_hold_shown(editor);
    still->task = oct_task_start(&(oct_task_desc){"Rendering", work, still, desc->waker}, error);
    if (still->task)
        return still;
    oct_render_export_destroy(still);
    return NULL;
}

oct_task *oct_render_export_task(const oct_render_export *still) {
    return still->task;
}

void oct_render_export_finish_now(oct_render_export *still) {
    still->is_enough = true;
}

bool oct_render_export_collect(oct_render_export *still, oct_render_export_result *result) {
    const oct_task_state state = oct_task_poll(still->task);
    if (state == OCT_TASK_RUNNING)
        return false;
    *result = still->result;
    result->state = state;
    if (state == OCT_TASK_FAILED)
        result->problem = *oct_task_error(still->task);
    return true;
}

void oct_render_export_destroy(oct_render_export *still) {
    if (!still)
        return;
    oct_task_destroy(still->task);
    oct_held_scene_release(still->held);
    free(still);
}
