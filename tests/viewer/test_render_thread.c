#include "app/viewer/viewport/render_thread.h"
#include "render/post/post_process.h"
#include "support/test.h"
#include "viewer/cube.h"

#include <float.h>
#include <math.h>
#include <time.h>

enum { WIDTH = 80, HEIGHT = 48 };

// The test lets each pass of the gated back end through by hand, except those for depths alone.
static sem_t woken, pass_entered, pass_allowed;
static bool passes_fail;
static uint32_t lamps_in_pass;
static oct_backend cpu;

typedef struct fixture {
    oct_render_thread *render_thread;
    oct_frame_request request;
    oct_frame frame;
} fixture;

static bool gated_pass(void *self, const oct_render_scene *scene, const oct_render_params *params,
                       oct_film *film, int samples, const oct_context *context, oct_error *error) {
    if (film->mode == OCT_MODE_DEPTH)
        return cpu.pass(self, scene, params, film, samples, context, error);
    lamps_in_pass = scene->lamps.count;
    sem_post(&pass_entered);
    sem_wait(&pass_allowed);
    if (passes_fail)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "the device was lost");
    return cpu.pass(self, scene, params, film, samples, context, error);
}

static bool create_gated(oct_backend *backend, oct_workers *workers, oct_isa isa,
                         oct_error *error) {
    const bool ok = oct_backend_create_cpu(&cpu, workers, isa, error);
    *backend = (oct_backend){.self = cpu.self, .pass = gated_pass, .destroy = cpu.destroy};
    return ok;
}

static fixture start(bool is_gated, oct_render_mode mode) {
    sem_init(&woken, 0, 0);
    sem_init(&pass_entered, 0, 0);
    sem_init(&pass_allowed, 0, 0);
    fixture self = {.request = {.mode = mode, .window = {WIDTH, HEIGHT}}};
    oct_snapshot snapshot;
    self.request.scene = open_cube(&snapshot);
    assert_ok(oct_camera_from_view(&self.request.camera, oct_view_named("front"), &snapshot,
                                   (double)WIDTH / HEIGHT, &error));
    oct_snapshot_release(&snapshot);
    oct_view_tracer_options options = {
        .create_backend = is_gated ? create_gated : oct_backend_create_cpu, .threads = 2};
    assert_ok(oct_isa_choose(&options.isa, &error));
    assert_ok(self.render_thread =
                  oct_render_thread_create(&options, (oct_wakeup){post, &woken}, &error));
    return self;
}

static void finish(fixture *self) {
    for (int pass = 0; pass < 100; pass++)
        sem_post(&pass_allowed);
    oct_render_thread_destroy(self->render_thread);
    assert_int_equal(self->request.scene->references, 1);
    oct_shared_scene_release(self->request.scene);
    oct_frame_free(&self->frame);
}

static void await_frame(fixture *self) {
    while (!oct_render_thread_take(self->render_thread, &self->frame))
        sem_wait(&woken);
}

// The picture that one pass on one thread makes of the request.
static oct_frame trace_directly(const oct_frame_request *request, int samples) {
    oct_workers *workers = NULL;
    oct_tracer *tracer = NULL;
    oct_film film, depths;
    oct_image image;
    oct_frame frame = {0};
    oct_isa isa;
    assert_ok(oct_isa_choose(&isa, &error));
    assert_ok(workers = oct_workers_create(1, &error));
    assert_ok(tracer = oct_tracer_create(workers, isa, &error));
    assert_ok(oct_film_create(&film, request->mode, false, WIDTH, HEIGHT, &error));
    assert_ok(oct_film_create(&depths, OCT_MODE_DEPTH, false, WIDTH, HEIGHT, &error));
    assert_ok(oct_image_create(&image, WIDTH, HEIGHT, &error));
    const oct_render_params params = {.camera = request->camera};
    oct_render_scene *scene = NULL;
    assert_ok(scene = oct_render_scene_create(&request->scene->scene, &error));
    oct_tracer_pass(tracer, scene, &params, &film, samples, NULL);
    oct_render_scene_destroy(scene);
    assert_ok(oct_post_process(&film, &(oct_post_settings){0}, workers, isa, &image, &error));
    assert_ok(oct_frame_fill(&frame, &image, &depths, &error));
    oct_image_free(&image);
    oct_film_free(&film);
    oct_film_free(&depths);
    oct_tracer_destroy(tracer);
    oct_workers_destroy(workers);
    return frame;
}

static void a_flood_of_requests_ends_in_the_last_ones_picture(void **state) {
    fixture self = start(false, OCT_MODE_PATH);
    uint64_t last = 0;
    for (int i = 1; i <= 200; i++) {
        self.request.mode = (oct_render_mode)(i % OCT_MODE_COUNT);
        self.request.window.width = WIDTH + (200 - i) % 7;
        self.request.camera.eye[0] += 0.01;
        last = oct_render_thread_request(self.render_thread, &self.request);
        if (i % 10 == 5)
            await_frame(&self);
    }
    assert_int_equal(self.request.mode, OCT_MODE_ALBEDO);
    while (self.frame.request != last || !self.frame.is_final)
        await_frame(&self);
    oct_frame expected = trace_directly(&self.request, self.frame.samples);
    assert_memory_equal(self.frame.pixels, expected.pixels, sizeof(uint8_t[HEIGHT][WIDTH][4]));
    assert_memory_equal(self.frame.pixels[HEIGHT / 2 * WIDTH + WIDTH / 2], "\xff\0\0", 3);
    oct_frame_free(&expected);
    finish(&self);
}

