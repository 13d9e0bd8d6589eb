// Add, erase and paint.
#include "app/editor/picking_ray.h"
#include "app/editor/tools/stamp.h"

enum { MAX_SAMPLES = 8192 }; // of one move
// Samples further apart than this many pixels' widths have jumped off an edge.
static const double steepest_slope = 8;

static bool aim(oct_gesture *gesture) {
    static const oct_mode modes[] = {
        [OCT_TOOL_ADD] = OCT_ADD, [OCT_TOOL_ERASE] = OCT_CARVE, [OCT_TOOL_PAINT] = OCT_PAINT};
    oct_gesture_anchor(gesture, modes[gesture->settings.tool]);
    gesture->refusal = NULL; // a stroke may begin beside the model
    return true;
}

static bool drag(oct_gesture *gesture) {
    return !gesture->is_released || oct_pixels_apart(&gesture->previous, &gesture->pointer) > 0;
}

static bool is_target(const oct_gesture *gesture, const oct_pick *pick) {
    return pick->kind == OCT_PICK_VOXEL || (pick->kind && gesture->mode == OCT_ADD);
}

static bool is_same_surface(const oct_gesture *gesture, const oct_pick *a, const oct_pick *b) {
    const int axis = oct_face_axis(a->face);
    const double pixel = oct_pixel_width(&gesture->pointer.viewport, b->point);
    return is_target(gesture, a) &&
           ((a->face == b->face && a->voxel.axis[axis] == b->voxel.axis[axis]) ||
            oct_dvec_length(oct_dvec_minus(a->point, b->point)) <= steepest_slope * pixel);
}

static oct_pick sample(const oct_gesture *gesture, double share) {
    oct_pointer pointer = gesture->pointer;
    pointer.x += (gesture->previous.x - pointer.x) * (1 - share);
    pointer.y += (gesture->previous.y - pointer.y) * (1 - share);
    return oct_pick_in(&gesture->shown->scene, &pointer);
}

// Samples lie a pixel apart, or half a brush if that is less: a straight line between two that were
// further apart would pass through the bumps of the surface.
static double next_share(const oct_gesture *gesture, double share, const oct_pick *last) {
    const double pixel = last->kind ? oct_pixel_width(&gesture->pointer.viewport, last->point) : 0;
    const double pixels = 1 / fmax(1, 2 * pixel / gesture->settings.brush_size);
    const double length = oct_pixels_apart(&gesture->previous, &gesture->pointer);
    return length > 0 ? fmin(1, share + fmax(pixels / length, 1.0 / MAX_SAMPLES)) : 1;
}

static void apply(const oct_gesture *gesture, oct_work *work) {
    oct_tree stamp = {.pool = work->scene->voxels.pool};
    oct_pick last = {0};
    oct_point dabbed = {{0}};
    double share = -1;
    while (share < 1 && oct_work_goes_on(work)) {
        share = share < 0 ? 0 : next_share(gesture, share, &last);
        const oct_pick pick = sample(gesture, share);
        const oct_point place = oct_place_of(gesture, &pick);
        const bool is_joined = is_same_surface(gesture, &last, &pick);
        const oct_brush_tip brush = oct_brush_on(gesture, &pick);
        // A wide brush need not stop at every voxel.
        const int32_t stride = share < 1 && pick.face == last.face ? brush.size / 8 : 0;
        last = pick;
        if (!is_target(gesture, &pick) || (is_joined && oct_points_apart(dabbed, place) <= stride))
            continue;
        oct_stamp_sweep(gesture, &work->steps, &stamp, &brush, is_joined ? dabbed : place, place);
        dabbed = place;
    }
    if (oct_node_is_empty(stamp.root))
        work->note =
            gesture->mode == OCT_ADD ? "Point at a voxel or at the ground" : "Point at a voxel";
    else
        oct_stamp_apply(gesture, work, &stamp, gesture->mode, true);
}

static void draw(const oct_gesture *gesture, oct_overlay_builder *canvas) {
    const oct_pick pick = sample(gesture, 1);
    const oct_brush_tip brush = oct_brush_on(gesture, &pick);
    if (is_target(gesture, &pick))
        oct_brush_draw(&brush, oct_place_of(gesture, &pick), oct_gesture_color(gesture), canvas);
}

const oct_tool_handlers oct_brush_handlers = {
    .aim = aim, .drag = drag, .apply = apply, .draw = draw, .is_stroke = true};
