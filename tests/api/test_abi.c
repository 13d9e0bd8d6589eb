// Programs built against any earlier octray.h rely on these numbers. Add to them; change none.
#include "octray.h"
#include "support/test.h"

#include <string.h>

#define assert_at(type, field, offset) assert_int_equal(offsetof(type, field), offset)

static void sizes_stay(void **state) {
    assert_int_equal(sizeof(octray_error), 1088);
    assert_int_equal(sizeof(octray_open_options), 128);
    assert_int_equal(sizeof(octray_voxel), 16);
    assert_int_equal(sizeof(octray_save_options), 64);
    assert_int_equal(sizeof(octray_info), 128);
    assert_int_equal(sizeof(octray_ray), 48);
    assert_int_equal(sizeof(octray_hit), 32);
    assert_int_equal(sizeof(octray_camera), 128);
    assert_int_equal(sizeof(octray_render_options), 256);
}

static void the_fields_of_options_stay(void **state) {
    assert_at(octray_open_options, script_bytes, 8);
    assert_at(octray_open_options, warn, 16);
    assert_at(octray_open_options, user, 24);
    assert_at(octray_open_options, mesh_resolution, 32);
    assert_at(octray_open_options, mesh_surface_only, 36);
    assert_at(octray_open_options, mesh_voxel_size, 40);
    assert_at(octray_save_options, user, 8);
    assert_at(octray_camera, target, 24);
    assert_at(octray_camera, fov, 48);
    assert_at(octray_camera, ortho_height, 56);
    assert_at(octray_render_options, camera, 8);
    assert_at(octray_render_options, samples, 16);
    assert_at(octray_render_options, seconds, 24);
    assert_at(octray_render_options, seed, 32);
    assert_at(octray_render_options, threads, 36);
    assert_at(octray_render_options, transparent, 40);
    assert_at(octray_render_options, progress, 48);
    assert_at(octray_render_options, user, 56);
}

static void the_fields_of_data_stay(void **state) {
    assert_at(octray_voxel, color, 12);
    assert_at(octray_info, min, 8);
    assert_at(octray_info, max, 20);
    assert_at(octray_info, colors, 32);
    assert_at(octray_info, leaves, 40);
    assert_at(octray_info, bytes, 48);
    assert_at(octray_info, cell_size, 56);
    assert_at(octray_ray, direction, 24);
    assert_at(octray_hit, normal, 1);
    assert_at(octray_hit, voxel, 4);
    assert_at(octray_hit, color, 16);
    assert_at(octray_hit, distance, 24);
}

static void the_modes_stay(void **state) {
    const octray_mode modes[] = {OCTRAY_MODE_PATH,   OCTRAY_MODE_PREVIEW, OCTRAY_MODE_ALBEDO,
                                 OCTRAY_MODE_NORMAL, OCTRAY_MODE_DEPTH,   OCTRAY_MODE_STEPS};
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
        assert_int_equal(modes[i], i);
}

static void options_of_a_later_version_are_refused(void **state) {
    octray_error errors[4];
    uint8_t rgba[4];
    octray_scene *scene = octray_with_voxels(NULL, &(octray_voxel){0}, 1, NULL);
    const octray_camera camera = {.eye = {9, 9, 9}, .reserved[7] = 1};
    assert_null(octray_with_script(scene, "", &(octray_open_options){.reserved[9] = 1}, errors));
    assert_false(octray_save(scene, "a.vox", &(octray_save_options){.reserved[0] = 1}, errors + 1));
    assert_false(
        octray_render(scene, &(octray_render_options){.reserved[23] = 1}, 1, 1, rgba, errors + 2));
    assert_false(
        octray_render(scene, &(octray_render_options){.camera = &camera}, 1, 1, rgba, errors + 3));
    for (int i = 0; i < 4; i++)
        assert_contains(errors[i].message, "newer liboctray");
    octray_close(scene);
}

static void results_of_a_later_version_are_zero(void **state) {
    static const uint64_t zeros[8];
    struct {
        octray_error error;
        octray_info info;
        octray_hit hit;
    } results;
    memset(&results, 0xff, sizeof results);
    octray_scene *scene = octray_with_voxels(NULL, &(octray_voxel){0}, 1, NULL);
    assert_null(octray_open(NULL, NULL, &results.error));
    assert_true(octray_get_info(scene, &results.info, NULL));
    assert_true(octray_cast(scene, &(octray_ray){.direction = {1}}, 1, &results.hit, NULL));
    assert_memory_equal(results.error.reserved, zeros, sizeof results.error.reserved);
    assert_memory_equal(results.info.reserved, zeros, sizeof results.info.reserved);
    assert_true(results.hit.hit && results.hit.reserved == 0);
    octray_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_stay),
        cmocka_unit_test(the_fields_of_options_stay),
        cmocka_unit_test(the_fields_of_data_stay),
        cmocka_unit_test(the_modes_stay),
        cmocka_unit_test(options_of_a_later_version_are_refused),
        cmocka_unit_test(results_of_a_later_version_are_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
