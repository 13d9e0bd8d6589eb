#include "scene/scene.h"

#include "tree/external.h"

#include <string.h>

void oct_scene_init(oct_scene *scene, oct_pool *pool) {
    *scene = (oct_scene){.voxels.pool = oct_pool_retain(pool),
                         .selection.pool = pool,
                         .layer_count = 1,
                         .material_count = 1};
    scene->layers[0] = (oct_layer){.name = OCT_DEFAULT_LAYER_NAME, .voxels.pool = pool};
    oct_lighting_reset(&scene->lighting);
    for (int i = 0; i < OCT_MAX_MATERIALS; i++)
        scene->materials[i] = OCT_DIFFUSE;
}

bool oct_scene_init_in_new_pool(oct_scene *scene, oct_error *error) {
    oct_pool *pool = oct_pool_create(error);
    if (!pool)
        return false;
    oct_scene_init(scene, pool);
    oct_pool_release(pool);
    return true;
}

void oct_scene_reset(oct_scene *scene) {
    oct_pool *pool = oct_pool_retain(scene->voxels.pool);
    oct_scene_release(scene);
    oct_scene_init(scene, pool);
    oct_pool_release(pool);
}

void oct_scene_copy(oct_scene *copy, const oct_scene *scene) {
    *copy = *scene;
    oct_pool_retain(scene->voxels.pool);
    oct_external_retain(scene->external);
    copy->voxels = oct_tree_copy(&scene->voxels);
    copy->selection = oct_tree_copy(&scene->selection);
    for (int i = 0; i < scene->layer_count; i++)
        copy->layers[i].voxels = oct_tree_copy(&scene->layers[i].voxels);
    copy->lighting.sky.map = oct_image_share(&scene->lighting.sky.map);
}

void oct_scene_release(oct_scene *scene) {
    for (int i = 0; i < scene->layer_count; i++)
        oct_tree_clear(&scene->layers[i].voxels);
    oct_tree_clear(&scene->selection);
    oct_tree_clear(&scene->voxels);
    oct_image_free(&scene->lighting.sky.map);
    oct_scene_drop_external(scene);
    oct_pool_release(scene->voxels.pool);
    scene->voxels.pool = NULL;
}

void oct_scene_drop_external(oct_scene *scene) {
    oct_external_release(scene->external);
    scene->external = NULL;
}

void oct_scene_replace_if(oct_scene *scene, oct_scene *other, bool ok) {
    oct_scene_release(ok ? scene : other);
    if (ok)
        *scene = *other;
}

bool oct_scene_snapshot(const oct_scene *scene, oct_snapshot *snapshot, oct_error *error) {
    if (!scene->external)
        return oct_snapshot_take(snapshot, &scene->voxels, error);
    *snapshot = oct_external_snapshot(scene->external, scene->voxels.pool);
    return true;
}

oct_box oct_scene_bounds(const oct_scene *scene) {
    return scene->external ? scene->external->summary.bounds : oct_tree_bounds(&scene->voxels);
}

uint64_t oct_scene_voxel_count(const oct_scene *scene) {
    return scene->external ? scene->external->summary.voxels : oct_tree_voxel_count(&scene->voxels);
}

bool oct_scene_voxels_in(const oct_scene *scene, oct_box box, oct_tree *voxels, oct_error *error) {
    oct_tree_clear(voxels);
    if (scene->external)
        return scene->external->methods->load(scene->external, box, voxels, NULL, error);
    *voxels = oct_tree_copy(&scene->voxels);
    return true;
}

bool oct_scene_info(const oct_scene *scene, octray_info *info, oct_error *error) {
    oct_tree_summary summary;
    if (scene->external)
        summary = scene->external->summary;
    else if (!oct_tree_summarize(&scene->voxels, &summary, error))
        return false;
    *info = (octray_info){.voxels = summary.voxels,
                          .colors = summary.colors,
                          .leaves = summary.leaves,
                          .bytes = summary.bytes,
                          .cell_size = scene->cell_size};
    for (int axis = 0; info->voxels > 0 && axis < 3; axis++) {
        info->min[axis] = summary.bounds.min.axis[axis];
        info->max[axis] = summary.bounds.max.axis[axis] - 1;
    }
    return true;
}

uint64_t oct_scene_hidden_voxel_count(const oct_scene *scene) {
    uint64_t sum = 0;
    for (int i = 0; i < scene->layer_count; i++)
        if (scene->layers[i].is_hidden &&
            __builtin_add_overflow(sum, oct_tree_voxel_count(&scene->layers[i].voxels), &sum))
            return UINT64_MAX;
    return sum;
}

int oct_scene_material_index(const oct_scene *scene, const oct_material *material) {
    int at = 0;
    while (at < scene->material_count && !oct_materials_equal(&scene->materials[at], material))
        at++;
    return at;
}

bool oct_scene_add_material(oct_scene *scene, const oct_material *material, uint32_t *index,
                            oct_error *error) {
    const int at = oct_scene_material_index(scene, material);
    if (at == OCT_MAX_MATERIALS)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "a scene holds at most %d materials",
                        OCT_MAX_MATERIALS);
    if (at == scene->material_count)
        scene->materials[scene->material_count++] = *material;
    *index = (uint32_t)at;
    return true;
}

static int camera_index(const oct_scene *scene, const char *name) {
    int at = 0;
    while (at < scene->camera_count && strcmp(scene->cameras[at].name, name) != 0)
        at++;
    return at;
}

bool oct_scene_set_camera(oct_scene *scene, const char *name, const oct_view *view,
                          oct_error *error) {
    const size_t name_bytes = strlen(name) + 1;
    if (name_bytes > OCT_MAX_NAME_BYTES)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "a camera's name takes at most %d bytes",
                        OCT_MAX_NAME_BYTES - 1);
    const int at = camera_index(scene, name);
    if (at == OCT_MAX_CAMERAS)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "a scene holds at most %d cameras",
                        OCT_MAX_CAMERAS);
    scene->camera_count += at == scene->camera_count;
    memcpy(scene->cameras[at].name, name, name_bytes);
    scene->cameras[at].view = *view;
    return true;
}

const oct_view *oct_scene_find_camera(const oct_scene *scene, const char *name) {
    const int at = camera_index(scene, name);
    return at < scene->camera_count ? &scene->cameras[at].view : NULL;
}
