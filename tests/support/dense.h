// A dense grid of voxels: the plain model that trees are checked against. Failures fail the test.
#ifndef TESTS_SUPPORT_DENSE_H
#define TESTS_SUPPORT_DENSE_H

#include "support/random.h"
#include "tree/tree.h"

typedef struct dense_grid {
    oct_box box;
    size_t size;    // the voxels in the box
    int64_t *cells; // a value, or DENSE_EMPTY
} dense_grid;

enum { DENSE_EMPTY = -1 };

// All empty.
dense_grid dense_create(oct_box box);
dense_grid dense_copy(const dense_grid *grid);
void dense_free(dense_grid *grid);

// The voxel of cells[index].
oct_point dense_point(const dense_grid *grid, size_t index);
// A value or DENSE_EMPTY. Outside the box all is empty.
int64_t dense_cell(const dense_grid *grid, oct_point voxel);
// Whether the voxel is solid, as oct_tree_get.
bool dense_get(const dense_grid *grid, oct_point voxel, oct_value *value);
// `cell` is a value or DENSE_EMPTY. The voxel lies in the grid's box.
void dense_set(dense_grid *grid, oct_point voxel, int64_t cell);
// Sets the part of `box` that lies in the grid.
void dense_fill(dense_grid *grid, oct_box box, int64_t cell);

// Whether all voxels of `box` are the same.
bool dense_is_uniform(const dense_grid *grid, oct_box box);
uint64_t dense_count(const dense_grid *grid);
// Of the solid voxels; all zero if there are none.
oct_box dense_bounds(const dense_grid *grid);

// A new grid over a cube. Each voxel holds the level of its leaf in the cube's merged octree.
dense_grid dense_leaf_levels(const dense_grid *grid, oct_point origin, int level);

oct_point random_point(test_random *random, oct_box box);
// Distinct for each index below 2^24, in colour too. Materials vary; value 0 is the first.
oct_value dense_value(int index);
// Makes `edits` random changes: single voxels, aligned cells and unaligned blocks, a quarter of
// them erased and the rest set to one of the first `value_count` of dense_value.
void dense_randomize(dense_grid *grid, test_random *random, int edits, int value_count);

// A new tree of the grid's voxels, for the caller to clear.
oct_tree dense_to_tree(const dense_grid *grid, oct_pool *pool);
void assert_tree_valid(const oct_tree *tree);
// The tree is valid and holds the grid's voxels and no others.
void assert_tree_equals_dense(const oct_tree *tree, const dense_grid *grid);

#endif
