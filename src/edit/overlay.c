// The union of many layers in one walk, and its update after some of them have changed.
#include "edit/boolean.h"

#include "edit/cell_planes.h"
#include "edit/job.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { NODE_DEPTH = OCT_WORLD_LEVEL / 2 + 1 };

// Layers that repeat their cells can cross in far more ways than they have nodes. So a walk may
// visit a fixed number of nodes, and more in proportion to the pool before it and to its result.
enum { FREE_VISITS = 1 << 25, RESULT_BYTES_PER_VISIT = 8 };

typedef struct overlay_walk {
    oct_edit_job job;
    size_t visits;
} overlay_walk;

// The nodes that may show in one cell, from the top down. Those of its cells are stored after them.
typedef struct layer_stack {
    oct_node *nodes;
    int count;
} layer_stack;

// Leaves out a node that cannot show.
static void put_under(layer_stack *layers, oct_node node) {
    if (oct_node_is_empty(node))
        return;
    if (layers->count > 0) {
        const oct_node above = layers->nodes[layers->count - 1];
        if (oct_node_is_solid(above) || oct_node_identical(above, node))
            return;
    }
    layers->nodes[layers->count++] = node;
}

static layer_stack stack_of_cell(const oct_pool *pool, layer_stack parent, int index) {
    layer_stack child = {parent.nodes + parent.count, 0};
    for (int i = 0; i < parent.count; i++)
        if (oct_node_mask(parent.nodes[i]) >> index & 1)
            put_under(&child, oct_node_cell(pool, parent.nodes[i], index));
    return child;
}

static bool stacks_are_identical(layer_stack a, layer_stack b) {
    return a.count == b.count && memcmp(a.nodes, b.nodes, (size_t)a.count * sizeof *a.nodes) == 0;
}

static void drop_covered_terminals(layer_stack *layers) {
    const int count = layers->count;
    layers->count = 0;
    uint64_t covered = 0;
    for (int i = 0; i < count; i++) {
        const uint64_t mask = oct_node_mask(layers->nodes[i]);
        if (mask & ~covered)
            layers->nodes[layers->count++] = layers->nodes[i];
        covered |= mask;
    }
}

static oct_node overlay_terminals(oct_edit_job *job, layer_stack layers, uint64_t mask) {
    drop_covered_terminals(&layers);
    oct_value value;
    if (oct_nodes_are_uniform(layers.nodes, layers.count, &value))
        return oct_node_uniform(mask, value);
    oct_value values[OCT_NODE_CELLS];
    for (int i = layers.count; i-- > 0;)
        oct_node_values(job->builder.pool, layers.nodes[i], values);
    return oct_node_from_values(&job->builder, mask, values);
}

static bool is_within_limits(overlay_walk *walk) {
    oct_edit_job *job = &walk->job;
    if (oct_edit_job_has_ended(job))
        return false;
    const size_t held = oct_pool_bytes(job->builder.pool);
    const size_t made = held > job->start_bytes ? held - job->start_bytes : 0;
    if (walk->visits <= FREE_VISITS + job->start_bytes + made / RESULT_BYTES_PER_VISIT)
        return true;
    oct_edit_job_fail(job, OCTRAY_OVER_LIMIT,
                      "the visible layers hold repeated patterns that cross in too many ways");
    return false;
}

static oct_node overlay(overlay_walk *walk, layer_stack before, layer_stack after, oct_node stale);

static oct_node overlay_cells(overlay_walk *walk, layer_stack before, layer_stack after,
                              oct_node stale, uint64_t mask) {
    oct_edit_job *job = &walk->job;
    if (!is_within_limits(walk))
        return OCT_EMPTY;
    const oct_pool *pool = job->builder.pool;
    oct_node cells[OCT_NODE_CELLS] = {0};
    for (uint64_t left = mask; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        cells[index] =
            overlay(walk, stack_of_cell(pool, before, index), stack_of_cell(pool, after, index),
                    oct_node_cell(pool, stale, index));
    }
    return oct_node_from_cells(&job->builder, cells);
}

// `stale` is the overlay of `before`.
static oct_node overlay(overlay_walk *walk, layer_stack before, layer_stack after, oct_node stale) {
    oct_edit_job *job = &walk->job;
    if (after.count <= 1)
        return after.count ? oct_node_retain(job->builder.pool, after.nodes[0]) : OCT_EMPTY;
    if (stacks_are_identical(before, after))
        return oct_node_retain(job->builder.pool, stale);
    walk->visits += (size_t)after.count;
    uint64_t mask = 0;
    bool are_terminal = true;
    for (int i = 0; i < after.count; i++) {
        mask |= oct_node_mask(after.nodes[i]);
        are_terminal &= oct_node_is_terminal(after.nodes[i]);
    }
    if (are_terminal)
        return overlay_terminals(job, after, mask);
    oct_node_key key = {.nodes = after.nodes, .count = after.count};
    oct_node result;
    if (oct_edit_job_recall(job, &key, &result))
        return result;
    return oct_edit_job_remember(job, &key, overlay_cells(walk, before, after, stale, mask));
}

static layer_stack stack_of_roots(const oct_tree *layers, size_t count, oct_node *storage) {
    layer_stack roots = {storage, 0};
    for (size_t i = count; layers && i-- > 0;)
        put_under(&roots, layers[i].root);
    return roots;
}

bool oct_overlay_update(oct_tree *result, const oct_tree *before, const oct_tree *after,
                        size_t count, const oct_context *context, oct_error *error) {
    for (size_t i = 0; i < count; i++)
        assert(after[i].pool == result->pool || oct_node_is_empty(after[i].root));
    overlay_walk walk = {.job = oct_edit_job_start(result->pool, context, error)};
    const size_t stack_capacity = NODE_DEPTH * count + 1;
    oct_node *storage = calloc(2 * stack_capacity, sizeof *storage), root = OCT_EMPTY;
    if (storage)
        root = overlay(&walk, stack_of_roots(before, count, storage),
                       stack_of_roots(after, count, storage + stack_capacity),
                       before ? result->root : OCT_EMPTY);
    else
        oct_edit_job_fail_no_memory(&walk.job);
    free(storage);
    return oct_edit_job_finish(&walk.job, result, root);
}
