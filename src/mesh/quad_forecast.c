// An exposed face that has no such face beside it in either the row or the column before is the
// first corner of some rectangle. Those that show within one terminal node are counted.
#include "mesh/quad_forecast.h"

#include "tree/memo.h"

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

static uint64_t first_corners(uint64_t faces, int b) {
    return (uint64_t)__builtin_popcountll(faces & step_up(~faces, (b + 1) % 3) &
                                          step_up(~faces, (b + 2) % 3));
}

static uint64_t count_in_mask(uint64_t solid) {
    uint64_t count = 0;
    for (int b = 0; b < 3; b++)
        count += first_corners(solid & step_up(~solid, b), b) +
                 first_corners(solid & step_down(~solid, b), b);
    return count;
}

typedef struct forecast {
    const oct_pool *pool;
    uint64_t limit, count;
    oct_memo shared;
    bool failed;
} forecast;

static void count_in_node(forecast *f, oct_node node) {
    if (!oct_node_is_gray(node) || f->count > f->limit || f->failed)
        return;
    if (oct_node_is_terminal(node)) {
        f->count += count_in_mask(oct_node_mask(node));
        return;
    }
    const oct_ref block = oct_node_block(node);
    const bool is_shared = oct_block_references(f->pool, block) > 1;
    const uint64_t *known = is_shared ? oct_memo_find(&f->shared, block) : NULL;
    if (known) {
        f->count += *known;
        return;
    }
    const uint64_t before = f->count;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(f->pool, node, cells);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        count_in_node(f, cells[i]);
    uint64_t *kept = is_shared ? oct_memo_add(&f->shared, block) : NULL;
    if (kept)
        *kept = f->count - before;
    f->failed |= is_shared && !kept;
}

bool oct_quads_surely_exceed(const oct_snapshot *snapshot, uint64_t limit) {
    forecast f = {.pool = snapshot->pool, .limit = limit, .shared.value_bytes = sizeof(uint64_t)};
    count_in_node(&f, oct_node_at(snapshot->pool, snapshot->root));
    oct_memo_free(&f.shared);
    return f.count > limit;
}
