#include "app/editor/tools/stamp.h"

#include "app/editor/commands/edit_target.h"
#include "edit/shapes/shapes.h"
#include "edit/transform/transform.h"
#include "scene/change.h"

// Dabs along a line are at most this fraction of the brush's width apart.
enum { DABS_PER_WIDTH = 16 };

// ---- The brush

oct_brush_tip oct_brush_tip_at(const oct_gesture *gesture, const oct_pick *pick) {
    const oct_tool_settings *settings = &gesture->settings;
    const bool rests_on_ground =
        gesture->mode == OCT_ADD && pick->kind == OCT_PICK_GROUND && pick->face == OCT_FACE_POS_Z;
    return (oct_brush_tip){.size = settings->brush_size,
                           .is_round = settings->brush_shape == OCT_BRUSH_BALL,
                           .flat_axis = settings->is_brush_flat ? oct_face_axis(pick->face) : -1,
                           .floor = rests_on_ground ? pick->front.z : INT32_MIN};
}

static oct_box brush_box(const oct_brush_tip *brush, oct_point cell) {
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        const int32_t size = axis == brush->flat_axis ? 1 : brush->size;
        const int32_t low = cell.axis[axis] - (size - 1) / 2;
        box.min.axis[axis] = axis == 2 && low < brush->floor ? brush->floor : low;
        box.max.axis[axis] = box.min.axis[axis] + size;
    }
    return box;
}

// Up to two voxels across, a ball is a cube.
static bool is_round(const oct_brush_tip *brush) {
    return brush->is_round && brush->size > 2;
}

void oct_brush_tip_draw(const oct_brush_tip *brush, oct_point cell, uint32_t color,
                        oct_draw_list *list) {
    (is_round(brush) ? oct_highlight_ball : oct_highlight_box)(list, brush_box(brush, cell), color);
}

static void add_shape(const oct_gesture *gesture, oct_steps *steps, oct_tree *stamp,
                      oct_shape *shape) {
    shape->bounds = oct_box_clipped(shape->bounds, OCT_WORLD_BOX);
    const oct_brush brush = {.value = oct_settings_value(&gesture->settings)};
    OCT_STEP(steps, oct_apply_shape, stamp, shape, brush);
}

void oct_stamp_box(const oct_gesture *gesture, oct_steps *steps, oct_tree *stamp, oct_box box) {
    oct_shape shape = oct_box_shape(oct_box_clipped(box, OCT_WORLD_BOX));
    add_shape(gesture, steps, stamp, &shape);
}

// A little short of half the width, or a disc three across would be a square.
static double radius_of(const oct_brush_tip *brush) {
    return brush->size / 2.0 - 0.1;
}

static void find_centre(const oct_brush_tip *brush, oct_point cell, double centre[3]) {
    for (int axis = 0; axis < 3; axis++)
        centre[axis] = oct_vec3_at(oct_box_centre(brush_box(brush, cell)), axis);
}

static void dab(const oct_gesture *gesture, oct_steps *steps, oct_tree *stamp,
                const oct_brush_tip *brush, oct_point cell) {
    if (!is_round(brush)) {
        oct_stamp_box(gesture, steps, stamp, brush_box(brush, cell));
        return;
    }
    double centre[3], radii[3];
    find_centre(brush, cell, centre);
    for (int axis = 0; axis < 3; axis++)
        radii[axis] = axis == brush->flat_axis ? 0.5 : radius_of(brush);
    oct_ellipsoid ball = oct_ellipsoid_shape(centre, radii);
    add_shape(gesture, steps, stamp, &ball.shape);
}

