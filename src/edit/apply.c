#include "edit/edit.h"

#include "edit/job.h"

// A shape with no side this long takes a few megabytes at most: it needs no cache and no size
// estimate.
enum { LARGE_SIDE = 256 };

typedef struct shape_edit {
    oct_edit_job job;
    const oct_shape *shape;
    oct_brush brush;
    bool is_large;
} shape_edit;

typedef struct classified_cell {
    oct_point origin;
    int level;
    oct_cover cover;
} classified_cell;

static classified_cell classify(const shape_edit *edit, oct_point origin, int level) {
    const oct_shape *shape = edit->shape;
    classified_cell at = {origin, level, OCT_MIXED};
    if (oct_box_is_empty(oct_box_clipped(oct_cell_box(origin, level), shape->bounds)))
        at.cover = OCT_OUTSIDE;
    else if (shape->classify)
        at.cover = shape->classify(shape, origin, level);
    return at;
}

// Whether the node stays as it is, whichever of its voxels the shape holds.
static bool is_unaffected(const shape_edit *edit, oct_node node) {
    const oct_brush brush = edit->brush;
    if (oct_node_is_empty(node))
        return brush.mode != OCT_ADD;
    if (!oct_node_is_uniform(node) || edit->shape->valued_brick)
        return false;
    const oct_value value = oct_node_value(node);
    if (brush.mode == OCT_PAINT)
        return oct_painted(brush, value, brush.value) == value;
    return brush.mode == OCT_ADD && oct_node_is_solid(node) && value == brush.value;
}

// Gives the result, borrowed, if it is known without entering the cells.
static bool find_trivial_result(const shape_edit *edit, const classified_cell *at, oct_node before,
                                oct_node *after) {
    const oct_mode mode = edit->brush.mode;
    *after = before;
    if (is_unaffected(edit, before))
        return true;
    if (at->cover == OCT_MIXED)
        return false;
    const bool is_inside = at->cover == OCT_INSIDE;
    if (mode == (is_inside ? OCT_CARVE : OCT_INTERSECT)) {
        *after = OCT_EMPTY;
    } else if (is_inside && mode == OCT_ADD) {
        *after = oct_solid(edit->brush.value);
    } else if (is_inside && mode == OCT_PAINT) {
        if (!oct_node_is_uniform(before))
            return false;
        *after =
            oct_node_uniform(oct_node_mask(before),
                             oct_painted(edit->brush, oct_node_value(before), edit->brush.value));
    }
    return true;
}

// The brick with the voxels in `mask`, of which those in `written` take their `paints`.
static oct_node rewrite_brick(shape_edit *edit, oct_node before, uint64_t mask, uint64_t written,
                              const oct_value paints[OCT_NODE_CELLS]) {
    oct_value values[OCT_NODE_CELLS] = {0};
    oct_node_values(edit->job.builder.pool, before, values);
    bool is_changed = mask != oct_node_mask(before);
    for (uint64_t left = written; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const oct_value value = edit->brush.mode == OCT_PAINT
                                    ? oct_painted(edit->brush, values[index], paints[index])
                                    : paints[index];
        is_changed |= value != values[index];
        values[index] = value;
    }
    return is_changed ? oct_node_from_values(&edit->job.builder, mask, values)
                      : oct_node_retain(edit->job.builder.pool, before);
}

