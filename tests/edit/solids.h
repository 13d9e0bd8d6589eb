// Trees for the tests of booleans and transforms.
#ifndef TESTS_EDIT_SOLIDS_H
#define TESTS_EDIT_SOLIDS_H

#include "edit/edit.h"
#include "edit/shapes/shapes.h"
#include "support/dense.h"
#include "support/pool.h"

static inline oct_box cube_box(int32_t low, int32_t high) {
    return (oct_box){{{low, low, low}}, {{high, high, high}}};
}

static inline oct_tree box_tree(oct_pool *pool, oct_box box, oct_value value) {
    oct_tree tree = {.pool = pool};
    const oct_shape shape = oct_box_shape(box);
    assert_ok(oct_apply_shape(&tree, &shape, (oct_brush){.value = value}, NULL, &error));
    return tree;
}

static inline void add_ball(oct_tree *tree, const double centre[3], double radius,
                            oct_value value) {
    const oct_ellipsoid ball = oct_sphere_shape(centre, radius);
    assert_ok(oct_apply_shape(tree, &ball.shape, (oct_brush){.value = value}, NULL, &error));
}

// With one value, a few, or too many for a palette.
static inline dense_grid scrambled_grid(test_random *random, oct_box box) {
    static const int value_counts[] = {1, 2, 5, 40};
    dense_grid grid = dense_create(box);
    const int edits = random_int(random, 0, 120);
    dense_randomize(&grid, random, edits, value_counts[random_int(random, 0, 3)]);
    return grid;
}

static inline bool count_step(void *steps) {
    ++*(int *)steps;
    return false;
}

// Counts the nodes that an edit enters.
static inline oct_context counting_context(int *steps) {
    *steps = 0;
    return (oct_context){.cancel = {count_step, steps}};
}

static inline void assert_trees_equal(const oct_tree *tree, const oct_tree *expected) {
    assert_tree_valid(tree);
    assert_true(oct_tree_equal(tree, expected));
}

// Clears both.
static inline void assert_tree_becomes(oct_tree *tree, oct_tree expected) {
    assert_trees_equal(tree, &expected);
    oct_tree_clear(&expected);
    oct_tree_clear(tree);
}

#endif
