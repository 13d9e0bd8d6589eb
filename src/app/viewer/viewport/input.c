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
#define LONGEST_FLIGHT_STEP 0.25 // seconds

static oct_spot spot_of(const oct_app *studio) {
    return (oct_spot){2 * studio->steering.x / studio->window.width - 1,
                      1 - 2 * studio->steering.y / studio->window.height};
}

static oct_pointer pointer_of(const oct_app *studio) {
    const oct_viewport_input *self = &studio->steering;
    return (oct_pointer){
        {studio->orbit.camera, studio->window.width, studio->window.height, studio->scale},
        self->x,
        self->y,
        self->modifiers};
}

static void take_grip(oct_app *studio, oct_drag_kind kind) {
    if (kind == OCT_DRAG_ORBIT)
        oct_orbit_pivot(&studio->orbit, spot_of(studio), studio->steering.grip);
    else
        oct_orbit_pick(&studio->orbit, spot_of(studio), studio->steering.grip);
}

static void move_camera(oct_app *studio, oct_drag_kind kind, oct_spot by) {
    oct_orbit *orbit = &studio->orbit;
    const double *grip = studio->steering.grip, across = by.u * orbit->aspect;
    if (by.u == 0 && by.v == 0)
        return;
    if (kind == OCT_DRAG_ORBIT)
        oct_orbit_turn(orbit, grip, -OCT_DRAG_DEGREES * across, -OCT_DRAG_DEGREES * by.v);
    else if (kind == OCT_DRAG_PAN)
        oct_orbit_pan(orbit, grip, by);
    else if (kind == OCT_DRAG_ZOOM)
        oct_orbit_zoom(orbit, grip, pow(DRAG_ZOOM, by.v));
    else if (kind == OCT_DRAG_LOOK)
        oct_orbit_look_around(orbit, -LOOK_DEGREES * across, -LOOK_DEGREES * by.v);
}

void oct_steer_aim_tool(oct_app *studio) {
    const oct_viewport_input *self = &studio->steering;
    const oct_pointer pointer = pointer_of(studio);
    if (self->drag == OCT_DRAG_TOOL ||
        (self->drag == OCT_DRAG_NONE && self->is_inside && !self->is_flying))
        oct_editor_pointer_move(studio->editor, &pointer);
    else
        oct_editor_pointer_leave(studio->editor);
}

void oct_steer_to(oct_app *studio, double x, double y, bool is_inside) {
    oct_viewport_input *self = &studio->steering;
    if (x == self->x && y == self->y && is_inside == self->is_inside)
        return;
    const oct_spot from = spot_of(studio);
    self->x = x;
    self->y = y;
    self->is_inside = is_inside;
    const oct_spot to = spot_of(studio);
    move_camera(studio, self->drag, (oct_spot){to.u - from.u, to.v - from.v});
    oct_steer_aim_tool(studio);
}

void oct_steer_press(oct_app *studio, oct_drag_kind kind) {
    if (studio->is_first_load)
        return;
    studio->steering.drag = kind;
    if (kind == OCT_DRAG_TOOL) {
        const oct_pointer pointer = pointer_of(studio);
        oct_editor_pointer_press(studio->editor, &pointer);
    } else {
        take_grip(studio, kind);
        oct_steer_aim_tool(studio);
    }
}

void oct_steer_release(oct_app *studio) {
    const oct_pointer pointer = pointer_of(studio);
    if (studio->steering.drag == OCT_DRAG_TOOL)
        oct_editor_pointer_release(studio->editor, &pointer);
    studio->steering.drag = OCT_DRAG_NONE;
    oct_steer_aim_tool(studio);
}

void oct_steer_scroll(oct_app *studio, oct_drag_kind kind) {
    oct_viewport_input *self = &studio->steering;
    const double factor = pow(NOTCH_ZOOM, self->scroll[1]);
    if (kind == OCT_DRAG_LOOK) {
        self->flight_speed = fmin(fmax(self->flight_speed * factor, 1e-4), 100);
        oct_editor_say(studio->editor, false, "Flying speed %.3g%%", 100 * self->flight_speed);
        return;
    }
    if (self->drag == OCT_DRAG_NONE || self->drag == OCT_DRAG_TOOL)
        take_grip(studio, kind);
    if (kind != OCT_DRAG_ZOOM)
        move_camera(studio, kind,
                    (oct_spot){-NOTCH_DRAG * self->scroll[0] / studio->orbit.aspect,
                               -NOTCH_DRAG * self->scroll[1]});
    else if (factor != 1)
        oct_orbit_zoom(&studio->orbit, self->grip, factor);
}

void oct_steer_fly(oct_app *studio, double now) {
    oct_viewport_input *self = &studio->steering;
    const double seconds = fmin(now - self->flown_until, LONGEST_FLIGHT_STEP);
    self->flown_until = now;
    if (!self->flight_keys)
        return;
    const double step = seconds * FLIGHT_SPEED * self->flight_speed *
                        (self->modifiers & OCT_SHIFT ? SHIFT_BOOST : 1);
    double by[3];
    for (int i = 0; i < 3; i++)
        by[i] = step * ((int)(self->flight_keys >> (2 * i + 1) & 1) -
                        (int)(self->flight_keys >> (2 * i) & 1));
    oct_orbit_fly(&studio->orbit, by);
}
