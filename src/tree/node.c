#include "tree/node.h"

#include "tree/masks.h"

#include <assert.h>
#include <string.h>

enum { MAX_PALETTE = 16, FULL_WIDTH = 32 };

// Starts an inner node's block. It measures as if the node were as wide as the world, which keeps
// it exact at every level.
typedef struct node_summary {
    uint64_t volume;
    oct_box bounds;
} node_summary;

enum {
    SUMMARY_UNITS = sizeof(node_summary) / OCT_UNIT_BYTES,
    SUMMARY_CELL_LEVEL = OCT_WORLD_LEVEL - 2
};

_Static_assert(SUMMARY_UNITS + OCT_NODE_CELLS * OCT_NODE_UNITS <= OCT_MAX_BLOCK_UNITS,
               "a full inner node fits in a block");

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
    const uint32_t *palette = block + words_for_bits(oct_count_bits(oct_node_mask(node)) * width);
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

void oct_node_prefetch(const oct_pool *pool, oct_node node) {
    if (oct_node_is_inner(node))
        oct_block_prefetch(pool, oct_node_block(node),
                           SUMMARY_UNITS + oct_count_bits(oct_node_mask(node)) * OCT_NODE_UNITS);
}

oct_node oct_node_cell(const oct_pool *pool, oct_node node, int index) {
    const uint64_t mask = oct_node_mask(node), bit = (uint64_t)1 << index;
    return mask & bit ? cell_by_rank(pool, node, oct_count_bits(mask & (bit - 1))) : OCT_EMPTY;
}

void oct_node_cells(const oct_pool *pool, oct_node node, oct_node cells[OCT_NODE_CELLS]) {
    memset(cells, 0, OCT_NODE_CELLS * sizeof *cells);
    uint32_t rank = 0;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1)
        cells[first_cell(left)] = cell_by_rank(pool, node, rank++);
}

bool oct_node_cell_masks(const oct_pool *pool, oct_node node, uint64_t masks[OCT_NODE_CELLS],
                         oct_value *value) {
    const uint64_t mask = oct_node_mask(node);
    if (oct_node_is_terminal(node)) {
        memset(masks, 0xff, OCT_NODE_CELLS * sizeof *masks);
        for (uint64_t left = ~mask; left; left &= left - 1)
            masks[first_cell(left)] = 0;
        *value = oct_node_value(node);
        return oct_node_is_uniform(node);
    }
    const oct_node *child = children_of(pool, node), first = *child;
    *value = oct_node_value(first);
    if (!oct_node_is_uniform(first))
        return false;
    memset(masks, 0, OCT_NODE_CELLS * sizeof *masks);
    uint32_t differences = 0;
    for (uint64_t left = mask; left; left &= left - 1, child++) {
        masks[first_cell(left)] = oct_node_mask(*child);
        differences |=
            (child->half[0].word ^ first.half[0].word) | (child->half[1].word ^ first.half[1].word);
    }
    return !(differences & ~(OCT_WORD_MERGED_UP | 15U << OCT_WORD_MERGED_SHIFT));
}

void oct_node_values(const oct_pool *pool, oct_node node, oct_value values[OCT_NODE_CELLS]) {
    assert(!oct_node_is_inner(node));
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
    const uint32_t rank = oct_count_bits(mask & (((uint64_t)1 << (8 * octant)) - 1));
    return !(children_of(pool, node)[rank].half[0].word & OCT_WORD_MERGED_UP);
}

// ---- Summaries

static node_summary terminal_summary(uint64_t mask) {
    node_summary result = {.volume = (uint64_t)oct_count_bits(mask) << (3 * SUMMARY_CELL_LEVEL)};
    for (int axis = 0; axis < 3; axis++) {
        result.bounds.min.axis[axis] = oct_first_plane(mask, axis) << SUMMARY_CELL_LEVEL;
        result.bounds.max.axis[axis] = oct_end_plane(mask, axis) << SUMMARY_CELL_LEVEL;
    }
    return result;
}

