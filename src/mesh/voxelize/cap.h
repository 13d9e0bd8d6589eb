// Triangles across a loop of edges.
#ifndef OCT_MESH_VOXELIZE_CAP_H
#define OCT_MESH_VOXELIZE_CAP_H

#include "mesh/voxelize/lattice.h"

typedef struct oct_rim_point {
    int32_t point[3];
    uint32_t face; // whose colours the cap takes near here
} oct_rim_point;

// Writes `count` - 2 faces that span the loop and run as it does, and overwrites the loop. They
// have about the least area, so a flat hole's cap keeps to its outline and a crack is zipped shut.
void oct_cap_loop(oct_rim_point *loop, size_t count, oct_face *faces);

#endif
