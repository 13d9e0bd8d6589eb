// What the cutting plane hides.
#ifndef OCT_APP_EDITOR_CUT_H
#define OCT_APP_EDITOR_CUT_H

#include "app/editor/inspect.h"

// Whether they hide the same.
bool oct_cuts_equal(oct_cutting_plane a, oct_cutting_plane b);
// The places in the coordinate range that it leaves in sight: all of them if it is off.
oct_box oct_cut_leaves(oct_cutting_plane cut);
// A copy whose `voxels` lack what is hidden. They are those of `known`, if given. NULL on failure.
oct_held_scene *oct_cut_scene(const oct_held_scene *scene, oct_cutting_plane cut,
                              const oct_tree *known, oct_error *error);

#endif
