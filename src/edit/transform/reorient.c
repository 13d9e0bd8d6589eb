// Quarter turns and mirrors about the origin. They only reorder each node's cells.
#include "edit/transform/passes.h"

#include "tree/masks.h"

typedef struct reorient_pass {
    oct_edit_job *job;
    uint8_t targets[OCT_NODE_CELLS]; // where each cell goes
} reorient_pass;

static oct_node reorient_uniform(const reorient_pass *work, oct_node node) {
    uint64_t mask = 0;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1)
        mask |= (uint64_t)1 << work->targets[__builtin_ctzll(left)];
    return oct_node_uniform(mask, oct_node_value(node));
}

static oct_node reorient(const reorient_pass *work, oct_node node) {
    if (!oct_node_is_gray(node))
        return node;
    if (oct_node_is_uniform(node))
        return reorient_uniform(work, node);
    oct_edit_job *job = work->job;
    oct_node_key key = {.nodes = &node,
                        .count = 1,
                        .policy = oct_cache_if(oct_node_is_shared(job->builder.pool, node))};
    oct_node result = OCT_EMPTY;
    if (oct_edit_job_recall(job, &key, &result))
        return result;
    if (!oct_node_is_terminal(node) && oct_edit_job_has_ended(job))
        return OCT_EMPTY;
    oct_node sources[OCT_NODE_CELLS], cells[OCT_NODE_CELLS];
    oct_node_cells(job->builder.pool, node, sources);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[work->targets[index]] = reorient(work, sources[index]);
    return oct_edit_job_remember(job, &key, oct_node_from_cells(&job->builder, cells));
}

oct_node oct_pass_reorient(oct_edit_job *job, oct_node root, const oct_symmetry *symmetry) {
    reorient_pass work = {.job = job};
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        for (int axis = 0; axis < 3; axis++) {
            const int plane = oct_plane_of(symmetry->from[axis], index);
            work.targets[index] |=
                (uint8_t)oct_plane_index(axis, symmetry->reflects[axis] ? 3 - plane : plane);
        }
    }
    return reorient(&work, root);
}
