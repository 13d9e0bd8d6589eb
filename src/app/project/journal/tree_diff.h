// The difference between two trees of one pool. Finding it enters only the subtrees that they do
// not share, so it costs about as much as the edits between them did.
#ifndef OCT_APP_PROJECT_JOURNAL_TREE_DIFF_H
#define OCT_APP_PROJECT_JOURNAL_TREE_DIFF_H

#include "tree/tree.h"

// Fills two empty trees, which the caller clears even on failure: `mask` with the places that may
// differ, and `content` with the voxels that `after` has there.
bool oct_patch_find(const oct_tree *before, const oct_tree *after, oct_tree *mask,
                    oct_tree *content, oct_error *error);
// Turns `before` into `after`. On failure the tree is only fit to clear.
bool oct_patch_apply(oct_tree *tree, const oct_tree *mask, const oct_tree *content,
                     oct_error *error);

#endif
