#include "tree/snapshot.h"

// Places a root of `level` over the bounds, if one fits and is not all solid.
static bool place_root(oct_snapshot *snapshot, int level, uint64_t voxel_count) {
    snapshot->level = level;
    return oct_cube_around(snapshot->bounds, level, &snapshot->origin) &&
           voxel_count < (uint64_t)1 << (3 * level);
}

bool oct_snapshot_take(oct_snapshot *snapshot, const oct_tree *tree, oct_error *error) {
    *snapshot = (oct_snapshot){.pool = tree->pool, .level = 2, .bounds = oct_tree_bounds(tree)};
    if (oct_node_is_empty(tree->root))
        return true;
    int level = 2;
    while (!place_root(snapshot, level, oct_tree_voxel_count(tree)))
        level += 2;

    oct_builder maker = {.pool = tree->pool};
    oct_node cells[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_point corner = oct_cell_origin(snapshot->origin, level - 2, index);
        cells[index] = oct_node_retain(tree->pool, oct_tree_cell(tree, corner, level - 2));
    }
    // The marcher reads every node from the pool, so the root is stored as an only child.
    const oct_node only_child[OCT_NODE_CELLS] = {oct_node_from_cells(&maker, cells)};
    snapshot->holder = oct_node_from_cells(&maker, only_child);
    snapshot->root = snapshot->holder.half[0].word;
    return !maker.failed || oct_pool_fail(tree->pool, error);
}

oct_snapshot oct_snapshot_copy(const oct_snapshot *snapshot) {
    oct_node_retain(snapshot->pool, snapshot->holder);
    return *snapshot;
}

void oct_snapshot_release(oct_snapshot *snapshot) {
    oct_node_release(snapshot->pool, snapshot->holder);
    *snapshot = (oct_snapshot){0};
}
