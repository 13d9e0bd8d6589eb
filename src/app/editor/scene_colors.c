#include "app/editor/scene_colors.h"

#include "app/editor/swatches.h"
#include "base/list.h"
#include "tree/node_cache.h"

// A scanned model may have millions of colours. Those found after this many are ignored.
enum { MAX_COUNTED = 1 << 16 };

typedef struct color_count {
    uint32_t color;
    uint64_t leaves;
} color_count;

typedef struct color_search {
    const oct_pool *pool;
    const oct_context *context;
    OCT_LIST(color_count) counts;
    oct_hash_map indices; // in `counts`, by colour
    oct_hash_map visited; // the shared blocks
} color_search;

static bool count_leaves(color_search *state, oct_value value, int leaves) {
    const uint32_t color = oct_value_color(value);
    size_t *index = state->counts.items ? oct_hash_map_find(&state->indices, color + 1) : NULL;
    if (!index) {
        if (state->counts.count == MAX_COUNTED)
            return true;
        index = oct_hash_map_add(&state->indices, color + 1);
        if (!index || !OCT_LIST_ADD(&state->counts, (color_count){color, 0}))
            return false;
        *index = state->counts.count - 1;
    }
    state->counts.items[*index].leaves += (uint64_t)leaves;
    return true;
}

static bool visit(color_search *state, oct_node node) {
    if (oct_node_is_uniform(node))
        return count_leaves(state, oct_node_value(node), __builtin_popcountll(oct_node_mask(node)));
    const oct_visit seen = oct_node_is_inner(node)
                               ? oct_visit_node(&state->visited, state->pool, node)
                               : OCT_FIRST_VISIT;
    if (seen != OCT_FIRST_VISIT)
        return seen == OCT_REPEAT_VISIT;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(state->pool, node, cells);
    bool ok = !oct_is_cancelled(state->context);
    for (uint64_t left = oct_node_mask(node); ok && left; left &= left - 1) {
        const oct_node cell = cells[__builtin_ctzll(left)];
        ok = oct_node_is_solid(cell) ? count_leaves(state, oct_node_value(cell), 1)
                                     : visit(state, cell);
    }
    return ok;
}

static int commonest_first(const void *a, const void *b) {
    const uint64_t first = ((const color_count *)a)->leaves,
                   second = ((const color_count *)b)->leaves;
    return (first < second) - (first > second);
}

static bool find_colors(void *user, const oct_context *context, oct_error *error) {
    oct_scene_colors *colors = user;
    const oct_tree *voxels = &colors->scene->scene.voxels;
    color_search state = {voxels->pool, context, .indices.value_bytes = sizeof(size_t)};
    const bool ok = oct_node_is_empty(voxels->root) || visit(&state, voxels->root);
    oct_color_list *list = &colors->found;
    list->has_more = state.counts.count > OCT_MAX_SCENE_COLORS;
    list->count = list->has_more ? OCT_MAX_SCENE_COLORS : (int)state.counts.count;
    if (list->has_more)
        qsort(state.counts.items, state.counts.count, sizeof(color_count), commonest_first);
    for (int i = 0; i < list->count; i++)
        list->colors[i] = state.counts.items[i].color;
    oct_sort_colors(list->colors, list->count);

    free(state.counts.items);
    oct_hash_map_free(&state.indices);
    oct_hash_map_free(&state.visited);
    // Released here, since the result is not collected while the colours are out of view.
    oct_shared_scene_replace(&colors->scene, NULL);
    return ok || oct_fail_no_memory(error);
}

void oct_scene_colors_update(oct_scene_colors *colors, const oct_editor *editor,
                             oct_wakeup wakeup) {
    if (colors->task) {
        const oct_task_state state = oct_task_poll(colors->task);
        if (state == OCT_TASK_RUNNING)
            return;
        if (state == OCT_TASK_DONE)
            colors->list = colors->found;
        colors->is_known = true;
        oct_scene_colors_free(colors);
    }
    const uint64_t change_count = oct_editor_change_count(editor);
    if ((colors->is_known && change_count == colors->change_count) ||
        oct_editor_is_dragging(editor))
        return;
    colors->scene = oct_editor_retain_scene(editor);
    colors->change_count = change_count;
    colors->task = oct_task_start(&(oct_task_desc){"Finding colours", find_colors, colors, wakeup},
                                  &(oct_error){0});
    if (!colors->task)
        oct_scene_colors_free(colors);
}

void oct_scene_colors_free(oct_scene_colors *colors) {
    oct_task_destroy(colors->task);
    colors->task = NULL;
    oct_shared_scene_replace(&colors->scene, NULL);
}
