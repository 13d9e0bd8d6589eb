#include "scene/change.h"

#include "edit/boolean.h"
#include "scene/blend.h"

oct_edit_status oct_change_by_shape(oct_tree *tree, void *shape, const oct_edit *edit,
                                    oct_error *error) {
    return oct_apply_shape(tree, shape, edit, error);
}

oct_edit_status oct_change_by_tree(oct_tree *tree, void *other, const oct_edit *edit,
                                   oct_error *error) {
    return oct_combine(tree, other, edit, error);
}

oct_edit_status oct_combine_as(oct_mode mode, oct_tree *tree, const oct_tree *other,
                               const oct_edit *limits, oct_error *error) {
    oct_edit edit = *limits;
    edit.mode = mode;
    return oct_combine(tree, other, &edit, error);
}

static void copy_layers(oct_layer *copies, const oct_scene *scene) {
    for (int i = 0; i < scene->layer_count; i++) {
        copies[i] = scene->layers[i];
        copies[i].voxels = oct_tree_copy(&scene->layers[i].voxels);
    }
}

// Commits the copies if all has gone well, and releases them.
static oct_edit_status finish_layers(oct_scene *scene, oct_layer *copies, oct_edit_status status,
                                     const oct_edit *limits, oct_error *error) {
    if (status == OCT_EDIT_DONE)
        status = oct_scene_set_layers(scene, copies, scene->layer_count, limits, error);
    for (int i = 0; i < scene->layer_count; i++)
        oct_tree_clear(&copies[i].voxels);
    return status;
}

// Takes `places`, and makes them the selection if all has gone well.
static oct_edit_status settle_selection(oct_scene *scene, oct_tree *places,
                                        oct_edit_status status) {
    oct_tree_clear(status == OCT_EDIT_DONE ? &scene->selection : places);
    if (status == OCT_EDIT_DONE)
        scene->selection = *places;
    return status;
}

static oct_edit_status commit_composite(oct_scene *scene, const oct_tree *composite,
                                        const oct_edit *limits, oct_error *error) {
    const bool is_active_hidden = scene->layers[scene->active_layer].is_hidden;
    const int taker = is_active_hidden ? oct_layer_top_visible(scene) : scene->active_layer;
    oct_layer layers[OCT_MAX_LAYERS];
    copy_layers(layers, scene);
    oct_edit_status status = OCT_EDIT_DONE;
    for (int i = 0; i < scene->layer_count && status == OCT_EDIT_DONE; i++)
        if (!layers[i].is_hidden)
            status = oct_follow_change(&layers[i].voxels, &scene->voxels, composite, i == taker,
                                       limits, error);
    if (taker < 0 && !oct_node_is_empty(composite->root)) {
        oct_fail(error, OCTRAY_BAD_ARGUMENT, "no layer is visible to take the new voxels");
        status = OCT_EDIT_OUT_OF_RANGE;
    }
    return finish_layers(scene, layers, status, limits, error);
}

static oct_edit_status commit(oct_scene *scene, int layer, const oct_tree *voxels,
                              const oct_edit *limits, oct_error *error) {
    return layer == OCT_WHOLE_SCENE ? commit_composite(scene, voxels, limits, error)
                                    : oct_layer_commit(scene, layer, voxels, limits, error);
}

oct_edit_status oct_scene_change(oct_scene *scene, int layer, oct_tree_change *change, void *user,
                                 const oct_edit *edit, oct_error *error) {
    const oct_tree *before = oct_scene_voxels(scene, layer);
    oct_tree after = oct_tree_copy(before);
    oct_edit_status status = change(&after, user, edit, error);
    if (status == OCT_EDIT_DONE && scene->has_selection)
        status = oct_confine_change(&after, before, &scene->selection, edit, error);
    if (status == OCT_EDIT_DONE)
        status = commit(scene, layer, &after, edit, error);
    oct_tree_clear(&after);
    return status;
}

// ---- Growth

