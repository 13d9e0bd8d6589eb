#include "fixtures.h"

static void seeking_finds_each_voxels_leaf(void **state) {
    test_random random = {3};
    for (int round = 0; round < 20; round++) {
        dense_grid grid = random_grid(&random, round, 2 + round % 4);
        oct_snapshot snapshot = snapshot_of_grid(&grid, *state);
        dense_grid levels = dense_leaf_levels(&grid, snapshot.origin, snapshot.level);
        oct_cursor cursor;
        oct_cursor_at_root(&cursor, &snapshot);
        for (int i = 0; i < 2000; i++) {
            const oct_point voxel = random_point(&random, i % 4 ? snapshot.bounds : levels.box);
            assert_true(oct_cursor_seek(&cursor, voxel));
            assert_int_equal(cursor.level, dense_cell(&levels, voxel));
            assert_true(
                oct_box_holds(oct_cell_box(oct_cursor_origin(&cursor), cursor.level), voxel));
            assert_true(
                oct_node_identical(oct_cursor_leaf(&cursor), leaf_of(dense_cell(&grid, voxel))));
        }
        oct_snapshot_release(&snapshot);
        dense_free(&levels);
        dense_free(&grid);
    }
}

// The cube from -8 to 8, whose lowest octant is a leaf of value 1 and highest voxel has value 2.
static oct_snapshot two_leaves(oct_pool *pool) {
    dense_grid grid = dense_create(oct_cell_box(diagonal(-8), 4));
    dense_fill(&grid, oct_cell_box(diagonal(-8), 3), 1);
    dense_set(&grid, diagonal(7), 2);
    const oct_snapshot snapshot = snapshot_of_grid(&grid, pool);
    dense_free(&grid);
    return snapshot;
}

static void sons_are_numbered_with_x_as_the_high_bit(void **state) {
    oct_snapshot snapshot = two_leaves(*state);
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, &snapshot);
    for (oct_octant son = 0; son < 8; son++) {
        oct_cursor_to_son(&cursor, son);
        assert_false(oct_cursor_is_root(&cursor));
        assert_int_equal(oct_cursor_sontype(&cursor), son);
        assert_same_point(oct_cursor_origin(&cursor),
                          (oct_point){{son & 4 ? 0 : -8, son & 2 ? 0 : -8, son & 1 ? 0 : -8}});
        oct_cursor_to_father(&cursor);
        assert_true(oct_cursor_is_root(&cursor));
    }
    assert_int_equal(cursor.visits, 16);
    oct_snapshot_release(&snapshot);
}

static void the_sons_of_a_leaf_are_like_it(void **state) {
    oct_snapshot snapshot = two_leaves(*state);
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, &snapshot);
    oct_cursor_descend(&cursor, diagonal(-1));
    assert_int_equal(cursor.level, 3);
    while (cursor.level > 0) {
        oct_cursor_to_son(&cursor, 2 * cursor.level);
        assert_false(oct_cursor_is_gray(&cursor));
        assert_true(oct_node_identical(oct_cursor_leaf(&cursor), oct_solid(1)));
    }
    oct_snapshot_release(&snapshot);
}

static void seeking_climbs_no_higher_than_it_must(void **state) {
    oct_snapshot snapshot = two_leaves(*state);
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, &snapshot);
    assert_true(oct_cursor_seek(&cursor, diagonal(7)));
    assert_int_equal(cursor.visits, 4);
    assert_false(oct_cursor_seek(&cursor, (oct_point){{7, 8, 7}}));
    assert_false(oct_cursor_seek(&cursor, (oct_point){{0, 0, -9}}));
    assert_same_point(oct_cursor_origin(&cursor), diagonal(7));
    assert_true(oct_cursor_seek(&cursor, diagonal(6)));
    assert_int_equal(cursor.visits, 6);
    oct_snapshot_release(&snapshot);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(seeking_finds_each_voxels_leaf),
        pool_test(sons_are_numbered_with_x_as_the_high_bit),
        pool_test(the_sons_of_a_leaf_are_like_it),
        pool_test(seeking_climbs_no_higher_than_it_must),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
