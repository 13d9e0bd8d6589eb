// Paints the window. It keeps a copy and repaints only the damaged parts, since without a GPU
// painting competes with tracing for the processor.
#ifndef OCT_APP_VIEWER_SCREEN_H
#define OCT_APP_VIEWER_SCREEN_H

#include "app/viewer/ui/ui.h"
#include "app/viewer/viewport/painter.h"

typedef struct oct_screen {
    oct_viewport_painter painter;
    GLuint framebuffer, texture;
    oct_extent2d extent;
    oct_rect viewport;
} oct_screen;

// All of these need the window's context to be current. Close it whether or not opening fails.
bool oct_screen_open(oct_screen *screen, oct_error *error);
void oct_screen_close(oct_screen *screen);

// Paints the interface's last frame and the viewport. Unless forced, it does so only if the result
// would differ from the last. Returns whether it did.
bool oct_screen_paint(oct_screen *screen, const oct_app *app, oct_extent2d window,
                      oct_rect viewport, bool is_forced);

#endif
