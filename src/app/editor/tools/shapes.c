// The shape tools: line, box and sphere.
#include "app/editor/tools/stamp.h"

static bool press(oct_gesture *gesture) {
    if (!oct_gesture_begin(gesture, gesture->settings.shape_mode))
        return false;
    if (gesture->pick.kind == OCT_PICK_GROUND) // under it there is nothing to erase or paint
        gesture->anchor = gesture->end = gesture->pick.front;
    return true;
}

// Once the shape is previewed in the scene, a tint would only hide it.
static uint32_t tint(const oct_gesture *gesture) {
    return gesture->has_moved ? 0 : oct_gesture_color(gesture);
}

static void apply_sweep(const oct_gesture *gesture, oct_command *command, oct_brush_tip brush) {
    oct_tree stamp = {.pool = command->scene->voxels.pool};
    oct_stamp_sweep(gesture, &command->steps, &stamp, &brush, gesture->anchor, gesture->end);
    oct_stamp_apply(gesture, command, &stamp, gesture->mode, true);
}

// ---- Line

static bool drag_line(oct_gesture *gesture) {
    return oct_gesture_set_end(gesture, oct_gesture_pointer_cell(gesture, true));
}

static void apply_line(const oct_gesture *gesture, oct_command *command) {
    apply_sweep(gesture, command, oct_brush_tip_at(gesture, &gesture->pick));
}

static void draw_line(const oct_gesture *gesture, oct_draw_list *list) {
    const oct_brush_tip brush = oct_brush_tip_at(gesture, &gesture->pick);
    oct_brush_tip_draw(&brush, gesture->anchor, tint(gesture), list);
    if (!gesture->has_moved)
        return;
    oct_brush_tip_draw(&brush, gesture->end, 0, list);
    oct_draw_size(list, oct_box_between(gesture->anchor, gesture->end));
}

const oct_tool oct_line_tool = {
    {"Line", "L", OCT_ICON_LINE, "Drag from one end to the other. Shift erases"},
    {press, drag_line, apply_line, draw_line},
    .uses = OCT_USES_BRUSH | OCT_USES_SHAPE_MODE | OCT_USES_COLOR,
    .starts_section = true,
};

// ---- Box

// At least as thick as the brush: out of the face if it adds, and otherwise into it.
static oct_box box_of(const oct_gesture *gesture) {
    oct_box box = oct_box_between(gesture->anchor, gesture->end);
    const int axis = oct_face_axis(gesture->pick.face);
    const bool goes_out = gesture->mode == OCT_ADD || gesture->pick.kind == OCT_PICK_GROUND;
    const int32_t shortfall =
        gesture->settings.brush_size - (box.max.axis[axis] - box.min.axis[axis]);
    if (shortfall > 0 && goes_out == oct_face_is_positive(gesture->pick.face))
        box.max.axis[axis] += shortfall;
    else if (shortfall > 0)
        box.min.axis[axis] -= shortfall;
    return box;
}

static bool drag_box(oct_gesture *gesture) {
    return oct_gesture_set_end(gesture, oct_gesture_pointer_cell(gesture, false));
}

static void apply_box(const oct_gesture *gesture, oct_command *command) {
    oct_tree stamp = {.pool = command->scene->voxels.pool};
    oct_stamp_box(gesture, &command->steps, &stamp, box_of(gesture));
    oct_stamp_apply(gesture, command, &stamp, gesture->mode, true);
}

static void draw_box(const oct_gesture *gesture, oct_draw_list *list) {
    oct_highlight_box(list, box_of(gesture), tint(gesture));
    if (gesture->has_moved)
        oct_draw_size(list, box_of(gesture));
}

const oct_tool oct_box_tool = {
    {"Box", "U", OCT_ICON_BOX, "Drag from corner to corner. Shift erases"},
    {press, drag_box, apply_box, draw_box},
    .uses = OCT_USES_SHAPE_MODE | OCT_USES_MIRROR | OCT_USES_BRUSH_SIZE | OCT_USES_COLOR,
};

// ---- Sphere

static oct_brush_tip ball_of(const oct_gesture *gesture) {
    return (oct_brush_tip){.size = 2 * gesture->amount + 1,
                           .is_round = true,
                           .flat_axis = -1,
                           .floor = oct_brush_tip_at(gesture, &gesture->pick).floor};
}

static bool drag_sphere(oct_gesture *gesture) {
    const oct_vec3 centre = gesture->pick.point;
    const oct_vec3 rim = oct_unproject(&gesture->pointer, centre);
    const int32_t before = gesture->amount;
    gesture->amount = oct_floor_coord(oct_vec3_length(oct_vec3_sub(rim, centre)) + 0.5);
    return gesture->amount != before;
}

static void apply_sphere(const oct_gesture *gesture, oct_command *command) {
    apply_sweep(gesture, command, ball_of(gesture));
}

static void draw_sphere(const oct_gesture *gesture, oct_draw_list *list) {
    const oct_brush_tip ball = ball_of(gesture);
    oct_brush_tip_draw(&ball, gesture->anchor, tint(gesture), list);
    if (gesture->has_moved)
        oct_draw_text(list, "Diameter %d", ball.size);
}

const oct_tool oct_sphere_tool = {
    {"Sphere", "J", OCT_ICON_SPHERE, "Drag outward from the centre. Shift erases"},
    {press, drag_sphere, apply_sphere, draw_sphere},
    .uses = OCT_USES_SHAPE_MODE | OCT_USES_MIRROR | OCT_USES_COLOR,
};
