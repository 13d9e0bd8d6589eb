// The colours of surface voxels. Each takes that of the mesh's point nearest to its centre.
#ifndef OCT_MESH_VOXELIZE_PAINT_H
#define OCT_MESH_VOXELIZE_PAINT_H

#include "mesh/voxelize/lattice.h"
#include "tree/node.h"

// Whether a face has one colour all over; if so, which.
bool oct_face_is_plain(const oct_mesh *mesh, const oct_lattice *lattice, uint32_t face,
                       oct_value *color);

// 4x4x4 voxels that are being painted.
typedef struct oct_brick {
    oct_point origin;
    uint64_t painted;
    double distances[OCT_NODE_CELLS]; // squared, of the painted voxels
    oct_value colors[OCT_NODE_CELLS];
} oct_brick;

// Paints those of the `voxels` that no earlier face is as near to.
void oct_brick_paint(oct_brick *brick, uint64_t voxels, const oct_mesh *mesh,
                     const oct_lattice *lattice, uint32_t face);

#endif
