// A PNG picture as a quadtree of its solid pixels.
#ifndef OCT_IO_IMAGE_MASK_H
#define OCT_IO_IMAGE_MASK_H

#include "edit/edit.h"
#include "io/image/placement.h"

// Low enough to part a 16-bit sample of 1 from 0.
#define OCT_LEAST_THRESHOLD 0.001

// Zero means the default.
typedef struct oct_mask_options {
    oct_solid_pixels solid;
    double threshold; // on a scale to 255: the least luma that is light, or alpha that is opaque
    bool has_color;   // the edit's, and not the picture's
} oct_mask_options;

typedef struct oct_mask {
    oct_linear_quadtree picture;
    oct_placement place;
    bool is_slice; // the file says where it lies
} oct_mask;

// One that is no slice takes its layers, scale and lower left corner from `usual`. The blocks get
// the edit's material, and its limits are heeded. Errors and warnings name the file. Clear the
// picture either way.
bool oct_mask_read(oct_mask *mask, const char *path, const oct_mask_options *options,
                   const oct_placement *usual, oct_value value, const oct_context *context,
                   oct_error *error);

#endif
