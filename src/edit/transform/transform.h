// Moves, turns and scales whole trees (Saona, Navazo and Vinacua 1997). All work on nodes: the cost
// follows the surface, and cells that are alike share one result.
//
// A function that fails leaves the tree as it was. An axis is 0, 1 or 2.
#ifndef OCT_EDIT_TRANSFORM_TRANSFORM_H
#define OCT_EDIT_TRANSFORM_TRANSFORM_H

#include "edit/edit.h"
#include "edit/transform/affine.h"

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

// Each voxel takes the value of the one that its centre came from. A singular map is refused.
bool oct_resample(oct_tree *tree, const oct_affine *map, const oct_context *context,
                  oct_error *error);

#endif
