// Draws the viewport with OpenGL: the traced frame, the grid and the guides.
#ifndef OCT_APP_VIEWER_VIEWPORT_PICTURE_H
#define OCT_APP_VIEWER_VIEWPORT_PICTURE_H

#include "app/viewer/app.h"
#include "app/viewer/viewport/grid.h"
#include "app/viewer/viewport/overlay_mesh.h"
#include "gl/program.h"

typedef struct oct_picture_view {
    GLuint picture_program, grid_program, guide_program;
    GLuint colors, depths, no_vertices, vertex_array, vertices;
    uint64_t frame_count;
    oct_extent extent; // of the textures; 0 while there is no picture
    oct_viewport viewport;
    oct_grid grid;
    oct_guide_mesh mesh, next_mesh;
} oct_picture_view;

// All of these need the window's context to be current. Close it whether or not opening fails.
bool oct_picture_view_open(oct_picture_view *view, oct_error *error);
void oct_picture_view_close(oct_picture_view *view);

// Takes in what the studio shows. Returns whether that has changed.
bool oct_picture_view_update(oct_picture_view *view, const oct_app *studio);
// The corner is in pixels from the window's bottom left.
void oct_picture_view_draw(const oct_picture_view *view, int left, int bottom);

#endif
