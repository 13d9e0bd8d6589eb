// The job's passes, seen from a back end that only counts.
#include "render/job.h"
#include "support/failing_heap.h"
#include "support/test.h"

typedef struct counter {
    int fewest; // samples in any tile
    bool pixel_centers;
    bool fails;
    double done, stop_at;
    int failing_call; // of the heap, counted from the end of sampling
    int warnings;
    atomic_bool finish_now;
    bool cancels;          // at `stop_at`, in place of finishing
    bool wants_few_passes; // and has a direct pass of its own
    int passes, direct_passes;
} counter;

static oct_render_scene *empty_scene; // denoising traces it, whatever the back end

static bool count_pass(void *self, const oct_render_scene *render_scene,
                       const oct_render_params *params, oct_film *film, int samples,
                       const oct_context *context, oct_error *error) {
    counter *count = self;
    count->pixel_centers = params->pixel_centers;
    count->fewest = samples;
    count->passes++;
    const double wanted = (double)oct_film_missing_samples(film, samples);
    for (int tile = 0; tile < oct_film_tile_count(film); tile++) {
        int *taken = &film->tile_samples[tile];
        for (; *taken < samples; ++*taken) {
            oct_report_progress(context, wanted - (double)oct_film_missing_samples(film, samples),
                                wanted);
            if (oct_is_cancelled(context))
                break;
        }
        count->fewest = *taken < count->fewest ? *taken : count->fewest;
    }
    calls_until_failure = count->failing_call;
    return !count->fails || oct_fail(error, OCTRAY_SYSTEM_FAILED, "the device is lost");
}

static bool count_direct_pass(void *self, const oct_direct_pass_job *job,
                              const oct_context *context, oct_error *error) {
    ((counter *)self)->direct_passes++;
    return true;
}

static void keep(void *self) {
}

static void follow(void *user, double done, double total) {
    counter *count = user;
    assert_true(total == 1);
    assert_true(done >= count->done && done <= 1);
    assert_false(count->finish_now);
    count->done = done;
    count->finish_now = !count->cancels && done >= count->stop_at;
}

static bool is_cancelled(void *user) {
    const counter *count = user;
    return count->cancels && count->done >= count->stop_at;
}

static void count_warning(void *user, const char *message) {
    ((counter *)user)->warnings++;
}

static oct_error error;

static bool run(oct_render_mode mode, int samples, counter *count, oct_picture *picture) {
    oct_renderer renderer;
    assert_ok(oct_renderer_create(&renderer, 1, &error));
    oct_backend_destroy(&renderer.backend);
    renderer.backend =
        (oct_backend){.self = count,
                      .pass = count_pass,
                      .direct_pass = count->wants_few_passes ? count_direct_pass : NULL,
                      .destroy = keep,
                      .wants_few_passes = count->wants_few_passes};
    oct_render_job job = oct_render_job_for(mode);
    job.width = 3 * OCT_TILE_SIDE;
    job.height = 1;
    job.samples = samples;
    job.finish_now = &count->finish_now;
    const oct_context context = {.cancel = {is_cancelled, count},
                                 .progress = {follow, count},
                                 .warnings = {count_warning, count}};
    job.params.camera = (oct_camera){.right = {1, 0, 0},
                                     .forward = {0, 1, 0},
                                     .up = {0, 0, 1},
                                     .half_width = 1,
                                     .half_height = 1,
                                     .focus_distance = 1};
    const bool ok = oct_render_job_run(&job, &renderer, empty_scene, picture, &context, &error);
    assert_int_equal(picture->image.pixels != NULL, ok);
    oct_image_free(&picture->image);
    oct_renderer_destroy(&renderer);
    return ok;
}

static void each_mode_has_its_samples(void **state) {
    static const struct {
        oct_render_mode mode;
        int asked, taken;
        bool pixel_centers;
    } cases[] = {{OCT_MODE_PATH, 0, 64, false}, {OCT_MODE_PREVIEW, 0, 16, false},
                 {OCT_MODE_PATH, 1, 1, false},  {OCT_MODE_DEPTH, 0, 1, true},
                 {OCT_MODE_ALBEDO, 1, 1, true}, {OCT_MODE_ALBEDO, 37, 37, false}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        counter count = {.stop_at = 2};
        oct_picture picture;
        assert_true(run(cases[i].mode, cases[i].asked, &count, &picture));
        assert_int_equal(count.fewest, cases[i].taken);
        assert_int_equal(picture.samples, cases[i].taken);
        assert_int_equal(count.pixel_centers, cases[i].pixel_centers);
        assert_true(count.done == 1 && !picture.was_stopped);
    }
}

static void a_stopped_picture_has_no_holes(void **state) {
    for (int percent = 0; percent < 100; percent += 30) {
        counter count = {.stop_at = percent / 100.0};
        oct_picture picture;
        assert_true(run(OCT_MODE_PREVIEW, 100, &count, &picture));
        assert_true(picture.was_stopped);
        assert_in_range(picture.samples, 1, count.fewest);
        assert_in_range(count.fewest, 1, percent + 1);
    }
}

static void a_back_end_may_fail(void **state) {
    oct_picture picture;
    assert_fails(run(OCT_MODE_PATH, 0, &(counter){.fails = true}, &picture), OCTRAY_SYSTEM_FAILED);
}

static void a_cancelled_job_has_no_picture(void **state) {
    for (int percent = 0; percent < 100; percent += 30) {
        counter count = {.stop_at = percent / 100.0, .cancels = true};
        oct_picture picture;
        assert_fails(run(OCT_MODE_PREVIEW, 100, &count, &picture), OCTRAY_CANCELLED);
        assert_in_range(count.fewest, 0, percent);
    }
}

static void a_back_end_may_take_one_pass_and_the_direct_passes(void **state) {
    counter count = {.stop_at = 2, .wants_few_passes = true};
    oct_picture picture;
    assert_true(run(OCT_MODE_PATH, 16, &count, &picture));
    assert_int_equal(count.passes, 1);
    assert_int_equal(count.fewest, 16);
    assert_int_equal(count.direct_passes, 2); // to split the film, and to anti-alias it
}

static void samples_outlive_a_lack_of_memory(void **state) {
    int call = 0;
    do {
        counter count = {.stop_at = 2, .failing_call = ++call};
        oct_picture picture;
        assert_true(run(OCT_MODE_PATH, 2, &count, &picture));
        assert_int_equal(count.warnings, calls_until_failure == 0);
    } while (calls_until_failure == 0);
    calls_until_failure = 0;
    assert_true(call > 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mode_has_its_samples),
        cmocka_unit_test(a_stopped_picture_has_no_holes),
        cmocka_unit_test(a_back_end_may_fail),
        cmocka_unit_test(a_cancelled_job_has_no_picture),
        cmocka_unit_test(a_back_end_may_take_one_pass_and_the_direct_passes),
        cmocka_unit_test(samples_outlive_a_lack_of_memory),
    };
    oct_pool *pool;
    oct_scene scene;
    assert_ok(pool = oct_pool_create(&error));
    oct_scene_init(&scene, pool);
    assert_ok(empty_scene = oct_render_scene_create(&scene, &error));
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    oct_render_scene_destroy(empty_scene);
    oct_scene_release(&scene);
    oct_pool_release(pool);
    return failures;
}
