#include "gl/parity.h"

static bool is_in_rubble(void *user, oct_point voxel, oct_value *value) {
    *value = (oct_value)(voxel.x * 7919 + voxel.y * 104729 + voxel.z * 31) & WHITE;
    return *value % 3 != 0;
}

// About 2 MB of nodes.
static void add_rubble(fixture *s) {
    const oct_sampled rubble = oct_sampled_shape(BOX(-90, -90, 0, 90, 90, 20), is_in_rubble, NULL);
    apply(s, &rubble.shape, (oct_brush){0});
    s->width = s->height = 64;
    aim_camera(s, AT(10.3, -8.2, 40), AT(0, 0, 20), 0.5);
}

static uint64_t bytes_to_draw(fixture *s) {
    const uint64_t before = oct_gl_backend_counts(&gl).node_bytes;
    assert_same_aov(s, OCT_MODE_ALBEDO, "edited");
    const uint64_t bytes = oct_gl_backend_counts(&gl).node_bytes - before;
    print_message("uploaded %llu bytes\n", (unsigned long long)bytes);
    return bytes;
}

// It runs first, so that this pass compiles the shaders.
static void compiling_shaders_leaves_no_error(void **state) {
    fixture *s = *state;
    add_rubble(s);
    oct_film film = blank_film(s);
    oct_error untouched = {0};
    assert_true(pass_on(&gl, s, &film, 1, NULL, &untouched));
    assert_int_equal(untouched.code, OCTRAY_OK);
    oct_film_free(&film);
}

static void an_edit_uploads_only_its_path(void **state) {
    fixture *s = *state;
    add_rubble(s);
    assert_true(bytes_to_draw(s) > 1000000);
    // Each edit frees blocks that a later one reuses.
    for (int i = 0; i < 6; i++) {
        const double red = mean_of(s, OCT_CHANNEL_ALBEDO);
        add_box(s, BOX(i, 0, 20, i + 1, 1, 21), 0xff0000);
        assert_in_range(bytes_to_draw(s), 1, 4096);
        assert_true(mean_of(s, OCT_CHANNEL_ALBEDO) > red);
    }
    // The root grows, and then shrinks again.
    add_box(s, BOX(-40000, 0, 0, -39999, 1, 1), WHITE);
    assert_in_range(bytes_to_draw(s), 1, 4096);
    carve_box(s, BOX(-40000, 0, 0, -39999, 1, 1));
    assert_in_range(bytes_to_draw(s), 1, 4096);
}

static void the_node_buffer_grows_and_keeps_its_nodes(void **state) {
    fixture *s = *state;
    add_box(s, BOX(-3, -3, 21, 2, 2, 27), 0x4080c0);
    aim_camera(s, AT(10.3, -8.2, 40), AT(0, 0, 20), 0.5);
    bytes_to_draw(s);
    add_rubble(s);
    bytes_to_draw(s);
}

static void set_up_picture(fixture *s) {
    add_box(s, BOX(0, 0, 0, 8, 8, 8), 0x4080c0);
    set_sun(s, 40, 5);
    aim_camera(s, AT(15, -9, 13), AT(4, 4, 4), 0.4);
    s->mode = OCT_MODE_PREVIEW;
    s->width = 130;
    s->height = 70;
}

static void note_progress(void *last, double done, double total) {
    *(double *)last = done / total;
}

static bool is_a_third_done(void *last) {
    return *(const double *)last > 1.0 / 3;
}

static void a_cancelled_pass_resumes_to_the_same_film(void **state) {
    fixture *s = *state;
    set_up_picture(s);
    oct_film whole = film_from(&gl, s, 5), parts = film_from(&gl, s, 1);
    double done = 0;
    const oct_context context = {.cancel = {is_a_third_done, &done},
                                 .progress = {note_progress, &done}};
    assert_ok(pass_on(&gl, s, &parts, 5, &context, &error));
    // It stops at the first report past a third, of the 4 samples that each of 6 tiles lacked.
    assert_true(done > 1.0 / 3);
    assert_near(done, 1 - (double)oct_film_missing_samples(&parts, 5) / 24, 1e-9);
    assert_true(parts.tile_samples[0] > 1 && parts.tile_samples[5] < 5);
    assert_ok(pass_on(&gl, s, &parts, 5, NULL, &error));
    assert_true(share_alike(&whole, &parts, 0) == 1);
    oct_film_free(&whole);
    oct_film_free(&parts);
}

static void a_tile_is_read_back_once_in_a_pass(void **state) {
    fixture *s = *state;
    set_up_picture(s);
    const uint64_t before = oct_gl_backend_counts(&gl).read_backs;
    assert_same_light(s, 10, "six tiles");
    assert_in_range(oct_gl_backend_counts(&gl).read_backs - before, 1, 6);
}

static void keep_warning(void *user, const char *message) {
    oct_fail(user, OCTRAY_BAD_ARGUMENT, "%s", message);
}

static const oct_gl_options cramped = {.max_texels = 65536};

static void a_scene_that_does_not_fit_is_refused(void **state) {
    fixture *s = *state;
    add_rubble(s);
    oct_backend backend;
    assert_ok(oct_backend_create_gl(&backend, &cramped, &error));
    s->film = blank_film(s);
    oct_error error;
    assert_fails(pass_on(&backend, s, &s->film, 1, NULL, &error), OCTRAY_OVER_LIMIT);
    assert_contains(error.message, "the scene's voxels would take");
    assert_contains(error.message, "the GPU's limit is 0.5 MB");
    oct_backend_destroy(&backend);
}

static void the_processor_takes_over_with_one_warning(void **state) {
    fixture *s = *state;
    add_rubble(s);
    s->mode = OCT_MODE_ALBEDO;
    trace_film(s, 1);
    oct_workers *workers;
    oct_backend backend;
    oct_error warning = {0};
    assert_ok(workers = oct_workers_create(1, &error));
    assert_ok(oct_backend_create_cpu(&backend, workers, best_isa(), &error));
    const oct_context context = {.warnings = {keep_warning, &warning}};
    oct_backend_prefer_gl(&backend, &cramped, &context);
    for (int round = 0; round < 3; round++) {
        if (round == 2)
            oct_backend_forget_scene(&backend);
        warning = (oct_error){.message = ""};
        oct_film film = blank_film(s);
        assert_ok(pass_on(&backend, s, &film, 1, &context, &error));
        assert_true(share_alike(&s->film, &film, 0) == 1);
        assert_int_equal(strstr(warning.message, "on the processor") != NULL, round != 1);
        oct_film_free(&film);
    }
    oct_backend_destroy(&backend);
    oct_workers_destroy(workers);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        parity_test(compiling_shaders_leaves_no_error),
        parity_test(an_edit_uploads_only_its_path),
        parity_test(the_node_buffer_grows_and_keeps_its_nodes),
        parity_test(a_cancelled_pass_resumes_to_the_same_film),
        parity_test(a_tile_is_read_back_once_in_a_pass),
        parity_test(a_scene_that_does_not_fit_is_refused),
        parity_test(the_processor_takes_over_with_one_warning),
    };
    return open_gl() ? close_gl(cmocka_run_group_tests(tests, NULL, NULL)) : TEST_SKIPPED;
}
