// Makes edits fail at each point in turn. For one file of a test, as failing_heap.h is.
#ifndef TESTS_EDIT_FAULTS_H
#define TESTS_EDIT_FAULTS_H

#include "solids.h"
#include "support/failing_heap.h"

// For a message that must name a value, or tell apart two causes with one code.
#define assert_fails_saying(call, code, part)                                                      \
    do {                                                                                           \
        oct_error error;                                                                           \
        assert_fails(call, code);                                                                  \
        assert_contains(error.message, part);                                                      \
    } while (0)

typedef bool numbered_edit(int operation, oct_tree *tree, const oct_tree *other,
                           const oct_context *context, oct_error *error);

typedef enum fault { POOL_LIMIT, BUDGET, HEAP, CANCEL, FAULTS } fault;

static bool count_down(void *left) {
    return --*(int *)left < 0;
}

// The fault strikes later as `step` grows.
static bool operate_with_fault(numbered_edit *operate, int operation, oct_tree *tree,
                               const oct_tree *other, fault kind, int step) {
    const size_t room = (size_t)step * OCT_UNIT_BYTES + 1;
    const oct_context context = {.memory_bytes = kind == BUDGET ? 16 * room : 0,
                                 .cancel = {kind == CANCEL ? count_down : NULL, &step}};
    if (kind == POOL_LIMIT)
        oct_pool_set_limit(tree->pool, oct_pool_bytes(tree->pool) + room);
    calls_until_failure = kind == HEAP ? step + 1 : 0;
    oct_error error = {0};
    const bool ok = operate(operation, tree, other, &context, &error);
    calls_until_failure = 0;
    oct_pool_set_limit(tree->pool, SIZE_MAX);
    if (!ok)
        assert_int_equal(error.code, kind == CANCEL ? OCTRAY_CANCELLED : OCTRAY_NO_MEMORY);
    return ok;
}

static void fail_at_each_point(numbered_edit *operate, int operation, const oct_tree sources[2],
                               fault kind) {
    oct_tree tree = oct_tree_copy(sources), expected = oct_tree_copy(sources);
    assert_ok(operate(operation, &expected, &sources[1], NULL, &error));
    const size_t bytes = oct_pool_bytes(tree.pool);
    int step = 0;
    for (; !operate_with_fault(operate, operation, &tree, &sources[1], kind, step); step++) {
        assert_true(oct_node_identical(tree.root, sources->root));
        assert_int_equal(oct_pool_bytes(tree.pool), bytes);
    }
    assert_true(step > 0);
    assert_tree_becomes(&tree, expected);
}

#endif
