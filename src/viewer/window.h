// An SDL window with a current OpenGL 3.3 core context.
#ifndef OCT_VIEWER_WINDOW_H
#define OCT_VIEWER_WINDOW_H

#include "viewer/pace.h"

#include <SDL.h>

typedef struct oct_window {
    SDL_Window *handle;
    SDL_GLContext context;
} oct_window;

// Starts SDL, and opens the window hidden. A side of 0 is chosen to suit the display. Close it
// whether or not it fails.
bool oct_window_open(oct_window *window, oct_extent size, oct_error *error);
void oct_window_close(oct_window *window);

oct_extent oct_window_pixels(const oct_window *window);
// How much larger than usual, in pixels, text should be.
float oct_window_scale(const oct_window *window);

#endif
