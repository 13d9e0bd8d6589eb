// What lies under the pointer.
#ifndef OCT_APP_EDITOR_PICK_H
#define OCT_APP_EDITOR_PICK_H

#include "app/editor/editor.h"
#include "app/editor/viewport.h"
#include "base/vec3.h"
#include "trace/ray.h"

typedef enum oct_pick_kind { OCT_PICK_NOTHING, OCT_PICK_VOXEL, OCT_PICK_GROUND } oct_pick_kind;

typedef struct oct_pick {
    oct_pick_kind kind;
    oct_point voxel; // for the ground, the place just behind it
    oct_point front; // the place before the face, where a voxel would be added
    oct_face face;   // never OCT_FACE_NONE
    oct_value value; // of a voxel
    oct_dvec point;  // on the face, as to orbit about
    double distance;
} oct_pick;

// Marches the pointer's ray through the scene's `voxels`. Past them it meets the ground or, in an
// orthographic view along the ground, the upright plane through the camera's target.
oct_pick oct_pick_in(const oct_scene *scene, const oct_pointer *pointer);
// The same in the editor's shown scene.
oct_pick oct_editor_pick(const oct_editor *editor, const oct_pointer *pointer);
// The same where the pointer last was, for the status bar.
oct_pick oct_editor_hover(const oct_editor *editor);

// Where the ground is drawn and built on.
int32_t oct_ground_height(const oct_scene *scene);

#endif
