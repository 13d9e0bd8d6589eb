// A node is two octree levels in 16 bytes: a cube of 4x4x4 cells. It does not know its own size.
//
// Cells are numbered in Morton order with x as the high bit, so cells 8k to 8k + 7 are the sons of
// Samet's octant k. Each half of 32 cells has a mask of those that are not empty and a word, and
// the marcher reads one half with one 8-byte load. A node is one of:
//
//   empty     all zeros.
//   inner     some cell is gray. A half's word is the pool index of its first child; the children
//             of set cells are contiguous, found by counting bits.
//   terminal  every set cell is a solid leaf. The words hold the one value of them all, or the
//             index of a block of values: a palette with 1, 2 or 4 bits a cell, or one value each.
//
// A solid leaf of any size is a terminal node with all cells set to one value. Nodes are made only
// by the functions here, which always merge, so equal voxels give equal structure.
#ifndef OCT_TREE_NODE_H
#define OCT_TREE_NODE_H

#include "tree/pool.h"
#include "tree/voxel.h"

enum { OCT_NODE_CELLS = 64, OCT_NODE_UNITS = 2 };

typedef struct oct_node {
    struct {
        uint32_t mask, word;
    } half[2];
} oct_node;

// The fields of a terminal node's words.
#define OCT_WORD_TERMINAL 0x80000000U
// On a leaf that is stored as a child: it and its seven brothers are one leaf, twice as wide.
#define OCT_WORD_MERGED_UP 0x40000000U
enum {
    OCT_WORD_WIDTH_SHIFT = 24,  // 6 bits: the bits that a cell takes in the block of values
    OCT_WORD_MERGED_SHIFT = 16, // 4 bits: which of this half's octants are one solid leaf
    OCT_WORD_PAYLOAD = 0xffff,  // this half's 16 bits of the value, or of the block's index
};

#define OCT_EMPTY ((oct_node){{{0, 0}, {0, 0}}})

// ---- Reading. Results are borrowed: they live as long as the node that they came from.

static inline uint64_t oct_node_mask(oct_node node) {
    return (uint64_t)node.half[1].mask << 32 | node.half[0].mask;
}

static inline bool oct_node_is_empty(oct_node node) {
    return oct_node_mask(node) == 0;
}

static inline bool oct_node_is_terminal(oct_node node) {
    return node.half[0].word & OCT_WORD_TERMINAL;
}

static inline bool oct_node_is_inner(oct_node node) {
    return !oct_node_is_empty(node) && !oct_node_is_terminal(node);
}

static inline uint32_t oct_node_value_width(oct_node terminal) {
    return terminal.half[0].word >> OCT_WORD_WIDTH_SHIFT & 63;
}

// Whether all of the node's solid voxels are leaves of its own with one value, oct_node_value.
static inline bool oct_node_is_uniform(oct_node node) {
    return oct_node_is_terminal(node) && oct_node_value_width(node) == 0;
}

static inline oct_value oct_node_value(oct_node uniform) {
    return uniform.half[1].word << 16 | (uniform.half[0].word & OCT_WORD_PAYLOAD);
}

static inline bool oct_node_is_solid(oct_node node) {
    return oct_node_mask(node) == UINT64_MAX && oct_node_is_uniform(node);
}

static inline bool oct_node_is_gray(oct_node node) {
    return !oct_node_is_empty(node) && !oct_node_is_solid(node);
}

// Whether the two are the same leaf or share their storage. Equal copies may not be identical.
static inline bool oct_node_identical(oct_node a, oct_node b) {
    return oct_node_mask(a) == oct_node_mask(b) && a.half[0].word == b.half[0].word &&
           a.half[1].word == b.half[1].word;
}

static inline oct_node oct_solid(oct_value value) {
    const uint32_t flags = OCT_WORD_TERMINAL | 15U << OCT_WORD_MERGED_SHIFT;
    return (oct_node){
        {{UINT32_MAX, flags | (value & OCT_WORD_PAYLOAD)}, {UINT32_MAX, flags | value >> 16}}};
}

// The cell that holds `offset`, a voxel measured from any corner aligned to the node, where cells
// are of `cell_level`.
static inline int oct_cell_index(oct_point offset, int cell_level) {
    int index = 0;
    for (int axis = 0; axis < 3; axis++) {
        const int pair = offset.axis[axis] >> cell_level;
        index |= ((pair & 2) << 2 | (pair & 1)) << (2 - axis);
    }
    return index;
}

// The low corner of a cell of the node whose own low corner is `origin`.
static inline oct_point oct_cell_origin(oct_point origin, int cell_level, int index) {
    for (int axis = 0; axis < 3; axis++) {
        const int bits = index >> (2 - axis);
        origin.axis[axis] += ((bits >> 2 & 2) | (bits & 1)) << cell_level;
    }
    return origin;
}

// The block of the node's children or values, or 0 if it needs none.
oct_ref oct_node_block(oct_node node);
// The node stored at a pool index.
oct_node oct_node_at(const oct_pool *pool, oct_ref ref);
// Starts to load an inner node's children into the processor's cache.
void oct_node_prefetch(const oct_pool *pool, oct_node node);
// A leaf's cells are itself.
oct_node oct_node_cell(const oct_pool *pool, oct_node node, int index);
void oct_node_cells(const oct_pool *pool, oct_node node, oct_node cells[OCT_NODE_CELLS]);
// Whether all cells of a node that is not empty are uniform or empty, with one `value`. If so, it
// gives their masks: 16x16x16 bits that can be worked on without reading nodes.
bool oct_node_cell_masks(const oct_pool *pool, oct_node node, uint64_t masks[OCT_NODE_CELLS],
                         oct_value *value);
// Fills in the values of the set cells of a node that is not inner.
void oct_node_values(const oct_pool *pool, oct_node node, oct_value values[OCT_NODE_CELLS]);
// Whether an octant, the level between the node and its cells, is divided.
bool oct_node_octant_is_gray(const oct_pool *pool, oct_node node, int octant);

// Both take constant time: inner nodes keep a summary.
uint64_t oct_node_voxel_count(const oct_pool *pool, oct_node node, int level);
oct_box oct_node_bounds(const oct_pool *pool, oct_node node, oct_point origin, int level);

// ---- Making. Results are owned: release them, or hand them to a function that takes them.

// One operation's allocations. When one fails, `failed` stays set and results are empty, so a
// recursion needs to check only where it would waste time, and once at the end.
typedef struct oct_builder {
    oct_pool *pool;
    bool failed;
} oct_builder;

oct_node oct_node_retain(oct_pool *pool, oct_node node);
void oct_node_release(oct_pool *pool, oct_node node);

// The cells in `mask` are solid with `value`. It takes no memory.
oct_node oct_node_uniform(uint64_t mask, oct_value value);
// The cells in `mask` are solid with their `values`; the other values are not read.
oct_node oct_node_from_values(oct_builder *builder, uint64_t mask,
                              const oct_value values[OCT_NODE_CELLS]);
// Each cell is uniform, with its mask and `value`.
oct_node oct_node_from_cell_masks(oct_builder *builder, const uint64_t masks[OCT_NODE_CELLS],
                                  oct_value value);
// Takes the cells, whether or not it fails.
oct_node oct_node_from_cells(oct_builder *builder, const oct_node cells[OCT_NODE_CELLS]);

#endif
