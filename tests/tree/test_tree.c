#include "fixtures.h"
#include "support/checkerboard.h"
#include "tree/census.h"
#include "tree/voxel_batch.h"

#include <string.h>

static void set_random_voxels(oct_tree *tree, dense_grid *grid, test_random *random, int count) {
    oct_voxel_batch batch = {.tree = tree};
    for (int i = 0; i < count; i++) {
        const oct_point voxel = random_point(random, grid->box);
        const int64_t cell = random_int(random, DENSE_EMPTY, 20);
        assert_ok(oct_voxel_batch_set(&batch, voxel, leaf_of(cell), &error));
        dense_set(grid, voxel, cell);
    }
    assert_ok(oct_voxel_batch_flush(&batch, &error));
    oct_voxel_batch_free(&batch);
}

static void random_edits_match_the_grid(void **state) {
    test_random random = {8};
    for (int round = 0; round < 15; round++) {
        dense_grid grid = random_grid(&random, round, 2 + round % 3);
        oct_tree tree = dense_to_tree(&grid, *state);
        for (int edit = 0; edit < 150; edit++) {
            if (edit % 10 == 0)
                set_random_voxels(&tree, &grid, &random, random_int(&random, 0, 40));
            else
                put_random_cell(&tree, &grid, &random);
            assert_tree_equals_dense(&tree, &grid);
        }
        oct_tree rebuilt = dense_to_tree(&grid, *state);
        assert_true(oct_tree_equal(&tree, &rebuilt));
        oct_tree_clear(&rebuilt);
        oct_tree_clear(&tree);
        dense_free(&grid);
    }
}

static void a_voxels_last_change_wins_across_flushes(void **state) {
    test_random random = {9};
    dense_grid grid = dense_create(oct_cell_box(diagonal(-32), 6));
    oct_tree tree = {.pool = *state};
    set_random_voxels(&tree, &grid, &random, 600000);
    assert_tree_equals_dense(&tree, &grid);
    oct_tree_clear(&tree);
    dense_free(&grid);
}

static void a_large_leaf_splits_and_merges_again(void **state) {
    const uint64_t volume = (uint64_t)1 << 48;
    const oct_point hole = {{12345, 54321, 7}};
    oct_tree tree = {.pool = *state};
    assert_ok(oct_tree_put(&tree, diagonal(0), 16, oct_solid(9), &error));
    const size_t bytes = oct_pool_bytes(*state);
    assert_true(bytes < 100);
    assert_int_equal(oct_tree_voxel_count(&tree), volume);

    assert_ok(oct_tree_put(&tree, hole, 0, OCT_EMPTY, &error));
    assert_tree_valid(&tree);
    assert_false(oct_tree_get(&tree, hole, NULL));
    assert_int_equal(oct_tree_voxel_count(&tree), volume - 1);
    assert_true(oct_pool_bytes(*state) < 10000);

    assert_ok(oct_tree_put(&tree, hole, 0, oct_solid(9), &error));
    assert_true(oct_node_identical(oct_tree_cell(&tree, hole, 16), oct_solid(9)));
    assert_int_equal(oct_pool_bytes(*state), bytes);
    assert_ok(oct_tree_put(&tree, hole, 16, OCT_EMPTY, &error));
    assert_true(oct_node_is_empty(tree.root));
}

static void a_million_colors_are_all_kept(void **state) {
    dense_grid grid = dense_create((oct_box){diagonal(-50), diagonal(50)});
    for (size_t i = 0; i < grid.size; i++)
        grid.cells[i] = dense_value((int)i);
    oct_tree tree = dense_to_tree(&grid, *state);
    assert_tree_equals_dense(&tree, &grid);
    oct_tree_summary census;
    assert_ok(oct_tree_summarize(&tree, &census, &error));
    assert_int_equal(census.colors, 1000000);
    assert_true(oct_pool_bytes(*state) < 5 * grid.size);
    oct_tree_clear(&tree);
    dense_free(&grid);
}

static void an_edit_copies_only_its_path_and_freed_nodes_are_reused(void **state) {
    test_random random = {10};
    dense_grid grid = dense_create(oct_cell_box(diagonal(0), 6));
    oct_tree tree = {.pool = *state};
    set_random_voxels(&tree, &grid, &random, 50000);
    oct_tree before = oct_tree_copy(&tree);
    const size_t bytes = oct_pool_bytes(*state);
    assert_ok(oct_tree_put(&tree, diagonal(9), 0, oct_solid(99), &error));
    assert_in_range(oct_pool_bytes(*state) - bytes, 1, bytes / 50);
    oct_tree_clear(&before);

    oct_ref highest[2] = {0};
    for (int edit = 0; edit < 2000; edit++) {
        assert_ok(oct_tree_put(&tree, diagonal(9), 0, oct_solid(100 + edit), &error));
        if (oct_node_block(tree.root) > highest[edit >= 100])
            highest[edit >= 100] = oct_node_block(tree.root);
    }
    assert_true(highest[1] <= highest[0]);
    oct_tree_clear(&tree);
    dense_free(&grid);
}

