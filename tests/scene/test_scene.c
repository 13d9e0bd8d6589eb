#include "scene/layers.h"
#include "support/pool.h"

#include <stdio.h>
#include <string.h>

static uint32_t add_material(oct_scene *scene, oct_material material) {
    uint32_t index = 0;
    assert_ok(oct_scene_add_material(scene, &material, &index, &error));
    return index;
}

static void materials_are_shared_only_when_every_field_is_equal(void **state) {
    const oct_material materials[] = {
        OCT_DIFFUSE,      {.metallic = 0}, {.metallic = 1}, {.gloss = 1},    {.transparency = 1},
        {.roughness = 1}, {.ior = 1},      {.density = 1},  {.emission = 1},
    };
    const size_t count = sizeof materials / sizeof *materials;
    oct_scene scene;
    oct_scene_init(&scene, *state);
    for (size_t i = 0; i < 2 * count; i++)
        assert_int_equal(add_material(&scene, materials[i % count]), i % count);
    assert_int_equal(scene.material_count, count);
    oct_scene_release(&scene);
}

static void a_full_scene_finds_its_materials_and_refuses_more(void **state) {
    oct_scene scene;
    oct_scene_init(&scene, *state);
    for (int i = 1; i < OCT_MAX_MATERIALS; i++)
        assert_int_equal(add_material(&scene, (oct_material){.emission = (float)i}), i);
    assert_int_equal(add_material(&scene, (oct_material){.emission = 255}), 255);
    oct_error error;
    uint32_t index = 0;
    assert_fails(oct_scene_add_material(&scene, &(oct_material){.gloss = 1}, &index, &error),
                 OCTRAY_OVER_LIMIT);
    assert_contains(error.message, "256 materials");
    assert_int_equal(scene.material_count, OCT_MAX_MATERIALS);
    oct_scene_release(&scene);
}

static void cameras_are_found_and_replaced_by_name(void **state) {
    oct_scene scene;
    oct_scene_init(&scene, *state);
    for (int i = 0; i < 2 * OCT_MAX_CAMERAS; i++) {
        char name[16];
        snprintf(name, sizeof name, "shot %d", i % OCT_MAX_CAMERAS);
        assert_int_equal(oct_scene_find_camera(&scene, name) != NULL, i >= OCT_MAX_CAMERAS);
        assert_ok(oct_scene_set_camera(&scene, name, &(oct_view){.zoom = {true, i}}, &error));
        assert_true(oct_scene_find_camera(&scene, name)->zoom.value == i);
    }
    assert_string_equal(scene.cameras[0].name, "shot 0");
    oct_error error;
    assert_fails(oct_scene_set_camera(&scene, "one more", &(oct_view){0}, &error),
                 OCTRAY_OVER_LIMIT);
    assert_null(oct_scene_find_camera(&scene, "one more"));
    oct_scene_release(&scene);
}

static void a_long_camera_name_is_refused_and_not_cut(void **state) {
    oct_scene scene;
    oct_scene_init(&scene, *state);
    char name[OCT_MAX_NAME_BYTES + 1] = {0};
    memset(name, 'a', OCT_MAX_NAME_BYTES);
    oct_error error;
    assert_fails(oct_scene_set_camera(&scene, name, &(oct_view){0}, &error), OCTRAY_OVER_LIMIT);
    assert_int_equal(scene.camera_count, 0);
    assert_ok(oct_scene_set_camera(&scene, name + 1, &(oct_view){0}, &error));
    assert_string_equal(scene.cameras[0].name, name + 1);
    oct_scene_release(&scene);
}

static void the_last_copy_frees_the_voxels_and_the_sky(void **state) {
    oct_scene scene;
    oct_scene_init(&scene, *state);
    oct_tree voxels = {.pool = *state};
    assert_ok(oct_tree_put(&voxels, (oct_point){{0}}, 0, oct_solid(1), &error));
    assert_ok(oct_scene_take_voxels(&scene, &voxels, &error));
    assert_ok(oct_image_create(&scene.lighting.sky.map, 4, 2, &error));
    oct_scene copy;
    oct_scene_copy(&copy, &scene);
    oct_scene_release(&scene);
    assert_true(oct_tree_get(&copy.layers[0].voxels, (oct_point){{0}}, NULL));
    assert_true(copy.lighting.sky.map.pixels[7][3] == 0);
    oct_scene_release(&copy);
    assert_int_equal(oct_pool_bytes(*state), 0);
    assert_null(scene.lighting.sky.map.pixels);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(materials_are_shared_only_when_every_field_is_equal),
        pool_test(a_full_scene_finds_its_materials_and_refuses_more),
        pool_test(cameras_are_found_and_replaced_by_name),
        pool_test(a_long_camera_name_is_refused_and_not_cut),
        pool_test(the_last_copy_frees_the_voxels_and_the_sky),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
