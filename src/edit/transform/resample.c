// Any affine map, by inverse resampling: a cell of the result looks at the source's cells around
// the points that it came from, and is divided only if they differ.
#include "edit/transform/transform.h"

#include "edit/cell_planes.h"
#include "edit/job.h"

#include <math.h>

enum { MAX_WINDOW = 64, ALL_AXES = 7 };
// A size estimate takes about as long as building this much.
enum { ESTIMATE_AFTER_BYTES = 2 << 20 };

// A centre that came from a face between two voxels takes the upper one, whatever the rounding.
#define TIE_BREAK 0x1p-24

// The source's cells of one level that cover a box. Positions are from the world's corner.
typedef struct source_window {
    oct_box box;
    bool is_clipped; // some centres came from outside the world
    int level, count;
    oct_point first, size; // in cells
    oct_node nodes[MAX_WINDOW];
} source_window;

typedef struct resample_pass {
    oct_edit_job *job;
    const oct_pool *pool;
    oct_box source_bounds;
    source_window world; // the source's root
    oct_affine inverse;
    oct_hash_map variations; // node_variation of each inner node, by block
} resample_pass;

// Where a voxel's centre came from on an axis, from the world's corner. Rounding keeps the order
// of numbers, so over a cell it is least and greatest at corners.
static double source_of(const resample_pass *work, int axis, oct_point voxel) {
    const double *row = work->inverse.linear[axis];
    return row[0] * (voxel.x + 0.5) + row[1] * (voxel.y + 0.5) + row[2] * (voxel.z + 0.5) +
           work->inverse.offset[axis] + (TIE_BREAK - OCT_WORLD_MIN);
}

// False if no centre of the cell came from within the source's bounds.
static bool find_box(const resample_pass *work, oct_point origin, int level, source_window *at) {
    const double world = 1 << OCT_WORLD_LEVEL;
    at->is_clipped = false;
    for (int axis = 0; axis < 3; axis++) {
        oct_point lowest = origin, highest = origin;
        for (int i = 0; i < 3; i++)
            (work->inverse.linear[axis][i] < 0 ? &lowest : &highest)->axis[i] += (1 << level) - 1;
        const double low = source_of(work, axis, lowest), high = source_of(work, axis, highest);
        if (high < work->source_bounds.min.axis[axis] - OCT_WORLD_MIN ||
            low >= work->source_bounds.max.axis[axis] - OCT_WORLD_MIN)
            return false;
        at->is_clipped |= low < 0 || high >= world;
        at->box.min.axis[axis] = (int32_t)(low < 0 ? 0 : low);
        at->box.max.axis[axis] = (int32_t)(high >= world ? world : high + 1);
    }
    return true;
}

// The number of cells of `level` that cover the box.
static int64_t cover(source_window *at, int level) {
    at->level = level;
    for (int axis = 0; axis < 3; axis++) {
        at->first.axis[axis] = at->box.min.axis[axis] >> level;
        at->size.axis[axis] = ((at->box.max.axis[axis] - 1) >> level) - at->first.axis[axis] + 1;
    }
    return (int64_t)at->size.x * at->size.y * at->size.z;
}

static int slot_of(const source_window *at, int x, int y, int z) {
    return (x * at->size.y + y) * at->size.z + z;
}

// The cell of `level` that holds a voxel of the window.
static oct_node cell_at(const resample_pass *work, const source_window *at, oct_point voxel,
                        int level) {
    oct_node node = at->nodes[slot_of(at, (voxel.x >> at->level) - at->first.x,
                                      (voxel.y >> at->level) - at->first.y,
                                      (voxel.z >> at->level) - at->first.z)];
    for (int above = at->level; above > level && oct_node_is_gray(node); above -= 2)
        node = oct_node_cell(work->pool, node, oct_cell_index(voxel, above - 2));
    return node;
}