typedef struct growing {
    oct_tree_growth *grow;
    void *user;
} growing;

static oct_edit_status grow_all(oct_tree *tree, void *user, const oct_edit *edit,
                                oct_error *error) {
    const growing *job = user;
    return job->grow(tree, NULL, job->user, edit, error);
}

static oct_edit_status grow_selected(oct_scene *scene, int layer, const growing *job,
                                     const oct_edit *limits, oct_error *error) {
    const oct_tree *before = oct_scene_voxels(scene, layer);
    oct_tree after = oct_tree_copy(before);
    oct_edit_status status = job->grow(&after, &scene->selection, job->user, limits, error);
    oct_tree selection = oct_tree_copy(&after);
    if (status == OCT_EDIT_DONE)
        status = oct_combine_as(OCT_CARVE, &selection, before, limits, error);
    if (status == OCT_EDIT_DONE)
        status = oct_combine_as(OCT_ADD, &selection, &scene->selection, limits, error);
    if (status == OCT_EDIT_DONE)
        status = commit(scene, layer, &after, limits, error);
    oct_tree_clear(&after);
    return settle_selection(scene, &selection, status);
}

oct_edit_status oct_scene_grow(oct_scene *scene, int layer, oct_tree_growth *grow, void *user,
                               const oct_edit *limits, oct_error *error) {
    oct_tree room = oct_tree_copy(&scene->selection);
    oct_edit_status status = oct_combine_as(OCT_CARVE, &room, &scene->voxels, limits, error);
    if (status == OCT_EDIT_DONE)
        status = oct_combine_as(OCT_CARVE, &room, oct_scene_voxels(scene, layer), limits, error);
    const bool has_room = !scene->has_selection || !oct_node_is_empty(room.root);
    oct_tree_clear(&room);
    if (status != OCT_EDIT_DONE)
        return status;
    growing job = {grow, user};
    return has_room ? oct_scene_change(scene, layer, grow_all, &job, limits, error)
                    : grow_selected(scene, layer, &job, limits, error);
}

// ---- Transforms

typedef struct moving {
    oct_tree_change *transform;
    void *user;
    const oct_edit *limits;
    const oct_tree *selection;
    oct_tree moved; // the selection to come
} moving;

static oct_edit_status move_selected(moving *job, oct_tree *voxels, oct_error *error) {
    oct_tree part = oct_tree_copy(voxels);
    oct_edit_status status =
        oct_combine_as(OCT_INTERSECT, &part, job->selection, job->limits, error);
    if (status == OCT_EDIT_DONE)
        status = oct_combine_as(OCT_CARVE, voxels, &part, job->limits, error);
    if (status == OCT_EDIT_DONE)
        status = job->transform(&part, job->user, job->limits, error);
    if (status == OCT_EDIT_DONE)
        status = oct_combine_as(OCT_ADD, voxels, &part, job->limits, error);
    if (status == OCT_EDIT_DONE)
        status = oct_combine_as(OCT_ADD, &job->moved, &part, job->limits, error);
    oct_tree_clear(&part);
    return status;
}

oct_edit_status oct_scene_transform(oct_scene *scene, int layer, oct_tree_change *transform,
                                    void *user, const oct_edit *limits, oct_error *error) {
    moving job = {transform, user, limits, &scene->selection, {.pool = scene->voxels.pool}};
    oct_layer layers[OCT_MAX_LAYERS];
    copy_layers(layers, scene);
    oct_edit_status status = OCT_EDIT_DONE;
    for (int i = 0; i < scene->layer_count && status == OCT_EDIT_DONE; i++) {
        const bool is_spared = scene->has_selection && layers[i].is_hidden;
        if (layer == OCT_WHOLE_SCENE ? is_spared : i != layer)
            continue;
        status = scene->has_selection ? move_selected(&job, &layers[i].voxels, error)
                                      : transform(&layers[i].voxels, user, limits, error);
    }
    return settle_selection(scene, &job.moved, finish_layers(scene, layers, status, limits, error));
}
