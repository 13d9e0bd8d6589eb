// Where the grid lies, in the terms of shaders/grid.frag.
#ifndef OCT_APP_VIEWER_VIEWPORT_GRID_H
#define OCT_APP_VIEWER_VIEWPORT_GRID_H

#include "app/editor/viewport.h"

// Its space has the grid in the plane z = 0, an origin near what is looked at, and the finest cell
// as its unit. Zeroed, there is no grid.
typedef struct oct_grid {
    float cell; // in voxels
    // The ray of the picture's point (u, v) is u times the first, plus v times the second, plus the
    // third.
    float starts[3][3], headings[3][3];
    float focus[2], radius; // it fades out around there
    float world_origin[2];
    int32_t axes[2]; // of the world, along its x and y
} oct_grid;

// On the ground or, in an orthographic view along the ground, upright behind the voxels.
oct_grid oct_grid_for(const oct_viewport *viewport, int32_t ground_height);

#endif
