// Pinches: non-manifold edges and vertices, where voxels touch only diagonally and several sheets
// of the surface meet. This tells the sheets apart from the eight voxels around a corner, and gives
// each a direction in which to offset its vertex.
#ifndef OCT_MESH_EXTRACT_PINCH_H
#define OCT_MESH_EXTRACT_PINCH_H

#include "tree/cursor.h"

// Bit k is set if the voxel in octant k is solid.
typedef uint8_t oct_corner_voxels;

oct_corner_voxels oct_voxels_around(oct_cursor *cursor, oct_point corner);

// Whether just two of the four voxels round the edge that leaves the corner up `axis` are solid,
// and those are diagonally opposite.
bool oct_edge_is_pinched(oct_corner_voxels solid, int axis);

// The step, -1, 0 or 1 on each axis, for the sheet that holds the face across `axis` of the solid
// voxel `octant`. No two sheets get the same, and a sheet that is alone gets none.
oct_point oct_sheet_step(oct_corner_voxels solid, oct_octant octant, int axis);

#endif
