#include "app/editor/held_scene.h"

#include "api/open.h"

#include <stdlib.h>

struct oct_held_pool {
    atomic_int references;
    oct_scene *loaded; // emptied, and kept only for its pool
};

static oct_held_scene *hold(const oct_scene *scene, struct oct_held_pool *pool, oct_error *error) {
    oct_held_scene *held = pool ? malloc(sizeof *held) : NULL;
    if (!held) {
        oct_fail_no_memory(error);
        return NULL;
    }
    oct_scene_copy(&held->scene, scene);
    atomic_init(&held->references, 1);
    held->pool = pool;
    pool->references++;
    return held;
}

oct_held_scene *oct_held_scene_adopt(oct_scene *loaded, oct_error *error) {
    struct oct_held_pool *pool = calloc(1, sizeof *pool);
    oct_held_scene *held = hold(loaded, pool, error);
    if (!held) {
        free(pool);
        oct_scene_unload(loaded);
        return NULL;
    }
    oct_scene_release(loaded);
    pool->loaded = loaded;
    return held;
}

oct_held_scene *oct_held_scene_copy(const oct_held_scene *held, oct_error *error) {
    return hold(&held->scene, held->pool, error);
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
    if (--held->pool->references == 0) {
        oct_scene_unload(held->pool->loaded);
        free(held->pool);
    }
    free(held);
}
