#include "app/editor/tools/gesture.h"

#include "edit/connected.h"
#include "edit/recolor.h"

bool oct_gesture_begin(oct_gesture *gesture, oct_mode mode) {
    const bool is_swapped = gesture->press.modifiers & OCT_SHIFT && mode != OCT_PAINT;
    gesture->mode = !is_swapped ? mode : mode == OCT_ADD ? OCT_CARVE : OCT_ADD;
    gesture->anchor = gesture->end = oct_gesture_cell(gesture, &gesture->pick);
    if (gesture->pick.kind == OCT_PICK_NOTHING)
        gesture->refusal = "Point at a voxel or at the ground";
    return !gesture->refusal;
}

bool oct_gesture_set_end(oct_gesture *gesture, oct_point end) {
    const bool is_new = !oct_points_equal(gesture->end, end);
    gesture->end = end;
    return is_new;
}

oct_point oct_gesture_pointer_cell(const oct_gesture *gesture, bool includes_ground) {
    const oct_pick pick = oct_pick_scene(&gesture->displayed->scene, &gesture->pointer);
    if (pick.kind == OCT_PICK_VOXEL)
        return oct_gesture_cell(gesture, &pick);
    if (pick.kind == OCT_PICK_GROUND && includes_ground)
        return pick.front;
    const int axis = oct_face_axis(gesture->pick.face);
    oct_vec3 point;
    if (!oct_ray_hits_plane(oct_pointer_ray(&gesture->pointer), axis,
                            oct_vec3_at(gesture->pick.point, axis), &point))
        return gesture->end;
    oct_point cell = oct_voxel_at(point);
    cell.axis[axis] = gesture->anchor.axis[axis];
    return cell;
}

oct_tree oct_gesture_region(const oct_gesture *gesture, oct_steps *steps) {
    const oct_tool_settings *settings = &gesture->settings;
    oct_tree region = oct_tree_copy(&gesture->displayed->scene.voxels);
    const oct_match match = {
        .value = gesture->pick.value, .by_color = true, .tolerance = settings->tolerance};
    const oct_flood flood = {.seed = gesture->pick.voxel,
                             .same_color = settings->region == OCT_REGION_PATCH,
                             .tolerance = settings->tolerance};
    if (settings->region == OCT_REGION_COLOR)
        OCT_STEP(steps, oct_select_matching, &region, &region, &match);
    else
        OCT_STEP(steps, oct_select_connected, &region, &region, &flood);
    return region;
}

uint32_t oct_gesture_color(const oct_gesture *gesture) {
    return gesture->mode == OCT_CARVE ? OCT_RED : gesture->settings.color << 8;
}
