#include "scene/change.h"

#include "scene/blend.h"

static void copy_layers(oct_layer *copies, const oct_scene *scene) {
    for (int i = 0; i < scene->layer_count; i++) {
        copies[i] = scene->layers[i];
        copies[i].voxels = oct_tree_copy(&scene->layers[i].voxels);
    }
}

// Commits the copies if all has gone well, and releases them.
static bool finish_layers(oct_scene *scene, oct_layer *copies, bool ok, const oct_context *context,
                          oct_error *error) {
    ok = ok && oct_scene_set_layers(scene, copies, scene->layer_count, context, error);
    for (int i = 0; i < scene->layer_count; i++)
        oct_tree_clear(&copies[i].voxels);
    return ok;
}

// Takes `places`, and makes them the selection if all has gone well.
static bool settle_selection(oct_scene *scene, oct_tree *places, bool ok) {
    oct_tree_clear(ok ? &scene->selection : places);
    if (ok)
        scene->selection = *places;
    return ok;
}

static bool commit_composite(oct_scene *scene, const oct_tree *composite,
                             const oct_context *context, oct_error *error) {
    const bool is_active_hidden = scene->layers[scene->active_layer].is_hidden;
    const int taker = is_active_hidden ? oct_layer_top_visible(scene) : scene->active_layer;
    oct_layer layers[OCT_MAX_LAYERS];
    copy_layers(layers, scene);
    bool ok = true;
    for (int i = 0; i < scene->layer_count && ok; i++)
        if (!layers[i].is_hidden)
            ok = oct_follow_change(&layers[i].voxels, &scene->voxels, composite, i == taker,
                                   context, error);
    if (taker < 0 && !oct_node_is_empty(composite->root))
        ok = oct_fail(error, OCTRAY_BAD_ARGUMENT, "no layer is visible to take the new voxels");
    return finish_layers(scene, layers, ok, context, error);
}

static bool commit(oct_scene *scene, int layer, const oct_tree *voxels, const oct_context *context,
                   oct_error *error) {
    return layer == OCT_WHOLE_SCENE ? commit_composite(scene, voxels, context, error)
                                    : oct_layer_commit(scene, layer, voxels, context, error);
}

// Takes `after`, an edited copy of the layer's voxels, and commits it if the edit was `ok`.
static bool finish_change(oct_scene *scene, int layer, oct_tree *after, bool ok,
                          const oct_context *context, oct_error *error) {
    if (ok && scene->has_selection)
        ok = oct_confine_change(after, oct_scene_voxels(scene, layer), &scene->selection, context,
                                error);
    ok = ok && commit(scene, layer, after, context, error);
    oct_tree_clear(after);
    return ok;
}

bool oct_scene_change(oct_scene *scene, int layer, oct_tree_change *change, void *user,
                      const oct_context *context, oct_error *error) {
    oct_tree after = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = change(&after, user, context, error);
    return finish_change(scene, layer, &after, ok, context, error);
}

bool oct_scene_apply_shape(oct_scene *scene, int layer, const oct_shape *shape, oct_brush brush,
                           const oct_context *context, oct_error *error) {
    oct_tree after = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = oct_apply_shape(&after, shape, brush, context, error);
    return finish_change(scene, layer, &after, ok, context, error);
}

bool oct_scene_combine(oct_scene *scene, int layer, const oct_tree *other, oct_brush brush,
                       const oct_context *context, oct_error *error) {
    oct_tree after = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = oct_combine(&after, other, brush, context, error);
    return finish_change(scene, layer, &after, ok, context, error);
}

bool oct_scene_replace_matching(oct_scene *scene, int layer, const oct_match *match,
                                oct_brush brush, const oct_context *context, oct_error *error) {
    oct_tree after = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = oct_replace_matching(&after, match, brush, context, error);
    return finish_change(scene, layer, &after, ok, context, error);
}

// ---- Growth

typedef struct growing {
    oct_tree_growth *grow;
    void *user;
} growing;

static bool grow_all(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const growing *job = user;
    return job->grow(tree, NULL, job->user, context, error);
}

static bool grow_selected(oct_scene *scene, int layer, const growing *job,
                          const oct_context *context, oct_error *error) {
    const oct_tree *before = oct_scene_voxels(scene, layer);
    oct_tree after = oct_tree_copy(before);
    bool ok = job->grow(&after, &scene->selection, job->user, context, error);
    oct_tree selection = oct_tree_copy(&after);
    ok = ok && oct_combine_as(OCT_CARVE, &selection, before, context, error);
    ok = ok && oct_combine_as(OCT_ADD, &selection, &scene->selection, context, error);
    ok = ok && commit(scene, layer, &after, context, error);
    oct_tree_clear(&after);
    return settle_selection(scene, &selection, ok);
}

bool oct_scene_grow(oct_scene *scene, int layer, oct_tree_growth *grow, void *user,
                    const oct_context *context, oct_error *error) {
    oct_tree room = oct_tree_copy(&scene->selection);
    bool ok = oct_combine_as(OCT_CARVE, &room, &scene->voxels, context, error);
    ok = ok && oct_combine_as(OCT_CARVE, &room, oct_scene_voxels(scene, layer), context, error);
    const bool has_room = !scene->has_selection || !oct_node_is_empty(room.root);
    oct_tree_clear(&room);
    if (!ok)
        return ok;
    growing job = {grow, user};
    return has_room ? oct_scene_change(scene, layer, grow_all, &job, context, error)
                    : grow_selected(scene, layer, &job, context, error);
}

// ---- Transforms

typedef struct moving {
    oct_tree_change *transform;
    void *user;
    const oct_context *context;
    const oct_tree *selection;
    oct_tree moved; // the selection to come
} moving;

static bool move_selected(moving *job, oct_tree *voxels, oct_error *error) {
    oct_tree part = oct_tree_copy(voxels);
    bool ok = oct_combine_as(OCT_INTERSECT, &part, job->selection, job->context, error);
    ok = ok && oct_combine_as(OCT_CARVE, voxels, &part, job->context, error);
    ok = ok && job->transform(&part, job->user, job->context, error);
    ok = ok && oct_combine_as(OCT_ADD, voxels, &part, job->context, error);
    ok = ok && oct_combine_as(OCT_ADD, &job->moved, &part, job->context, error);
    oct_tree_clear(&part);
    return ok;
}

bool oct_scene_transform(oct_scene *scene, int layer, oct_tree_change *transform, void *user,
                         const oct_context *context, oct_error *error) {
    moving job = {transform, user, context, &scene->selection, {.pool = scene->voxels.pool}};
    oct_layer layers[OCT_MAX_LAYERS];
    copy_layers(layers, scene);
    bool ok = true;
    for (int i = 0; i < scene->layer_count && ok; i++) {
        const bool is_spared = scene->has_selection && layers[i].is_hidden;
        if (layer == OCT_WHOLE_SCENE ? is_spared : i != layer)
            continue;
        ok = scene->has_selection ? move_selected(&job, &layers[i].voxels, error)
                                  : transform(&layers[i].voxels, user, context, error);
    }
    return settle_selection(scene, &job.moved, finish_layers(scene, layers, ok, context, error));
}
