// PNG masks: read as quadtrees of their solid pixels, combined, and extruded into voxels.
#ifndef OCT_IO_IMAGE_MASK_H
#define OCT_IO_IMAGE_MASK_H

#include "base/context.h"
#include "io/image/placement.h"

// Low enough to tell a 16-bit sample of 1 from 0.
#define OCT_LEAST_THRESHOLD 0.001

// Zero means the default.
typedef struct oct_mask_options {
    oct_solid_pixels solid;
    double threshold; // on a scale to 255: the lowest luma that is light, or alpha that is opaque
    bool has_color;   // use the given value's colour, and not the pixels'
} oct_mask_options;

typedef struct oct_mask {
    oct_linear_quadtree picture;
    oct_placement place;
    bool is_slice; // the file says where it lies
} oct_mask;

// A mask that is not a slice takes its layers, scale and lower left corner from `fallback`. The
// blocks get the material of `value`. Errors and warnings name the file. Clear the picture either
// way.
bool oct_mask_read(oct_mask *mask, const char *path, const oct_mask_options *options,
                   const oct_placement *fallback, oct_value value, const oct_context *context,
                   oct_error *error);

// ---- Extruding

typedef struct oct_path_list {
    const char *const *paths;
    size_t count;
} oct_path_list;

// Zero means the default.
typedef struct oct_mask_stack {
    // At least one. A slice goes where it came from, and any other on the layers after the last.
    oct_path_list masks;
    // Each of those is combined with all of these, in this order.
    oct_path_list united, intersected, subtracted;
    oct_mask_options options;
    bool has_axis; // otherwise it is the slices', or z
    int axis;
    int32_t thickness; // of each mask; by default a slice's own, or 1
    oct_point at;      // added to the coordinates
} oct_mask_stack;

// Fills an empty tree, which on failure is only fit to clear. `cell_size` becomes the first mask's,
// or 0.
bool oct_extrude_masks(oct_tree *tree, double *cell_size, const oct_mask_stack *stack,
                       oct_value value, const oct_context *context, oct_error *error);

#endif
