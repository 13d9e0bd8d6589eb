// Converts between linear quadtrees and rows of pixels, a strip at a time to bound the memory.
#ifndef OCT_QUAD_RASTER_H
#define OCT_QUAD_RASTER_H

#include "quad/linear.h"

enum { OCT_STRIP_LEVEL = 6, OCT_STRIP_ROWS = 1 << OCT_STRIP_LEVEL, OCT_MAX_DOT_LEVEL = 10 };

// A dot is a pixel of the image, which may cover several of the quadtree's. It is 0 if it is white,
// and otherwise this with a colour.
#define OCT_BLACK_DOT 0xff000000U

// A picture within a tree of OCT_QUAD_MAX_DEPTH. Its dots are the cells of one level.
typedef struct oct_raster {
    oct_rectangle frame; // in dots
    int dot_level;
    uint32_t *strip;                      // OCT_STRIP_ROWS rows, aligned in the tree
    OCT_LIST(oct_linear_quadtree) strips; // those encoded so far
    size_t block_count;                   // in them
} oct_raster;

// The dots of a level that meet a rectangle of pixels.
oct_rectangle oct_rectangle_in_dots(oct_rectangle pixels, int dot_level);

// Free the raster even on failure.
bool oct_raster_init(oct_raster *raster, oct_rectangle frame, int dot_level, oct_error *error);
void oct_raster_free(oct_raster *raster);

// Rows are those of the frame, and are taken in order from its first.

// The row's dots. One that holds any black pixel is black, with the colour of one of them.
const uint32_t *oct_raster_decode_row(oct_raster *raster, const oct_linear_quadtree *tree,
                                      int32_t row);

// Where the row's dots are to be put, before oct_raster_encode_row.
uint32_t *oct_raster_row(const oct_raster *raster, int32_t row);
// Its blocks get the dots' colours, and `material`.
bool oct_raster_encode_row(oct_raster *raster, int32_t row, uint32_t material, oct_error *error);
// After the last row, fills a white tree.
bool oct_raster_finish(const oct_raster *raster, oct_linear_quadtree *tree, oct_error *error);

#endif
