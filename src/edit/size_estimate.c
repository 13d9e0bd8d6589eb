#include "edit/size_estimate.h"

#include "os/memory.h"

enum { SAMPLE_SIZE = 512 };

// Nodes above OCT_ESTIMATE_LEVEL matter where the small ones are shared, as among magnified
// voxels. A sample misses some of their sharing, so each counts as the minimum that one can take.
#define UPPER_NODE_BYTES (3.0 * sizeof(oct_node))

typedef struct sampled_cell {
    oct_node node;
    oct_point origin;
} sampled_cell;

// A uniform sample of the cells offered to it (Vitter 1985, algorithm R).
typedef struct reservoir {
    sampled_cell cells[SAMPLE_SIZE];
    uint32_t count, offered;
    uint64_t random;
} reservoir;

static void offer(reservoir *sample, sampled_cell candidate) {
    sample->offered++;
    sample->random = sample->random * 6364136223846793005U + 1442695040888963407U;
    const uint64_t slot =
        sample->count < SAMPLE_SIZE ? sample->count++ : (sample->random >> 32) % sample->offered;
    if (slot < SAMPLE_SIZE)
        sample->cells[slot] = candidate;
}

static void offer_cells(reservoir *sample, const oct_pool *pool,
                        const oct_size_estimator *estimator, const sampled_cell *parent,
                        int cell_level) {
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const sampled_cell child = {oct_node_cell(pool, parent->node, index),
                                    oct_cell_origin(parent->origin, cell_level, index)};
        if (estimator->divides(estimator->user, child.node, child.origin, cell_level))
            offer(sample, child);
    }
}

size_t oct_edit_bytes(const oct_node_cache *results) {
    return oct_pool_bytes(results->pool) + oct_node_cache_bytes(results);
}

double oct_estimate_bytes(const oct_tree *tree, const oct_size_estimator *estimator,
                          const oct_node_cache *results) {
    reservoir sample = {.cells = {{tree->root, OCT_WORLD_ORIGIN}}, .count = 1};
    double weight = 1; // how many cells each sampled cell represents
    double upper_bytes = 0;
    for (int level = OCT_WORLD_LEVEL - 2; level >= OCT_ESTIMATE_LEVEL; level -= 2) {
        upper_bytes += weight * sample.count * UPPER_NODE_BYTES;
        reservoir next = {.random = (uint64_t)level};
        for (uint32_t i = 0; i < sample.count; i++)
            offer_cells(&next, tree->pool, estimator, &sample.cells[i], level);
        if (next.count == 0)
            return upper_bytes;
        weight *= (double)next.offered / next.count;
        sample = next;
    }
    size_t bytes = 0;
    for (const sampled_cell *cell = sample.cells; cell < sample.cells + sample.count; cell++) {
        const size_t before = oct_edit_bytes(results);
        const oct_node built = estimator->build(estimator->user, cell->node, cell->origin);
        const size_t after = oct_edit_bytes(results); // another thread may have released nodes
        oct_node_release(tree->pool, built);
        bytes += after > before ? after - before : 0;
    }
    return upper_bytes + weight * (double)bytes;
}

bool oct_check_estimate(double needed_bytes, size_t allowed_bytes, oct_error *error) {
    return needed_bytes <= (double)allowed_bytes ||
           oct_fail(error, OCTRAY_NO_MEMORY,
                    "the result needs about %.0f MB of memory, and %zu MB are left",
                    needed_bytes / (1 << 20), allowed_bytes >> 20);
}

size_t oct_memory_ceiling(void) {
    const uint64_t pool_limit = OCT_POOL_MAX_BYTES < SIZE_MAX ? OCT_POOL_MAX_BYTES : SIZE_MAX;
    const uint64_t limit = oct_process_memory_limit();
    return (size_t)(limit < pool_limit ? limit : pool_limit);
}

size_t oct_memory_left(const oct_pool *pool, size_t budget_bytes) {
    const size_t held = oct_pool_bytes(pool), ceiling = oct_memory_ceiling();
    const size_t left = ceiling > held ? ceiling - held : 0;
    return budget_bytes && budget_bytes < left ? budget_bytes : left;
}
