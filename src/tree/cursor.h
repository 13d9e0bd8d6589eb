// A position in a snapshot's octree, which moves one level at a time as in Samet's papers.
//
// In a DAG a node has many fathers and so cannot point to one. The cursor keeps the ancestors
// instead, and gives Samet's FATHER, SON, SONTYPE and GRAY.
#ifndef OCT_TREE_CURSOR_H
#define OCT_TREE_CURSOR_H

#include "tree/snapshot.h"

// Octants are numbered as in Samet 1989: 4 for the upper half in x, 2 in y and 1 in z.
typedef int oct_octant;

typedef struct oct_cursor {
    const oct_snapshot *snapshot;
    int level;
    oct_point offset; // the cell's low corner, from the root's
    uint32_t visits;  // the father and son links followed so far
    // nodes[i] is the ancestor of level 2i. A cell of an odd level is an octant of the node above.
    oct_node nodes[OCT_WORLD_LEVEL / 2 + 1];
} oct_cursor;

void oct_cursor_at_root(oct_cursor *cursor, const oct_snapshot *snapshot);

static inline bool oct_cursor_is_root(const oct_cursor *cursor) {
    return cursor->level == cursor->snapshot->level;
}

// The octant of `level` that holds `offset`, within its father.
static inline oct_octant oct_octant_at(oct_point offset, int level) {
    return (offset.x >> level & 1) << 2 | (offset.y >> level & 1) << 1 | (offset.z >> level & 1);
}

static inline oct_octant oct_cursor_sontype(const oct_cursor *cursor) {
    return oct_octant_at(cursor->offset, cursor->level);
}

// The cell's low corner in the world.
static inline oct_point oct_cursor_origin(const oct_cursor *cursor) {
    const oct_point root = cursor->snapshot->origin, offset = cursor->offset;
    return (oct_point){{root.x + offset.x, root.y + offset.y, root.z + offset.z}};
}

bool oct_cursor_is_gray(const oct_cursor *cursor);
// What a cell that is not gray holds: OCT_EMPTY or a solid leaf.
oct_node oct_cursor_leaf(const oct_cursor *cursor);

void oct_cursor_to_father(oct_cursor *cursor);
// The sons of a leaf above level 0 are leaves like it.
void oct_cursor_to_son(oct_cursor *cursor, oct_octant octant);

// Descends to the leaf that holds `voxel`, which lies in the cursor's cell.
void oct_cursor_descend(oct_cursor *cursor, oct_point voxel);
// Moves to the leaf that holds `voxel` by way of the nearest common ancestor. Outside the root it
// returns false and stays.
bool oct_cursor_seek(oct_cursor *cursor, oct_point voxel);
// Seeks the voxel and gives its leaf. Outside the root all is empty.
oct_node oct_cursor_look(oct_cursor *cursor, oct_point voxel);

#endif
