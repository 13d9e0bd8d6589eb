// The editor's overlay as triangles for shaders/overlay.vert. They are projected here, in doubles,
// since floats cannot tell voxels apart far from the origin.
#ifndef OCT_APP_VIEWER_VIEWPORT_OVERLAY_MESH_H
#define OCT_APP_VIEWER_VIEWPORT_OVERLAY_MESH_H

#include "app/editor/overlay/overlay.h"

typedef struct oct_overlay_vertex {
    float position[4]; // clip-space x and y, the depth along the camera's axis, and w
    float offset[2];   // from the line's middle, in pixels rightward and upward
    float half_width;  // of the line, in pixels
    float behind;      // scales its opacity where voxels hide it
    uint8_t color[4];
} oct_overlay_vertex;

typedef OCT_LIST(oct_overlay_vertex) oct_overlay_mesh;

// Replaces the mesh's vertices. Without memory it has none.
void oct_overlay_mesh_fill(oct_overlay_mesh *mesh, const oct_draw_list *overlay,
                           const oct_viewport *viewport);

#endif
