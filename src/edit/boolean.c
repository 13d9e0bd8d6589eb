#include "edit/boolean.h"

#include "edit/job.h"

#include <assert.h>

enum { PREFETCH_DISTANCE = 3 };

typedef struct boolean_walk {
    oct_edit_job job;
    oct_brush brush;
} boolean_walk;

// Gives the result, borrowed, if it is known without entering the cells.
static bool find_trivial_result(oct_mode mode, oct_node a, oct_node b, oct_node *result) {
    const bool are_disjoint = oct_node_is_empty(a) || oct_node_is_empty(b);
    if (mode == OCT_ADD)
        *result = oct_node_is_empty(b) ? a : b;
    else
        *result = mode == (are_disjoint ? OCT_INTERSECT : OCT_CARVE) ? OCT_EMPTY : a;
    return are_disjoint || oct_node_identical(a, b) || (mode != OCT_PAINT && oct_node_is_solid(b));
}

static uint64_t combine_masks(oct_mode mode, uint64_t a, uint64_t b) {
    return mode == OCT_ADD ? a | b : mode == OCT_CARVE ? a & ~b : mode == OCT_INTERSECT ? a & b : a;
}

static oct_node combine_terminals(boolean_walk *walk, oct_node a, oct_node b) {
    oct_edit_job *job = &walk->job;
    const oct_mode mode = walk->brush.mode;
    const uint64_t in_a = oct_node_mask(a), in_b = oct_node_mask(b);
    const uint64_t mask = combine_masks(mode, in_a, in_b);
    const uint64_t written = mode == OCT_ADD || mode == OCT_PAINT ? mask & in_b : 0;
    if (!written && mask == in_a)
        return oct_node_retain(job->builder.pool, a);
    if (oct_node_is_uniform(a) &&
        (!written || (oct_node_is_uniform(b) && oct_node_value(a) == oct_node_value(b))))
        return oct_node_uniform(mask, oct_node_value(a));

    oct_value values[OCT_NODE_CELLS] = {0}, paints[OCT_NODE_CELLS];
    oct_node_values(job->builder.pool, a, values);
    if (written)
        oct_node_values(job->builder.pool, b, paints);
    for (uint64_t left = written; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        values[index] = mode == OCT_PAINT ? oct_painted(walk->brush, values[index], paints[index])
                                          : paints[index];
    }
    return oct_node_from_values(&job->builder, mask, values);
}

// Two levels of nodes at once, where the result has one value. False if it may have more.
static bool combine_cell_masks(boolean_walk *walk, oct_node a, oct_node b, oct_node *result) {
    oct_edit_job *job = &walk->job;
    const oct_mode mode = walk->brush.mode;
    uint64_t masks[OCT_NODE_CELLS], others[OCT_NODE_CELLS], changes = 0;
    oct_value value, other_value;
    if (!oct_node_cell_masks(job->builder.pool, a, masks, &value) ||
        !oct_node_cell_masks(job->builder.pool, b, others, &other_value) ||
        (value != other_value && (mode == OCT_ADD || mode == OCT_PAINT)))
        return false;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const uint64_t mask = combine_masks(mode, masks[index], others[index]);
        changes |= mask ^ masks[index];
        masks[index] = mask;
    }
    *result = changes ? oct_node_from_cell_masks(&job->builder, masks, value)
                      : oct_node_retain(job->builder.pool, a);
    return true;
}

static oct_node combine(boolean_walk *walk, oct_node a, oct_node b);

static oct_node combine_cells(boolean_walk *walk, oct_node a, oct_node b) {
    oct_edit_job *job = &walk->job;
    if (oct_edit_job_has_ended(job))
        return OCT_EMPTY;
    oct_node result;
    if (combine_cell_masks(walk, a, b, &result))
        return result;
    oct_node cells[OCT_NODE_CELLS], others[OCT_NODE_CELLS];
    oct_pool *pool = job->builder.pool;
    oct_node_cells(pool, a, cells);
    oct_node_cells(pool, b, others);
    int pending[OCT_NODE_CELLS], pending_count = 0;
    for (uint64_t left = oct_node_mask(a) | oct_node_mask(b); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        if (find_trivial_result(walk->brush.mode, cells[index], others[index], &result))
            cells[index] = oct_node_retain(pool, result);
        else
            pending[pending_count++] = index;
    }
    // Without prefetching, most of the time would go into cache misses.
    for (int i = -PREFETCH_DISTANCE; i < pending_count; i++) {
        if (i + PREFETCH_DISTANCE < pending_count) {
            oct_node_prefetch(pool, cells[pending[i + PREFETCH_DISTANCE]]);
            oct_node_prefetch(pool, others[pending[i + PREFETCH_DISTANCE]]);
        }
        if (i >= 0)
            cells[pending[i]] = combine(walk, cells[pending[i]], others[pending[i]]);
    }
    return oct_edit_job_keep_unchanged(job, a, oct_node_from_cells(&job->builder, cells));
}

// For nodes with no trivial result.
static oct_node combine(boolean_walk *walk, oct_node a, oct_node b) {
    oct_edit_job *job = &walk->job;
    oct_node result;
    if (oct_node_is_terminal(a) && oct_node_is_terminal(b))
        return oct_edit_job_keep_unchanged(job, a, combine_terminals(walk, a, b));
    // Nodes do not know their size, so the level is no part of the key.
    oct_node_key key = {.nodes = (const oct_node[]){a, b}, .count = 2};
    if (oct_edit_job_recall(job, &key, &result))
        return result;
    return oct_edit_job_remember(job, &key, combine_cells(walk, a, b));
}

bool oct_combine(oct_tree *tree, const oct_tree *other, oct_brush brush, const oct_context *context,
                 oct_error *error) {
    assert(tree->pool == other->pool);
    boolean_walk walk = {oct_edit_job_start(tree->pool, context, error), brush};
    oct_node root;
    root = find_trivial_result(brush.mode, tree->root, other->root, &root)
               ? oct_node_retain(tree->pool, root)
               : combine(&walk, tree->root, other->root);
    return oct_edit_job_finish(&walk.job, tree, root);
}
