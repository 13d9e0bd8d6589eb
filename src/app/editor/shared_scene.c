#include "app/editor/shared_scene.h"

#include "api/open.h"

#include <stdlib.h>

oct_shared_scene *oct_shared_scene_copy(const oct_scene *scene, oct_error *error) {
    oct_shared_scene *shared = malloc(sizeof *shared);
    if (!shared) {
        oct_fail_no_memory(error);
        return NULL;
    }
    oct_scene_copy(&shared->scene, scene);
    atomic_init(&shared->references, 1);
    return shared;
}

oct_shared_scene *oct_shared_scene_adopt(oct_scene *loaded, oct_error *error) {
    oct_shared_scene *shared = oct_shared_scene_copy(loaded, error);
    oct_scene_unload(loaded);
    return shared;
}

oct_shared_scene *oct_shared_scene_retain(oct_shared_scene *shared) {
    if (shared)
        shared->references++;
    return shared;
}

void oct_shared_scene_release(oct_shared_scene *shared) {
    if (!shared || --shared->references > 0)
        return;
    oct_scene_release(&shared->scene);
    free(shared);
}
