// octray.h's renderer.
#include "api/public.h"
#include "render/job.h"

#include <math.h>
#include <string.h>

static oct_view view_of(const oct_scene *scene, const octray_camera *camera) {
    if (!camera)
        return scene->camera_count > 0 ? scene->cameras[0].view : (oct_view){0};
    oct_view view = {.eye.is_given = true,
                     .target.is_given = true,
                     .fov = {camera->fov != 0, camera->fov},
                     .ortho_height = {camera->ortho_height != 0, camera->ortho_height}};
    memcpy(view.eye.value, camera->eye, sizeof camera->eye);
    memcpy(view.target.value, camera->target, sizeof camera->target);
    return view;
}

static bool plan_job(oct_render_job *job, const octray_scene *scene,
                     const octray_render_options *options, int width, int height,
                     oct_error *error) {
    static const oct_render_mode modes[] = {
        [OCTRAY_MODE_PATH] = OCT_MODE_PATH,     [OCTRAY_MODE_PREVIEW] = OCT_MODE_PREVIEW,
        [OCTRAY_MODE_ALBEDO] = OCT_MODE_ALBEDO, [OCTRAY_MODE_NORMAL] = OCT_MODE_NORMAL,
        [OCTRAY_MODE_DEPTH] = OCT_MODE_DEPTH,   [OCTRAY_MODE_STEPS] = OCT_MODE_STEPS,
    };
    if (!OCT_CHECK_RESERVED(options, error) ||
        (options->camera && !OCT_CHECK_RESERVED(options->camera, error)))
        return false;
    if ((size_t)options->mode >= sizeof modes / sizeof *modes)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is no mode %d", (int)options->mode);
    if (options->samples < 0 || options->samples > OCT_MAX_SAMPLES)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "samples must be from 0 to %d",
                        OCT_MAX_SAMPLES);
    if (options->threads < 0)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "threads must be 0 or more");
    if (!(options->seconds >= 0))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "seconds must be 0 or more");
    *job = oct_render_job_for(modes[options->mode]);
    job->width = width;
    job->height = height;
    job->transparent = options->transparent;
    job->samples = options->samples;
    job->seconds = options->seconds;
    job->params.seed = options->seed;
    const oct_view view = view_of(&scene->content, options->camera);
    return oct_image_check_size(width, height, error) &&
           oct_camera_from_view(&job->params.camera, &view, &scene->snapshot,
                                (double)width / height, error);
}

// The public callback both takes progress and asks to finish early.
typedef struct public_progress {
    const octray_render_options *options;
    atomic_bool finish_now;
} public_progress;

static void report_progress(void *user, double done, double total) {
    public_progress *progress = user;
    const octray_render_options *options = progress->options;
    progress->finish_now = options->progress && !options->progress(options->user, done / total);
}

static bool run_job(oct_render_job job, const oct_scene *scene,
                    const octray_render_options *options, uint8_t *rgba, oct_error *error) {
    oct_renderer renderer;
    if (!oct_renderer_create(&renderer, options->threads, error))
        return false;
    public_progress progress = {.options = options};
    const oct_context context = {.progress = {report_progress, &progress}};
    job.finish_now = &progress.finish_now;
    oct_render_scene *render_scene = oct_render_scene_create(scene, error);
    oct_picture picture = {0};
    const bool ok = render_scene &&
                    oct_render_job_run(&job, &renderer, render_scene, &picture, &context, error);
    for (size_t i = 0; i < 4 * oct_image_pixel_count(&picture.image); i++)
        rgba[i] = (uint8_t)lroundf(picture.image.pixels[i / 4][i % 4] * 255);
    oct_image_free(&picture.image);
    oct_renderer_destroy(&renderer);
    oct_render_scene_destroy(render_scene);
    return ok;
}

bool octray_render(const octray_scene *scene, const octray_render_options *options, int width,
                   int height, uint8_t *rgba, octray_error *error) {
    const octray_render_options given = options ? *options : (octray_render_options){0};
    oct_error cause;
    oct_render_job job = {0};
    const bool ok = oct_check_scene(scene, &cause) &&
                    plan_job(&job, scene, &given, width, height, &cause) &&
                    run_job(job, &scene->content, &given, rgba, &cause);
    return oct_pass_on(ok, &cause, error);
}
