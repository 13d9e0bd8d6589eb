// The brush tools: add, erase and paint.
#include "app/editor/tools/stamp.h"

enum { MAX_SAMPLES = 8192 }; // of one move
// Samples further apart in the world than this many pixel widths are on different surfaces.
static const double max_slope = 8;

static bool press(oct_gesture *gesture) {
    if (gesture->tool == &oct_paint_tool) {
        oct_gesture_begin(gesture, OCT_PAINT);
    } else {
        oct_gesture_begin(gesture, gesture->tool == &oct_add_tool ? OCT_ADD : OCT_CARVE);
        gesture->step_name = (gesture->mode == OCT_ADD ? oct_add_tool : oct_erase_tool).name;
    }
    gesture->refusal = NULL; // a stroke may begin beside the model
    return true;
}

static bool drag(oct_gesture *gesture) {
    return !gesture->is_released || oct_pixel_distance(&gesture->previous, &gesture->pointer) > 0;
}

static bool is_target(const oct_gesture *gesture, const oct_pick *pick) {
    return pick->kind == OCT_PICK_VOXEL || (pick->kind && gesture->mode == OCT_ADD);
}

static bool is_same_surface(const oct_gesture *gesture, const oct_pick *a, const oct_pick *b) {
    const int axis = oct_face_axis(a->face);
    const double pixel = oct_pixel_width(&gesture->pointer.viewport, b->point);
    return is_target(gesture, a) &&
           ((a->face == b->face && a->voxel.axis[axis] == b->voxel.axis[axis]) ||
            oct_vec3_length(oct_vec3_sub(a->point, b->point)) <= max_slope * pixel);
}

static oct_pick pick_along_move(const oct_gesture *gesture, double fraction) {
    oct_pointer pointer = gesture->pointer;
    pointer.x += (gesture->previous.x - pointer.x) * (1 - fraction);
    pointer.y += (gesture->previous.y - pointer.y) * (1 - fraction);
    return oct_pick_scene(&gesture->displayed->scene, &pointer);
}

// Samples lie a pixel apart, or half a brush if that is less: a straight line between two that were
// further apart would pass through the bumps of the surface.
static double next_fraction(const oct_gesture *gesture, double fraction, const oct_pick *last) {
    const double pixel = last->kind ? oct_pixel_width(&gesture->pointer.viewport, last->point) : 0;
    const double pixels = 1 / fmax(1, 2 * pixel / gesture->settings.brush_size);
    const double length = oct_pixel_distance(&gesture->previous, &gesture->pointer);
    return length > 0 ? fmin(1, fraction + fmax(pixels / length, 1.0 / MAX_SAMPLES)) : 1;
}

static void apply(const oct_gesture *gesture, oct_command *command) {
    oct_tree stamp = {.pool = command->scene->voxels.pool};
    oct_pick last = {0};
    oct_point last_dab = {{0}};
    double fraction = -1;
    while (fraction < 1 && oct_command_is_ok(command)) {
        fraction = fraction < 0 ? 0 : next_fraction(gesture, fraction, &last);
        const oct_pick pick = pick_along_move(gesture, fraction);
        const oct_point cell = oct_gesture_cell(gesture, &pick);
        const bool is_joined = is_same_surface(gesture, &last, &pick);
        const oct_brush_tip brush = oct_brush_tip_at(gesture, &pick);
        // A wide brush need not stop at every voxel.
        const int32_t stride = fraction < 1 && pick.face == last.face ? brush.size / 8 : 0;
        last = pick;
        if (!is_target(gesture, &pick) ||
            (is_joined && oct_chebyshev_distance(last_dab, cell) <= stride))
            continue;
        oct_stamp_sweep(gesture, &command->steps, &stamp, &brush, is_joined ? last_dab : cell,
                        cell);
        last_dab = cell;
    }
    if (oct_node_is_empty(stamp.root))
        command->no_op_reason =
            gesture->mode == OCT_ADD ? "Point at a voxel or at the ground" : "Point at a voxel";
    else
        oct_stamp_apply(gesture, command, &stamp, gesture->mode, true);
}

static void draw(const oct_gesture *gesture, oct_draw_list *list) {
    const oct_pick pick = pick_along_move(gesture, 1);
    const oct_brush_tip brush = oct_brush_tip_at(gesture, &pick);
    if (is_target(gesture, &pick))
        oct_brush_tip_draw(&brush, oct_gesture_cell(gesture, &pick), oct_gesture_color(gesture),
                           list);
}

const oct_tool oct_add_tool = {
    {"Add", "B", OCT_ICON_CUBE_PLUS, "Click or drag to add. Shift erases, Ctrl picks a colour"},
    {press, drag, apply, draw},
    .uses = OCT_USES_BRUSH | OCT_USES_COLOR,
    .is_stroke = true,
};

const oct_tool oct_erase_tool = {
    {"Erase", "E", OCT_ICON_ERASER, "Click or drag to erase. Shift adds"},
    {press, drag, apply, draw},
    .uses = OCT_USES_BRUSH,
    .is_stroke = true,
};

const oct_tool oct_paint_tool = {
    {"Paint", "P", OCT_ICON_BRUSH, "Click or drag to paint. Ctrl picks a colour"},
    {press, drag, apply, draw},
    .uses = OCT_USES_BRUSH | OCT_USES_COLOR,
    .is_stroke = true,
};
