#include "edit/recolor.h"

#include "edit/job.h"

#include <assert.h>
#include <stdlib.h>

typedef struct value_filter {
    oct_edit_job job;
    const oct_match *match;
    bool replaces; // otherwise it drops the voxels that do not match
    oct_brush brush;
} value_filter;

static bool matches(const oct_match *match, oct_value value) {
    if (match->matches_none)
        return false;
    for (int shift = 0; match->by_color && shift < 24; shift += 8)
        if (abs((int)(value >> shift & 255) - (int)(match->value >> shift & 255)) >
            match->tolerance)
            return false;
    return !match->by_material || oct_value_material(value) == oct_value_material(match->value);
}

static oct_node filter_uniform(const value_filter *work, oct_node node) {
    const oct_value value = oct_node_value(node);
    if (!matches(work->match, value))
        return work->replaces ? node : OCT_EMPTY;
    const oct_value painted = oct_painted(work->brush, value, work->brush.value);
    return work->replaces ? oct_node_uniform(oct_node_mask(node), painted) : node;
}

static oct_node filter_terminal(value_filter *work, oct_node node) {
    oct_value values[OCT_NODE_CELLS] = {0};
    oct_node_values(work->job.builder.pool, node, values);
    const uint64_t mask = oct_node_mask(node);
    uint64_t matching = 0;
    for (uint64_t left = mask; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        if (!matches(work->match, values[index]))
            continue;
        matching |= (uint64_t)1 << index;
        if (work->replaces)
            values[index] = oct_painted(work->brush, values[index], work->brush.value);
    }
    if (matching == (work->replaces ? 0 : mask))
        return oct_node_retain(work->job.builder.pool, node);
    return oct_node_from_values(&work->job.builder, work->replaces ? mask : matching, values);
}

static oct_node filter_node(value_filter *work, oct_node node) {
    oct_edit_job *job = &work->job;
    if (oct_node_is_empty(node))
        return node;
    if (oct_node_is_terminal(node))
        return oct_node_is_uniform(node) ? filter_uniform(work, node) : filter_terminal(work, node);
    oct_node_key key = {.nodes = &node, .count = 1};
    oct_node result = OCT_EMPTY;
    if (oct_edit_job_has_ended(job) || oct_edit_job_recall(job, &key, &result))
        return result;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(job->builder.pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[index] = filter_node(work, cells[index]);
    return oct_edit_job_remember(
        job, &key,
        oct_edit_job_keep_unchanged(job, node, oct_node_from_cells(&job->builder, cells)));
}

bool oct_select_matching(oct_tree *selection, const oct_tree *tree, const oct_match *match,
                         const oct_context *context, oct_error *error) {
    assert(selection->pool == tree->pool);
    value_filter work = {oct_edit_job_start(tree->pool, context, error), match, false, {0}};
    return oct_edit_job_finish(&work.job, selection, filter_node(&work, tree->root));
}

bool oct_replace_matching(oct_tree *tree, const oct_match *match, oct_brush brush,
                          const oct_context *context, oct_error *error) {
    value_filter work = {oct_edit_job_start(tree->pool, context, error), match, true, brush};
    return oct_edit_job_finish(&work.job, tree, filter_node(&work, tree->root));
}
