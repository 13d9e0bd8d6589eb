// The formats that hold no colours, .bt and .binvox, and the warnings of what formats lose.
#include "exporting.h"

#include "io/format.h"
#include "scene/layers.h"
#include "support/checkerboard.h"

#include <math.h>

static const char *const paths[] = {"a.bt", "a.binvox"};

static void voxels_come_back_in_place_and_at_their_size(void **state) {
    oct_scene *scene = *state;
    test_random random = {1};
    for (int round = 0; round < 12; round++) {
        const oct_point low = random_point(&random, oct_cell_box((oct_point){{-40, -40, -40}}, 6));
        dense_grid grid = dense_create((oct_box){low, {{low.x + 37, low.y + 45, low.z + 34}}});
        if (round % 3 == 1)
            dense_fill(&grid, grid.box, 5);
        dense_randomize(&grid, &random, 10 * round, 3);
        set_voxels(scene, &grid);
        scene->cell_size = random_real(&random, 0.001, 3);
        for (size_t i = 0; i < grid.size; i++)
            grid.cells[i] = grid.cells[i] == DENSE_EMPTY ? DENSE_EMPTY : OCT_PLAIN_COLOR;
        for (int i = 0; i < 2; i++) {
            write_scene(scene, paths[i]);
            const oct_scene *back = read_back(scene, paths[i]);
            assert_tree_equals_dense(&back->voxels, &grid);
            assert_true(fabs(back->cell_size / scene->cell_size - 1) <= i * 1e-15);
        }
        dense_free(&grid);
    }
}

static void assert_file_is(const char *path, const char *expected, size_t expected_size) {
    size_t size = 0;
    const uint8_t *bytes = bytes_of(path, &size);
    assert_int_equal(size, expected_size);
    assert_memory_equal(bytes, expected, size);
}

static void a_full_octant_of_two_colours_is_one_leaf_of_a_map(void **state) {
    oct_scene *scene = *state;
    scene->cell_size = 0.08;
    add_block(scene, (oct_box){{{0, -32768, -32768}}, {{32768, 0, 0}}}, 1);
    add_block(scene, (oct_box){{{5, -9, -9}}, {{30001, -2, -3}}}, 2);
    write_scene(scene, "a.bt");
    const char map[] = "# Octomap OcTree binary file\nid OcTree\nsize 2\nres 0.08\ndata\n\x08";
    assert_file_is("a.bt", map, sizeof map);
}

static void what_does_not_fit_is_refused(void **state) {
    oct_scene *scene = *state;
    add_block(scene, (oct_box){{{0, 0, 0}}, {{1, 32769, 1}}}, 1);
    assert_not_written(scene, "a.bt", OCTRAY_OUT_OF_RANGE, "the scene's y from 0 to 32768");
    assert_not_written(scene, "a.binvox", OCTRAY_OVER_LIMIT, "32769 voxels wide");
    oct_tree board = checkerboard_tree(scene->voxels.pool, 14);
    assert_ok(oct_scene_take_voxels(scene, &board, &error));
    assert_not_written(scene, "a.bt", OCTRAY_OVER_LIMIT, "4294967295 nodes");
    assert_not_written(scene, "a.obj", OCTRAY_OVER_LIMIT, "limit");
}

static void a_grid_may_pass_the_edge_of_the_world_where_it_is_empty(void **state) {
    oct_scene *scene = *state;
    add_block(scene, (oct_box){{{500000, -500000, 0}}, {{500001, -499999, 40}}}, OCT_PLAIN_COLOR);
    write_scene(scene, "a.binvox");
    assert_true(oct_tree_equal(&read_back(scene, "a.binvox")->voxels, &scene->voxels));
}

static void only_what_is_lost_is_warned_of(void **state) {
    oct_scene *scene = *state;
    uint32_t metal = 0;
    assert_ok(oct_scene_add_material(scene, &(oct_material)OCT_MATERIAL_WITH(.metallic = 1), &metal,
                                     &error));
    add_block(scene, oct_cell_box((oct_point){{0}}, 1), OCT_PLAIN_COLOR);
    scene->cell_size = 0.5;
    const struct {
        const char *path, *lost;
    } formats[] = {{"a.bt", "CLMH"}, {"a.binvox", "CLMH"}, {"a.stl", "CLMH"}, {"a.ply", "LMH"},
                   {"a.obj", "LH"},  {"a.glb", "LH"},      {"a.vox", "S"},    {"a.txt", "LMHS"}};
    const char *const words[] = {['C'] = "colours",
                                 ['L'] = "'s layers",
                                 ['M'] = "materials",
                                 ['H'] = "hidden",
                                 ['S'] = "size"};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        write_scene(scene, formats[i].path);
        assert_int_equal(warned[0] != 0, strchr(formats[i].lost, 'S') != NULL);
    }
    add_block(scene, oct_cell_box((oct_point){{0}}, 0), oct_value_of(0x112233, metal));
    assert_ok(oct_layer_duplicate(scene, 0, NULL, &error));
    assert_ok(oct_layer_show(scene, 1, false, &error));
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        write_scene(scene, formats[i].path);
        for (const char *part = "CLMHS"; *part; part++)
            assert_int_equal(!strstr(warned, words[(int)*part]), !strchr(formats[i].lost, *part));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        export_test(voxels_come_back_in_place_and_at_their_size),
        export_test(a_full_octant_of_two_colours_is_one_leaf_of_a_map),
        export_test(what_does_not_fit_is_refused),
        export_test(a_grid_may_pass_the_edge_of_the_world_where_it_is_empty),
        export_test(only_what_is_lost_is_warned_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
