#include "app/viewer/viewport/view_tracer.h"

#include "app/viewer/viewport/frame_reuse.h"
#include "gl/fallback.h"
#include "os/clock.h"
#include "render/adaptive_aa.h"
#include "render/job.h"

#include <stdlib.h>

// Later pictures are clean enough, and would only be delayed.
enum { MOST_SAMPLES_TO_TOUCH_UP = 32 };

// What is traced into and developed. Drafts and still pictures each keep their own.
typedef struct canvas {
    oct_film film;
    oct_image image;
} canvas;

// A still picture and the draft before it, for splicing later drafts of its view into.
typedef struct backdrop {
    bool is_ready;
    oct_request request;         // only its view counts
    oct_dynamic_resolution pace; // that the draft was made at
    oct_frame draft, still;
} backdrop;

struct oct_view_tracer {
    oct_view_tracer_desc desc;
    oct_workers *workers;
    oct_backend backend;
    oct_request request; // its scene is `staged`
    oct_render_scene *stage;
    oct_held_scene *staged; // NULL if the stage is of no use
    bool has_lamps;
    oct_dynamic_resolution pace;
    canvas draft, still;
    oct_film draft_depths, still_depths;
    oct_film touched;     // a copy of the still film, which must stay fit for more samples
    oct_frame last_draft; // not spliced
    oct_dynamic_resolution last_pace;
    backdrop backdrop;
};

// ---- The back end and the stage

static bool equip(oct_view_tracer *self, oct_error *error) {
    if (self->backend.self)
        return true;
    if (!self->workers)
        self->workers = oct_workers_create(self->desc.threads, error);
    if (!self->workers ||
        !self->desc.create_backend(&self->backend, self->workers, self->desc.isa, error))
        return false;
    const oct_gl_options gl = {.needs_hardware = self->desc.device == OCT_DEVICE_BEST};
    if (self->desc.device != OCT_DEVICE_CPU)
        oct_backend_prefer_gl(&self->backend, &gl, self->desc.context);
    return true;
}

static void clear_stage(oct_view_tracer *self) {
    oct_backend_forget_scene(&self->backend);
    oct_render_scene_destroy(self->stage);
    self->stage = NULL;
    oct_held_scene_replace(&self->staged, NULL);
}

// Copies of a scene share its map, which takes long to prepare.
static bool share_sky_map(const oct_sky *a, const oct_sky *b) {
    return a->map.pixels && a->map.pixels == b->map.pixels && a->strength == b->strength &&
           a->rotation == b->rotation;
}

static bool set_stage(oct_view_tracer *self, oct_error *error) {
    if (self->staged == self->request.scene)
        return true;
    const oct_scene *scene = &self->request.scene->scene;
    if (self->staged && self->staged->pool != self->request.scene->pool)
        clear_stage(self);
    if (!self->stage)
        self->stage = calloc(1, sizeof *self->stage);
    if (!self->stage)
        return oct_fail_no_memory(error);
    const bool keeps_sky =
        self->staged && share_sky_map(&self->staged->scene.lighting.sky, &scene->lighting.sky);
    if (!oct_render_scene_remake(self->stage, scene, keeps_sky, error)) {
        clear_stage(self);
        return false;
    }
    self->has_lamps = false;
    oct_held_scene_replace(&self->staged, oct_held_scene_retain(self->request.scene));
    return true;
}

// ---- Tracing

static void canvas_free(canvas *self) {
    oct_film_free(&self->film);
    oct_image_free(&self->image);
}

static bool film_reset(oct_film *film, oct_render_mode mode, oct_extent extent, oct_error *error) {
    if (film->mode == mode && film->width == extent.width && film->height == extent.height) {
        oct_film_clear(film);
        return true;
    }
    oct_film_free(film);
    return oct_film_create(film, mode, false, extent.width, extent.height, error);
}

