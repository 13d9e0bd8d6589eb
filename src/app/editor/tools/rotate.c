// The rotate tool: a ring about each axis. The gesture's `amount` is the grabbed segment.
#include "app/editor/commands/edit_target.h"
#include "app/editor/tools/handles.h"

enum { SEGMENTS = 72 };
static const double segment_angle = 2 * OCT_PI / SEGMENTS, degree = OCT_PI / 180;
static const double edge_on = 0.2; // a ring that faces the eye less is dragged along its tangent

static oct_vec3 ring_point(const oct_viewport *viewport, oct_vec3 centre, int axis, double angle) {
    return oct_circle_point(centre, axis, oct_handle_length(viewport, centre), angle);
}

static bool press(oct_gesture *gesture) {
    const oct_viewport *viewport = &gesture->press.viewport;
    const oct_vec3 centre = oct_box_centre(gesture->target_bounds);
    const oct_vec3 ahead = oct_vec3_scale(oct_pointer_ray(&gesture->press).direction,
                                          1 / oct_handle_length(viewport, centre));
    gesture->handle = OCT_NO_HANDLE;
    double best = INFINITY;
    for (int i = 0; i < 3 * SEGMENTS; i++) {
        const int axis = i / SEGMENTS, segment = i % SEGMENTS;
        const oct_vec3 from = ring_point(viewport, centre, axis, (segment - 0.5) * segment_angle),
                       to = ring_point(viewport, centre, axis, (segment + 0.5) * segment_angle);
        const double pixels = oct_pixels_to_segment(&gesture->press, from, to);
        // Where arcs overlap, the one nearer to the eye wins.
        const double rank = pixels + 2 * oct_vec3_dot(oct_vec3_sub(from, centre), ahead);
        if (pixels < OCT_HANDLE_PICK_RADIUS && rank < best) {
            best = rank;
            gesture->handle = axis;
            gesture->amount = segment;
        }
    }
    gesture->refusal = oct_edit_target_problem(&gesture->displayed->scene, gesture->target_bounds);
    if (!gesture->refusal && gesture->handle == OCT_NO_HANDLE)
        gesture->refusal = "Drag one of the rings";
    return false;
}

static bool angle_under(const oct_pointer *pointer, oct_vec3 centre, int axis, double *angle) {
    oct_vec3 point;
    if (!oct_ray_hits_plane(oct_pointer_ray(pointer), axis, oct_vec3_at(centre, axis), &point))
        return false;
    point = oct_vec3_sub(point, centre);
    *angle = atan2(oct_vec3_at(point, (axis + 2) % 3), oct_vec3_at(point, (axis + 1) % 3));
    return true;
}

static double degrees_dragged(const oct_gesture *gesture) {
    const oct_viewport *viewport = &gesture->press.viewport;
    const oct_vec3 centre = oct_box_centre(gesture->target_bounds);
    const int axis = gesture->handle;
    double from, to;
    if (oct_axis_facing(viewport, centre, axis) < edge_on) {
        const oct_vec3 across =
            oct_vec3_cross(oct_pointer_ray(&gesture->press).direction, oct_axis_vector(axis));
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

static void apply(const oct_gesture *gesture, oct_command *command) {
    oct_edit_target_rotate(command, gesture->handle, gesture->degrees);
}

static void draw_sector(const oct_gesture *gesture, oct_draw_list *list, oct_vec3 centre) {
    const double start = gesture->amount * segment_angle;
    const double step = fmod(gesture->degrees, 360) * degree / SEGMENTS;
    const int axis = gesture->handle;
    for (int i = 0; i < SEGMENTS; i++)
        oct_draw_triangle(list, centre, ring_point(&list->viewport, centre, axis, start + i * step),
                          ring_point(&list->viewport, centre, axis, start + (i + 1) * step),
                          oct_handle_style(axis, true, 0x50));
    oct_draw_text(list, "%.4g° about %c", gesture->degrees + 0.0, "xyz"[axis]);
}

static void draw(const oct_gesture *gesture, oct_draw_list *list) {
    const oct_vec3 centre = oct_box_centre(gesture->target_bounds);
    for (int axis = 0; axis < 3; axis++)
        if (!gesture->has_moved || axis == gesture->handle)
            oct_draw_circle(list, centre, axis, oct_handle_length(&list->viewport, centre),
                            oct_handle_style(axis, axis == gesture->handle, 0xff));
    if (gesture->has_moved)
        draw_sector(gesture, list, centre);
}

const oct_tool oct_rotate_tool = {
    {"Rotate", "R", OCT_ICON_ROTATE,
     "Drag a ring to turn the selection or the layer. Shift: quarter turns"},
    {press, drag, apply, draw},
    .uses = OCT_USES_SNAP,
    .has_handles = true,
};
