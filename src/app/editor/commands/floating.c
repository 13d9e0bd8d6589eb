#include "app/editor/commands/floating.h"

#include <stdlib.h>

typedef struct parted_layer {
    bool is_hidden;
    oct_tree whole, lifted, beneath;
} parted_layer;

struct oct_floating {
    int earlier_moves; // of the trail, that led to this one
    oct_tree selection;
    int layer_count;
    parted_layer layers[];
};

static void free_floating(oct_floating *move) {
    for (int i = 0; i < move->layer_count; i++) {
        oct_tree_clear(&move->layers[i].whole);
        oct_tree_clear(&move->layers[i].lifted);
        oct_tree_clear(&move->layers[i].beneath);
    }
    oct_tree_clear(&move->selection);
    free(move);
}

static bool led_to(const oct_floating *move, const oct_scene *scene) {
    bool is_same = move->layer_count == scene->layer_count &&
                   oct_node_identical(move->selection.root, scene->selection.root);
    for (int i = 0; is_same && i < move->layer_count; i++)
        is_same = move->layers[i].is_hidden == scene->layers[i].is_hidden &&
                  oct_node_identical(move->layers[i].whole.root, scene->layers[i].voxels.root);
    return is_same;
}

static parted_layer part(const oct_scene *scene, int index, const oct_floating *last,
                         oct_steps *steps) {
    const oct_layer *layer = &scene->layers[index];
    parted_layer parted = {
        .is_hidden = layer->is_hidden,
        .lifted = oct_tree_copy(last ? &last->layers[index].lifted : &layer->voxels),
        .beneath = oct_tree_copy(last ? &last->layers[index].beneath : &layer->voxels)};
    if (layer->is_hidden) {
        oct_tree_clear(&parted.lifted);
    } else if (!last) {
        oct_step_combine(steps, &parted.lifted, OCT_INTERSECT, &scene->selection);
        oct_step_combine(steps, &parted.beneath, OCT_CARVE, &parted.lifted);
    }
    return parted;
}

oct_floating *oct_float(oct_scene *scene, const oct_floating_trail *trail,
                        oct_tree_change *transform, void *user, oct_steps *steps) {
    oct_floating *move = malloc(sizeof *move + (size_t)scene->layer_count * sizeof(parted_layer));
    if (!move) {
        steps->ok = oct_fail_no_memory(steps->error);
        return NULL;
    }
    int earlier = trail->count;
    while (earlier > 0 && !led_to(trail->moves[earlier - 1], scene))
        earlier--;
    *move = (oct_floating){earlier, {.pool = scene->voxels.pool}, scene->layer_count};
    oct_layer layers[OCT_MAX_LAYERS];
    for (int i = 0; i < scene->layer_count; i++) {
        parted_layer *parted = &move->layers[i];
        *parted = part(scene, i, earlier > 0 ? trail->moves[earlier - 1] : NULL, steps);
        if (oct_steps_next(steps))
            steps->ok = transform(&parted->lifted, user, &steps->context, steps->error);
        parted->whole = oct_tree_copy(&parted->beneath);
        oct_step_combine(steps, &parted->whole, OCT_ADD, &parted->lifted);
        oct_step_combine(steps, &move->selection, OCT_ADD, &parted->lifted);
        layers[i] = scene->layers[i];
        layers[i].voxels = parted->whole;
    }
    if (oct_steps_next(steps))
        steps->ok =
            oct_scene_set_layers(scene, layers, scene->layer_count, &steps->context, steps->error);
    oct_tree selection = oct_tree_copy(&move->selection);
    if (oct_steps_finish(steps, &scene->selection, &selection))
        return move;
    free_floating(move);
    return NULL;
}

static void shorten(oct_floating_trail *trail, int count) {
    while (trail->count > count)
        free_floating(trail->moves[--trail->count]);
}

void oct_floating_trail_add(oct_floating_trail *trail, oct_floating *move) {
    if (!move)
        return;
    shorten(trail, move->earlier_moves);
    if (trail->count == OCT_FLOATING_MOVES) {
        free_floating(trail->moves[0]);
        for (int i = 1; i < OCT_FLOATING_MOVES; i++)
            trail->moves[i - 1] = trail->moves[i];
        trail->count--;
    }
    trail->moves[trail->count++] = move;
}

void oct_floating_trail_clear(oct_floating_trail *trail) {
    shorten(trail, 0);
}