static bool canvas_reset(canvas *self, oct_render_mode mode, oct_extent extent, oct_error *error) {
    if (self->image.width != extent.width || self->image.height != extent.height)
        oct_image_free(&self->image);
    if (film_reset(&self->film, mode, extent, error) &&
        (self->image.pixels || oct_image_create(&self->image, extent.width, extent.height, error)))
        return true;
    canvas_free(self);
    return false;
}

static oct_render_params shot_for(const oct_view_tracer *self, oct_render_mode mode) {
    oct_render_params shot = oct_render_job_for(mode).shot;
    shot.camera = self->request.camera;
    return shot;
}

static bool trace(oct_view_tracer *self, oct_film *film, int samples, oct_error *error) {
    const bool is_draft = film == &self->draft.film || film == &self->draft_depths;
    oct_render_params shot = shot_for(self, film->mode);
    shot.pixel_centers = is_draft || film == &self->still_depths;
    if (shot.pixel_centers)
        shot.camera.lens_radius = 0;
    const oct_pass_watcher *watcher =
        is_draft ? &self->desc.draft_watcher : &self->desc.still_watcher;
    return self->backend.pass(self->backend.self, self->stage, &shot, film, samples, watcher,
                              error);
}

// NULL if none are needed. A draft's own serve where it has them; a still picture's are blurred.
static oct_film *depths_for(oct_view_tracer *self, const canvas *source) {
    if (!self->request.needs_depths)
        return NULL;
    if (source == &self->still)
        return &self->still_depths;
    return source->film.channels[OCT_CHANNEL_DEPTH] ? &self->draft.film : &self->draft_depths;
}

static bool trace_depths(oct_view_tracer *self, const canvas *source, oct_error *error) {
    oct_film *film = depths_for(self, source);
    const oct_extent extent = {source->film.width, source->film.height};
    return !film || film == &source->film ||
           (film_reset(film, OCT_MODE_DEPTH, extent, error) && trace(self, film, 1, error));
}

static void describe(const oct_view_tracer *self, const canvas *source, int samples, double seconds,
                     oct_frame *frame) {
    frame->camera = self->request.camera;
    frame->mode = source->film.mode;
    frame->traced = (oct_extent){source->image.width, source->image.height};
    frame->samples = samples;
    frame->is_draft = source == &self->draft;
    frame->is_final = !frame->is_draft && samples == oct_final_samples(frame->mode);
    frame->seconds = seconds;
    frame->failed = false;
}

// ---- Drafts

static bool make_draft(oct_view_tracer *self, oct_dynamic_resolution pace, double *seconds,
                       oct_error *error) {
    const double start = oct_seconds();
    const oct_render_mode mode =
        oct_mode_is_lit(self->request.mode) ? OCT_MODE_PREVIEW : self->request.mode;
    oct_post_settings look = oct_render_job_for(mode).look;
    look.denoise = pace.denoises;
    canvas *draft = &self->draft;
    if (!canvas_reset(draft, mode, oct_dynamic_resolution_extent(&pace, self->request.window),
                      error) ||
        !trace(self, &draft->film, 1, error) || !trace_depths(self, draft, error) ||
        !oct_post_process(&draft->film, &look, self->workers, self->desc.isa, &draft->image,
                          error) ||
        !oct_frame_fill(&self->last_draft, &draft->image, depths_for(self, draft), error))
        return false;
    *seconds = oct_seconds() - start;
    self->pace = self->last_pace = pace;
    oct_dynamic_resolution_record(&self->pace, self->request.window, *seconds);
    return true;
}

bool oct_view_tracer_draft(oct_view_tracer *self, const oct_request *request, oct_frame *frame,
                           oct_error *error) {
    self->request = *request;
    backdrop *last = &self->backdrop;
    last->is_ready &= oct_requests_share_view(&last->request, request);
    double seconds = 0;
    if (!equip(self, error) || !set_stage(self, error) ||
        !make_draft(self, last->is_ready ? last->pace : self->pace, &seconds, error))
        return false;
    last->is_ready =
        last->is_ready && oct_frame_reuse(frame, &last->still, &last->draft, &self->last_draft);
    if (!last->is_ready && !oct_frame_copy(frame, &self->last_draft))
        return oct_fail_no_memory(error);
    describe(self, &self->draft, 1, seconds, frame);
    return true;
}

