#include "cli/render_batch.h"

#include "api/open.h"
#include "base/clock.h"
#include "cli/interrupt.h"
#include "cli/messages.h"
#include "io/hdr.h"

#include <stdio.h>

typedef struct batch_run {
    const cli_batch *batch;
    oct_renderer *renderer;
    oct_image sky_map;
    int written;
} batch_run;

static bool show_progress(void *bar, double done) {
    cli_progress_bar_draw(bar, done);
    return !cli_was_interrupted();
}

static void warn_below_bar(void *bar, const char *message) {
    cli_progress_bar_erase(bar);
    oct_warn(&cli_warnings, "%s", message);
}

static bool aim_camera(const cli_batch *batch, const oct_stage *stage, const oct_view *view,
                       int frame, oct_camera *camera, oct_error *error) {
    const double aspect = (double)batch->job.width / batch->job.height;
    if (batch->is_turntable)
        return oct_camera_on_turntable(camera, view, &stage->snapshot, aspect, frame,
                                       batch->outputs->frames, error);
    return oct_camera_from_view(camera, view, &stage->snapshot, aspect, error);
}

static bool render_picture(const batch_run *run, const oct_stage *stage, const oct_camera *camera,
                           int index, oct_error *error) {
    const cli_batch *batch = run->batch;
    const char *path = batch->outputs->paths[index];
    char label[256] = "";
    const int used = batch->outputs->count > 1
                         ? snprintf(label, sizeof label, "%d/%d ", index + 1, batch->outputs->count)
                         : 0;
    snprintf(label + used, sizeof label - (size_t)used, "%s", path);
    cli_progress_bar bar = cli_progress_bar_start(label, batch->is_quiet);
    oct_render_job job = batch->job;
    job.shot.camera = *camera;
    job.progress = (oct_progress){show_progress, &bar};
    job.warnings = (oct_warnings){warn_below_bar, &bar};

    oct_picture picture;
    bool ok = oct_render_job_run(&job, run->renderer, stage, &picture, error) ||
              oct_fail_in(error, "%s", path);
    cli_progress_bar_erase(&bar);
    ok = ok && (!batch->outputs->is_png ? oct_hdr_write(&picture.image, path, error)
                                        : oct_png_write(&picture.image, path, batch->png, error));
    if (ok && (!batch->is_quiet || picture.was_stopped))
        fprintf(stderr, "wrote %s: %dx%d, %s%d sample%s, %.2f s\n", path, job.width, job.height,
                picture.was_stopped ? "interrupted after " : "", picture.samples,
                picture.samples == 1 ? "" : "s", oct_seconds() - bar.start);
    oct_image_free(&picture.image);
    return ok;
}

static bool render_frames(batch_run *run, const oct_stage *stage, const oct_view *view, int input,
                          oct_error *error) {
    const int frames = run->batch->outputs->frames;
    for (int frame = 0; frame < frames && (frame == 0 || !cli_was_interrupted()); frame++) {
        oct_camera camera;
        if (!aim_camera(run->batch, stage, view, frame, &camera, error))
            return oct_fail_in(error, "%s", run->batch->inputs.values[input]);
        if (!render_picture(run, stage, &camera, input * frames + frame, error))
            return false;
        run->written++;
    }
    return true;
}

static bool render_scene(batch_run *run, oct_scene *scene, int input, oct_error *error) {
    const cli_batch *batch = run->batch;
    const char *path = batch->inputs.values[input];
    oct_view view;
    oct_stage *stage = NULL;
    if (cli_camera_view(batch->camera, scene, &view, error) &&
        cli_light_apply(batch->light, &run->sky_map, &scene->lighting, error))
        stage = oct_stage_create(scene, error);
    if (!stage)
        return oct_fail_in(error, "%s", path);
    if (oct_box_is_empty(stage->snapshot.bounds))
        oct_warn(&cli_warnings, "%s: the scene has no voxels", path);
    const bool ok = render_frames(run, stage, &view, input, error);
    oct_stage_destroy(stage);
    return ok;
}

static bool render_input(batch_run *run, int input, oct_error *error) {
    const cli_batch *batch = run->batch;
    oct_scene *scene = (batch->needs_voxels_in_memory ? oct_scene_load : oct_scene_load_lazily)(
        batch->inputs.values[input], &batch->script, error);
    if (!scene)
        return false;
    // While a scene loads there is no picture to save, so Ctrl+C quits.
    cli_interrupt_catch();
    const bool ok = render_scene(run, scene, input, error);
    oct_backend_forget_scene(&run->renderer->backend);
    oct_scene_unload(scene);
    cli_interrupt_release();
    return ok;
}

int cli_batch_run(const cli_batch *batch, oct_renderer *renderer) {
    batch_run run = {.batch = batch, .renderer = renderer};
    oct_error error;
    const char *map_path = batch->light->sky.map_path;
    if (map_path && !oct_hdr_read(&run.sky_map, map_path, &error))
        return cli_failed(&error);
    for (int input = 0; input < batch->inputs.count && !cli_was_interrupted(); input++)
        if (!render_input(&run, input, &error))
            cli_failed(&error);
    oct_image_free(&run.sky_map);
    const int count = batch->outputs->count;
    if (run.written < count && count > 1)
        oct_warn(&cli_warnings, "%s%d of %d pictures were written",
                 cli_was_interrupted() ? "interrupted: " : "", run.written, count);
    return run.written == count ? CLI_DONE : CLI_FAILED;
}
