#include "app/cli/batch/renderer.h"

#include "api/open.h"
#include "app/cli/messages.h"
#include "gl/backend.h"
#include "io/image/hdr.h"
#include "os/clock.h"
#include "os/program.h"

#include <zlib.h>

static bool use_gl(oct_backend *backend, oct_error *error) {
    oct_backend_destroy(backend);
    return oct_backend_create_gl(backend, &(oct_gl_options){0}, error) ||
           oct_fail_in(error, "--backend gl");
}

bool cli_batch_renderer_open(cli_batch_renderer *self, const cli_batch *batch, oct_error *error) {
    *self = (cli_batch_renderer){.batch = batch};
    const char *map_path = batch->light->sky.map_path;
    return oct_renderer_create(&self->renderer, batch->threads, error) &&
           (!batch->is_on_gpu || use_gl(&self->renderer.backend, error)) &&
           (!map_path || oct_hdr_read(&self->sky_map, map_path, error));
}

static void unload(cli_batch_renderer *self) {
    oct_render_scene_destroy(self->render_scene);
    oct_backend_forget_scene(&self->renderer.backend);
    oct_scene_unload(self->scene);
    self->render_scene = NULL;
    self->scene = NULL;
}

void cli_batch_renderer_close(cli_batch_renderer *self) {
    unload(self);
    oct_image_free(&self->sky_map);
    oct_renderer_destroy(&self->renderer);
}

bool cli_batch_renderer_has(const cli_batch_renderer *self, int input) {
    return self->render_scene && self->input == input;
}

bool cli_batch_renderer_load(cli_batch_renderer *self, int input, bool prints_warnings,
                             oct_error *error) {
    const cli_batch *batch = self->batch;
    const char *path = batch->inputs.values[input];
    oct_open_options options = batch->open_options;
    if (!prints_warnings)
        options.context = (oct_context){0};
    unload(self);
    self->input = input;
    self->scene = oct_scene_load(path, &options, error);
    if (!self->scene)
        return false;
    if (cli_camera_view(batch->camera, self->scene, &self->view, error) &&
        cli_light_apply(batch->light, &self->sky_map, &self->scene->lighting, error))
        self->render_scene = oct_render_scene_create(self->scene, error);
    if (!self->render_scene)
        return oct_fail_in(error, "%s", path);
    if (oct_box_is_empty(self->render_scene->snapshot.bounds))
        oct_warn(&options.context, "%s: the scene has no voxels", path);
    return true;
}

static bool aim_camera(const cli_batch_renderer *self, int frame, oct_camera *camera,
                       oct_error *error) {
    const cli_batch *batch = self->batch;
    const oct_snapshot *voxels = &self->render_scene->snapshot;
    const double aspect = (double)batch->job.width / batch->job.height;
    const bool ok = batch->is_turntable
                        ? oct_camera_on_turntable(camera, &self->view, voxels, aspect, frame,
                                                  batch->outputs->frames, error)
                        : oct_camera_from_view(camera, &self->view, voxels, aspect, error);
    return ok || oct_fail_in(error, "%s", batch->inputs.values[self->input]);
}

static uint32_t checksum_of(const oct_box *bounds, const oct_film *film) {
    uLong sum = crc32_z(0, (const Bytef *)bounds, sizeof *bounds);
    for (int channel = 0; channel < OCT_CHANNEL_COUNT; channel++)
        if (film->channels[channel])
            sum = crc32_z(sum, (const Bytef *)film->channels[channel],
                          film->stride * (size_t)film->height * sizeof(float));
    return (uint32_t)sum;
}

bool cli_batch_renderer_fingerprint(const cli_batch_renderer *self, uint32_t *fingerprint,
                                    oct_error *error) {
    const oct_render_scene *scene = self->render_scene;
    oct_render_params params = {.bounces = 2};
    oct_film film;
    if (!aim_camera(self, 0, &params.camera, error) ||
        !oct_film_create(&film, OCT_MODE_PATH, false, OCT_TILE_SIDE, OCT_TILE_SIDE, error))
        return false;
    // Not the renderer's back end, since GPUs give different sums.
    oct_tracer *tracer = oct_tracer_create(self->renderer.workers, self->renderer.isa, error);
    if (tracer) {
        oct_tracer_pass(tracer, scene, &params, &film, 1, NULL);
        *fingerprint = checksum_of(&scene->snapshot.bounds, &film);
    }
    const bool ok = tracer && oct_snapshot_check(&scene->snapshot, error);
    oct_tracer_destroy(tracer);
    oct_film_free(&film);
    return ok;
}

typedef struct terminal_progress {
    cli_progress_bar bar;
    atomic_bool finish_now;
} terminal_progress;

static void show_progress(void *user, double done, double total) {
    terminal_progress *progress = user;
    cli_progress_bar_draw(&progress->bar, done, total);
    progress->finish_now = oct_was_interrupted();
}

static void warn_below_bar(void *bar, const char *message) {
    cli_progress_bar_erase(bar);
    oct_warn(&cli_context, "%s", message);
}

bool cli_batch_renderer_render(cli_batch_renderer *self, int index, cli_picture *picture,
                               const oct_context *context, oct_error *error) {
    const cli_batch *batch = self->batch;
    const cli_outputs *outputs = batch->outputs;
    const char *name = outputs->paths ? outputs->paths[index] : batch->inputs.values[self->input];
    *picture = (cli_picture){.batch = batch};
    oct_render_job job = batch->job;
    if (!aim_camera(self, index % outputs->frames, &job.params.camera, error))
        return false;
    char label[256] = "";
    const int used =
        outputs->count > 1 ? snprintf(label, sizeof label, "%d/%d ", index + 1, outputs->count) : 0;
    snprintf(label + used, sizeof label - (size_t)used, "%s", name);
    terminal_progress progress = {.bar = cli_progress_bar_start(label, batch->is_quiet)};
    job.finish_now = &progress.finish_now;
    oct_context on_terminal = oct_context_copy(context);
    on_terminal.progress = (oct_progress_callback){show_progress, &progress};
    on_terminal.warnings = (oct_warning_callback){warn_below_bar, &progress.bar};

    oct_picture made;
    const bool ok =
        oct_render_job_run(&job, &self->renderer, self->render_scene, &made, &on_terminal, error);
    cli_progress_bar_erase(&progress.bar);
    picture->image = made.image;
    picture->stats =
        (cli_render_stats){made.samples, made.was_stopped, oct_seconds() - progress.bar.start};
    return ok || oct_fail_in(error, "%s", name);
}

bool cli_picture_encode(const void *picture, FILE *stream, oct_error *error) {
    const cli_picture *made = picture;
    return made->batch->outputs->is_png ? oct_png_put(&made->image, stream, made->batch->png, error)
                                        : oct_hdr_put(&made->image, stream, error);
}
