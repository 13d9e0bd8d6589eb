// A node's cells as four planes across an axis, for moving them by whole masks.
#ifndef OCT_EDIT_CELL_PLANES_H
#define OCT_EDIT_CELL_PLANES_H

#include "tree/node.h"

// What a coordinate of 0 to 3 on the axis adds to a cell's index.
static inline int oct_plane_index(int axis, int plane) {
    return ((plane & 2) << 2 | (plane & 1)) << (2 - axis);
}

// The plane of the axis that holds the cell.
static inline int oct_plane_of(int axis, int index) {
    const int bits = index >> (2 - axis);
    return (bits >> 2 & 2) | (bits & 1);
}

static inline uint64_t oct_plane_mask(int axis, int plane) {
    static const uint64_t first[3] = {0x000000000f0f0f0f, 0x0000333300003333, 0x0055005500550055};
    return first[axis] << oct_plane_index(axis, plane);
}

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
