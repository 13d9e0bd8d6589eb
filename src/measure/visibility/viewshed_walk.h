// One thread's walk down the cells that may be visible. A cell that is wholly hidden, out of range
// or outside the cone is not entered, and a flat face that is wholly in view is taken as it is.
#ifndef OCT_MEASURE_VISIBILITY_VIEWSHED_WALK_H
#define OCT_MEASURE_VISIBILITY_VIEWSHED_WALK_H

#include "measure/visibility/box_visibility.h"

enum { OCT_VIEWSHED_BATCH = 2048 };

typedef struct oct_viewshed_cell {
    oct_node node;
    oct_node before[3]; // its equal neighbor toward the eye, on each axis with a front face
    oct_point origin;
    int level;
    int axes; // a bit for each axis whose faces are still undecided
} oct_viewshed_cell;

// Set the tester's first two fields, and zero the rest.
typedef struct oct_viewshed_walk {
    oct_visibility_tester tester;
    OCT_LIST(oct_viewshed_cell) waiting;
    OCT_LIST(oct_box) visible; // for the caller to empty
    oct_viewshed_cell cells[OCT_VIEWSHED_BATCH];
    oct_visibility_query boxes[OCT_VIEWSHED_BATCH];
} oct_viewshed_walk;

void oct_viewshed_walk_free(oct_viewshed_walk *walk);

// Both fail only for lack of memory.
bool oct_viewshed_walk_add_root(oct_viewshed_walk *walk);
// Decides the last batch of waiting cells, or replaces them with their sons.
bool oct_viewshed_walk_step(oct_viewshed_walk *walk);

#endif
