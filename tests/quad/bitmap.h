// A plain array of pixels, which quadtrees are checked against.
#ifndef TESTS_QUAD_BITMAP_H
#define TESTS_QUAD_BITMAP_H

#include "quad/linear.h"
#include "support/random.h"

enum { BITMAP_DEPTH = 5, BITMAP_SIDE = 1 << BITMAP_DEPTH, BITMAP_WHITE = -1 };

typedef struct bitmap {
    int depth;
    int pixels[BITMAP_SIDE][BITMAP_SIDE]; // [row][column]: a value or BITMAP_WHITE
} bitmap;

// Of a random depth, unless `depth` is 0 or more: rectangles, aligned blocks and specks.
bitmap bitmap_random(test_random *random, int depth, int value_count);
// For the caller to clear.
oct_linear_quadtree bitmap_to_tree(const bitmap *picture);
// The tree has the picture's pixels, in sorted blocks that are as large as can be.
void assert_tree_equals_bitmap(const oct_linear_quadtree *tree, const bitmap *picture);

#endif