static node_summary summary_of(const oct_pool *pool, oct_node node) {
    if (oct_node_is_empty(node))
        return (node_summary){0};
    if (oct_node_is_terminal(node))
        return terminal_summary(oct_node_mask(node));
    node_summary stored;
    memcpy(&stored, oct_pool_at(pool, oct_node_block(node)), sizeof stored);
    return stored;
}

static uint64_t masks_of_plane(const uint64_t masks[OCT_NODE_CELLS], int axis, int plane) {
    const uint64_t *first = masks + oct_plane_index(axis, plane);
    uint64_t all = 0;
#pragma GCC unroll 16
    for (int i = 0; i < 16; i++)
        all |=
            first[oct_plane_index((axis + 1) % 3, i / 4) + oct_plane_index((axis + 2) % 3, i % 4)];
    return all;
}

// Of the terminal cells in `mask`, given their masks and zeros for the rest. They are most of a
// tree, so they are summed up together and without branches.
static node_summary summarize_terminals(uint64_t mask, const uint64_t masks[OCT_NODE_CELLS]) {
    if (!mask)
        return (node_summary){.bounds.min = {{INT32_MAX, INT32_MAX, INT32_MAX}}};
    uint64_t sums = 0; // four of 16 bits
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const uint64_t counts = oct_bits_by_byte(masks[index]);
        sums += (counts + (counts >> 8)) & 0x00ff00ff00ff00ff;
    }
    const int level = SUMMARY_CELL_LEVEL - 2;
    node_summary total = {.volume = (sums * 0x0001000100010001 >> 48) << (3 * level)};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        const int low = oct_first_plane(mask, axis), high = oct_end_plane(mask, axis) - 1;
        const int min = 4 * low + oct_first_plane(masks_of_plane(masks, axis, low), axis);
        const int max = 4 * high + oct_end_plane(masks_of_plane(masks, axis, high), axis);
        total.bounds.min.axis[axis] = min << level;
        total.bounds.max.axis[axis] = max << level;
    }
    return total;
}

static node_summary summarize_cells(const oct_pool *pool, uint64_t mask, const oct_node *cells) {
    uint64_t terminals = 0, masks[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const uint64_t is_terminal = oct_node_is_terminal(cells[index]);
        terminals |= is_terminal << index;
        masks[index] = oct_node_mask(cells[index]) & -is_terminal;
    }
    node_summary total = summarize_terminals(terminals, masks);
    for (uint64_t left = mask & ~terminals; left; left &= left - 1) {
        const int index = first_cell(left);
        const node_summary cell = summary_of(pool, cells[index]);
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
        for (uint32_t i = oct_count_bits(oct_node_mask(node)); i-- > 0;)
            oct_node_release(pool, children[i]);
    }
    oct_block_free(pool, block);
}

// ---- Making

static oct_ref allocate(oct_builder *builder, uint32_t units) {
    const oct_ref block = builder->failed ? 0 : oct_block_allocate(builder->pool, units);
    builder->failed = !block;
    return block;
}

