// How a mesh's faces join, found from their corners' positions alone.
#ifndef OCT_MESH_VOXELIZE_TOPOLOGY_H
#define OCT_MESH_VOXELIZE_TOPOLOGY_H

#include "mesh/voxelize/lattice.h"

// A boundary edge: one that lacks a face, directed as that face would run.
typedef struct oct_rim_edge {
    uint32_t from, to; // vertices
    uint32_t face;     // one that it has
    bool is_open;      // it has no other; otherwise it is where three or more meet
} oct_rim_edge;

typedef struct oct_topology {
    OCT_LIST(uint32_t) vertices; // each one's first corner: 3 times its face, plus 0 to 2
    uint32_t *vertex_of;         // by corner
    uint32_t *pieces;            // sets of the vertices that faces connect
    OCT_LIST(oct_rim_edge) rims; // as many end at each vertex as start there
} oct_topology;

// Also sets the faces' signs, so that each agrees with most of the surface that it is part of.
// Fails only for lack of memory. Free it even on failure.
bool oct_topology_find(oct_topology *topology, oct_lattice *lattice);
void oct_topology_free(oct_topology *topology);

static inline const int32_t *oct_topology_point(const oct_topology *topology,
                                                const oct_lattice *lattice, uint32_t vertex) {
    const uint32_t corner = topology->vertices.items[vertex];
    return lattice->faces.items[corner / 3].corners[corner % 3];
}

#endif
