#include "scene/state.h"

#include "tree/node_cache.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { PART_COUNT = 5 };

// The scene's own fields, and then the used part of each of its lists.
static const size_t part_offsets[PART_COUNT] = {
    0, offsetof(oct_scene, layers), offsetof(oct_scene, materials),
    offsetof(oct_scene, material_names), offsetof(oct_scene, cameras)};

struct oct_scene_state {
    size_t sizes[PART_COUNT];
    unsigned char *parts;
    oct_image sky_map;
    int tree_count;
    oct_tree trees[]; // the composite, the selection and the layers, as held for `parts`
};

static size_t measure_parts(const oct_scene *scene, size_t sizes[PART_COUNT]) {
    sizes[0] = offsetof(oct_scene, layers);
    sizes[1] = (size_t)scene->layer_count * sizeof *scene->layers;
    sizes[2] = (size_t)scene->material_count * sizeof *scene->materials;
    sizes[3] = (size_t)scene->material_count * sizeof *scene->material_names;
    sizes[4] = (size_t)scene->camera_count * sizeof *scene->cameras;
    return sizes[0] + sizes[1] + sizes[2] + sizes[3] + sizes[4];
}

oct_scene_state *oct_scene_state_take(const oct_scene *scene) {
    assert(!scene->external);
    size_t sizes[PART_COUNT];
    const size_t tree_bytes = (size_t)(2 + scene->layer_count) * sizeof(oct_tree);
    oct_scene_state *state = calloc(1, sizeof *state + tree_bytes + measure_parts(scene, sizes));
    if (!state)
        return NULL;
    oct_pool_retain(scene->voxels.pool);
    state->trees[state->tree_count++] = oct_tree_copy(&scene->voxels);
    state->trees[state->tree_count++] = oct_tree_copy(&scene->selection);
    for (int i = 0; i < scene->layer_count; i++)
        state->trees[state->tree_count++] = oct_tree_copy(&scene->layers[i].voxels);
    state->sky_map = oct_image_share(&scene->lighting.sky.map);
    unsigned char *at = state->parts = (unsigned char *)(state->trees + state->tree_count);
    for (int i = 0; i < PART_COUNT; at += sizes[i++]) {
        state->sizes[i] = sizes[i];
        memcpy(at, (const unsigned char *)scene + part_offsets[i], sizes[i]);
    }
    return state;
}

void oct_scene_state_free(oct_scene_state *state) {
    for (int i = 0; i < state->tree_count; i++)
        oct_tree_clear(&state->trees[i]);
    oct_pool_release(state->trees[0].pool);
    oct_image_free(&state->sky_map);
    free(state);
}

void oct_scene_state_restore(const oct_scene_state *state, oct_scene *scene) {
    oct_scene_reset(scene);
    const unsigned char *at = state->parts;
    for (int i = 0; i < PART_COUNT; at += state->sizes[i++])
        memcpy((unsigned char *)scene + part_offsets[i], at, state->sizes[i]);
    for (int i = 0; i < state->tree_count; i++)
        oct_node_retain(scene->voxels.pool, state->trees[i].root);
    oct_image_share(&state->sky_map);
}

bool oct_scene_state_matches(const oct_scene_state *state, const oct_scene *scene) {
    // The first part holds the lengths of the others.
    const unsigned char *at = state->parts;
    for (int i = 0; i < PART_COUNT; at += state->sizes[i++])
        if (memcmp((const unsigned char *)scene + part_offsets[i], at, state->sizes[i]) != 0)
            return false;
    return true;
}

// ---- Memory accounting

static size_t units_beyond(const oct_pool *pool, oct_node node, oct_node kept, oct_hash_map *seen) {
    const oct_ref block = oct_node_block(node);
    if (!block || block == oct_node_block(kept))
        return 0;
    // With no memory to note a shared block, skipping it is better than exponential time.
    if (oct_visit_node(seen, pool, node) != OCT_FIRST_VISIT)
        return 0;
    size_t units = oct_block_units(pool, block);
    if (oct_node_is_terminal(node))
        return units;
    oct_node cells[OCT_NODE_CELLS], kept_cells[OCT_NODE_CELLS];
    oct_node_cells(pool, node, cells);
    oct_node_cells(pool, kept, kept_cells);
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        if (!oct_node_identical(cells[index], kept_cells[index]))
            units += units_beyond(pool, cells[index], kept_cells[index], seen);
    }
    return units;
}

// The same tree if layers were only reordered, or else the one in its place.
static oct_node counterpart(const oct_scene_state *kept, oct_node root, int index) {
    const oct_node in_place = index < kept->tree_count ? kept->trees[index].root : OCT_EMPTY;
    for (int i = 0; i < kept->tree_count && !oct_node_identical(in_place, root); i++)
        if (oct_node_identical(kept->trees[i].root, root))
            return root;
    return in_place;
}

size_t oct_scene_state_bytes_beyond(const oct_scene_state *state, const oct_scene_state *kept) {
    size_t bytes = sizeof *state + (size_t)state->tree_count * sizeof(oct_tree);
    for (int i = 0; i < PART_COUNT; i++)
        bytes += state->sizes[i];
    if (state->sky_map.pixels != kept->sky_map.pixels)
        bytes += oct_image_pixel_count(&state->sky_map) * sizeof *state->sky_map.pixels;
    oct_hash_map seen = {0};
    for (int i = 0; i < state->tree_count; i++) {
        const oct_tree *tree = &state->trees[i];
        bytes += OCT_UNIT_BYTES *
                 units_beyond(tree->pool, tree->root, counterpart(kept, tree->root, i), &seen);
    }
    oct_hash_map_free(&seen);
    return bytes;
}
