// The cursor that a beam's rays share, and sets of a node's cells as masks.
#ifndef OCT_TRACE_BEAM_CURSOR_H
#define OCT_TRACE_BEAM_CURSOR_H

#include "trace/beam/beam.h"
#include "trace/wide_node.h"

// A node in its place.
typedef struct oct_site {
    int4 corner;
    oct_ref node;
    int cell_level;
} oct_site;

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

V_INLINE oct_site oct_child_site(const oct_site *site, const oct_node *inner, int index) {
    const int4 bits = {index >> 2, index >> 1, index};
    const int4 cell = (bits >> 2 & 2) | (bits & 1);
    return (oct_site){site->corner + (cell << site->cell_level), oct_stored_child(inner, index),
                      site->cell_level - 2};
}

// OT_GTEQ: goes by way of the nearest common ancestor to the node around `voxel` whose cells are
// of `cell_level`, or to a larger terminal one. False if there is only empty space.
V_INLINE bool oct_beam_cursor_step(oct_beam_cursor *cursor, oct_point voxel, int cell_level,
                                   oct_site *site) {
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
    *site = (oct_site){(int4){voxel.x, voxel.y, voxel.z} & -(4 << level),
                       cursor->ancestors[level / 2], level};
    return true;
}

// The cells whose coordinate on an axis is at least 0, 1, 2, 3 or 4.
static const uint64_t oct_cells_from[3][5] = {
    {UINT64_MAX, 0xfffffffff0f0f0f0, 0xffffffff00000000, 0xf0f0f0f000000000, 0},
    {UINT64_MAX, 0xffffccccffffcccc, 0xffff0000ffff0000, 0xcccc0000cccc0000, 0},
    {UINT64_MAX, 0xffaaffaaffaaffaa, 0xff00ff00ff00ff00, 0xaa00aa00aa00aa00, 0},
};

// The node's cells that overlap a box.
V_INLINE uint64_t oct_cells_in(const oct_site *site, oct_extent box) {
    const int4 first = (box.low - site->corner) >> site->cell_level;
    const int4 end = ((box.high - site->corner) >> site->cell_level) + 1;
    const int4 from = i4_min(i4_max(first, i4(0)), i4(4)), to = i4_min(i4_max(end, i4(0)), i4(4));
    uint64_t cells = UINT64_MAX;
    V_EACH_OF_3 (axis)
        cells &=
            oct_cells_from[axis][(uint32_t)from[axis]] & ~oct_cells_from[axis][(uint32_t)to[axis]];
    return cells;
}

// The box around some of the node's cells, of which there is at least one.
V_INLINE oct_extent oct_box_around(const oct_site *site, uint64_t cells, bool *is_full) {
    int4 low = {0}, past = {0};
    uint64_t boxed = UINT64_MAX;
    V_EACH_OF_3 (axis) {
        const uint64_t *from = oct_cells_from[axis];
        const int first = !(cells & ~from[1]) + !(cells & ~from[2]) + !(cells & ~from[3]);
        const int end = 4 - !(cells & from[1]) - !(cells & from[2]) - !(cells & from[3]);
        low[axis] = first;
        past[axis] = end;
        boxed &= from[first] & ~from[end];
    }
    *is_full = boxed == cells;
    return (oct_extent){site->corner + (low << site->cell_level),
                        site->corner + (past << site->cell_level) - 1};
}

#endif
