// The extrude tool. The gesture's `amount` is the distance along the face's normal.
#include "edit/extrude.h"

#include "app/editor/tools/stamp.h"
#include "edit/recolor.h"

static int outward(const oct_gesture *gesture) {
    return oct_face_is_positive(gesture->pick.face) ? 1 : -1;
}

static oct_vec3 normal_of(const oct_gesture *gesture) {
    return oct_vec3_scale(oct_axis_vector(oct_face_axis(gesture->pick.face)), outward(gesture));
}

static bool press(oct_gesture *gesture) {
    gesture->mode = gesture->press.modifiers & OCT_SHIFT ? OCT_CARVE : OCT_ADD;
    gesture->anchor = gesture->pick.front;
    if (gesture->pick.kind != OCT_PICK_VOXEL)
        gesture->refusal = "Point at a face";
    return false;
}

static bool drag(oct_gesture *gesture) {
    const int32_t before = gesture->amount;
    const double distance =
        oct_drag_along(&gesture->press, &gesture->pointer, gesture->pick.point, normal_of(gesture));
    const int32_t click = gesture->mode == OCT_ADD ? 1 : -1;
    gesture->amount = gesture->has_moved ? oct_floor_coord(distance + 0.5) : click;
    return gesture->amount != before;
}

// Pressed within the selection, it takes only the selected part of the face.
static oct_tree face_of(const oct_gesture *gesture, oct_steps *steps) {
    const oct_scene *scene = &gesture->displayed->scene;
    const oct_tool_settings *settings = &gesture->settings;
    const oct_pick *pick = &gesture->pick;
    const oct_flat_face face = {
        .flood = {.seed = pick->voxel,
                  .same_color = settings->region == OCT_REGION_PATCH,
                  .tolerance = settings->tolerance},
        .axis = oct_face_axis(pick->face),
        .is_positive = oct_face_is_positive(pick->face),
        .among = oct_tree_get(&scene->selection, pick->voxel, NULL) ? &scene->selection : NULL};
    const oct_match match = {
        .value = pick->value, .by_color = true, .tolerance = settings->tolerance};
    oct_tree voxels = {.pool = scene->voxels.pool};
    OCT_STEP(steps, oct_select_face, &voxels, &scene->voxels, &face);
    if (settings->region == OCT_REGION_COLOR)
        OCT_STEP(steps, oct_select_matching, &voxels, &voxels, &match);
    return voxels;
}

static void apply(const oct_gesture *gesture, oct_command *command) {
    if (gesture->amount == 0)
        return;
    const bool pulls = gesture->amount > 0;
    const int axis = oct_face_axis(gesture->pick.face), sign = outward(gesture) * (pulls ? 1 : -1);
    oct_tree face = face_of(gesture, &command->steps);
    oct_tree prism = oct_step_moved(&command->steps, &face, axis, pulls ? sign : 0);
    oct_tree_clear(&face);
    oct_step_sweep(&command->steps, &prism, axis, sign, abs(gesture->amount));
    oct_stamp_apply(gesture, command, &prism, pulls ? OCT_ADD : OCT_CARVE, false);
}

static void draw(const oct_gesture *gesture, oct_draw_list *list) {
    const oct_overlay_style style = {OCT_WHITE | 0xff, 2, OCT_OVERLAY_ON_TOP};
    const oct_vec3 root = gesture->pick.point;
    const double length =
        gesture->has_moved ? gesture->amount : 24 * oct_pixel_width(&list->viewport, root);
    oct_draw_line(list, root, oct_vec3_add_scaled(root, normal_of(gesture), length), style);
    if (gesture->has_moved)
        oct_draw_text(list, "%s %d", gesture->amount < 0 ? "In" : "Out", abs(gesture->amount));
}

const oct_tool oct_extrude_tool = {
    {"Extrude", "T", OCT_ICON_EXTRUDE,
     "Drag a face out or in. A click adds one layer, and Shift takes one off"},
    {press, drag, apply, draw},
    .uses = OCT_USES_REGION | OCT_USES_MIRROR,
    .region = face_of,
};
