#include "edit/edit.h"

#include "edit/cell_cache.h"
#include "edit/forecast.h"

// A shape with no side this long takes a few megabytes at most: it needs no cache and no forecast.
enum { LARGE_SIDE = 256 };

typedef struct job {
    const oct_shape *shape;
    const oct_edit *edit;
    oct_maker maker;
    oct_cell_cache cache;
    bool is_large, is_stopped;
} job;

// A cell, and how the shape covers it.
typedef struct site {
    oct_point origin;
    int level;
    oct_cover cover;
} site;

static site survey(const job *work, oct_point origin, int level) {
    const oct_shape *shape = work->shape;
    site at = {origin, level, OCT_MIXED};
    if (oct_box_is_empty(oct_box_clipped(oct_cell_box(origin, level), shape->bounds)))
        at.cover = OCT_OUTSIDE;
    else if (shape->classify)
        at.cover = shape->classify(shape, origin, level);
    return at;
}

static oct_value painted(const oct_edit *edit, oct_value before, oct_value paint) {
    return (before & edit->kept_bits) | (paint & ~edit->kept_bits);
}

// Whether the node stays as it is, whichever of its voxels the shape holds.
static bool is_immune(const job *work, oct_node node) {
    const oct_edit *edit = work->edit;
    if (oct_node_is_empty(node))
        return edit->mode != OCT_ADD;
    if (!oct_node_is_uniform(node) || work->shape->valued_brick)
        return false;
    const oct_value value = oct_node_value(node);
    if (edit->mode == OCT_PAINT)
        return painted(edit, value, edit->value) == value;
    return edit->mode == OCT_ADD && oct_node_is_solid(node) && value == edit->value;
}

// Gives the result, borrowed, where that needs no look at the cells.
static bool settle(const job *work, const site *at, oct_node before, oct_node *after) {
    const oct_mode mode = work->edit->mode;
    *after = before;
    if (is_immune(work, before))
        return true;
    if (at->cover == OCT_MIXED)
        return false;
    const bool is_inside = at->cover == OCT_INSIDE;
    if (mode == (is_inside ? OCT_CARVE : OCT_INTERSECT)) {
        *after = OCT_EMPTY;
    } else if (is_inside && mode == OCT_ADD) {
        *after = oct_solid(work->edit->value);
    } else if (is_inside && mode == OCT_PAINT) {
        if (!oct_node_is_uniform(before))
            return false;
        *after = oct_node_uniform(oct_node_mask(before),
                                  painted(work->edit, oct_node_value(before), work->edit->value));
    }
    return true;
}

// The brick with the voxels in `mask`, of which those in `written` take their `paints`.
static oct_node rewrite_brick(job *work, oct_node before, uint64_t mask, uint64_t written,
                              const oct_value paints[OCT_NODE_CELLS]) {
    oct_value values[OCT_NODE_CELLS] = {0};
    oct_node_values(work->maker.pool, before, values);
    bool is_changed = mask != oct_node_mask(before);
    for (uint64_t left = written; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const oct_value value = work->edit->mode == OCT_PAINT
                                    ? painted(work->edit, values[index], paints[index])
                                    : paints[index];
        is_changed |= value != values[index];
        values[index] = value;
    }
    return is_changed ? oct_node_from_values(&work->maker, mask, values)
                      : oct_node_retain(work->maker.pool, before);
}

