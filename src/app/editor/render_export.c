#include "app/editor/render_export.h"

#include "io/image/png.h"
#include "os/clock.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct oct_render_export {
    oct_render_export_desc desc;
    oct_shared_scene *shared;
    oct_task *task;
    atomic_bool finishes_now;
    oct_render_export_result result;
};

static void keep_warning(void *problem, const char *message) {
    snprintf(problem, sizeof(oct_error), "%s", message);
}

static bool render_picture(oct_render_export *render, oct_picture *picture,
                           const oct_context *context, oct_error *error) {
    oct_render_job job = render->desc.job;
    job.finish_now = &render->finishes_now;
    oct_context with_warnings = *context;
    with_warnings.warnings = (oct_warning_callback){keep_warning, render->result.problem};
    oct_renderer renderer = {0};
    oct_render_scene *scene = oct_render_scene_create(&render->shared->scene, error);
    const bool ok = scene &&
                    oct_camera_from_view(&job.params.camera, &render->desc.view, &scene->snapshot,
                                         (double)job.width / job.height, error) &&
                    oct_renderer_create(&renderer, render->desc.threads, error) &&
                    oct_render_job_run(&job, &renderer, scene, picture, &with_warnings, error);
    if (renderer.workers)
        oct_renderer_destroy(&renderer);
    oct_render_scene_destroy(scene);
    return ok;
}

// Makes "a.png" into "a-2.png", or the first such name that is free.
static bool make_name_unique(char path[OCT_MAX_PATH], oct_error *error) {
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

static bool render_and_write(void *user, const oct_context *context, oct_error *error) {
    oct_render_export *render = user;
    oct_render_export_result *result = &render->result;
    const oct_png_options options = {render->desc.job.transparent,
                                     .is_16_bit = render->desc.is_16_bit};
    const double started = oct_seconds();
    oct_picture picture = {0};
    const bool ok = render_picture(render, &picture, context, error) &&
                    oct_check_cancel(context, error) &&
                    (render->desc.may_replace || make_name_unique(result->path, error)) &&
                    oct_png_write(&picture.image, result->path, options, error);
    oct_image_free(&picture.image);
    result->samples = picture.samples;
    result->seconds = oct_seconds() - started;
    return ok;
}

oct_render_export *oct_render_export_start(const oct_editor *editor,
                                           const oct_render_export_desc *desc, oct_error *error) {
    if (!oct_image_check_size(desc->job.width, desc->job.height, error) ||
        !oct_file_check_writable(desc->path, error))
        return NULL;
    oct_render_export *render = calloc(1, sizeof *render);
    if (!render) {
        oct_fail_no_memory(error);
        return NULL;
    }
    render->desc = *desc;
    snprintf(render->result.path, sizeof render->result.path, "%s", desc->path);
    render->shared = oct_editor_retain_displayed(editor);
    render->task = oct_task_start(
        &(oct_task_desc){"Rendering", render_and_write, render, desc->wakeup}, error);
    if (render->task)
        return render;
    oct_render_export_destroy(render);
    return NULL;
}

oct_task *oct_render_export_task(const oct_render_export *render) {
    return render->task;
}

void oct_render_export_finish_now(oct_render_export *render) {
    render->finishes_now = true;
}

bool oct_render_export_collect(oct_render_export *render, oct_render_export_result *result) {
    const oct_task_state state = oct_task_poll(render->task);
    if (state == OCT_TASK_RUNNING)
        return false;
    *result = render->result;
    result->state = state;
    if (state == OCT_TASK_FAILED)
        snprintf(result->problem, sizeof result->problem, "%s",
                 oct_task_error(render->task)->message);
    return true;
}

void oct_render_export_destroy(oct_render_export *render) {
    if (!render)
        return;
    oct_task_destroy(render->task);
    oct_shared_scene_release(render->shared);
    free(render);
}
