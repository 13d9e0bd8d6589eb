// Reads nodes (tree/node.h) a vector at a time.
#ifndef OCT_TRACE_LANES_NODE_H
#define OCT_TRACE_LANES_NODE_H

#include "simd/wide.h"
#include "tree/node.h"

// The bits of a cell's index that its x, y and z give.
static const uint32_t oct_morton_bits[3][4] = {{0, 4, 32, 36}, {0, 2, 16, 18}, {0, 1, 8, 9}};

// What to XOR a cell's index with to undo a DDA's mirroring.
V_INLINE vint oct_wide_mirror_bits(const vmask is_mirrored[3]) {
    vint bits = vi(0);
    V_EACH_OF_3 (axis)
        bits |= vi_select(is_mirrored[axis], vi(oct_morton_bits[axis][3]), vi(0));
    return bits;
}

V_INLINE vint oct_wide_cell_index(const vint voxel[3], vint cell_level, vint mirror_bits) {
    vint index = mirror_bits;
    V_EACH_OF_3 (axis)
        index ^= vi_choose(voxel[axis] >> cell_level, oct_morton_bits[axis]);
    return index;
}

// A cell, with the half of the node that it is in.
typedef struct oct_wide_cell {
    vint index, mask, word;
} oct_wide_cell;

V_INLINE oct_wide_cell oct_wide_cell_at(const uint32_t *words, vint node, vint index) {
    oct_wide_cell cell = {.index = index};
    vi_gather_pairs(words, node + (index >> 5), &cell.mask, &cell.word);
    return cell;
}

// The half's mask up to the cell, whose own bit becomes the top one.
V_INLINE vint oct_wide_mask_through(const oct_wide_cell *cell) {
    return cell->mask << (~cell->index & 31);
}

V_INLINE vmask oct_wide_is_set(const oct_wide_cell *cell) {
    return vi_has_top_bit(oct_wide_mask_through(cell));
}

V_INLINE vmask oct_wide_is_terminal(const oct_wide_cell *cell) {
    return vi_has_top_bit(cell->word);
}

V_INLINE vmask oct_wide_octant_is_empty(const oct_wide_cell *cell) {
    return vi_has_none_of(cell->mask >> (cell->index & 24), vi(255));
}

// For a set cell of an inner node.
V_INLINE vint oct_wide_child(const oct_wide_cell *cell) {
    return cell->word + (vi_count_bits(oct_wide_mask_through(cell)) - 1) * OCT_NODE_UNITS;
}

// The solid leaf at a set cell of a terminal node.
typedef struct oct_wide_leaf {
    vint value;
    vint extra_levels; // how much larger it is than the cell
} oct_wide_leaf;

// Lanes outside `wanted` may hold any cell, and give nonsense.
V_INLINE oct_wide_leaf oct_wide_leaf_at(const uint32_t *words, vint node, const oct_wide_cell *cell,
                                        vmask wanted) {
    const oct_wide_cell other = oct_wide_cell_at(words, node, cell->index ^ 32);
    const vmask is_low = vi_less(cell->index, vi(32));
    const vint payload = (vi_select(is_low, cell->word, other.word) & OCT_WORD_PAYLOAD) |
                         vi_select(is_low, other.word, cell->word) << 16;
    const vint width = cell->word >> OCT_WORD_WIDTH_SHIFT & 63;
    const vmask is_uniform = vi_equal(width, vi(0));

    const vmask is_whole = vm_and(is_uniform, vi_equal(cell->mask & other.mask, vi(UINT32_MAX)));
    const vint merged_octant = cell->word >> ((cell->index >> 3 & 3) + OCT_WORD_MERGED_SHIFT) & 1;
    const vint merged_node =
        vi_select(vi_has_none_of(cell->word, vi(OCT_WORD_MERGED_UP)), vi(2), vi(3));
    oct_wide_leaf leaf = {payload, vi_select(is_whole, merged_node, merged_octant)};

    const vmask has_block = vm_and_not(wanted, is_uniform);
    if (!vm_any(has_block))
        return leaf;
    const vint other_count = vi_count_bits(other.mask);
    const vint rank =
        vi_count_bits(oct_wide_mask_through(cell)) - 1 + vi_select(is_low, vi(0), other_count);
    const vint block = payload * 2, bit = rank * width;
    const vint stored = vi_gather(words, vi_select(has_block, block + (bit >> 5), vi(0)));
    const vint palette = block + (((vi_count_bits(cell->mask) + other_count) * width + 31) >> 5);
    const vint slot = stored >> (bit & 31) & ((vi(1) << (width & 31)) - 1);
    const vmask has_palette = vm_and(has_block, vi_less(width, vi(32)));
    const vint listed = vi_gather(words, vi_select(has_palette, palette + slot, vi(0)));
    leaf.value = vi_select(has_palette, listed, vi_select(has_block, stored, payload));
    return leaf;
}

#endif
