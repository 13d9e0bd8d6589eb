// The voxels within a box, for formats that are cut into models or slices.
#ifndef OCT_IO_VOXEL_REGION_H
#define OCT_IO_VOXEL_REGION_H

#include "tree/tree.h"

typedef struct oct_survey {
    uint64_t count;
    oct_box bounds; // if there are any
} oct_survey;

// Enters only the nodes that the box's sides cut.
oct_survey oct_survey_region(const oct_tree *tree, oct_box region);

// Covers the region's voxels with boxes of one value each.
typedef void oct_block_visitor(void *user, oct_box block, oct_value value);
void oct_visit_region(const oct_tree *tree, oct_box region, oct_block_visitor *visit, void *user);

#endif
