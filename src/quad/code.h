// The quaternary codes of Gargantini 1982: a digit for the quadrant at each subdivision, and the
// marker X in place of those below a block's own level.
//
// A digit takes three bits, and X is 4. So a code is readable in octal (the paper's 31X is 0314),
// and the codes of blocks that do not overlap sort as numbers.
#ifndef OCT_QUAD_CODE_H
#define OCT_QUAD_CODE_H

#include "quad/direction.h"

typedef uint64_t oct_quad_code;

enum { OCT_QUAD_MAX_DEPTH = OCT_WORLD_LEVEL, OCT_QUAD_X = 4 };

#define OCT_QUAD_ONES 0111111111111111111111U
#define OCT_QUAD_MARKERS (OCT_QUAD_X * OCT_QUAD_ONES)

// The paper's (I, J). Rows count from the north.
typedef struct oct_pixel {
    int32_t row, column;
} oct_pixel;

// How many digits are X. The block is 2^level pixels wide.
static inline int oct_quad_code_level(oct_quad_code code) {
    return __builtin_ctzll(~code & OCT_QUAD_MARKERS) / 3;
}

static inline oct_quadrant oct_quad_code_digit(oct_quad_code code, int level) {
    return (oct_quadrant)(code >> 3 * level & 7);
}

static inline oct_quad_code oct_quad_code_with_digit(oct_quad_code code, int level,
                                                     oct_quadrant digit) {
    return code ^ (oct_quad_code)(oct_quad_code_digit(code, level) ^ digit) << 3 * level;
}

// The block of `level` that holds this one. Any code's block of level n is the root of depth n.
static inline oct_quad_code oct_quad_code_ancestor(oct_quad_code code, int level) {
    const oct_quad_code below = ((oct_quad_code)1 << 3 * level) - 1;
    return (code & ~below) | (OCT_QUAD_MARKERS & below);
}

static inline oct_quad_code oct_quad_code_root(int depth) {
    return oct_quad_code_ancestor(0, depth);
}

static inline oct_quad_code oct_quad_code_son(oct_quad_code code, oct_quadrant quadrant) {
    return oct_quad_code_with_digit(code, oct_quad_code_level(code) - 1, quadrant);
}

// The codes of a block's north-west and south-east pixels, between which all its others lie.
static inline oct_quad_code oct_quad_code_first(oct_quad_code code) {
    return code & ~OCT_QUAD_MARKERS;
}

static inline oct_quad_code oct_quad_code_last(oct_quad_code code) {
    return oct_quad_code_first(code) | (code & OCT_QUAD_MARKERS) / OCT_QUAD_X * OCT_SE;
}

// ENCODING: the block of `level` that holds the pixel.
static inline oct_quad_code oct_quad_code_encode(oct_pixel pixel, int level) {
    oct_quad_code code = 0;
    for (int digit = level; (pixel.row | pixel.column) >> digit; digit++)
        code |= (oct_quad_code)((pixel.row >> digit & 1) << 1 | (pixel.column >> digit & 1))
                << 3 * digit;
    return oct_quad_code_ancestor(code, level);
}

// The block's north-west pixel.
static inline oct_pixel oct_quad_code_decode(oct_quad_code code) {
    oct_pixel pixel = {0, 0};
    for (int digit = 0; code; digit++, code >>= 3) {
        pixel.row |= (int32_t)(code >> 1 & 1) << digit;
        pixel.column |= (int32_t)(code & 1) << digit;
    }
    return pixel;
}

// S-ADJ-TO, for any side: moves to the block of the same size across it. At the border of a tree of
// `depth` there is none; it returns false and the code stays.
static inline bool oct_quad_code_adjacent(oct_quad_code *code, oct_side side, int depth) {
    oct_quad_code moved = *code;
    for (int level = oct_quad_code_level(moved); level < depth; level++) {
        const oct_quadrant digit = oct_quad_code_digit(moved, level);
        moved = oct_quad_code_with_digit(moved, level, oct_reflect(side, digit));
        if (!oct_adj(side, digit)) {
            *code = moved;
            return true;
        }
    }
    return false;
}

#endif