// Fills in the window of a cell from one that holds it. False if the cell is one `leaf`.
static bool narrow(const resample_pass *work, const source_window *outer, oct_point origin,
                   int level, source_window *at, oct_node *leaf) {
    *leaf = OCT_EMPTY;
    if (!find_box(work, origin, level, at))
        return false;
    int cell_level = outer->level;
    while (cell_level > 2 && cover(at, cell_level - 2) <= MAX_WINDOW)
        cell_level -= 2;
    cover(at, cell_level);
    at->count = 0;
    for (int x = at->first.x; x < at->first.x + at->size.x; x++)
        for (int y = at->first.y; y < at->first.y + at->size.y; y++)
            for (int z = at->first.z; z < at->first.z + at->size.z; z++)
                at->nodes[at->count++] = cell_at(
                    work, outer, (oct_point){{x << cell_level, y << cell_level, z << cell_level}},
                    cell_level);
    const oct_point extent = oct_point_minus(at->box.max, at->box.min);
    if (extent.x == 1 && extent.y == 1 && extent.z == 1)
        *leaf = cell_at(work, at, at->box.min, 0);
    else if (oct_nodes_are_one_leaf(at->nodes, at->count))
        *leaf = at->nodes[0];
    else
        return true;
    return at->is_clipped && !oct_node_is_empty(*leaf);
}

static oct_node sample_brick(const resample_pass *work, const source_window *at, oct_point origin) {
    const double world = 1 << OCT_WORLD_LEVEL;
    oct_value values[OCT_NODE_CELLS];
    uint64_t mask = 0;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_point voxel = oct_cell_origin(origin, 0, index);
        const double x = source_of(work, 0, voxel), y = source_of(work, 1, voxel),
                     z = source_of(work, 2, voxel);
        if (at->is_clipped && (x < 0 || y < 0 || z < 0 || x >= world || y >= world || z >= world))
            continue;
        const oct_node leaf =
            cell_at(work, at, (oct_point){{(int32_t)x, (int32_t)y, (int32_t)z}}, 0);
        mask |= (uint64_t)!oct_node_is_empty(leaf) << index;
        values[index] = oct_node_value(leaf);
    }
    return oct_node_from_values(&work->job->builder, mask, values);
}

// ---- Sharing: along a flat face or a stretched voxel, where a cell lies makes no difference.

static int mask_variation(uint64_t mask) {
    int axes = 0;
    for (int axis = 0; axis < 3; axis++)
        axes |= (oct_planes_from(mask, mask, axis, 1) != mask) << axis;
    return axes;
}

static int node_variation(resample_pass *work, oct_node node);

static int cell_variation(resample_pass *work, oct_node node, int axes) {
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(work->pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS && axes != ALL_AXES; index++) {
        for (int axis = 0; axis < 3; axis++)
            axes |= !oct_node_identical(cells[index], cells[index & ~oct_plane_index(axis, 3)])
                    << axis;
        axes |= node_variation(work, cells[index]);
    }
    return axes;
}

// A bit for each axis along which the voxels differ; a flat face has only one. Equal cells that are
// not identical count as different.
static int node_variation(resample_pass *work, oct_node node) {
    if (!oct_node_is_gray(node))
        return 0;
    const int axes = work->job->builder.failed ? ALL_AXES : mask_variation(oct_node_mask(node));
    if (axes == ALL_AXES || oct_node_is_uniform(node))
        return axes;
    if (oct_node_is_terminal(node))
        return cell_variation(work, node, axes);
    const uint8_t *known = oct_hash_map_find(&work->variations, oct_node_block(node));
    if (known)
        return *known;
    const int found = cell_variation(work, node, axes);
    uint8_t *kept = oct_hash_map_add(&work->variations, oct_node_block(node));
    if (kept)
        *kept = (uint8_t)found;
    else
        oct_edit_job_fail_no_memory(work->job);
    return found;
}

// A bit for each axis along which the window's voxels may differ.
static int window_variation(resample_pass *work, const source_window *at) {
    int axes = at->is_clipped ? ALL_AXES : 0;
    const int strides[3] = {slot_of(at, 1, 0, 0), slot_of(at, 0, 1, 0), 1};
    for (int slot = 0; slot < at->count && axes != ALL_AXES; slot++) {
        axes |= node_variation(work, at->nodes[slot]);
        for (int axis = 0; axis < 3; axis++)
            if (slot / strides[axis] % at->size.axis[axis] > 0 &&
                !oct_node_identical(at->nodes[slot], at->nodes[slot - strides[axis]]))
                axes |= 1 << axis;
    }
    return axes;
}

