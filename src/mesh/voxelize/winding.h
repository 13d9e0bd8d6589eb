// The generalized winding number of a point: 1 inside a closed shell, -1 inside one that faces
// inward, 0 outside, and a fraction near a hole. Far faces are summed in groups, the nodes of a BVH
// (Barill et al. 2018).
#ifndef OCT_MESH_VOXELIZE_WINDING_H
#define OCT_MESH_VOXELIZE_WINDING_H

#include "mesh/voxelize/lattice.h"

// Zeroed, it has no faces.
typedef struct oct_winding {
    oct_lattice_face *faces; // a copy, in the groups' order
    OCT_LIST(struct oct_face_group) groups;
} oct_winding;

// Fails only for lack of memory. Free it even on failure.
bool oct_winding_build(oct_winding *winding, const oct_lattice_face *faces, size_t count);
void oct_winding_free(oct_winding *winding);

// `point` is on the lattice. Any thread may call it.
double oct_winding_at(const oct_winding *winding, oct_vec3 point);

#endif
