// Edits of a scene by its connected components. A function that fails leaves the scene as it was.
#ifndef OCT_MEASURE_TOPOLOGY_COMPONENT_EDITS_H
#define OCT_MEASURE_TOPOLOGY_COMPONENT_EDITS_H

#include "edit/connected.h"
#include "scene/change.h"

// Erases the components of fewer than `min_volume` voxels, from a layer or OCT_WHOLE_SCENE.
// Components are judged whole, but only selected places change. `erased` counts voxels.
bool oct_scene_drop_small_components(oct_scene *scene, int layer, oct_connectivity connectivity,
                                     uint64_t min_volume, uint64_t *erased,
                                     const oct_context *context, oct_error *error);

typedef struct oct_split {
    uint64_t components;
    int layers;    // that hold them afterwards, from the one that was split upwards
    uint64_t rest; // the components that share the last of those for lack of layers, or 0
} oct_split;

// The largest component stays in the layer, and each other one, by size, gets a new layer above it.
// With more components than `max_layers`, or than the scene has room for, the smallest share one.
// `max_layers` is at least 2, or 0 for no limit. The selection plays no part.
bool oct_scene_split_components(oct_scene *scene, int layer, oct_connectivity connectivity,
                                int max_layers, oct_split *split, const oct_context *context,
                                oct_error *error);

#endif
