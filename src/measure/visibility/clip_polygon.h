// Convex pieces of a face, from which shadows and the limits of a view are cut away. All
// coordinates are measured from the eye.
#ifndef OCT_MEASURE_VISIBILITY_CLIP_POLYGON_H
#define OCT_MEASURE_VISIBILITY_CLIP_POLYGON_H

#include "base/vec3.h"

#include <stdbool.h>
#include <stdint.h>

enum { OCT_PATCH_CORNERS = 12, OCT_SHADOW_SIDES = 6 };

typedef struct oct_extent {
    double min[3], max[3];
} oct_extent;

// The points p with dot(normal, p) + offset >= 0.
typedef struct oct_half_space {
    double normal[3], offset;
} oct_half_space;

typedef struct oct_patch {
    int axis, count;                      // there is nothing left of one with no corners
    double depth;                         // its coordinate on the axis
    double corners[OCT_PATCH_CORNERS][2]; // on the next two axes
} oct_patch;

static inline double oct_height_in(const oct_half_space *half, const double point[3]) {
    return oct_dot(half->normal, point) + half->offset;
}

// The box's face across the axis that is nearer to the eye.
oct_patch oct_patch_of_face(const oct_extent *box, int axis);
void oct_patch_corner(const oct_patch *patch, int corner, double point[3]);
// A point well inside, which differs with `turn`.
void oct_patch_point(const oct_patch *patch, uint32_t turn, double point[3]);
// Whether its area is at most `width` times its length.
bool oct_patch_is_thinner(const oct_patch *patch, double width);

// Leaves what is in the half-space, and gives the rest. Should either come to have too many
// corners, it loses the last.
void oct_patch_cut(oct_patch *patch, const oct_half_space *half, oct_patch *rest);

// The sides of the cone in which a box hides all that is behind it. The eye is outside the box.
int oct_shadow_of(const oct_extent *box, oct_half_space sides[OCT_SHADOW_SIDES]);

#endif
