#include "tree/cursor.h"

#include <assert.h>

void oct_cursor_at_root(oct_cursor *cursor, const oct_snapshot *snapshot) {
    cursor->snapshot = snapshot;
    cursor->level = snapshot->level;
    cursor->offset = (oct_point){{0, 0, 0}};
    cursor->visits = 0;
    cursor->nodes[snapshot->level / 2] = oct_node_at(snapshot->pool, snapshot->root);
}

bool oct_cursor_is_gray(const oct_cursor *cursor) {
    const oct_node node = cursor->nodes[(cursor->level + 1) / 2];
    if (cursor->level % 2 == 0)
        return oct_node_is_gray(node);
    return oct_node_octant_is_gray(cursor->snapshot->pool, node, oct_cursor_sontype(cursor));
}

oct_node oct_cursor_leaf(const oct_cursor *cursor) {
    assert(!oct_cursor_is_gray(cursor));
    const oct_node node = cursor->nodes[(cursor->level + 1) / 2];
    if (cursor->level % 2 == 0)
        return node;
    return oct_node_cell(cursor->snapshot->pool, node, 8 * oct_cursor_sontype(cursor));
}

void oct_cursor_to_father(oct_cursor *cursor) {
    assert(!oct_cursor_is_root(cursor));
    for (int axis = 0; axis < 3; axis++)
        cursor->offset.axis[axis] &= ~(1 << cursor->level);
    cursor->level++;
    cursor->visits++;
}

void oct_cursor_to_son(oct_cursor *cursor, oct_octant octant) {
    assert(cursor->level > 0);
    const int level = --cursor->level;
    for (int axis = 0; axis < 3; axis++)
        cursor->offset.axis[axis] |= (octant >> (2 - axis) & 1) << level;
    if (level % 2 == 0)
        cursor->nodes[level / 2] =
            oct_node_cell(cursor->snapshot->pool, cursor->nodes[level / 2 + 1],
                          oct_cell_index(cursor->offset, level));
    cursor->visits++;
}

static bool cell_holds(const oct_cursor *cursor, oct_point voxel) {
    return oct_box_holds(oct_cell_box(oct_cursor_origin(cursor), cursor->level), voxel);
}

void oct_cursor_descend(oct_cursor *cursor, oct_point voxel) {
    assert(cell_holds(cursor, voxel));
    const oct_point offset = oct_point_minus(voxel, cursor->snapshot->origin);
    while (oct_cursor_is_gray(cursor))
        oct_cursor_to_son(cursor, oct_octant_at(offset, cursor->level - 1));
}

bool oct_cursor_seek(oct_cursor *cursor, oct_point voxel) {
    if (!oct_box_holds(oct_cell_box(cursor->snapshot->origin, cursor->snapshot->level), voxel))
        return false;
    while (!cell_holds(cursor, voxel))
        oct_cursor_to_father(cursor);
    oct_cursor_descend(cursor, voxel);
    return true;
}

oct_node oct_cursor_look(oct_cursor *cursor, oct_point voxel) {
    return oct_cursor_seek(cursor, voxel) ? oct_cursor_leaf(cursor) : OCT_EMPTY;
}
