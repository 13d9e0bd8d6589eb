#include "viewer/render_thread.h"

#include "api/render_job.h"
#include "base/clock.h"
#include "gpu/fallback.h"
#include "render/touch_up.h"
#include "viewer/darkroom.h"
#include "viewer/splice.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>

// A pause in the requests that is shorter than this is part of a movement.
enum { SETTLE_NANOSECONDS = 120000000, NANOSECONDS = 1000000000 };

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
    oct_request request; // only its view counts
    oct_pace pace;       // that the draft was made at
    oct_frame draft, still;
} backdrop;

struct oct_render_thread {
    oct_render_thread_options options;
    pthread_t thread;

    pthread_mutex_t lock;
    pthread_cond_t changed;
    oct_request pending; // none if it has no scene
    oct_frame ready;
    bool is_ready, is_developing;
    oct_error warning; // empty if there is none
    // Written under the lock, and read by the workers without it.
    _Atomic uint64_t newest_number;
    atomic_bool quitting;

    // The render thread's own.
    oct_workers *workers;
    oct_backend backend;
    oct_darkroom darkroom;
    oct_request request;
    uint64_t number;
    oct_stage *stage;
    oct_held_scene *staged; // NULL if the stage is of no use
    bool has_lamps;
    oct_pace pace;
    canvas draft, still;
    oct_film draft_depths, still_depths;
    oct_film touched;     // a copy of the still film, which must stay fit for more samples
    oct_frame last_draft; // not spliced
    oct_pace last_pace;
    backdrop backdrop;
    oct_frame frame;
};

static bool cameras_equal(const oct_camera *a, const oct_camera *b) {
    for (int axis = 0; axis < 3; axis++)
        if (a->eye[axis] != b->eye[axis] || a->forward[axis] != b->forward[axis] ||
            a->right[axis] != b->right[axis])
            return false;
    return a->is_orthographic == b->is_orthographic && a->half_height == b->half_height &&
           a->lens_radius == b->lens_radius && a->focus_distance == b->focus_distance;
}

bool oct_requests_share_view(const oct_request *a, const oct_request *b) {
    return a->mode == b->mode && oct_extents_equal(a->window, b->window) &&
           cameras_equal(&a->camera, &b->camera);
}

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

static bool is_running(void *user) {
    const oct_render_thread *self = user;
    return !self->quitting;
}

static bool is_still_wanted(void *user) {
    const oct_render_thread *self = user;
    return !self->quitting && self->newest_number == self->number;
}

static void swap_frames(oct_frame *a, oct_frame *b) {
    const oct_frame first = *a;
    *a = *b;
    *b = first;
}

static void publish(oct_render_thread *self) {
    self->frame.request = self->number;
    pthread_mutex_lock(&self->lock);
    swap_frames(&self->frame, &self->ready);
    self->is_ready = true;
    pthread_mutex_unlock(&self->lock);
    oct_wake(self->options.waker);
}

static oct_shot shot_for(const oct_render_thread *self, oct_render_mode mode) {
    oct_shot shot = oct_render_job_for(mode).shot;
    shot.camera = self->request.camera;
    return shot;
}

static bool trace(oct_render_thread *self, oct_film *film, int samples, oct_error *error) {
    const bool is_draft = film == &self->draft.film || film == &self->draft_depths;
    oct_shot shot = shot_for(self, film->mode);
    shot.pixel_centers = is_draft || film == &self->still_depths;
    if (shot.pixel_centers)
        shot.camera.lens_radius = 0;
    // A draft runs to its end, or continuous input would never let one finish.
    const oct_pass_watcher watcher = {is_draft ? is_running : is_still_wanted, self};
    return self->backend.pass(self->backend.self, self->stage, &shot, film, samples, &watcher,
                              error);
}

// NULL if none are needed. A draft's own serve where it has them; a still picture's are blurred.
static oct_film *depths_for(oct_render_thread *self, const canvas *source) {
    if (!self->request.needs_depths)
        return NULL;
    if (source == &self->still)
        return &self->still_depths;
    return source->film.channels[OCT_CHANNEL_DEPTH] ? &self->draft.film : &self->draft_depths;
}

static bool trace_depths(oct_render_thread *self, const canvas *source, oct_error *error) {
    oct_film *film = depths_for(self, source);
    const oct_extent extent = {source->film.width, source->film.height};
    return !film || film == &source->film ||
           (film_reset(film, OCT_MODE_DEPTH, extent, error) && trace(self, film, 1, error));
}

