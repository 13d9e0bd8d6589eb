// Everything that a file can hold: voxels, materials, lighting and cameras.
#ifndef OCT_SCENE_SCENE_H
#define OCT_SCENE_SCENE_H

#include "scene/lighting.h"
#include "scene/material.h"
#include "scene/view.h"
#include "tree/tree.h"

enum { OCT_MAX_CAMERAS = 64, OCT_MAX_NAME_BYTES = 64 };

typedef struct oct_stored_camera {
    char name[OCT_MAX_NAME_BYTES];
    oct_view view;
} oct_stored_camera;

typedef struct oct_scene {
    oct_tree voxels;  // in a pool that the scene borrows
    double cell_size; // a voxel's edge in metres, or 0 if the scene has no units
    oct_material materials[OCT_MAX_MATERIALS];
    int material_count;
    oct_lighting lighting;
    oct_stored_camera cameras[OCT_MAX_CAMERAS]; // the first is the one used by default
    int camera_count;
} oct_scene;

// An empty scene with the default lighting.
void oct_scene_init(oct_scene *scene, oct_pool *pool);
void oct_scene_release(oct_scene *scene);

// The index of an equal material, added if need be. Fails when all 256 are taken.
bool oct_scene_add_material(oct_scene *scene, const oct_material *material, uint32_t *index,
                            oct_error *error);
// Adds a camera, or replaces the one of that name.
bool oct_scene_set_camera(oct_scene *scene, const char *name, const oct_view *view,
                          oct_error *error);
// NULL if there is none of that name.
const oct_view *oct_scene_find_camera(const oct_scene *scene, const char *name);

#endif
