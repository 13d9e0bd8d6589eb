#include "edit/steps.h"
#include "solids.h"
#include "support/failing_heap.h"
#include "tree/dedup.h"

static const oct_point corners[3] = {{{0, 0, 0}}, {{16, 0, 0}}, {{64, 0, 0}}};

// An inner node whose first cell has a block of values. Each call makes new blocks.
static oct_node fresh_pattern(oct_pool *pool) {
    oct_builder builder = {.pool = pool};
    const oct_value values[OCT_NODE_CELLS] = {1, 2, 3};
    const oct_node cells[OCT_NODE_CELLS] = {oct_node_from_values(&builder, 7, values)};
    return oct_node_from_cells(&builder, cells);
}

// The pattern twice at level 4, and once at level 6.
static oct_tree unshared_copies(oct_pool *pool) {
    oct_tree tree = {.pool = pool};
    for (int i = 0; i < 3; i++)
        assert_ok(oct_tree_put(&tree, corners[i], i < 2 ? 4 : 6, fresh_pattern(pool), &error));
    return tree;
}

static void a_file_takes_equal_inner_nodes_of_one_level_as_a_class(void **state) {
    oct_tree tree = unshared_copies(*state);
    oct_dedup dedup;
    assert_ok(oct_dedup_classify(&dedup, &tree, 1, OCT_DEDUP_FOR_FILE, NULL, &error));
    const oct_subtree_class *classes[3];
    for (int i = 0; i < 3; i++) {
        const int level = i < 2 ? 4 : 6;
        classes[i] = oct_dedup_class_of(&dedup, oct_tree_cell(&tree, corners[i], level), level);
    }
    assert_ptr_equal(classes[0], classes[1]);
    assert_true(classes[0]->is_repeated);
    assert_false(classes[2]->is_repeated);
    assert_null(oct_dedup_class_of(&dedup, oct_tree_cell(&tree, corners[0], 2), 2));
    oct_dedup_free(&dedup);
    oct_tree_clear(&tree);
}

static void the_step_shares_equal_nodes_of_any_level_or_changes_nothing(void **state) {
    oct_tree tree = unshared_copies(*state);
    const oct_node root = tree.root;
    const size_t bytes = oct_pool_bytes(*state);
    for (int calls = 1;; calls++) {
        oct_error error;
        oct_steps steps = oct_steps_start(*state, NULL, &error);
        calls_until_failure = calls;
        oct_step_dedup(&steps, &tree);
        calls_until_failure = 0;
        if (steps.ok)
            break;
        assert_int_equal(error.code, OCTRAY_NO_MEMORY);
        assert_true(oct_node_identical(tree.root, root));
        assert_int_equal(oct_pool_bytes(*state), bytes);
    }
    const oct_node first = oct_tree_cell(&tree, corners[0], 4);
    assert_true(oct_node_identical(first, oct_tree_cell(&tree, corners[1], 4)));
    assert_true(oct_node_identical(first, oct_tree_cell(&tree, corners[2], 6)));
    assert_true(oct_pool_bytes(*state) < bytes);
    assert_tree_becomes(&tree, unshared_copies(*state));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(a_file_takes_equal_inner_nodes_of_one_level_as_a_class),
        pool_test(the_step_shares_equal_nodes_of_any_level_or_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