static bool fill_with_draft(oct_render_thread *self, oct_error *error) {
    backdrop *last = &self->backdrop;

    last->is_ready =
        last->is_ready && oct_splice(&self->frame, &last->still, &last->draft, &self->last_draft);
    return last->is_ready || oct_frame_copy(&self->frame, &self->last_draft) ||
           oct_fail(error, "out of memory");
}

static bool fill_with_still(oct_render_thread *self, oct_error *error) {
    backdrop *last = &self->backdrop;
    if (!oct_frame_fill(&self->frame, &self->still.image, depths_for(self, &self->still), error))
        return false;
    last->request = self->request;
    last->pace = self->last_pace;
    last->is_ready = oct_frame_copy(&last->draft, &self->last_draft) &&
                     oct_frame_copy(&last->still, &self->frame);
    return true;
}

// Publishes a developed canvas.
static bool show(oct_render_thread *self, const canvas *source, int samples, double seconds,
                 oct_error *error) {
    oct_frame *frame = &self->frame;
    if (!(source == &self->draft ? fill_with_draft : fill_with_still)(self, error))
        return false;
    frame->camera = self->request.camera;
    frame->mode = source->film.mode;
    frame->traced = (oct_extent){source->image.width, source->image.height};
    frame->samples = samples;
    frame->is_draft = source == &self->draft;
    frame->is_final = !frame->is_draft && samples == oct_final_samples(frame->mode);
    frame->seconds = seconds;
    frame->failed = false;
    publish(self);
    return true;
}

static bool make_draft(oct_render_thread *self, oct_pace pace, double *seconds, oct_error *error) {
    const double start = oct_seconds();
    const oct_render_mode mode =
        oct_mode_is_lit(self->request.mode) ? OCT_MODE_PREVIEW : self->request.mode;
    oct_look look = oct_render_job_for(mode).look;
    look.denoise = pace.denoises;
    canvas *draft = &self->draft;
    if (!canvas_reset(draft, mode, oct_pace_extent(&pace, self->request.window), error) ||
        !trace(self, &draft->film, 1, error) || !trace_depths(self, draft, error) ||
        !oct_develop(&draft->film, &look, self->workers, self->options.isa, &draft->image, error) ||
        !oct_frame_fill(&self->last_draft, &draft->image, depths_for(self, draft), error))
        return false;
    *seconds = oct_seconds() - start;
    self->pace = self->last_pace = pace;
    oct_pace_record(&self->pace, self->request.window, *seconds);
    return true;
}

static bool draw_draft(oct_render_thread *self, oct_error *error) {
    backdrop *last = &self->backdrop;
    last->is_ready &= oct_requests_share_view(&last->request, &self->request);
    double seconds = 0;
    return make_draft(self, last->is_ready ? last->pace : self->pace, &seconds, error) &&
           show(self, &self->draft, 1, seconds, error);
}

// Splicing ties later drafts to the last one's size, so a pause is the time to change that.
static bool resize_last_draft(oct_render_thread *self, oct_error *error) {
    double seconds = 0;
    return oct_extents_equal(oct_pace_extent(&self->pace, self->request.window),
                             self->last_draft.extent) ||
           make_draft(self, self->pace, &seconds, error);
}

static void on_developed(void *user) {
    oct_render_thread *self = user;
    pthread_mutex_lock(&self->lock);
    self->is_developing = false;
    pthread_cond_signal(&self->changed);
    pthread_mutex_unlock(&self->lock);
}

// Waits for the darkroom to let go of the still canvas. False if a newer request comes first.
static bool await_darkroom(oct_render_thread *self) {
    pthread_mutex_lock(&self->lock);
    while (self->is_developing && is_still_wanted(self))
        pthread_cond_wait(&self->changed, &self->lock);
    pthread_mutex_unlock(&self->lock);
    return is_still_wanted(self);
}

// Whether the request stayed the newest for a while.
static bool settle(oct_render_thread *self) {
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += SETTLE_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    pthread_mutex_lock(&self->lock);
    bool timed_out = false;
    while (!timed_out && is_still_wanted(self))
        timed_out = pthread_cond_timedwait(&self->changed, &self->lock, &until) != 0;
    pthread_mutex_unlock(&self->lock);
    return is_still_wanted(self);
}

