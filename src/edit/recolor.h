// Finds and replaces voxels by their value. Each distinct node is read once.
//
// A function that fails leaves its result as it was.
#ifndef OCT_EDIT_RECOLOR_H
#define OCT_EDIT_RECOLOR_H

#include "edit/edit.h"

typedef struct oct_match {
    oct_value value;
    bool by_color, by_material; // with neither, all voxels match
    int tolerance;              // the most by which red, green and blue may each differ, to 255
    bool matches_none;
} oct_match;

// Replaces `selection`, which may be `tree`, with the voxels that match. They keep their values.
bool oct_select_matching(oct_tree *selection, const oct_tree *tree, const oct_match *match,
                         const oct_context *context, oct_error *error);

// The voxels that match take the brush's `value`, but for its `kept_bits`.
bool oct_replace_matching(oct_tree *tree, const oct_match *match, oct_brush brush,
                          const oct_context *context, oct_error *error);

#endif
