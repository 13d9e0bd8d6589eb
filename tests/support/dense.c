#include "support/dense.h"

#include "support/test.h"
#include "support/validate.h"
#include "tree/voxel_batch.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static int32_t lesser(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static int32_t greater(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static size_t side(oct_box box, int axis) {
    return (size_t)(box.max.axis[axis] - box.min.axis[axis]);
}

static size_t index_of(const dense_grid *grid, oct_point voxel) {
    size_t index = 0;
    for (int axis = 0; axis < 3; axis++)
        index = index * side(grid->box, axis) + (voxel.axis[axis] - grid->box.min.axis[axis]);
    return index;
}

dense_grid dense_create(oct_box box) {
    assert_false(oct_box_is_empty(box));
    dense_grid grid = {.box = box, .size = side(box, 0) * side(box, 1) * side(box, 2)};
    grid.cells = malloc(grid.size * sizeof *grid.cells);
    assert_non_null(grid.cells);
    for (size_t i = 0; i < grid.size; i++)
        grid.cells[i] = DENSE_EMPTY;
    return grid;
}

dense_grid dense_copy(const dense_grid *grid) {
    const dense_grid copy = dense_create(grid->box);
    memcpy(copy.cells, grid->cells, grid->size * sizeof *grid->cells);
    return copy;
}

void dense_free(dense_grid *grid) {
    free(grid->cells);
    *grid = (dense_grid){0};
}

oct_point dense_point(const dense_grid *grid, size_t index) {
    oct_point voxel = grid->box.min;
    for (int axis = 2; axis >= 0; axis--) {
        voxel.axis[axis] += (int32_t)(index % side(grid->box, axis));
        index /= side(grid->box, axis);
    }
    return voxel;
}

int64_t dense_cell(const dense_grid *grid, oct_point voxel) {
    return oct_box_holds(grid->box, voxel) ? grid->cells[index_of(grid, voxel)] : DENSE_EMPTY;
}

bool dense_get(const dense_grid *grid, oct_point voxel, oct_value *value) {
    const int64_t cell = dense_cell(grid, voxel);
    if (cell != DENSE_EMPTY && value)
        *value = (oct_value)cell;
    return cell != DENSE_EMPTY;
}

void dense_set(dense_grid *grid, oct_point voxel, int64_t cell) {
    assert_true(oct_box_holds(grid->box, voxel));
    grid->cells[index_of(grid, voxel)] = cell;
}

void dense_fill(dense_grid *grid, oct_box box, int64_t cell) {
    for (int axis = 0; axis < 3; axis++) {
        box.min.axis[axis] = greater(box.min.axis[axis], grid->box.min.axis[axis]);
        box.max.axis[axis] = lesser(box.max.axis[axis], grid->box.max.axis[axis]);
    }
    for (int32_t x = box.min.x; x < box.max.x; x++)
        for (int32_t y = box.min.y; y < box.max.y; y++)
            for (int32_t z = box.min.z; z < box.max.z; z++)
                grid->cells[index_of(grid, (oct_point){{x, y, z}})] = cell;
}

bool dense_is_uniform(const dense_grid *grid, oct_box box) {
    const int64_t first = dense_cell(grid, box.min);
    for (int32_t x = box.min.x; x < box.max.x; x++)
        for (int32_t y = box.min.y; y < box.max.y; y++)
            for (int32_t z = box.min.z; z < box.max.z; z++)
                if (dense_cell(grid, (oct_point){{x, y, z}}) != first)
                    return false;
    return true;
}

uint64_t dense_count(const dense_grid *grid) {
    uint64_t count = 0;
    for (size_t i = 0; i < grid->size; i++)
        count += grid->cells[i] != DENSE_EMPTY;
    return count;
}

oct_box dense_bounds(const dense_grid *grid) {
    oct_box bounds = {grid->box.max, grid->box.min};
    for (size_t i = 0; i < grid->size; i++) {
        if (grid->cells[i] == DENSE_EMPTY)
            continue;
        const oct_point voxel = dense_point(grid, i);
        for (int axis = 0; axis < 3; axis++) {
            bounds.min.axis[axis] = lesser(bounds.min.axis[axis], voxel.axis[axis]);
            bounds.max.axis[axis] = greater(bounds.max.axis[axis], voxel.axis[axis] + 1);
        }
    }
    return oct_box_is_empty(bounds) ? (oct_box){0} : bounds;
}