static bool reset_still(oct_render_thread *self, oct_error *error) {
    oct_film *film = &self->still.film;
    if (!canvas_reset(&self->still, self->request.mode, self->request.window, error))
        return false;
    if (film->mode != OCT_MODE_PATH || oct_film_is_split(film) ||
        !oct_backend_splits_light(&self->backend) || oct_film_split(film, error))
        return true;
    canvas_free(&self->still);
    return false;
}

// The still film, or a touched-up copy. NULL on failure.
static const oct_film *film_to_develop(oct_render_thread *self, int samples, oct_error *error) {
    const oct_film *film = &self->still.film;
    oct_film_free(&self->touched);
    if (samples > MOST_SAMPLES_TO_TOUCH_UP || !oct_film_is_split(film) ||
        !oct_touch_up_helps(film) || !is_still_wanted(self))
        return film;
    const oct_shot shot = shot_for(self, film->mode);
    const oct_touch_up_job job = {.stage = self->stage,
                                  .shot = &shot,
                                  .workers = self->workers,
                                  .isa = self->options.isa,
                                  .watcher = &(oct_pass_watcher){is_still_wanted, self}};
    return oct_film_copy(&self->touched, film, error) && oct_touch_up(&self->touched, &job, error)
               ? &self->touched
               : NULL;
}

static bool find_lamps(oct_render_thread *self, oct_error *error) {
    if (self->has_lamps || self->request.mode != OCT_MODE_PATH)
        return true;
    const bool ok =
        oct_stage_find_lamps(self->stage, (oct_pass_watcher){is_still_wanted, self}, error);
    self->has_lamps = ok && is_still_wanted(self);
    return ok;
}

static bool refine(oct_render_thread *self, oct_error *error) {
    const double start = oct_seconds();
    const oct_render_mode mode = self->request.mode;
    if (!resize_last_draft(self, error) || !find_lamps(self, error) || !reset_still(self, error) ||
        !trace_depths(self, &self->still, error))
        return false;
    for (int samples = 0; samples < oct_final_samples(mode);) {
        samples = oct_next_samples(mode, samples);
        if (!trace(self, &self->still.film, samples, error))
            return false;
        const oct_film *film = film_to_develop(self, samples, error);
        if (!film)
            return false;
        if (!is_still_wanted(self))
            break;
        self->is_developing = true;
        oct_darkroom_start(&self->darkroom, film, &self->still.image);
        if (!await_darkroom(self))
            break;
        if (!oct_darkroom_finish(&self->darkroom, error) ||
            !show(self, &self->still, samples, oct_seconds() - start, error))
            return false;
    }
    return true;
}

static void keep_warning(void *user, const char *message) {
    oct_render_thread *self = user;
    pthread_mutex_lock(&self->lock);
    oct_fail(&self->warning, "%s", message);
    pthread_mutex_unlock(&self->lock);
}

static bool equip(oct_render_thread *self, oct_error *error) {
    if (self->backend.self)
        return true;
    if (!self->workers)
        self->workers = oct_workers_create(self->options.threads, error);
    if (!self->workers ||
        !self->options.create_backend(&self->backend, self->workers, self->options.isa, error))
        return false;
    const oct_gl_options gl = {.needs_hardware = self->options.device == OCT_DEVICE_BEST};
    if (self->options.device != OCT_DEVICE_CPU)
        oct_backend_prefer_gl(&self->backend, &gl, (oct_warnings){keep_warning, self});
    return true;
}

static void clear_stage(oct_render_thread *self) {
    oct_backend_forget_scene(&self->backend);
    oct_stage_destroy(self->stage);
    self->stage = NULL;
    oct_held_scene_replace(&self->staged, NULL);
}

// Copies of a scene share its map, which takes long to prepare.
static bool share_sky_map(const oct_sky *a, const oct_sky *b) {
    return a->map.pixels && a->map.pixels == b->map.pixels && a->strength == b->strength &&
           a->rotation == b->rotation;
}

