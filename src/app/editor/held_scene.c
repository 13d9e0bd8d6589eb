#include "app/editor/held_scene.h"

#include "api/open.h"

#include <stdlib.h>

static oct_held_scene *hold(const oct_scene *scene, oct_error *error) {
    oct_held_scene *held = malloc(sizeof *held);
    if (!held) {
        oct_fail_no_memory(error);
        return NULL;
    }
    oct_scene_copy(&held->scene, scene);
    atomic_init(&held->references, 1);
    return held;
}

oct_held_scene *oct_held_scene_adopt(oct_scene *loaded, oct_error *error) {
    oct_held_scene *held = hold(loaded, error);
    oct_scene_unload(loaded);
    return held;
}

oct_held_scene *oct_held_scene_copy(const oct_held_scene *held, oct_error *error) {
    return hold(&held->scene, error);
}

oct_held_scene *oct_held_scene_retain(oct_held_scene *held) {
    if (held)
        held->references++;
    return held;
}

void oct_held_scene_release(oct_held_scene *held) {
    if (!held || --held->references > 0)
        return;
    oct_scene_release(&held->scene);
    free(held);
}
