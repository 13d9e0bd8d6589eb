// Draws the viewport with OpenGL: the traced frame, the grid and the overlay.
#ifndef OCT_APP_VIEWER_VIEWPORT_PAINTER_H
#define OCT_APP_VIEWER_VIEWPORT_PAINTER_H

#include "app/viewer/app.h"
#include "app/viewer/viewport/grid.h"
#include "app/viewer/viewport/overlay_mesh.h"
#include "gl/program.h"

typedef struct oct_viewport_painter {
    GLuint picture_program, grid_program, overlay_program;
    GLuint colors, depths, empty_vertex_array, vertex_array, vertices;
    uint64_t frame_count;
    oct_extent2d extent; // of the textures; 0 until the first frame
    oct_viewport viewport;
    oct_grid grid;
    oct_overlay_mesh mesh, next_mesh;
} oct_viewport_painter;

// All need the window's context to be current. Open it zeroed, and close it even if that fails.
bool oct_viewport_painter_open(oct_viewport_painter *painter, oct_error *error);
void oct_viewport_painter_close(oct_viewport_painter *painter);

// Uploads the app's frame, grid and overlay. Returns whether any has changed.
bool oct_viewport_painter_update(oct_viewport_painter *painter, const oct_app *app);
// The corner is in pixels from the window's bottom left.
void oct_viewport_painter_draw(const oct_viewport_painter *painter, int left, int bottom);

#endif
