// Bit operations on the 4x4 planes of cells in a node's mask, and tests on groups of nodes.
#ifndef OCT_EDIT_CELL_PLANES_H
#define OCT_EDIT_CELL_PLANES_H

#include "tree/masks.h"
#include "tree/node.h"

// The mask's cells in one plane, moved to another.
static inline uint64_t oct_plane_moved(uint64_t mask, int axis, int from, int to) {
    return (mask >> oct_plane_index(axis, from) & oct_plane_mask(axis, 0))
           << oct_plane_index(axis, to);
}

// Four of the eight planes of two nodes that are side by side, from the plane `first` of `low` on.
static inline uint64_t oct_planes_from(uint64_t low, uint64_t high, int axis, int first) {
    uint64_t mask = 0;
    for (int plane = 0; plane < 4; plane++)
        mask |= oct_plane_moved(first + plane < 4 ? low : high, axis, (first + plane) & 3, plane);
    return mask;
}

// Whether the nodes are all one leaf, solid or empty.
static inline bool oct_nodes_are_one_leaf(const oct_node *nodes, int count) {
    for (int i = 1; i < count; i++)
        if (!oct_node_identical(nodes[i], nodes[0]))
            return false;
    return !oct_node_is_gray(nodes[0]);
}

// Whether all solid voxels are leaves of the nodes themselves and have one value.
static inline bool oct_nodes_are_uniform(const oct_node *nodes, int count, oct_value *value) {
    bool is_first = true;
    *value = 0;
    for (int i = 0; i < count; i++) {
        if (oct_node_is_empty(nodes[i]))
            continue;
        if (!oct_node_is_uniform(nodes[i]) || (!is_first && oct_node_value(nodes[i]) != *value))
            return false;
        *value = oct_node_value(nodes[i]);
        is_first = false;
    }
    return true;
}

#endif