static void mark_leaves(const dense_grid *grid, oct_point origin, int level, dense_grid *levels) {
    const oct_box cube = oct_cell_box(origin, level);
    if (level == 0 || dense_is_uniform(grid, cube)) {
        dense_fill(levels, cube, level);
        return;
    }
    for (int son = 0; son < 8; son++)
        mark_leaves(grid, oct_cell_origin(origin, level - 1, son), level - 1, levels);
}

dense_grid dense_leaf_levels(const dense_grid *grid, oct_point origin, int level) {
    dense_grid levels = dense_create(oct_cell_box(origin, level));
    mark_leaves(grid, origin, level, &levels);
    return levels;
}

oct_point random_point(test_random *random, oct_box box) {
    oct_point point;
    for (int axis = 0; axis < 3; axis++)
        point.axis[axis] = random_int(random, box.min.axis[axis], box.max.axis[axis] - 1);
    return point;
}

oct_value dense_value(int index) {
    return (oct_value)index * 0x9e3779b1U;
}

static oct_box random_block(test_random *random, oct_box within) {
    oct_box block = oct_cell_box(random_point(random, within), 0);
    const int kind = random_int(random, 0, 3);
    if (kind == 0) {
        int32_t longest = 1;
        for (int axis = 0; axis < 3; axis++)
            longest = greater(longest, (int32_t)side(within, axis));
        int level = 1;
        while (4 << level <= longest && random_int(random, 0, 2) > 0)
            level++;
        for (int axis = 0; axis < 3; axis++)
            block.min.axis[axis] &= -(1 << level);
        return oct_cell_box(block.min, level);
    }
    for (int axis = 0; kind == 1 && axis < 3; axis++)
        block.max.axis[axis] += random_int(random, 0, (int)side(within, axis) / 3);
    return block;
}

void dense_randomize(dense_grid *grid, test_random *random, int edits, int value_count) {
    for (int i = 0; i < edits; i++) {
        const oct_box block = random_block(random, grid->box);
        const int64_t value = dense_value(random_int(random, 0, value_count - 1));
        dense_fill(grid, block, random_int(random, 0, 3) == 0 ? DENSE_EMPTY : value);
    }
}

oct_tree dense_to_tree(const dense_grid *grid, oct_pool *pool) {
    oct_tree tree = {.pool = pool};
    oct_voxel_batch batch = {.tree = &tree};
    for (size_t i = 0; i < grid->size; i++) {
        if (grid->cells[i] == DENSE_EMPTY)
            continue;
        const oct_node leaf = oct_solid((oct_value)grid->cells[i]);
        assert_ok(oct_voxel_batch_set(&batch, dense_point(grid, i), leaf, &error));
    }
    assert_ok(oct_voxel_batch_flush(&batch, &error));
    oct_voxel_batch_free(&batch);
    return tree;
}

void assert_tree_valid(const oct_tree *tree) {
    assert_ok(oct_tree_validate(tree, &error));
}

void assert_tree_equals_dense(const oct_tree *tree, const dense_grid *grid) {
    assert_tree_valid(tree);
    for (size_t i = 0; i < grid->size; i++) {
        const oct_point voxel = dense_point(grid, i);
        oct_value value = 0;
        const int64_t cell = oct_tree_get(tree, voxel, &value) ? (int64_t)value : DENSE_EMPTY;
        if (cell != grid->cells[i])
            fail_msg("voxel (%d, %d, %d) is %" PRIx64 " in the tree and %" PRIx64 " in the grid",
                     voxel.x, voxel.y, voxel.z, cell, grid->cells[i]);
    }
    assert_int_equal(oct_tree_voxel_count(tree), dense_count(grid));
    const oct_box bounds = oct_tree_bounds(tree), expected = dense_bounds(grid);
    assert_memory_equal(&bounds, &expected, sizeof bounds);
}
