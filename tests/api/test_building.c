#include "octray.h"
#include "support/random.h"
#include "support/scratch.h"

#include <pthread.h>
#include <stdio.h>

enum { SIDE = 12, CELLS = SIDE * SIDE * SIDE };

static const char cube[] = "box{ from = {0,0,0}, to = {8,8,8}, color = '#c04020' }";

static uint32_t color_at(const octray_scene *scene, int x, int y, int z) {
    const octray_ray ray = {{x + 0.5, y + 0.5, z + 0.5}, {0, 0, 1}};
    octray_hit hit;
    assert_true(octray_cast(scene, &ray, 1, &hit, NULL));
    return hit.hit && hit.distance == 0 ? hit.color : OCTRAY_EMPTY;
}

static uint64_t voxel_count(const octray_scene *scene) {
    octray_info info = {0};
    return scene && octray_get_info(scene, &info, NULL) ? info.voxels : UINT64_MAX;
}

static octray_voxel voxel_of(int cell, uint32_t color) {
    return (octray_voxel){cell % SIDE - 5, cell / SIDE % SIDE - 5, cell / SIDE / SIDE - 5, color};
}

static void every_version_matches_a_plain_array(void **state) {
    enum { VERSIONS = 5, CHANGES = 900 };
    static const uint32_t colors[] = {0, 0xffffff, 0x123456, OCTRAY_EMPTY};
    static uint32_t expected[VERSIONS + 1][CELLS];
    memset(expected[0], 0xff, sizeof expected[0]);
    octray_scene *scenes[VERSIONS + 1] = {octray_with_voxels(NULL, NULL, 0, NULL)};
    test_random random = {1};
    for (int version = 1; version <= VERSIONS; version++) {
        octray_voxel changes[CHANGES];
        memcpy(expected[version], expected[version - 1], sizeof expected[0]);
        for (int i = 0; i < CHANGES; i++) {
            const int cell = random_int(&random, 0, CELLS - 1);
            changes[i] = voxel_of(cell, colors[random_int(&random, 0, 3)]);
            expected[version][cell] = changes[i].color;
        }
        scenes[version] = octray_with_voxels(scenes[version - 1], changes, CHANGES, NULL);
        assert_non_null(scenes[version]);
    }
    // The oldest is closed first, while the others still share its nodes.
    for (int version = 0; version <= VERSIONS; version++) {
        for (int cell = 0; cell < CELLS; cell++) {
            const octray_voxel at = voxel_of(cell, 0);
            assert_int_equal(color_at(scenes[version], at.x, at.y, at.z), expected[version][cell]);
        }
        octray_close(scenes[version]);
    }
}

static void a_failed_change_says_why_and_leaves_the_base(void **state) {
    octray_scene *base = octray_with_script(NULL, cube, NULL, NULL);
    octray_error error;
    const octray_voxel far[] = {{0, 0, 0, OCTRAY_EMPTY}, {500001, 0, 0, 0}};
    assert_fails(octray_with_voxels(base, far, 2, &error), OCTRAY_OUT_OF_RANGE);
    assert_contains(error.message, "voxels[1]: ");
    assert_fails(octray_with_voxels(base, &(octray_voxel){.color = 0xff204060}, 1, &error),
                 OCTRAY_BAD_ARGUMENT);
    assert_contains(error.message, "0xff204060");
    assert_fails(octray_with_script(base, "scale{ by = 2 }\nsphere{}", NULL, &error),
                 OCTRAY_SCRIPT_FAILED);
    assert_contains(error.message, "script:2:");
    assert_null(octray_with_script(base, NULL, NULL, NULL));
    assert_null(octray_open(NULL, NULL, NULL));
    assert_false(octray_save(base, NULL, NULL, NULL));
    assert_fails(octray_save(base, "cube.jpg", NULL, &error), OCTRAY_UNSUPPORTED);
    assert_contains(error.message, "cube.jpg");
    assert_int_equal(voxel_count(base), 512);
    octray_close(base);
}

