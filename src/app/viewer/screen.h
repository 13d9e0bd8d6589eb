// Paints the window. It keeps a copy and repaints only what has changed, since without a GPU
// painting takes its time from tracing.
#ifndef OCT_APP_VIEWER_SCREEN_H
#define OCT_APP_VIEWER_SCREEN_H

#include "app/viewer/ui/ui.h"
#include "app/viewer/viewport/picture.h"

typedef struct oct_screen {
    oct_picture_view picture;
    GLuint framebuffer, copy;
    oct_extent extent;
    oct_rect viewport;
} oct_screen;

// All of these need the window's context to be current. Close it whether or not opening fails.
bool oct_screen_open(oct_screen *screen, oct_error *error);
void oct_screen_close(oct_screen *screen);

// Paints the interface's last frame and the studio's picture. Unless forced, it does so only if
// the result would differ from the last. Returns whether it did.
bool oct_screen_paint(oct_screen *screen, const oct_app *studio, oct_extent window,
                      oct_rect viewport, bool is_forced);

#endif
