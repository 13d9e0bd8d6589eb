#include "edit/boolean.h"

#include "edit/job.h"

#include <assert.h>

// Gives the result, borrowed, where that needs no look at the cells.
static bool settle(const oct_edit *edit, oct_node a, oct_node b, oct_node *result) {
    const bool are_same = oct_node_identical(a, b), b_is_solid = oct_node_is_solid(b);
    const bool are_apart = oct_node_is_empty(a) || oct_node_is_empty(b);
    switch (edit->mode) {
    case OCT_ADD:
        *result = oct_node_is_empty(b) ? a : b;
        return are_apart || are_same || b_is_solid;
    case OCT_CARVE:
        *result = are_apart ? a : OCT_EMPTY;
        return are_apart || are_same || b_is_solid;
    case OCT_INTERSECT:
        *result = are_apart ? OCT_EMPTY : a;
        return are_apart || are_same || b_is_solid;
    default:
        *result = a;
        return are_apart || are_same;
    }
}

static oct_node combine_terminals(oct_job *job, oct_node a, oct_node b) {
    const oct_mode mode = job->edit->mode;
    const uint64_t in_a = oct_node_mask(a), in_b = oct_node_mask(b);
    const uint64_t masks[] = {[OCT_ADD] = in_a | in_b,
                              [OCT_CARVE] = in_a & ~in_b,
                              [OCT_PAINT] = in_a,
                              [OCT_INTERSECT] = in_a & in_b};
    const uint64_t mask = masks[mode];
    const uint64_t written = mode == OCT_ADD || mode == OCT_PAINT ? mask & in_b : 0;
    if (!written && mask == in_a)
        return oct_node_retain(job->maker.pool, a);
    if (oct_node_is_uniform(a) &&
        (!written || (oct_node_is_uniform(b) && oct_node_value(a) == oct_node_value(b))))
        return oct_node_uniform(mask, oct_node_value(a));

    oct_value values[OCT_NODE_CELLS] = {0}, paints[OCT_NODE_CELLS];
    oct_node_values(job->maker.pool, a, values);
    if (written)
        oct_node_values(job->maker.pool, b, paints);
    const oct_value kept_bits = mode == OCT_PAINT ? job->edit->kept_bits : 0;
    for (uint64_t left = written; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        values[index] = (values[index] & kept_bits) | (paints[index] & ~kept_bits);
    }
    return oct_node_from_values(&job->maker, mask, values);
}

static oct_node combine(oct_job *job, oct_node a, oct_node b);

static oct_node combine_cells(oct_job *job, oct_node a, oct_node b) {
    if (oct_job_has_ended(job))
        return OCT_EMPTY;
    oct_node cells[OCT_NODE_CELLS], others[OCT_NODE_CELLS];
    oct_node_cells(job->maker.pool, a, cells);
    oct_node_cells(job->maker.pool, b, others);
    for (uint64_t left = oct_node_mask(a) | oct_node_mask(b); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        cells[index] = combine(job, cells[index], others[index]);
    }
    return oct_node_from_cells(&job->maker, cells);
}

static oct_node combine(oct_job *job, oct_node a, oct_node b) {
    oct_node result;
    if (settle(job->edit, a, b, &result))
        return oct_node_retain(job->maker.pool, result);
    if (oct_node_is_terminal(a) && oct_node_is_terminal(b))
        return oct_job_keep_unchanged(job, a, combine_terminals(job, a, b));
    // Nodes do not know their size, so the level is no part of the key.
    const oct_job_key key = {.nodes = (const oct_node[]){a, b}, .count = 2};
    const bool may_recur = oct_job_may_recur(job, &key);
    if (may_recur && oct_job_recall(job, &key, &result))
        return result;
    result = oct_job_keep_unchanged(job, a, combine_cells(job, a, b));
    if (may_recur)
        oct_job_remember(job, &key, result);
    return result;
}

oct_edit_status oct_combine(oct_tree *tree, const oct_tree *other, const oct_edit *edit,
                            oct_error *error) {
    assert(tree->pool == other->pool);
    oct_job job = oct_job_start(tree->pool, edit, error);
    return oct_job_finish(&job, tree, combine(&job, tree->root, other->root));
}
