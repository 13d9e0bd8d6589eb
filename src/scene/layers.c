#include "scene/layers.h"

#include "base/strings.h"
#include "edit/boolean.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

// ---- The composite

// Lists the visible layers that hold voxels, and fills up to `capacity` with empty trees.
static int list_shown(const oct_layer *layers, int count, oct_tree *shown, int capacity) {
    int found = 0;
    for (int i = 0; i < count; i++)
        if (!layers[i].is_hidden && !oct_node_is_empty(layers[i].voxels.root))
            shown[found++] = layers[i].voxels;
    for (int i = found; i < capacity; i++)
        shown[i] = (oct_tree){0};
    return found;
}

static bool recompose(oct_scene *scene, const oct_layer *layers, int count,
                      const oct_context *context, oct_error *error) {
    oct_tree before[OCT_MAX_LAYERS], after[OCT_MAX_LAYERS];
    const int capacity = count > scene->layer_count ? count : scene->layer_count;
    if (list_shown(layers, count, after, capacity) <= 1) {
        const oct_node root = oct_node_retain(scene->voxels.pool, after[0].root);
        oct_tree_clear(&scene->voxels);
        scene->voxels.root = root;
        return true;
    }
    list_shown(scene->layers, scene->layer_count, before, capacity);
    return oct_overlay_update(&scene->voxels, before, after, (size_t)capacity, context, error);
}

bool oct_scene_set_layers(oct_scene *scene, const oct_layer *layers, int count,
                          const oct_context *context, oct_error *error) {
    assert(count >= 1 && count <= OCT_MAX_LAYERS);
    oct_pool *pool = scene->voxels.pool;
    if (!recompose(scene, layers, count, context, error))
        return false;
    for (int i = 0; i < count; i++) {
        assert(layers[i].voxels.pool == pool);
        oct_node_retain(pool, layers[i].voxels.root);
    }
    for (int i = 0; i < scene->layer_count; i++)
        oct_node_release(pool, scene->layers[i].voxels.root);
    memmove(scene->layers, layers, (size_t)count * sizeof *layers);
    scene->layer_count = count;
    if (scene->active_layer >= count)
        scene->active_layer = count - 1;
    return true;
}

// ---- Changes are made to a draft, which borrows its trees.

typedef struct layer_draft {
    oct_layer layers[OCT_MAX_LAYERS];
    int count, active;
} layer_draft;

static void start_draft(layer_draft *next, const oct_scene *scene) {
    next->count = scene->layer_count;
    next->active = scene->active_layer;
    memcpy(next->layers, scene->layers, (size_t)next->count * sizeof *next->layers);
}

static bool commit_draft(const layer_draft *next, oct_scene *scene, oct_error *error) {
    if (!oct_scene_set_layers(scene, next->layers, next->count, NULL, error))
        return false;
    scene->active_layer = next->active;
    return true;
}

static void insert_layer(layer_draft *next, int place, oct_layer layer) {
    oct_layer *at = next->layers + place;
    memmove(at + 1, at, (size_t)(next->count++ - place) * sizeof *at);
    *at = layer;
    next->active += next->active >= place;
}

// If it was the active layer, the one below it becomes active.
static void remove_layer(layer_draft *next, int layer) {
    oct_layer *at = next->layers + layer;
    memmove(at, at + 1, (size_t)(--next->count - layer) * sizeof *at);
    next->active -= next->active >= layer && next->active > 0;
}

bool oct_layer_commit(oct_scene *scene, int layer, const oct_tree *voxels,
                      const oct_context *context, oct_error *error) {
    assert(layer >= 0 && layer < scene->layer_count);
    layer_draft next;
    start_draft(&next, scene);
    next.layers[layer].voxels = *voxels;
    return oct_scene_set_layers(scene, next.layers, next.count, context, error);
}

bool oct_scene_take_voxels(oct_scene *scene, oct_tree *voxels, oct_error *error) {
    const bool ok = oct_layer_commit(scene, scene->active_layer, voxels, NULL, error);
    oct_tree_clear(voxels);
    return ok;
}

// ---- Names

static int index_of(const oct_layer *layers, int count, const char *name) {
    for (int i = 0; i < count; i++)
        if (strcmp(layers[i].name, name) == 0)
            return i;
    return -1;
}

int oct_layer_find(const oct_scene *scene, const char *name) {
    return index_of(scene->layers, scene->layer_count, name);
}