static void count_warning(void *user, const char *message) {
    ++*(int *)user;
}

static void saved_scenes_open_change_and_save_again(void **state) {
    static const char *const paths[] = {"cube.octray", "cube.octdb", "cube.txt"};
    octray_scene *made = octray_with_script(NULL, cube, NULL, NULL);
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        assert_true(octray_save(made, paths[i], NULL, NULL));
        octray_scene *opened = octray_open(paths[i], NULL, NULL);
        octray_scene *dug =
            octray_with_voxels(opened, &(octray_voxel){1, 2, 3, OCTRAY_EMPTY}, 1, 0);
        assert_int_equal(voxel_count(dug), 511);
        assert_int_equal(color_at(opened, 1, 2, 3), 0xc04020);
        assert_true(octray_save(opened, paths[i], NULL, NULL));
        octray_close(opened);
        opened = octray_open(paths[i], NULL, NULL);
        assert_int_equal(voxel_count(opened), 512);
        octray_close(opened);
        octray_close(dug);
        assert_int_equal(remove(paths[i]), 0);
    }
    int warnings = 0;
    const octray_save_options options = {.warn = count_warning, .user = &warnings};
    assert_true(octray_save(made, "cube.bt", &options, NULL));
    assert_true(warnings > 0); // it has no colours
    assert_int_equal(remove("cube.bt"), 0);
    octray_close(made);
}

static uint64_t voxels_of_mesh(octray_open_options options) {
    octray_scene *scene = octray_open("cube.ply", &options, NULL);
    const uint64_t count = voxel_count(scene);
    octray_close(scene);
    return count;
}

static void meshes_take_their_options(void **state) {
    octray_scene *made = octray_with_script(NULL, cube, NULL, NULL);
    assert_true(octray_save(made, "cube.ply", NULL, NULL));
    octray_close(made);
    assert_int_equal(voxels_of_mesh((octray_open_options){.mesh_resolution = 4}), 64);
    assert_int_equal(voxels_of_mesh((octray_open_options){.mesh_voxel_size = 0.5}), 4096);
    assert_int_equal(
        voxels_of_mesh((octray_open_options){.mesh_resolution = 4, .mesh_surface_only = true}), 56);
    assert_int_equal(voxels_of_mesh((octray_open_options){.mesh_resolution = -1}), UINT64_MAX);
    assert_int_equal(voxels_of_mesh((octray_open_options){.mesh_voxel_size = -1}), UINT64_MAX);
    assert_int_equal(remove("cube.ply"), 0);
}

// Returns `base` if every result is right.
static void *carve_often(void *base) {
    for (int i = 0; i < 50; i++) {
        octray_scene *dug = octray_with_voxels(base, &(octray_voxel){.color = OCTRAY_EMPTY}, 1, 0);
        octray_scene *doubled = octray_with_script(dug, "scale{ by = 2 }", NULL, NULL);
        octray_close(dug);
        const uint64_t count = voxel_count(doubled);
        octray_close(doubled);
        if (count != UINT64_C(511) * 8)
            return NULL;
    }
    return base;
}

static void threads_may_build_on_one_scene(void **state) {
    octray_scene *base = octray_with_script(NULL, cube, NULL, NULL);
    pthread_t thread;
    void *theirs = NULL;
    assert_int_equal(pthread_create(&thread, NULL, carve_often, base), 0);
    const void *mine = carve_often(base);
    pthread_join(thread, &theirs);
    assert_true(base && mine == base && theirs == base);
    octray_close(base);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_version_matches_a_plain_array),
        cmocka_unit_test(a_failed_change_says_why_and_leaves_the_base),
        cmocka_unit_test(saved_scenes_open_change_and_save_again),
        cmocka_unit_test(meshes_take_their_options),
        cmocka_unit_test(threads_may_build_on_one_scene),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
