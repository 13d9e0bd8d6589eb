// An exposed face that has none of its value beside it, in either the row or the column before, is
// the first corner of some rectangle. Those that show within one terminal node are counted.
#include "mesh/extract/faces.h"

#include "tree/masks.h"
#include "tree/node_cache.h"

typedef struct quad_counter {
    const oct_pool *pool;
    oct_value ignored_bits;
    uint64_t limit, count;
    oct_node_cache shared;
    bool failed;
} quad_counter;

// The cells that follow one that is not a face or, if there are `values`, has another value.
static uint64_t after_change(const quad_counter *counter, uint64_t faces, const oct_value *values,
                             int axis) {
    uint64_t changed = oct_cells_up(~faces, axis);
    for (uint64_t left = values ? faces & oct_cells_up(faces, axis) : 0; left; left &= left - 1) {
        const uint64_t cell = left & -left;
        const oct_value before = values[__builtin_ctzll(oct_cells_down(cell, axis))];
        if ((values[__builtin_ctzll(cell)] ^ before) & ~counter->ignored_bits)
            changed |= cell;
    }
    return changed;
}

static void count_in_terminal(quad_counter *counter, oct_node node) {
    oct_value stored[OCT_NODE_CELLS];
    const oct_value *values = oct_node_is_uniform(node) ? NULL : stored;
    if (values)
        oct_node_values(counter->pool, node, stored);
    const uint64_t solid = oct_node_mask(node);
    for (int side = 0; side < 6; side++) {
        const int axis = side / 2;
        const uint64_t faces =
            solid & (side % 2 ? oct_cells_up(~solid, axis) : oct_cells_down(~solid, axis));
        counter->count += (uint64_t)__builtin_popcountll(
            faces & after_change(counter, faces, values, (axis + 1) % 3) &
            after_change(counter, faces, values, (axis + 2) % 3));
    }
}

static void count_in_node(quad_counter *counter, oct_node node) {
    if (!oct_node_is_gray(node) || counter->count > counter->limit || counter->failed)
        return;
    if (oct_node_is_terminal(node)) {
        count_in_terminal(counter, node);
        return;
    }
    oct_node_key key = {.nodes = &node, .count = 1};
    uint64_t count;
    if (oct_node_cache_get(&counter->shared, &key, &count)) {
        counter->count += count;
        return;
    }
    const uint64_t before = counter->count;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(counter->pool, node, cells);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        count_in_node(counter, cells[i]);
    count = counter->count - before;
    counter->failed |= !oct_node_cache_put(&counter->shared, &key, &count);
}

bool oct_quads_surely_exceed(const oct_snapshot *snapshot, oct_value ignored_bits, uint64_t limit) {
    quad_counter counter = {.pool = snapshot->pool,
                            .ignored_bits = ignored_bits,
                            .limit = limit,
                            .shared = oct_node_cache_start(snapshot->pool, sizeof(uint64_t))};
    count_in_node(&counter, oct_node_at(snapshot->pool, snapshot->root));
    oct_node_cache_free(&counter.shared);
    return counter.count > limit;
}
