#include "tree/node.h"

#include <assert.h>
#include <string.h>

enum { MAX_PALETTE = 16, FULL_WIDTH = 32 };

// Starts an inner node's block. It measures as if the node were as wide as the world, which keeps
// it exact at every level.
typedef struct summary {
    uint64_t volume;
    oct_box bounds;
} summary;

enum { SUMMARY_UNITS = sizeof(summary) / OCT_UNIT_BYTES, SUMMARY_CELL_LEVEL = OCT_WORLD_LEVEL - 2 };

_Static_assert(SUMMARY_UNITS + OCT_NODE_CELLS * OCT_NODE_UNITS <= OCT_MAX_BLOCK_UNITS,
               "a full inner node fits in a block");

static uint32_t count_bits(uint64_t mask) {
    return (uint32_t)__builtin_popcountll(mask);
}

static int first_cell(uint64_t mask) {
    return __builtin_ctzll(mask);
}

static uint32_t octant_mask(uint64_t mask, int octant) {
    return mask >> (8 * octant) & 255;
}

static uint32_t words_for_bits(uint32_t bits) {
    return (bits + 31) / 32;
}

oct_ref oct_node_block(oct_node node) {
    if (oct_node_is_terminal(node))
        return oct_node_value_width(node) ? oct_node_value(node) : 0;
    return oct_node_is_empty(node) ? 0 : node.half[0].word - SUMMARY_UNITS;
}

static oct_node *children_of(const oct_pool *pool, oct_node inner) {
    return oct_pool_at(pool, inner.half[0].word);
}

static oct_node without_merge_mark(oct_node stored) {
    stored.half[0].word &= ~OCT_WORD_MERGED_UP;
    stored.half[1].word &= ~OCT_WORD_MERGED_UP;
    return stored;
}

// The value of the terminal node's set cell that has `rank` set cells before it.
static oct_value value_by_rank(const oct_pool *pool, oct_node node, uint32_t rank) {
    const uint32_t width = oct_node_value_width(node);
    if (width == 0)
        return oct_node_value(node);
    const uint32_t *block = oct_pool_at(pool, oct_node_block(node));
    if (width == FULL_WIDTH)
        return block[rank];
    const uint32_t *palette = block + words_for_bits(count_bits(oct_node_mask(node)) * width);
    const uint32_t bit = rank * width;
    return palette[block[bit / 32] >> bit % 32 & ((1U << width) - 1)];
}

static oct_node cell_by_rank(const oct_pool *pool, oct_node node, uint32_t rank) {
    if (oct_node_is_terminal(node))
        return oct_solid(value_by_rank(pool, node, rank));
    return without_merge_mark(children_of(pool, node)[rank]);
}

oct_node oct_node_at(const oct_pool *pool, oct_ref ref) {
    return without_merge_mark(*(const oct_node *)oct_pool_at(pool, ref));
}

oct_node oct_node_cell(const oct_pool *pool, oct_node node, int index) {
    const uint64_t mask = oct_node_mask(node), bit = (uint64_t)1 << index;
    return mask & bit ? cell_by_rank(pool, node, count_bits(mask & (bit - 1))) : OCT_EMPTY;
}

void oct_node_cells(const oct_pool *pool, oct_node node, oct_node cells[OCT_NODE_CELLS]) {
    memset(cells, 0, OCT_NODE_CELLS * sizeof *cells);
    uint32_t rank = 0;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1)
        cells[first_cell(left)] = cell_by_rank(pool, node, rank++);
}

void oct_node_values(const oct_pool *pool, oct_node node, oct_value values[OCT_NODE_CELLS]) {
    assert(oct_node_is_terminal(node) || oct_node_is_empty(node));
    uint32_t rank = 0;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1)
        values[first_cell(left)] = value_by_rank(pool, node, rank++);
}

bool oct_node_octant_is_gray(const oct_pool *pool, oct_node node, int octant) {
    const uint64_t mask = oct_node_mask(node);
    if (octant_mask(mask, octant) != 255)
        return octant_mask(mask, octant) != 0;
    if (oct_node_is_terminal(node))
        return !(node.half[octant / 4].word >> (OCT_WORD_MERGED_SHIFT + octant % 4) & 1);
    const uint32_t rank = count_bits(mask & (((uint64_t)1 << (8 * octant)) - 1));
    return !(children_of(pool, node)[rank].half[0].word & OCT_WORD_MERGED_UP);
}

// ---- Summaries

