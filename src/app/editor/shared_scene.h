// A reference-counted scene. Once it is shared it never changes, and any thread may read, retain
// and release it.
#ifndef OCT_APP_EDITOR_SHARED_SCENE_H
#define OCT_APP_EDITOR_SHARED_SCENE_H

#include "scene/scene.h"

#include <stdatomic.h>

typedef struct oct_shared_scene {
    oct_scene scene;
    atomic_int references;
} oct_shared_scene;

// Takes a scene from oct_scene_load, even if it fails. NULL on failure.
oct_shared_scene *oct_shared_scene_adopt(oct_scene *loaded, oct_error *error);
// A copy that may be changed until it is shared. NULL on failure.
oct_shared_scene *oct_shared_scene_copy(const oct_scene *scene, oct_error *error);

// Both accept NULL.
oct_shared_scene *oct_shared_scene_retain(oct_shared_scene *shared);
void oct_shared_scene_release(oct_shared_scene *shared);

// Takes `shared` into the slot, and releases what was there.
static inline void oct_shared_scene_replace(oct_shared_scene **slot, oct_shared_scene *shared) {
    oct_shared_scene_release(*slot);
    *slot = shared;
}

#endif