static bool set_stage(oct_render_thread *self, oct_error *error) {
    if (self->staged == self->request.scene)
        return true;
    const oct_scene *scene = &self->request.scene->scene;
    if (self->staged && self->staged->pool != self->request.scene->pool)
        clear_stage(self);
    if (!self->stage)
        self->stage = calloc(1, sizeof *self->stage);
    if (!self->stage)
        return oct_fail(error, "out of memory");
    const bool keeps_sky =
        self->staged && share_sky_map(&self->staged->scene.lighting.sky, &scene->lighting.sky);
    if (!oct_stage_remake(self->stage, scene, keeps_sky, error)) {
        clear_stage(self);
        return false;
    }
    self->has_lamps = false;
    oct_held_scene_replace(&self->staged, oct_held_scene_retain(self->request.scene));
    return true;
}

static void answer(oct_render_thread *self) {
    oct_error error;
    if (equip(self, &error) && set_stage(self, &error) && draw_draft(self, &error) &&
        (!settle(self) || !await_darkroom(self) || refine(self, &error)))
        return;
    self->frame.failed = self->frame.is_final = true;
    self->frame.error = error;
    publish(self);
}

// False when it is time to quit.
static bool await_request(oct_render_thread *self) {
    oct_held_scene_release(self->request.scene);
    pthread_mutex_lock(&self->lock);
    while (is_still_wanted(self))
        pthread_cond_wait(&self->changed, &self->lock);
    self->request = self->pending;
    self->number = self->newest_number;
    self->pending.scene = NULL;
    pthread_mutex_unlock(&self->lock);
    return !self->quitting;
}

static void *run(void *argument) {
    oct_render_thread *self = argument;
    while (await_request(self))
        answer(self);
    oct_darkroom_close(&self->darkroom);
    clear_stage(self);
    oct_backend_destroy(&self->backend);
    oct_workers_destroy(self->workers);
    oct_held_scene_release(self->request.scene);
    canvas_free(&self->draft);
    canvas_free(&self->still);
    oct_film_free(&self->touched);
    oct_film_free(&self->draft_depths);
    oct_film_free(&self->still_depths);
    oct_frame_free(&self->last_draft);
    oct_frame_free(&self->backdrop.draft);
    oct_frame_free(&self->backdrop.still);
    oct_frame_free(&self->frame);
    return NULL;
}

static void free_thread(oct_render_thread *self) {
    oct_held_scene_release(self->pending.scene);
    pthread_cond_destroy(&self->changed);
    pthread_mutex_destroy(&self->lock);
    oct_frame_free(&self->ready);
    free(self);
}

oct_render_thread *oct_render_thread_create(const oct_render_thread_options *options,
                                            oct_error *error) {
    oct_render_thread *self = calloc(1, sizeof *self);
    if (!self) {
        oct_fail(error, "out of memory");
        return NULL;
    }
    self->options = *options;
    self->darkroom = (oct_darkroom){
        .threads = options->threads, .isa = options->isa, .waker = {on_developed, self}};
    pthread_mutex_init(&self->lock, NULL);
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&self->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    if (pthread_create(&self->thread, NULL, run, self) == 0)
        return self;
    free_thread(self);
    oct_fail(error, "cannot start the render thread");
    return NULL;
}

void oct_render_thread_destroy(oct_render_thread *self) {
    if (!self)
        return;
    pthread_mutex_lock(&self->lock);
    self->quitting = true;
    pthread_cond_signal(&self->changed);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
    free_thread(self);
}

uint64_t oct_render_thread_request(oct_render_thread *self, const oct_request *request) {
    oct_held_scene_retain(request->scene);
    pthread_mutex_lock(&self->lock);
    oct_held_scene *replaced = self->pending.scene;
    self->pending = *request;
    const uint64_t number = ++self->newest_number;
    pthread_cond_signal(&self->changed);
    pthread_mutex_unlock(&self->lock);
    oct_held_scene_release(replaced);
    return number;
}

bool oct_render_thread_take(oct_render_thread *self, oct_frame *frame) {
    pthread_mutex_lock(&self->lock);
    const bool is_ready = self->is_ready;
    if (is_ready)
        swap_frames(frame, &self->ready);
    self->is_ready = false;
    pthread_mutex_unlock(&self->lock);
    return is_ready;
}

bool oct_render_thread_take_warning(oct_render_thread *self, oct_error *warning) {
    pthread_mutex_lock(&self->lock);
    *warning = self->warning;
    self->warning.message[0] = '\0';
    pthread_mutex_unlock(&self->lock);
    return warning->message[0] != '\0';
}
