// A program written against the released header. It is built with that header and with today's,
// and linked to today's shared library. Add checks; change none.
#ifdef WITH_RELEASED_HEADER
#include "version1/octray.h"
#else
#include "octray.h"
#endif

#include <dlfcn.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#define assert_type(value, type) assert_true(__builtin_types_compatible_p(__typeof__(value), type))
#define assert_field(record, field, type, offset)                                                  \
    assert_type(((record *)0)->field, type);                                                       \
    assert_int_equal(offsetof(record, field), offset)
#define assert_export(name, type)                                                                  \
    assert_type(name, type);                                                                       \
    assert_non_null(dlvsym(RTLD_DEFAULT, #name, "OCTRAY_0.1"))

static void functions_stay(void **state) {
    assert_export(octray_version, const char *(void));
    assert_export(octray_open,
                  octray_scene * (const char *, const octray_open_options *, octray_error *));
    assert_export(octray_close, void(octray_scene *));
    assert_export(octray_with_voxels, octray_scene * (const octray_scene *, const octray_voxel *,
                                                      size_t, octray_error *));
    assert_export(octray_with_script, octray_scene * (const octray_scene *, const char *,
                                                      const octray_open_options *, octray_error *));
    assert_export(octray_save, bool(const octray_scene *, const char *, const octray_save_options *,
                                    octray_error *));
    assert_export(octray_get_info, bool(const octray_scene *, octray_info *, octray_error *));
    assert_export(octray_cast, bool(const octray_scene *, const octray_ray *, size_t, octray_hit *,
                                    octray_error *));
    assert_export(octray_render, bool(const octray_scene *, const octray_render_options *, int, int,
                                      uint8_t *, octray_error *));
}

static void options_stay(void **state) {
    assert_int_equal(sizeof(octray_open_options), 128);
    assert_field(octray_open_options, script_seconds, double, 0);
    assert_field(octray_open_options, script_bytes, size_t, 8);
    assert_field(octray_open_options, warn, void (*)(void *, const char *), 16);
    assert_field(octray_open_options, user, void *, 24);
    assert_field(octray_open_options, mesh_resolution, int, 32);
    assert_field(octray_open_options, mesh_surface_only, bool, 36);
    assert_field(octray_open_options, mesh_voxel_size, double, 40);

    assert_int_equal(sizeof(octray_save_options), 64);
    assert_field(octray_save_options, warn, void (*)(void *, const char *), 0);
    assert_field(octray_save_options, user, void *, 8);

    assert_int_equal(sizeof(octray_camera), 128);
    assert_field(octray_camera, eye, double[3], 0);
    assert_field(octray_camera, target, double[3], 24);
    assert_field(octray_camera, fov, double, 48);
    assert_field(octray_camera, ortho_height, double, 56);

    assert_int_equal(sizeof(octray_render_options), 256);
    assert_field(octray_render_options, mode, octray_mode, 0);
    assert_field(octray_render_options, camera, const octray_camera *, 8);
    assert_field(octray_render_options, samples, int, 16);
    assert_field(octray_render_options, seconds, double, 24);
    assert_field(octray_render_options, seed, uint32_t, 32);
    assert_field(octray_render_options, threads, int, 36);
    assert_field(octray_render_options, transparent, bool, 40);
    assert_field(octray_render_options, progress, bool (*)(void *, double), 48);
    assert_field(octray_render_options, user, void *, 56);
}

static void data_stays(void **state) {
    assert_int_equal(sizeof(octray_error), 1088);
    assert_field(octray_error, message, char[1024], 0);

    assert_int_equal(sizeof(octray_voxel), 16);
    assert_field(octray_voxel, x, int32_t, 0);
    assert_field(octray_voxel, y, int32_t, 4);
    assert_field(octray_voxel, z, int32_t, 8);
    assert_field(octray_voxel, color, uint32_t, 12);

    assert_int_equal(sizeof(octray_info), 128);
    assert_field(octray_info, voxels, uint64_t, 0);
    assert_field(octray_info, min, int32_t[3], 8);
    assert_field(octray_info, max, int32_t[3], 20);
    assert_field(octray_info, colors, uint64_t, 32);
    assert_field(octray_info, leaves, uint64_t, 40);
    assert_field(octray_info, bytes, uint64_t, 48);
    assert_field(octray_info, cell_size, double, 56);

    assert_int_equal(sizeof(octray_ray), 48);
    assert_field(octray_ray, origin, double[3], 0);
    assert_field(octray_ray, direction, double[3], 24);

    assert_int_equal(sizeof(octray_hit), 32);
    assert_field(octray_hit, hit, bool, 0);
    assert_field(octray_hit, normal, int8_t[3], 1);
    assert_field(octray_hit, voxel, int32_t[3], 4);
    assert_field(octray_hit, color, uint32_t, 16);
    assert_field(octray_hit, distance, double, 24);
}

static void constants_stay(void **state) {
    assert_int_equal(OCTRAY_EMPTY, 0xffffffffU);
    assert_int_equal(sizeof(octray_mode), 4);
    assert_int_equal(OCTRAY_MODE_PATH, 0);
    assert_int_equal(OCTRAY_MODE_PREVIEW, 1);
    assert_int_equal(OCTRAY_MODE_ALBEDO, 2);
    assert_int_equal(OCTRAY_MODE_NORMAL, 3);
    assert_int_equal(OCTRAY_MODE_DEPTH, 4);
    assert_int_equal(OCTRAY_MODE_STEPS, 5);
    assert_int_equal(strspn(octray_version(), "0123456789."), strlen(octray_version()));
    assert_non_null(strchr(octray_version(), '.'));
}

// ---- Results

#define CUBE "box{ from = {0,0,0}, to = {4,4,4}, color = '#c04020' }"

static void count_warning(void *user, const char *message) {
    *(int *)user += message[0] != 0;
}

static bool count_progress(void *user, double done) {
    *(int *)user += done >= 0 && done <= 1;
    return true;
}

// Closes the scene.
static octray_info take_info(octray_scene *scene) {
    octray_info info;
    assert_true(octray_get_info(scene, &info, NULL));
    octray_close(scene);
    return info;
}

static void scenes_are_built(void **state) {
    int warnings = 0;
    const octray_open_options options = {
        .script_seconds = 60, .script_bytes = 1 << 26, .warn = count_warning, .user = &warnings};
    octray_scene *cube = octray_with_script(NULL, CUBE "print('made')", &options, NULL);
    assert_int_equal(warnings, 1);
    const octray_voxel voxels[] = {{0, 0, 0, OCTRAY_EMPTY}, {-1, 2, 7, 0x00ff00}, {1, 5, 1, 0xff}};
    const octray_info info = take_info(octray_with_voxels(cube, voxels, 3, NULL));
    assert_int_equal(info.voxels, 65);
    assert_int_equal(info.colors, 3);
    assert_memory_equal(info.min, ((int32_t[]){-1, 0, 0}), sizeof info.min);
    assert_memory_equal(info.max, ((int32_t[]){3, 5, 7}), sizeof info.max);
    assert_true(info.leaves > 0 && info.bytes > 0 && info.cell_size == 0);
    assert_int_equal(take_info(cube).voxels, 64);
}

static void errors_stay_within_their_struct(void **state) {
    octray_error errors[2];
    memset(errors, 'x', sizeof errors);
    assert_null(octray_open("missing.vox", NULL, errors));
    assert_non_null(strstr(errors[0].message, "missing.vox"));
    assert_int_equal(errors[1].message[0], 'x');
    assert_null(octray_with_script(NULL, "while true do end",
                                   &(octray_open_options){.script_seconds = 0.01}, NULL));
    assert_null(octray_with_script(NULL, "text = ('x'):rep(2e6)",
                                   &(octray_open_options){.script_bytes = 1 << 20}, NULL));
}

static void a_mesh_is_opened(void **state) {
    const char *brick = INPUTS "/brick.obj";
    octray_open_options options = {.mesh_resolution = 16};
    assert_int_equal(take_info(octray_open(brick, &options, NULL)).voxels, 4 * 8 * 16);
    options = (octray_open_options){.mesh_voxel_size = 0.5, .mesh_surface_only = true};
    const octray_info info = take_info(octray_open(brick, &options, NULL));
    assert_int_equal(info.voxels, 4 * 8 * 16 - 2 * 6 * 14);
    assert_true(info.cell_size > 0);
}

static void a_scene_is_saved(void **state) {
    char path[] = "/tmp/octray-test-XXXXXX.binvox";
    assert_int_equal(close(mkstemps(path, sizeof ".binvox" - 1)), 0);
    int warnings = 0;
    octray_scene *cube = octray_with_script(NULL, CUBE, NULL, NULL);
    const octray_save_options options = {.warn = count_warning, .user = &warnings};
    assert_true(octray_save(cube, path, &options, NULL));
    octray_close(cube);
    assert_true(warnings > 0); // binvox has no colours
    assert_int_equal(take_info(octray_open(path, NULL, NULL)).voxels, 64);
    assert_int_equal(remove(path), 0);
}

static void rays_are_cast(void **state) {
    octray_scene *cube = octray_with_script(NULL, CUBE, NULL, NULL);
    const octray_ray rays[] = {{{9, 9, 9}, {0, 0, 1}}, {{-2, 1.5, 2.5}, {8, 0, 0}}};
    octray_hit hits[2];
    assert_true(octray_cast(cube, rays, 2, hits, NULL));
    octray_close(cube);
    assert_true(!hits[0].hit && hits[1].hit && hits[1].distance == 2);
    assert_memory_equal(hits[1].normal, ((int8_t[]){-1, 0, 0}), sizeof hits->normal);
    assert_memory_equal(hits[1].voxel, ((int32_t[]){0, 1, 2}), sizeof hits->voxel);
    assert_int_equal(hits[1].color, 0xc04020);
}

// Both cameras see 8 voxels across the cube's front, which so fills the middle 4 by 4 pixels.
static void pictures_are_rendered(void **state) {
    const octray_camera cameras[] = {{.eye = {2, -4, 2}, .target = {2, 2, 2}, .ortho_height = 8},
                                     {.eye = {2, -4, 2}, .target = {2, 2, 2}, .fov = 90}};
    octray_scene *cube = octray_with_script(NULL, CUBE, NULL, NULL);
    for (int i = 0; i < 2; i++) {
        int calls = 0;
        const octray_render_options options = {.mode = OCTRAY_MODE_ALBEDO,
                                               .camera = &cameras[i],
                                               .samples = 1,
                                               .seconds = 60,
                                               .seed = 7,
                                               .threads = 1,
                                               .transparent = true,
                                               .progress = count_progress,
                                               .user = &calls};
        uint8_t rgba[8][8][4];
        assert_true(octray_render(cube, &options, 8, 8, &rgba[0][0][0], NULL));
        assert_true(calls > 0);
        for (int y = 0; y < 8; y++)
            for (int x = 0; x < 8; x++)
                assert_int_equal(rgba[y][x][3], x >= 2 && x < 6 && y >= 2 && y < 6 ? 255 : 0);
        assert_memory_equal(rgba[3][3], "\xc0\x40\x20", 3);
    }
    octray_close(cube);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(functions_stay),   cmocka_unit_test(options_stay),
        cmocka_unit_test(data_stays),       cmocka_unit_test(constants_stay),
        cmocka_unit_test(scenes_are_built), cmocka_unit_test(errors_stay_within_their_struct),
        cmocka_unit_test(a_mesh_is_opened), cmocka_unit_test(a_scene_is_saved),
        cmocka_unit_test(rays_are_cast),    cmocka_unit_test(pictures_are_rendered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
