// A neighborhood is the Minkowski sum of a few sparse ones, each a voxel and those a stride away
// from it along the axes. So a round is a union or an intersection of moved copies, and the stride
// grows with the radius reached.
#include "edit/morphology.h"

#include "edit/size_estimate.h"
#include "edit/steps.h"

#include <assert.h>
#include <math.h>

// Up to this radius, equal nodes do not multiply enough to be worth a search.
enum { SMALL_RADIUS = 4 };
// Below these, gaps are still closing and the bytes swing too much to show a trend.
enum { TREND_RADIUS = 16, TREND_BYTES = 2 << 20 };

// Joins to the tree a copy of `source`, moved along an axis.
typedef void join_function(oct_steps *steps, oct_tree *tree, const oct_tree *source, int axis,
                           int32_t by);

static void join_to_grow(oct_steps *steps, oct_tree *tree, const oct_tree *source, int axis,
                         int32_t by) {
    oct_tree moved = oct_step_moved(steps, source, axis, by);
    oct_step_underlay(steps, tree, &moved);
}

static void join_to_shrink(oct_steps *steps, oct_tree *tree, const oct_tree *source, int axis,
                           int32_t by) {
    // Only what lands in the tree's bounds matters, and that stays in the coordinate range.
    oct_box landing = oct_tree_bounds(tree);
    landing.min.axis[axis] -= by;
    landing.max.axis[axis] -= by;
    oct_tree part = oct_tree_copy(source);
    oct_step_box(steps, &part, OCT_INTERSECT, landing);
    oct_tree moved = oct_step_moved(steps, &part, axis, by);
    oct_tree_clear(&part);
    oct_step_combine(steps, tree, OCT_INTERSECT, &moved);
    oct_tree_clear(&moved);
}

// The longest stride that leaves no gaps and brings no value from under the surface. A voxel just
// outside an octahedron may be only a third of the way out along each axis.
static int32_t stride_after(int32_t reached, oct_neighborhood neighborhood) {
    return neighborhood == OCT_BOX_NEIGHBORHOOD ? reached + 1 : reached / 3 + 1;
}

// Upward comes first, so that ground keeps the colour of its top.
static void take_round(oct_steps *steps, oct_tree *tree, int32_t stride,
                       oct_neighborhood neighborhood, join_function *join) {
    oct_tree source = oct_tree_copy(tree);
    for (int axis = 2; axis >= 0; axis--) {
        join(steps, tree, &source, axis, stride);
        join(steps, tree, &source, axis, -stride);
        if (neighborhood == OCT_BOX_NEIGHBORHOOD) {
            oct_tree_clear(&source);
            source = oct_tree_copy(tree);
        }
    }
    oct_tree_clear(&source);
}

// The size of the result at a radius.
typedef struct size_sample {
    int32_t radius;
    size_t bytes;
} size_sample;

// Slopes of one colour share their nodes and hardly grow, but many colours fill the volume. So each
// time that the radius has grown by half, this fits a power law to the growth, and extrapolates one
// that is faster than linear, with an exponent of at most 2.
static void check_growth(oct_steps *steps, size_sample *last, int32_t reached, int32_t radius) {
    if (2 * reached < 3 * last->radius || reached < TREND_RADIUS || !steps->ok)
        return;
    const size_sample before = *last;
    *last = (size_sample){reached, oct_steps_bytes(steps)};
    if (!before.bytes || last->bytes < TREND_BYTES)
        return;
    const double power =
        log((double)last->bytes / (double)before.bytes) / log((double)reached / before.radius);
    const double needed = (double)last->bytes * pow((double)radius / reached, fmin(power, 2));
    if (power > 1)
        steps->ok = oct_check_estimate(needed, steps->allowed_bytes, steps->error);
}

static oct_tree morphed(oct_steps *steps, const oct_tree *tree, int32_t radius,
                        oct_neighborhood neighborhood, join_function *join) {
    assert(radius >= 0);
    oct_tree result = oct_tree_copy(tree);
    int32_t reached = 0;
    size_sample growth = {0};
    while (reached < radius && steps->ok && !oct_node_is_empty(result.root)) {
        const int32_t longest = stride_after(reached, neighborhood);
        const int32_t stride = longest < radius - reached ? longest : radius - reached;
        take_round(steps, &result, stride, neighborhood, join);
        reached += stride;
        if (radius > SMALL_RADIUS)
            oct_step_dedup(steps, &result);
        if (join == join_to_grow)
            check_growth(steps, &growth, reached, radius);
    }
    return result;
}

static oct_tree eroded(oct_steps *steps, const oct_tree *tree, int32_t radius,
                       oct_neighborhood neighborhood) {
    const oct_box bounds = oct_tree_bounds(tree);
    for (int axis = 0; axis < 3; axis++)
        if (bounds.max.axis[axis] - bounds.min.axis[axis] <= 2 * (int64_t)radius)
            return (oct_tree){.pool = tree->pool};
    return morphed(steps, tree, radius, neighborhood, join_to_shrink);
}

bool oct_dilate(oct_tree *tree, int32_t radius, oct_neighborhood neighborhood,
                const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    for (int axis = 0; axis < 3; axis++) {
        oct_step_check_move(&steps, tree, axis, radius);
        oct_step_check_move(&steps, tree, axis, -radius);
    }
    oct_tree result = morphed(&steps, tree, radius, neighborhood, join_to_grow);
    return oct_steps_finish(&steps, tree, &result);
}

bool oct_dilate_among(oct_tree *tree, const oct_tree *among, int32_t radius,
                      oct_neighborhood neighborhood, const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_tree part = oct_tree_copy(tree);
    oct_step_combine(&steps, &part, OCT_INTERSECT, among);
    OCT_STEP(&steps, oct_dilate, &part, radius, neighborhood);
    oct_step_underlay(&steps, tree, &part);
    return steps.ok;
}

bool oct_erode(oct_tree *tree, int32_t radius, oct_neighborhood neighborhood,
               const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_tree result = eroded(&steps, tree, radius, neighborhood);
    return oct_steps_finish(&steps, tree, &result);
}

bool oct_hollow(oct_tree *tree, int32_t thickness, oct_neighborhood neighborhood,
                const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_tree core = eroded(&steps, tree, thickness, neighborhood), walls = oct_tree_copy(tree);
    oct_step_combine(&steps, &walls, OCT_CARVE, &core);
    oct_tree_clear(&core);
    return oct_steps_finish(&steps, tree, &walls);
}

bool oct_crop(oct_tree *tree, oct_box box, const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_step_box(&steps, tree, OCT_INTERSECT, box);
    return steps.ok;
}
