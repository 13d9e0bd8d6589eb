// OctoMap's .bt: an octree of free, occupied and unknown space (Hornung et al. 2013).
#include "io/format.h"
#include "io/text.h"
#include "io/voxel/common.h"
#include "scene/layers.h"
#include "tree/node_cache.h"

#include <inttypes.h>
#include <string.h>

enum { ROOT_LEVEL = 16 };

// Each child has a code of two bits. Free space, 1, is read as empty and never written.
enum { UNKNOWN = 0, OCCUPIED = 2, INNER = 3 };
enum { LOW_BITS = 0x5555 }; // of eight codes

// OctoMap numbers children with x as the low bit.
static const int child_octants[8] = {0, 4, 2, 6, 1, 5, 3, 7};

// It matches .ot files too, so that the error can say what they are.
static bool matches(const oct_input *input) {
    return oct_input_starts_with(input, "# Octomap OcTree ");
}

// ---- Reading the header

typedef struct octomap_header {
    int64_t node_count;
    double resolution;
} octomap_header;

static bool parse_header_line(void *user, const char *const words[OCT_HEADER_WORDS],
                              oct_error *error) {
    octomap_header *header = user;
    const char *key = words[0], *value = words[1];
    if (strcmp(key, "size") == 0 &&
        !(oct_parse_integer(value, &header->node_count) && header->node_count >= 0))
        return oct_fail(error, OCTRAY_BAD_DATA, "size must be a count of nodes, not \"%.40s\"",
                        value);
    if (strcmp(key, "res") == 0 &&
        !(oct_parse_number(value, &header->resolution) && header->resolution > 0))
        return oct_fail(error, OCTRAY_BAD_DATA, "res must be a number above 0, not \"%.40s\"",
                        value);
    return true;
}

static bool read_header(oct_input *input, octomap_header *header, oct_error *error) {
    *header = (octomap_header){.node_count = -1};
    if (oct_input_starts_with(input, "# Octomap OcTree file"))
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "an OctoMap .ot file: make a .bt of it with convert_octree");
    if (!oct_input_starts_with(input, "# Octomap OcTree binary file"))
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "does not begin with \"# Octomap OcTree binary file\"");
    if (!oct_read_header(input, parse_header_line, header, error))
        return false;
    if (header->node_count < 0 || header->resolution == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "the header lacks \"%s\"",
                        header->node_count < 0 ? "size" : "res");
    return true;
}

// ---- Reading the nodes
//
// The file is a depth-first list of inner nodes, so the tree is built bottom up as it streams by,
// and a leaf costs the same whatever its size.

// After a failure it reads only unknown children, so the recursion ends by itself.
typedef struct node_reader {
    oct_input *input;
    oct_builder builder;
    int64_t node_count;
    bool failed;
    oct_error *error;
} node_reader;

static void fail(node_reader *from, const char *cause) {
    if (!from->failed)
        oct_fail(from->error, OCTRAY_BAD_DATA, "after %" PRId64 " nodes: %s", from->node_count,
                 cause);
    from->failed = true;
}

static uint32_t read_codes(node_reader *from) {
    oct_input *input = from->input;
    if (!from->failed && input->size < 2) {
        from->failed = !oct_input_peek(input, 2, from->error);
        if (input->size < 2)
            fail(from, "the file is cut off");
    }
    if (from->failed || from->builder.failed)
        return 0;
    const uint32_t codes = input->data[0] | (uint32_t)input->data[1] << 8;
    oct_input_skip(input, 2);
    from->node_count += __builtin_popcount((codes | codes >> 1) & LOW_BITS);
    return codes;
}

static uint32_t code_of(uint32_t codes, int child) {
    return codes >> (2 * child) & 3;
}

// The occupied voxels of an inner node of level 1.
static uint64_t read_voxels(node_reader *from) {
    const uint32_t codes = read_codes(from);
    if (codes & codes >> 1 & LOW_BITS)
        fail(from, "the tree is deeper than 16 levels");
    uint32_t mask = 0;
    for (int child = 0; child < 8; child++)
        mask |= (code_of(codes, child) >> 1) << child_octants[child];
    return mask;
}

// Nearly all nodes are of level 2, and need no more than a mask.
static oct_node read_lowest_node(node_reader *from) {
    const uint32_t codes = read_codes(from);
    uint64_t mask = 0;
    for (uint32_t left = codes >> 1 & LOW_BITS; left; left &= left - 1) {
        const int child = __builtin_ctz(left) / 2;
        const uint64_t voxels = code_of(codes, child) == INNER ? read_voxels(from) : 255;
        mask |= voxels << (8 * child_octants[child]);
    }
    return oct_node_uniform(mask, OCT_PLAIN_COLOR);
}

