// The file is a depth-first list of inner nodes, so the tree is built as it streams by, bottom up,
// and a leaf costs the same whatever its size.
#include "io/voxel/octomap.h"

#include "io/text.h"
#include "io/voxel/header.h"
#include "scene/layers.h"

#include <inttypes.h>
#include <string.h>

static bool starts_with(const oct_input *input, const char *text) {
    return input->size >= strlen(text) && memcmp(input->data, text, strlen(text)) == 0;
}

// It also knows .ot files, so as to say what they are.
bool oct_octomap_matches(const oct_input *input) {
    return starts_with(input, "# Octomap OcTree ");
}

// ---- The header

typedef struct header {
    int64_t node_count;
    double resolution;
} header;

static bool parse_header_line(void *user, const char *const words[OCT_HEADER_WORDS],
                              oct_error *error) {
    header *found = user;
    const char *key = words[0], *value = words[1];
    if (strcmp(key, "size") == 0 &&
        !(oct_parse_integer(value, &found->node_count) && found->node_count >= 0))
        return oct_fail(error, OCTRAY_BAD_DATA, "size must be a count of nodes, not \"%.40s\"",
                        value);
    if (strcmp(key, "res") == 0 &&
        !(oct_parse_number(value, &found->resolution) && found->resolution > 0))
        return oct_fail(error, OCTRAY_BAD_DATA, "res must be a number above 0, not \"%.40s\"",
                        value);
    return true;
}

static bool read_header(oct_input *input, header *found, oct_error *error) {
    *found = (header){.node_count = -1};
    if (starts_with(input, "# Octomap OcTree file"))
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "an OctoMap .ot file: make a .bt of it with convert_octree");
    if (!starts_with(input, "# Octomap OcTree binary file"))
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "does not begin with \"# Octomap OcTree binary file\"");
    if (!oct_read_header(input, parse_header_line, found, error))
        return false;
    if (found->node_count < 0 || found->resolution == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "the header lacks \"%s\"",
                        found->node_count < 0 ? "size" : "res");
    return true;
}

// ---- The nodes

// After a failure it reads only unknown children, so the recursion ends by itself.
typedef struct reader {
    oct_input *input;
    oct_builder maker;
    int64_t node_count;
    bool failed;
    oct_error *error;
} reader;

static void fail(reader *from, const char *cause) {
    if (!from->failed)
        oct_fail(from->error, OCTRAY_BAD_DATA, "after %" PRId64 " nodes: %s", from->node_count,
                 cause);
    from->failed = true;
}

static uint32_t read_codes(reader *from) {
    oct_input *input = from->input;
    if (!from->failed && input->size < 2) {
        from->failed = !oct_input_peek(input, 2, from->error);
        if (input->size < 2)
            fail(from, "the file is cut off");
    }
    if (from->failed || from->maker.failed)
        return 0;
    const uint32_t codes = input->data[0] | (uint32_t)input->data[1] << 8;
    oct_input_skip(input, 2);
    from->node_count += __builtin_popcount((codes | codes >> 1) & OCT_OCTOMAP_LOW_BITS);
    return codes;
}

static uint32_t code_of(uint32_t codes, int child) {
    return codes >> (2 * child) & 3;
}

// The occupied voxels of an inner node of level 1.
static uint64_t read_voxels(reader *from) {
    const uint32_t codes = read_codes(from);
    if (codes & codes >> 1 & OCT_OCTOMAP_LOW_BITS)
        fail(from, "the tree is deeper than 16 levels");
    uint32_t mask = 0;
    for (int child = 0; child < 8; child++)
        mask |= (code_of(codes, child) >> 1) << oct_octomap_octant(child);
    return mask;
}

// Nearly all nodes are of level 2, and need no more than a mask.
static oct_node read_lowest_node(reader *from) {
    const uint32_t codes = read_codes(from);
    uint64_t mask = 0;
    for (uint32_t left = codes >> 1 & OCT_OCTOMAP_LOW_BITS; left; left &= left - 1) {
        const int child = __builtin_ctz(left) / 2;
        const uint64_t voxels =
            code_of(codes, child) == OCT_OCTOMAP_INNER ? read_voxels(from) : 255;
        mask |= voxels << (8 * oct_octomap_octant(child));
    }
    return oct_node_uniform(mask, OCT_PLAIN_COLOR);
}

static oct_node read_node(reader *from, int level);

// The eight sons, of an even `level`, of a child that has `code`.
static void read_sons(reader *from, uint32_t code, int level, oct_node sons[8]) {
    const uint32_t codes =
        code == OCT_OCTOMAP_INNER ? read_codes(from) : code * OCT_OCTOMAP_LOW_BITS;
    for (int child = 0; child < 8; child++) {
        const uint32_t son = code_of(codes, child);
        const oct_node leaf = son == OCT_OCTOMAP_OCCUPIED ? oct_solid(OCT_PLAIN_COLOR) : OCT_EMPTY;
        sons[oct_octomap_octant(child)] = son == OCT_OCTOMAP_INNER ? read_node(from, level) : leaf;
    }
}

static oct_node read_node(reader *from, int level) {
    if (level == 2)
        return read_lowest_node(from);
    const uint32_t codes = read_codes(from);
    oct_node cells[OCT_NODE_CELLS];
    for (int child = 0; child < 8; child++)
        read_sons(from, code_of(codes, child), level - 2,
                  cells + (ptrdiff_t)8 * oct_octomap_octant(child));
    return oct_node_from_cells(&from->maker, cells);
}

// The root straddles the origin, so each child is the inner octant of a different aligned cell.
static bool read_root(reader *from, oct_tree *tree) {
    from->node_count = 1;
    const uint32_t codes = read_codes(from);
    for (int child = 0; child < 8; child++) {
        oct_node cells[OCT_NODE_CELLS] = {0};
        read_sons(from, code_of(codes, child), OCT_OCTOMAP_LEVEL - 2,
                  cells + (ptrdiff_t)8 * (7 - oct_octomap_octant(child)));
        const oct_point voxel = {{(child & 1) - 1, (child >> 1 & 1) - 1, (child >> 2) - 1}};
        const oct_node node = oct_node_from_cells(&from->maker, cells);
        if (!oct_tree_put(tree, voxel, OCT_OCTOMAP_LEVEL, node, from->error) || from->failed)
            return false;
        if (from->maker.failed)
            return oct_pool_fail(tree->pool, from->error);
    }
    return true;
}

static bool read_layer(reader *from, oct_scene *scene) {
    oct_tree voxels = {.pool = scene->voxels.pool};
    const bool ok = read_root(from, &voxels) && oct_scene_take_voxels(scene, &voxels, from->error);
    oct_tree_clear(&voxels);
    return ok;
}

bool oct_octomap_read(oct_scene *scene, oct_input *input, const oct_context *context,
                      oct_error *error) {
    header stated;
    reader from = {.input = input, .maker.pool = scene->voxels.pool, .error = error};
    if (!read_header(input, &stated, error) ||
        (stated.node_count > 0 && !read_layer(&from, scene)) || !oct_input_peek(input, 1, error))
        return false;
    if (from.node_count != stated.node_count)
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "damaged: the header counts %" PRId64 " nodes, the data %" PRId64,
                        stated.node_count, from.node_count);
    if (input->size > 0)
        oct_warn(context, "the bytes after the last node were not read");
    scene->cell_size = stated.resolution;
    return true;
}
