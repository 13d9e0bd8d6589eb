// What lies across a leaf's face, found by neighbor steps.
#ifndef OCT_TREE_BORDER_H
#define OCT_TREE_BORDER_H

#include "tree/cursor.h"

// A square of the face, 2^level wide, whose lowest point is `corner`, and the leaf beyond it.
typedef bool oct_border_visitor(void *user, oct_point corner, int level, oct_node beyond);

// Covers a face of the cursor's cell with such squares, until `visit` returns false; then so does
// this. Outside the root all is empty.
bool oct_visit_border(const oct_cursor *cell, int axis, bool positive, oct_border_visitor *visit,
                      void *user);

#endif
