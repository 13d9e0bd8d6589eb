// Edits of a tree that bytes choose, each done voxel by voxel to a dense grid too.
#ifndef TESTS_FUZZ_TREE_EDITS_H
#define TESTS_FUZZ_TREE_EDITS_H

#include "base/bytes.h"
#include "support/dense.h"

enum { TREE_EDIT_BYTES = 9 };

// Both hold the same voxels, and the grid's box is a cube. What leaves that box is dropped.
void edit_tree_and_grid(oct_tree *tree, dense_grid *grid, oct_bytes choices);

#endif
