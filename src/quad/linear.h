// The linear quadtree of Gargantini 1982: the sorted codes of the black blocks, and nothing of the
// white or gray ones. Here a black block has a value too, and only blocks of one value condense.
#ifndef OCT_QUAD_LINEAR_H
#define OCT_QUAD_LINEAR_H

#include "base/error.h"
#include "base/list.h"
#include "quad/code.h"

enum { OCT_MAX_QUAD_BLOCKS = 1 << 24 };

typedef struct oct_quad_block {
    oct_quad_code code;
    oct_value value;
} oct_quad_block;

// `{.depth = n}` is a white picture, 2^n pixels wide.
typedef struct oct_linear_quadtree {
    int depth;
    OCT_LIST(oct_quad_block) blocks;
    bool has_failed; // a block could not be added, and no more will be
} oct_linear_quadtree;

// Leaves a white picture.
void oct_linear_quadtree_clear(oct_linear_quadtree *tree);

// Adds a block that comes after all the others, and condenses.
void oct_quad_append(oct_linear_quadtree *tree, oct_quad_code code, oct_value value);
// Fails, saying why, if a block could not be added.
bool oct_quad_check(const oct_linear_quadtree *tree, oct_error *error);
// The error for more than OCT_MAX_QUAD_BLOCKS. Returns false.
bool oct_fail_too_many_blocks(oct_error *error);

// ---- Search

typedef struct oct_quad_span {
    const oct_quad_block *first;
    size_t count;
} oct_quad_span;

static inline oct_quad_span oct_quad_all(const oct_linear_quadtree *tree) {
    return (oct_quad_span){tree->blocks.items, tree->blocks.count};
}

// By binary search, the blocks that meet a pixel or a larger cell: none if it is white, and one
// that covers it if it is of one value.
oct_quad_span oct_quad_search(oct_quad_span among, oct_quad_code cell);

// Whether a block that meets the cell holds all of it.
static inline bool oct_quad_covers(const oct_quad_block *block, oct_quad_code cell) {
    return (block->code & OCT_QUAD_MARKERS) >= (cell & OCT_QUAD_MARKERS);
}

// The pixels from `min` up to, and not including, `max`.
typedef struct oct_rectangle {
    oct_pixel min, max;
} oct_rectangle;

static inline int32_t oct_rectangle_width(oct_rectangle rectangle) {
    return rectangle.max.column - rectangle.min.column;
}

static inline int32_t oct_rectangle_height(oct_rectangle rectangle) {
    return rectangle.max.row - rectangle.min.row;
}

static inline oct_rectangle oct_quad_code_rectangle(oct_quad_code code) {
    const oct_pixel min = oct_quad_code_decode(code);
    const int32_t size = 1 << oct_quad_code_level(code);
    return (oct_rectangle){min, {min.row + size, min.column + size}};
}

// Widens `bounds`, which may be all zeros, to hold the black pixels.
void oct_quad_widen_bounds(const oct_linear_quadtree *tree, oct_rectangle *bounds);

// ---- Set operations. Each fills a white `result` of its inputs' depth; clear it even on failure.

// WHITEBLOCKS: appends the largest white blocks between two successive black ones, with value 0.
// NULL means the picture's start or end.
void oct_quad_whiteblocks(oct_linear_quadtree *result, const oct_quad_block *before,
                          const oct_quad_block *after);
bool oct_quad_complement(oct_linear_quadtree *result, const oct_linear_quadtree *tree,
                         oct_error *error);

// These merge all of the trees at once, in time linear in their blocks.
// The union. Later trees cover earlier ones.
bool oct_quad_superpose(oct_linear_quadtree *result, const oct_linear_quadtree *trees, size_t count,
                        oct_error *error);
// The intersection of one or more, with the first one's values.
bool oct_quad_intersect(oct_linear_quadtree *result, const oct_linear_quadtree *trees, size_t count,
                        oct_error *error);

#endif
