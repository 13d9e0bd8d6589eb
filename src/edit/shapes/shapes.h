// The shapes with a formula. None owns memory. A centre exactly on a round surface is inside.
#ifndef OCT_EDIT_SHAPES_SHAPES_H
#define OCT_EDIT_SHAPES_SHAPES_H

#include "edit/shapes/shape.h"

oct_shape oct_box_shape(oct_box box);

static inline oct_shape oct_voxel_shape(oct_point voxel) {
    return oct_box_shape(oct_cell_box(voxel, 0));
}

typedef struct oct_ellipsoid {
    oct_shape shape;
    double centre[3];
    double weights[3], limit; // inside, the weighted squares of the offsets sum to at most `limit`
} oct_ellipsoid;

oct_ellipsoid oct_sphere_shape(const double centre[3], double radius);
// The radii are above 0.
oct_ellipsoid oct_ellipsoid_shape(const double centre[3], const double radii[3]);

typedef struct oct_segment {
    double from[3], along[3], length_squared;
} oct_segment;

typedef struct oct_cone {
    oct_shape shape;
    oct_segment axis;
    double from_radius, to_radius;
} oct_cone;

// Has flat ends, at two different points. With equal radii it is a cylinder.
oct_cone oct_cone_shape(const double from[3], const double to[3], double from_radius,
                        double to_radius);

typedef struct oct_line {
    oct_shape shape;
    oct_segment axis;
    double radius;
    oct_point first, steps; // the chain's first voxel, and from there to its last
    int longest_axis;
} oct_line;

// All within `radius` of the segment and, so that a thin line has no gaps, a chain of touching
// voxels from the one that holds `from` to the one that holds `to`.
oct_line oct_line_shape(const double from[3], const double to[3], double radius);

// Whether the shape holds the voxel. It may change `value`.
typedef bool oct_voxel_sampler(void *user, oct_point voxel, oct_value *value);

typedef struct oct_sampled {
    oct_shape shape;
    oct_voxel_sampler *sample;
    void *user;
} oct_sampled;

// Asks about the voxels of `box` at most once each, so unlike the others its cost is its volume.
oct_sampled oct_sampled_shape(oct_box box, oct_voxel_sampler *sample, void *user);

#endif