// A result that depends on all three coordinates of its cell is not cached: no other cell has it.
static oct_node_key key_of(resample_pass *work, const source_window *at, oct_point origin,
                           int level) {
    const int varies = window_variation(work, at);
    int64_t slices = 0, place = 0;
    int matters = 0;
    for (int axis = 0; axis < 3; axis++) {
        const bool is_slice = at->box.max.axis[axis] - at->box.min.axis[axis] == 1;
        slices <<= OCT_WORLD_LEVEL + 1;
        if (!(varies >> axis & 1))
            continue;
        if (is_slice && !at->is_clipped)
            slices |= at->box.max.axis[axis];
        else
            for (int i = 0; i < 3; i++)
                matters |= (work->inverse.linear[axis][i] != 0) << i;
    }
    for (int i = 0; i < 3; i++)
        place = place << OCT_WORLD_LEVEL | (matters >> i & 1 ? origin.axis[i] - OCT_WORLD_MIN : 0);
    const int64_t shape = at->size.x << 24 | at->size.y << 16 | at->size.z << 8 | at->level;
    return (oct_node_key){.nodes = at->nodes,
                          .count = at->count,
                          .tags = {level << 3 | matters, shape, slices, place},
                          .policy = oct_cache_if(matters != ALL_AXES)};
}

static oct_node resample(resample_pass *work, const source_window *outer, oct_point origin,
                         int level) {
    source_window at;
    oct_node result;
    if (!narrow(work, outer, origin, level, &at, &result))
        return result;
    if (level == 2)
        return sample_brick(work, &at, origin);
    oct_edit_job *job = work->job;
    if (oct_edit_job_has_ended(job))
        return OCT_EMPTY;
    oct_node_key key = key_of(work, &at, origin, level);
    if (oct_edit_job_recall(job, &key, &result))
        return result;
    oct_node cells[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[index] = resample(work, &at, oct_cell_origin(origin, level - 2, index), level - 2);
    return oct_edit_job_remember(job, &key, oct_node_from_cells(&job->builder, cells));
}

// ---- The size estimate and the range check

static bool estimator_divides(void *user, oct_node before, oct_point origin, int level) {
    resample_pass *work = user;
    source_window at;
    if (!narrow(work, &work->world, origin, level, &at, &before))
        return false;
    const oct_node_key key = key_of(work, &at, origin, level);
    return key.policy == OCT_CACHE_NEVER || oct_edit_job_is_new_key(work->job, &key);
}

static oct_node estimator_build(void *user, oct_node before, oct_point origin) {
    (void)before;
    resample_pass *work = user;
    return resample(work, &work->world, origin, OCT_ESTIMATE_LEVEL);
}

// Refuses a solid leaf that the map takes as far as the first centres outside the range.
static void check_range(oct_edit_job *job, const oct_affine *map, oct_node node, oct_point origin,
                        int level) {
    if (oct_node_is_empty(node))
        return;
    const oct_box bounds = oct_node_bounds(job->builder.pool, node, origin, level);
    for (int axis = 0; axis < 3; axis++) {
        double low, high;
        oct_affine_range(map, bounds, axis, &low, &high);
        if (low > -OCT_COORD_LIMIT - 0.5 && high < OCT_COORD_LIMIT + 1.5)
            continue;
        if (oct_edit_job_has_ended(job))
            return;
        if (oct_node_is_solid(node)) {
            oct_edit_job_fail(
                job, OCTRAY_OUT_OF_RANGE,
                "the result reaches %c = %.15g, outside the coordinate range of -%d to %d",
                "xyz"[axis], high > OCT_COORD_LIMIT + 1 ? floor(high - 0.5) : ceil(low - 0.5),
                OCT_COORD_LIMIT, OCT_COORD_LIMIT);
            return;
        }
        for (int index = 0; index < OCT_NODE_CELLS; index++)
            check_range(job, map, oct_node_cell(job->builder.pool, node, index),
                        oct_cell_origin(origin, level - 2, index), level - 2);
        return;
    }
}

bool oct_resample(oct_tree *tree, const oct_affine *map, const oct_context *context,
                  oct_error *error) {
    resample_pass work = {
        .pool = tree->pool,
        .world = {.level = OCT_WORLD_LEVEL, .count = 1, .size = {{1, 1, 1}}, .nodes = {tree->root}},
        .source_bounds = oct_tree_bounds(tree),
        .variations.value_bytes = sizeof(uint8_t)};
    if (!oct_affine_invert(map, &work.inverse, error))
        return false;
    oct_edit_job job = oct_edit_job_start(tree->pool, context, error);
    work.job = &job;
    check_range(&job, map, tree->root, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL);
    const oct_size_estimator estimator = {estimator_divides, estimator_build, &work};
    job.estimator = &estimator;
    job.estimate_after_bytes = ESTIMATE_AFTER_BYTES;
    const oct_node root = resample(&work, &work.world, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL);
    oct_hash_map_free(&work.variations);
    return oct_edit_job_finish(&job, tree, root);
}
