// Booleans between whole trees of one pool. The time is linear in the nodes where the trees
// overlap; all other subtrees, and those that both share, are passed on unread and stay shared.
//
// Each function heeds the edit's `memory_bytes` and `should_stop`. Unless it is done, its tree is
// as it was and `error` says why. That tree may also be an input.
#ifndef OCT_EDIT_BOOLEAN_H
#define OCT_EDIT_BOOLEAN_H

#include "edit/edit.h"

// Applies `other` as if it were a shape with values of its own. By the edit's mode:
//   OCT_ADD        the union, with the values of `other` where both are solid
//   OCT_CARVE      the difference
//   OCT_PAINT      the tree's voxels, which take the values of `other` but for `kept_bits`
//   OCT_INTERSECT  the intersection, with the tree's values
oct_edit_status oct_combine(oct_tree *tree, const oct_tree *other, const oct_edit *edit,
                            oct_error *error);

// Replaces `result` with the union of the layers, in one walk. Later layers cover earlier ones.
oct_edit_status oct_overlay(oct_tree *result, const oct_tree *layers, size_t count,
                            const oct_edit *edit, oct_error *error);

// Turns `result`, the overlay of `before`, into that of `after`, entering only the subtrees in
// which a layer changed. An empty tree stands for a layer that is hidden or missing on one side.
oct_edit_status oct_overlay_update(oct_tree *result, const oct_tree *before, const oct_tree *after,
                                   size_t count, const oct_edit *edit, oct_error *error);

#endif
