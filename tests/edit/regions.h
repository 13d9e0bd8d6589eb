// Scenes and plain models for the tests of floods and of the edits that grow and shrink solids.
#ifndef TESTS_EDIT_REGIONS_H
#define TESTS_EDIT_REGIONS_H

#include "edit/connected.h"
#include "solids.h"

// By turns across the origin and at each end of the range, and by turns blocks, noise and a
// repeating pattern. The outer `margin` voxels of the grid are empty.
dense_grid random_grid(test_random *random, int trial, int margin);
// Solid or empty as asked, unless that kind is rare.
oct_point random_voxel(test_random *random, const dense_grid *grid, bool is_solid);
// Not empty.
oct_box random_box(test_random *random, oct_box within);

// A new grid of the voxels that a flood reaches, one by one. Empty ones become value 0.
dense_grid dense_flood(const dense_grid *grid, const oct_flood *flood);
bool dense_reaches_side(const dense_grid *grid);

void apply_cube(oct_tree *tree, oct_mode mode, int32_t low, int32_t high);

static inline uint64_t cubed(int64_t side) {
    return (uint64_t)(side * side * side);
}

#endif
