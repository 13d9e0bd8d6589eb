// Booleans between whole trees of one pool. The time is linear in the nodes where the trees
// overlap; all other subtrees, and those that both share, are passed on unread and stay shared.
//
// A function that fails leaves its tree as it was. That tree may also be an input.
#ifndef OCT_EDIT_BOOLEAN_H
#define OCT_EDIT_BOOLEAN_H

#include "edit/edit.h"

// Applies `other` as if it were a shape with values of its own. By the brush's mode:
//   OCT_ADD        the union, with the values of `other` where both are solid
//   OCT_CARVE      the difference
//   OCT_PAINT      the tree's voxels, which take the values of `other` but for `kept_bits`
//   OCT_INTERSECT  the intersection, with the tree's values
bool oct_combine(oct_tree *tree, const oct_tree *other, oct_brush brush, const oct_context *context,
                 oct_error *error);

static inline bool oct_combine_as(oct_mode mode, oct_tree *tree, const oct_tree *other,
                                  const oct_context *context, oct_error *error) {
    return oct_combine(tree, other, (oct_brush){.mode = mode}, context, error);
}

// The overlay of layers is their union, in which later ones cover earlier ones. This turns
// `result`, the overlay of `before`, into that of `after`, entering only the subtrees in which a
// layer changed. A layer that is hidden or missing on one side is an empty tree. If
// `before` is NULL, it starts from nothing.
bool oct_overlay_update(oct_tree *result, const oct_tree *before, const oct_tree *after,
                        size_t count, const oct_context *context, oct_error *error);

#endif
