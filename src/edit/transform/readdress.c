// Translation by address computation, on all three axes at once.
//
// A cell's source is its address minus the shift. The subtraction runs from the root down, a digit
// a level, and the borrow from the digits below is still open on the way: so a cell comes from a
// block of 2x2x2 sources. Where those digits are zero, a whole subtree moves by its address alone.
#include "edit/transform/passes.h"

#include "edit/cell_planes.h"

// Sources are in the order of octants. Along an axis with no digits left, both are the same node.
enum { SOURCES = 8, SPAN = 5 };

typedef struct readdress_pass {
    oct_edit_job *job;
    oct_point back; // from a voxel to its source
} readdress_pass;

// The shift, as the cells of one level see it.
typedef struct shift_digits {
    int first[3];     // the plane of the low source that the first cells come from
    int straddles[3]; // 1 if cells also take from the next plane
} shift_digits;

static shift_digits digits_for(oct_point back, int cell_level) {
    shift_digits at;
    for (int axis = 0; axis < 3; axis++) {
        at.first[axis] = back.axis[axis] >> cell_level & 3;
        at.straddles[axis] = (back.axis[axis] & ((1 << cell_level) - 1)) != 0;
    }
    return at;
}

// The cells that take from a set cell of a source.
static uint64_t reached_cells(const oct_node sources[SOURCES], const shift_digits *at) {
    uint64_t masks[SOURCES];
    for (int i = 0; i < SOURCES; i++)
        masks[i] = oct_node_mask(sources[i]);
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        const int half = 4 >> axis;
        for (int i = 0; i < half; i++) {
            const uint64_t low = masks[i], high = masks[i + half];
            masks[i] = oct_planes_from(low, high, axis, at->first[axis]);
            if (at->straddles[axis])
                masks[i] |= oct_planes_from(low, high, axis, at->first[axis] + 1);
        }
    }
    return masks[0];
}

// The cell that is so many planes past the first that is taken from.
static oct_node source_cell(const oct_pool *pool, const oct_node sources[SOURCES],
                            const shift_digits *at, int x, int y, int z) {
    const oct_point cell = {{at->first[0] + x, at->first[1] + y, at->first[2] + z}};
    const int octant = (cell.x & 4) | (cell.y & 4) >> 1 | (cell.z & 4) >> 2;
    return oct_node_cell(pool, sources[octant], oct_cell_index(cell, 0));
}

static oct_node move_whole_cells(oct_edit_job *job, const oct_node sources[SOURCES],
                                 const shift_digits *at) {
    const uint64_t mask = reached_cells(sources, at);
    oct_value value;
    if (oct_nodes_are_uniform(sources, SOURCES, &value))
        return oct_node_uniform(mask, value);
    oct_node cells[OCT_NODE_CELLS] = {0};
    for (uint64_t left = mask; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        cells[index] = oct_node_retain(
            job->builder.pool, source_cell(job->builder.pool, sources, at, oct_plane_of(0, index),
                                           oct_plane_of(1, index), oct_plane_of(2, index)));
    }
    return oct_node_from_cells(&job->builder, cells);
}

static oct_node gather(const readdress_pass *work, const oct_node sources[SOURCES], int level);

static oct_node move_broken_cells(const readdress_pass *work, const oct_node sources[SOURCES],
                                  const shift_digits *at, int level) {
    oct_node span[SPAN][SPAN][SPAN];
    for (int x = 0; x < 4 + at->straddles[0]; x++)
        for (int y = 0; y < 4 + at->straddles[1]; y++)
            for (int z = 0; z < 4 + at->straddles[2]; z++)
                span[x][y][z] = source_cell(work->job->builder.pool, sources, at, x, y, z);
    oct_node cells[OCT_NODE_CELLS] = {0};
    for (uint64_t left = reached_cells(sources, at); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        oct_node children[SOURCES];
        for (int i = 0; i < SOURCES; i++)
            children[i] = span[oct_plane_of(0, index) + (i >> 2 & at->straddles[0])]
                              [oct_plane_of(1, index) + (i >> 1 & at->straddles[1])]
                              [oct_plane_of(2, index) + (i & at->straddles[2])];
        cells[index] = gather(work, children, level - 2);
    }
    return oct_node_from_cells(&work->job->builder, cells);
}

static oct_node gather(const readdress_pass *work, const oct_node sources[SOURCES], int level) {
    if (oct_nodes_are_one_leaf(sources, SOURCES))
        return sources[0];
    oct_edit_job *job = work->job;
    const shift_digits at = digits_for(work->back, level - 2);
    if (level == 2)
        return move_whole_cells(job, sources, &at);
    oct_node_key key = {.nodes = sources, .count = SOURCES, .tags = {level}};
    oct_node result = OCT_EMPTY;
    if (oct_edit_job_has_ended(job) || oct_edit_job_recall(job, &key, &result))
        return result;
    return oct_edit_job_remember(job, &key,
                                 at.straddles[0] || at.straddles[1] || at.straddles[2]
                                     ? move_broken_cells(work, sources, &at, level)
                                     : move_whole_cells(job, sources, &at));
}

oct_node oct_pass_readdress(oct_edit_job *job, oct_node root, oct_point by) {
    oct_node sources[SOURCES];
    for (int i = 0; i < SOURCES; i++) {
        sources[i] = root;
        for (int axis = 0; axis < 3; axis++)
            if (by.axis[axis] && (i >> (2 - axis) & 1) != (by.axis[axis] > 0))
                sources[i] = OCT_EMPTY;
    }
    return gather(&(readdress_pass){job, {{-by.x, -by.y, -by.z}}}, sources, OCT_WORLD_LEVEL);
}
