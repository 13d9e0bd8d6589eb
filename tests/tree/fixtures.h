// What several tests of the tree share.
#ifndef TESTS_TREE_FIXTURES_H
#define TESTS_TREE_FIXTURES_H

#include "support/dense.h"
#include "support/pool.h"
#include "tree/direction.h"

enum { DIRECTION_COUNT = 26 };

static inline oct_point diagonal(int32_t coordinate) {
    return (oct_point){{coordinate, coordinate, coordinate}};
}

static inline oct_node leaf_of(int64_t cell) {
    return cell == DENSE_EMPTY ? OCT_EMPTY : oct_solid((oct_value)cell);
}

// Each of the 26 steps to an adjacent cell, as -1, 0 or 1 on each axis.
static inline oct_point nth_step(int index) {
    const int digits = index + (index >= 13);
    return (oct_point){{digits / 9 - 1, digits / 3 % 3 - 1, digits % 3 - 1}};
}

static inline oct_direction direction_of(oct_point step) {
    static const oct_direction labels[3][3] = {
        {OCT_L, 0, OCT_R}, {OCT_D, 0, OCT_U}, {OCT_B, 0, OCT_F}};
    return labels[0][step.x + 1] | labels[1][step.y + 1] | labels[2][step.z + 1];
}

static inline oct_point stepped(oct_point origin, oct_point step, int level) {
    for (int axis = 0; axis < 3; axis++)
        origin.axis[axis] += step.axis[axis] * (1 << level);
    return origin;
}

static inline oct_snapshot snapshot_of(const oct_tree *tree) {
    oct_snapshot snapshot;
    assert_ok(oct_snapshot_take(&snapshot, tree, &error));
    return snapshot;
}

// The snapshot outlives its tree.
static inline oct_snapshot snapshot_of_grid(const dense_grid *grid, oct_pool *pool) {
    oct_tree tree = dense_to_tree(grid, pool);
    const oct_snapshot snapshot = snapshot_of(&tree);
    oct_tree_clear(&tree);
    return snapshot;
}

// Asserts nothing, so that any thread may call it.
static inline bool snapshot_holds_grid(const oct_snapshot *snapshot, const dense_grid *grid) {
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, snapshot);
    const oct_node root = oct_node_at(snapshot->pool, snapshot->root);
    for (size_t i = 0; i < grid->size; i++) {
        const bool is_inside = oct_cursor_seek(&cursor, dense_point(grid, i));
        const oct_node leaf = is_inside ? oct_cursor_leaf(&cursor) : OCT_EMPTY;
        if (!oct_node_identical(leaf, leaf_of(grid->cells[i])))
            return false;
    }
    return oct_node_voxel_count(snapshot->pool, root, snapshot->level) == dense_count(grid);
}

// A random cube of `level`: about the origin, at either end of the range or anywhere, by `round`.
static inline dense_grid random_grid(test_random *random, int round, int level) {
    const int32_t size = 1 << level, last = OCT_COORD_LIMIT + 1 - size;
    const oct_point corners[] = {
        diagonal(-size / 2),
        diagonal(0),
        diagonal(-OCT_COORD_LIMIT),
        diagonal(last),
        random_point(random, (oct_box){diagonal(-OCT_COORD_LIMIT), diagonal(last)}),
    };
    dense_grid grid = dense_create(oct_cell_box(corners[round % 5], level));
    dense_randomize(&grid, random, random_int(random, 10, 80), random_int(random, 1, 6));
    return grid;
}

// Replaces a random cell of level 0 or 2 in both, if it lies within the grid.
static inline void put_random_cell(oct_tree *tree, dense_grid *grid, test_random *random) {
    const int level = random_int(random, 0, 1) * 2;
    oct_point corner = random_point(random, grid->box);
    for (int axis = 0; axis < 3; axis++) {
        corner.axis[axis] &= -(1 << level);
        if (corner.axis[axis] < grid->box.min.axis[axis] ||
            corner.axis[axis] + (1 << level) > grid->box.max.axis[axis])
            return;
    }
    const int index = random_int(random, -1, 1);
    const int64_t cell = index < 0 ? DENSE_EMPTY : (int64_t)dense_value(index);
    assert_ok(oct_tree_put(tree, corner, level, leaf_of(cell), &error));
    dense_fill(grid, oct_cell_box(corner, level), cell);
}

static inline void assert_same_point(oct_point actual, oct_point expected) {
    for (int axis = 0; axis < 3; axis++)
        assert_int_equal(actual.axis[axis], expected.axis[axis]);
}

#endif
