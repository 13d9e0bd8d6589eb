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

// Zero means the default.
typedef struct oct_edit {
    oct_mode mode;
    oct_value value;
    oct_value kept_bits; // what painting leaves as it was, such as the material's bits
    size_t memory_bytes; // a shape foreseen to need more is refused before it is built
    // Asked often, and once more before the tree changes.
    bool (*should_stop)(void *user);
    void *user;
} oct_edit;

static inline oct_value oct_painted(const oct_edit *edit, oct_value before, oct_value paint) {
    return (before & edit->kept_bits) | (paint & ~edit->kept_bits);
}

typedef enum oct_edit_status {
    OCT_EDIT_DONE,
    OCT_EDIT_OUT_OF_RANGE, // the bounds of an added shape pass the coordinate range
    OCT_EDIT_NO_MEMORY,
    OCT_EDIT_STOPPED,
    OCT_EDIT_TOO_INTRICATE, // an overlay would take far more work than its layers have nodes
} oct_edit_status;

// Unless it is done, the tree is as it was and `error` says why.
oct_edit_status oct_apply_shape(oct_tree *tree, const oct_shape *shape, const oct_edit *edit,
                                oct_error *error);

#endif
