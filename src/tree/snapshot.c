#include "tree/snapshot.h"

#include "tree/external.h"

bool oct_snapshot_take(oct_snapshot *snapshot, const oct_tree *tree, oct_error *error) {
    *snapshot = (oct_snapshot){
        .pool = oct_pool_retain(tree->pool), .level = 2, .bounds = oct_tree_bounds(tree)};
    if (oct_node_is_empty(tree->root))
        return true;
    // The smallest root that holds the bounds and is not all solid.
    while (!oct_cube_around(snapshot->bounds, snapshot->level, &snapshot->origin) ||
           oct_tree_voxel_count(tree) >= (uint64_t)1 << (3 * snapshot->level))
        snapshot->level += 2;
    const int level = snapshot->level;

    oct_builder builder = {.pool = tree->pool};
    oct_node cells[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_point corner = oct_cell_origin(snapshot->origin, level - 2, index);
        cells[index] = oct_node_retain(tree->pool, oct_tree_cell(tree, corner, level - 2));
    }
    // The marcher reads every node from the pool, so the root is stored as an only child.
    const oct_node only_child[OCT_NODE_CELLS] = {oct_node_from_cells(&builder, cells)};
    snapshot->holder = oct_node_from_cells(&builder, only_child);
    snapshot->root = snapshot->holder.half[0].word;
    if (builder.failed)
        oct_snapshot_release(snapshot);
    return !builder.failed || oct_pool_fail(tree->pool, error);
}

oct_snapshot oct_snapshot_copy(const oct_snapshot *snapshot) {
    oct_node_retain(oct_pool_retain(snapshot->pool), snapshot->holder);
    oct_external_retain(snapshot->external);
    return *snapshot;
}

void oct_snapshot_release(oct_snapshot *snapshot) {
    oct_node_release(snapshot->pool, snapshot->holder);
    oct_external_release(snapshot->external);
    oct_pool_release(snapshot->pool);
    *snapshot = (oct_snapshot){0};
}

bool oct_snapshot_check(const oct_snapshot *snapshot, oct_error *error) {
    return oct_external_check(snapshot->external, error);
}

void oct_snapshot_cell_bounds(const oct_snapshot *snapshot, oct_node node, oct_point origin,
                              int level, oct_cell_bounds *cells) {
    if (snapshot->external) {
        snapshot->external->methods->cell_bounds(snapshot->external, origin, level, cells);
        return;
    }
    oct_node nodes[OCT_NODE_CELLS];
    oct_node_cells(snapshot->pool, node, nodes);
    cells->filled = oct_node_mask(node);
    cells->gray = 0;
    for (uint64_t left = cells->filled; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const oct_point corner = oct_cell_origin(origin, level - 2, index);
        const bool is_gray = oct_node_is_gray(nodes[index]);
        cells->gray |= (uint64_t)is_gray << index;
        cells->bounds[index] =
            is_gray ? oct_node_bounds(snapshot->pool, nodes[index], corner, level - 2)
                    : oct_cell_box(corner, level - 2);
    }
}
