// Colours are lost, so a cell that is full of voxels of any colours is one occupied leaf.
#include "io/voxel/octomap.h"

#include "tree/memo.h"

#include <inttypes.h>

enum { HALF_WIDTH = 1 << (OCT_OCTOMAP_LEVEL - 1) };

// OctoMap counts nodes in 32 bits, and takes 2 bytes for each inner one.
#define MAX_NODES ((uint64_t)UINT32_MAX)

// Without a stream it only counts the nodes, which the header states, and each shared subtree once.
typedef struct writer {
    const oct_pool *pool;
    FILE *stream;
    uint64_t node_count;
    oct_memo counted;
    bool failed;
} writer;

static uint32_t code_of_node(const writer *to, oct_node node, int level) {
    if (!oct_node_is_gray(node))
        return oct_node_is_empty(node) ? OCT_OCTOMAP_UNKNOWN : OCT_OCTOMAP_OCCUPIED;
    return oct_node_voxel_count(to->pool, node, level) == (uint64_t)1 << 3 * level
               ? OCT_OCTOMAP_OCCUPIED
               : OCT_OCTOMAP_INNER;
}

// Eight nodes of one even level, and their codes in the file's order.
typedef struct octant {
    const oct_node *sons;
    uint32_t codes;
} octant;

static octant octant_of(const writer *to, const oct_node sons[8], int level) {
    octant found = {sons, 0};
    for (int child = 0; child < 8; child++)
        found.codes |= code_of_node(to, sons[oct_octomap_octant(child)], level) << 2 * child;
    return found;
}

static uint32_t code_of_octant(octant of) {
    return of.codes == 0                                             ? OCT_OCTOMAP_UNKNOWN
           : of.codes == OCT_OCTOMAP_OCCUPIED * OCT_OCTOMAP_LOW_BITS ? OCT_OCTOMAP_OCCUPIED
                                                                     : OCT_OCTOMAP_INNER;
}

static void put_codes(writer *to, uint32_t codes) {
    to->node_count += (uint64_t)__builtin_popcount(codes >> 1 & OCT_OCTOMAP_LOW_BITS);
    if (to->stream)
        oct_stream_put(to->stream, codes, 2);
}

static void put_node(writer *to, oct_node node, int level);

static void put_cells(writer *to, const oct_node cells[OCT_NODE_CELLS], int cell_level) {
    octant children[8];
    uint32_t codes = 0;
    for (int child = 0; child < 8; child++) {
        children[child] = octant_of(to, &cells[8 * oct_octomap_octant(child)], cell_level);
        codes |= code_of_octant(children[child]) << 2 * child;
    }
    put_codes(to, codes);
    for (int child = 0; child < 8; child++) {
        if (code_of_octant(children[child]) != OCT_OCTOMAP_INNER)
            continue;
        put_codes(to, children[child].codes);
        for (int son = 0; son < 8; son++)
            if ((children[child].codes >> 2 * son & 3) == OCT_OCTOMAP_INNER)
                put_node(to, children[child].sons[oct_octomap_octant(son)], cell_level);
    }
}

static void put_node(writer *to, oct_node node, int level) {
    if (to->failed || to->node_count > MAX_NODES)
        return;
    const bool is_shared = !to->stream && !oct_node_is_terminal(node) &&
                           oct_block_references(to->pool, oct_node_block(node)) > 1;
    const uint64_t *known = is_shared ? oct_memo_find(&to->counted, oct_node_block(node)) : NULL;
    if (known) {
        to->node_count += *known;
        return;
    }
    const uint64_t before = to->node_count;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(to->pool,
                   oct_node_is_terminal(node) ? oct_node_uniform(oct_node_mask(node), 0) : node,
                   cells);
    put_cells(to, cells, level - 2);
    uint64_t *kept = is_shared ? oct_memo_add(&to->counted, oct_node_block(node)) : NULL;
    if (kept)
        *kept = to->node_count - before;
    to->failed |= is_shared && !kept;
}

static void put_root(writer *to, const oct_tree *tree) {
    if (oct_node_is_empty(tree->root))
        return;
    const oct_point corner = {{-HALF_WIDTH, -HALF_WIDTH, -HALF_WIDTH}};
    const int level = OCT_OCTOMAP_LEVEL - 2;
    oct_node cells[OCT_NODE_CELLS];
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        cells[i] = oct_tree_cell(tree, oct_cell_origin(corner, level, i), level);
    to->node_count = 1;
    put_cells(to, cells, level);
}

static bool check_range(oct_box bounds, oct_error *error) {
    for (int axis = 0; axis < 3; axis++)
        if (bounds.min.axis[axis] < -HALF_WIDTH || bounds.max.axis[axis] > HALF_WIDTH)
            return oct_fail(error, OCTRAY_BAD_DATA,
                            "OctoMap's cells run from %d to %d, but the scene's %c from %d to %d: "
                            "move or scale it first",
                            -HALF_WIDTH, HALF_WIDTH - 1, 'x' + axis, bounds.min.axis[axis],
                            bounds.max.axis[axis] - 1);
    return true;
}

bool oct_octomap_write(const oct_writing *job, FILE *stream, oct_error *error) {
    const oct_tree *tree = &job->scene->voxels;
    if (!check_range(oct_tree_bounds(tree), error))
        return false;
    writer counter = {.pool = tree->pool, .counted.value_bytes = sizeof(uint64_t)};
    put_root(&counter, tree);
    oct_memo_free(&counter.counted);
    if (counter.failed)
        return oct_fail_no_memory(error);
    if (counter.node_count > MAX_NODES)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "the scene needs more than OctoMap's limit of %" PRIu64 " nodes",
                        MAX_NODES);
    fprintf(stream, "# Octomap OcTree binary file\nid OcTree\nsize %" PRIu64 "\nres ",
            counter.node_count);
    oct_put_decimal(stream, job->scene->cell_size > 0 ? job->scene->cell_size : 1);
    fputs("\ndata\n", stream);
    put_root(&(writer){.pool = tree->pool, .stream = stream}, tree);
    return true;
}
