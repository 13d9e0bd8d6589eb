#include "app/editor/commands/edit_target.h"

#include "app/editor/commands/selection.h"
#include "app/editor/space.h"
#include "edit/transform/transform.h"
#include "scene/change.h"

bool oct_same_voxels(const oct_scene *a, const oct_scene *b) {
    bool is_same = a->layer_count == b->layer_count && a->has_selection == b->has_selection &&
                   oct_tree_equal(&a->selection, &b->selection);
    for (int i = 0; is_same && i < a->layer_count; i++)
        is_same = oct_tree_equal(&a->layers[i].voxels, &b->layers[i].voxels);
    return is_same;
}

const char *oct_why_layer_refuses(const oct_scene *scene) {
    return scene->layers[scene->active_layer].is_hidden
               ? "The active layer is hidden. Show it, or choose another"
               : NULL;
}

const char *oct_why_no_edit_target(const oct_scene *scene, oct_box bounds) {
    if (oct_box_is_empty(bounds))
        return scene->has_selection ? "The selection holds no visible voxels"
                                    : "Nothing is selected, and the active layer is empty";
    return scene->has_selection ? NULL : oct_why_layer_refuses(scene);
}

int oct_edit_target_layer(const oct_scene *scene) {
    return scene->has_selection ? OCT_WHOLE_SCENE : scene->active_layer;
}

static oct_tree subject_voxels(const oct_scene *scene, oct_steps *steps) {
    oct_tree voxels = oct_tree_copy(oct_scene_voxels(scene, oct_edit_target_layer(scene)));
    if (scene->has_selection)
        oct_step_combine(steps, &voxels, OCT_INTERSECT, &scene->selection);
    return voxels;
}

static oct_box bounds_of(const oct_scene *scene, oct_steps *steps) {
    oct_tree voxels = subject_voxels(scene, steps);
    const oct_box bounds = oct_tree_bounds(&voxels);
    oct_tree_clear(&voxels);
    return bounds;
}

oct_box oct_edit_target_bounds(const oct_scene *scene) {

    oct_error error;
    oct_steps steps = oct_steps_start(scene->voxels.pool, NULL, &error);
    return bounds_of(scene, &steps);
}

oct_box oct_edit_target_require(oct_work *work) {
    const oct_box bounds = bounds_of(work->scene, &work->steps);
    if (oct_work_goes_on(work))
        work->note = oct_why_no_edit_target(work->scene, bounds);
    return bounds;
}

// ---- Transforms

typedef struct motion {
    oct_point by;
    int axis;
    double degrees, about[3];
} motion;

static void transform(oct_work *work, oct_tree_change *change, motion *how) {
    oct_scene *scene = work->scene;
    if (!oct_work_goes_on(work))
        return;
    if (scene->has_selection)
        work->move = oct_float(scene, work->trail, change, how, &work->steps);
    else
        work->steps.ok = oct_scene_transform(scene, scene->active_layer, change, how,
                                             &work->context, &work->error);
}

static bool move(oct_tree *tree, void *how, const oct_context *context, oct_error *error) {
    return oct_translate(tree, ((const motion *)how)->by, OCT_TRANSLATE_FASTEST, context, error);
}

void oct_edit_target_move(oct_work *work, oct_point by) {
    oct_edit_target_require(work);
    if (!oct_points_equal(by, (oct_point){{0}}))
        transform(work, move, &(motion){.by = by});
}

static motion about_centre(oct_box bounds, int axis) {
    const oct_dvec centre = oct_box_centre(bounds);
    return (motion){.axis = axis, .about = {centre.x, centre.y, centre.z}};
}

static bool turn(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const motion *how = user;
    return oct_rotate(tree, how->axis, how->degrees, how->about, context, error);
}

void oct_edit_target_turn(oct_work *work, int axis, double degrees) {
    const oct_box bounds = oct_edit_target_require(work);
    motion how = about_centre(bounds, axis);
    how.degrees = remainder(degrees, 360);
    if (fabs(how.degrees) == 90) {
        // With one side odd and the other even, the centre must shift by half a voxel. This pivot
        // keeps the voxel at the centre, rounded down, where it is.
        const int u = (axis + 1) % 3, v = (axis + 2) % 3;
        const oct_point size = oct_point_minus(bounds.max, bounds.min);
        const double shift = (size.axis[v] % 2 - size.axis[u] % 2) / 2.0;
        if (how.degrees > 0)
            how.about[u] += shift;
        else
            how.about[v] -= shift;
    }
    if (how.degrees != 0)
        transform(work, turn, &how);
}

static bool flip(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const motion *how = user;
    return oct_mirror(tree, how->axis, how->about[how->axis], context, error);
}

void oct_edit_target_flip(oct_work *work, int axis) {
    motion how = about_centre(oct_edit_target_require(work), axis);
    transform(work, flip, &how);
}
