#include "edit/steps.h"

#include "edit/boolean.h"
#include "edit/job.h"
#include "edit/recolor.h"
#include "edit/shapes/shapes.h"
#include "edit/transform/transform.h"
#include "tree/dedup.h"

#include <assert.h>

oct_steps oct_steps_start(const oct_pool *pool, const oct_context *context, oct_error *error) {
    return (oct_steps){.outer = context,
                       .ok = true,
                       .error = error,
                       .pool = pool,
                       .start_bytes = oct_pool_bytes(pool),
                       .allowed_bytes = oct_memory_left(pool, oct_memory_budget(context))};
}

size_t oct_steps_bytes(const oct_steps *steps) {
    const size_t held = oct_pool_bytes(steps->pool);
    return held > steps->start_bytes ? held - steps->start_bytes : 0;
}

bool oct_steps_next(oct_steps *steps) {
    const size_t used = oct_steps_bytes(steps), allowed = oct_memory_budget(steps->outer);
    steps->context = oct_context_copy(steps->outer);
    if (allowed)
        steps->context.memory_bytes = used < allowed ? allowed - used : 1; // 0 would mean no limit
    return steps->ok;
}

bool oct_steps_finish(oct_steps *steps, oct_tree *tree, oct_tree *made) {
    assert(tree->pool == made->pool);
    return oct_tree_replace_if(tree, made, steps->ok);
}

void oct_step_box(oct_steps *steps, oct_tree *tree, oct_mode mode, oct_box box) {
    const oct_shape shape = oct_box_shape(box);
    OCT_STEP(steps, oct_apply_shape, tree, &shape, (oct_brush){.mode = mode});
}

void oct_step_combine(oct_steps *steps, oct_tree *tree, oct_mode mode, const oct_tree *other) {
    OCT_STEP(steps, oct_combine_as, mode, tree, other);
}

void oct_step_underlay(oct_steps *steps, oct_tree *cover, oct_tree *under) {
    oct_step_combine(steps, under, OCT_ADD, cover);
    oct_steps_finish(steps, cover, under);
}

// Rebuilds the subtree from the first node of each class.
static oct_node deduplicated(oct_edit_job *job, const oct_dedup *dedup, oct_node node) {
    const oct_subtree_class *found = oct_dedup_class_of(dedup, node, 0);
    if (!found)
        return node;
    if (oct_node_is_terminal(node))
        return oct_node_retain(job->builder.pool, found->node);
    oct_node_key key = {
        .nodes = &found->node, .count = 1, .policy = oct_cache_if(found->is_repeated)};
    oct_node result = OCT_EMPTY;
    if (oct_edit_job_has_ended(job) || oct_edit_job_recall(job, &key, &result))
        return result;
    oct_node before[OCT_NODE_CELLS], cells[OCT_NODE_CELLS];
    oct_node_cells(job->builder.pool, found->node, before);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[index] = deduplicated(job, dedup, before[index]);
    if (memcmp(before, cells, sizeof cells) != 0)
        return oct_edit_job_remember(job, &key, oct_node_from_cells(&job->builder, cells));
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        oct_node_release(job->builder.pool, cells[index]);
    return oct_edit_job_remember(job, &key, oct_node_retain(job->builder.pool, found->node));
}

static bool dedup_tree(oct_tree *tree, const oct_context *context, oct_error *error) {
    oct_dedup dedup;
    bool ok = oct_dedup_classify(&dedup, tree, 1, OCT_DEDUP_FOR_MEMORY, context, error);
    if (ok) {
        oct_edit_job job = oct_edit_job_start(tree->pool, context, error);
        ok = oct_edit_job_finish(&job, tree, deduplicated(&job, &dedup, tree->root));
    }
    oct_dedup_free(&dedup);
    return ok;
}

void oct_step_dedup(oct_steps *steps, oct_tree *tree) {
    OCT_STEP(steps, dedup_tree, tree);
}

oct_tree oct_step_moved(oct_steps *steps, const oct_tree *tree, int axis, int32_t by) {
    oct_tree moved = oct_tree_copy(tree);
    oct_point shift = {{0}};
    shift.axis[axis] = by;
    OCT_STEP(steps, oct_translate, &moved, shift, OCT_TRANSLATE_FASTEST);
    return moved;
}

void oct_step_sweep(oct_steps *steps, oct_tree *prism, int axis, int sign, int32_t length) {
    for (int32_t done = 1; done < length && steps->ok; done *= 2) {
        const int32_t stride = done < length - done ? done : length - done;
        oct_tree moved = oct_step_moved(steps, prism, axis, sign * stride);
        oct_step_underlay(steps, prism, &moved);
        oct_step_dedup(steps, prism);
    }
}

void oct_step_recolor(oct_steps *steps, oct_tree *tree, oct_value value) {
    OCT_STEP(steps, oct_replace_matching, tree, &(oct_match){0}, (oct_brush){.value = value});
}

void oct_step_check_move(oct_steps *steps, const oct_tree *tree, int axis, int64_t by) {
    const oct_box bounds = oct_tree_bounds(tree);
    const int64_t end = by + (by < 0 ? bounds.min.axis[axis] : bounds.max.axis[axis] - 1);
    if (steps->ok && !oct_box_is_empty(bounds))
        steps->ok = oct_check_range("the result", axis, end, end, steps->error);
}
