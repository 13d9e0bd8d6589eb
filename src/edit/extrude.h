// Pulls a flat face out or pushes it in. The cost follows the face's outline, and the logarithm of
// the distance.
//
// A function that fails leaves its result as it was.
#ifndef OCT_EDIT_EXTRUDE_H
#define OCT_EDIT_EXTRUDE_H

#include "edit/connected.h"

// The voxels in the seed's plane whose side is exposed, as far as a flood among them reaches.
typedef struct oct_flat_face {
    oct_flood flood;
    int axis; // the side, as an axis and a sign
    bool is_positive;
    const oct_tree *among; // if given, only the face's voxels that are solid in it count
} oct_flat_face;

// Replaces `selection`, which may be `tree`, with the face's voxels. A seed that is empty, or
// covered on that side, is OCTRAY_BAD_ARGUMENT.
bool oct_select_face(oct_tree *selection, const oct_tree *tree, const oct_flat_face *face,
                     const oct_context *context, oct_error *error);

// A positive distance adds that many copies of the face, with its values, where the tree is empty.
// A negative one empties that many voxels under the face, starting with its own.
bool oct_extrude(oct_tree *tree, const oct_flat_face *face, int32_t distance,
                 const oct_context *context, oct_error *error);

#endif
