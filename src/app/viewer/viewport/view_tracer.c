#include "app/viewer/viewport/view_tracer.h"

#include "app/viewer/viewport/dynamic_resolution.h"
#include "gl/backend.h"
#include "os/clock.h"
#include "render/adaptive_aa.h"
#include "render/job.h"

#include <stdlib.h>

// Later frames are clean enough without adaptive anti-aliasing, which would only delay them.
enum { MAX_ADAPTIVE_AA_SAMPLES = 32 };
enum { MAX_INTERVAL = 32 }; // between refined frames, in samples

// A film and its post-processed image. Drafts and refined frames each have their own.
typedef struct render_target {
    oct_film film;
    oct_image image;
} render_target;

// The last refined frame and the draft before it, which later drafts of the same view reuse.
typedef struct reuse_history {
    bool is_ready;
    oct_frame_request request;         // its scene is not used
    oct_dynamic_resolution resolution; // that the draft was made at
    oct_frame draft, refined;
} reuse_history;

struct oct_view_tracer {
    oct_view_tracer_desc desc;
    oct_workers *workers;
    oct_backend backend;
    oct_frame_request request; // its scene is `prepared`
    oct_render_scene *render_scene;
    oct_shared_scene *prepared; // NULL while `render_scene` is out of date
    bool has_lamps;
    oct_dynamic_resolution resolution;
    render_target draft, refined;
    oct_film draft_depths, refined_depths;
    oct_film antialiased; // a copy, since the accumulated film is still needed for more samples
    oct_frame last_draft; // before any frame reuse
    oct_dynamic_resolution last_resolution;
    reuse_history history;
};

// ---- Requests

static bool cameras_equal(const oct_camera *a, const oct_camera *b) {
    for (int axis = 0; axis < 3; axis++)
        if (a->eye[axis] != b->eye[axis] || a->forward[axis] != b->forward[axis] ||
            a->right[axis] != b->right[axis])
            return false;
    return a->is_orthographic == b->is_orthographic && a->half_height == b->half_height &&
           a->lens_radius == b->lens_radius && a->focus_distance == b->focus_distance;
}

bool oct_frame_requests_share_view(const oct_frame_request *a, const oct_frame_request *b) {
    return a->mode == b->mode && oct_extents_equal(a->window, b->window) &&
           cameras_equal(&a->camera, &b->camera);
}

// ---- The back end and the render scene

static bool create_backend_once(oct_view_tracer *self, oct_error *error) {
    if (self->backend.self)
        return true;
    if (!self->workers)
        self->workers = oct_workers_create(self->desc.options.threads, error);
    if (!self->workers || !self->desc.options.create_backend(&self->backend, self->workers,
                                                             self->desc.options.isa, error))
        return false;
    const oct_gl_options gl = {.needs_hardware = self->desc.options.device == OCT_DEVICE_BEST};
    if (self->desc.options.device != OCT_DEVICE_CPU)
        oct_backend_prefer_gl(&self->backend, &gl, &self->desc.draft_context);
    return true;
}

static void clear_render_scene(oct_view_tracer *self) {
    oct_backend_forget_scene(&self->backend);
    oct_render_scene_destroy(self->render_scene);
    self->render_scene = NULL;
    oct_shared_scene_replace(&self->prepared, NULL);
}

// Copies of a scene share its map, which takes long to prepare.
static bool share_sky_map(const oct_sky *a, const oct_sky *b) {
    return a->map.pixels && a->map.pixels == b->map.pixels && a->strength == b->strength &&
           a->rotation == b->rotation;
}

static bool update_render_scene(oct_view_tracer *self, oct_error *error) {
    if (self->prepared == self->request.scene)
        return true;
    const oct_scene *scene = &self->request.scene->scene;
    if (self->prepared &&
        self->prepared->scene.voxels.pool != self->request.scene->scene.voxels.pool)
        clear_render_scene(self);
    if (!self->render_scene)
        self->render_scene = calloc(1, sizeof *self->render_scene);
    if (!self->render_scene)
        return oct_fail_no_memory(error);
    const bool keeps_sky =
        self->prepared && share_sky_map(&self->prepared->scene.lighting.sky, &scene->lighting.sky);
    if (!oct_render_scene_remake(self->render_scene, scene, keeps_sky, error)) {
        clear_render_scene(self);
        return false;
    }
    self->has_lamps = false;
    oct_shared_scene_replace(&self->prepared, oct_shared_scene_retain(self->request.scene));
    return true;
}

// ---- Tracing

static void target_free(render_target *self) {
    oct_film_free(&self->film);
    oct_image_free(&self->image);
}

