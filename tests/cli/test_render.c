#include "cli/program.h"

#include <math.h>
#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

#define RED 0xc04020ffU

// A pixel is one voxel, and the cube's edges lie 0.3 of a pixel off the pixels' edges.
static void albedo_goes_through_pixel_centres(void **state) {
    expect_status(0, "render cube.lua -o a.png --mode albedo --size 24x16 --transparent "
                     "--eye 6.3,-20,2.3 --target 6.3,0,2.3 --ortho 16");
    assert_string_equal(text_of("stdout"), "");
    const picture *found = picture_of("a.png");
    assert_true(found->width == 24 && found->height == 16 && found->channels == 4);
    for (int y = 0; y < 16; y++)
        for (int x = 0; x < 24; x++)
            if (x >= 6 && x < 14 && y >= 2 && y < 10)
                assert_int_equal(found->rgba[y][x], RED);
            else
                assert_int_equal(found->rgba[y][x] & 255, 0);
}

static void every_mode_frames_the_scene(void **state) {
    static const char *const modes[] = {"path", "preview", "albedo", "normal", "depth", "steps"};
    // Rays cross some empty leaves before they meet a ball, as the steps mode needs.
    write_text("ball.lua", "sphere{ at = {1,2,3}, radius = 20, color = '#c04020' }");
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        expect_status(0, "render ball.lua -o a.png --size 32x24 --quiet --mode %s", modes[i]);
        assert_string_equal(text_of("stderr"), "");
        const picture *found = picture_of("a.png");
        assert_true(found->channels == 3 && found->bits == 8);
        assert_int_not_equal(found->rgba[12][16], found->rgba[0][0]);
    }
}

static void only_the_seed_changes_the_picture(void **state) {
    const char *render = "render cube.lua --size 150x70 --samples 5";
    expect_status(0, "%s -o one.png --threads 1", render);
    expect_status(0, "%s -o three.png --threads 3", render);
    expect_status(0, "%s -o seeded.png --seed 7", render);
    setenv("OCTRAY_KERNEL", "plain", 1);
    expect_status(0, "%s -o plain.png", render);
    assert_true(files_are_equal("one.png", "three.png"));
    assert_true(files_are_equal("one.png", "plain.png"));
    assert_false(files_are_equal("one.png", "seeded.png"));
}

static void a_time_budget_gives_whole_samples(void **state) {
    expect_status(0, "render cube.lua -o timed.png --size 70x70 --time 0.05");
    const char *report = strstr(text_of("stderr"), "70x70, ");
    assert_non_null(report);
    const long samples = strtol(report + strlen("70x70, "), NULL, 10);
    expect_status(0, "render cube.lua -o counted.png --size 70x70 --samples %ld", samples);
    assert_true(files_are_equal("timed.png", "counted.png"));
}

#define SKY_ONLY "render cube.lua --size 16x16 --samples 2 --zoom 0.1 --no-ground --sun-strength 0"

static void the_sky_shows_as_it_was_given(void **state) {
    expect_status(0, SKY_ONLY " -o a.png --sky #336699 --tonemap none --bit-depth 16");
    assert_int_equal(picture_of("a.png")->bits, 16);
    assert_int_equal(picture_of("a.png")->rgba[0][0], 0x336699ff);
    // sRGB encodes a quarter of white as 137.
    expect_status(0, SKY_ONLY " -o a.png --sky ffffff --sky-strength 2 --exposure -3 "
                              "--tonemap none");
    assert_int_equal(picture_of("a.png")->rgba[0][0], 0x898989ff);
}

static void hdr_keeps_light_and_can_be_a_sky(void **state) {
    write_text("empty.lua", "");
    expect_status(0, "render empty.lua -o sky.hdr --size 16x8 --samples 1 --no-ground "
                     "--sun-strength 0 --sky ff0000 --sky-strength 4");
    int width = 0, height = 0, channels = 0;
    float *light = stbi_loadf("sky.hdr", &width, &height, &channels, 3);
    assert_true(light && width == 16 && fabsf(light[0] - 4) < 0.05F && light[1] < 0.05F);
    stbi_image_free(light);
    expect_status(0, SKY_ONLY " -o a.png --sky sky.hdr --tonemap none");
    assert_in_range(picture_of("a.png")->rgba[0][0], 0xff000000, 0xff400000);
    expect_error(2, "render cube.lua --sky sky.hdr -o ./sky.hdr", "replace an input");
}

static void each_option_has_an_effect(void **state) {
    static const char *const options[] = {
        "--azimuth 100",    "--elevation 60",     "--zoom 2",           "--fov 70",
        "--isometric",      "--view top",         "--aperture 4",       "--target 0,0,0",
        "--sun-azimuth 90", "--sun-elevation 10", "--sun-color ff0000", "--sun-size 60",
        "--ground 00ff00",  "--ground-height -4", "--no-denoise",       "--tonemap none",
    };
    const char *render = "render cube.lua --size 32x32 --samples 2";
    expect_status(0, "%s -o plain.png", render);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        expect_status(0, "%s -o changed.png %s", render, options[i]);
        if (files_are_equal("plain.png", "changed.png"))
            fail_msg("%s changes nothing", options[i]);
    }
}

static void stored_cameras_are_used(void **state) {
    write_text("shots.lua", "box{ from = {0,0,0}, to = {8,8,8}, color = '#c04020' }\n"
                            "camera{ name = 'low', elevation = 5 }\n"
                            "camera{ name = 'high', elevation = 70 }\n");
    const char *render = "render --mode normal --size 32x32";
    expect_status(0, "%s shots.lua -o first.png", render);
    expect_status(0, "%s cube.lua -o low.png --elevation 5", render);
    assert_true(files_are_equal("first.png", "low.png"));
    expect_status(0, "%s shots.lua -o named.png --camera high", render);
    expect_status(0, "%s cube.lua -o high.png --elevation 70", render);
    assert_true(files_are_equal("named.png", "high.png"));
    expect_error(1, "render shots.lua -o a.png --camera side", "'low', 'high'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(albedo_goes_through_pixel_centres),
        program_test(every_mode_frames_the_scene),
        program_test(only_the_seed_changes_the_picture),
        program_test(a_time_budget_gives_whole_samples),
        program_test(the_sky_shows_as_it_was_given),
        program_test(hdr_keeps_light_and_can_be_a_sky),
        program_test(each_option_has_an_effect),
        program_test(stored_cameras_are_used),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