// The octants that are full and hold one value.
static uint32_t merged_octants(uint64_t mask, const oct_value *values) {
    uint32_t merged = oct_full_octants(mask);
    for (uint32_t left = merged; left; left &= left - 1) {
        const int octant = first_cell(left);
        for (int son = 1; son < 8; son++)
            merged &= ~((uint32_t)(values[8 * octant + son] != values[8 * octant]) << octant);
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
    return mask ? terminal_node(mask, oct_full_octants(mask), 0, value) : OCT_EMPTY;
}

typedef struct node_palette {
    uint32_t size; // MAX_PALETTE + 1 when there are too many values
    oct_value values[MAX_PALETTE];
    uint8_t slots[OCT_NODE_CELLS];
} node_palette;

static void find_palette(const oct_value *values, uint32_t count, node_palette *found) {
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

oct_node oct_node_from_values(oct_builder *builder, uint64_t mask,
                              const oct_value values[OCT_NODE_CELLS]) {
    if (!mask)
        return OCT_EMPTY;
    oct_value packed[OCT_NODE_CELLS];
    uint32_t count = 0;
    for (uint64_t left = mask; left; left &= left - 1)
        packed[count++] = values[first_cell(left)];
    node_palette colors;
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
    const oct_ref block = allocate(builder, (words + 1) / 2);
    if (!block)
        return OCT_EMPTY;
    memcpy(oct_pool_at(builder->pool, block), packed, words * sizeof *packed);
    return terminal_node(mask, merged_octants(mask, values), width, block);
}

// With room for its children, or empty.
static oct_node start_inner_node(oct_builder *builder, uint64_t mask, node_summary total) {
    const oct_ref block = allocate(builder, SUMMARY_UNITS + oct_count_bits(mask) * OCT_NODE_UNITS);
    if (!block)
        return OCT_EMPTY;
    memcpy(oct_pool_at(builder->pool, block), &total, sizeof total);
    const oct_ref first = block + SUMMARY_UNITS;
    const uint32_t low_mask = (uint32_t)mask;
    return (oct_node){
        {{low_mask, first},
         {(uint32_t)(mask >> 32), first + oct_count_bits(low_mask) * OCT_NODE_UNITS}}};
}

// `merged` names the octants whose cells are eight equal solid leaves.
static void mark_merged_children(const oct_pool *pool, oct_node node, uint32_t merged) {
    for (uint32_t left = merged; left; left &= left - 1) {
        const uint64_t before = ((uint64_t)1 << (8 * first_cell(left))) - 1;
        oct_node *sons = children_of(pool, node) + oct_count_bits(oct_node_mask(node) & before);
        for (int son = 0; son < 8; son++) {
            sons[son].half[0].word |= OCT_WORD_MERGED_UP;
            sons[son].half[1].word |= OCT_WORD_MERGED_UP;
        }
    }
}

static oct_node inner_node(oct_builder *builder, uint64_t mask, uint32_t merged,
                           const oct_node *cells) {
    const oct_node node =
        start_inner_node(builder, mask, summarize_cells(builder->pool, mask, cells));
    if (oct_node_is_empty(node)) {
        for (int index = 0; index < OCT_NODE_CELLS; index++)
            oct_node_release(builder->pool, cells[index]);
        return OCT_EMPTY;
    }
    oct_node *child = children_of(builder->pool, node);
    for (uint64_t left = mask; left; left &= left - 1)
        *child++ = cells[first_cell(left)];
    mark_merged_children(builder->pool, node, merged);
    return node;
}

oct_node oct_node_from_cell_masks(oct_builder *builder, const uint64_t masks[OCT_NODE_CELLS],
                                  oct_value value) {
    uint64_t mask = 0, solid = 0;
#pragma GCC unroll 64
    for (int index = OCT_NODE_CELLS - 1; index >= 0; index--) {
        mask += mask + (masks[index] != 0);
        solid += solid + (masks[index] == UINT64_MAX);
    }
    if (mask == solid)
        return oct_node_uniform(mask, value);
    const oct_node node = start_inner_node(builder, mask, summarize_terminals(mask, masks));
    if (oct_node_is_empty(node))
        return node;
    oct_node *child = children_of(builder->pool, node);
    const oct_node blank = terminal_node(0, 0, 0, value);
    for (uint64_t left = mask; left; left &= left - 1, child++) {
        const uint64_t cell = masks[first_cell(left)];
        const uint32_t merged = oct_full_octants(cell);
        child->half[0].mask = (uint32_t)cell;
        child->half[0].word = blank.half[0].word | (merged & 15) << OCT_WORD_MERGED_SHIFT;
        child->half[1].mask = (uint32_t)(cell >> 32);
        child->half[1].word = blank.half[1].word | merged >> 4 << OCT_WORD_MERGED_SHIFT;
    }
    mark_merged_children(builder->pool, node, oct_full_octants(solid));
    return node;
}

oct_node oct_node_from_cells(oct_builder *builder, const oct_node cells[OCT_NODE_CELLS]) {
    uint64_t mask = 0, solid = 0;
    oct_value values[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        mask |= (uint64_t)!oct_node_is_empty(cells[index]) << index;
        solid |= (uint64_t)oct_node_is_solid(cells[index]) << index;
        values[index] = oct_node_value(cells[index]);
    }
    if (mask == solid)
        return oct_node_from_values(builder, mask, values);
    return inner_node(builder, mask, merged_octants(solid, values), cells);
}
