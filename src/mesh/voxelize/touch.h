// The exact overlap of a triangle with 64 cells at once.
#ifndef OCT_MESH_VOXELIZE_TOUCH_H
#define OCT_MESH_VOXELIZE_TOUCH_H

#include "mesh/voxelize/lattice.h"
#include "tree/voxel.h"

// The cells of a node that hold any point of a face, which must touch the node. A cell holds its
// lower bounds and not its upper ones.
uint64_t oct_face_touches(const oct_face *face, int shift, oct_point origin, int level);

#endif
