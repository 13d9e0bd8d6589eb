// Affine maps of space, in doubles: floats cannot tell voxels apart across the coordinate range.
#ifndef OCT_EDIT_TRANSFORM_AFFINE_H
#define OCT_EDIT_TRANSFORM_AFFINE_H

#include "base/error.h"
#include "tree/voxel.h"

// Takes the point p to linear p + offset.
typedef struct oct_affine {
    double linear[3][3]; // by rows
    double offset[3];
} oct_affine;

oct_affine oct_affine_scaling(const double factors[3], const double about[3]);
// Counterclockwise, seen from the axis's + side.
oct_affine oct_affine_rotation(int axis, double degrees, const double about[3]);

// Fails for a map that is singular, nearly so, or not finite.
bool oct_affine_invert(const oct_affine *map, oct_affine *inverse, oct_error *error);
// The least and greatest coordinate on the axis of the box's image.
void oct_affine_reach(const oct_affine *map, oct_box box, int axis, double *low, double *high);

#endif
