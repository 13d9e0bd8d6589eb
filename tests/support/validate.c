#include "support/validate.h"

#include "base/hash_map.h"

#include <string.h>

enum { FULL_WIDTH = 32, UNUSED_BITS = 15 << (OCT_WORD_MERGED_SHIFT + 4) };

// What is known of a block that has passed.
typedef struct checked_block {
    oct_node node;
    uint32_t references; // those met so far
    int height;
} checked_block;

typedef struct validator {
    const oct_pool *pool;
    oct_hash_map blocks;
    oct_error *error;
} validator;

typedef struct node_place {
    oct_point origin;
    int level;
} node_place;

static bool fault(const validator *check, node_place at, const char *cause) {
    return oct_fail(check->error, OCTRAY_BAD_DATA, "the node of level %d at (%d, %d, %d): %s",
                    at.level, at.origin.x, at.origin.y, at.origin.z, cause);
}

static uint32_t cell_count(oct_node node) {
    return (uint32_t)__builtin_popcountll(oct_node_mask(node));
}

static bool is_one_solid_leaf(const oct_node *cells, int count) {
    for (int i = 0; i < count; i++)
        if (!oct_node_is_solid(cells[i]) || oct_node_value(cells[i]) != oct_node_value(cells[0]))
            return false;
    return true;
}

// ---- Terminal nodes

static uint32_t distinct_values(const oct_node cells[OCT_NODE_CELLS]) {
    oct_value seen[OCT_NODE_CELLS];
    uint32_t count = 0;
    for (int i = 0; i < OCT_NODE_CELLS; i++) {
        if (oct_node_is_empty(cells[i]))
            continue;
        uint32_t at = 0;
        while (at < count && seen[at] != oct_node_value(cells[i]))
            at++;
        if (at == count)
            seen[count++] = oct_node_value(cells[i]);
    }
    return count;
}

static uint32_t slot_words(uint32_t cells, uint32_t width) {
    return (cells * width + 31) / 32;
}

static uint32_t narrowest_width(uint32_t cells, uint32_t distinct) {
    if (distinct == 1)
        return 0;
    for (uint32_t width = 1; width <= 4; width *= 2)
        if (distinct <= 1U << width && slot_words(cells, width) + distinct < cells)
            return width;
    return FULL_WIDTH;
}

// The words of its block that the node's cells refer to. Reads only within the block's `units`.
static uint32_t used_words(const oct_pool *pool, oct_node node, uint32_t units) {
    const uint32_t width = oct_node_value_width(node), words = slot_words(cell_count(node), width);
    if (width == FULL_WIDTH || words > 2 * units)
        return words;
    const uint32_t *slots = oct_pool_at(pool, oct_node_block(node));
    uint32_t last = 0;
    for (uint32_t bit = 0; bit < cell_count(node) * width; bit += width) {
        const uint32_t slot = slots[bit / 32] >> bit % 32 & ((1U << width) - 1);
        last = slot > last ? slot : last;
    }
    return words + last + 1;
}

static bool check_terminal(const validator *check, oct_node node, node_place at) {
    const uint32_t low = node.half[0].word, high = node.half[1].word;
    if ((low ^ high) >> OCT_WORD_WIDTH_SHIFT || (low | high) & (OCT_WORD_MERGED_UP | UNUSED_BITS))
        return fault(check, at, "its words have stray flags");
    const uint32_t width = oct_node_value_width(node);
    if (width > 2 && width != 4 && width != FULL_WIDTH)
        return fault(check, at, "its value width is unknown");
    const uint32_t units = oct_block_units(check->pool, oct_node_block(node));
    const uint32_t words = width ? used_words(check->pool, node, units) : 0;
    if (units != (words + 1) / 2)
        return fault(check, at, "its values are not in a live block of their size");

    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(check->pool, node, cells);
    const uint32_t distinct = distinct_values(cells);
    if (width != narrowest_width(cell_count(node), distinct) ||
        (width % FULL_WIDTH != 0 && words != slot_words(cell_count(node), width) + distinct))
        return fault(check, at, "its values are not in their smallest encoding");
    for (int octant = 0; octant < 8; octant++) {
        const bool is_flagged =
            node.half[octant / 4].word >> (OCT_WORD_MERGED_SHIFT + octant % 4) & 1;
        if (is_flagged != is_one_solid_leaf(&cells[8 * octant], 8))
            return fault(check, at, "an octant's merge flag is wrong");
    }
    return true;
}

// ---- Inner nodes

