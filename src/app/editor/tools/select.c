// The select tool. A click selects a region. A drag from a voxel selects a box of cells, and a drag
// from beside the voxels is a marquee, which selects all voxels behind it.
#include "app/editor/tools/gesture.h"
#include "scene/selection.h"

static bool is_on_voxel(const oct_gesture *gesture) {
    return gesture->pick.kind == OCT_PICK_VOXEL;
}

static bool press(oct_gesture *gesture) {
    gesture->mode = OCT_PAINT; // so that it picks voxels, not the cells in front of them
    gesture->anchor = gesture->end = gesture->pick.voxel;
    return false;
}

static bool drag(oct_gesture *gesture) {
    if (is_on_voxel(gesture))
        gesture->end = oct_gesture_pointer_cell(gesture, true);
    return gesture->is_released;
}

// ---- The marquee

typedef struct marquee_frustum {
    oct_shape shape;
    oct_vec3 normals[4]; // inward
    double offsets[4];
} marquee_frustum;

static void find_corners(const oct_gesture *gesture, oct_pointer corners[4]) {
    for (int i = 0; i < 4; i++) {
        corners[i] = gesture->pointer;
        corners[i].x = (i == 1 || i == 2 ? fmax : fmin)(gesture->press.x, gesture->pointer.x);
        corners[i].y = (i >= 2 ? fmax : fmin)(gesture->press.y, gesture->pointer.y);
    }
}

static oct_cover classify(const oct_shape *shape, oct_point origin, int level) {
    const marquee_frustum *frustum = (const marquee_frustum *)shape;
    const oct_vec3 centre = oct_box_centre(oct_cell_box(origin, level));
    oct_cover cover = OCT_INSIDE;
    for (int i = 0; i < 4; i++) {
        const oct_vec3 normal = frustum->normals[i];
        const double inside = oct_vec3_dot(normal, centre) - frustum->offsets[i];
        const double extent =
            ((1 << level) - 1) / 2.0 * (fabs(normal.x) + fabs(normal.y) + fabs(normal.z));
        if (inside + extent <= 0)
            return OCT_OUTSIDE;
        if (inside - extent <= 0)
            cover = OCT_MIXED;
    }
    return cover;
}

static uint64_t brick(const oct_shape *shape, oct_point origin) {
    uint64_t mask = 0;
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        mask |= (uint64_t)(classify(shape, oct_cell_origin(origin, 0, i), 0) == OCT_INSIDE) << i;
    return mask;
}

static oct_tree marquee_voxels(const oct_gesture *gesture, oct_steps *steps) {
    oct_tree voxels = oct_tree_copy(&gesture->displayed->scene.voxels);
    marquee_frustum frustum = {
        .shape = {.bounds = oct_tree_bounds(&voxels), .classify = classify, .brick = brick}};
    oct_pointer corners[4];
    find_corners(gesture, corners);
    for (int i = 0; i < 4; i++) {
        const oct_picking_ray from = oct_pointer_ray(&corners[i]),
                              to = oct_pointer_ray(&corners[(i + 1) % 4]);
        const oct_vec3 side = oct_vec3_add(oct_vec3_sub(to.origin, from.origin),
                                           oct_vec3_sub(to.direction, from.direction));
        frustum.normals[i] = oct_vec3_cross(from.direction, side);
        frustum.offsets[i] = oct_vec3_dot(frustum.normals[i], from.origin);
    }
    OCT_STEP(steps, oct_apply_shape, &voxels, &frustum.shape, (oct_brush){.mode = OCT_INTERSECT});
    return voxels;
}

// ---- Selecting

static oct_tree cells_of(const oct_gesture *gesture, oct_steps *steps) {
    oct_tree cells = {.pool = gesture->displayed->scene.voxels.pool};
    if (!gesture->has_moved)
        return is_on_voxel(gesture) ? oct_gesture_region(gesture, steps) : cells;
    if (!is_on_voxel(gesture))
        return marquee_voxels(gesture, steps);
    oct_step_box(steps, &cells, OCT_ADD,
                 oct_box_clipped(oct_box_between(gesture->anchor, gesture->end),
                                 oct_cut_visible_box(gesture->cut)));
    return cells;
}

static void apply(const oct_gesture *gesture, oct_command *command) {
    static const oct_select_mode modes[] = {[OCT_SHIFT] = OCT_SELECT_ADD,
                                            [OCT_CTRL] = OCT_SELECT_SUBTRACT,
                                            [OCT_SHIFT | OCT_CTRL] = OCT_SELECT_INTERSECT};
    const oct_select_mode mode = modes[gesture->press.modifiers & (OCT_SHIFT | OCT_CTRL)];
    if (mode == OCT_SELECT_SUBTRACT && !command->scene->has_selection) {
        command->no_op_reason = "Nothing is selected";
        return;
    }
    oct_tree cells = cells_of(gesture, &command->steps);
    OCT_STEP(&command->steps, oct_select, command->scene, mode, &cells);
    oct_tree_clear(&cells);
    if (oct_node_is_empty(command->scene->selection.root)) // it would invisibly block all edits
        oct_deselect(command->scene);
}

static void draw(const oct_gesture *gesture, oct_draw_list *list) {
    if (is_on_voxel(gesture)) {
        const oct_box box = oct_box_between(gesture->anchor, gesture->end);
        oct_highlight_box(list, box, OCT_CYAN);
        if (gesture->has_moved)
            oct_draw_size(list, box);
    } else if (gesture->has_moved) {
        oct_pointer pointers[4];
        oct_vec3 corners[4];
        find_corners(gesture, pointers);
        for (int i = 0; i < 4; i++)
            corners[i] = oct_unproject(&pointers[i], oct_vec3_from(list->viewport.camera.target));
        oct_draw_quad(list, corners, (oct_overlay_style){OCT_CYAN | 0x28, 0, OCT_OVERLAY_ON_TOP});
        oct_draw_loop(list, corners, (oct_overlay_style){OCT_CYAN | 0xff, 1, OCT_OVERLAY_ON_TOP});
    }
}

const oct_tool oct_select_tool = {
    {"Select", "S", OCT_ICON_MARQUEE,
     "Click a region, drag a box on the voxels, or a frame from beside them. Shift adds, Ctrl "
     "subtracts"},
    {press, drag, apply, draw},
    .uses = OCT_USES_REGION,
    .region = oct_gesture_region,
    .starts_section = true,
};
