#include "edit/dedup.h"

#include "edit/job.h"

#include <string.h>

typedef struct sharing {
    oct_edit_job job;
    oct_memo by_cells; // the first node with such cells, by their hash; the result holds it
} sharing;

static bool has_cells(const oct_pool *pool, oct_node node, const oct_node cells[OCT_NODE_CELLS]) {
    oct_node own[OCT_NODE_CELLS];
    oct_node_cells(pool, node, own);
    return memcmp(own, cells, sizeof own) == 0;
}

// Takes the cells, which are equal to those of `node`.
static oct_node first_with_cells(sharing *work, oct_node node, const oct_node *cells) {
    oct_edit_job *job = &work->job;
    oct_pool *pool = job->maker.pool;
    const uint64_t hash =
        oct_edit_job_key_hash(&(oct_edit_job_key){.nodes = cells, .count = OCT_NODE_CELLS});
    const oct_node *first = job->maker.failed ? NULL : oct_memo_find(&work->by_cells, hash);
    const bool is_known = first && has_cells(pool, *first, cells);
    if (is_known || has_cells(pool, node, cells)) {
        node = oct_node_retain(pool, is_known ? *first : node);
        for (int index = 0; index < OCT_NODE_CELLS; index++)
            oct_node_release(pool, cells[index]);
    } else {
        node = oct_node_from_cells(&job->maker, cells);
    }
    if (first || job->maker.failed)
        return node;
    oct_node *kept = oct_memo_add(&work->by_cells, hash);
    if (kept)
        *kept = node;
    else
        oct_edit_job_refuse_for_heap(job);
    return node;
}

static oct_node shared(sharing *work, oct_node node) {
    oct_edit_job *job = &work->job;
    if (!oct_node_block(node))
        return node;
    const bool is_inner = !oct_node_is_terminal(node);
    const oct_edit_job_key key = {.nodes = &node, .count = 1};
    const bool may_recur = is_inner && oct_edit_job_may_recur(job, &key);
    oct_node result = OCT_EMPTY;
    if ((is_inner && oct_edit_job_has_ended(job)) ||
        (may_recur && oct_edit_job_recall(job, &key, &result)))
        return result;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(job->maker.pool, node, cells);
    for (int index = 0; is_inner && index < OCT_NODE_CELLS; index++)
        cells[index] = shared(work, cells[index]);
    result = first_with_cells(work, node, cells);
    if (may_recur)
        oct_edit_job_remember(job, &key, result);
    return result;
}

bool oct_dedup_tree(oct_tree *tree, const oct_context *context, oct_error *error) {
    sharing work = {oct_edit_job_start(tree->pool, context, error),
                    {.value_bytes = sizeof(oct_node)}};
    const oct_node root = shared(&work, tree->root);
    oct_memo_free(&work.by_cells);
    return oct_edit_job_finish(&work.job, tree, root);
}
