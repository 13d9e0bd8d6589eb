// Reserved fields: those of options must be zero, and those of results are zeroed.
#include "octray.h"
#include "support/test.h"

#include <string.h>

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
    for (int i = 0; i < 4; i++) {
        assert_int_equal(errors[i].code, OCTRAY_UNSUPPORTED);
        assert_contains(errors[i].message, "newer liboctray");
    }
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
        cmocka_unit_test(options_of_a_later_version_are_refused),
        cmocka_unit_test(results_of_a_later_version_are_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
