// Sets of a node's cells as masks: those in a box, those under a beam, and the box around some.
#ifndef OCT_TRACE_BEAM_CELLS_H
#define OCT_TRACE_BEAM_CELLS_H

#include "trace/beam/cursor.h"

#define OCT_UNIONS_OF_2(rest, a, b) (rest), (rest) | (a), (rest) | (b), (rest) | (a) | (b)
#define OCT_UNIONS_OF_4(a, b, c, d)                                                                \
    OCT_UNIONS_OF_2(0, a, b), OCT_UNIONS_OF_2(c, a, b), OCT_UNIONS_OF_2(d, a, b),                  \
        OCT_UNIONS_OF_2((c) | (d), a, b)

// By axis, and by a set of coordinates on it as four bits: the cells that have one of those.
static const uint64_t oct_cells_at[3][16] = {
    {OCT_UNIONS_OF_4(0x000000000f0f0f0f, 0x00000000f0f0f0f0, 0x0f0f0f0f00000000,
                     0xf0f0f0f000000000)},
    {OCT_UNIONS_OF_4(0x0000333300003333, 0x0000cccc0000cccc, 0x3333000033330000,
                     0xcccc0000cccc0000)},
    {OCT_UNIONS_OF_4(0x0055005500550055, 0x00aa00aa00aa00aa, 0x5500550055005500,
                     0xaa00aa00aa00aa00)},
};

// Each number's low four bits are a set of coordinates.
V_INLINE uint64_t oct_cells_at_all(uint64_t x, uint64_t y, uint64_t z) {
    return oct_cells_at[0][x & 15] & oct_cells_at[1][y & 15] & oct_cells_at[2][z & 15];
}

// On each axis, a bit for each of the `count` cubes of `level` from `corner` on that overlap a box.
V_INLINE int4 oct_overlap_bits(int4 corner, int level, int count, oct_beam_box box) {
    const int4 first = (box.low - corner) >> level, end = ((box.high - corner) >> level) + 1;
    const int4 before_first = (i4(1) << i4_clamp(first, 0, count)) - 1;
    return ((i4(1) << i4_clamp(end, 0, count)) - 1) & ~before_first;
}

// The node's cells that overlap a box.
V_INLINE uint64_t oct_cells_in(const oct_placed_node *placed, oct_beam_box box) {
    const int4 bits = oct_overlap_bits(placed->corner, placed->cell_level, 4, box);
    return oct_cells_at_all((uint32_t)bits[0], (uint32_t)bits[1], (uint32_t)bits[2]);
}

// What a beam touches in one slab of an inner node's cells, which is four slabs of its children's:
// for each axis, 16 bits a slab. They are kept apart since a slanting beam fills little of the box
// around all four.
typedef struct oct_footprint {
    uint64_t axis[3];
} oct_footprint;

V_INLINE oct_footprint oct_footprint_in(const oct_placed_node *placed, const oct_beam *beam,
                                        int32_t slab) {
    const int level = placed->cell_level - 2;
    const int32_t first = slab & -(4 << level);
    oct_footprint footprint = {{0}};
    V_UNROLL for (int32_t i = 0; i < 4; i++) {
        const oct_beam_box box =
            oct_beam_slice_box(beam, first + (i << level), first + ((i + 1) << level));
        const int4 bits = oct_overlap_bits(placed->corner, level, 16, box);
        V_EACH_OF_3 (axis)
            footprint.axis[axis] |= (uint64_t)(uint32_t)bits[axis] << 16 * i;
    }
    return footprint;
}

// The cells of the node's child `index` that are in the footprint.
V_INLINE uint64_t oct_cells_in_footprint(oct_footprint footprint, int index) {
    V_EACH_OF_3 (axis)
        footprint.axis[axis] >>= 4 * oct_cell_coordinate(index, axis);
    uint64_t cells = 0;
    V_UNROLL for (int shift = 0; shift < 64; shift += 16) {
        cells |= oct_cells_at_all(footprint.axis[0] >> shift, footprint.axis[1] >> shift,
                                  footprint.axis[2] >> shift);
    }
    return cells;
}

// The box around some of the node's cells, of which there is at least one.
V_INLINE oct_beam_box oct_box_around(const oct_placed_node *placed, uint64_t cells, bool *is_full) {
    int4 low = {0}, past = {0};
    uint64_t boxed = UINT64_MAX;
    V_EACH_OF_3 (axis) {
        const uint64_t *at = oct_cells_at[axis];
        const int first = !(cells & at[1]) + !(cells & at[3]) + !(cells & at[7]);
        const int end = 4 - !(cells & at[8]) - !(cells & at[12]) - !(cells & at[14]);
        low[axis] = first;
        past[axis] = end;
        boxed &= at[(1 << end) - (1 << first)];
    }
    *is_full = boxed == cells;
    return (oct_beam_box){placed->corner + (low << placed->cell_level),
                          placed->corner + (past << placed->cell_level) - 1};
}

#endif
