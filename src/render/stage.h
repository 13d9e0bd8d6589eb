// A scene made ready to render: a snapshot of its voxels, and tables for sampling its lights.
// It keeps nothing of the scene but its pool, so the scene may be edited or released meanwhile.
#ifndef OCT_RENDER_STAGE_H
#define OCT_RENDER_STAGE_H

#include "scene/scene.h"
#include "tree/snapshot.h"

// Read-only once made. Callers use `snapshot`; the rest is for the back ends.
typedef struct oct_stage {
    oct_snapshot snapshot;
} oct_stage;

oct_stage *oct_stage_create(const oct_scene *scene, oct_error *error);
void oct_stage_destroy(oct_stage *stage);

#endif