// ---- Still pictures

static bool is_still_wanted(const oct_view_tracer *self) {
    const oct_pass_watcher *watcher = &self->desc.still_watcher;
    return watcher->keep_going(watcher->user);
}

// Splicing ties later drafts to the last one's size, so a pause is the time to change that.
static bool resize_last_draft(oct_view_tracer *self, oct_error *error) {
    double seconds = 0;
    return oct_extents_equal(oct_dynamic_resolution_extent(&self->pace, self->request.window),
                             self->last_draft.extent) ||
           make_draft(self, self->pace, &seconds, error);
}

static bool find_lamps(oct_view_tracer *self, oct_error *error) {
    if (self->has_lamps || self->request.mode != OCT_MODE_PATH)
        return true;
    const bool ok = oct_render_scene_find_lamps(self->stage, self->desc.still_watcher, error);
    self->has_lamps = ok && is_still_wanted(self);
    return ok;
}

static bool reset_still(oct_view_tracer *self, oct_error *error) {
    oct_film *film = &self->still.film;
    if (!canvas_reset(&self->still, self->request.mode, self->request.window, error))
        return false;
    if (film->mode != OCT_MODE_PATH || oct_film_is_split(film) ||
        !oct_backend_splits_light(&self->backend) || oct_film_split(film, error))
        return true;
    canvas_free(&self->still);
    return false;
}

oct_image *oct_view_tracer_start_still(oct_view_tracer *self, oct_error *error) {
    const bool ok = resize_last_draft(self, error) && find_lamps(self, error) &&
                    reset_still(self, error) && trace_depths(self, &self->still, error);
    return ok ? &self->still.image : NULL;
}

// The still film, or a touched-up copy. NULL on failure.
static const oct_film *film_to_develop(oct_view_tracer *self, int samples, oct_error *error) {
    const oct_film *film = &self->still.film;
    oct_film_free(&self->touched);
    if (samples > MOST_SAMPLES_TO_TOUCH_UP || !oct_film_is_split(film) ||
        !oct_adaptive_aa_helps(film) || !is_still_wanted(self))
        return film;
    const oct_render_params shot = shot_for(self, film->mode);
    const oct_adaptive_aa_job job = {.stage = self->stage,
                                     .shot = &shot,
                                     .workers = self->workers,
                                     .isa = self->desc.isa,
                                     .watcher = &self->desc.still_watcher};
    return oct_film_copy(&self->touched, film, error) &&
                   oct_adaptive_aa(&self->touched, &job, error)
               ? &self->touched
               : NULL;
}

const oct_film *oct_view_tracer_refine(oct_view_tracer *self, int samples, oct_error *error) {
    return trace(self, &self->still.film, samples, error) ? film_to_develop(self, samples, error)
                                                          : NULL;
}

bool oct_view_tracer_show_still(oct_view_tracer *self, int samples, double seconds,
                                oct_frame *frame, oct_error *error) {
    backdrop *last = &self->backdrop;
    if (!oct_frame_fill(frame, &self->still.image, depths_for(self, &self->still), error))
        return false;
    last->request = self->request;
    last->pace = self->last_pace;
    last->is_ready =
        oct_frame_copy(&last->draft, &self->last_draft) && oct_frame_copy(&last->still, frame);
    describe(self, &self->still, samples, seconds, frame);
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
    clear_stage(self);
    oct_backend_destroy(&self->backend);
    oct_workers_destroy(self->workers);
    canvas_free(&self->draft);
    canvas_free(&self->still);
    oct_film_free(&self->touched);
    oct_film_free(&self->draft_depths);
    oct_film_free(&self->still_depths);
    oct_frame_free(&self->last_draft);
    oct_frame_free(&self->backdrop.draft);
    oct_frame_free(&self->backdrop.still);
    free(self);
}
