// The tree of the voxels that a mesh's faces touch.
//
// Tamminen and Samet 1984 make a tree of each face and overlay the trees in pairs. Here the faces
// go down the tree together, so that each node is made once and overlaying is an OR of masks.
#ifndef OCT_MESH_VOXELIZE_SURFACE_H
#define OCT_MESH_VOXELIZE_SURFACE_H

#include "mesh/voxelize/lattice.h"
#include "os/workers.h"
#include "tree/node.h"

// The level of the tiles: the nodes that are the threads' units of work.
static inline int oct_tile_level(const oct_lattice *lattice) {
    return lattice->level > 4 ? lattice->level - 4 : 2;
}

typedef struct oct_surface_size {
    double bytes;
    double bricks; // nodes of 4x4x4 voxels
} oct_surface_size;

// Estimates the tree from a random sample of its nodes, the same on every run.
bool oct_surface_estimate(const oct_mesh *mesh, const oct_lattice *lattice, oct_surface_size *size,
                          oct_error *error);

// Gives a node of the lattice's level, which the caller releases. If it is cancelled, the node is
// incomplete.
bool oct_surface_build(oct_pool *pool, const oct_mesh *mesh, const oct_lattice *lattice,
                       oct_workers *workers, const oct_context *context, oct_node *surface,
                       oct_error *error);

#endif
