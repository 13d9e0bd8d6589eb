// Passes a change of one tree, from `before` to `after`, on to another. Only the subtrees that
// changed are entered. Limits and failures are as in edit/boolean.h.
#ifndef OCT_SCENE_BLEND_H
#define OCT_SCENE_BLEND_H

#include "edit/edit.h"

// Takes back the part of the change that lies outside the mask's voxels.
bool oct_confine_change(oct_tree *after, const oct_tree *before, const oct_tree *mask,
                        const oct_context *context, oct_error *error);

// `before` is a composite that holds the layer, whose voxels are erased and recoloured where the
// composite's are. It gets the voxels that are new to the composite if it `takes_additions`.
bool oct_follow_change(oct_tree *layer, const oct_tree *before, const oct_tree *after,
                       bool takes_additions, const oct_context *context, oct_error *error);

#endif
