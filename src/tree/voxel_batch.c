#include "tree/voxel_batch.h"

#include "tree/linear/code.h"

#include <assert.h>
#include <stdlib.h>

enum { FIRST_CAPACITY = 1 << 8, MAX_CAPACITY = 1 << 19 };

typedef struct oct_voxel_change {
    oct_path path; // the voxel's cell index at every level, the root's in the highest bits
    oct_value value;
    bool is_solid;
} oct_voxel_change;

static int cell_of(const oct_voxel_change *item, int level) {
    return (int)(item->path >> (3 * (level - 2)) & (OCT_NODE_CELLS - 1));
}

static oct_node apply_to_voxels(oct_builder *builder, oct_node node,
                                const oct_voxel_change *changes, size_t count) {
    oct_value values[OCT_NODE_CELLS];
    oct_node_values(builder->pool, node, values);
    uint64_t mask = oct_node_mask(node);
    for (size_t i = 0; i < count; i++) {
        const int index = cell_of(&changes[i], 2);
        mask = (mask & ~((uint64_t)1 << index)) | (uint64_t)changes[i].is_solid << index;
        values[index] = changes[i].value;
    }
    return oct_node_from_values(builder, mask, values);
}

// A stable radix sort from the top, which rebuilds each node as its changes become known.
static oct_node apply(oct_builder *builder, oct_node node, int level, oct_voxel_change *changes,
                      oct_voxel_change *spare, size_t count) {
    if (count == 0 || builder->failed)
        return oct_node_retain(builder->pool, node);
    if (level == 2)
        return apply_to_voxels(builder, node, changes, count);

    size_t counts[OCT_NODE_CELLS] = {0}, ends[OCT_NODE_CELLS];
    for (size_t i = 0; i < count; i++)
        counts[cell_of(&changes[i], level)]++;
    for (size_t index = 0, start = 0; index < OCT_NODE_CELLS; start += counts[index++])
        ends[index] = start;
    for (size_t i = 0; i < count; i++)
        spare[ends[cell_of(&changes[i], level)]++] = changes[i];

    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(builder->pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const size_t start = ends[index] - counts[index];
        cells[index] =
            apply(builder, cells[index], level - 2, spare + start, changes + start, counts[index]);
    }
    return oct_node_from_cells(builder, cells);
}

bool oct_voxel_batch_flush(oct_voxel_batch *batch, oct_error *error) {
    if (batch->count == 0)
        return true;
    oct_builder builder = {.pool = batch->tree->pool};
    const oct_node root = apply(&builder, batch->tree->root, OCT_WORLD_LEVEL, batch->changes,
                                batch->changes + batch->capacity, batch->count);
    batch->count = 0;
    return oct_tree_commit(batch->tree, &builder, root, error);
}

static bool make_room(oct_voxel_batch *batch, oct_error *error) {
    if (batch->capacity == MAX_CAPACITY)
        return oct_voxel_batch_flush(batch, error);
    const size_t capacity = batch->capacity ? 2 * batch->capacity : FIRST_CAPACITY;
    // The second half is the sort's spare room.
    oct_voxel_change *changes = realloc(batch->changes, 2 * capacity * sizeof *changes);
    if (!changes)
        return oct_fail_no_memory(error);
    batch->changes = changes;
    batch->capacity = capacity;
    return true;
}

bool oct_voxel_batch_set(oct_voxel_batch *batch, oct_point voxel, oct_node leaf, oct_error *error) {
    assert(!oct_node_is_gray(leaf));
    if (!oct_coord_in_range(voxel.x) || !oct_coord_in_range(voxel.y) ||
        !oct_coord_in_range(voxel.z))
        return oct_fail_out_of_range(error, voxel.x, voxel.y, voxel.z);
    if (batch->count == batch->capacity && !make_room(batch, error))
        return false;
    const oct_point offset = oct_point_minus(voxel, OCT_WORLD_ORIGIN);
    batch->changes[batch->count++] = (oct_voxel_change){
        .path = oct_path_of(offset),
        .value = oct_node_value(leaf),
        .is_solid = !oct_node_is_empty(leaf),
    };
    return true;
}

void oct_voxel_batch_free(oct_voxel_batch *batch) {
    free(batch->changes);
    *batch = (oct_voxel_batch){.tree = batch->tree};
}
