// The transforms that keep every voxel, as chains of passes.
#include "edit/transform/transform.h"

#include "base/vec3.h"
#include "edit/transform/passes.h"

#include <assert.h>
#include <math.h>

// The voxels between passes. They really lie `offset` from where the tree has them, so that a step
// may leave the coordinate range as long as the last comes back.
typedef struct pass_chain {
    oct_edit_job job;
    oct_tree tree;
    int64_t offset[3];
} pass_chain;

static pass_chain start_chain(const oct_tree *tree, const oct_context *context, oct_error *error) {
    return (pass_chain){.job = oct_edit_job_start(tree->pool, context, error),
                        .tree = oct_tree_copy(tree)};
}

static bool has_work(const pass_chain *work) {
    return !work->job.builder.failed && !oct_node_is_empty(work->tree.root);
}

static void take_pass(pass_chain *work, oct_node root) {
    oct_tree_clear(&work->tree);
    work->tree.root = root;
    oct_edit_job_end_pass(&work->job);
}

static void check_range(pass_chain *work) {
    const oct_box bounds = oct_tree_bounds(&work->tree);
    for (int axis = 0; axis < 3 && has_work(work); axis++) {
        const int64_t low = bounds.min.axis[axis] + work->offset[axis];
        const int64_t high = bounds.max.axis[axis] - 1 + work->offset[axis];
        if (!oct_check_range("the result", axis, low, high, work->job.error))
            oct_edit_job_abort(&work->job);
    }
}

// Chosen by measurement: see docs/papers.md.
static oct_translation faster_translation(const int64_t by[3]) {
    const int axes = (by[0] != 0) + (by[1] != 0) + (by[2] != 0);
    const bool breaks_bricks = (by[0] | by[1] | by[2]) & 3;
    return axes == 0 || (axes == 1 && breaks_bricks) ? OCT_TRANSLATE_INCREMENTALLY
                                                     : OCT_TRANSLATE_BY_ADDRESS;
}

// Moves the voxels to where they really lie, and hands them to `tree`.
static bool finish_chain(pass_chain *work, oct_translation method, oct_tree *tree) {
    check_range(work);
    const int64_t *by = work->offset;
    if (method == OCT_TRANSLATE_FASTEST)
        method = faster_translation(by);
    if (method == OCT_TRANSLATE_BY_ADDRESS && has_work(work)) {
        const oct_point shift = {{(int32_t)by[0], (int32_t)by[1], (int32_t)by[2]}};
        take_pass(work, oct_pass_readdress(&work->job, work->tree.root, shift));
    } else {
        for (int axis = 0; axis < 3 && has_work(work); axis++) {
            const oct_slide slide = {.axis = axis, .by = (axis + 1) % 3, .shift = by[axis]};
            if (slide.shift)
                take_pass(work, oct_pass_slide(&work->job, work->tree.root, &slide));
        }
    }
    return oct_edit_job_finish(&work->job, tree, work->tree.root);
}

static void reorient(pass_chain *work, const oct_symmetry *symmetry) {
    const int64_t before[3] = {work->offset[0], work->offset[1], work->offset[2]};
    for (int axis = 0; axis < 3; axis++)
        work->offset[axis] = (symmetry->reflects[axis] ? -1 : 1) * before[symmetry->from[axis]];
    if (has_work(work))
        take_pass(work, oct_pass_reorient(&work->job, work->tree.root, symmetry));
}

// The offset at which the slide's result stays in the world. It is 0 wherever that will do,
// which saves a translation at the end.
static int64_t offset_after(const oct_slide *slide, oct_box bounds) {
    const int64_t near = oct_slide_distance(slide, bounds.min.axis[slide->by]);
    const int64_t far = oct_slide_distance(slide, bounds.max.axis[slide->by] - 1);
    const int64_t low = bounds.min.axis[slide->axis] + (near < far ? near : far);
    const int64_t high = bounds.max.axis[slide->axis] + (near < far ? far : near);
    const bool fits = low >= OCT_WORLD_MIN && high <= -OCT_WORLD_MIN;
    return fits || high - low > 1 << OCT_WORLD_LEVEL ? 0 : low - OCT_WORLD_MIN;
}

// Distances are rounded before they get their sign, so opposite factors cancel exactly.
static void shear(pass_chain *work, int axis, int by, double factor, double about) {
    const double one = (double)((int64_t)1 << OCT_SLIDE_FRACTION_BITS);
    const int64_t slope = llround(fabs(factor) * one);
    if (!has_work(work) || slope == 0)
        return;
    const int64_t intercept = llround((double)slope * (0.5 - about) + one / 2);
    oct_slide slide = {.axis = axis,
                       .by = by,
                       .sign = factor < 0 ? -1 : 1,
                       .slope = slope,
                       .intercept = intercept + slope * work->offset[by],
                       .shift = work->offset[axis]};
    work->offset[axis] = offset_after(&slide, oct_tree_bounds(&work->tree));
    slide.shift -= work->offset[axis];
    const uint64_t voxel_count = oct_tree_voxel_count(&work->tree);
    take_pass(work, oct_pass_slide(&work->job, work->tree.root, &slide));
    if (work->job.builder.failed || oct_tree_voxel_count(&work->tree) == voxel_count)
        return;
    oct_edit_job_fail(&work->job, OCTRAY_OUT_OF_RANGE,
                      "the sheared voxels pass the coordinate range of -%d to %d in %c",
                      OCT_COORD_LIMIT, OCT_COORD_LIMIT, "xyz"[axis]);
}

