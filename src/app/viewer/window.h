// An SDL window with a current OpenGL 3.3 core context.
#ifndef OCT_APP_VIEWER_WINDOW_H
#define OCT_APP_VIEWER_WINDOW_H

#include "app/viewer/viewport/dynamic_resolution.h"

#include <SDL.h>

typedef struct oct_window {
    SDL_Window *handle;
    SDL_GLContext context;
} oct_window;

// Starts SDL. Fails if there is no display.
bool oct_window_start(oct_error *error);
// Opens a zeroed window, hidden. Without a `size` it has the `last` one, or else the usual one, as
// far as the display has room.
bool oct_window_open(oct_window *window, oct_extent size, oct_extent last, oct_error *error);
// Also stops SDL. Call it whether or not those fail.
void oct_window_close(oct_window *window);

oct_extent oct_window_pixels(const oct_window *window);
// Pixels for each of the units in which SDL gives the pointer's place.
float oct_window_density(const oct_window *window);
// How much larger than usual, in pixels, text should be.
float oct_window_scale(const oct_window *window);

#endif
