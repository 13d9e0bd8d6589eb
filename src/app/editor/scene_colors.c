#include "app/editor/scene_colors.h"

#include "app/editor/swatches.h"
#include "app/editor/tools/tool.h"
#include "base/list.h"
#include "tree/memo.h"

// A scan may have millions of colours. Those met after this many are passed over.
enum { MAX_TALLIES = 1 << 16 };

typedef struct tally {
    uint32_t color;
    uint64_t leaves;
} tally;

typedef struct oct_color_search {
    oct_held_scene *held;
    oct_task *task;
    OCT_LIST(tally) tallies;
    oct_memo places;  // in `tallies`, by colour
    oct_memo entered; // the shared blocks
    oct_color_list list;
} search;

static bool count_leaves(search *state, oct_value value, int leaves) {
    const uint32_t color = oct_value_color(value);
    size_t *place = oct_memo_find(&state->places, color + 1);
    if (!place) {
        if (state->tallies.count == MAX_TALLIES)
            return true;
        place = oct_memo_add(&state->places, color + 1);
        if (!place || !OCT_LIST_ADD(&state->tallies, (tally){color, 0}))
            return false;
        *place = state->tallies.count - 1;
    }
    state->tallies.items[*place].leaves += (uint64_t)leaves;
    return true;
}

static bool visit(search *state, oct_node node) {
    if (oct_node_is_uniform(node))
        return count_leaves(state, oct_node_value(node), __builtin_popcountll(oct_node_mask(node)));
    const oct_pool *pool = state->held->scene.voxels.pool;
    const oct_ref block = oct_node_block(node);
    if (oct_node_is_inner(node) && oct_block_references(pool, block) > 1) {
        if (oct_memo_find(&state->entered, block))
            return true;
        if (!oct_memo_add(&state->entered, block))
            return false;
    }
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(pool, node, cells);
    bool ok = !oct_task_should_stop(state->task);
    for (uint64_t left = oct_node_mask(node); ok && left; left &= left - 1) {
        const oct_node cell = cells[__builtin_ctzll(left)];
        ok = oct_node_is_solid(cell) ? count_leaves(state, oct_node_value(cell), 1)
                                     : visit(state, cell);
    }
    return ok;
}

static int commonest_first(const void *a, const void *b) {
    const uint64_t first = ((const tally *)a)->leaves, second = ((const tally *)b)->leaves;
    return (first < second) - (first > second);
}

static bool find_colors(oct_task *task, void *user, oct_error *error) {
    search *state = user;
    state->task = task;
    const oct_node root = state->held->scene.voxels.root;
    const bool ok = oct_node_is_empty(root) || visit(state, root);
    oct_color_list *list = &state->list;
    list->has_more = state->tallies.count > OCT_MAX_SCENE_COLORS;
    list->count = list->has_more ? OCT_MAX_SCENE_COLORS : (int)state->tallies.count;
    if (list->has_more)
        qsort(state->tallies.items, state->tallies.count, sizeof(tally), commonest_first);
    for (int i = 0; i < list->count; i++)
        list->colors[i] = state->tallies.items[i].color;
    oct_sort_colors(list->colors, list->count);

    // Now, since the result may lie uncollected for as long as the colours are out of view.
    free(state->tallies.items);
    oct_memo_free(&state->places);
    oct_memo_free(&state->entered);
    oct_held_scene_replace(&state->held, NULL);
    return ok || oct_fail_no_memory(error);
}

void oct_scene_colors_update(oct_scene_colors *colors, const oct_editor *editor, oct_waker waker) {
    if (colors->task) {
        const oct_task_state state = oct_task_poll(colors->task);
        if (state == OCT_TASK_RUNNING)
            return;
        if (state == OCT_TASK_DONE)
            colors->list = colors->search->list;
        colors->is_known = true;
        oct_scene_colors_free(colors);
    }
    const uint64_t change_count = oct_editor_change_count(editor);
    if ((colors->is_known && change_count == colors->change_count) ||
        oct_editor_is_dragging(editor))
        return;
    colors->search = malloc(sizeof *colors->search);
    if (!colors->search)
        return;
    *colors->search = (search){oct_editor_hold(editor), .places.value_bytes = sizeof(size_t)};
    colors->change_count = change_count;
    colors->task = oct_task_start(
        &(oct_task_desc){"Finding colours", find_colors, colors->search, waker}, &(oct_error){0});
    if (!colors->task)
        oct_scene_colors_free(colors);
}

void oct_scene_colors_free(oct_scene_colors *colors) {
    oct_task_destroy(colors->task);
    if (colors->search)
        oct_held_scene_release(colors->search->held);
    free(colors->search);
    colors->task = NULL;
    colors->search = NULL;
}
