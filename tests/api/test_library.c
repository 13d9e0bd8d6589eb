#include "octray.h"
#include "support/scratch.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

enum { SIDE = 16 };

static int open_bar(void **state) {
    FILE *file = scratch_setup(state) == 0 ? fopen("bar.txt", "w") : NULL;
    if (!file)
        return -1;
    fputs("-1 0 0 c04020\n0 0 0 2040c0\n", file);
    fclose(file);
    *state = octray_open("bar.txt", NULL, NULL);
    return remove("bar.txt") || !*state;
}

static int close_bar(void **state) {
    octray_close(*state);
    return scratch_teardown(state);
}

static void a_missing_file_is_named(void **state) {
    octray_error error;
    assert_fails(octray_open("missing.vox", NULL, &error), OCTRAY_NOT_FOUND);
    assert_non_null(strstr(error.message, "missing.vox"));
    assert_null(octray_open("missing.vox", NULL, NULL));
    octray_close(NULL);
}

static void info_describes_the_voxels(void **state) {
    octray_info info;
    assert_true(octray_get_info(*state, &info, NULL));
    assert_true(info.voxels == 2 && info.colors == 2 && info.bytes > 0);
    assert_true(info.min[0] == -1 && info.max[0] == 0 && info.min[2] == 0 && info.max[2] == 0);
}

static void a_ray_that_is_no_ray_misses(void **state) {
    const octray_ray rays[] = {{{NAN, 0, 0}, {1, 0, 0}},
                               {{-0.5, 0.5, 3}, {0, 0, -2}},
                               {{0.5, 0.5, 0.5}, {0, 0, 0}},
                               {{4, 0.5, 0.5}, {-1, 0, 0}}};
    octray_hit hits[4];
    assert_true(octray_cast(*state, rays, 4, hits, NULL));
    assert_false(hits[0].hit || hits[2].hit);
    assert_true(hits[1].hit && hits[1].distance == 2 && hits[1].voxel[0] == -1);
    assert_true(hits[1].normal[2] == 1 && hits[1].color == 0xc04020);
    assert_true(hits[3].hit && hits[3].distance == 3 && hits[3].normal[0] == 1);
}

static void pixels_are_rgba_from_the_top(void **state) {
    const octray_camera camera = {{0, -9, 0}, {0, 0, 0}, .ortho_height = 2};
    const octray_render_options options = {OCTRAY_MODE_ALBEDO, &camera, .transparent = true};
    uint8_t rgba[2][2][4];
    assert_true(octray_render(*state, &options, 2, 2, &rgba[0][0][0], NULL));
    assert_memory_equal(rgba[0], "\xc0\x40\x20\xff\x20\x40\xc0\xff", 8);
    assert_int_equal(rgba[1][0][3] | rgba[1][1][3], 0);
}

typedef struct thread_render {
    const octray_scene *scene;
    bool ok;
    uint8_t rgba[SIDE * SIDE * 4];
} thread_render;

static void *render_on_thread(void *argument) {
    thread_render *self = argument;
    self->ok = octray_render(self->scene, NULL, SIDE, SIDE, self->rgba, NULL);
    return NULL;
}

static void threads_may_share_a_scene(void **state) {
    thread_render first = {.scene = *state}, second = {.scene = *state};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, render_on_thread, &first), 0);
    render_on_thread(&second);
    pthread_join(thread, NULL);
    assert_true(first.ok && second.ok);
    assert_memory_equal(first.rgba, second.rgba, sizeof first.rgba);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_missing_file_is_named),
        cmocka_unit_test(info_describes_the_voxels),
        cmocka_unit_test(a_ray_that_is_no_ray_misses),
        cmocka_unit_test(pixels_are_rgba_from_the_top),
        cmocka_unit_test(threads_may_share_a_scene),
    };
    return cmocka_run_group_tests(tests, open_bar, close_bar);
}
