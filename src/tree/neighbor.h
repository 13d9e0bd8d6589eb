// Neighbor finding in a pointer octree (Samet 1989, section 3).
//
// Each procedure moves the cursor to its neighbor: up to the nearest common ancestor, then down the
// mirrored path. At the root's border there is none; it returns false and the cursor stays.
#ifndef OCT_TREE_NEIGHBOR_H
#define OCT_TREE_NEIGHBOR_H

#include "tree/direction.h"

// OT_EQ_FACE_, _EDGE_ or _VERTEX_NEIGHBOR, as the direction asks:
// the cell of the same size, which may be gray or lie within a larger leaf.
bool oct_eq_neighbor(oct_cursor *cursor, oct_direction direction);

// OT_GTEQ_FACE_, _EDGE_ or _VERTEX_NEIGHBOR:
// the smallest node of at least the same size: a larger leaf, or an equal-sized node.
bool oct_gteq_neighbor(oct_cursor *cursor, oct_direction direction);

#endif