static oct_node read_node(node_reader *from, int level);

// Reads the eight children, of an even `level`, of a node that has `code`.
static void read_children(node_reader *from, uint32_t code, int level, oct_node nodes[8]) {
    const uint32_t codes = code == INNER ? read_codes(from) : code * LOW_BITS;
    for (int child = 0; child < 8; child++) {
        const uint32_t child_code = code_of(codes, child);
        const oct_node leaf = child_code == OCCUPIED ? oct_solid(OCT_PLAIN_COLOR) : OCT_EMPTY;
        nodes[child_octants[child]] = child_code == INNER ? read_node(from, level) : leaf;
    }
}

static oct_node read_node(node_reader *from, int level) {
    if (level == 2)
        return read_lowest_node(from);
    const uint32_t codes = read_codes(from);
    oct_node cells[OCT_NODE_CELLS];
    for (int child = 0; child < 8; child++)
        read_children(from, code_of(codes, child), level - 2,
                      cells + (ptrdiff_t)8 * child_octants[child]);
    return oct_node_from_cells(&from->builder, cells);
}

// The root straddles the origin, so each child is the inner octant of a different aligned cell.
static bool read_root(node_reader *from, oct_tree *tree) {
    from->node_count = 1;
    const uint32_t codes = read_codes(from);
    for (int child = 0; child < 8; child++) {
        oct_node cells[OCT_NODE_CELLS] = {0};
        read_children(from, code_of(codes, child), ROOT_LEVEL - 2,
                      cells + (ptrdiff_t)8 * (7 - child_octants[child]));
        const oct_point voxel = {{(child & 1) - 1, (child >> 1 & 1) - 1, (child >> 2) - 1}};
        const oct_node node = oct_node_from_cells(&from->builder, cells);
        if (!oct_tree_put(tree, voxel, ROOT_LEVEL, node, from->error) || from->failed)
            return false;
        if (from->builder.failed)
            return oct_pool_fail(tree->pool, from->error);
    }
    return true;
}

static bool read_octomap(oct_scene *scene, oct_input *input, const oct_read_options *options,
                         const oct_context *context, oct_error *error) {
    (void)options;
    octomap_header header;
    node_reader from = {.input = input, .builder.pool = scene->voxels.pool, .error = error};
    oct_tree voxels = {.pool = scene->voxels.pool};
    bool ok = read_header(input, &header, error);
    if (ok && header.node_count > 0)
        ok = read_root(&from, &voxels) && oct_scene_take_voxels(scene, &voxels, error);
    oct_tree_clear(&voxels);
    if (!ok || !oct_input_peek(input, 1, error))
        return false;
    if (from.node_count != header.node_count)
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "damaged: the header counts %" PRId64 " nodes, the data %" PRId64,
                        header.node_count, from.node_count);
    if (input->size > 0)
        oct_warn(context, "the bytes after the last node were not read");
    scene->cell_size = header.resolution;
    return true;
}

// ---- Writing
//
// Colours are lost, so a cell that is full of voxels of any colours is one occupied leaf.

enum { HALF_WIDTH = 1 << (ROOT_LEVEL - 1) };

// OctoMap counts nodes in 32 bits, and takes 2 bytes for each inner one.
#define MAX_NODES ((uint64_t)UINT32_MAX)

// Without a stream it only counts the nodes, which the header states, and each shared subtree once.
typedef struct node_writer {
    const oct_pool *pool;
    FILE *stream;
    uint64_t node_count;
    oct_node_cache counted;
    bool failed;
} node_writer;

static uint32_t code_of_node(const node_writer *to, oct_node node, int level) {
    if (!oct_node_is_gray(node))
        return oct_node_is_empty(node) ? UNKNOWN : OCCUPIED;
    return oct_node_voxel_count(to->pool, node, level) == (uint64_t)1 << 3 * level ? OCCUPIED
                                                                                   : INNER;
}

// The codes of eight nodes of one even level, in the file's order.
static uint32_t codes_of_octant(const node_writer *to, const oct_node nodes[8], int level) {
    uint32_t codes = 0;
    for (int child = 0; child < 8; child++)
        codes |= code_of_node(to, nodes[child_octants[child]], level) << 2 * child;
    return codes;
}

static uint32_t code_of_parent(uint32_t codes) {
    return codes == 0 ? UNKNOWN : codes == OCCUPIED * LOW_BITS ? OCCUPIED : INNER;
}

