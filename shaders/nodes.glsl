// Reads the nodes of tree/node.h from a copy of the pool.
#include "constants.glsl"

uniform usamplerBuffer pool; // a unit to a texel

struct Snapshot {
    int root, level;
    ivec3 origin;
    ivec3 first, last; // the corner voxels of the bounds
};
uniform Snapshot snapshot;

// The loop iterations that this draw has left for the pixel. Every loop counts it down, so that no
// draw runs into a driver's watchdog or its limit on loops.
int budget;

// What fills a voxel. Empty space has the value 0.
struct Matter {
    bool is_solid;
    uint value;
};
const Matter EMPTY = Matter(false, 0u);

// A cell, with the half of the node that it is in.
struct Cell {
    int node, index;
    uint mask, word;
};

int count_bits(uint bits) {
    bits -= bits >> 1 & 0x55555555u;
    bits = (bits & 0x33333333u) + (bits >> 2 & 0x33333333u);
    return int(((bits + (bits >> 4)) & 0x0f0f0f0fu) * 0x01010101u >> 24);
}

// `offset` is a voxel measured from the root's corner, and `level` is that of the node's cells.
Cell cell_at(int node, ivec3 offset, int level) {
    ivec3 pair = offset >> level;
    ivec3 spread = (pair & 2) << 2 | (pair & 1);
    int index = spread.x << 2 | spread.y << 1 | spread.z;
    uvec2 unit = texelFetch(pool, node + (index >> 5)).xy;
    return Cell(node, index, unit.x, unit.y);
}

bool is_set(Cell cell) {
    return (cell.mask >> (cell.index & 31) & 1u) != 0u;
}

bool has_child(Cell cell) {
    return is_set(cell) && (cell.word & OCT_WORD_TERMINAL) == 0u;
}

// The set cells before a set cell in its half.
int rank_in_half(Cell cell) {
    return count_bits(cell.mask << (~cell.index & 31)) - 1;
}

int child_of(Cell cell) {
    return int(cell.word) + rank_in_half(cell) * OCT_NODE_UNITS;
}

// How many levels larger than an empty cell its leaf is.
int empty_extra_levels(Cell cell) {
    return (cell.mask >> (cell.index & 24) & 255u) == 0u ? 1 : 0;
}

uint word_of_block(uint block, int index) {
    uvec2 unit = texelFetch(pool, int(block) + (index >> 1)).xy;
    return (index & 1) == 0 ? unit.x : unit.y;
}

// The value of a set cell of a terminal node, and how many levels larger than the cell its leaf is.
uint solid_leaf(Cell cell, out int extra_levels) {
    bool is_low = cell.index < 32;
    uvec2 other = texelFetch(pool, cell.node + (is_low ? 1 : 0)).xy;
    uvec2 words = is_low ? uvec2(cell.word, other.y) : uvec2(other.y, cell.word);
    uint payload = (words.x & OCT_WORD_PAYLOAD) | words.y << 16;
    int width = int(cell.word >> OCT_WORD_WIDTH_SHIFT & 63u);

    extra_levels = int(cell.word >> (OCT_WORD_MERGED_SHIFT + (cell.index >> 3 & 3)) & 1u);
    if (width == 0) {
        if ((cell.mask & other.x) == ~0u)
            extra_levels = (cell.word & OCT_WORD_MERGED_UP) == 0u ? 2 : 3;
        return payload;
    }
    int other_count = count_bits(other.x);
    int bit = (rank_in_half(cell) + (is_low ? 0 : other_count)) * width;
    uint stored = word_of_block(payload, bit >> 5);
    if (width == 32)
        return stored;
    int palette = ((count_bits(cell.mask) + other_count) * width + 31) >> 5;
    return word_of_block(payload, palette + int(stored >> (bit & 31) & ((1u << width) - 1u)));
}

bool is_in_root(ivec3 offset) {
    return (offset.x | offset.y | offset.z) >> snapshot.level == 0;
}

// Searches from the root.
Matter matter_at(ivec3 voxel) {
    ivec3 offset = voxel - snapshot.origin;
    if (!is_in_root(offset))
        return EMPTY;
    int level = snapshot.level - 2;
    Cell cell = cell_at(snapshot.root, offset, level);
    for (; level > 0 && has_child(cell); budget--) {
        level -= 2;
        cell = cell_at(child_of(cell), offset, level);
    }
    int extra_levels;
    return is_set(cell) ? Matter(true, solid_leaf(cell, extra_levels)) : EMPTY;
}
