#include "app/viewer/viewport/dynamic_resolution.h"
#include "app/viewer/viewport/view_tracer.h"
#include "support/test.h"

#include <stdlib.h>

static const oct_extent2d window = {1920, 1080};

// Runs frames on a machine that takes a fixed time and a time for each pixel. Returns the last's.
static double run_frames(oct_dynamic_resolution *resolution, int frames, double pixels_a_second) {
    double seconds = 0;
    for (int i = 0; i < frames; i++) {
        const oct_extent2d frame = oct_dynamic_resolution_extent(resolution, window);
        seconds =
            0.003 + frame.width * frame.height / pixels_a_second * (resolution->denoises ? 4 : 1);
        oct_dynamic_resolution_record(resolution, window, seconds);
    }
    return seconds;
}

static void settles_just_within_a_frame_time(void **state) {
    static const double speeds[] = {1e6, 4e7, 5e5, 1e7};
    oct_dynamic_resolution resolution = {0};
    for (size_t i = 0; i < sizeof speeds / sizeof *speeds; i++) {
        const double seconds = run_frames(&resolution, 12, speeds[i]);
        assert_true(seconds <= 1.0 / 30 && seconds > 0.6 / 30);
        assert_false(resolution.denoises);
        const oct_extent2d settled = oct_dynamic_resolution_extent(&resolution, window);
        assert_true(abs(settled.width * 9 - settled.height * 16) <= 16);
        run_frames(&resolution, 5, speeds[i]);
        assert_int_equal(oct_dynamic_resolution_extent(&resolution, window).width, settled.width);
    }
}

static void stays_between_a_small_picture_and_the_window(void **state) {
    oct_dynamic_resolution resolution = {0};
    run_frames(&resolution, 30, 1e12);
    assert_int_equal(oct_dynamic_resolution_extent(&resolution, window).width, 1920);
    assert_int_equal(oct_dynamic_resolution_extent(&resolution, window).height, 1080);
    assert_true(resolution.denoises);
    run_frames(&resolution, 30, 1);
    assert_false(resolution.denoises);
    assert_int_equal(oct_dynamic_resolution_extent(&resolution, window).width, 128);
    assert_int_equal(oct_dynamic_resolution_extent(&resolution, (oct_extent2d){100000, 1}).height,
                     1);
}

static void refinement_ends_on_the_final_count(void **state) {
    for (oct_render_mode mode = 0; mode < OCT_MODE_COUNT; mode++) {
        int samples = 0, interval = 0;
        while (samples < oct_final_samples(mode)) {
            const int next = oct_next_samples(mode, samples);
            assert_true(next > samples && next - samples >= interval);
            interval = next - samples;
            samples = next;
        }
        assert_int_equal(samples, oct_final_samples(mode));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(settles_just_within_a_frame_time),
        cmocka_unit_test(stays_between_a_small_picture_and_the_window),
        cmocka_unit_test(refinement_ends_on_the_final_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
