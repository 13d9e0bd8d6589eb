// A mesh fitted to the voxel grid, with its corners on a fine integer lattice. Every later test of
// a face against a cell is exact, so rounding cannot open a crack between two faces.
#ifndef OCT_MESH_VOXELIZE_LATTICE_H
#define OCT_MESH_VOXELIZE_LATTICE_H

#include "base/error.h"
#include "base/vec3.h"
#include "mesh/mesh.h"
#include "mesh/voxelize/options.h"
#include "tree/voxel.h"

// The root is 2^29 points wide: finer than a float, while a normal still fits in 64 bits.
enum { OCT_LATTICE_BITS = 29, OCT_MAX_FACES = 1 << 28 };

typedef struct oct_lattice_face {
    int32_t corners[3][3];
    uint32_t source; // the mesh's triangle; for a cap over a hole, a face on the hole's rim
    int32_t sign;    // -1 if the corners run in the wrong winding order, 0 for another face's back
} oct_lattice_face;

typedef struct oct_lattice {
    int level;                        // of the root, whose low corner is the origin; even
    int shift;                        // a voxel is 2^shift points wide
    OCT_LIST(oct_lattice_face) faces; // the mesh's own, then any caps
    size_t own_count;
} oct_lattice;

// Leaves out triangles of no area. Free `faces.items` whether or not it fails.
bool oct_lattice_fit(oct_lattice *lattice, const oct_mesh *mesh, const oct_mesh_options *options,
                     oct_error *error);

// The outward normal, as long as the area.
static inline oct_vec3 oct_face_area(const oct_lattice_face *face) {
    return oct_vec3_scale(oct_vec3_triangle_area(oct_vec3_from_ints(face->corners[0]),
                                                 oct_vec3_from_ints(face->corners[1]),
                                                 oct_vec3_from_ints(face->corners[2])),
                          face->sign);
}

static inline oct_vec3 oct_face_center(const oct_lattice_face *face) {
    const oct_vec3 two =
        oct_vec3_add(oct_vec3_from_ints(face->corners[0]), oct_vec3_from_ints(face->corners[1]));
    return oct_vec3_scale(oct_vec3_add(two, oct_vec3_from_ints(face->corners[2])), 1.0 / 3);
}

// The cells of a node that hold any point of a face, which must touch the node. A cell holds its
// lower bounds and not its upper ones.
uint64_t oct_face_touches(const oct_lattice_face *face, int shift, oct_point origin, int level);

#endif
