// The picture that the user points at.
#ifndef OCT_APP_EDITOR_VIEWPORT_H
#define OCT_APP_EDITOR_VIEWPORT_H

#include "render/camera.h"

typedef struct oct_viewport {
    oct_camera camera;
    double width, height; // in pixels
    double scale;         // the display's, by which handles grow. 0 means 1
} oct_viewport;

enum { OCT_SHIFT = 1, OCT_CTRL = 2 };

typedef struct oct_pointer {
    oct_viewport viewport;
    double x, y; // in pixels from the top left corner. During a drag they may lie outside
    unsigned modifiers;
} oct_pointer;

#endif
