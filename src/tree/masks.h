// Arithmetic on a node's mask, whose cells lie in four planes across each axis.
#ifndef OCT_TREE_MASKS_H
#define OCT_TREE_MASKS_H

#include <stdint.h>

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

static inline uint64_t oct_bits_by_byte(uint64_t mask) {
    mask -= mask >> 1 & 0x5555555555555555;
    mask = (mask & 0x3333333333333333) + (mask >> 2 & 0x3333333333333333);
    return (mask + (mask >> 4)) & 0x0f0f0f0f0f0f0f0f;
}

// The builtin is a call wherever the instruction cannot be taken for granted.
static inline uint32_t oct_count_bits(uint64_t mask) {
    return (uint32_t)(oct_bits_by_byte(mask) * 0x0101010101010101 >> 56);
}

// A bit for each octant whose eight cells are set.
static inline uint32_t oct_full_octants(uint64_t mask) {
    mask &= mask >> 4;
    mask &= mask >> 2;
    mask &= mask >> 1;
    return (uint32_t)((mask & 0x0101010101010101) * 0x0102040810204080 >> 56);
}

// The first plane across the axis that has a cell of the mask, and the one after the last.
static inline int oct_first_plane(uint64_t mask, int axis) {
    const uint64_t near = mask & (oct_plane_mask(axis, 0) | oct_plane_mask(axis, 1));
    return !(mask & oct_plane_mask(axis, 0)) + !near + !(mask & ~oct_plane_mask(axis, 3));
}

static inline int oct_end_plane(uint64_t mask, int axis) {
    const uint64_t far = mask & (oct_plane_mask(axis, 2) | oct_plane_mask(axis, 3));
    return 1 + !!(mask & ~oct_plane_mask(axis, 0)) + !!far + !!(mask & oct_plane_mask(axis, 3));
}

// The cells, each moved one plane up the axis, or down it. Those that leave the node are dropped.
static inline uint64_t oct_cells_up(uint64_t cells, int axis) {
    const int near = oct_plane_index(axis, 1), across = oct_plane_index(axis, 2) - near;
    return (cells & (oct_plane_mask(axis, 0) | oct_plane_mask(axis, 2))) << near |
           (cells & oct_plane_mask(axis, 1)) << across;
}

static inline uint64_t oct_cells_down(uint64_t cells, int axis) {
    const int near = oct_plane_index(axis, 1), across = oct_plane_index(axis, 2) - near;
    return (cells & (oct_plane_mask(axis, 1) | oct_plane_mask(axis, 3))) >> near |
           (cells & oct_plane_mask(axis, 2)) >> across;
}

// The cells and those that share a face with them.
static inline uint64_t oct_cells_dilate(uint64_t cells) {
    uint64_t grown = cells;
    for (int axis = 0; axis < 3; axis++)
        grown |= oct_cells_up(cells, axis) | oct_cells_down(cells, axis);
    return grown;
}

// The face-connected region of `cells` that holds the first of them.
static inline uint64_t oct_cells_first_region(uint64_t cells) {
    uint64_t region = cells & -cells, before;
    do {
        before = region;
        region = oct_cells_dilate(region) & cells;
    } while (region != before);
    return region;
}

#endif
