// PNG masks, combined as quadtrees and extruded into voxels.
#ifndef OCT_IO_IMAGE_MASK_STACK_H
#define OCT_IO_IMAGE_MASK_STACK_H

#include "io/image/mask.h"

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

// Fills an empty tree, which is only fit to clear unless it is done. `cell_size` becomes the first
// mask's, or 0. Of the edit, the value and the limits count.
bool oct_extrude_masks(oct_tree *tree, double *cell_size, const oct_mask_stack *stack,
                       oct_value value, const oct_context *context, oct_error *error);

#endif
