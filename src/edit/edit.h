// Applies a shape to a tree, on nodes: the cost follows the surface that changes, not the volume,
// and subtrees that do not change stay shared.
#ifndef OCT_EDIT_EDIT_H
#define OCT_EDIT_EDIT_H

#include "edit/shapes/shape.h"
#include "tree/tree.h"

typedef enum oct_mode {
    OCT_ADD,       // the shape's voxels become solid with its value
    OCT_CARVE,     // they become empty
    OCT_PAINT,     // those that are solid take its value
    OCT_INTERSECT, // all other voxels become empty
} oct_mode;

// What an edit does to the voxels that it reaches. Zeroed, it adds black ones.
typedef struct oct_brush {
    oct_mode mode;
    oct_value value;
    oct_value kept_bits; // what painting leaves as it was, such as the material's bits
} oct_brush;

static inline oct_value oct_painted(oct_brush brush, oct_value before, oct_value paint) {
    return (before & brush.kept_bits) | (paint & ~brush.kept_bits);
}

// Takes `made`: it replaces the tree if `ok`, and is cleared if not. Returns `ok`.
static inline bool oct_tree_replace_if(oct_tree *tree, oct_tree *made, bool ok) {
    if (ok) {
        oct_tree_clear(tree);
        *tree = oct_tree_copy(made);
    }
    oct_tree_clear(made);
    return ok;
}

// A shape that is estimated to exceed the memory budget is refused before it is built. Like every
// edit, it leaves the tree as it was if it fails or is cancelled.
bool oct_apply_shape(oct_tree *tree, const oct_shape *shape, oct_brush brush,
                     const oct_context *context, oct_error *error);

#endif
