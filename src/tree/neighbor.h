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

// ---- What lies across a leaf's face

// A square of the face, 2^level wide, whose lowest point is `corner`, and the leaf beyond it.
typedef bool oct_border_visitor(void *user, oct_point corner, int level, oct_node beyond);

// Covers a face of the cursor's cell with such squares, until `visit` returns false; then so does
// this. Outside the root all is empty.
bool oct_visit_border(const oct_cursor *cell, int axis, bool positive, oct_border_visitor *visit,
                      void *user);

#endif
