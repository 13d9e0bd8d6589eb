#include "app/editor/commands/edit_target.h"

#include "app/editor/commands/commands.h"
#include "app/editor/space.h"
#include "edit/transform/transform.h"
#include "scene/change.h"

const char *oct_active_layer_problem(const oct_scene *scene) {
    return scene->layers[scene->active_layer].is_hidden
               ? "The active layer is hidden. Show it, or choose another"
               : NULL;
}

const char *oct_edit_target_problem(const oct_scene *scene, oct_box bounds) {
    if (oct_box_is_empty(bounds))
        return scene->has_selection ? "The selection holds no visible voxels"
                                    : "Nothing is selected, and the active layer is empty";
    return scene->has_selection ? NULL : oct_active_layer_problem(scene);
}

int oct_edit_target_layer(const oct_scene *scene) {
    return scene->has_selection ? OCT_WHOLE_SCENE : scene->active_layer;
}

static oct_box bounds_of(const oct_scene *scene, oct_steps *steps) {
    oct_tree voxels = oct_tree_copy(oct_scene_voxels(scene, oct_edit_target_layer(scene)));
    if (scene->has_selection)
        oct_step_combine(steps, &voxels, OCT_INTERSECT, &scene->selection);
    const oct_box bounds = oct_tree_bounds(&voxels);
    oct_tree_clear(&voxels);
    return bounds;
}

oct_box oct_edit_target_bounds(const oct_scene *scene) {
    oct_error error;
    oct_steps steps = oct_steps_start(scene->voxels.pool, NULL, &error);
    return bounds_of(scene, &steps);
}

oct_box oct_edit_target_require(oct_command *command) {
    const oct_box bounds = bounds_of(command->scene, &command->steps);
    if (oct_command_is_ok(command))
        command->no_op_reason = oct_edit_target_problem(command->scene, bounds);
    return bounds;
}

// ---- Transforms

typedef struct transform_args {
    oct_point by;
    int axis;
    double degrees, about[3];
} transform_args;

static void transform(oct_command *command, oct_tree_change *change, transform_args *args) {
    oct_scene *scene = command->scene;
    if (!oct_command_is_ok(command))
        return;
    if (scene->has_selection)
        command->move =
            oct_transform_floating(scene, command->floating, change, args, &command->steps);
    else
        OCT_STEP(&command->steps, oct_scene_transform, scene, scene->active_layer, change, args);
}

static bool move(oct_tree *tree, void *args, const oct_context *context, oct_error *error) {
    return oct_translate(tree, ((const transform_args *)args)->by, OCT_TRANSLATE_FASTEST, context,
                         error);
}

void oct_edit_target_move(oct_command *command, oct_point by) {
    oct_edit_target_require(command);
    if (!oct_points_equal(by, (oct_point){{0}}))
        transform(command, move, &(transform_args){.by = by});
}

static transform_args about_centre(oct_box bounds, int axis) {
    const oct_vec3 centre = oct_box_centre(bounds);
    return (transform_args){.axis = axis, .about = {centre.x, centre.y, centre.z}};
}

static bool rotate(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const transform_args *args = user;
    return oct_rotate(tree, args->axis, args->degrees, args->about, context, error);
}

void oct_edit_target_rotate(oct_command *command, int axis, double degrees) {
    const oct_box bounds = oct_edit_target_require(command);
    transform_args args = about_centre(bounds, axis);
    args.degrees = remainder(degrees, 360);
    if (fabs(args.degrees) == 90) {
        // With one side odd and the other even, the centre must shift by half a voxel. This pivot
        // keeps the voxel at the centre, rounded down, where it is.
        const int u = (axis + 1) % 3, v = (axis + 2) % 3;
        const oct_point size = oct_point_minus(bounds.max, bounds.min);
        const double shift = (size.axis[v] % 2 - size.axis[u] % 2) / 2.0;
        if (args.degrees > 0)
            args.about[u] += shift;
        else
            args.about[v] -= shift;
    }
    if (args.degrees != 0)
        transform(command, rotate, &args);
}

static bool flip(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const transform_args *args = user;
    return oct_mirror(tree, args->axis, args->about[args->axis], context, error);
}

void oct_edit_target_flip(oct_command *command, int axis) {
    transform_args args = about_centre(oct_edit_target_require(command), axis);
    transform(command, flip, &args);
}
