// The move tool. Handles 0 to 2 are the arrows along each axis, and 3 to 5 the squares normal to
// it. The gesture's `anchor` is zero, so its `end` is the distance moved.
#include "app/editor/commands/edit_target.h"
#include "app/editor/tools/handles.h"

enum { FIRST_SQUARE = 3, TIP_SIDES = 12 };
// Fractions of an arrow's length.
static const double shaft_start = 0.15, tip_start = 0.8, tip_radius = 0.065;
static const double square_start = 0.28, square_end = 0.5;

// Seen end on or edge on, a handle could not be dragged.
static bool is_usable(const oct_viewport *viewport, oct_vec3 centre, int handle) {
    const double facing = oct_axis_facing(viewport, centre, handle % 3);
    return handle < FIRST_SQUARE ? facing < 0.98 : facing > 0.2;
}

static bool is_on_square(const oct_pointer *pointer, oct_vec3 centre, double length, int axis) {
    oct_vec3 point;
    bool is_on =
        oct_ray_hits_plane(oct_pointer_ray(pointer), axis, oct_vec3_at(centre, axis), &point);
    for (int i = 1; is_on && i < 3; i++) {
        const double fraction = oct_vec3_at(oct_vec3_sub(point, centre), (axis + i) % 3) / length;
        is_on = fraction >= square_start && fraction <= square_end;
    }
    return is_on;
}

static int handle_under(const oct_pointer *pointer, oct_vec3 centre) {
    const double length = oct_handle_length(&pointer->viewport, centre);
    int nearest = OCT_NO_HANDLE;
    double best = OCT_HANDLE_PICK_RADIUS;
    for (int axis = 0; axis < 3; axis++) {
        if (is_usable(&pointer->viewport, centre, FIRST_SQUARE + axis) &&
            is_on_square(pointer, centre, length, axis))
            return FIRST_SQUARE + axis;
        const oct_vec3 along = oct_vec3_scale(oct_axis_vector(axis), length);
        const double pixels = oct_pixels_to_segment(
            pointer, oct_vec3_add_scaled(centre, along, shaft_start), oct_vec3_add(centre, along));
        if (pixels < best && is_usable(&pointer->viewport, centre, axis)) {
            best = pixels;
            nearest = axis;
        }
    }
    return nearest;
}

static bool is_on_target(const oct_gesture *gesture) {
    const oct_scene *scene = &gesture->displayed->scene;
    const oct_tree *cells =
        scene->has_selection ? &scene->selection : &scene->layers[scene->active_layer].voxels;
    return gesture->pick.kind == OCT_PICK_VOXEL && oct_tree_get(cells, gesture->pick.voxel, NULL);
}

// Sets the pick's point to the grabbed point, which then follows the pointer.
static bool press(oct_gesture *gesture) {
    const oct_vec3 centre = oct_box_centre(gesture->target_bounds);
    gesture->refusal = oct_edit_target_problem(&gesture->displayed->scene, gesture->target_bounds);
    gesture->handle = handle_under(&gesture->press, centre);
    if (gesture->handle != OCT_NO_HANDLE)
        gesture->pick.point = centre;
    else if (is_on_target(gesture))
        gesture->handle = FIRST_SQUARE + oct_face_axis(gesture->pick.face);
    else if (!gesture->refusal)
        gesture->refusal = "Drag a handle, or the voxels that it holds";
    return false;
}

static bool drag(oct_gesture *gesture) {
    const int axis = gesture->handle % 3;
    const oct_vec3 grabbed = gesture->pick.point, along = oct_axis_vector(axis);
    const double level = oct_vec3_at(grabbed, axis);
    oct_vec3 from = {0}, to;
    if (gesture->handle < FIRST_SQUARE)
        to = oct_vec3_scale(along,
                            oct_drag_along(&gesture->press, &gesture->pointer, grabbed, along));
    else if (!oct_ray_hits_plane(oct_pointer_ray(&gesture->press), axis, level, &from) ||
             !oct_ray_hits_plane(oct_pointer_ray(&gesture->pointer), axis, level, &to))
        return false;
    return oct_gesture_set_end(
        gesture, oct_voxel_at(oct_vec3_add(oct_vec3_sub(to, from), (oct_vec3){0.5, 0.5, 0.5})));
}

static void apply(const oct_gesture *gesture, oct_command *command) {
    oct_edit_target_move(command, gesture->end);
}

static void draw_arrow(oct_draw_list *list, oct_vec3 centre, double length, int axis,
                       bool is_active) {
    const oct_overlay_style style = oct_handle_style(axis, is_active, 0xff);
    const oct_vec3 along = oct_vec3_scale(oct_axis_vector(axis), length);
    const oct_vec3 base = oct_vec3_add_scaled(centre, along, tip_start);
    const double radius = tip_radius * length, step = 2 * OCT_PI / TIP_SIDES;
    oct_draw_line(list, oct_vec3_add_scaled(centre, along, shaft_start), base, style);
    for (int i = 0; i < TIP_SIDES; i++)
        oct_draw_triangle(list, oct_vec3_add(centre, along),
                          oct_circle_point(base, axis, radius, i * step),
                          oct_circle_point(base, axis, radius, (i + 1) * step), style);
}

static void draw_square(oct_draw_list *list, oct_vec3 centre, double length, int axis,
                        bool is_active) {
    oct_vec3 corners[4];
    oct_face_corners(oct_cell_box((oct_point){{0}}, 0), oct_face_of(axis, false), corners);
    const oct_vec3 start = oct_vec3_add_scaled(centre, corners[2], square_start * length);
    for (int i = 0; i < 4; i++)
        corners[i] = oct_vec3_add_scaled(start, corners[i], (square_end - square_start) * length);
    oct_overlay_style edge = oct_handle_style(axis, is_active, 0xff);
    edge.width = 1.5F;
    oct_draw_quad(list, corners, oct_handle_style(axis, is_active, 0x80));
    oct_draw_loop(list, corners, edge);
}

static void draw(const oct_gesture *gesture, oct_draw_list *list) {
    const oct_point by = gesture->end;
    const oct_vec3 centre =
        oct_vec3_add(oct_box_centre(gesture->target_bounds), oct_vec3_from_ints(by.axis));
    const double length = oct_handle_length(&list->viewport, centre);
    for (int handle = 0; handle < 2 * FIRST_SQUARE; handle++)
        if (is_usable(&list->viewport, centre, handle))
            (handle < FIRST_SQUARE ? draw_arrow : draw_square)(list, centre, length, handle % 3,
                                                               handle == gesture->handle);
    if (gesture->has_moved)
        oct_draw_text(list, "By %d, %d, %d", by.x, by.y, by.z);
}

const oct_tool oct_move_tool = {
    {"Move", "M", OCT_ICON_MOVE,
     "Drag an arrow, a square or a face to move the selection or the layer"},
    {press, drag, apply, draw},
    .has_handles = true,
};
