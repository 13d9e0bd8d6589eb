// Greedy meshing: the exposed faces of an octree, merged into rectangles.
#ifndef OCT_MESH_EXTRACT_FACES_H
#define OCT_MESH_EXTRACT_FACES_H

#include "mesh/extract/quads.h"
#include "tree/snapshot.h"

// A surface is refused at once if the estimate exceeds the first number. That is a lower bound, so
// some larger surfaces pass it; those are refused when they reach the second.
enum { OCT_ASSURED_QUADS = 5000000, OCT_MAX_QUADS = 1 << 24 };

// Zeroed, it gives the faces between solid and empty voxels, merged where their values are equal.
typedef struct oct_face_rule {
    oct_value ignored_bits; // cleared in the quads' values, so that they do not keep faces apart
    bool is_clear[256];     // by material: other materials show their faces through these
} oct_face_rule;

// Whether a voxel of `value` has a face towards the leaf `beyond`.
static inline bool oct_face_shows(const oct_face_rule *rule, oct_value value, oct_node beyond) {
    return oct_node_is_empty(beyond) ||
           (rule->is_clear[oct_value_material(oct_node_value(beyond))] &&
            !rule->is_clear[oct_value_material(value)]);
}

// No large leaf is expanded, and shared subtrees that give few quads are walked once. Fails past
// the limits, or for lack of memory. Free the quads even on failure.
bool oct_find_faces(const oct_snapshot *snapshot, const oct_face_rule *rule, oct_quads *quads,
                    oct_error *error);
// Returns false.
bool oct_fail_too_many_quads(oct_error *error);

// A quick test from the terminal nodes alone. If true, any set of rectangles that covers the
// exposed faces has more than `limit` of them. On a curved surface it counts about a third.
bool oct_quads_surely_exceed(const oct_snapshot *snapshot, oct_value ignored_bits, uint64_t limit);

#endif
