#include "measure/measure.h"

#include "measure/topology/parts.h"
#include "measure/topology/surface.h"
#include "tree/masks.h"

// A centroid, from its node's low corner.
typedef struct centre {
    double axis[3];
} centre;

static centre terminal_centre(uint64_t mask, int level) {
    const double cell_width = (double)(1 << level) / 4, count = oct_count_bits(mask);
    centre found;
    for (int axis = 0; axis < 3; axis++) {
        const uint64_t last = oct_plane_mask(axis, 3);
        const uint32_t planes = oct_count_bits(mask & (oct_plane_mask(axis, 1) | last)) +
                                2 * oct_count_bits(mask & (oct_plane_mask(axis, 2) | last));
        found.axis[axis] = (planes / count + 0.5) * cell_width;
    }
    return found;
}

static centre centre_of(oct_edit_job *job, oct_memo *known, oct_node node, int level) {
    if (!oct_node_is_inner(node))
        return terminal_centre(oct_node_mask(node), level);
    centre *kept = oct_memo_find(known, oct_parts_key(node, level));
    if (kept)
        return *kept;
    const oct_pool *pool = job->maker.pool;
    centre found = {{0, 0, 0}};
    for (uint64_t left = oct_node_mask(node); left && !job->maker.failed; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const oct_node cell = oct_node_cell(pool, node, index);
        const centre within = centre_of(job, known, cell, level - 2);
        const oct_point origin = oct_cell_origin((oct_point){{0, 0, 0}}, level - 2, index);
        const double weight = (double)oct_node_voxel_count(pool, cell, level - 2);
        for (int axis = 0; axis < 3; axis++)
            found.axis[axis] += weight * (origin.axis[axis] + within.axis[axis]);
    }
    for (int axis = 0; axis < 3; axis++)
        found.axis[axis] /= (double)oct_node_voxel_count(pool, node, level);
    kept = oct_memo_add(known, oct_parts_key(node, level));
    if (kept)
        *kept = found;
    else
        oct_edit_job_refuse_for_heap(job);
    return found;
}

static bool find_centroid(const oct_tree *tree, double centroid[3], const oct_context *context,
                          oct_error *error) {
    oct_edit_job job = oct_edit_job_start(tree->pool, context, error);
    oct_memo known = {.value_bytes = sizeof(centre)};
    const centre found = centre_of(&job, &known, tree->root, OCT_WORLD_LEVEL);
    oct_memo_free(&known);
    for (int axis = 0; axis < 3; axis++)
        centroid[axis] = found.axis[axis] + OCT_WORLD_MIN;
    return !job.is_refused;
}

bool oct_measure(const oct_tree *tree, oct_connectivity connectivity, size_t most_listed,
                 oct_measures *measures, const oct_context *context, oct_error *error) {
    *measures = (oct_measures){.volume = oct_tree_voxel_count(tree)};
    if (measures->volume == 0)
        return true;
    oct_surface_sums surface = {0};
    bool ok =
        oct_find_components(tree, connectivity, most_listed, &measures->components, context, error);
    ok = ok && oct_count_cavities(tree, connectivity, &measures->cavities, context, error);
    ok = ok && oct_sum_surface(tree, connectivity, &surface, context, error);
    ok = ok && find_centroid(tree, measures->centroid, context, error);
    measures->area = surface.area;
    measures->euler = surface.euler;
    measures->genus = measures->components.count + measures->cavities - (uint64_t)surface.euler;
    if (!ok) {
        free(measures->components.largest);
        *measures = (oct_measures){0};
    }
    return ok;
}
