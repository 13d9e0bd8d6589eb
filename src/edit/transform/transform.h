// Moves, turns and scales whole trees (Saona, Navazo and Vinacua 1997). All work on nodes: the cost
// follows the surface, and cells that are alike share one result.
//
// A function that fails leaves the tree as it was. An axis is 0, 1 or 2.
#ifndef OCT_EDIT_TRANSFORM_TRANSFORM_H
#define OCT_EDIT_TRANSFORM_TRANSFORM_H

#include "edit/edit.h"

// No coordinate of an `about` may be larger.
#define OCT_PIVOT_LIMIT 1e7
enum { OCT_SHEAR_LIMIT = 64 };

// All give equal trees.
typedef enum oct_translation {
    OCT_TRANSLATE_FASTEST,
    OCT_TRANSLATE_BY_ADDRESS,    // one pass for all three axes
    OCT_TRANSLATE_INCREMENTALLY, // a pass for each axis, which keeps unchanged nodes in place
} oct_translation;

bool oct_translate(oct_tree *tree, oct_point by, oct_translation method, const oct_context *context,
                   oct_error *error);

// Reflects in the plane at `about` on the axis, which is rounded to a whole or half voxel.
bool oct_mirror(oct_tree *tree, int axis, double about, const oct_context *context,
                oct_error *error);

// Moves each voxel along `axis` by `factor` times its centre's distance from `about` on the axis
// `by`, rounded. The opposite factor undoes it exactly.
bool oct_shear(oct_tree *tree, int axis, int by, double factor, double about,
               const oct_context *context, oct_error *error);

// Turns counterclockwise, seen from the axis's + side, by quarter turns and three shears. Every
// voxel and value is kept, and the opposite angle undoes it exactly.
bool oct_rotate(oct_tree *tree, int axis, double degrees, const double about[3],
                const oct_context *context, oct_error *error);

// ---- Affine maps

// Takes the point p to linear p + offset. It is in doubles, since floats cannot tell voxels apart
// across the coordinate range.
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
void oct_affine_range(const oct_affine *map, oct_box box, int axis, double *low, double *high);

// Each voxel takes the value of the one that its centre came from. A singular map is refused.
bool oct_resample(oct_tree *tree, const oct_affine *map, const oct_context *context,
                  oct_error *error);

#endif
