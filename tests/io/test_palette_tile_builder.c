#include "io/vox/palette_tile_builder.h"

#include "support/dense.h"
#include "support/pool.h"

static void paint_lies_over_the_tree_through_flushes(void **state) {
    test_random random = {11};
    dense_grid grid = dense_create((oct_box){{{-21, -5, -40}}, {{30, 35, 3}}});
    dense_randomize(&grid, &random, 100, 20);
    oct_tree tree = dense_to_tree(&grid, *state);
    oct_value palette[256];
    for (int i = 0; i < 256; i++)
        palette[i] = dense_value(i);
    oct_palette_tile_builder *builder = NULL;
    assert_ok(builder = oct_palette_tile_builder_create(&tree, palette, &error));
    for (int i = 1; i <= 60000; i++) {
        const oct_point voxel = random_point(&random, grid.box);
        const int index = random_int(&random, 1, 255);
        dense_set(&grid, voxel, palette[index]);
        assert_ok(oct_palette_tile_builder_paint(builder, voxel, (uint8_t)index, &error));
        if (i % 20000 == 0)
            assert_ok(oct_palette_tile_builder_flush(builder, &error));
    }
    assert_tree_equals_dense(&tree, &grid);
    oct_palette_tile_builder_destroy(builder);
    oct_tree_clear(&tree);
    dense_free(&grid);
}

static oct_point scattered(int i) {
    return (oct_point){{i % 100 * 17 - 800, i / 100 * 19, -OCT_COORD_LIMIT}};
}

static void more_tiles_than_it_holds_are_all_kept(void **state) {
    enum { VOXELS = 9000 };
    oct_tree tree = {.pool = *state};
    const oct_value palette[256] = {[1] = 77};
    oct_palette_tile_builder *builder = NULL;
    assert_ok(builder = oct_palette_tile_builder_create(&tree, palette, &error));
    for (int i = 0; i < VOXELS; i++)
        assert_ok(oct_palette_tile_builder_paint(builder, scattered(i), 1, &error));
    assert_true(oct_tree_voxel_count(&tree) > 0);
    assert_ok(oct_palette_tile_builder_flush(builder, &error));
    assert_int_equal(oct_tree_voxel_count(&tree), VOXELS);
    for (int i = 0; i < VOXELS; i++)
        assert_true(oct_tree_get(&tree, scattered(i), NULL));
    oct_palette_tile_builder_destroy(builder);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(paint_lies_over_the_tree_through_flushes),
        pool_test(more_tiles_than_it_holds_are_all_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
