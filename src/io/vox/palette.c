#include "io/vox/palette.h"

#include "base/list.h"
#include "mesh/extract/faces.h"
#include "tree/neighbor.h"

#include <stdlib.h>

// A value's weight is its count of exposed faces. Voxels that are covered or hidden count for a
// little, since an edit may expose them.
#define UNSEEN_WEIGHT 1e-4F
#define HIDDEN_LAYER_SHARE 0.1F

typedef struct value_weights {
    oct_hash_map *indices; // of the values in `samples`
    OCT_LIST(oct_color_sample) samples;
    oct_face_rule rule;
    oct_cursor cursor;
    oct_color_sample *current;
    float share;
} value_weights;

static uint64_t key_of(oct_value value) {
    return (uint64_t)value + 1;
}

static bool list_leaf(void *user, oct_point origin, int level, oct_value value) {
    (void)origin;
    (void)level;
    value_weights *weights = user;
    if (oct_hash_map_find(weights->indices, key_of(value)))
        return true;
    uint32_t *index = oct_hash_map_add(weights->indices, key_of(value));
    if (!index)
        return false;
    *index = (uint32_t)weights->samples.count;
    return OCT_LIST_ADD(&weights->samples,
                        (oct_color_sample){.value = value, .weight = UNSEEN_WEIGHT});
}

static bool weigh_face(void *user, oct_point corner, int level, oct_node beyond) {
    (void)corner;
    const value_weights *weights = user;
    if (oct_face_shows(&weights->rule, weights->current->value, beyond))
        weights->current->weight += weights->share * (double)((uint64_t)1 << 2 * level);
    return true;
}

static bool weigh_leaf(void *user, oct_point origin, int level, oct_value value) {
    (void)level;
    value_weights *weights = user;
    weights->current =
        &weights->samples.items[*(uint32_t *)oct_hash_map_find(weights->indices, key_of(value))];
    oct_cursor_seek(&weights->cursor, origin);
    for (int side = 0; side < 6; side++)
        oct_visit_border(&weights->cursor, side / 2, side % 2, weigh_face, weights);
    return true;
}

static bool weigh_tree(value_weights *weights, const oct_tree *tree, float share,
                       oct_error *error) {
    oct_snapshot snapshot;
    if (!oct_snapshot_take(&snapshot, tree, error))
        return false;
    weights->share = share;
    oct_cursor_at_root(&weights->cursor, &snapshot);
    oct_tree_visit_leaves(tree, weigh_leaf, weights);
    oct_snapshot_release(&snapshot);
    return true;
}

static bool weigh_scene(value_weights *weights, const oct_scene *scene, oct_error *error) {
    for (int i = 0; i < OCT_MAX_MATERIALS; i++)
        weights->rule.is_clear[i] = oct_material_is_glass(&scene->materials[i]);
    for (int i = 0; i < scene->layer_count; i++)
        if (scene->layers[i].is_hidden &&
            !weigh_tree(weights, &scene->layers[i].voxels, HIDDEN_LAYER_SHARE, error))
            return false;
    return weigh_tree(weights, &scene->voxels, 1, error);
}

bool oct_palette_make(oct_palette *palette, const oct_scene *scene, oct_error *error) {
    *palette = (oct_palette){.indices.value_bytes = sizeof(uint32_t)};
    value_weights weights = {.indices = &palette->indices};
    bool ok = true;
    for (int i = 0; ok && i < scene->layer_count; i++)
        ok = oct_tree_visit_leaves(&scene->layers[i].voxels, list_leaf, &weights) ||
             oct_fail_no_memory(error);
    ok = ok && (weights.samples.count <= OCT_PALETTE_SIZE || weigh_scene(&weights, scene, error));
    if (ok) {
        palette->value_count = weights.samples.count;
        oct_color_sample *samples = weights.samples.items;
        palette->count = oct_quantize(samples, palette->value_count, palette->values);
        for (size_t i = 0; i < weights.samples.count; i++)
            *(uint32_t *)oct_hash_map_find(weights.indices, key_of(samples[i].value)) =
                samples[i].entry;
    }
    free(weights.samples.items);
    return ok;
}

int oct_palette_index(const oct_palette *palette, oct_value value) {
    return (int)*(const uint32_t *)oct_hash_map_find(&palette->indices, key_of(value));
}