static oct_node apply_to_brick(shape_edit *edit, const classified_cell *at, oct_node before) {
    oct_value paints[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        paints[index] = edit->brush.value;
    const oct_shape *shape = edit->shape;
    const uint64_t held = at->cover == OCT_INSIDE ? UINT64_MAX
                          : shape->brick          ? shape->brick(shape, at->origin)
                                                  : shape->valued_brick(shape, at->origin, paints);
    const uint64_t solid = oct_node_mask(before);
    const oct_mode mode = edit->brush.mode;
    if (mode == OCT_PAINT)
        return rewrite_brick(edit, before, solid, solid & held, paints);
    if (mode == OCT_ADD) {
        if (!shape->valued_brick && !(solid & ~held))
            return oct_node_uniform(held, edit->brush.value);
        return rewrite_brick(edit, before, solid | held, held, paints);
    }
    const uint64_t left = solid & (mode == OCT_CARVE ? ~held : held);
    if (left == solid)
        return oct_node_retain(edit->job.builder.pool, before);
    return oct_node_is_uniform(before) ? oct_node_uniform(left, oct_node_value(before))
                                       : rewrite_brick(edit, before, left, 0, paints);
}

static oct_node apply(shape_edit *edit, const classified_cell *at, oct_node before);

static oct_node apply_to_cells(shape_edit *edit, const classified_cell *at, oct_node before) {
    oct_pool *pool = edit->job.builder.pool;
    if (oct_edit_job_has_ended(&edit->job))
        return oct_node_retain(pool, before);
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(pool, before, cells);
    const int level = at->level - 2;
    // The cells that stay are retained below, and each reference count would be a cache miss.
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_ref block = oct_node_block(cells[index]);
        if (block)
            oct_block_prefetch(pool, block, 0);
    }
    const uint64_t reached = edit->brush.mode == OCT_INTERSECT
                                 ? UINT64_MAX
                                 : oct_cells_in_box(edit->shape->bounds, at->origin, level);
    uint64_t changed = 0;
    for (uint64_t left = reached; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        if (is_unaffected(edit, cells[index]))
            continue;
        const classified_cell child =
            classify(edit, oct_cell_origin(at->origin, level, index), level);
        const oct_node after = apply(edit, &child, cells[index]);
        if (oct_node_identical(after, cells[index]))
            oct_node_release(pool, after);
        else
            changed |= (uint64_t)1 << index;
        cells[index] = after;
    }
    if (!changed)
        return oct_node_retain(pool, before);
    for (uint64_t left = oct_node_mask(before) & ~changed; left; left &= left - 1)
        oct_node_retain(pool, cells[__builtin_ctzll(left)]);
    return oct_node_from_cells(&edit->job.builder, cells);
}

static int64_t tag_of(oct_point corner, oct_point origin) {
    const oct_point offset = oct_point_minus(corner, origin);
    return (int64_t)offset.x << 42 | (int64_t)offset.y << 21 | offset.z;
}

static oct_node apply(shape_edit *edit, const classified_cell *at, oct_node before) {
    oct_node after;
    if (find_trivial_result(edit, at, before, &after))
        return oct_node_retain(edit->job.builder.pool, after);
    if (at->level == 2)
        return apply_to_brick(edit, at, before);
    if (!edit->is_large || (at->cover != OCT_INSIDE && !edit->shape->fills_bounds))
        return apply_to_cells(edit, at, before);
    // In this cell the shape is a box. Cells that it cuts alike share one result, so the faces of a
    // huge box take a few nodes a level, not their area.
    const oct_box part = oct_box_clipped(oct_cell_box(at->origin, at->level), edit->shape->bounds);
    oct_node_key key = {
        .nodes = &before,
        .count = 1,
        .tags = {at->level, tag_of(part.min, at->origin), tag_of(part.max, at->origin)}};
    if (oct_edit_job_recall(&edit->job, &key, &after))
        return after;
    return oct_edit_job_remember(&edit->job, &key, apply_to_cells(edit, at, before));
}

// ---- The size estimate

static bool estimator_divides(void *user, oct_node before, oct_point origin, int level) {
    const classified_cell at = classify(user, origin, level);
    oct_node after;
    return at.cover == OCT_MIXED && !find_trivial_result(user, &at, before, &after);
}

static oct_node estimator_build(void *user, oct_node before, oct_point origin) {
    const classified_cell at = classify(user, origin, OCT_ESTIMATE_LEVEL);
    return apply(user, &at, before);
}

bool oct_apply_shape(oct_tree *tree, const oct_shape *shape, oct_brush brush,
                     const oct_context *context, oct_error *error) {
    const oct_box bounds = shape->bounds;
    for (int axis = 0; axis < 3 && brush.mode == OCT_ADD && !oct_box_is_empty(bounds); axis++)
        if (!oct_check_range("the shape", axis, bounds.min.axis[axis], bounds.max.axis[axis] - 1,
                             error))
            return false;
    const oct_point size = oct_point_minus(bounds.max, bounds.min);
    shape_edit edit = {oct_edit_job_start(tree->pool, context, error), shape, brush,
                       size.x >= LARGE_SIDE || size.y >= LARGE_SIDE || size.z >= LARGE_SIDE};
    if (edit.is_large && shape->classify && !shape->fills_bounds)
        oct_edit_job_estimate(&edit.job, tree->root,
                              &(oct_size_estimator){estimator_divides, estimator_build, &edit});
    const classified_cell world = classify(&edit, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL);
    return oct_edit_job_finish(&edit.job, tree, apply(&edit, &world, tree->root));
}
