// An exposed face that has none of its value beside it, in either the row or the column before, is
// the first corner of some rectangle. Those that show within one terminal node are counted.
#include "mesh/extract/faces.h"

#include "tree/node_cache.h"

// The cells whose index has bit i set.
static const uint64_t with_bit[6] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
                                     0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000};

// Moves each cell one step up an axis. Morton order keeps the axis in index bits b and b + 3.
static uint64_t step_up(uint64_t cells, int b) {
    const uint64_t odd = with_bit[b], high = with_bit[b + 3];
    return (cells & ~odd) << (1 << b) | (cells & odd & ~high) << (7 << b);
}

static uint64_t step_down(uint64_t cells, int b) {
    const uint64_t odd = with_bit[b], high = with_bit[b + 3];
    return (cells & odd) >> (1 << b) | (cells & ~odd & high) >> (7 << b);
}

typedef struct quad_counter {
    const oct_pool *pool;
    oct_value ignored_bits;
    uint64_t limit, count;
    oct_node_cache shared;
    bool failed;
} quad_counter;

// The cells that follow one that is no face or, if there are `values`, has another value.
static uint64_t after_change(const quad_counter *f, uint64_t faces, const oct_value *values,
                             int b) {
    uint64_t changed = step_up(~faces, b);
    for (uint64_t left = values ? faces & step_up(faces, b) : 0; left; left &= left - 1) {
        const uint64_t cell = left & -left;
        const oct_value before = values[__builtin_ctzll(step_down(cell, b))];
        if ((values[__builtin_ctzll(cell)] ^ before) & ~f->ignored_bits)
            changed |= cell;
    }
    return changed;
}

static void count_in_terminal(quad_counter *f, oct_node node) {
    oct_value stored[OCT_NODE_CELLS];
    const oct_value *values = oct_node_is_uniform(node) ? NULL : stored;
    if (values)
        oct_node_values(f->pool, node, stored);
    const uint64_t solid = oct_node_mask(node);
    for (int side = 0; side < 6; side++) {
        const int b = side / 2;
        const uint64_t faces = solid & (side % 2 ? step_up(~solid, b) : step_down(~solid, b));
        f->count +=
            (uint64_t)__builtin_popcountll(faces & after_change(f, faces, values, (b + 1) % 3) &
                                           after_change(f, faces, values, (b + 2) % 3));
    }
}

static void count_in_node(quad_counter *f, oct_node node) {
    if (!oct_node_is_gray(node) || f->count > f->limit || f->failed)
        return;
    if (oct_node_is_terminal(node)) {
        count_in_terminal(f, node);
        return;
    }
    oct_node_key key = {.nodes = &node, .count = 1};
    uint64_t count;
    if (oct_node_cache_get(&f->shared, &key, &count)) {
        f->count += count;
        return;
    }
    const uint64_t before = f->count;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(f->pool, node, cells);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        count_in_node(f, cells[i]);
    count = f->count - before;
    f->failed |= !oct_node_cache_put(&f->shared, &key, &count);
}

bool oct_quads_surely_exceed(const oct_snapshot *snapshot, oct_value ignored_bits, uint64_t limit) {
    quad_counter f = {.pool = snapshot->pool,
                      .ignored_bits = ignored_bits,
                      .limit = limit,
                      .shared = oct_node_cache_start(snapshot->pool, sizeof(uint64_t))};
    count_in_node(&f, oct_node_at(snapshot->pool, snapshot->root));
    oct_node_cache_free(&f.shared);
    return f.count > limit;
}