static void put_codes(node_writer *to, uint32_t codes) {
    to->node_count += (uint64_t)__builtin_popcount(codes >> 1 & LOW_BITS);
    if (to->stream)
        oct_stream_put(to->stream, codes, 2);
}

static void put_node(node_writer *to, oct_node node, int level);

static void put_cells(node_writer *to, const oct_node cells[OCT_NODE_CELLS], int cell_level) {
    uint32_t codes = 0, child_codes[8];
    for (int child = 0; child < 8; child++) {
        child_codes[child] = codes_of_octant(to, &cells[8 * child_octants[child]], cell_level);
        codes |= code_of_parent(child_codes[child]) << 2 * child;
    }
    put_codes(to, codes);
    for (int child = 0; child < 8; child++) {
        if (code_of(codes, child) != INNER)
            continue;
        put_codes(to, child_codes[child]);
        for (int i = 0; i < 8; i++)
            if (code_of(child_codes[child], i) == INNER)
                put_node(to, cells[8 * child_octants[child] + child_octants[i]], cell_level);
    }
}

static void put_node(node_writer *to, oct_node node, int level) {
    if (to->failed || to->node_count > MAX_NODES)
        return;
    const bool is_cached = !to->stream && oct_node_is_inner(node);
    oct_node_key key = {
        .nodes = &node, .count = 1, .policy = is_cached ? OCT_CACHE_IF_SHARED : OCT_CACHE_NEVER};
    uint64_t count;
    if (oct_node_cache_get(&to->counted, &key, &count)) {
        to->node_count += count;
        return;
    }
    const uint64_t before = to->node_count;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(to->pool,
                   oct_node_is_terminal(node) ? oct_node_uniform(oct_node_mask(node), 0) : node,
                   cells);
    put_cells(to, cells, level - 2);
    count = to->node_count - before;
    to->failed |= !oct_node_cache_put(&to->counted, &key, &count);
}

static void put_root(node_writer *to, const oct_tree *tree) {
    if (oct_node_is_empty(tree->root))
        return;
    const oct_point corner = {{-HALF_WIDTH, -HALF_WIDTH, -HALF_WIDTH}};
    const int level = ROOT_LEVEL - 2;
    oct_node cells[OCT_NODE_CELLS];
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        cells[i] = oct_tree_cell(tree, oct_cell_origin(corner, level, i), level);
    to->node_count = 1;
    put_cells(to, cells, level);
}

static bool check_range(oct_box bounds, oct_error *error) {
    for (int axis = 0; axis < 3; axis++)
        if (bounds.min.axis[axis] < -HALF_WIDTH || bounds.max.axis[axis] > HALF_WIDTH)
            return oct_fail(error, OCTRAY_OUT_OF_RANGE,
                            "OctoMap's cells run from %d to %d, but the scene's %c from %d to %d: "
                            "move or scale it first",
                            -HALF_WIDTH, HALF_WIDTH - 1, 'x' + axis, bounds.min.axis[axis],
                            bounds.max.axis[axis] - 1);
    return true;
}

static bool write_octomap(const oct_write_job *job, FILE *stream, oct_error *error) {
    const oct_tree *tree = &job->scene->voxels;
    if (!check_range(oct_tree_bounds(tree), error))
        return false;
    node_writer counter = {.pool = tree->pool,
                           .counted = oct_node_cache_start(tree->pool, sizeof(uint64_t))};
    put_root(&counter, tree);
    oct_node_cache_free(&counter.counted);
    if (counter.failed)
        return oct_fail_no_memory(error);
    if (counter.node_count > MAX_NODES)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "the scene needs more than OctoMap's limit of %" PRIu64 " nodes",
                        MAX_NODES);
    const double cell = job->scene->cell_size > 0 ? job->scene->cell_size : 1;
    fprintf(stream, "# Octomap OcTree binary file\nid OcTree\nsize %" PRIu64 "\nres %.*g\ndata\n",
            counter.node_count, oct_round_trip_digits(cell), cell);
    put_root(&(node_writer){.pool = tree->pool, .stream = stream}, tree);
    return true;
}

const oct_format oct_octomap_format = {
    .extensions = ".bt",
    .title = "OctoMap",
    .mime_type = "model/x-octomap",
    .group = OCT_VOXEL_FORMATS,
    .matches = matches,
    .read = read_octomap,
    .write = write_octomap,
    .keeps = OCT_KEEPS_CELL_SIZE,
};
