// The editor's guides as triangles for shaders/overlay.vert. They are projected here, in doubles,
// since floats cannot tell voxels apart far from the origin.
#ifndef OCT_APP_VIEWER_VIEWPORT_OVERLAY_MESH_H
#define OCT_APP_VIEWER_VIEWPORT_OVERLAY_MESH_H

#include "app/editor/overlay/overlay.h"

typedef struct oct_guide_vertex {
    float place[4];   // across and up, from -w to w; the depth along the camera's axis; and w
    float offset[2];  // from the line's middle, in pixels rightward and upward
    float half_width; // of the line, in pixels
    float behind;     // the share of its opacity that it has behind voxels
    uint8_t color[4];
} oct_guide_vertex;

typedef OCT_LIST(oct_guide_vertex) oct_guide_mesh;

// Replaces the mesh's vertices. Without memory it has none.
void oct_guide_mesh_fill(oct_guide_mesh *mesh, const oct_guides *guides,
                         const oct_viewport *viewport);

#endif
