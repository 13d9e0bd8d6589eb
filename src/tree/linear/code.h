// Locational codes (Samet 1989, section 5).
//
// A cell's path is the octants from the root down to it, a base 8 digit each, followed by zeros
// down to the voxels. That is its Morton code: the bits of its low corner's x, y and z,
// interleaved.
#ifndef OCT_TREE_LINEAR_CODE_H
#define OCT_TREE_LINEAR_CODE_H

#include "tree/direction.h"

typedef uint64_t oct_path;

typedef struct oct_code {
    oct_path path;
    int level;
} oct_code;

// The number of paths in a cell.
static inline oct_path oct_path_count(int level) {
    return (oct_path)1 << (3 * level);
}

// The cell of `level` that holds a path.
static inline oct_code oct_code_around(oct_path path, int level) {
    return (oct_code){path & -oct_path_count(level), level};
}

// Son or grandson number `index`, where `level` is its own.
static inline oct_code oct_code_within(oct_code cell, int level, int index) {
    return (oct_code){cell.path + (oct_path)index * oct_path_count(level), level};
}

// Of the XOR of two paths, it is the level of the largest cell that holds one and not the other.
static inline int oct_highest_digit(oct_path path) {
    return (int)((63U - (unsigned)__builtin_clzll(path | 1)) / 3);
}

// Offsets are measured from the root's low corner.
static inline oct_path oct_path_of(oct_point offset) {
    oct_path path = 0;
    for (int axis = 0; axis < 3; axis++) {
        uint64_t bits = (uint32_t)offset.axis[axis] & 0x1fffff;
        bits = (bits | bits << 32) & 0x001f00000000ffff;
        bits = (bits | bits << 16) & 0x001f0000ff0000ff;
        bits = (bits | bits << 8) & 0x100f00f00f00f00f;
        bits = (bits | bits << 4) & 0x10c30c30c30c30c3;
        path |= ((bits | bits << 2) & 0x1249249249249249) << (2 - axis);
    }
    return path;
}

oct_point oct_path_offset(oct_path path);

// LC_OT_EQ_FACE_, _EDGE_ or _VERTEX_NEIGHBOR, as the direction asks: moves to the cell of the same
// size. At the root's border there is none; it returns false and the code stays.
bool oct_lc_eq_neighbor(oct_code *code, int root_level, oct_direction direction);

#endif
