#include "app/viewer/viewport/render_thread.h"

#include "os/clock.h"
#include "os/thread.h"
#include "render/job.h"
#include "render/post/post_process.h"

#include <math.h>
#include <stdlib.h>

// Accumulation starts after this long without a request. A shorter pause is part of a movement.
#define IDLE_SECONDS 0.12

struct oct_render_thread {
    oct_view_tracer_options options;
    oct_wakeup wakeup;
    oct_thread thread;

    oct_mutex lock;
    oct_condition changed;
    oct_frame_request pending; // none if it has no scene
    oct_frame ready;
    bool is_ready, is_post_processing;
    oct_error warning; // OCTRAY_OK if there is none
    // Written under the lock, and read by the workers without it.
    _Atomic uint64_t newest_number;
    atomic_bool quitting;

    // Used by the render thread alone.
    oct_view_tracer *tracer;
    oct_frame_request request;
    uint64_t number;
    oct_frame frame;
    oct_task *post_task; // the last one started

    // Lent to that task while `is_post_processing`.
    oct_workers *post_workers;
    const oct_film *film;
    oct_image *image;
};

static bool is_quitting(void *user) {
    const oct_render_thread *self = user;
    return self->quitting;
}

static bool is_request_outdated(void *user) {
    const oct_render_thread *self = user;
    return self->quitting || self->newest_number != self->number;
}

static void swap_frames(oct_frame *a, oct_frame *b) {
    const oct_frame first = *a;
    *a = *b;
    *b = first;
}

static void publish(oct_render_thread *self) {
    self->frame.request = self->number;
    oct_mutex_lock(&self->lock);
    swap_frames(&self->frame, &self->ready);
    self->is_ready = true;
    oct_mutex_unlock(&self->lock);
    oct_wake(self->wakeup);
}

// Denoising at full size takes many frame times and cannot be stopped. So that drafts need not wait
// for it, it runs as a task, on workers of its own.
static bool post_process(void *user, const oct_context *context, oct_error *error) {
    (void)context;
    oct_render_thread *self = user;
    const oct_post_settings settings = oct_render_job_for(self->film->mode).post;
    if (!self->post_workers)
        self->post_workers = oct_workers_create(self->options.threads, error);
    return self->post_workers && oct_post_process(self->film, &settings, self->post_workers,
                                                  self->options.isa, self->image, error);
}

static void on_post_processed(void *user) {
    oct_render_thread *self = user;
    oct_mutex_lock(&self->lock);
    self->is_post_processing = false;
    oct_condition_notify(&self->changed);
    oct_mutex_unlock(&self->lock);
}

// Waits until the task is done with the film and the image. False if a newer request comes first.
static bool await_post_task(oct_render_thread *self) {
    oct_mutex_lock(&self->lock);
    while (self->is_post_processing && !is_request_outdated(self))
        oct_condition_wait(&self->changed, &self->lock);
    oct_mutex_unlock(&self->lock);
    return !is_request_outdated(self);
}

// Also true, with no image made yet, if a newer request comes first.
static bool run_post_task(oct_render_thread *self, oct_error *error) {
    oct_task_destroy(self->post_task);
    self->is_post_processing = true;
    self->post_task = oct_task_start(&(oct_task_desc){"Post-processing", post_process, self,
                                                      .wakeup = {on_post_processed, self}},
                                     error);
    if (!self->post_task) {
        self->is_post_processing = false;
        return post_process(self, NULL, error);
    }
    if (!await_post_task(self) || oct_task_wait(self->post_task, INFINITY) == OCT_TASK_DONE)
        return true;
    *error = *oct_task_error(self->post_task);
    return false;
}

// Waits for IDLE_SECONDS. False if a newer request comes first.
static bool await_idle(oct_render_thread *self) {
    const double deadline = oct_seconds() + IDLE_SECONDS;
    oct_mutex_lock(&self->lock);
    bool timed_out = false;
    while (!timed_out && !is_request_outdated(self))
        timed_out = !oct_condition_wait_until(&self->changed, &self->lock, deadline);
    oct_mutex_unlock(&self->lock);
    return !is_request_outdated(self);
}