// Paeth 1990. The three shears are a palindrome, so the opposite angle undoes them one by one.
static void turn_by_shears(pass_chain *work, int axis, double degrees, const double about[3]) {
    const int u = (axis + 1) % 3, v = (axis + 2) % 3;
    const double angle = fabs(degrees) * (OCT_PI / 180), sign = degrees < 0 ? -1 : 1;
    shear(work, u, v, -sign * tan(angle / 2), about[v]);
    shear(work, v, u, sign * sin(angle), about[u]);
    shear(work, u, v, -sign * tan(angle / 2), about[v]);
}

// A turn about the origin, then a shift. A backward turn takes back the forward turn's shift first,
// so the two cancel however it was rounded.
static void turn_by_quarters(pass_chain *work, int axis, int quarters, bool is_backward,
                             const double about[3]) {
    if (quarters % 4 == 0)
        return;
    static const int cosines[4] = {1, 0, -1, 0}, sines[4] = {0, 1, 0, -1};
    const int u = (axis + 1) % 3, v = (axis + 2) % 3;
    const int cosine = cosines[quarters], sine = sines[quarters];
    const int64_t shift_u = llround(about[u] - (cosine * about[u] - sine * about[v]));
    const int64_t shift_v = llround(about[v] - (sine * about[u] + cosine * about[v]));
    const int turn = is_backward ? -sine : sine;
    oct_symmetry symmetry = {.from = {0, 1, 2}};
    symmetry.from[u] = sine ? v : u;
    symmetry.from[v] = sine ? u : v;
    symmetry.reflects[u] = cosine - turn < 0;
    symmetry.reflects[v] = cosine + turn < 0;
    if (is_backward) {
        work->offset[u] -= shift_u;
        work->offset[v] -= shift_v;
    }
    reorient(work, &symmetry);
    if (!is_backward) {
        work->offset[u] += shift_u;
        work->offset[v] += shift_v;
    }
}

static bool check_pivot(double about, oct_error *error) {
    return fabs(about) <= OCT_PIVOT_LIMIT ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "the centre must lie within %.0f of the origin, not at %g", OCT_PIVOT_LIMIT,
                    about);
}

bool oct_translate(oct_tree *tree, oct_point by, oct_translation method, const oct_context *context,
                   oct_error *error) {
    pass_chain work = start_chain(tree, context, error);
    for (int axis = 0; axis < 3; axis++)
        work.offset[axis] = by.axis[axis];
    return finish_chain(&work, by.x || by.y || by.z ? method : OCT_TRANSLATE_FASTEST, tree);
}

bool oct_mirror(oct_tree *tree, int axis, double about, const oct_context *context,
                oct_error *error) {
    assert(axis >= 0 && axis < 3);
    if (!check_pivot(about, error))
        return false;
    pass_chain work = start_chain(tree, context, error);
    oct_symmetry symmetry = {.from = {0, 1, 2}};
    symmetry.reflects[axis] = true;
    reorient(&work, &symmetry);
    work.offset[axis] = llround(2 * about);
    return finish_chain(&work, OCT_TRANSLATE_FASTEST, tree);
}

bool oct_shear(oct_tree *tree, int axis, int by, double factor, double about,
               const oct_context *context, oct_error *error) {
    assert(axis >= 0 && axis < 3 && by >= 0 && by < 3);
    if (axis == by)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "a shear needs two different axes");
    if (!(fabs(factor) <= OCT_SHEAR_LIMIT))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "a shear's factor must be from -%d to %d, not %g", OCT_SHEAR_LIMIT,
                        OCT_SHEAR_LIMIT, factor);
    if (!check_pivot(about, error))
        return false;
    pass_chain work = start_chain(tree, context, error);
    shear(&work, axis, by, factor, about);
    return finish_chain(&work, OCT_TRANSLATE_FASTEST, tree);
}

bool oct_rotate(oct_tree *tree, int axis, double degrees, const double about[3],
                const oct_context *context, oct_error *error) {
    assert(axis >= 0 && axis < 3);
    if (!isfinite(degrees))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "the angle must be a finite number");
    if (!check_pivot(about[0], error) || !check_pivot(about[1], error) ||
        !check_pivot(about[2], error))
        return false;
    // Shears make at most 45 degrees of the turn: past 90 they tear a solid's surface.
    const double size = fmod(fabs(degrees), 360);
    const int quarters = (int)ceil(size / 90 - 0.5);
    const double rest = size - 90 * quarters;
    pass_chain work = start_chain(tree, context, error);
    if (degrees < 0) {
        turn_by_shears(&work, axis, -rest, about);
        turn_by_quarters(&work, axis, quarters, true, about);
    } else {
        turn_by_quarters(&work, axis, quarters, false, about);
        turn_by_shears(&work, axis, rest, about);
    }
    return finish_chain(&work, OCT_TRANSLATE_FASTEST, tree);
}