static bool film_reset(oct_film *film, oct_render_mode mode, oct_extent2d extent,
                       oct_error *error) {
    if (film->mode == mode && film->width == extent.width && film->height == extent.height) {
        oct_film_clear(film);
        return true;
    }
    oct_film_free(film);
    return oct_film_create(film, mode, false, extent.width, extent.height, error);
}

static bool target_reset(render_target *self, oct_render_mode mode, oct_extent2d extent,
                         oct_error *error) {
    if (self->image.width != extent.width || self->image.height != extent.height)
        oct_image_free(&self->image);
    if (film_reset(&self->film, mode, extent, error) &&
        (self->image.pixels || oct_image_create(&self->image, extent.width, extent.height, error)))
        return true;
    target_free(self);
    return false;
}

static oct_render_params params_for(const oct_view_tracer *self, oct_render_mode mode) {
    oct_render_params params = oct_render_job_for(mode).params;
    params.camera = self->request.camera;
    return params;
}

static bool trace(oct_view_tracer *self, oct_film *film, int samples, oct_error *error) {
    const bool is_draft = film == &self->draft.film || film == &self->draft_depths;
    oct_render_params params = params_for(self, film->mode);
    params.pixel_centers = is_draft || film == &self->refined_depths;
    if (params.pixel_centers)
        params.camera.lens_radius = 0;
    const oct_context *context = is_draft ? &self->desc.draft_context : &self->desc.refine_context;
    return self->backend.pass(self->backend.self, self->render_scene, &params, film, samples,
                              context, error);
}

// The film to take depths from. A draft may have its own. Accumulated ones are averaged over the
// pixel, so a refined frame gets a separate pass.
static oct_film *depths_for(oct_view_tracer *self, const render_target *source) {
    if (source == &self->refined)
        return &self->refined_depths;
    return source->film.channels[OCT_CHANNEL_DEPTH] ? &self->draft.film : &self->draft_depths;
}

static bool trace_depths(oct_view_tracer *self, const render_target *source, oct_error *error) {
    oct_film *film = depths_for(self, source);
    const oct_extent2d extent = {source->film.width, source->film.height};
    return film == &source->film ||
           (film_reset(film, OCT_MODE_DEPTH, extent, error) && trace(self, film, 1, error));
}

static void describe_frame(const oct_view_tracer *self, const render_target *source, int samples,
                           double seconds, oct_frame *frame) {
    frame->camera = self->request.camera;
    frame->mode = source->film.mode;
    frame->traced = (oct_extent2d){source->image.width, source->image.height};
    frame->samples = samples;
    frame->is_draft = source == &self->draft;
    frame->is_final = !frame->is_draft && samples == oct_final_samples(frame->mode);
    frame->seconds = seconds;
    frame->failed = false;
}

// ---- Drafts

static bool make_draft(oct_view_tracer *self, oct_dynamic_resolution resolution, double *seconds,
                       oct_error *error) {
    const double start = oct_seconds();
    const oct_render_mode mode =
        oct_mode_is_lit(self->request.mode) ? OCT_MODE_PREVIEW : self->request.mode;
    oct_post_settings post = oct_render_job_for(mode).post;
    post.denoise = resolution.denoises;
    render_target *draft = &self->draft;
    if (!target_reset(draft, mode, oct_dynamic_resolution_extent(&resolution, self->request.window),
                      error) ||
        !trace(self, &draft->film, 1, error) || !trace_depths(self, draft, error) ||
        !oct_post_process(&draft->film, &post, self->workers, self->desc.options.isa, &draft->image,
                          error) ||
        !oct_frame_fill(&self->last_draft, &draft->image, depths_for(self, draft), error))
        return false;
    *seconds = oct_seconds() - start;
    self->resolution = self->last_resolution = resolution;
    oct_dynamic_resolution_record(&self->resolution, self->request.window, *seconds);
    return true;
}

bool oct_view_tracer_draft(oct_view_tracer *self, const oct_frame_request *request,
                           oct_frame *frame, oct_error *error) {
    self->request = *request;
    reuse_history *history = &self->history;
    history->is_ready &= oct_frame_requests_share_view(&history->request, request);
    double seconds = 0;
    if (!create_backend_once(self, error) || !update_render_scene(self, error) ||
        !make_draft(self, history->is_ready ? history->resolution : self->resolution, &seconds,
                    error))
        return false;
    history->is_ready = history->is_ready && oct_frame_reuse(frame, &history->refined,
                                                             &history->draft, &self->last_draft);
    if (!history->is_ready && !oct_frame_copy(frame, &self->last_draft))
        return oct_fail_no_memory(error);
    describe_frame(self, &self->draft, 1, seconds, frame);
    return true;
}

