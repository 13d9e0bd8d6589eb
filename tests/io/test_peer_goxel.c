// A round trip would hide a double mirroring, so Goxel reads what octray writes.
#include "exporting.h"

#include "support/data.h"

static void assert_goxel_agrees(const oct_scene *scene, const char *path) {
    write_scene(scene, path);
    run_peer((const char *[]){"env", "HOME=.", "XDG_CONFIG_HOME=.", "timeout", "120", "xvfb-run",
                              "-a", "goxel", path, "-e", "goxel.txt", NULL});
    assert_true(oct_tree_equal(&read_back(scene, "goxel.txt")->voxels, &scene->voxels));
}

static void goxel_finds_every_voxel_in_its_place_and_colour(void **state) {
    dense_grid grid = asymmetric_model();
    set_voxels(*state, &grid);
    dense_free(&grid);
    assert_goxel_agrees(*state, "one.vox");
    add_block(*state, (oct_box){{{-290, -3, 7}}, {{311, -1, 10}}}, 0xe0d010);
    assert_goxel_agrees(*state, "several.vox");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        export_test(goxel_finds_every_voxel_in_its_place_and_colour)};
    return is_installed("goxel") && is_installed("xvfb-run")
               ? cmocka_run_group_tests(tests, NULL, NULL)
               : TEST_SKIPPED;
}
