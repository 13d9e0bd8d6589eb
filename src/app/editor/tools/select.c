// A click selects a region. A drag from a voxel selects a box of places, and one from beside the
// voxels selects all those behind a frame in the picture.
#include "app/editor/cut.h"
#include "app/editor/picking_ray.h"
#include "app/editor/tools/gesture.h"
#include "scene/selection.h"

static bool is_on_voxel(const oct_gesture *gesture) {
    return gesture->pick.kind == OCT_PICK_VOXEL;
}

static bool aim(oct_gesture *gesture) {
    gesture->mode = OCT_PAINT; // it acts on the voxels, not before them
    gesture->anchor = gesture->end = gesture->pick.voxel;
    return false;
}

static bool drag(oct_gesture *gesture) {
    if (is_on_voxel(gesture))
        gesture->end = oct_gesture_far_place(gesture, true);
    return gesture->is_released;
}

// ---- The frame

typedef struct frustum {
    oct_shape shape;
    oct_dvec normals[4]; // inward
    double offsets[4];
} frustum;

static void find_corners(const oct_gesture *gesture, oct_pointer corners[4]) {
    for (int i = 0; i < 4; i++) {
        corners[i] = gesture->pointer;
        corners[i].x = (i == 1 || i == 2 ? fmax : fmin)(gesture->press.x, gesture->pointer.x);
        corners[i].y = (i >= 2 ? fmax : fmin)(gesture->press.y, gesture->pointer.y);
    }
}

static oct_cover classify(const oct_shape *shape, oct_point origin, int level) {
    const frustum *frame = (const frustum *)shape;
    const oct_dvec centre = oct_box_centre(oct_cell_box(origin, level));
    oct_cover cover = OCT_INSIDE;
    for (int i = 0; i < 4; i++) {
        const oct_dvec normal = frame->normals[i];
        const double inside = oct_dvec_dot(normal, centre) - frame->offsets[i];
        const double spread =
            ((1 << level) - 1) / 2.0 * (fabs(normal.x) + fabs(normal.y) + fabs(normal.z));
        if (inside + spread <= 0)
            return OCT_OUTSIDE;
        if (inside - spread <= 0)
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

static oct_tree framed_voxels(const oct_gesture *gesture, oct_steps *steps) {
    oct_tree voxels = oct_tree_copy(&gesture->shown->scene.voxels);
    frustum frame = {
        .shape = {.bounds = oct_tree_bounds(&voxels), .classify = classify, .brick = brick}};
    oct_pointer corners[4];
    find_corners(gesture, corners);
    for (int i = 0; i < 4; i++) {
        const oct_sight from = oct_sight_of(&corners[i]), to = oct_sight_of(&corners[(i + 1) % 4]);
        const oct_dvec side = oct_dvec_plus(oct_dvec_minus(to.origin, from.origin),
                                            oct_dvec_minus(to.direction, from.direction));
        frame.normals[i] = oct_dvec_cross(from.direction, side);
        frame.offsets[i] = oct_dvec_dot(frame.normals[i], from.origin);
    }
    if (oct_steps_next(steps))
        steps->ok = oct_apply_shape(&voxels, &frame.shape, (oct_brush){.mode = OCT_INTERSECT},
                                    &steps->context, steps->error);
    return voxels;
}

// ---- Selecting

static oct_tree places_of(const oct_gesture *gesture, oct_steps *steps) {
    oct_tree places = {.pool = gesture->shown->scene.voxels.pool};
    if (!gesture->has_moved)
        return is_on_voxel(gesture) ? oct_gesture_region(gesture, steps) : places;
    if (!is_on_voxel(gesture))
        return framed_voxels(gesture, steps);
    oct_step_box(steps, &places, OCT_ADD,
                 oct_box_clipped(oct_box_between(gesture->anchor, gesture->end),
                                 oct_cut_leaves(gesture->cut)));
    return places;
}

static void apply(const oct_gesture *gesture, oct_work *work) {
    static const oct_select_mode modes[] = {[OCT_SHIFT] = OCT_SELECT_ADD,
                                            [OCT_CTRL] = OCT_SELECT_SUBTRACT,
                                            [OCT_SHIFT | OCT_CTRL] = OCT_SELECT_INTERSECT};
    const oct_select_mode mode = modes[gesture->press.modifiers & (OCT_SHIFT | OCT_CTRL)];
    if (mode == OCT_SELECT_SUBTRACT && !work->scene->has_selection) {
        work->note = "Nothing is selected";
        return;
    }
    oct_tree places = places_of(gesture, &work->steps);
    if (oct_work_goes_on(work))
        work->steps.ok = oct_select(work->scene, mode, &places, &work->context, &work->error);
    oct_tree_clear(&places);
    if (oct_node_is_empty(work->scene->selection.root)) // or it would stop all edits, unseen
        oct_deselect(work->scene);
}

static void draw(const oct_gesture *gesture, oct_overlay_builder *canvas) {
    if (is_on_voxel(gesture)) {
        const oct_box box = oct_box_between(gesture->anchor, gesture->end);
        oct_highlight_box(canvas, box, OCT_CYAN);
        if (gesture->has_moved)
            oct_draw_size(canvas, box);
    } else if (gesture->has_moved) {
        oct_pointer pointers[4];
        oct_dvec corners[4];
        find_corners(gesture, pointers);
        for (int i = 0; i < 4; i++)
            corners[i] =
                oct_pointer_beside(&pointers[i], oct_dvec_from(canvas->viewport->camera.target));
        oct_draw_quad(canvas, corners, (oct_guide_style){OCT_CYAN | 0x28, 0, OCT_GUIDE_ON_TOP});
        oct_draw_loop(canvas, corners, (oct_guide_style){OCT_CYAN | 0xff, 1, OCT_GUIDE_ON_TOP});
    }
}

const oct_tool_handlers oct_select_handlers = {
    .aim = aim, .drag = drag, .apply = apply, .draw = draw, .region = oct_gesture_region};
