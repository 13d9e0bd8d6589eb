// A T-junction leaves rim edges that run both ways along one line, with no gap between them.
#ifndef OCT_MESH_VOXELIZE_CRACKS_H
#define OCT_MESH_VOXELIZE_CRACKS_H

#include "mesh/voxelize/topology.h"

// Cancels such edges, and leaves the rims of real holes. Fails only for lack of memory.
bool oct_zip_cracks(oct_topology *topology, const oct_lattice *lattice);

#endif
