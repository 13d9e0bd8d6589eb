#include "app/viewer/viewport/input.h"

#include "app/editor/tools/tool.h"
#include "app/viewer/app.h"

#include <math.h>

// For a drag from the middle of the viewport to its top.
#define LOOK_DEGREES 35.0
#define DRAG_ZOOM 6.0
#define NOTCH_ZOOM 1.18
#define NOTCH_DRAG 0.06 // of half the viewport's height
// In distances to the target, each second.
#define FLIGHT_SPEED 0.35
#define SHIFT_BOOST 4.0
#define MAX_FLIGHT_STEP 0.25 // seconds

static oct_ndc pointer_ndc(const oct_app *app) {
    return (oct_ndc){2 * app->input.x / app->window.width - 1,
                     1 - 2 * app->input.y / app->window.height};
}

static oct_pointer pointer_of(const oct_app *app) {
    const oct_viewport_input *self = &app->input;
    return (oct_pointer){{app->orbit.camera, app->window.width, app->window.height, app->scale},
                         self->x,
                         self->y,
                         self->modifiers};
}

static void pick_anchor(oct_app *app, oct_drag_kind kind) {
    if (kind == OCT_DRAG_ORBIT)
        oct_orbit_pivot(&app->orbit, pointer_ndc(app), app->input.anchor);
    else
        oct_orbit_pick(&app->orbit, pointer_ndc(app), app->input.anchor);
}

static void move_camera(oct_app *app, oct_drag_kind kind, oct_ndc by) {
    oct_orbit *orbit = &app->orbit;
    const double *anchor = app->input.anchor, across = by.u * orbit->aspect;
    if (by.u == 0 && by.v == 0)
        return;
    if (kind == OCT_DRAG_ORBIT)
        oct_orbit_turn(orbit, anchor, -OCT_DRAG_DEGREES * across, -OCT_DRAG_DEGREES * by.v);
    else if (kind == OCT_DRAG_PAN)
        oct_orbit_pan(orbit, anchor, by);
    else if (kind == OCT_DRAG_ZOOM)
        oct_orbit_zoom(orbit, anchor, pow(DRAG_ZOOM, by.v));
    else if (kind == OCT_DRAG_LOOK)
        oct_orbit_look_around(orbit, -LOOK_DEGREES * across, -LOOK_DEGREES * by.v);
}

void oct_viewport_input_update_tool(oct_app *app) {
    const oct_viewport_input *self = &app->input;
    const oct_pointer pointer = pointer_of(app);
    if (self->drag == OCT_DRAG_TOOL ||
        (self->drag == OCT_DRAG_NONE && self->is_inside && !self->is_flying))
        oct_editor_pointer_move(app->editor, &pointer);
    else
        oct_editor_pointer_leave(app->editor);
}

void oct_viewport_input_move(oct_app *app, double x, double y, bool is_inside) {
    oct_viewport_input *self = &app->input;
    if (x == self->x && y == self->y && is_inside == self->is_inside)
        return;
    const oct_ndc from = pointer_ndc(app);
    self->x = x;
    self->y = y;
    self->is_inside = is_inside;
    const oct_ndc to = pointer_ndc(app);
    move_camera(app, self->drag, (oct_ndc){to.u - from.u, to.v - from.v});
    oct_viewport_input_update_tool(app);
}

void oct_viewport_input_press(oct_app *app, oct_drag_kind kind) {
    if (app->is_first_load)
        return;
    app->input.drag = kind;
    if (kind == OCT_DRAG_TOOL) {
        const oct_pointer pointer = pointer_of(app);
        oct_editor_pointer_press(app->editor, &pointer);
    } else {
        pick_anchor(app, kind);
        oct_viewport_input_update_tool(app);
    }
}

void oct_viewport_input_release(oct_app *app) {
    const oct_pointer pointer = pointer_of(app);
    if (app->input.drag == OCT_DRAG_TOOL)
        oct_editor_pointer_release(app->editor, &pointer);
    app->input.drag = OCT_DRAG_NONE;
    oct_viewport_input_update_tool(app);
}

void oct_viewport_input_scroll(oct_app *app, oct_drag_kind kind) {
    oct_viewport_input *self = &app->input;
    const double factor = pow(NOTCH_ZOOM, self->scroll[1]);
    if (kind == OCT_DRAG_LOOK) {
        self->flight_speed = fmin(fmax(self->flight_speed * factor, 1e-4), 100);
        oct_editor_notify(app->editor, false, "Flying speed %.3g%%", 100 * self->flight_speed);
        return;
    }
    if (self->drag == OCT_DRAG_NONE || self->drag == OCT_DRAG_TOOL)
        pick_anchor(app, kind);
    if (kind != OCT_DRAG_ZOOM)
        move_camera(app, kind,
                    (oct_ndc){-NOTCH_DRAG * self->scroll[0] / app->orbit.aspect,
                              -NOTCH_DRAG * self->scroll[1]});
    else if (factor != 1)
        oct_orbit_zoom(&app->orbit, self->anchor, factor);
}

void oct_viewport_input_fly(oct_app *app, double now) {
    oct_viewport_input *self = &app->input;
    const double seconds = fmin(now - self->flown_until, MAX_FLIGHT_STEP);
    self->flown_until = now;
    if (!self->flight_keys)
        return;
    const double step = seconds * FLIGHT_SPEED * self->flight_speed *
                        (self->modifiers & OCT_SHIFT ? SHIFT_BOOST : 1);
    double by[3];
    for (int i = 0; i < 3; i++)
        by[i] = step * ((int)(self->flight_keys >> (2 * i + 1) & 1) -
                        (int)(self->flight_keys >> (2 * i) & 1));
    oct_orbit_fly(&app->orbit, by);
}
