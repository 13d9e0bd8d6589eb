// The fill tool and the colour picker.
#include "app/editor/tools/stamp.h"

static bool press_fill(oct_gesture *gesture) {
    gesture->mode = gesture->press.modifiers & OCT_SHIFT ? OCT_CARVE : OCT_PAINT;
    if (gesture->pick.kind != OCT_PICK_VOXEL)
        gesture->refusal = "Point at a voxel";
    return true;
}

static void apply_fill(const oct_gesture *gesture, oct_command *command) {
    oct_steps *steps = &command->steps;
    oct_tree stamp = oct_gesture_region(gesture, steps);
    oct_step_recolor(steps, &stamp, oct_settings_value(&gesture->settings));
    oct_stamp_apply(gesture, command, &stamp, gesture->mode, true);
}

static void draw_fill(const oct_gesture *gesture, oct_draw_list *list) {
    oct_highlight_box(list, oct_cell_box(gesture->pick.voxel, 0), oct_gesture_color(gesture));
}

const oct_tool oct_fill_tool = {
    {"Fill", "G", OCT_ICON_BUCKET, "Click to paint a whole region. Shift erases it"},
    {press_fill, NULL, apply_fill, draw_fill},
    .uses = OCT_USES_REGION | OCT_USES_MIRROR | OCT_USES_COLOR,
    .region = oct_gesture_region,
};

static bool press_picker(oct_gesture *gesture) {
    press_fill(gesture);
    return false;
}

static void take_color(const oct_pick *pick, oct_tool_settings *settings) {
    if (pick->kind != OCT_PICK_VOXEL)
        return;
    settings->color = oct_value_color(pick->value);
    settings->material = (int)oct_value_material(pick->value);
}

static void draw_picker(const oct_gesture *gesture, oct_draw_list *list) {
    const oct_pick pick = oct_pick_scene(&gesture->displayed->scene, &gesture->pointer);
    if (pick.kind != OCT_PICK_VOXEL)
        return;
    oct_highlight_box(list, oct_cell_box(pick.voxel, 0), 0);
    oct_draw_text(list, "#%06x", oct_value_color(pick.value));
}

const oct_tool oct_color_picker_tool = {
    {"Pick colour", "I", OCT_ICON_EYEDROPPER, "Click a voxel to take its colour and material"},
    {press_picker, NULL, NULL, draw_picker},
    .sample = take_color,
};