static bool check_summary(const validator *check, oct_node node, const oct_node *cells,
                          node_place at) {
    const oct_box cube = oct_cell_box(at.origin, at.level);
    oct_box bounds = {cube.max, cube.min};
    uint64_t voxels = 0;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        if (oct_node_is_empty(cells[index]))
            continue;
        const oct_point corner = oct_cell_origin(at.origin, at.level - 2, index);
        const oct_box cell = oct_node_bounds(check->pool, cells[index], corner, at.level - 2);
        voxels += oct_node_voxel_count(check->pool, cells[index], at.level - 2);
        for (int axis = 0; axis < 3; axis++) {
            if (cell.min.axis[axis] < bounds.min.axis[axis])
                bounds.min.axis[axis] = cell.min.axis[axis];
            if (cell.max.axis[axis] > bounds.max.axis[axis])
                bounds.max.axis[axis] = cell.max.axis[axis];
        }
    }
    const oct_box stored = oct_node_bounds(check->pool, node, at.origin, at.level);
    if (voxels != oct_node_voxel_count(check->pool, node, at.level) ||
        memcmp(stored.min.axis, bounds.min.axis, sizeof bounds.min.axis) != 0 ||
        memcmp(stored.max.axis, bounds.max.axis, sizeof bounds.max.axis) != 0)
        return fault(check, at, "its summary is wrong");
    return true;
}

static bool check_links(const validator *check, oct_node node, node_place at) {
    const oct_ref first = node.half[0].word, block = oct_node_block(node);
    if (oct_block_units(check->pool, block) != first - block + cell_count(node) * OCT_NODE_UNITS)
        return fault(check, at, "its children are not in a live block of their size");
    const uint32_t low_cells = (uint32_t)__builtin_popcount(node.half[0].mask);
    if (node.half[1].word != first + low_cells * OCT_NODE_UNITS)
        return fault(check, at, "its halves' children are not contiguous");
    return true;
}

static bool check_node(validator *check, oct_node node, node_place at, int *height);

static bool check_inner(validator *check, oct_node node, node_place at, int *height) {
    if (!check_links(check, node, at))
        return false;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(check->pool, node, cells);
    const oct_node *stored = oct_pool_at(check->pool, node.half[0].word);
    int deepest = 0;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1, stored++) {
        const int index = __builtin_ctzll(left);
        if (oct_node_is_empty(cells[index]))
            return fault(check, at, "a set cell is empty");
        const node_place cell = {oct_cell_origin(at.origin, at.level - 2, index), at.level - 2};
        int cell_height = 0;
        if (!check_node(check, cells[index], cell, &cell_height))
            return false;
        deepest = cell_height > deepest ? cell_height : deepest;
        const uint32_t mark = is_one_solid_leaf(&cells[index & ~7], 8) ? OCT_WORD_MERGED_UP : 0;
        if ((stored->half[0].word & OCT_WORD_MERGED_UP) != mark ||
            (stored->half[1].word & OCT_WORD_MERGED_UP) != mark)
            return fault(check, at, "a child's merge flag is wrong");
    }
    if (deepest == 0)
        return fault(check, at, "it is not merged: its cells are all leaves");
    *height = deepest + 2;
    return check_summary(check, node, cells, at);
}

// ---- Any node

static bool check_again(const validator *check, checked_block *known, oct_node node,
                        node_place at) {
    if (!oct_node_identical(known->node, node))
        return fault(check, at, "it shares its block with a different node");
    if (++known->references > oct_block_references(check->pool, oct_node_block(node)))
        return fault(check, at, "its block counts too few references");
    return known->height <= at.level || fault(check, at, "it divides a voxel");
}

// `height` becomes the number of levels from the node down to its smallest leaf.
static bool check_node(validator *check, oct_node node, node_place at, int *height) {
    if (oct_node_is_empty(node))
        return oct_node_identical(node, OCT_EMPTY) || fault(check, at, "it is empty but not zero");
    *height = oct_node_is_gray(node) ? 2 : 0;
    if (*height > at.level)
        return fault(check, at, "it divides a voxel");
    const oct_ref block = oct_node_block(node);
    checked_block *known = block ? oct_hash_map_find(&check->blocks, block) : NULL;
    if (known) {
        *height = known->height;
        return check_again(check, known, node, at);
    }
    if (oct_node_is_terminal(node) ? !check_terminal(check, node, at)
                                   : !check_inner(check, node, at, height))
        return false;
    if (!block)
        return true;
    known = oct_hash_map_add(&check->blocks, block);
    if (!known)
        return oct_fail_no_memory(check->error);
    *known = (checked_block){.node = node, .references = 1, .height = *height};
    return true;
}

bool oct_tree_validate(const oct_tree *tree, oct_error *error) {
    validator check = {tree->pool, {.value_bytes = sizeof(checked_block)}, error};
    const node_place world = {OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL};
    int height = 0;
    const bool is_sound = check_node(&check, tree->root, world, &height);
    oct_hash_map_free(&check.blocks);
    if (!is_sound)
        return false;
    return oct_box_in_range(oct_tree_bounds(tree)) ||
           fault(&check, world, "it has voxels outside the coordinate range");
}
