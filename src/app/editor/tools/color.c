// Pick colour and fill.
#include "app/editor/tools/stamp.h"

static bool aim_fill(oct_gesture *gesture) {
    gesture->mode = gesture->press.modifiers & OCT_SHIFT ? OCT_CARVE : OCT_PAINT;
    if (gesture->pick.kind != OCT_PICK_VOXEL)
        gesture->refusal = "Point at a voxel";
    return true;
}

static void apply_fill(const oct_gesture *gesture, oct_work *work) {
    oct_steps *steps = &work->steps;
    oct_tree stamp = oct_gesture_region(gesture, steps);
    oct_step_recolor(steps, &stamp, oct_settings_value(&gesture->settings));
    oct_stamp_apply(gesture, work, &stamp, gesture->mode, true);
}

static void draw_fill(const oct_gesture *gesture, oct_overlay_builder *canvas) {
    oct_highlight_box(canvas, oct_cell_box(gesture->pick.voxel, 0), oct_gesture_color(gesture));
}

const oct_tool_handlers oct_fill_handlers = {
    .aim = aim_fill, .apply = apply_fill, .draw = draw_fill, .region = oct_gesture_region};

// The editor takes the colour itself, since this changes its settings and not the scene.
static bool aim_pick(oct_gesture *gesture) {
    aim_fill(gesture);
    return false;
}

static void draw_pick(const oct_gesture *gesture, oct_overlay_builder *canvas) {
    const oct_pick pick = oct_pick_in(&gesture->shown->scene, &gesture->pointer);
    if (pick.kind != OCT_PICK_VOXEL)
        return;
    oct_highlight_box(canvas, oct_cell_box(pick.voxel, 0), 0);
    oct_draw_text(canvas, "#%06x", oct_value_color(pick.value));
}

const oct_tool_handlers oct_pick_handlers = {.aim = aim_pick, .draw = draw_pick};
