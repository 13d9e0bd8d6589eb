// Picking: finds the voxel or the ground under the pointer.
#ifndef OCT_APP_EDITOR_PICK_H
#define OCT_APP_EDITOR_PICK_H

#include "app/editor/viewport.h"
#include "scene/scene.h"

typedef enum oct_pick_kind { OCT_PICK_NOTHING, OCT_PICK_VOXEL, OCT_PICK_GROUND } oct_pick_kind;

typedef struct oct_pick {
    oct_pick_kind kind;
    oct_point voxel; // for the ground, the cell just below it
    oct_point front; // the empty cell in front of the face, where a voxel would be added
    oct_face face;   // never OCT_FACE_NONE
    oct_value value; // of a voxel
    oct_vec3 point;  // the hit point, on the face
    double distance;
} oct_pick;

// Marches the pointer's ray through the scene's `voxels`. Past them it meets the ground or, in an
// orthographic view along the ground, the upright plane through the camera's target.
oct_pick oct_pick_scene(const oct_scene *scene, const oct_pointer *pointer);

// The height at which the ground is drawn and built on.
int32_t oct_ground_height(const oct_scene *scene);

#endif
