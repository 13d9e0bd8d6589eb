// The scene that the viewer's tests open, and a way for them to wait on its threads.
#ifndef TESTS_VIEWER_CUBE_H
#define TESTS_VIEWER_CUBE_H

#include "api/open.h"
#include "app/editor/shared_scene.h"
#include "tree/snapshot.h"

#include <semaphore.h>
#include <stdlib.h>

#define CUBE_PATH OCTRAY_SOURCE_DIR "/tests/viewer/cube.lua"

// Release the snapshot, and then the scene.
static inline oct_shared_scene *open_cube(oct_snapshot *snapshot) {
    oct_error error;
    oct_scene *loaded = oct_scene_load(CUBE_PATH, NULL, &error);
    oct_shared_scene *shared = loaded ? oct_shared_scene_adopt(loaded, &error) : NULL;
    if (!shared || !oct_snapshot_take(snapshot, &shared->scene.voxels, &error))
        abort();
    return shared;
}

static inline void post(void *semaphore) {
    sem_post(semaphore);
}

#endif
