#include "app/viewer/viewport/render_thread.h"

#include "app/viewer/viewport/post_thread.h"
#include "app/viewer/viewport/view_tracer.h"
#include "os/clock.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>

// A pause in the requests that is shorter than this is part of a movement.
enum { SETTLE_NANOSECONDS = 120000000, NANOSECONDS = 1000000000 };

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
    oct_view_tracer *tracer;
    oct_darkroom darkroom;
    oct_request request;
    uint64_t number;
    oct_frame frame;
};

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

static void on_developed(void *user) {
    oct_render_thread *self = user;
    pthread_mutex_lock(&self->lock);
    self->is_developing = false;
    pthread_cond_signal(&self->changed);
    pthread_mutex_unlock(&self->lock);
}

// Waits for the darkroom to let go of the film and the image. False if a newer request comes first.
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

static bool refine(oct_render_thread *self, oct_error *error) {
    const double start = oct_seconds();
    const oct_render_mode mode = self->request.mode;
    oct_image *image = oct_view_tracer_start_still(self->tracer, error);
    if (!image)
        return false;
    for (int samples = 0; samples < oct_final_samples(mode);) {
        samples = oct_next_samples(mode, samples);
        const oct_film *film = oct_view_tracer_refine(self->tracer, samples, error);
        if (!film)
            return false;
        if (!is_still_wanted(self))
            break;
        self->is_developing = true;
        oct_darkroom_start(&self->darkroom, film, image);
        if (!await_darkroom(self))
            break;
        if (!oct_darkroom_finish(&self->darkroom, error) ||
            !oct_view_tracer_show_still(self->tracer, samples, oct_seconds() - start, &self->frame,
                                        error))
            return false;
        publish(self);
    }
    return true;
}

static void keep_warning(void *user, const char *message) {
    oct_render_thread *self = user;
    pthread_mutex_lock(&self->lock);
    oct_fail(&self->warning, OCTRAY_SYSTEM_FAILED, "%s", message);
    pthread_mutex_unlock(&self->lock);
}

static void answer(oct_render_thread *self) {
    oct_error error;
    if (oct_view_tracer_draft(self->tracer, &self->request, &self->frame, &error)) {
        publish(self);
        if (!settle(self) || !await_darkroom(self) || refine(self, &error))
            return;
    }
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
    oct_view_tracer_destroy(self->tracer);
    oct_held_scene_release(self->request.scene);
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
        oct_fail_no_memory(error);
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
    // A draft runs to its end, or continuous input would never let one finish.
    self->tracer = oct_view_tracer_create(&(oct_view_tracer_desc){
        options->create_backend, options->threads, options->isa, options->device,
        .context.warnings = {keep_warning, self}, .draft_watcher = {is_running, self},
        .still_watcher = {is_still_wanted, self}});
    if (self->tracer && pthread_create(&self->thread, NULL, run, self) == 0)
        return self;
    oct_view_tracer_destroy(self->tracer);
    free_thread(self);
    oct_fail(error, OCTRAY_SYSTEM_FAILED, "cannot start the render thread");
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
