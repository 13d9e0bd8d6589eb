#include "edit/connected.h"

#include "edit/flood.h"
#include "edit/recolor.h"
#include "edit/shapes/shapes.h"
#include "edit/steps.h"

static void keep_connected(oct_steps *steps, oct_tree *region, const oct_flood *flood) {
    if (oct_steps_next(steps))
        steps->ok = oct_keep_connected(region, flood->seed, flood->connectivity, &steps->context,
                                       steps->error);
}

static oct_tree connected_voxels(oct_steps *steps, const oct_tree *tree, const oct_flood *flood) {
    oct_tree region = oct_tree_copy(tree);
    if (flood->within)
        oct_step_box(steps, &region, OCT_INTERSECT, *flood->within);
    oct_match match = {.by_color = true, .tolerance = flood->tolerance};
    if (flood->same_color && oct_tree_get(&region, flood->seed, &match.value) &&
        oct_steps_next(steps))
        steps->ok = oct_select_matching(&region, &region, &match, &steps->context, steps->error);
    keep_connected(steps, &region, flood);
    return region;
}

static bool reaches_side(oct_box part, oct_box whole) {
    for (int axis = 0; axis < 3; axis++)
        if (part.min.axis[axis] == whole.min.axis[axis] ||
            part.max.axis[axis] == whole.max.axis[axis])
            return true;
    return false;
}

static void refuse_open(oct_steps *steps, oct_point seed) {
    if (!steps->ok)
        return;
    steps->ok = oct_fail(
        steps->error, OCTRAY_BAD_ARGUMENT,
        "the empty space at (%d, %d, %d) is open to the outside: close it, or bound it by a "
        "box",
        seed.x, seed.y, seed.z);
}

static oct_tree cavity(oct_steps *steps, const oct_tree *tree, const oct_flood *flood,
                       oct_value value) {
    oct_tree region = {.pool = tree->pool};
    if (oct_tree_get(tree, flood->seed, NULL))
        return region;
    // An empty voxel at a side of the tree's bounds has nothing between it and the outside.
    const oct_box box = flood->within ? *flood->within : oct_tree_bounds(tree);
    if (!flood->within && !oct_box_holds(box, flood->seed))
        refuse_open(steps, flood->seed);
    const oct_shape shape = oct_box_shape(box);
    if (oct_steps_next(steps))
        steps->ok = oct_apply_shape(&region, &shape, (oct_brush){.value = value}, &steps->context,
                                    steps->error);
    oct_step_combine(steps, &region, OCT_CARVE, tree);
    keep_connected(steps, &region, flood);
    if (!flood->within && reaches_side(oct_tree_bounds(&region), box))
        refuse_open(steps, flood->seed);
    return region;
}

bool oct_select_connected(oct_tree *selection, const oct_tree *tree, const oct_flood *flood,
                          const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_tree region = connected_voxels(&steps, tree, flood);
    return oct_steps_finish(&steps, selection, &region);
}

bool oct_select_cavity(oct_tree *selection, const oct_tree *tree, const oct_flood *flood,
                       const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_tree region = cavity(&steps, tree, flood, 0);
    return oct_steps_finish(&steps, selection, &region);
}

bool oct_flood_fill(oct_tree *tree, const oct_flood *flood, oct_brush brush,
                    const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    const bool paints = oct_tree_get(tree, flood->seed, NULL);
    oct_tree region =
        paints ? connected_voxels(&steps, tree, flood) : cavity(&steps, tree, flood, brush.value);
    if (paints && oct_steps_next(&steps))
        steps.ok = oct_replace_matching(&region, &(oct_match){0}, brush, &steps.context, error);
    oct_tree filled = oct_tree_copy(tree);
    oct_step_combine(&steps, &filled, OCT_ADD, &region);
    oct_tree_clear(&region);
    return oct_steps_finish(&steps, tree, &filled);
}
