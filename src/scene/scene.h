// Everything that a file can hold: layers of voxels, materials, lighting and cameras.
#ifndef OCT_SCENE_SCENE_H
#define OCT_SCENE_SCENE_H

#include "scene/lighting.h"
#include "scene/material.h"
#include "scene/view.h"
#include "tree/snapshot.h"

enum { OCT_MAX_CAMERAS = 64, OCT_MAX_LAYERS = 256, OCT_MAX_NAME_BYTES = 64 };

#define OCT_DEFAULT_LAYER_NAME "Layer"

typedef struct oct_layer {
    char name[OCT_MAX_NAME_BYTES]; // not empty, and no other layer's
    bool is_hidden;
    oct_tree voxels;
} oct_layer;

typedef struct oct_stored_camera {
    char name[OCT_MAX_NAME_BYTES];
    oct_view view;
} oct_stored_camera;

// Its trees are in one pool. It holds a reference to that, and to `external`.
typedef struct oct_scene {
    // The composite of the visible layers. Only scene/layers.h changes it or the layers.
    oct_tree voxels;
    // Set only by opening lazily. The voxels are then out of core, and in none of the trees.
    struct oct_external_tree *external;
    oct_tree selection; // the region that edits may change; its values mean nothing
    bool has_selection; // otherwise `selection` is empty, and edits apply everywhere
    int active_layer;
    double cell_size; // a voxel's edge in metres, or 0 if the scene has no units
    oct_lighting lighting;
    int layer_count, material_count, camera_count;
    // The lists come last: the history stores only their used parts.
    oct_layer layers[OCT_MAX_LAYERS]; // at least one; later ones cover earlier ones
    oct_material materials[OCT_MAX_MATERIALS];
    char material_names[OCT_MAX_MATERIALS][OCT_MAX_NAME_BYTES]; // each may be empty
    oct_stored_camera cameras[OCT_MAX_CAMERAS]; // the first is the one used by default
} oct_scene;

// One empty layer, and the default lighting.
void oct_scene_init(oct_scene *scene, oct_pool *pool);
bool oct_scene_init_in_new_pool(oct_scene *scene, oct_error *error);
// Makes it as new, in the same pool.
void oct_scene_reset(oct_scene *scene);
// Shares the nodes and the sky's map, so it takes about a microsecond and cannot fail.
void oct_scene_copy(oct_scene *copy, const oct_scene *scene);
// A zeroed or released scene may be released too.
void oct_scene_release(oct_scene *scene);
// Removes the out-of-core voxels, if there are any.
void oct_scene_drop_external(oct_scene *scene);
// Takes `other`: it replaces the scene if `ok`, and is released if not.
void oct_scene_replace_if(oct_scene *scene, oct_scene *other, bool ok);

// Of the visible voxels, whether they are in memory or on disk.
bool oct_scene_snapshot(const oct_scene *scene, oct_snapshot *snapshot, oct_error *error);
oct_box oct_scene_bounds(const oct_scene *scene);
uint64_t oct_scene_voxel_count(const oct_scene *scene);
// Replaces a tree of the scene's pool with at least the visible voxels in a box, which is not
// empty. The caller clears it even on failure. The error does not name the file.
bool oct_scene_voxels_in(const oct_scene *scene, oct_box box, oct_tree *voxels, oct_error *error);

// `bytes` counts the whole of the scene's pool, or what voxels on disk would take there. Fails only
// for lack of memory.
bool oct_scene_info(const oct_scene *scene, octray_info *info, oct_error *error);
// The sum over the hidden layers, saturating at UINT64_MAX.
uint64_t oct_scene_hidden_voxel_count(const oct_scene *scene);

// The index of an equal material, or `material_count` if there is none.
int oct_scene_material_index(const oct_scene *scene, const oct_material *material);
// The same, added if need be. Fails when all 256 are taken.
bool oct_scene_add_material(oct_scene *scene, const oct_material *material, uint32_t *index,
                            oct_error *error);
// Adds a camera, or replaces the one of that name.
bool oct_scene_set_camera(oct_scene *scene, const char *name, const oct_view *view,
                          oct_error *error);
// NULL if there is none of that name.
const oct_view *oct_scene_find_camera(const oct_scene *scene, const char *name);

#endif
