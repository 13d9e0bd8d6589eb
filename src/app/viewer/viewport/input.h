// Viewport input: the pointer and held keys use the tool or move the camera.
#ifndef OCT_APP_VIEWER_VIEWPORT_INPUT_H
#define OCT_APP_VIEWER_VIEWPORT_INPUT_H

#include "app/viewer/viewport/orbit.h"

// Of orbiting, for a drag from the middle of the viewport to its top.
#define OCT_DRAG_DEGREES 110.0

struct oct_app;

typedef enum oct_drag_kind {
    OCT_DRAG_NONE,
    OCT_DRAG_TOOL,
    OCT_DRAG_ORBIT,
    OCT_DRAG_PAN,
    OCT_DRAG_ZOOM,
    OCT_DRAG_LOOK,
} oct_drag_kind;

typedef struct oct_viewport_input {
    double x, y;        // in pixels from the viewport's top left corner
    unsigned modifiers; // OCT_SHIFT and OCT_CTRL
    bool is_inside;     // over the viewport, and not over a widget
    double scroll[2];   // the notches of the input being handled: rightward, and away from the user
    oct_drag_kind drag;
    double anchor[3]; // the world point that the drag keeps under the pointer

    bool is_flying;
    unsigned flight_keys; // for each of oct_orbit_fly's axes, a negative and a positive bit
    double flight_speed;  // 1 is the default
    double flown_until;   // on oct_seconds
} oct_viewport_input;

// Moves the pointer, and with it the tool or the camera.
void oct_viewport_input_move(struct oct_app *app, double x, double y, bool is_inside);
// Tells the editor what the pointer is over now.
void oct_viewport_input_update_tool(struct oct_app *app);
void oct_viewport_input_press(struct oct_app *app, oct_drag_kind kind);
void oct_viewport_input_release(struct oct_app *app);
// Moves the camera by `scroll`, as a drag of that kind would.
void oct_viewport_input_scroll(struct oct_app *app, oct_drag_kind kind);
// Moves the camera as far as the held keys have taken it by `now`.
void oct_viewport_input_fly(struct oct_app *app, double now);

#endif
