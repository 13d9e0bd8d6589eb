// Public meshes, against their true volumes and areas at a longest side of 1.
#include "io/format.h"
#include "support/data.h"
#include "support/pool.h"
#include "tree/census.h"

#include <math.h>

static char note[1024];

static void keep_note(void *user, const char *message) {
    snprintf(note, sizeof note, "%s", message);
}

static double voxels_of(oct_pool *pool, const char *name, oct_mesh_options options,
                        oct_tree_summary *census) {
    static oct_scene scene;
    oct_scene_init(&scene, pool);
    oct_input input;
    note[0] = 0;
    assert_ok(oct_input_open(&input, test_data_path(name), &error));
    assert_ok(oct_scene_read(&scene, &input, &(oct_read_options){.mesh = options},
                             &(oct_context){.warnings = {keep_note, NULL}}, &error));
    oct_input_close(&input);
    const uint64_t count = oct_tree_voxel_count(&scene.voxels);
    assert_ok(!census || oct_tree_summarize(&scene.voxels, census, &error));
    oct_scene_release(&scene);
    return (double)count;
}

static void closed_meshes_are_within_a_voxel_of_their_volume(void **state) {
    static const struct {
        const char *name;
        double volume, area;
    } meshes[] = {{"mesh/spot.obj", 0.141671, 1.93464},
                  {"mesh/fandisk.obj", 0.140337, 2.20577},
                  {"mesh/rocker-arm.obj", 0.042514, 1.29655}};
    for (int i = 0; i < 3; i++)
        for (int side = 37; side < 400; side *= 3) {
            const double voxels =
                voxels_of(*state, meshes[i].name, (oct_mesh_options){.resolution = side}, NULL);
            const double volume = meshes[i].volume * pow(side, 3);
            assert_in_range(voxels, volume, volume + meshes[i].area * side * side);
            assert_string_equal(note, "");
        }
}

static void the_bunny_is_solid(void **state) {
    const double voxels =
        voxels_of(*state, "mesh/stanford-bunny.obj", (oct_mesh_options){.resolution = 200}, NULL);
    assert_in_range(voxels, 0.195 * 8e6, 0.205 * 8e6 + 2.35659 * 4e4);
    assert_contains(note, "closed 5 holes in the mesh (223 edges");
}

// A hollow one's share of its cube would fall as the resolution rises.
static void the_teapot_is_solid(void **state) {
    const double coarse =
        voxels_of(*state, "mesh/teapot.obj", (oct_mesh_options){.resolution = 100}, NULL);
    const double fine =
        voxels_of(*state, "mesh/teapot.obj", (oct_mesh_options){.resolution = 400}, NULL);
    assert_in_range(fine / 64, coarse - 1.27211 * 1e4, coarse);
    assert_contains(note, "closed");
}

static void a_texture_costs_leaves_only_at_the_surface(void **state) {
    oct_tree_summary solid, surface;
    const oct_mesh_options hollow = {.resolution = 256, .fill = OCT_FILL_SURFACE};
    voxels_of(*state, "mesh/spot.obj", (oct_mesh_options){.resolution = 256}, &solid);
    voxels_of(*state, "mesh/spot.obj", hollow, &surface);
    assert_true(solid.colors > 100);
    assert_int_equal(solid.colors, surface.colors);
    assert_true(solid.leaves <= surface.leaves);
}

int main(void) {
    if (!test_data_is_present())
        return TEST_SKIPPED;
    const struct CMUnitTest tests[] = {
        pool_test(closed_meshes_are_within_a_voxel_of_their_volume),
        pool_test(the_bunny_is_solid),
        pool_test(the_teapot_is_solid),
        pool_test(a_texture_costs_leaves_only_at_the_surface),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