static void a_draft_is_finished_despite_newer_requests(void **state) {
    fixture self = start(true, OCT_MODE_ALBEDO);
    uint64_t started = oct_render_thread_request(self.render_thread, &self.request);
    for (int round = 0; round < 3; round++) {
        sem_wait(&pass_entered);
        oct_render_thread_request(self.render_thread, &self.request);
        const uint64_t newest = oct_render_thread_request(self.render_thread, &self.request);
        assert_false(oct_render_thread_take(self.render_thread, &self.frame));
        sem_post(&pass_allowed);
        await_frame(&self);
        assert_int_equal(self.frame.request, started);
        assert_true(self.frame.is_draft);
        assert_memory_equal(self.frame.pixels[HEIGHT / 2 * WIDTH + WIDTH / 2], "\xff\0\0", 3);
        started = newest;
    }
    finish(&self);
}

static void refinement_gives_way_to_a_newer_request(void **state) {
    fixture self = start(true, OCT_MODE_PATH);
    oct_render_thread_request(self.render_thread, &self.request);
    for (int pass = 0; pass < 2; pass++) {
        sem_wait(&pass_entered);
        sem_post(&pass_allowed);
        await_frame(&self);
        assert_int_equal(self.frame.mode, pass == 0 ? OCT_MODE_PREVIEW : OCT_MODE_PATH);
    }
    sem_wait(&pass_entered);
    const uint64_t newer = oct_render_thread_request(self.render_thread, &self.request);
    sem_post(&pass_allowed);
    sem_wait(&pass_entered);
    assert_false(oct_render_thread_take(self.render_thread, &self.frame));
    sem_post(&pass_allowed);
    await_frame(&self);
    assert_true(self.frame.request == newer && self.frame.is_draft);
    finish(&self);
}

// Nothing is awaited by the pauses. They vary where the next request finds the thread: tracing,
// post-processing or between the two.
static void accumulation_may_be_cut_short_at_any_point(void **state) {
    fixture self = start(false, OCT_MODE_PATH);
    for (int round = 0; round < 8; round++) {
        self.request.window.width = WIDTH + round;
        const uint64_t number = oct_render_thread_request(self.render_thread, &self.request);
        while (self.frame.request != number || self.frame.is_draft)
            await_frame(&self);
        assert_int_equal(self.frame.extent.width, WIDTH + round);
        nanosleep(&(struct timespec){.tv_nsec = 100000L << round}, NULL);
    }
    finish(&self);
}

static void a_failure_is_reported_and_the_next_request_served(void **state) {
    fixture self = start(true, OCT_MODE_ALBEDO);
    passes_fail = true;
    oct_render_thread_request(self.render_thread, &self.request);
    sem_post(&pass_allowed);
    await_frame(&self);
    assert_true(self.frame.failed);
    assert_int_equal(self.frame.error.code, OCTRAY_SYSTEM_FAILED);
    assert_string_equal(self.frame.error.message, "the device was lost");
    passes_fail = false;
    oct_render_thread_request(self.render_thread, &self.request);
    sem_post(&pass_allowed);
    await_frame(&self);
    assert_false(self.frame.failed);
    finish(&self);
}

static void frames_of_every_mode_have_the_right_depths(void **state) {
    fixture self = start(false, OCT_MODE_PATH);
    for (self.request.mode = 0; self.request.mode < OCT_MODE_COUNT; self.request.mode++) {
        const uint64_t number = oct_render_thread_request(self.render_thread, &self.request);
        do {
            await_frame(&self);
            assert_true(fabs(self.frame.depths[HEIGHT / 2 * WIDTH + WIDTH / 2] +
                             self.request.camera.eye[1]) < 1e-3);
            assert_true(self.frame.depths[0] == FLT_MAX);
        } while (self.frame.request != number || self.frame.is_draft);
    }
    finish(&self);
}

// The search for them is the one cost of an edit that would grow with the scene.
static void lamps_are_found_only_after_the_draft(void **state) {
    fixture self = start(true, OCT_MODE_PATH);
    self.request.scene->scene.materials[0].emission = 1;
    oct_render_thread_request(self.render_thread, &self.request);
    sem_wait(&pass_entered);
    assert_int_equal(lamps_in_pass, 0);
    sem_post(&pass_allowed);
    sem_wait(&pass_entered);
    assert_true(lamps_in_pass >= 12);
    finish(&self);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_flood_of_requests_ends_in_the_last_ones_picture),
        cmocka_unit_test(a_draft_is_finished_despite_newer_requests),
        cmocka_unit_test(refinement_gives_way_to_a_newer_request),
        cmocka_unit_test(accumulation_may_be_cut_short_at_any_point),
        cmocka_unit_test(a_failure_is_reported_and_the_next_request_served),
        cmocka_unit_test(frames_of_every_mode_have_the_right_depths),
        cmocka_unit_test(lamps_are_found_only_after_the_draft),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
