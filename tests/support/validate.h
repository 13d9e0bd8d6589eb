// Checks a tree against every rule of tree/node.h.
#ifndef TESTS_SUPPORT_VALIDATE_H
#define TESTS_SUPPORT_VALIDATE_H

#include "tree/tree.h"

// Checks that the tree is merged, that its nodes have their one encoding, with true merge flags and
// summaries, that its blocks are live and count its references, and that its voxels are whole and
// in the coordinate range. It enters each block once, and fails with the first fault and its place.
bool oct_tree_validate(const oct_tree *tree, oct_error *error);

#endif