void oct_layer_unique_name(const oct_layer *layers, int count, const char *wanted,
                           char name[OCT_MAX_NAME_BYTES]) {
    char suffix[16] = "";
    for (int number = 2;; number++) {
        size_t length = oct_strnlen(wanted, OCT_MAX_NAME_BYTES - 1 - strlen(suffix));
        while (length > 0 && ((unsigned char)wanted[length] & 0xc0) == 0x80)
            length--; // not within a UTF-8 character
        memcpy(name, wanted, length);
        memcpy(name + length, suffix, strlen(suffix) + 1);
        if (index_of(layers, count, name) < 0)
            return;
        snprintf(suffix, sizeof suffix, " %d", number);
    }
}

static bool set_name(const oct_scene *scene, oct_layer *layer, const char *name, oct_error *error) {
    const size_t length = strlen(name);
    if (length == 0 || length >= OCT_MAX_NAME_BYTES)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "a layer's name takes 1 to %d bytes",
                        OCT_MAX_NAME_BYTES - 1);
    if (oct_layer_find(scene, name) >= 0)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is already a layer named '%s'", name);
    memcpy(layer->name, name, length + 1);
    return true;
}

bool oct_layer_rename(oct_scene *scene, int layer, const char *name, oct_error *error) {
    return oct_layer_find(scene, name) == layer ||
           set_name(scene, &scene->layers[layer], name, error);
}

// ---- The order

int oct_layer_top_visible(const oct_scene *scene) {
    int layer = scene->layer_count - 1;
    while (layer >= 0 && scene->layers[layer].is_hidden)
        layer--;
    return layer;
}

static bool add_like(oct_scene *scene, const oct_layer *model, int place, const char *name,
                     oct_error *error) {
    if (scene->layer_count == OCT_MAX_LAYERS)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "a scene holds at most %d layers",
                        OCT_MAX_LAYERS);
    oct_layer added = {.is_hidden = model->is_hidden, .voxels = model->voxels};
    if (!name)
        oct_layer_unique_name(scene->layers, scene->layer_count, model->name, added.name);
    else if (!set_name(scene, &added, name, error))
        return false;
    layer_draft next;
    start_draft(&next, scene);
    insert_layer(&next, place, added);
    next.active = place;
    return commit_draft(&next, scene, error);
}

bool oct_layer_add(oct_scene *scene, const char *name, oct_error *error) {
    const oct_layer empty = {.name = OCT_DEFAULT_LAYER_NAME, .voxels.pool = scene->voxels.pool};
    return add_like(scene, &empty, scene->layer_count, name, error);
}

bool oct_layer_duplicate(oct_scene *scene, int layer, const char *name, oct_error *error) {
    return add_like(scene, &scene->layers[layer], layer + 1, name, error);
}

bool oct_layer_remove(oct_scene *scene, int layer, oct_error *error) {
    if (scene->layer_count == 1)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "a scene's only layer cannot be removed");
    layer_draft next;
    start_draft(&next, scene);
    remove_layer(&next, layer);
    return commit_draft(&next, scene, error);
}

bool oct_layer_show(oct_scene *scene, int layer, bool is_visible, oct_error *error) {
    layer_draft next;
    start_draft(&next, scene);
    next.layers[layer].is_hidden = !is_visible;
    return commit_draft(&next, scene, error);
}

bool oct_layer_move(oct_scene *scene, int layer, int place, oct_error *error) {
    assert(place >= 0 && place < scene->layer_count);
    layer_draft next;
    start_draft(&next, scene);
    remove_layer(&next, layer);
    insert_layer(&next, place, scene->layers[layer]);
    if (scene->active_layer == layer)
        next.active = place;
    return commit_draft(&next, scene, error);
}

bool oct_layer_merge(oct_scene *scene, int layer, int into, oct_error *error) {
    if (layer == into)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "a layer cannot be merged into itself");
    layer_draft next;
    start_draft(&next, scene);
    oct_tree merged = oct_tree_copy(&scene->layers[layer < into ? layer : into].voxels);
    const oct_tree *upper = &scene->layers[layer < into ? into : layer].voxels;
    bool ok = oct_combine_as(OCT_ADD, &merged, upper, NULL, error);
    if (ok) {
        next.layers[into].voxels = merged;
        if (next.active == layer)
            next.active = into;
        remove_layer(&next, layer);
        ok = commit_draft(&next, scene, error);
    }
    oct_tree_clear(&merged);
    return ok;
}

bool oct_layer_merge_visible(oct_scene *scene, oct_error *error) {
    const int top = oct_layer_top_visible(scene);
    if (top < 0)
        return true;
    layer_draft next;
    start_draft(&next, scene);
    next.layers[top].voxels = scene->voxels;
    if (!next.layers[next.active].is_hidden)
        next.active = top;
    for (int layer = top - 1; layer >= 0; layer--)
        if (!next.layers[layer].is_hidden)
            remove_layer(&next, layer);
    return commit_draft(&next, scene, error);
}
