#include "app/editor/floating.h"

#include <stdlib.h>

typedef struct split_layer {
    bool is_hidden;
    oct_tree composite, floating, beneath;
} split_layer;

struct oct_floating {
    int earlier_moves; // how many moves of the history led to this one
    oct_tree selection;
    int layer_count;
    split_layer layers[];
};

static void free_floating(oct_floating *move) {
    for (int i = 0; i < move->layer_count; i++) {
        oct_tree_clear(&move->layers[i].composite);
        oct_tree_clear(&move->layers[i].floating);
        oct_tree_clear(&move->layers[i].beneath);
    }
    oct_tree_clear(&move->selection);
    free(move);
}

static bool is_result_of(const oct_scene *scene, const oct_floating *move) {
    bool is_same = move->layer_count == scene->layer_count &&
                   oct_node_identical(move->selection.root, scene->selection.root);
    for (int i = 0; is_same && i < move->layer_count; i++)
        is_same = move->layers[i].is_hidden == scene->layers[i].is_hidden &&
                  oct_node_identical(move->layers[i].composite.root, scene->layers[i].voxels.root);
    return is_same;
}

static split_layer split_at_selection(const oct_scene *scene, int index, const oct_floating *last,
                                      oct_steps *steps) {
    const oct_layer *layer = &scene->layers[index];
    split_layer split = {
        .is_hidden = layer->is_hidden,
        .floating = oct_tree_copy(last ? &last->layers[index].floating : &layer->voxels),
        .beneath = oct_tree_copy(last ? &last->layers[index].beneath : &layer->voxels)};
    if (layer->is_hidden) {
        oct_tree_clear(&split.floating);
    } else if (!last) {
        oct_step_combine(steps, &split.floating, OCT_INTERSECT, &scene->selection);
        oct_step_combine(steps, &split.beneath, OCT_CARVE, &split.floating);
    }
    return split;
}

oct_floating *oct_transform_floating(oct_scene *scene, const oct_floating_history *history,
                                     oct_tree_change *transform, void *user, oct_steps *steps) {
    oct_floating *move = malloc(sizeof *move + (size_t)scene->layer_count * sizeof(split_layer));
    if (!move) {
        steps->ok = oct_fail_no_memory(steps->error);
        return NULL;
    }
    int earlier = history->count;
    while (earlier > 0 && !is_result_of(scene, history->moves[earlier - 1]))
        earlier--;
    *move = (oct_floating){earlier, {.pool = scene->voxels.pool}, scene->layer_count};
    oct_layer layers[OCT_MAX_LAYERS];
    for (int i = 0; i < scene->layer_count; i++) {
        split_layer *split = &move->layers[i];
        *split =
            split_at_selection(scene, i, earlier > 0 ? history->moves[earlier - 1] : NULL, steps);
        OCT_STEP(steps, transform, &split->floating, user);
        split->composite = oct_tree_copy(&split->beneath);
        oct_step_combine(steps, &split->composite, OCT_ADD, &split->floating);
        oct_step_combine(steps, &move->selection, OCT_ADD, &split->floating);
        layers[i] = scene->layers[i];
        layers[i].voxels = split->composite;
    }
    OCT_STEP(steps, oct_scene_set_layers, scene, layers, scene->layer_count);
    oct_tree selection = oct_tree_copy(&move->selection);
    if (oct_steps_finish(steps, &scene->selection, &selection))
        return move;
    free_floating(move);
    return NULL;
}

void oct_floating_history_truncate(oct_floating_history *history, int count) {
    while (history->count > count)
        free_floating(history->moves[--history->count]);
}

void oct_floating_history_add(oct_floating_history *history, oct_floating *move) {
    if (!move)
        return;
    oct_floating_history_truncate(history, move->earlier_moves);
    if (history->count == OCT_FLOATING_MOVES) {
        free_floating(history->moves[0]);
        for (int i = 1; i < OCT_FLOATING_MOVES; i++)
            history->moves[i - 1] = history->moves[i];
        history->count--;
    }
    history->moves[history->count++] = move;
}