// ---- Progressive accumulation

int oct_final_samples(oct_render_mode mode) {
    if (mode == OCT_MODE_PATH)
        return 256;
    return mode == OCT_MODE_PREVIEW ? 64 : 16;
}

int oct_next_samples(oct_render_mode mode, int samples) {
    // One sample gives the denoiser no variance to go by.
    if (samples == 0)
        return 2;
    const int next = samples + (samples < MAX_INTERVAL ? samples : MAX_INTERVAL);
    return next < oct_final_samples(mode) ? next : oct_final_samples(mode);
}

// Frame reuse fixes the size of later drafts to the last one's, so it can change only here.
static bool resize_last_draft(oct_view_tracer *self, oct_error *error) {
    double seconds = 0;
    return oct_extents_equal(oct_dynamic_resolution_extent(&self->resolution, self->request.window),
                             self->last_draft.extent) ||
           make_draft(self, self->resolution, &seconds, error);
}

static bool find_lamps(oct_view_tracer *self, oct_error *error) {
    if (self->has_lamps || self->request.mode != OCT_MODE_PATH)
        return true;
    const bool ok =
        oct_render_scene_find_lamps(self->render_scene, &self->desc.refine_context, error);
    self->has_lamps = ok && !oct_is_cancelled(&self->desc.refine_context);
    return ok;
}

static bool reset_accumulation(oct_view_tracer *self, oct_error *error) {
    oct_film *film = &self->refined.film;
    if (!target_reset(&self->refined, self->request.mode, self->request.window, error))
        return false;
    if (film->mode != OCT_MODE_PATH || oct_film_is_split(film) || !self->backend.splits_light ||
        oct_film_split(film, error))
        return true;
    target_free(&self->refined);
    return false;
}

oct_image *oct_view_tracer_restart(oct_view_tracer *self, oct_error *error) {
    const bool ok = resize_last_draft(self, error) && find_lamps(self, error) &&
                    reset_accumulation(self, error) && trace_depths(self, &self->refined, error);
    return ok ? &self->refined.image : NULL;
}

// Gives the accumulated film, or a copy with adaptive anti-aliasing.
const oct_film *oct_view_tracer_accumulate(oct_view_tracer *self, int samples, oct_error *error) {
    oct_film *film = &self->refined.film;
    if (!trace(self, film, samples, error))
        return NULL;
    oct_film_free(&self->antialiased);
    if (samples > MAX_ADAPTIVE_AA_SAMPLES || !oct_film_is_split(film) ||
        !oct_adaptive_aa_helps(film) || oct_is_cancelled(&self->desc.refine_context))
        return film;
    const oct_render_params params = params_for(self, film->mode);
    const oct_adaptive_aa_job job = {.scene = self->render_scene,
                                     .params = &params,
                                     .workers = self->workers,
                                     .isa = self->desc.options.isa,
                                     .backend = &self->backend};
    const bool ok = oct_film_copy(&self->antialiased, film, error) &&
                    oct_adaptive_aa(&self->antialiased, &job, &self->desc.refine_context, error);
    return ok ? &self->antialiased : NULL;
}

bool oct_view_tracer_get_refined(oct_view_tracer *self, int samples, double seconds,
                                 oct_frame *frame, oct_error *error) {
    reuse_history *history = &self->history;
    if (!oct_frame_fill(frame, &self->refined.image, depths_for(self, &self->refined), error))
        return false;
    history->request = self->request;
    history->resolution = self->last_resolution;
    history->is_ready = oct_frame_copy(&history->draft, &self->last_draft) &&
                        oct_frame_copy(&history->refined, frame);
    describe_frame(self, &self->refined, samples, seconds, frame);
    return true;
}

// ---- Creating and destroying

oct_view_tracer *oct_view_tracer_create(const oct_view_tracer_desc *desc) {
    oct_view_tracer *self = calloc(1, sizeof *self);
    if (self)
        self->desc = *desc;
    return self;
}

void oct_view_tracer_destroy(oct_view_tracer *self) {
    if (!self)
        return;
    clear_render_scene(self);
    oct_backend_destroy(&self->backend);
    oct_workers_destroy(self->workers);
    target_free(&self->draft);
    target_free(&self->refined);
    oct_film_free(&self->antialiased);
    oct_film_free(&self->draft_depths);
    oct_film_free(&self->refined_depths);
    oct_frame_free(&self->last_draft);
    oct_frame_free(&self->history.draft);
    oct_frame_free(&self->history.refined);
    free(self);
}