static summary terminal_summary(uint64_t mask) {
    // The cells whose low and whose high coordinate bit is set, for x, y and z.
    static const uint64_t low_bit[3] = {0xf0f0f0f0f0f0f0f0, 0xcccccccccccccccc, 0xaaaaaaaaaaaaaaaa};
    static const uint64_t high_bit[3] = {0xffffffff00000000, 0xffff0000ffff0000,
                                         0xff00ff00ff00ff00};
    summary result = {.volume = (uint64_t)count_bits(mask) << (3 * SUMMARY_CELL_LEVEL)};
    for (int axis = 0; axis < 3; axis++) {
        const uint64_t near = mask & ~high_bit[axis], far = mask & high_bit[axis];
        const int min = (near ? 0 : 2) + !((near ? near : far) & ~low_bit[axis]);
        const int max = (far ? 3 : 1) + !!((far ? far : near) & low_bit[axis]);
        result.bounds.min.axis[axis] = min << SUMMARY_CELL_LEVEL;
        result.bounds.max.axis[axis] = max << SUMMARY_CELL_LEVEL;
    }
    return result;
}

static summary summary_of(const oct_pool *pool, oct_node node) {
    if (oct_node_is_empty(node))
        return (summary){0};
    if (oct_node_is_terminal(node))
        return terminal_summary(oct_node_mask(node));
    summary stored;
    memcpy(&stored, oct_pool_at(pool, oct_node_block(node)), sizeof stored);
    return stored;
}

static summary summarize_cells(const oct_pool *pool, uint64_t mask, const oct_node *cells) {
    summary total = {.bounds.min = {{INT32_MAX, INT32_MAX, INT32_MAX}}};
    for (uint64_t left = mask; left; left &= left - 1) {
        const int index = first_cell(left);
        const summary cell = summary_of(pool, cells[index]);
        const oct_point corner = oct_cell_origin((oct_point){{0}}, SUMMARY_CELL_LEVEL, index);
        total.volume += cell.volume / OCT_NODE_CELLS;
        for (int axis = 0; axis < 3; axis++) {
            const int32_t min = corner.axis[axis] + cell.bounds.min.axis[axis] / 4;
            const int32_t max = corner.axis[axis] + cell.bounds.max.axis[axis] / 4;
            if (min < total.bounds.min.axis[axis])
                total.bounds.min.axis[axis] = min;
            if (max > total.bounds.max.axis[axis])
                total.bounds.max.axis[axis] = max;
        }
    }
    return total;
}

uint64_t oct_node_voxel_count(const oct_pool *pool, oct_node node, int level) {
    return summary_of(pool, node).volume >> (3 * (OCT_WORLD_LEVEL - level));
}

oct_box oct_node_bounds(const oct_pool *pool, oct_node node, oct_point origin, int level) {
    if (oct_node_is_empty(node))
        return (oct_box){0};
    oct_box box = summary_of(pool, node).bounds;
    const int shift = OCT_WORLD_LEVEL - level;
    for (int axis = 0; axis < 3; axis++) {
        box.min.axis[axis] = origin.axis[axis] + (box.min.axis[axis] >> shift);
        box.max.axis[axis] = origin.axis[axis] + (box.max.axis[axis] >> shift);
    }
    return box;
}

// ---- Ownership

oct_node oct_node_retain(oct_pool *pool, oct_node node) {
    const oct_ref block = oct_node_block(node);
    if (block)
        oct_block_retain(pool, block);
    return node;
}

void oct_node_release(oct_pool *pool, oct_node node) {
    const oct_ref block = oct_node_block(node);
    if (!block || !oct_block_release(pool, block))
        return;
    if (!oct_node_is_terminal(node)) {
        const oct_node *children = children_of(pool, node);
        for (uint32_t i = count_bits(oct_node_mask(node)); i-- > 0;)
            oct_node_release(pool, children[i]);
    }
    oct_block_free(pool, block);
}

// ---- Making

static oct_ref allocate(oct_maker *maker, uint32_t units) {
    const oct_ref block = maker->failed ? 0 : oct_block_allocate(maker->pool, units);
    maker->failed = !block;
    return block;
}

// The octants that are full and, where `values` are given, hold one value.
static uint32_t merged_octants(uint64_t mask, const oct_value *values) {
    uint32_t merged = 0;
    for (int octant = 0; octant < 8; octant++) {
        bool is_merged = octant_mask(mask, octant) == 255;
        for (int son = 1; values && is_merged && son < 8; son++)
            is_merged = values[8 * octant + son] == values[8 * octant];
        merged |= (uint32_t)is_merged << octant;
    }
    return merged;
}

