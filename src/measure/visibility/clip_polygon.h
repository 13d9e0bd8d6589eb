// Convex polygons on a face, clipped against shadow volumes and the limits of a view. All
// coordinates are measured from the eye.
#ifndef OCT_MEASURE_VISIBILITY_CLIP_POLYGON_H
#define OCT_MEASURE_VISIBILITY_CLIP_POLYGON_H

#include "base/vec3.h"

#include <stdbool.h>
#include <stdint.h>

enum { OCT_MAX_POLYGON_CORNERS = 12, OCT_SHADOW_SIDES = 6 };

typedef struct oct_extent {
    double min[3], max[3];
} oct_extent;

// The points p with dot(normal, p) + offset >= 0.
typedef struct oct_half_space {
    double normal[3], offset;
} oct_half_space;

typedef struct oct_clip_polygon {
    int axis, count;                            // 0 corners: all is clipped away
    double depth;                               // its coordinate on the axis
    double corners[OCT_MAX_POLYGON_CORNERS][2]; // on the next two axes
} oct_clip_polygon;

static inline double oct_half_space_value(const oct_half_space *half, const double point[3]) {
    return oct_dot(half->normal, point) + half->offset;
}

// The box's face across the axis that is nearer to the eye.
oct_clip_polygon oct_clip_polygon_of_face(const oct_extent *box, int axis);
void oct_clip_polygon_corner(const oct_clip_polygon *polygon, int corner, double point[3]);
// A point well inside, which differs with `seed`.
void oct_clip_polygon_point(const oct_clip_polygon *polygon, uint32_t seed, double point[3]);
// Whether its area is at most `width` times its length.
bool oct_clip_polygon_is_thinner(const oct_clip_polygon *polygon, double width);

// Keeps what is in the half-space, and puts the other side in `rest`. A polygon with too many
// corners loses the last ones.
void oct_clip_polygon_cut(oct_clip_polygon *polygon, const oct_half_space *half,
                          oct_clip_polygon *rest);

// The side planes of the volume that a box hides from the eye. The eye is outside the box.
int oct_shadow_volume(const oct_extent *box, oct_half_space sides[OCT_SHADOW_SIDES]);

#endif
