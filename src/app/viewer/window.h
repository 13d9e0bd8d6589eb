// An SDL window with a current OpenGL 3.3 core context, and its painting.
#ifndef OCT_APP_VIEWER_WINDOW_H
#define OCT_APP_VIEWER_WINDOW_H

#include "app/viewer/ui/ui.h"
#include "app/viewer/viewport/painter.h"

#include <SDL.h>

typedef struct oct_window {
    SDL_Window *handle;
    SDL_GLContext context;
    // As of the last oct_window_measure.
    oct_extent2d pixels;
    float density; // pixels per unit of SDL's pointer coordinates
    float scale;   // of the interface: pixels per point
} oct_window;

// Starts SDL. Fails if there is no display.
bool oct_window_start(oct_error *error);
// Opens a zeroed window, hidden. Without a `size` it has the `last` one, or else the default,
// limited to the display.
bool oct_window_open(oct_window *window, oct_extent2d size, oct_extent2d last, oct_error *error);
// Also stops SDL. Call it whether or not those fail.
void oct_window_close(oct_window *window);
void oct_window_measure(oct_window *window);

// A copy of the window's contents, so that only damaged parts are repainted: without a GPU,
// painting competes with tracing for the processor.
typedef struct oct_screen {
    oct_viewport_painter painter;
    GLuint framebuffer, texture;
    oct_extent2d extent;
    oct_rect viewport;
} oct_screen;

// All need the window's context to be current. Open it zeroed, and close it even if that fails.
bool oct_screen_open(oct_screen *screen, oct_error *error);
void oct_screen_close(oct_screen *screen);

// Paints the interface's last frame and the viewport. Unless forced, it does so only if the result
// would differ from the last. Returns whether it did.
bool oct_screen_paint(oct_screen *screen, const oct_app *app, oct_extent2d window,
                      oct_rect viewport, bool is_forced);

#endif
