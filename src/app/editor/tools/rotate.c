// The handles are a ring about each axis. The gesture's `amount` is the segment that is held.
#include "app/editor/commands/edit_target.h"
#include "app/editor/tools/handles.h"
#include "base/vec3.h"
#include "os/handle.h"

enum { SEGMENTS = 72 };
static const double segment_angle = 2 * OCT_PI / SEGMENTS, degree = OCT_PI / 180;
static const double edge_on = 0.2; // a ring that faces the eye less is dragged along its tangent

static oct_dvec ring_point(const oct_viewport *viewport, oct_dvec centre, int axis, double angle) {
    return oct_circle_point(centre, axis, oct_handle_length(viewport, centre), angle);
}

static bool aim(oct_gesture *gesture) {
    const oct_viewport *viewport = &gesture->press.viewport;
    const oct_dvec centre = oct_box_centre(gesture->subject);
    const oct_dvec ahead = oct_dvec_times(oct_sight_of(&gesture->press).direction,
                                          1 / oct_handle_length(viewport, centre));
    gesture->handle = OCT_NO_HANDLE;
    double least = INFINITY;
    for (int i = 0; i < 3 * SEGMENTS; i++) {
        const int axis = i / SEGMENTS, segment = i % SEGMENTS;
        const oct_dvec from = ring_point(viewport, centre, axis, (segment - 0.5) * segment_angle),
                       to = ring_point(viewport, centre, axis, (segment + 0.5) * segment_angle);
        const double pixels = oct_pixels_from(&gesture->press, from, to);
        // Where arcs overlap, the one nearer to the eye wins.
        const double rank = pixels + 2 * oct_dvec_dot(oct_dvec_minus(from, centre), ahead);
        if (pixels < OCT_HANDLE_GRIP && rank < least) {
            least = rank;
            gesture->handle = axis;
            gesture->amount = segment;
        }
    }
    gesture->refusal = oct_why_no_edit_target(&gesture->shown->scene, gesture->subject);
    if (!gesture->refusal && gesture->handle == OCT_NO_HANDLE)
        gesture->refusal = "Drag one of the rings";
    return false;
}

static bool angle_under(const oct_pointer *pointer, oct_dvec centre, int axis, double *angle) {
    oct_dvec point;
    if (!oct_sight_meets(oct_sight_of(pointer), axis, oct_dvec_at(centre, axis), &point))
        return false;
    point = oct_dvec_minus(point, centre);
    *angle = atan2(oct_dvec_at(point, (axis + 2) % 3), oct_dvec_at(point, (axis + 1) % 3));
    return true;
}

static double degrees_dragged(const oct_gesture *gesture) {
    const oct_viewport *viewport = &gesture->press.viewport;
    const oct_dvec centre = oct_box_centre(gesture->subject);
    const int axis = gesture->handle;
    double from, to;
    if (oct_axis_facing(viewport, centre, axis) < edge_on) {
        const oct_dvec across =
            oct_dvec_cross(oct_sight_of(&gesture->press).direction, oct_axis_vector(axis));
        return oct_drag_along(&gesture->press, &gesture->pointer, centre, across) /
               oct_handle_length(viewport, centre) / degree;
    }
    if (!angle_under(&gesture->press, centre, axis, &from) ||
        !angle_under(&gesture->pointer, centre, axis, &to))
        return gesture->degrees;
    // The way round that is nearest to the last angle, so that a drag can pass half a turn.
    return gesture->degrees + remainder((to - from) / degree - gesture->degrees, 360);
}

static bool drag(oct_gesture *gesture) {
    const double snap =
        gesture->pointer.modifiers & OCT_SHIFT ? 90 : gesture->settings.snap_degrees;
    const double before = gesture->degrees, dragged = degrees_dragged(gesture);
    gesture->degrees = snap > 0 ? snap * round(dragged / snap) : dragged;
    return gesture->degrees != before;
}

static void apply(const oct_gesture *gesture, oct_work *work) {
    oct_edit_target_turn(work, gesture->handle, gesture->degrees);
}

static void draw_sector(const oct_gesture *gesture, oct_overlay_builder *canvas, oct_dvec centre) {
    const double start = gesture->amount * segment_angle;
    const double step = fmod(gesture->degrees, 360) * degree / SEGMENTS;
    const int axis = gesture->handle;
    for (int i = 0; i < SEGMENTS; i++)
        oct_draw_triangle(canvas, centre,
                          ring_point(canvas->viewport, centre, axis, start + i * step),
                          ring_point(canvas->viewport, centre, axis, start + (i + 1) * step),
                          oct_handle_style(axis, true, 0x50));
    oct_draw_text(canvas, "%.4g° about %c", gesture->degrees + 0.0, "xyz"[axis]);
}

static void draw(const oct_gesture *gesture, oct_overlay_builder *canvas) {
    const oct_dvec centre = oct_box_centre(gesture->subject);
    for (int axis = 0; axis < 3; axis++)
        if (!gesture->has_moved || axis == gesture->handle)
            oct_draw_circle(canvas, centre, axis, oct_handle_length(canvas->viewport, centre),
                            oct_handle_style(axis, axis == gesture->handle, 0xff));
    if (gesture->has_moved)
        draw_sector(gesture, canvas, centre);
}

const oct_tool_handlers oct_rotate_handlers = {
    .aim = aim, .drag = drag, .apply = apply, .draw = draw, .has_handles = true};
