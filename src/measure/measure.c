#include "measure/measure.h"

#include "edit/job.h"
#include "tree/masks.h"

// A centroid, from its node's low corner.
typedef struct node_centroid {
    double axis[3];
} node_centroid;

static node_centroid terminal_centroid(uint64_t mask, int level) {
    const double cell_width = (double)(1 << level) / 4, count = oct_count_bits(mask);
    node_centroid found;
    for (int axis = 0; axis < 3; axis++) {
        const uint64_t last = oct_plane_mask(axis, 3);
        const uint32_t planes = oct_count_bits(mask & (oct_plane_mask(axis, 1) | last)) +
                                2 * oct_count_bits(mask & (oct_plane_mask(axis, 2) | last));
        found.axis[axis] = (planes / count + 0.5) * cell_width;
    }
    return found;
}

static node_centroid centroid_of(oct_edit_job *job, oct_node_cache *cache, oct_node node,
                                 int level) {
    if (!oct_node_is_inner(node))
        return terminal_centroid(oct_node_mask(node), level);
    oct_node_key key = {.nodes = &node, .count = 1, .tags = {level}};
    node_centroid found = {{0, 0, 0}};
    if (oct_node_cache_get(cache, &key, &found))
        return found;
    const oct_pool *pool = job->builder.pool;
    for (uint64_t left = oct_node_mask(node); left && !job->builder.failed; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const oct_node cell = oct_node_cell(pool, node, index);
        const node_centroid within = centroid_of(job, cache, cell, level - 2);
        const oct_point origin = oct_cell_origin((oct_point){{0, 0, 0}}, level - 2, index);
        const double weight = (double)oct_node_voxel_count(pool, cell, level - 2);
        for (int axis = 0; axis < 3; axis++)
            found.axis[axis] += weight * (origin.axis[axis] + within.axis[axis]);
    }
    for (int axis = 0; axis < 3; axis++)
        found.axis[axis] /= (double)oct_node_voxel_count(pool, node, level);
    if (!oct_node_cache_put(cache, &key, &found))
        oct_edit_job_fail_no_memory(job);
    return found;
}

static bool find_centroid(const oct_tree *tree, double centroid[3], const oct_context *context,
                          oct_error *error) {
    oct_edit_job job = oct_edit_job_start(tree->pool, context, error);
    oct_node_cache cache = oct_node_cache_start(tree->pool, sizeof(node_centroid));
    const node_centroid found = centroid_of(&job, &cache, tree->root, OCT_WORLD_LEVEL);
    oct_node_cache_free(&cache);
    for (int axis = 0; axis < 3; axis++)
        centroid[axis] = found.axis[axis] + OCT_WORLD_MIN;
    return !job.has_error;
}

bool oct_measure(const oct_tree *tree, oct_connectivity connectivity, size_t most_listed,
                 oct_measures *measures, const oct_context *context, oct_error *error) {
    *measures = (oct_measures){.volume = oct_tree_voxel_count(tree)};
    if (measures->volume == 0)
        return true;
    oct_surface_sums surface = {0};
    if (!oct_find_components(tree, connectivity, most_listed, &measures->components, context,
                             error) ||
        !oct_count_cavities(tree, connectivity, &measures->cavities, context, error) ||
        !oct_sum_surface(tree, connectivity, &surface, context, error) ||
        !find_centroid(tree, measures->centroid, context, error)) {
        free(measures->components.largest);
        *measures = (oct_measures){0};
        return false;
    }
    measures->area = surface.area;
    measures->euler = surface.euler;
    measures->genus = measures->components.count + measures->cavities - (uint64_t)surface.euler;
    return true;
}
