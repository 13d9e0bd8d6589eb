#include "scene/blend.h"

#include "edit/job.h"

// The nodes of one cell. The third is the mask's or the layer's.
enum { BEFORE, AFTER, THIRD, TREES };

// Which node is the result, or -1 if that needs a look at the cells. Three leaves never do.
typedef int chooser(const oct_node nodes[TREES]);

static int choose_confined(const oct_node nodes[TREES]) {
    if (oct_node_is_empty(nodes[THIRD]) || oct_node_identical(nodes[BEFORE], nodes[AFTER]))
        return BEFORE;
    return oct_node_is_solid(nodes[THIRD]) ? AFTER : -1;
}

static int choose_followed(const oct_node nodes[TREES]) {
    if (oct_node_is_empty(nodes[THIRD]) || oct_node_identical(nodes[BEFORE], nodes[AFTER]))
        return THIRD;
    if (oct_node_is_empty(nodes[AFTER]))
        return AFTER;
    const bool are_leaves = oct_node_is_solid(nodes[BEFORE]) && oct_node_is_solid(nodes[AFTER]);
    return are_leaves && oct_node_is_solid(nodes[THIRD]) ? AFTER : -1;
}

static int choose_with_additions(const oct_node nodes[TREES]) {
    if (oct_node_identical(nodes[THIRD], nodes[BEFORE]))
        return AFTER;
    const bool may_gain = oct_node_is_gray(nodes[BEFORE]) &&
                          !oct_node_identical(nodes[BEFORE], nodes[AFTER]) &&
                          !oct_node_is_empty(nodes[AFTER]);
    return may_gain ? -1 : choose_followed(nodes);
}

static oct_node blend(oct_edit_job *job, chooser *choose, const oct_node nodes[TREES]);

static oct_node blend_cells(oct_edit_job *job, chooser *choose, const oct_node nodes[TREES]) {
    if (oct_edit_job_has_ended(job))
        return OCT_EMPTY;
    oct_node sons[TREES][OCT_NODE_CELLS], cells[OCT_NODE_CELLS];
    for (int tree = 0; tree < TREES; tree++)
        oct_node_cells(job->maker.pool, nodes[tree], sons[tree]);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        cells[i] =
            blend(job, choose, (oct_node[]){sons[BEFORE][i], sons[AFTER][i], sons[THIRD][i]});
    oct_node made = oct_node_from_cells(&job->maker, cells);
    for (int tree = 0; tree < TREES; tree++)
        made = oct_edit_job_keep_unchanged(job, nodes[tree], made);
    return made;
}

static oct_node blend(oct_edit_job *job, chooser *choose, const oct_node nodes[TREES]) {
    const int chosen = choose(nodes);
    if (chosen >= 0)
        return oct_node_retain(job->maker.pool, nodes[chosen]);
    bool has_inner = false;
    for (int tree = 0; tree < TREES; tree++)
        has_inner |= oct_node_is_inner(nodes[tree]);
    const oct_edit_job_key key = {.nodes = nodes, .count = TREES};
    const bool may_recur = has_inner && oct_edit_job_may_recur(job, &key);
    oct_node result;
    if (may_recur && oct_edit_job_recall(job, &key, &result))
        return result;
    result = blend_cells(job, choose, nodes);
    if (may_recur)
        oct_edit_job_remember(job, &key, result);
    return result;
}

bool oct_confine_change(oct_tree *after, const oct_tree *before, const oct_tree *mask,
                        const oct_context *context, oct_error *error) {
    oct_edit_job job = oct_edit_job_start(after->pool, context, error);
    const oct_node roots[TREES] = {before->root, after->root, mask->root};
    return oct_edit_job_finish(&job, after, blend(&job, choose_confined, roots));
}

bool oct_follow_change(oct_tree *layer, const oct_tree *before, const oct_tree *after,
                       bool takes_additions, const oct_context *context, oct_error *error) {
    oct_edit_job job = oct_edit_job_start(layer->pool, context, error);
    const oct_node roots[TREES] = {before->root, after->root, layer->root};
    chooser *choose = takes_additions ? choose_with_additions : choose_followed;
    return oct_edit_job_finish(&job, layer, blend(&job, choose, roots));
}
