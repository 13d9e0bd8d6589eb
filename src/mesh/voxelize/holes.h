// Closes a mesh's holes, so that its inside is cut off from the outside.
#ifndef OCT_MESH_VOXELIZE_HOLES_H
#define OCT_MESH_VOXELIZE_HOLES_H

#include "mesh/voxelize/winding.h"

typedef struct oct_holes {
    size_t closed;
    size_t edges;  // around those
    double area;   // of their caps, in voxel faces
    size_t sheets; // open pieces too flat to have an inside, which stay as they are
} oct_holes;

// Sets the faces' signs, adds caps to the lattice, and builds the winding number of the mesh's own
// faces, which the caller frees even on failure. Fails only for lack of memory.
bool oct_close_holes(oct_lattice *lattice, oct_winding *own, oct_holes *holes);

#endif
