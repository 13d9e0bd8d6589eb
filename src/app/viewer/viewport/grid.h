// The uniforms of shaders/grid.frag, which draws the reference grid.
#ifndef OCT_APP_VIEWER_VIEWPORT_GRID_H
#define OCT_APP_VIEWER_VIEWPORT_GRID_H

#include "app/editor/viewport.h"

// In grid space the grid is the plane z = 0, the origin is near the camera's target, and the unit
// is the finest cell. Zeroed, there is no grid.
typedef struct oct_grid {
    float cell; // in voxels
    // The origin and the direction of the ray at (u, v) are u * [0] + v * [1] + [2].
    float starts[3][3], headings[3][3];
    float focus[2], radius; // of the disc outside which it has faded out
    float world_origin[2];
    int32_t axes[2]; // the world's axes that are its x and y
} oct_grid;

// On the ground or, in an orthographic view along the ground, upright behind the voxels.
oct_grid oct_grid_for(const oct_viewport *viewport, int32_t ground_height);

#endif