static oct_node terminal_node(uint64_t mask, uint32_t merged, uint32_t width, uint32_t payload) {
    oct_node node;
    for (int i = 0; i < 2; i++) {
        node.half[i].mask = (uint32_t)(mask >> (32 * i));
        node.half[i].word = OCT_WORD_TERMINAL | width << OCT_WORD_WIDTH_SHIFT |
                            (merged >> (4 * i) & 15) << OCT_WORD_MERGED_SHIFT |
                            (payload >> (16 * i) & OCT_WORD_PAYLOAD);
    }
    return node;
}

oct_node oct_node_uniform(uint64_t mask, oct_value value) {
    return mask ? terminal_node(mask, merged_octants(mask, NULL), 0, value) : OCT_EMPTY;
}

typedef struct palette {
    uint32_t size; // MAX_PALETTE + 1 when there are too many values
    oct_value values[MAX_PALETTE];
    uint8_t slots[OCT_NODE_CELLS];
} palette;

static void find_palette(const oct_value *values, uint32_t count, palette *found) {
    found->size = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t slot = 0;
        while (slot < found->size && found->values[slot] != values[i])
            slot++;
        if (slot == found->size && ++found->size > MAX_PALETTE)
            return;
        found->values[slot] = values[i];
        found->slots[i] = (uint8_t)slot;
    }
}

oct_node oct_node_from_values(oct_maker *maker, uint64_t mask,
                              const oct_value values[OCT_NODE_CELLS]) {
    if (!mask)
        return OCT_EMPTY;
    oct_value packed[OCT_NODE_CELLS];
    uint32_t count = 0;
    for (uint64_t left = mask; left; left &= left - 1)
        packed[count++] = values[first_cell(left)];
    palette colors;
    find_palette(packed, count, &colors);
    if (colors.size == 1)
        return oct_node_uniform(mask, packed[0]);

    uint32_t width = colors.size <= 2 ? 1 : colors.size <= 4 ? 2 : 4;
    const uint32_t slot_words = words_for_bits(count * width);
    uint32_t words = slot_words + colors.size;
    if (colors.size > MAX_PALETTE || words >= count) {
        width = FULL_WIDTH;
        words = count;
    } else {
        memset(packed, 0, slot_words * sizeof *packed);
        for (uint32_t i = 0; i < count; i++)
            packed[i * width / 32] |= (uint32_t)colors.slots[i] << i * width % 32;
        memcpy(packed + slot_words, colors.values, colors.size * sizeof *packed);
    }
    const oct_ref block = allocate(maker, (words + 1) / 2);
    if (!block)
        return OCT_EMPTY;
    memcpy(oct_pool_at(maker->pool, block), packed, words * sizeof *packed);
    return terminal_node(mask, merged_octants(mask, values), width, block);
}

// `merged` names the octants whose cells are eight equal solid leaves.
static oct_node inner_node(oct_maker *maker, uint64_t mask, uint32_t merged,
                           const oct_node *cells) {
    const oct_ref block = allocate(maker, SUMMARY_UNITS + count_bits(mask) * OCT_NODE_UNITS);
    if (!block) {
        for (int index = 0; index < OCT_NODE_CELLS; index++)
            oct_node_release(maker->pool, cells[index]);
        return OCT_EMPTY;
    }
    const summary total = summarize_cells(maker->pool, mask, cells);
    memcpy(oct_pool_at(maker->pool, block), &total, sizeof total);

    const oct_ref first = block + SUMMARY_UNITS;
    const uint32_t low_mask = (uint32_t)mask;
    const oct_node node = {
        {{low_mask, first},
         {(uint32_t)(mask >> 32), first + count_bits(low_mask) * OCT_NODE_UNITS}}};
    oct_node *child = children_of(maker->pool, node);
    for (uint64_t left = mask; left; left &= left - 1, child++) {
        const int index = first_cell(left);
        *child = cells[index];
        if (merged >> (index / 8) & 1) {
            child->half[0].word |= OCT_WORD_MERGED_UP;
            child->half[1].word |= OCT_WORD_MERGED_UP;
        }
    }
    return node;
}

oct_node oct_node_from_cells(oct_maker *maker, const oct_node cells[OCT_NODE_CELLS]) {
    uint64_t mask = 0, solid = 0;
    oct_value values[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        mask |= (uint64_t)!oct_node_is_empty(cells[index]) << index;
        solid |= (uint64_t)oct_node_is_solid(cells[index]) << index;
        values[index] = oct_node_value(cells[index]);
    }
    if (mask == solid)
        return oct_node_from_values(maker, mask, values);
    return inner_node(maker, mask, merged_octants(solid, values), cells);
}
