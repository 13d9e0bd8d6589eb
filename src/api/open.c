#include "api/open.h"

#include "base/file.h"
#include "io/format.h"

#include <stdlib.h>

bool oct_scene_open(oct_scene *scene, const char *path, const oct_script_options *options,
                    oct_error *error) {
    const oct_script_options given = options ? *options : (oct_script_options){0};
    if (oct_path_has_extension(path, ".lua"))
        return oct_script_run_file(scene, path, &given, error);
    return oct_scene_read(scene, path, &given.warnings, error);
}

oct_scene *oct_scene_load(const char *path, const oct_script_options *options, oct_error *error) {
    oct_pool *pool = oct_pool_create(error);
    if (!pool)
        return NULL;
    oct_scene *scene = malloc(sizeof *scene);
    if (!scene) {
        oct_pool_destroy(pool);
        oct_fail(error, "%s: out of memory", path);
        return NULL;
    }
    oct_scene_init(scene, pool);
    if (oct_scene_open(scene, path, options, error))
        return scene;
    oct_scene_unload(scene);
    return NULL;
}

void oct_scene_unload(oct_scene *scene) {
    if (!scene)
        return;
    oct_pool *pool = scene->voxels.pool;
    oct_scene_release(scene);
    oct_pool_destroy(pool);
    free(scene);
}