static void voxels_outside_the_range_are_refused(void **state) {
    const int32_t outside[] = {OCT_COORD_LIMIT + 1, -OCT_COORD_LIMIT - 1, 1 << 20, INT32_MIN,
                               INT32_MAX};
    oct_tree tree = {.pool = *state};
    assert_ok(oct_tree_put(&tree, diagonal(0), 0, oct_solid(1), &error));
    oct_voxel_batch batch = {.tree = &tree};
    for (int i = 0; i < 15; i++) {
        oct_point voxel = diagonal(0);
        voxel.axis[i % 3] = outside[i / 3];
        oct_error error;
        assert_fails(oct_voxel_batch_set(&batch, voxel, oct_solid(1), &error), OCTRAY_OUT_OF_RANGE);
        assert_false(oct_tree_get(&tree, voxel, NULL));
    }
    assert_int_equal(batch.count, 0);
    oct_tree_clear(&tree);
}

static void trees_that_differ_in_one_voxel_are_not_equal(void **state) {
    test_random random = {11};
    oct_pool *other_pool = NULL;
    assert_ok(other_pool = oct_pool_create(&error));
    for (int round = 0; round < 100; round++) {
        dense_grid grid = random_grid(&random, round, 3);
        oct_tree a = dense_to_tree(&grid, *state);
        oct_tree b = round % 2 ? oct_tree_copy(&a) : dense_to_tree(&grid, other_pool);
        assert_true(oct_tree_equal(&a, &b));
        const oct_point voxel = random_point(&random, grid.box);
        const int64_t cell = random_int(&random, DENSE_EMPTY, 1);
        assert_ok(oct_tree_put(&b, voxel, 0, leaf_of(cell), &error));
        assert_int_equal(oct_tree_equal(&a, &b), cell == dense_cell(&grid, voxel));
        assert_int_equal(oct_tree_equal(&b, &a), cell == dense_cell(&grid, voxel));
        oct_tree_clear(&a);
        oct_tree_clear(&b);
        dense_free(&grid);
    }
    oct_pool_release(other_pool);
}

static void shared_subtrees_are_compared_once(void **state) {
    oct_tree a = checkerboard_tree(*state, 18), b = checkerboard_tree(*state, 18);
    assert_true(oct_tree_equal(&a, &b));
    assert_ok(oct_tree_put(&b, diagonal((1 << 18) - 1), 0, oct_solid(2), &error));
    assert_false(oct_tree_equal(&a, &b));
    oct_tree_clear(&a);
    oct_tree_clear(&b);
}

typedef struct leaf_log {
    dense_grid levels, painted;
    uint64_t next_code;
    int count, stop_after;
} leaf_log;

static bool log_leaf(void *user, oct_point origin, int level, oct_value value) {
    leaf_log *log = user;
    uint64_t code = 0;
    for (int bit = OCT_WORLD_LEVEL - 1; bit >= 0; bit--)
        code = 8 * code + oct_octant_at(oct_point_minus(origin, OCT_WORLD_ORIGIN), bit);
    assert_true(code >= log->next_code);
    log->next_code = code + ((uint64_t)1 << (3 * level));
    assert_int_equal(level, dense_cell(&log->levels, origin));
    dense_fill(&log->painted, oct_cell_box(origin, level), value);
    return ++log->count != log->stop_after;
}

static void leaves_are_visited_whole_and_in_morton_order(void **state) {
    test_random random = {12};
    for (int round = 0; round < 10; round++) {
        dense_grid grid = random_grid(&random, round % 2, 5);
        oct_tree tree = dense_to_tree(&grid, *state);
        leaf_log log = {.levels = dense_leaf_levels(&grid, grid.box.min, 5),
                        .painted = dense_create(grid.box)};
        assert_true(oct_tree_visit_leaves(&tree, log_leaf, &log));
        assert_tree_equals_dense(&tree, &log.painted);

        log = (leaf_log){log.levels, log.painted, .stop_after = log.count / 2};
        assert_false(oct_tree_visit_leaves(&tree, log_leaf, &log));
        assert_int_equal(log.count, log.stop_after);
        dense_free(&log.levels);
        dense_free(&log.painted);
        dense_free(&grid);
        oct_tree_clear(&tree);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(random_edits_match_the_grid),
        pool_test(a_voxels_last_change_wins_across_flushes),
        pool_test(a_large_leaf_splits_and_merges_again),
        pool_test(a_million_colors_are_all_kept),
        pool_test(an_edit_copies_only_its_path_and_freed_nodes_are_reused),
        pool_test(voxels_outside_the_range_are_refused),
        pool_test(trees_that_differ_in_one_voxel_are_not_equal),
        pool_test(shared_subtrees_are_compared_once),
        pool_test(leaves_are_visited_whole_and_in_morton_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
