// The order of a strip's pixels: blocks of 8x8, and those in squares of four, so that the rays of
// each beam (trace/beam/) and each team of beams lie close together.
#ifndef OCT_RENDER_INTEGRATOR_PIXEL_ORDER_H
#define OCT_RENDER_INTEGRATOR_PIXEL_ORDER_H

#include "render/film.h"

enum { OCT_BLOCK_SIDE = 8, OCT_SQUARE_SIDE = 16 };

_Static_assert(OCT_TILE_SIDE == 64, "a pixel's number has six bits of its column");

// For a pixel's number, or for a vector of them.
#define OCT_PIXEL_COLUMN(pixel) (((pixel)&7) | ((pixel) >> 3 & 8) | ((pixel) >> 4 & 48))
#define OCT_PIXEL_ROW(pixel) (((pixel) >> 3 & 7) | ((pixel) >> 4 & 8) | (pixel) >> 10 << 4)

#endif
