// A node's 4x4x4 cells as the bits of a mask.
#ifndef OCT_MESH_VOXELIZE_CELLS_H
#define OCT_MESH_VOXELIZE_CELLS_H

#include <stdint.h>

// The cells whose coordinate on `axis` is `position`, from 0 to 3.
static inline uint64_t oct_cells_slice(int axis, int position) {
    static const uint64_t low[3] = {0xf0f0f0f0f0f0f0f0, 0xcccccccccccccccc, 0xaaaaaaaaaaaaaaaa};
    static const uint64_t high[3] = {0xffffffff00000000, 0xffff0000ffff0000, 0xff00ff00ff00ff00};
    return (position & 1 ? low[axis] : ~low[axis]) & (position & 2 ? high[axis] : ~high[axis]);
}

// A cell's coordinate on `axis`.
static inline int oct_cells_position(int cell, int axis) {
    const int bits = cell >> (2 - axis);
    return (bits >> 2 & 2) | (bits & 1);
}

// The part of a cell's index that a coordinate gives.
static inline int oct_cells_offset(int axis, int position) {
    return ((position & 2) << 2 | (position & 1)) << (2 - axis);
}

static inline int oct_cells_first(uint64_t cells) {
    return __builtin_ctzll(cells);
}

// The cells and those that share a face with them.
static inline uint64_t oct_cells_dilate(uint64_t cells) {
    uint64_t grown = cells;
    for (int axis = 0; axis < 3; axis++) {
        const int near = oct_cells_offset(axis, 1), across = oct_cells_offset(axis, 2) - near;
        const uint64_t odd = oct_cells_slice(axis, 1) | oct_cells_slice(axis, 3);
        grown |= (cells & ~odd) << near | (cells & odd) >> near |
                 (cells & oct_cells_slice(axis, 1)) << across |
                 (cells & oct_cells_slice(axis, 2)) >> across;
    }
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
