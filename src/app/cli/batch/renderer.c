#include "app/cli/batch/renderer.h"

#include "api/open.h"
#include "app/cli/cluster/fingerprint.h"
#include "app/cli/messages.h"
#include "io/image/hdr.h"
#include "os/clock.h"
#include "os/program.h"

bool cli_batch_renderer_open(cli_batch_renderer *studio, const cli_batch *batch,
                             oct_renderer *renderer, oct_error *error) {
    *studio = (cli_batch_renderer){.batch = batch, .renderer = renderer};
    const char *map_path = batch->light->sky.map_path;
    return !map_path || oct_hdr_read(&studio->sky_map, map_path, error);
}

static void unload(cli_batch_renderer *studio) {
    oct_render_scene_destroy(studio->stage);
    oct_backend_forget_scene(&studio->renderer->backend);
    oct_scene_unload(studio->scene);
    studio->stage = NULL;
    studio->scene = NULL;
}

void cli_batch_renderer_close(cli_batch_renderer *studio) {
    unload(studio);
    oct_image_free(&studio->sky_map);
}

bool cli_batch_renderer_has(const cli_batch_renderer *studio, int input) {
    return studio->stage && studio->input == input;
}

bool cli_batch_renderer_load(cli_batch_renderer *studio, int input, bool prints_warnings,
                             oct_error *error) {
    const cli_batch *batch = studio->batch;
    const char *path = batch->inputs.values[input];
    oct_script_options options = batch->script;
    if (!prints_warnings)
        options.context = (oct_context){0};
    unload(studio);
    studio->input = input;
    studio->scene =
        (batch->is_on_gpu ? oct_scene_load : oct_scene_load_lazily)(path, &options, error);
    if (!studio->scene)
        return false;
    if (cli_camera_view(batch->camera, studio->scene, &studio->view, error) &&
        cli_light_apply(batch->light, &studio->sky_map, &studio->scene->lighting, error))
        studio->stage = oct_render_scene_create(studio->scene, error);
    if (!studio->stage)
        return oct_fail_in(error, "%s", path);
    if (oct_box_is_empty(studio->stage->snapshot.bounds))
        oct_warn(&options.context, "%s: the scene has no voxels", path);
    return true;
}

static bool aim_camera(const cli_batch_renderer *studio, int frame, oct_camera *camera,
                       oct_error *error) {
    const cli_batch *batch = studio->batch;
    const oct_snapshot *voxels = &studio->stage->snapshot;
    const double aspect = (double)batch->job.width / batch->job.height;
    const bool ok = batch->is_turntable
                        ? oct_camera_on_turntable(camera, &studio->view, voxels, aspect, frame,
                                                  batch->outputs->frames, error)
                        : oct_camera_from_view(camera, &studio->view, voxels, aspect, error);
    return ok || oct_fail_in(error, "%s", batch->inputs.values[studio->input]);
}

bool cli_batch_renderer_fingerprint(const cli_batch_renderer *studio, uint32_t *fingerprint,
                                    oct_error *error) {
    oct_camera camera;
    return aim_camera(studio, 0, &camera, error) &&
           cluster_fingerprint_render_scene(studio->stage, &camera, studio->renderer, fingerprint,
                                            error);
}

typedef struct watch {
    const cli_batch_renderer *studio;
    cli_progress_bar *bar;
} watch;

static bool show_progress(void *user, double done) {
    cli_progress_bar_draw(((const watch *)user)->bar, done);
    return !oct_was_interrupted();
}

static bool is_cancelled(void *user) {
    const cli_batch_renderer *studio = ((const watch *)user)->studio;
    return studio->is_dropped && studio->is_dropped(studio->user, studio->input);
}

static void warn_below_bar(void *bar, const char *message) {
    cli_progress_bar_erase(bar);
    oct_warn(&cli_context, "%s", message);
}

bool cli_batch_renderer_render(const cli_batch_renderer *studio, int index, const oct_crew *crew,
                               cli_picture *picture, oct_error *error) {
    const cli_batch *batch = studio->batch;
    const cli_outputs *outputs = batch->outputs;
    const char *name = outputs->paths ? outputs->paths[index] : batch->inputs.values[studio->input];
    *picture = (cli_picture){.batch = batch};
    oct_render_job job = batch->job;
    if (!aim_camera(studio, index % outputs->frames, &job.shot.camera, error))
        return false;
    char label[256] = "";
    const int used =
        outputs->count > 1 ? snprintf(label, sizeof label, "%d/%d ", index + 1, outputs->count) : 0;
    snprintf(label + used, sizeof label - (size_t)used, "%s", name);
    cli_progress_bar bar = cli_progress_bar_start(label, batch->is_quiet);
    watch watching = {studio, &bar};
    job.progress = (oct_progress){show_progress, &watching};
    job.is_cancelled = is_cancelled;
    job.context = (oct_context){.warnings = {warn_below_bar, &bar}};
    job.crew = crew;

    oct_picture made;
    const bool ok = oct_render_job_run(&job, studio->renderer, studio->stage, &made, error);
    cli_progress_bar_erase(&bar);
    picture->image = made.image;
    picture->making = (cli_making){made.samples, made.was_stopped, oct_seconds() - bar.start};
    return ok || oct_fail_in(error, "%s", name);
}

bool cli_picture_encode(const void *picture, FILE *stream, oct_error *error) {
    const cli_picture *made = picture;
    return made->batch->outputs->is_png ? oct_png_put(&made->image, stream, made->batch->png, error)
                                        : oct_hdr_put(&made->image, stream, error);
}
