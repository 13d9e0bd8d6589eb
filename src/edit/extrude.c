#include "edit/extrude.h"

#include "edit/steps.h"

#include <assert.h>

static int outward(const oct_flat_face *face) {
    return face->is_positive ? 1 : -1;
}

static bool check_seed(const oct_tree *tree, const oct_flat_face *face, oct_error *error) {
    const oct_point seed = face->flood.seed;
    if (!oct_tree_get(tree, seed, NULL))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is no voxel at (%d, %d, %d)", seed.x,
                        seed.y, seed.z);
    oct_point above = seed;
    above.axis[face->axis] += outward(face);
    return !oct_tree_get(tree, above, NULL) ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "the %c%c face of the voxel at (%d, %d, %d) is covered by another",
                    face->is_positive ? '+' : '-', "xyz"[face->axis], seed.x, seed.y, seed.z);
}

static oct_tree plane_of(oct_steps *steps, const oct_tree *tree, int axis, int32_t at) {
    oct_box box = oct_tree_bounds(tree);
    box.min.axis[axis] = at;
    box.max.axis[axis] = at + 1;
    oct_tree plane = oct_tree_copy(tree);
    oct_step_box(steps, &plane, OCT_INTERSECT, box);
    return plane;
}

static oct_tree face_voxels(oct_steps *steps, const oct_tree *tree, const oct_flat_face *face) {
    assert(face->axis >= 0 && face->axis < 3);
    if (!check_seed(tree, face, steps->error)) {
        steps->ok = false;
        return (oct_tree){.pool = tree->pool};
    }
    const int32_t at = face->flood.seed.axis[face->axis];
    oct_tree voxels = plane_of(steps, tree, face->axis, at);
    oct_tree above = plane_of(steps, tree, face->axis, at + outward(face));
    oct_tree covered = oct_step_moved(steps, &above, face->axis, -outward(face));
    oct_step_combine(steps, &voxels, OCT_CARVE, &covered);
    oct_tree_clear(&above);
    oct_tree_clear(&covered);
    OCT_STEP(steps, oct_select_connected, &voxels, &voxels, &face->flood);
    if (face->among)
        oct_step_combine(steps, &voxels, OCT_INTERSECT, face->among);
    return voxels;
}

static void pull_out(oct_steps *steps, oct_tree *tree, const oct_tree *voxels,
                     const oct_flat_face *face, int32_t distance) {
    oct_step_check_move(steps, voxels, face->axis, (int64_t)outward(face) * distance);
    oct_tree prism = oct_step_moved(steps, voxels, face->axis, outward(face));
    oct_step_sweep(steps, &prism, face->axis, outward(face), distance);
    oct_step_underlay(steps, tree, &prism);
}

static void push_in(oct_steps *steps, oct_tree *tree, oct_tree *voxels, const oct_flat_face *face,
                    int64_t distance) {
    const oct_box bounds = oct_tree_bounds(tree);
    const int32_t at = face->flood.seed.axis[face->axis];
    const int32_t depth =
        face->is_positive ? at + 1 - bounds.min.axis[face->axis] : bounds.max.axis[face->axis] - at;
    oct_step_sweep(steps, voxels, face->axis, -outward(face),
                   distance < depth ? (int32_t)distance : depth);
    oct_step_combine(steps, tree, OCT_CARVE, voxels);
}

bool oct_select_face(oct_tree *selection, const oct_tree *tree, const oct_flat_face *face,
                     const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_tree voxels = face_voxels(&steps, tree, face);
    return oct_steps_finish(&steps, selection, &voxels);
}

bool oct_extrude(oct_tree *tree, const oct_flat_face *face, int32_t distance,
                 const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_tree voxels = face_voxels(&steps, tree, face), result = oct_tree_copy(tree);
    if (steps.ok && distance > 0)
        pull_out(&steps, &result, &voxels, face, distance);
    else if (steps.ok && distance < 0)
        push_in(&steps, &result, &voxels, face, -(int64_t)distance);
    oct_tree_clear(&voxels);
    return oct_steps_finish(&steps, tree, &result);
}
