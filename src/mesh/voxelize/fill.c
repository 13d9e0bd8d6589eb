// Makes labeled empty space solid: the second phase of Tamminen and Samet's FILL3.
#include "mesh/voxelize/label.h"

#include "tree/masks.h"

#include <stdatomic.h>

typedef struct fill_job {
    oct_pool *pool;
    const oct_labels *labels;
    const bool *is_inner;
    oct_node *tiles; // once filled
    atomic_bool has_failed;
} fill_job;

// Goes through the nodes in the order in which they were labeled.
typedef struct fill_walk {
    const fill_job *shared;
    oct_builder builder;
    size_t next_region, next_tile;
} fill_walk;

// Returns the node's empty cells that are to be solid, and gives their colours.
static uint64_t inner_cells(fill_walk *w, oct_node node, oct_value colors[OCT_NODE_CELLS]) {
    const oct_labels *labels = w->shared->labels;
    uint64_t inner = 0;
    for (uint64_t empty = ~oct_node_mask(node), region; empty; empty ^= region) {
        region = oct_cells_first_region(empty);
        const uint32_t component = labels->regions.items[w->next_region++];
        if (!w->shared->is_inner[component])
            continue;
        inner |= region;
        for (uint64_t left = region; left; left &= left - 1)
            colors[__builtin_ctzll(left)] = labels->components.items[component].color;
    }
    return inner;
}

static oct_node fill_terminal(fill_walk *w, oct_node node, uint64_t inner,
                              oct_value colors[OCT_NODE_CELLS]) {
    if (!inner)
        return oct_node_retain(w->builder.pool, node);
    bool is_uniform = oct_node_is_uniform(node);
    for (uint64_t left = inner; left; left &= left - 1)
        is_uniform &= colors[__builtin_ctzll(left)] == oct_node_value(node);
    if (is_uniform)
        return oct_node_uniform(oct_node_mask(node) | inner, oct_node_value(node));
    oct_node_values(w->builder.pool, node, colors);
    return oct_node_from_values(&w->builder, oct_node_mask(node) | inner, colors);
}

static oct_node take_tile(fill_walk *w) {
    w->next_region = w->shared->labels->tiles.items[w->next_tile].end;
    return w->shared->tiles[w->next_tile++];
}

static oct_node fill(fill_walk *w, oct_node node, int level) {
    oct_value colors[OCT_NODE_CELLS];
    const uint64_t inner = inner_cells(w, node, colors);
    if (oct_node_is_terminal(node))
        return fill_terminal(w, node, inner, colors);
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(w->builder.pool, node, cells);
    const bool holds_tiles = level - 2 == w->shared->labels->tile_level;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
        oct_node *cell = &cells[__builtin_ctzll(left)];
        *cell = holds_tiles ? take_tile(w) : fill(w, *cell, level - 2);
    }
    for (uint64_t left = inner; left; left &= left - 1)
        cells[__builtin_ctzll(left)] = oct_solid(colors[__builtin_ctzll(left)]);
    return oct_node_from_cells(&w->builder, cells);
}

static void fill_tile(void *user, int index, int worker) {
    (void)worker;
    fill_job *shared = user;
    if (shared->has_failed)
        return;
    const oct_labeled_tile *tile = &shared->labels->tiles.items[index];
    fill_walk w = {.shared = shared, .builder.pool = shared->pool, .next_region = tile->first};
    shared->tiles[index] = fill(&w, tile->node, shared->labels->tile_level);
    if (w.builder.failed)
        shared->has_failed = true;
}

bool oct_fill_components(oct_pool *pool, oct_node *root, int level, const oct_labels *labels,
                         const bool *is_inner, oct_workers *workers, oct_error *error) {
    fill_job shared = {.pool = pool,
                       .labels = labels,
                       .is_inner = is_inner,
                       .tiles = calloc(labels->tiles.count + 1, sizeof *shared.tiles)};
    if (!shared.tiles)
        return oct_fail_no_memory(error);
    oct_workers_run(workers, (int)labels->tiles.count, fill_tile, &shared);
    fill_walk top = {.shared = &shared, .builder = {.pool = pool, .failed = shared.has_failed}};
    const oct_node filled = fill(&top, *root, level);
    free(shared.tiles);
    oct_node_release(pool, top.builder.failed ? filled : *root);
    if (top.builder.failed)
        return oct_pool_fail(pool, error);
    *root = filled;
    return true;
}
