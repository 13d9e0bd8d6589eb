#include "mesh/voxelize/fill.h"

#include "mesh/voxelize/cells.h"

#include <stdatomic.h>

typedef struct filling {
    oct_pool *pool;
    const oct_labels *labels;
    const bool *is_inner;
    oct_node *tiles; // once filled
    atomic_bool has_failed;
} filling;

// Goes through the nodes in the order in which they were labeled.
typedef struct walk {
    const filling *shared;
    oct_builder maker;
    size_t next_region, next_tile;
} walk;

// Returns the node's empty cells that are to be solid, and gives their colours.
static uint64_t inner_cells(walk *w, oct_node node, oct_value colors[OCT_NODE_CELLS]) {
    const oct_labels *labels = w->shared->labels;
    uint64_t inner = 0;
    for (uint64_t empty = ~oct_node_mask(node), region; empty; empty ^= region) {
        region = oct_cells_first_region(empty);
        const uint32_t component = labels->regions.items[w->next_region++];
        if (!w->shared->is_inner[component])
            continue;
        inner |= region;
        for (uint64_t left = region; left; left &= left - 1)
            colors[oct_cells_first(left)] = labels->components.items[component].color;
    }
    return inner;
}

static oct_node fill_terminal(walk *w, oct_node node, uint64_t inner,
                              oct_value colors[OCT_NODE_CELLS]) {
    if (!inner)
        return oct_node_retain(w->maker.pool, node);
    bool is_uniform = oct_node_is_uniform(node);
    for (uint64_t left = inner; left; left &= left - 1)
        is_uniform &= colors[oct_cells_first(left)] == oct_node_value(node);
    if (is_uniform)
        return oct_node_uniform(oct_node_mask(node) | inner, oct_node_value(node));
    oct_node_values(w->maker.pool, node, colors);
    return oct_node_from_values(&w->maker, oct_node_mask(node) | inner, colors);
}

static oct_node take_tile(walk *w) {
    w->next_region = w->shared->labels->tiles.items[w->next_tile].end;
    return w->shared->tiles[w->next_tile++];
}

static oct_node fill(walk *w, oct_node node, int level) {
    oct_value colors[OCT_NODE_CELLS];
    const uint64_t inner = inner_cells(w, node, colors);
    if (oct_node_is_terminal(node))
        return fill_terminal(w, node, inner, colors);
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(w->maker.pool, node, cells);
    const bool holds_tiles = level - 2 == w->shared->labels->tile_level;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
        oct_node *cell = &cells[oct_cells_first(left)];
        *cell = holds_tiles ? take_tile(w) : fill(w, *cell, level - 2);
    }
    for (uint64_t left = inner; left; left &= left - 1)
        cells[oct_cells_first(left)] = oct_solid(colors[oct_cells_first(left)]);
    return oct_node_from_cells(&w->maker, cells);
}

static void fill_tile(void *user, int piece, int worker) {
    (void)worker;
    filling *shared = user;
    if (shared->has_failed)
        return;
    const oct_labeled_tile *tile = &shared->labels->tiles.items[piece];
    walk w = {.shared = shared, .maker.pool = shared->pool, .next_region = tile->first};
    shared->tiles[piece] = fill(&w, tile->node, shared->labels->tile_level);
    if (w.maker.failed)
        shared->has_failed = true;
}

bool oct_fill_components(oct_pool *pool, oct_node *root, int level, const oct_labels *labels,
                         const bool *is_inner, oct_workers *workers, oct_error *error) {
    filling shared = {.pool = pool,
                      .labels = labels,
                      .is_inner = is_inner,
                      .tiles = calloc(labels->tiles.count + 1, sizeof *shared.tiles)};
    if (!shared.tiles)
        return oct_fail_no_memory(error);
    oct_workers_run(workers, (int)labels->tiles.count, fill_tile, &shared);
    walk top = {.shared = &shared, .maker = {.pool = pool, .failed = shared.has_failed}};
    const oct_node filled = fill(&top, *root, level);
    free(shared.tiles);
    oct_node_release(pool, top.maker.failed ? filled : *root);
    if (top.maker.failed)
        return oct_pool_fail(pool, error);
    *root = filled;
    return true;
}
