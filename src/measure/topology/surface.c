// The area and the Euler characteristic are sums over all windows of 2x2x2 voxels. A window lies
// inside a node, or across the face, edge or vertex that 2, 4 or 8 neighbors of equal size share.
// Such a group is summed from the groups of its cells, and where it is all leaves its windows are
// alike and are only counted.
#include "measure/topology/topology.h"

#include "edit/cell_planes.h"
#include "edit/job.h"

enum { MASK_LEVEL = 4, ALL_AXES = 7 };

typedef struct area_and_euler {
    uint64_t area;
    uint64_t euler; // modulo 2^64, since it has a sign
} area_and_euler;

// `across` has an octant's bit for each axis on which the group is two nodes wide. Nodes are in
// octant order, and are repeated along the other axes.
typedef struct node_group {
    oct_node nodes[8];
    int across, level;
} node_group;

typedef struct surface_walk {
    oct_edit_job *job;
    oct_node_cache sums; // of groups
    oct_connectivity connectivity;
} surface_walk;

// ---- Up to 64 windows at once. Bit i of w[octant] is that voxel of window i.

// Voxels, less pairs, plus squares, less cubes: those whose low corner is the window's.
static uint64_t euler_by_faces(const uint64_t w[8]) {
    const uint64_t x = w[0] & w[4], y = w[0] & w[2], z = w[0] & w[1];
    const uint64_t xy = x & y & w[6], xz = x & z & w[5], yz = y & z & w[3];
    // Each term lies within the one before it, so a difference is one count.
    return (uint64_t)oct_count_bits(w[0] & ~x) - oct_count_bits(y & ~xy) - oct_count_bits(z & ~xz) +
           oct_count_bits(yz & ~(xy & xz & w[7]));
}

// The windows in which two voxels share a vertex and nothing else joins them.
static uint64_t lone_diagonals(const uint64_t w[8]) {
    uint64_t some = 0, several = 0, whole = 0;
    for (int octant = 0; octant < 4; octant++) {
        const uint64_t on_diagonal = w[octant] | w[7 - octant];
        several |= some & on_diagonal;
        some |= on_diagonal;
        whole |= w[octant] & w[7 - octant];
    }
    return whole & ~several;
}

static area_and_euler sum_windows(const uint64_t voxels[8], uint64_t windows,
                                  oct_connectivity connectivity) {
    // Solid voxels that join by vertices have the characteristic of the empty ones, by faces.
    const uint64_t flip = connectivity == OCT_BY_FACE ? 0 : UINT64_MAX;
    uint64_t w[8];
    for (int octant = 0; octant < 8; octant++)
        w[octant] = (voxels[octant] ^ flip) & windows;
    area_and_euler sums = {(uint64_t)oct_count_bits(w[0] ^ w[4]) + oct_count_bits(w[0] ^ w[2]) +
                               oct_count_bits(w[0] ^ w[1]),
                           euler_by_faces(w)};
    if (connectivity == OCT_BY_EDGE)
        sums.euler += oct_count_bits(lone_diagonals(voxels) & windows);
    return sums;
}

// ---- Groups

static void add(area_and_euler *sums, area_and_euler more) {
    sums->area += more.area;
    sums->euler += more.euler;
}

static bool is_across(const node_group *nodes, int axis) {
    return nodes->across & 4 >> axis;
}

static area_and_euler sum_leaves(const surface_walk *work, const node_group *leaves) {
    uint64_t voxels[8], count = 1;
    for (int octant = 0; octant < 8; octant++)
        voxels[octant] = oct_node_mask(leaves->nodes[octant]);
    for (int axis = 0; axis < 3; axis++)
        count *= is_across(leaves, axis) ? 1 : ((uint64_t)1 << leaves->level) - 1;
    const area_and_euler one = sum_windows(voxels, 1, work->connectivity);
    return (area_and_euler){one.area * count, one.euler * count};
}

// The cells that the group's windows reach: four planes along its nodes, or two across them. The
// grid has a spare plane on each axis, which is not filled.
typedef struct cell_grid {
    oct_node cells[5 * 5 * 5];
} cell_grid;

static const int grid_strides[3] = {25, 5, 1};
static const int octant_strides[8] = {0, 1, 5, 6, 25, 26, 30, 31};

static void fill_grid(const oct_pool *pool, const node_group *nodes, cell_grid *filled) {
    int size[3], index[3][4], octant[3][4];
    for (int axis = 0; axis < 3; axis++) {
        const bool across = is_across(nodes, axis);
        size[axis] = across ? 2 : 4;
        for (int plane = 0; plane < 4; plane++) {
            index[axis][plane] = oct_plane_index(axis, across ? (plane + 3) & 3 : plane);
            octant[axis][plane] = across && plane > 0 ? 4 >> axis : 0;
        }
    }
    for (int x = 0; x < size[0]; x++)
        for (int y = 0; y < size[1]; y++)
            for (int z = 0; z < size[2]; z++)
                filled->cells[x * grid_strides[0] + y * grid_strides[1] + z] =
                    oct_node_cell(pool, nodes->nodes[octant[0][x] | octant[1][y] | octant[2][z]],
                                  index[0][x] | index[1][y] | index[2][z]);
}

