// Dilates, erodes, hollows and crops solids. The cost follows the surface, and the logarithm of the
// radius.
//
// A function that fails leaves the tree as it was. No radius is negative.
#ifndef OCT_EDIT_MORPHOLOGY_H
#define OCT_EDIT_MORPHOLOGY_H

#include "edit/edit.h"

// The structuring element: the voxels within a radius of a voxel.
typedef enum oct_neighborhood {
    OCT_FACE_NEIGHBORHOOD, // at most that many steps through faces away: an octahedron
    OCT_BOX_NEIGHBORHOOD,  // at most that far along each axis: a cube
} oct_neighborhood;

// Fills each empty voxel that has a solid one in its neighborhood, with the value of such a one.
bool oct_dilate(oct_tree *tree, int32_t radius, oct_neighborhood neighborhood,
                const oct_context *context, oct_error *error);

// The same from only those voxels that are solid in `among` too.
bool oct_dilate_among(oct_tree *tree, const oct_tree *among, int32_t radius,
                      oct_neighborhood neighborhood, const oct_context *context, oct_error *error);

// Empties each solid voxel that has an empty one in its neighborhood.
bool oct_erode(oct_tree *tree, int32_t radius, oct_neighborhood neighborhood,
               const oct_context *context, oct_error *error);

// Keeps only the voxels that eroding would remove: a wall along every surface.
bool oct_hollow(oct_tree *tree, int32_t thickness, oct_neighborhood neighborhood,
                const oct_context *context, oct_error *error);

// Empties all outside the box.
bool oct_crop(oct_tree *tree, oct_box box, const oct_context *context, oct_error *error);

#endif