static oct_node apply_to_brick(job *work, const site *at, oct_node before) {
    oct_value paints[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        paints[index] = work->edit->value;
    const oct_shape *shape = work->shape;
    const uint64_t held = at->cover == OCT_INSIDE ? UINT64_MAX
                          : shape->brick          ? shape->brick(shape, at->origin)
                                                  : shape->valued_brick(shape, at->origin, paints);
    const uint64_t solid = oct_node_mask(before);
    const oct_mode mode = work->edit->mode;
    if (mode == OCT_PAINT)
        return rewrite_brick(work, before, solid, solid & held, paints);
    if (mode == OCT_ADD) {
        if (!shape->valued_brick && !(solid & ~held))
            return oct_node_uniform(held, work->edit->value);
        return rewrite_brick(work, before, solid | held, held, paints);
    }
    const uint64_t left = solid & (mode == OCT_CARVE ? ~held : held);
    return oct_node_is_uniform(before) ? oct_node_uniform(left, oct_node_value(before))
                                       : rewrite_brick(work, before, left, 0, paints);
}

static bool has_ended(job *work) {
    const oct_edit *edit = work->edit;
    if (!work->is_stopped && edit->should_stop)
        work->is_stopped = edit->should_stop(edit->user);
    return work->is_stopped || work->maker.failed;
}

static oct_node apply(job *work, const site *at, oct_node before);

static oct_node apply_to_cells(job *work, const site *at, oct_node before) {
    oct_pool *pool = work->maker.pool;
    if (has_ended(work))
        return oct_node_retain(pool, before);
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(pool, before, cells);
    bool is_changed = false;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_node cell = cells[index];
        if (is_immune(work, cell))
            continue; // such a node has no block to retain
        const site son =
            survey(work, oct_cell_origin(at->origin, at->level - 2, index), at->level - 2);
        cells[index] = apply(work, &son, cell);
        is_changed |= !oct_node_identical(cells[index], cell);
    }
    if (is_changed)
        return oct_node_from_cells(&work->maker, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        oct_node_release(pool, cells[index]);
    return oct_node_retain(pool, before);
}

// For a cell in which the shape is a box.
static oct_node apply_with_cache(job *work, const site *at, oct_node before) {
    const oct_box part = oct_box_clipped(oct_cell_box(at->origin, at->level), work->shape->bounds);
    const oct_cell_cache_key key = {
        before,
        {oct_point_minus(part.min, at->origin), oct_point_minus(part.max, at->origin)},
        at->level};
    oct_node after;
    if (!oct_cell_cache_find(&work->cache, &key, &after)) {
        after = apply_to_cells(work, at, before);
        work->maker.failed |= !oct_cell_cache_keep(&work->cache, &key, after);
    }
    return after;
}

static oct_node apply(job *work, const site *at, oct_node before) {
    oct_node after;
    if (settle(work, at, before, &after))
        return oct_node_retain(work->maker.pool, after);
    if (at->level == 2)
        return apply_to_brick(work, at, before);
    if (work->is_large && (at->cover == OCT_INSIDE || work->shape->fills_bounds))
        return apply_with_cache(work, at, before);
    return apply_to_cells(work, at, before);
}

// ---- What is refused before it starts

static bool check_range(oct_box bounds, oct_error *error) {
    for (int axis = 0; axis < 3 && !oct_box_is_empty(bounds); axis++) {
        const int32_t low = bounds.min.axis[axis], high = bounds.max.axis[axis] - 1;
        if (!oct_coord_in_range(low) || !oct_coord_in_range(high))
            return oct_fail(error,
                            "the shape reaches %c = %d, outside the coordinate range of -%d to %d",
                            "xyz"[axis], oct_coord_in_range(low) ? high : low, OCT_COORD_LIMIT,
                            OCT_COORD_LIMIT);
    }
    return true;
}

static bool probe_divides(void *user, oct_node before, oct_point origin, int level) {
    const site at = survey(user, origin, level);
    oct_node after;
    return at.cover == OCT_MIXED && !settle(user, &at, before, &after);
}

static size_t probe_bytes(void *user, oct_node before, oct_point origin) {
    job *work = user;
    oct_pool *pool = work->maker.pool;
    const site at = survey(work, origin, OCT_FORECAST_LEVEL);
    const size_t start = oct_pool_bytes(pool);
    const oct_node after = apply(work, &at, before);
    const size_t end = oct_pool_bytes(pool); // another thread may have released nodes
    oct_node_release(pool, after);
    return end > start ? end - start : 0;
}

static bool check_memory(job *work, const oct_tree *tree, oct_error *error) {
    if (!work->is_large || work->shape->fills_bounds || !work->shape->classify)
        return true;
    size_t allowed = oct_memory_ceiling();
    if (work->edit->memory_bytes && work->edit->memory_bytes < allowed)
        allowed = work->edit->memory_bytes;
    const double needed =
        oct_forecast_bytes(tree, &(oct_forecast_probe){probe_divides, probe_bytes, work});
    return needed <= (double)allowed ||
           oct_fail(error, "the shape's surface needs about %.0f MB of memory, and %zu MB are left",
                    needed / (1 << 20), allowed >> 20);
}

static oct_edit_status run(job *work, oct_tree *tree, oct_error *error) {
    if (work->edit->mode == OCT_ADD && !check_range(work->shape->bounds, error))
        return OCT_EDIT_OUT_OF_RANGE;
    if (!check_memory(work, tree, error))
        return OCT_EDIT_NO_MEMORY;
    const site world = survey(work, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL);
    const oct_node root = apply(work, &world, tree->root);
    if (has_ended(work) && work->is_stopped) {
        oct_node_release(tree->pool, root);
        oct_fail(error, "the edit was stopped");
        return OCT_EDIT_STOPPED;
    }
    return oct_tree_commit(tree, &work->maker, root, error) ? OCT_EDIT_DONE : OCT_EDIT_NO_MEMORY;
}

oct_edit_status oct_apply_shape(oct_tree *tree, const oct_shape *shape, const oct_edit *edit,
                                oct_error *error) {
    const oct_point size = oct_point_minus(shape->bounds.max, shape->bounds.min);
    job work = {.shape = shape,
                .edit = edit,
                .maker.pool = tree->pool,
                .cache.pool = tree->pool,
                .is_large = size.x >= LARGE_SIDE || size.y >= LARGE_SIDE || size.z >= LARGE_SIDE};
    const oct_edit_status status = run(&work, tree, error);
    oct_cell_cache_free(&work.cache);
    return status;
}
