// Copies the clipboard into the open scene's pool.
#include "app/editor/commands/helpers.h"
#include "edit/job.h"
#include "scene/layers.h"

typedef struct pool_transfer {
    oct_edit_job job;
    const oct_pool *source;
    oct_node_cache copies; // of shared nodes, borrowed from the result
} pool_transfer;

static oct_node copy_node(pool_transfer *state, oct_node node) {
    oct_builder *builder = &state->job.builder;
    const oct_ref block = oct_node_block(node);
    if (!block || oct_edit_job_has_ended(&state->job))
        return block ? OCT_EMPTY : node;
    if (oct_node_is_terminal(node)) {
        oct_value values[OCT_NODE_CELLS];
        oct_node_values(state->source, node, values);
        return oct_node_from_values(builder, oct_node_mask(node), values);
    }
    oct_node_key key = {.nodes = &node, .count = 1};
    oct_node copy;
    if (oct_node_cache_get(&state->copies, &key, &copy))
        return oct_node_retain(builder->pool, copy);
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(state->source, node, cells);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        cells[i] = copy_node(state, cells[i]);
    copy = oct_node_from_cells(builder, cells);
    if (!oct_node_cache_put(&state->copies, &key, &copy))
        oct_edit_job_fail_no_memory(&state->job);
    return copy;
}

static void fill(oct_command *command, oct_scene *copy, const oct_scene *clipboard) {
    oct_tree voxels = {.pool = copy->voxels.pool};
    pool_transfer state = {
        .job = oct_edit_job_start(voxels.pool, &command->context, &command->error),
        .source = clipboard->voxels.pool,
        .copies = oct_node_cache_start(clipboard->voxels.pool, sizeof(oct_node))};
    const oct_node root = state.source == voxels.pool
                              ? oct_node_retain(voxels.pool, clipboard->voxels.root)
                              : copy_node(&state, clipboard->voxels.root);
    command->steps.ok = oct_edit_job_finish(&state.job, &voxels, root);
    oct_node_cache_free(&state.copies);
    if (oct_command_is_ok(command))
        command->steps.ok = oct_scene_take_voxels(copy, &voxels, &command->error);
    memcpy(copy->materials, clipboard->materials, sizeof copy->materials);
    memcpy(copy->material_names, clipboard->material_names, sizeof copy->material_names);
    copy->material_count = clipboard->material_count;
}

oct_shared_scene *oct_clipboard_copy(oct_command *command, const oct_shared_scene *clipboard) {
    oct_shared_scene *copy = oct_shared_scene_copy(command->scene, &command->error);
    command->steps.ok = copy != NULL;
    if (!copy)
        return NULL;
    oct_scene_reset(&copy->scene);
    if (clipboard)
        fill(command, &copy->scene, &clipboard->scene);
    if (!oct_command_is_ok(command))
        oct_shared_scene_replace(&copy, NULL);
    return copy;
}
