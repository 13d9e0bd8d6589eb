// One thread's walk down the cells that may show. A cell that is wholly hidden, out of range or
// outside the cone is not entered, and a flat face that is wholly in view is taken as it is.
#ifndef OCT_MEASURE_VISIBILITY_VIEWSHED_WALK_H
#define OCT_MEASURE_VISIBILITY_VIEWSHED_WALK_H

#include "measure/visibility/probe.h"

enum { OCT_VIEWSHED_BATCH = 2048 };

typedef struct oct_surveyed_cell {
    oct_node node;
    oct_node before[3]; // its equal neighbor toward the eye on each axis, if a face is turned so
    oct_point origin;
    int level;
    int axes; // a bit for each axis whose faces are still in doubt
} oct_surveyed_cell;

// Set the probe's first two fields, and zero the rest.
typedef struct oct_viewshed_walk {
    oct_probe probe;
    OCT_LIST(oct_surveyed_cell) waiting;
    OCT_LIST(oct_box) visible; // for the caller to empty
    oct_surveyed_cell cells[OCT_VIEWSHED_BATCH];
    oct_probed_box boxes[OCT_VIEWSHED_BATCH];
} oct_viewshed_walk;

void oct_viewshed_walk_free(oct_viewshed_walk *survey);

// Both fail only for want of memory.
bool oct_viewshed_walk_add_root(oct_viewshed_walk *survey);
// Settles the last few waiting cells, or replaces them with their own.
bool oct_viewshed_walk_step(oct_viewshed_walk *survey);

#endif