void oct_stamp_sweep(const oct_gesture *gesture, oct_steps *steps, oct_tree *stamp,
                     const oct_brush_tip *brush, oct_point from, oct_point to) {
    const int32_t length = oct_chebyshev_distance(from, to);
    if (length > 1 && (brush->size == 1 || (is_round(brush) && brush->flat_axis < 0))) {
        double start[3], end[3];
        find_centre(brush, from, start);
        find_centre(brush, to, end);
        oct_line line = oct_line_shape(start, end, brush->size == 1 ? 0 : radius_of(brush));
        add_shape(gesture, steps, stamp, &line.shape);
        return;
    }
    // A flat brush that leaves its plane must visit every layer.
    const bool leaves_plane =
        brush->flat_axis >= 0 && from.axis[brush->flat_axis] != to.axis[brush->flat_axis];
    const int32_t stride = leaves_plane ? 1 : 1 + brush->size / (DABS_PER_WIDTH + 1);
    const oct_vec3 along = oct_vec3_from_ints(oct_point_minus(to, from).axis);
    for (int32_t i = 0; i < length && steps->ok; i += stride)
        dab(gesture, steps, stamp, brush,
            oct_voxel_at(oct_vec3_add_scaled(oct_voxel_centre(from), along, (double)i / length)));
    dab(gesture, steps, stamp, brush, to);
}

// ---- Applying

// A wide brush would reach under the ground, which follows the lowest voxel and so would sink.
static void keep_above_ground(const oct_gesture *gesture, oct_steps *steps, oct_tree *stamp) {
    const oct_scene *scene = &gesture->displayed->scene;
    oct_box above = OCT_WORLD_BOX;
    above.min.z = oct_ground_height(scene);
    if (scene->lighting.ground.visible && gesture->anchor.z >= above.min.z)
        oct_step_box(steps, stamp, OCT_INTERSECT, above);
}

static void add_mirror_images(const oct_tool_settings *settings, oct_steps *steps,
                              oct_tree *stamp) {
    for (int axis = 0; axis < 3; axis++) {
        if (!settings->mirrors[axis] || !steps->ok)
            continue;
        oct_tree image = oct_tree_copy(stamp);
        OCT_STEP(steps, oct_mirror, &image, axis, settings->mirror_at[axis]);
        oct_step_underlay(steps, stamp, &image);
    }
}

static const char *explain_no_op(const oct_gesture *gesture, const oct_tree *stamp, oct_mode mode,
                                 bool is_masked) {
    if (oct_node_is_empty(stamp->root) && gesture->cut.is_on && mode == OCT_ADD)
        return "The cutting plane hides that place";
    if (mode == OCT_ADD)
        return "There is no room for a voxel there";
    if (is_masked)
        return "Nothing changed within the selection. Select none to work outside it";
    if (mode == OCT_PAINT && gesture->pick.kind == OCT_PICK_VOXEL)
        return "That already has this colour and material";
    return "There are no voxels there";
}

void oct_stamp_apply(const oct_gesture *gesture, oct_command *command, oct_tree *stamp,
                     oct_mode mode, bool respects_selection) {
    oct_scene *scene = command->scene;
    oct_steps *steps = &command->steps;
    if (mode == OCT_ADD)
        keep_above_ground(gesture, steps, stamp);
    add_mirror_images(&gesture->settings, steps, stamp);
    if (gesture->cut.is_on)
        oct_step_box(steps, stamp, OCT_INTERSECT, oct_cut_visible_box(gesture->cut));
    const bool has_selection = scene->has_selection;
    scene->has_selection = has_selection && respects_selection && mode != OCT_ADD;
    const char *no_op_reason = explain_no_op(gesture, stamp, mode, scene->has_selection);
    if (mode == OCT_ADD) {
        oct_step_combine(steps, stamp, OCT_CARVE, &scene->voxels);
        command->no_op_reason = oct_active_layer_problem(scene);
    }
    if (!command->no_op_reason)
        OCT_STEP(steps, oct_scene_combine, scene, oct_default_layer(scene, mode), stamp,
                 (oct_brush){.mode = mode});
    if (oct_command_is_ok(command))
        command->no_op_reason = no_op_reason;
    scene->has_selection = has_selection;
    oct_tree_clear(stamp);
}