// Moves each window's far voxels on the axis to the bits of its near ones.
static inline void align_on_axis(uint64_t w[8], int axis) {
    const int bit = 4 >> axis;
    for (int octant = 0; octant < 8; octant++)
        if (octant & bit)
            w[octant] = oct_planes_from(w[octant ^ bit], w[octant], axis, 1);
}

// The group's windows whose low corner is in one cell of 4x4x4 voxels.
static area_and_euler sum_from_cell(const surface_walk *work, const node_group *nodes,
                                    const cell_grid *cells, oct_point at) {
    uint64_t windows = UINT64_MAX, w[8], some = 0, all = UINT64_MAX;
    int place = 0, reach = 0;
    for (int axis = 0; axis < 3; axis++) {
        place += at.axis[axis] * grid_strides[axis];
        reach |= at.axis[axis] < 3 ? 4 >> axis : 0;
        if (is_across(nodes, axis))
            windows &= oct_plane_mask(axis, 3);
        else if (at.axis[axis] == 3)
            windows &= ~oct_plane_mask(axis, 3);
    }
    for (int octant = 0; octant < 8; octant++) {
        w[octant] = oct_node_mask(cells->cells[place + octant_strides[octant & reach]]);
        some |= w[octant];
        all &= w[octant];
    }
    if (!some || all == UINT64_MAX)
        return (area_and_euler){0, 0};
    align_on_axis(w, 0);
    align_on_axis(w, 1);
    align_on_axis(w, 2);
    return sum_windows(w, windows, work->connectivity);
}

static area_and_euler sum_group(surface_walk *work, const node_group *nodes);

// The same for a larger cell, from the groups in which it is the lowest.
static area_and_euler sum_from_groups(surface_walk *work, const node_group *nodes,
                                      const cell_grid *cells, oct_point at) {
    const int place = at.x * grid_strides[0] + at.y * grid_strides[1] + at.z;
    const int reach = (at.x < 3) << 2 | (at.y < 3) << 1 | (at.z < 3);
    area_and_euler sums = {0, 0};
    for (int across = 0; across <= ALL_AXES; across++) {
        if (nodes->across & ~across || across & ~reach)
            continue;
        node_group next = {.across = across, .level = nodes->level - 2};
        for (int octant = 0; octant < 8; octant++)
            next.nodes[octant] = cells->cells[place + octant_strides[octant & across]];
        add(&sums, sum_group(work, &next));
    }
    return sums;
}

static area_and_euler sum_cells(surface_walk *work, const node_group *nodes) {
    cell_grid cells;
    fill_grid(work->job->builder.pool, nodes, &cells);
    oct_point end, at;
    for (int axis = 0; axis < 3; axis++)
        end.axis[axis] = is_across(nodes, axis) ? 1 : 4;
    area_and_euler sums = {0, 0};
    for (at.x = 0; at.x < end.x; at.x++)
        for (at.y = 0; at.y < end.y; at.y++)
            for (at.z = 0; at.z < end.z; at.z++)
                add(&sums, nodes->level == MASK_LEVEL ? sum_from_cell(work, nodes, &cells, at)
                                                      : sum_from_groups(work, nodes, &cells, at));
    return sums;
}

static area_and_euler sum_group(surface_walk *work, const node_group *nodes) {
    bool has_gray = false;
    for (int octant = 0; octant < 8 && !has_gray; octant++)
        has_gray = oct_node_is_gray(nodes->nodes[octant]);
    if (!has_gray)
        return sum_leaves(work, nodes);
    // These are as quick to compute again as to look up.
    if (nodes->across == ALL_AXES || (nodes->across && nodes->level == MASK_LEVEL))
        return sum_cells(work, nodes);

    oct_node distinct[4];
    oct_node_key key = {.nodes = distinct, .tags = {nodes->level, nodes->across}};
    for (int octant = 0; octant < 8; octant++)
        if (!(octant & ~nodes->across))
            distinct[key.count++] = nodes->nodes[octant];
    area_and_euler sums = {0, 0};
    if (oct_node_cache_get(&work->sums, &key, &sums) || oct_edit_job_has_ended(work->job))
        return sums;
    sums = sum_cells(work, nodes);
    oct_edit_job_cache(work->job, &work->sums, &key, &sums);
    return sums;
}

bool oct_sum_surface(const oct_tree *tree, oct_connectivity connectivity, uint64_t *area,
                     int64_t *euler, const oct_context *context, oct_error *error) {
    oct_edit_job job = oct_edit_job_start(tree->pool, context, error);
    job.subject = "measuring";
    surface_walk work = {&job, oct_node_cache_start(tree->pool, sizeof(area_and_euler)),
                         connectivity};
    node_group world = {.level = OCT_WORLD_LEVEL};
    for (int octant = 0; octant < 8; octant++)
        world.nodes[octant] = tree->root;
    const area_and_euler found = sum_group(&work, &world);
    oct_node_cache_free(&work.sums);
    *area = found.area;
    *euler = (int64_t)found.euler;
    return !job.has_error;
}
