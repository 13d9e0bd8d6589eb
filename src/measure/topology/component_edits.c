#include "measure/topology/component_edits.h"

#include "edit/steps.h"
#include "measure/topology/topology.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct size_threshold {
    oct_connectivity connectivity;
    uint64_t min_volume;
} size_threshold;

static bool drop_small(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const size_threshold *threshold = user;
    return oct_drop_small_components(tree, threshold->connectivity, threshold->min_volume, context,
                                     error);
}

bool oct_scene_drop_small_components(oct_scene *scene, int layer, oct_connectivity connectivity,
                                     uint64_t min_volume, uint64_t *erased,
                                     const oct_context *context, oct_error *error) {
    const uint64_t before = oct_tree_voxel_count(oct_scene_voxels(scene, layer));
    const bool ok = oct_scene_change(scene, layer, drop_small,
                                     &(size_threshold){connectivity, min_volume}, context, error);
    *erased = before - oct_tree_voxel_count(oct_scene_voxels(scene, layer));
    return ok;
}

// Lists the scene's layers, with unfilled new ones above `layer`. Returns how many there are.
static int insert_layers(const oct_scene *scene, int layer, const oct_split *split,
                         oct_layer *layers) {
    const int added = split->layers - 1, count = scene->layer_count + added;
    const oct_layer *model = &scene->layers[layer];
    for (int i = 0; i < count; i++)
        layers[i] = i <= layer           ? scene->layers[i]
                    : i <= layer + added ? *model
                                         : scene->layers[i - added];
    for (int i = 1; i <= added; i++) {
        char wanted[2 * OCT_MAX_NAME_BYTES], name[OCT_MAX_NAME_BYTES];
        snprintf(wanted, sizeof wanted, "%s%s", model->name,
                 i == added && split->rest ? " rest" : "");
        oct_layer_unique_name(layers, count, wanted, name);
        memcpy(layers[layer + i].name, name, sizeof name);
    }
    return count;
}

static bool split_layer(oct_scene *scene, int layer, oct_connectivity connectivity,
                        const oct_component *largest, const oct_split *split,
                        const oct_context *context, oct_error *error) {
    oct_layer layers[OCT_MAX_LAYERS];
    const int count = insert_layers(scene, layer, split, layers);
    oct_steps steps = oct_steps_start(scene->voxels.pool, context, error);
    // The last layer gets what the others leave.
    oct_tree rest = oct_tree_copy(&scene->layers[layer].voxels);
    for (int i = 0; i < split->layers - 1; i++) {
        const oct_flood flood = {.seed = largest[i].voxel, .connectivity = connectivity};
        oct_tree *voxels = &layers[layer + i].voxels;
        *voxels = (oct_tree){.pool = rest.pool};
        OCT_STEP(&steps, oct_select_connected, voxels, &rest, &flood);
        oct_step_combine(&steps, &rest, OCT_CARVE, voxels);
    }
    layers[layer + split->layers - 1].voxels = rest;
    OCT_STEP(&steps, oct_scene_set_layers, scene, layers, count);
    if (steps.ok && scene->active_layer > layer)
        scene->active_layer += split->layers - 1;
    for (int i = 0; i < split->layers; i++)
        oct_tree_clear(&layers[layer + i].voxels);
    return steps.ok;
}

bool oct_scene_split_components(oct_scene *scene, int layer, oct_connectivity connectivity,
                                int max_layers, oct_split *split, const oct_context *context,
                                oct_error *error) {
    assert(layer >= 0 && layer < scene->layer_count && (max_layers == 0 || max_layers >= 2));
    const int room = OCT_MAX_LAYERS - scene->layer_count + 1;
    const int limit = max_layers > 0 && max_layers < room ? max_layers : room;
    oct_components found;
    bool ok = oct_find_components(&scene->layers[layer].voxels, connectivity, (size_t)limit, &found,
                                  context, error);
    *split = (oct_split){found.count, found.listed > 1 ? (int)found.listed : 1,
                         found.count > found.listed ? found.count - found.listed + 1 : 0};
    if (found.count > 1 && limit == 1) {
        ok = oct_fail(error, OCTRAY_OVER_LIMIT,
                      "a scene holds at most %d layers, and this one has them all", OCT_MAX_LAYERS);
    } else if (found.count > 1) {
        ok = split_layer(scene, layer, connectivity, found.largest, split, context, error);
    }
    free(found.largest);
    return ok;
}
