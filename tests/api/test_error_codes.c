// Each public call's failures, by the code that they give.
#include "octray.h"
#include "support/scratch.h"

#include <math.h>

static const char cube[] = "box{ from = {0,0,0}, to = {8,8,8} }";
static octray_error error;

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

static int make_cube(void **state) {
    *state = octray_with_script(NULL, cube, NULL, NULL);
    return scratch_setup(state) || !*state;
}

static int close_cube(void **state) {
    octray_close(*state);
    return scratch_remove(state);
}

static void opening(void **state) {
    assert_fails(octray_open(NULL, NULL, &error), OCTRAY_BAD_ARGUMENT);
    assert_fails(octray_open("missing.vox", NULL, &error), OCTRAY_NOT_FOUND);
    assert_fails(octray_open(".", NULL, &error), OCTRAY_IO_FAILED);
    write_file("notes.unknown", "hello");
    assert_fails(octray_open("notes.unknown", NULL, &error), OCTRAY_UNSUPPORTED);
    write_file("far.txt", "500001 0 0 ffffff\n");
    assert_fails(octray_open("far.txt", NULL, &error), OCTRAY_OUT_OF_RANGE);
    write_file("bad.lua", "box{");
    assert_fails(octray_open("bad.lua", NULL, &error), OCTRAY_SCRIPT_FAILED);
}

static void opening_a_truncated_file(void **state) {
    static const char *const paths[] = {"cut.octray", "cut.octdb", "cut.vox", "cut.binvox"};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        assert_true(octray_save(*state, paths[i], NULL, NULL));
        assert_int_equal(truncate(paths[i], 30), 0);
        assert_fails(octray_open(paths[i], NULL, &error), OCTRAY_BAD_DATA);
    }
}

static void opening_a_mesh(void **state) {
    write_file("triangle.obj", "v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n");
    static const struct {
        octray_open_options options;
        octray_status code;
    } cases[] = {
        {{.mesh_resolution = -1}, OCTRAY_BAD_ARGUMENT},
        {{.mesh_voxel_size = -1}, OCTRAY_BAD_ARGUMENT},
        {{.script_seconds = NAN}, OCTRAY_BAD_ARGUMENT},
        {{.mesh_resolution = 4, .mesh_voxel_size = 1}, OCTRAY_BAD_ARGUMENT},
        {{.mesh_voxel_size = 1e-9}, OCTRAY_OVER_LIMIT},
        {{.reserved[0] = 1}, OCTRAY_UNSUPPORTED},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_fails(octray_open("triangle.obj", &cases[i].options, &error), cases[i].code);
}

static void setting_voxels(void **state) {
    assert_fails(octray_with_voxels(*state, &(octray_voxel){.x = 500001}, 1, &error),
                 OCTRAY_OUT_OF_RANGE);
    assert_fails(octray_with_voxels(*state, &(octray_voxel){.color = 1 << 24}, 1, &error),
                 OCTRAY_BAD_ARGUMENT);
}

static void running_a_script(void **state) {
    static const struct {
        const char *lua;
        octray_open_options options;
        octray_status code;
    } cases[] = {
        {NULL, .code = OCTRAY_BAD_ARGUMENT},
        {"box{", .code = OCTRAY_SCRIPT_FAILED},
        {"sphere{}", .code = OCTRAY_SCRIPT_FAILED},
        {"error('no')", .code = OCTRAY_SCRIPT_FAILED},
        {"while true do end", {.script_seconds = 0.01}, OCTRAY_TIMED_OUT},
        {"local s = ('a'):rep(1 << 24)", {.script_bytes = 1 << 20}, OCTRAY_NO_MEMORY},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_fails(octray_with_script(*state, cases[i].lua, &cases[i].options, &error),
                     cases[i].code);
}

static void saving(void **state) {
    assert_fails(octray_save(NULL, "cube.vox", NULL, &error), OCTRAY_BAD_ARGUMENT);
    assert_fails(octray_save(*state, NULL, NULL, &error), OCTRAY_BAD_ARGUMENT);
    assert_fails(octray_save(*state, "cube.jpg", NULL, &error), OCTRAY_UNSUPPORTED);
    assert_fails(octray_save(*state, "missing/cube.vox", NULL, &error), OCTRAY_NOT_FOUND);
    assert_fails(octray_save(*state, "cube.vox", &(octray_save_options){.reserved[0] = 1}, &error),
                 OCTRAY_UNSUPPORTED);
}

static void asking_about_no_scene(void **state) {
    assert_fails(octray_get_info(NULL, &(octray_info){0}, &error), OCTRAY_BAD_ARGUMENT);
    assert_fails(octray_cast(NULL, &(octray_ray){0}, 1, &(octray_hit){0}, &error),
                 OCTRAY_BAD_ARGUMENT);
}

static void rendering(void **state) {
    const octray_camera nowhere = {0};
    const octray_render_options bad[] = {{.mode = (octray_mode)99},
                                         {.samples = -1},
                                         {.threads = -1},
                                         {.seconds = NAN},
                                         {.camera = &nowhere}};
    uint8_t rgba[4];
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_fails(octray_render(*state, &bad[i], 1, 1, rgba, &error), OCTRAY_BAD_ARGUMENT);
    assert_fails(octray_render(NULL, NULL, 1, 1, rgba, &error), OCTRAY_BAD_ARGUMENT);
    assert_fails(octray_render(*state, NULL, 1, 0, rgba, &error), OCTRAY_OVER_LIMIT);
    assert_fails(
        octray_render(*state, &(octray_render_options){.reserved[0] = 1}, 1, 1, rgba, &error),
        OCTRAY_UNSUPPORTED);
}

static void using_a_file_that_was_cut_while_open(void **state) {
    assert_true(octray_save(*state, "open.octdb", NULL, NULL));
    octray_scene *scene = octray_open("open.octdb", NULL, NULL);
    assert_non_null(scene);
    assert_int_equal(truncate("open.octdb", 4096), 0);
    assert_fails(octray_cast(scene, &(octray_ray){.direction = {1}}, 1, &(octray_hit){0}, &error),
                 OCTRAY_IO_FAILED);
    assert_fails(octray_render(scene, NULL, 1, 1, (uint8_t[4]){0}, &error), OCTRAY_IO_FAILED);
    assert_fails(octray_with_voxels(scene, NULL, 0, &error), OCTRAY_IO_FAILED);
    assert_fails(octray_save(scene, "copy.vox", NULL, &error), OCTRAY_IO_FAILED);
    octray_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opening),
        cmocka_unit_test(opening_a_truncated_file),
        cmocka_unit_test(opening_a_mesh),
        cmocka_unit_test(setting_voxels),
        cmocka_unit_test(running_a_script),
        cmocka_unit_test(saving),
        cmocka_unit_test(asking_about_no_scene),
        cmocka_unit_test(rendering),
        cmocka_unit_test(using_a_file_that_was_cut_while_open),
    };
    return cmocka_run_group_tests(tests, make_cube, close_cube);
}
