// An SDL window with a current OpenGL 3.3 core context.
#ifndef OCT_APP_VIEWER_WINDOW_H
#define OCT_APP_VIEWER_WINDOW_H

#include "app/viewer/viewport/frame.h"

#include <SDL.h>

typedef struct oct_window {
    SDL_Window *handle;
    SDL_GLContext context;
} oct_window;

// Starts SDL. Fails if there is no display.
bool oct_window_start(oct_error *error);
// Opens a zeroed window, hidden. Without a `size` it has the `last` one, or else the default,
// limited to the display.
bool oct_window_open(oct_window *window, oct_extent2d size, oct_extent2d last, oct_error *error);
// Also stops SDL. Call it whether or not those fail.
void oct_window_close(oct_window *window);

oct_extent2d oct_window_pixels(const oct_window *window);
// Pixels per unit of SDL's pointer coordinates.
float oct_window_density(const oct_window *window);
// The interface's scale factor: pixels per point.
float oct_window_scale(const oct_window *window);

#endif
