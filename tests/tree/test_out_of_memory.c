#include "fixtures.h"
#include "support/checkerboard.h"
#include "support/failing_heap.h"
#include "support/validate.h"
#include "tree/census.h"
#include "tree/voxel_batch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

// ---- The pool's own limit

typedef bool operation(oct_tree *tree, oct_error *error);

static bool put_voxel(oct_tree *tree, oct_error *error) {
    return oct_tree_put(tree, diagonal(1), 0, oct_solid(77), error);
}

static bool put_subtree(oct_tree *tree, oct_error *error) {
    const oct_node cell = oct_node_retain(tree->pool, oct_tree_cell(tree, diagonal(0), 4));
    return oct_tree_put(tree, diagonal(1000), 4, cell, error);
}

static bool set_batch(oct_tree *tree, oct_error *error) {
    test_random random = {13};
    oct_voxel_batch batch = {.tree = tree};
    bool is_ok = true;
    for (int i = 0; is_ok && i < 300; i++) {
        const oct_point voxel = random_point(&random, oct_cell_box(diagonal(-6), 3));
        is_ok = oct_voxel_batch_set(&batch, voxel, leaf_of(i % 9 - 1), error);
    }
    is_ok = is_ok && oct_voxel_batch_flush(&batch, error);
    oct_voxel_batch_free(&batch);
    return is_ok;
}

static bool take_snapshot(oct_tree *tree, oct_error *error) {
    oct_snapshot snapshot;
    if (!oct_snapshot_take(&snapshot, tree, error))
        return false;
    oct_snapshot_release(&snapshot);
    return true;
}

// Raises the limit a unit at a time, so that each of the operation's allocations fails in turn.
static void fail_each_block(oct_pool *pool, operation *run) {
    test_random random = {14};
    dense_grid grid = random_grid(&random, 0, 4);
    oct_tree tree = dense_to_tree(&grid, pool), expected = dense_to_tree(&grid, pool);
    assert_ok(run(&expected, &error));
    const size_t bytes = oct_pool_bytes(pool);
    size_t room = 0;
    for (oct_error error;; room += OCT_UNIT_BYTES) {
        oct_pool_set_limit(pool, bytes + room);
        if (run(&tree, &error))
            break;
        assert_int_equal(error.code, OCTRAY_NO_MEMORY);
        assert_contains(error.message, "memory limit");
        assert_int_equal(oct_pool_bytes(pool), bytes);
        assert_tree_equals_dense(&tree, &grid);
    }
    assert_true(room > 0);
    assert_tree_valid(&tree);
    assert_true(oct_tree_equal(&tree, &expected));
    oct_pool_set_limit(pool, SIZE_MAX);
    oct_tree_clear(&expected);
    oct_tree_clear(&tree);
    dense_free(&grid);
}

static void a_failed_block_leaves_the_tree_whole(void **state) {
    fail_each_block(*state, put_voxel);
    fail_each_block(*state, put_subtree);
    fail_each_block(*state, set_batch);
    fail_each_block(*state, take_snapshot);
}

// ---- The heap

static bool create_pool(oct_tree *tree, oct_error *error) {
    oct_pool *pool = oct_pool_create(error);
    const bool is_ok = pool != NULL;
    oct_pool_release(pool);
    return is_ok;
}

static bool take_census(oct_tree *tree, oct_error *error) {
    return oct_tree_summarize(tree, &(oct_tree_summary){0}, error);
}

static bool validate(oct_tree *tree, oct_error *error) {
    return oct_tree_validate(tree, error);
}

static void a_failed_heap_allocation_is_reported(void **state) {
    operation *const operations[] = {create_pool, take_census, validate, set_batch};
    oct_tree tree = checkerboard_tree(*state, 8);
    for (size_t i = 0; i < sizeof operations / sizeof *operations; i++) {
        const oct_node root = tree.root;
        int call = 1;
        for (oct_error error;; call++) {
            calls_until_failure = call;
            if (operations[i](&tree, &error))
                break;
            assert_int_equal(error.code, OCTRAY_NO_MEMORY);
            assert_true(oct_node_identical(tree.root, root));
        }
        assert_true(call > 1 && calls_until_failure > 0);
        calls_until_failure = 0;
    }
    oct_tree_clear(&tree);
}

// ---- The system's limit

// What counts against RLIMIT_DATA now, or 0 if the system does not say.
static size_t data_bytes(void) {
    FILE *status = fopen("/proc/self/status", "r");
    size_t bytes = 0;
    for (char line[256]; status && fgets(line, sizeof line, status);)
        if (strncmp(line, "VmData:", 7) == 0)
            bytes = strtoull(line + 7, NULL, 10) << 10;
    if (status)
        fclose(status);
    return bytes;
}

// Adds cells of 4,096 many-coloured voxels until one fails, and returns how many went in.
static int fill_until_failure(oct_tree *tree, int most, oct_error *error) {
    oct_value values[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        values[index] = dense_value(index);
    for (int count = 0; count < most; count++) {
        oct_builder builder = {.pool = tree->pool};
        oct_node cells[OCT_NODE_CELLS];
        for (int index = 0; index < OCT_NODE_CELLS; index++)
            cells[index] = oct_node_from_values(&builder, UINT64_MAX, values);
        const oct_node node = oct_node_from_cells(&builder, cells);
        if (builder.failed) {
            oct_tree_commit(tree, &builder, node, error);
            return count;
        }
        if (!oct_tree_put(tree, (oct_point){{16 * count, 0, 0}}, 4, node, error))
            return count;
    }
    return most;
}

static void the_pool_counts_only_what_it_uses_against_rlimit_data(void **state) {
    enum { ROOM = 12 << 20, MOST_CELLS = 2000 };
    const size_t used = data_bytes();
    if (used == 0)
        skip();
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_DATA, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_DATA, &(struct rlimit){used + ROOM, before.rlim_max}), 0);
    oct_error failure = {0};
    oct_tree tree = {.pool = oct_pool_create(&failure)};
    const int cells = tree.pool ? fill_until_failure(&tree, MOST_CELLS, &failure) : 0;
    assert_int_equal(setrlimit(RLIMIT_DATA, &before), 0);

    assert_in_range(cells, 1, MOST_CELLS - 1);
    assert_non_null(strstr(failure.message, "out of memory"));
    assert_in_range(oct_pool_bytes(tree.pool), ROOM / 2, ROOM);
    assert_tree_valid(&tree);
    assert_int_equal(oct_tree_voxel_count(&tree), 4096 * cells);
    assert_int_equal(fill_until_failure(&tree, cells + 200, &failure), cells + 200);
    oct_tree_clear(&tree);
    assert_int_equal(oct_pool_bytes(tree.pool), 0);
    oct_pool_release(tree.pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(a_failed_block_leaves_the_tree_whole),
        pool_test(a_failed_heap_allocation_is_reported),
        cmocka_unit_test(the_pool_counts_only_what_it_uses_against_rlimit_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
