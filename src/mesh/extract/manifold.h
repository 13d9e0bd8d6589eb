// Merged faces as a watertight 2-manifold of triangles, even for a reader that welds vertices by
// position: there are no T-junctions, each edge has two triangles that run along it in opposite
// directions, and the triangles around each vertex make one fan.
#ifndef OCT_MESH_EXTRACT_MANIFOLD_H
#define OCT_MESH_EXTRACT_MANIFOLD_H

#include "base/hash_map.h"
#include "mesh/extract/quads.h"
#include "tree/snapshot.h"

typedef struct oct_manifold {
    const oct_quads *quads; // those given, or `pieces` if some had to be cut
    oct_quads pieces;
    // How far, in voxels, a vertex is offset where voxels touch only along an edge or at a corner.
    // It survives rounding to single precision at any scale.
    double gap;
    size_t corner_count;
    uint64_t *corners[3]; // their keys along each axis, sorted
    oct_hash_map pinches; // the voxels round the corners where sheets meet
} oct_manifold;

// Borrows the quads, which are all the faces between the snapshot's solid and empty voxels. Fails
// past OCT_MAX_QUADS, or for lack of memory. Free the manifold even on failure.
bool oct_manifold_init(oct_manifold *manifold, const oct_snapshot *snapshot, const oct_quads *quads,
                       oct_error *error);
void oct_manifold_free(oct_manifold *manifold);

typedef struct oct_manifold_vertex {
    double axis[3];
} oct_manifold_vertex;

// A part of `quad`, anticlockwise from outside.
typedef void oct_triangle_visitor(void *user, const oct_manifold_vertex corners[3],
                                  const oct_quad *quad);
void oct_manifold_visit(const oct_manifold *manifold, oct_triangle_visitor *visit, void *user);

#endif
