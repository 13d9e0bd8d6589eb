// Line, box and sphere.
#include "app/editor/picking_ray.h"
#include "app/editor/tools/stamp.h"

static bool aim(oct_gesture *gesture) {
    if (!oct_gesture_anchor(gesture, gesture->settings.shape_mode))
        return false;
    if (gesture->pick.kind == OCT_PICK_GROUND) // under it there is nothing to erase or paint
        gesture->anchor = gesture->end = gesture->pick.front;
    return true;
}

// Once the figure is in the picture, a tint would only hide it.
static uint32_t tint(const oct_gesture *gesture) {
    return gesture->has_moved ? 0 : oct_gesture_color(gesture);
}

static void apply_sweep(const oct_gesture *gesture, oct_work *work, oct_brush_tip brush) {
    oct_tree stamp = {.pool = work->scene->voxels.pool};
    oct_stamp_sweep(gesture, &work->steps, &stamp, &brush, gesture->anchor, gesture->end);
    oct_stamp_apply(gesture, work, &stamp, gesture->mode, true);
}

// ---- Line

static bool drag_line(oct_gesture *gesture) {
    return oct_gesture_reach(gesture, oct_gesture_far_place(gesture, true));
}

static void apply_line(const oct_gesture *gesture, oct_work *work) {
    apply_sweep(gesture, work, oct_brush_on(gesture, &gesture->pick));
}

static void draw_line(const oct_gesture *gesture, oct_overlay_builder *canvas) {
    const oct_brush_tip brush = oct_brush_on(gesture, &gesture->pick);
    oct_brush_draw(&brush, gesture->anchor, tint(gesture), canvas);
    if (!gesture->has_moved)
        return;
    oct_brush_draw(&brush, gesture->end, 0, canvas);
    oct_draw_size(canvas, oct_box_between(gesture->anchor, gesture->end));
}

const oct_tool_handlers oct_line_handlers = {
    .aim = aim, .drag = drag_line, .apply = apply_line, .draw = draw_line};

// ---- Box

// At least as thick as the brush: out of the face if it adds, and otherwise into it.
static oct_box box_of(const oct_gesture *gesture) {
    oct_box box = oct_box_between(gesture->anchor, gesture->end);
    const int axis = oct_face_axis(gesture->pick.face);
    const bool goes_out = gesture->mode == OCT_ADD || gesture->pick.kind == OCT_PICK_GROUND;
    const int32_t lack = gesture->settings.brush_size - (box.max.axis[axis] - box.min.axis[axis]);
    if (lack > 0 && goes_out == oct_face_is_positive(gesture->pick.face))
        box.max.axis[axis] += lack;
    else if (lack > 0)
        box.min.axis[axis] -= lack;
    return box;
}

static bool drag_box(oct_gesture *gesture) {
    return oct_gesture_reach(gesture, oct_gesture_far_place(gesture, false));
}

static void apply_box(const oct_gesture *gesture, oct_work *work) {
    oct_tree stamp = {.pool = work->scene->voxels.pool};
    oct_stamp_box(gesture, &work->steps, &stamp, box_of(gesture));
    oct_stamp_apply(gesture, work, &stamp, gesture->mode, true);
}

static void draw_box(const oct_gesture *gesture, oct_overlay_builder *canvas) {
    oct_highlight_box(canvas, box_of(gesture), tint(gesture));
    if (gesture->has_moved)
        oct_draw_size(canvas, box_of(gesture));
}

const oct_tool_handlers oct_box_handlers = {
    .aim = aim, .drag = drag_box, .apply = apply_box, .draw = draw_box};

// ---- Sphere

static oct_brush_tip ball_of(const oct_gesture *gesture) {
    return (oct_brush_tip){.size = 2 * gesture->amount + 1,
                           .is_round = true,
                           .flat_axis = -1,
                           .floor = oct_brush_on(gesture, &gesture->pick).floor};
}

static bool drag_sphere(oct_gesture *gesture) {
    const oct_dvec centre = gesture->pick.point;
    const oct_dvec rim = oct_pointer_beside(&gesture->pointer, centre);
    const int32_t before = gesture->amount;
    gesture->amount = oct_whole(oct_dvec_length(oct_dvec_minus(rim, centre)) + 0.5);
    return gesture->amount != before;
}

static void apply_sphere(const oct_gesture *gesture, oct_work *work) {
    apply_sweep(gesture, work, ball_of(gesture));
}

static void draw_sphere(const oct_gesture *gesture, oct_overlay_builder *canvas) {
    const oct_brush_tip ball = ball_of(gesture);
    oct_brush_draw(&ball, gesture->anchor, tint(gesture), canvas);
    if (gesture->has_moved)
        oct_draw_text(canvas, "Diameter %d", ball.size);
}

const oct_tool_handlers oct_sphere_handlers = {
    .aim = aim, .drag = drag_sphere, .apply = apply_sphere, .draw = draw_sphere};
