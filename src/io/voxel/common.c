#include "io/voxel/common.h"

#include "base/strings.h"
#include "edit/shapes/shape.h"

#include <string.h>

// ---- Headers. Binary data follows the last line's ending, so they are not read as text files.

enum { MAX_HEADER_BYTES = 1 << 16 };

// LF, unless the first line ends in a lone CR.
static int line_ending(const uint8_t *data, size_t size) {
    for (size_t i = 0; i + 1 < size && data[i] != '\n'; i++)
        if (data[i] == '\r' && data[i + 1] != '\n' && data[i + 1] != '\r')
            return '\r';
    return '\n';
}

static void split(char *line, const char *words[OCT_HEADER_WORDS]) {
    char *rest = NULL;
    for (int i = 0; i < OCT_HEADER_WORDS; i++) {
        const char *word = oct_strtok_r(i == 0 ? line : NULL, " \t\r", &rest);
        words[i] = word ? word : "";
    }
}

bool oct_read_header(oct_input *input, oct_header_parser *parse, void *user, oct_error *error) {
    if (!oct_input_peek(input, MAX_HEADER_BYTES, error))
        return false;
    size_t left = input->size < MAX_HEADER_BYTES ? input->size : MAX_HEADER_BYTES;
    const int ending = line_ending(input->data, left);
    for (int number = 1;; number++) {
        const uint8_t *end = memchr(input->data, ending, left);
        if (!end)
            return oct_fail(error, OCTRAY_BAD_DATA,
                            "line %d: the header is cut off before \"data\"", number);
        const int length = (int)(end - input->data);
        char line[256];
        snprintf(line, sizeof line, "%.*s", length, (const char *)input->data);
        oct_input_skip(input, (size_t)length + 1);
        left -= (size_t)length + 1;
        const char *words[OCT_HEADER_WORDS];
        split(line, words);
        if (oct_strcasecmp(words[0], "data") == 0)
            return true;
        if (!parse(user, words, error))
            return oct_fail_in(error, "line %d", number);
    }
}

// ---- Regions

typedef struct region_walk {
    const oct_pool *pool;
    oct_box region;
    oct_region_summary *summary; // if it is given, nothing is visited
    oct_block_visitor *visit;
    void *user;
} region_walk;

static uint64_t volume_of(oct_box box) {
    const oct_point size = oct_point_minus(box.max, box.min);
    return (uint64_t)size.x * (uint64_t)size.y * (uint64_t)size.z;
}

static void include(oct_region_summary *summary, uint64_t count, oct_box box) {
    for (int axis = 0; axis < 3; axis++) {
        if (summary->count == 0 || box.min.axis[axis] < summary->bounds.min.axis[axis])
            summary->bounds.min.axis[axis] = box.min.axis[axis];
        if (summary->count == 0 || box.max.axis[axis] > summary->bounds.max.axis[axis])
            summary->bounds.max.axis[axis] = box.max.axis[axis];
    }
    summary->count += count;
}

static void walk_node(const region_walk *walk, oct_node node, oct_point origin, int level) {
    const oct_box cell = oct_cell_box(origin, level), part = oct_box_clipped(cell, walk->region);
    if (oct_node_is_empty(node) || oct_box_is_empty(part))
        return;
    if (oct_node_is_solid(node)) {
        if (walk->summary)
            include(walk->summary, volume_of(part), part);
        else
            walk->visit(walk->user, part, oct_node_value(node));
    } else if (walk->summary && volume_of(part) == volume_of(cell)) {
        include(walk->summary, oct_node_voxel_count(walk->pool, node, level),
                oct_node_bounds(walk->pool, node, origin, level));
    } else {
        oct_node cells[OCT_NODE_CELLS];
        oct_node_cells(walk->pool, node, cells);
        for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
            const int i = __builtin_ctzll(left);
            walk_node(walk, cells[i], oct_cell_origin(origin, level - 2, i), level - 2);
        }
    }
}

oct_region_summary oct_summarize_region(const oct_tree *tree, oct_box region) {
    oct_region_summary summary = {0};
    const region_walk walk = {tree->pool, region, .summary = &summary};
    walk_node(&walk, tree->root, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL);
    return summary;
}

void oct_visit_region(const oct_tree *tree, oct_box region, oct_block_visitor *visit, void *user) {
    const region_walk walk = {tree->pool, region, .visit = visit, .user = user};
    walk_node(&walk, tree->root, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL);
}
