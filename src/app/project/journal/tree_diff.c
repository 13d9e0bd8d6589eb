#include "app/project/journal/journal.h"

#include "edit/boolean.h"
#include "edit/job.h"

static oct_node mark_differences(oct_edit_job *job, oct_node before, oct_node after) {
    if (oct_node_identical(before, after))
        return OCT_EMPTY;
    if (!oct_node_is_inner(before) || !oct_node_is_inner(after))
        return oct_solid(0);
    oct_node_key key = {
        .nodes = (oct_node[]){before, after}, .count = 2, .policy = OCT_CACHE_ALWAYS};
    oct_node marks = OCT_EMPTY, cells[OCT_NODE_CELLS], after_cells[OCT_NODE_CELLS];
    if (oct_edit_job_has_ended(job) || oct_edit_job_recall(job, &key, &marks))
        return marks;
    oct_node_cells(job->builder.pool, before, cells);
    oct_node_cells(job->builder.pool, after, after_cells);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        cells[i] = mark_differences(job, cells[i], after_cells[i]);
    return oct_edit_job_remember(job, &key, oct_node_from_cells(&job->builder, cells));
}

bool oct_patch_find(const oct_tree *before, const oct_tree *after, oct_tree *mask,
                    oct_tree *content, oct_error *error) {
    if (oct_node_identical(before->root, after->root))
        return true;

    oct_edit_job job = oct_edit_job_start(after->pool, NULL, error);
    *content = oct_tree_copy(after);
    return oct_edit_job_finish(&job, mask, mark_differences(&job, before->root, after->root)) &&
           oct_combine_as(OCT_INTERSECT, content, mask, NULL, error);
}

bool oct_patch_apply(oct_tree *tree, const oct_tree *mask, const oct_tree *content,
                     oct_error *error) {
    return (oct_node_is_empty(mask->root) || oct_combine_as(OCT_CARVE, tree, mask, NULL, error)) &&
           (oct_node_is_empty(content->root) ||
            oct_combine_as(OCT_ADD, tree, content, NULL, error));
}
