#include "measure/measure.h"

#include "tree/masks.h"
#include "tree/node_cache.h"

static void terminal_centroid(uint64_t mask, int level, double centroid[3]) {
    const double cell_width = (double)(1 << level) / 4, count = oct_count_bits(mask);
    for (int axis = 0; axis < 3; axis++) {
        const uint64_t last = oct_plane_mask(axis, 3);
        const uint32_t planes = oct_count_bits(mask & (oct_plane_mask(axis, 1) | last)) +
                                2 * oct_count_bits(mask & (oct_plane_mask(axis, 2) | last));
        centroid[axis] = (planes / count + 0.5) * cell_width;
    }
}

// Fills in a zeroed `centroid`, measured from the node's low corner. Fails for lack of memory.
static bool find_centroid(oct_node_cache *cache, oct_node node, int level, double centroid[3]) {
    if (!oct_node_is_inner(node)) {
        terminal_centroid(oct_node_mask(node), level, centroid);
        return true;
    }
    oct_node_key key = {.nodes = &node, .count = 1, .tags = {level}};
    if (oct_node_cache_get(cache, &key, centroid))
        return true;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const oct_node cell = oct_node_cell(cache->pool, node, index);
        double within[3] = {0};
        if (!find_centroid(cache, cell, level - 2, within))
            return false;
        const oct_point origin = oct_cell_origin((oct_point){{0, 0, 0}}, level - 2, index);
        const double weight = (double)oct_node_voxel_count(cache->pool, cell, level - 2);
        for (int axis = 0; axis < 3; axis++)
            centroid[axis] += weight * (origin.axis[axis] + within[axis]);
    }
    for (int axis = 0; axis < 3; axis++)
        centroid[axis] /= (double)oct_node_voxel_count(cache->pool, node, level);
    return oct_node_cache_put(cache, &key, centroid);
}

bool oct_measure(const oct_tree *tree, oct_connectivity connectivity, size_t max_listed,
                 oct_measures *measures, const oct_context *context, oct_error *error) {
    *measures = (oct_measures){.volume = oct_tree_voxel_count(tree)};
    if (measures->volume == 0)
        return true;
    oct_node_cache cache = oct_node_cache_start(tree->pool, sizeof measures->centroid);
    const bool ok =
        oct_find_components(tree, connectivity, max_listed, &measures->components, context,
                            error) &&
        oct_count_cavities(tree, connectivity, &measures->cavities, context, error) &&
        oct_sum_surface(tree, connectivity, &measures->area, &measures->euler, context, error) &&
        (find_centroid(&cache, tree->root, OCT_WORLD_LEVEL, measures->centroid) ||
         oct_fail_no_memory(error));
    oct_node_cache_free(&cache);
    if (!ok) {
        free(measures->components.largest);
        *measures = (oct_measures){0};
        return false;
    }
    for (int axis = 0; axis < 3; axis++)
        measures->centroid[axis] += OCT_WORLD_MIN;
    measures->genus = measures->components.count + measures->cavities - (uint64_t)measures->euler;
    return true;
}