static bool accumulate(oct_render_thread *self, oct_error *error) {
    const double start = oct_seconds();
    const oct_render_mode mode = self->request.mode;
    self->image = oct_view_tracer_restart(self->tracer, error);
    if (!self->image)
        return false;
    for (int samples = 0; samples < oct_final_samples(mode);) {
        samples = oct_next_samples(mode, samples);
        self->film = oct_view_tracer_accumulate(self->tracer, samples, error);
        if (!self->film || (!is_request_outdated(self) && !run_post_task(self, error)))
            return false;
        if (is_request_outdated(self))
            break;
        if (!oct_view_tracer_get_refined(self->tracer, samples, oct_seconds() - start, &self->frame,
                                         error))
            return false;
        publish(self);
    }
    return true;
}

static void keep_warning(void *user, const char *message) {
    oct_render_thread *self = user;
    oct_mutex_lock(&self->lock);
    oct_fail(&self->warning, OCTRAY_SYSTEM_FAILED, "%s", message);
    oct_mutex_unlock(&self->lock);
}

static void serve_request(oct_render_thread *self) {
    oct_error error;
    if (oct_view_tracer_draft(self->tracer, &self->request, &self->frame, &error)) {
        publish(self);
        if (!await_idle(self) || !await_post_task(self) || accumulate(self, &error))
            return;
    }
    self->frame.failed = self->frame.is_final = true;
    self->frame.error = error;
    publish(self);
}

// False when it is time to quit.
static bool await_request(oct_render_thread *self) {
    oct_shared_scene_release(self->request.scene);
    oct_mutex_lock(&self->lock);
    while (!is_request_outdated(self))
        oct_condition_wait(&self->changed, &self->lock);
    self->request = self->pending;
    self->number = self->newest_number;
    self->pending.scene = NULL;
    oct_mutex_unlock(&self->lock);
    return !self->quitting;
}

static void run(void *argument) {
    oct_render_thread *self = argument;
    while (await_request(self))
        serve_request(self);
    oct_task_destroy(self->post_task);
    oct_workers_destroy(self->post_workers);
    oct_view_tracer_destroy(self->tracer);
    oct_shared_scene_release(self->request.scene);
    oct_frame_free(&self->frame);
}

oct_render_thread *oct_render_thread_create(const oct_view_tracer_options *options,
                                            oct_wakeup wakeup, oct_error *error) {
    oct_render_thread *self = calloc(1, sizeof *self);
    if (!self) {
        oct_fail_no_memory(error);
        return NULL;
    }
    self->options = *options;
    self->wakeup = wakeup;
    // A draft runs to its end, or continuous input would never let one finish.
    self->tracer = oct_view_tracer_create(&(oct_view_tracer_desc){
        *options,
        .draft_context = {.cancel = {is_quitting, self}, .warnings = {keep_warning, self}},
        .refine_context = {.cancel = {is_request_outdated, self},
                           .warnings = {keep_warning, self}}});
    if (self->tracer && oct_thread_start(&self->thread, run, self, error))
        return self;
    oct_view_tracer_destroy(self->tracer);
    free(self);
    oct_fail(error, OCTRAY_SYSTEM_FAILED, "cannot start the render thread");
    return NULL;
}

void oct_render_thread_destroy(oct_render_thread *self) {
    if (!self)
        return;
    oct_mutex_lock(&self->lock);
    self->quitting = true;
    oct_condition_notify(&self->changed);
    oct_mutex_unlock(&self->lock);
    oct_thread_join(self->thread);
    oct_shared_scene_release(self->pending.scene);
    oct_frame_free(&self->ready);
    free(self);
}

uint64_t oct_render_thread_request(oct_render_thread *self, const oct_frame_request *request) {
    oct_shared_scene_retain(request->scene);
    oct_mutex_lock(&self->lock);
    oct_shared_scene *replaced = self->pending.scene;
    self->pending = *request;
    const uint64_t number = ++self->newest_number;
    oct_condition_notify(&self->changed);
    oct_mutex_unlock(&self->lock);
    oct_shared_scene_release(replaced);
    return number;
}

bool oct_render_thread_take(oct_render_thread *self, oct_frame *frame) {
    oct_mutex_lock(&self->lock);
    const bool is_ready = self->is_ready;
    if (is_ready)
        swap_frames(frame, &self->ready);
    self->is_ready = false;
    oct_mutex_unlock(&self->lock);
    return is_ready;
}

bool oct_render_thread_take_warning(oct_render_thread *self, oct_error *warning) {
    oct_mutex_lock(&self->lock);
    *warning = self->warning;
    self->warning.code = OCTRAY_OK;
    oct_mutex_unlock(&self->lock);
    return warning->code != OCTRAY_OK;
}
