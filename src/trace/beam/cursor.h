// The cursor that a beam's rays share.
#ifndef OCT_TRACE_BEAM_CURSOR_H
#define OCT_TRACE_BEAM_CURSOR_H

#include "trace/beam/beam.h"
#include "trace/lanes/node.h"

// A node with its position and size.
typedef struct oct_placed_node {
    int4 corner;
    oct_ref node;
    int cell_level;
} oct_placed_node;

typedef struct oct_beam_cursor {
    const oct_pool *pool;
    oct_point voxel;                            // some voxel of the node
    int cell_level;                             // of the node
    oct_ref ancestors[OCT_WORLD_LEVEL / 2 + 1]; // and the node, by half the level of their cells
} oct_beam_cursor;

V_INLINE oct_beam_cursor oct_beam_cursor_at_root(const oct_snapshot *snapshot) {
    oct_beam_cursor cursor = {.pool = snapshot->pool, .cell_level = snapshot->level - 2};
    cursor.ancestors[cursor.cell_level / 2] = snapshot->root;
    return cursor;
}

V_INLINE const oct_node *oct_stored_node(const oct_pool *pool, oct_ref node) {
    return oct_pool_at(pool, node);
}

V_INLINE oct_ref oct_stored_child(const oct_node *inner, int index) {
    const uint32_t before = inner->half[index >> 5].mask & ((1U << (index & 31)) - 1);
    return inner->half[index >> 5].word + (uint32_t)__builtin_popcount(before) * OCT_NODE_UNITS;
}

V_INLINE int oct_cell_coordinate(int index, int axis) {
    return (index >> (4 - axis) & 2) | (index >> (2 - axis) & 1);
}

V_INLINE oct_placed_node oct_placed_child(const oct_placed_node *placed, const oct_node *inner,
                                          int index) {
    const int4 cell = {oct_cell_coordinate(index, 0), oct_cell_coordinate(index, 1),
                       oct_cell_coordinate(index, 2)};
    return (oct_placed_node){placed->corner + (cell << placed->cell_level),
                             oct_stored_child(inner, index), placed->cell_level - 2};
}

// OT_GTEQ: goes by way of the nearest common ancestor to the node around `voxel` whose cells are
// of `cell_level`, or to a larger terminal one. False if there is only empty space.
V_INLINE bool oct_beam_cursor_step(oct_beam_cursor *cursor, oct_point voxel, int cell_level,
                                   oct_placed_node *placed) {
    const int32_t changed =
        (cursor->voxel.x ^ voxel.x) | (cursor->voxel.y ^ voxel.y) | (cursor->voxel.z ^ voxel.z);
    const int lowest = cursor->cell_level > cell_level ? cursor->cell_level : cell_level;
    int level = (31 - __builtin_clz((uint32_t)changed | 1U << lowest)) & ~1;
    cursor->voxel = voxel;
    for (; level > cell_level; level -= 2) {
        const oct_node *node = oct_stored_node(cursor->pool, cursor->ancestors[level / 2]);
        int index = 0;
        V_EACH_OF_3 (axis)
            index |= (int)oct_morton_bits[axis][voxel.axis[axis] >> level & 3];
        if (!(node->half[index >> 5].mask >> (index & 31) & 1)) {
            cursor->cell_level = level;
            return false;
        }
        if (oct_node_is_terminal(*node))
            break;
        cursor->ancestors[level / 2 - 1] = oct_stored_child(node, index);
    }
    cursor->cell_level = level;
    *placed = (oct_placed_node){(int4){voxel.x, voxel.y, voxel.z} & -(4 << level),
                                cursor->ancestors[level / 2], level};
    return true;
}

#endif
