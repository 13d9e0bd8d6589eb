// Colour quantisation that keeps materials apart.
//
// libimagequant is under the GPL, and knows nothing of materials.
#ifndef OCT_IO_VOX_QUANTIZE_H
#define OCT_IO_VOX_QUANTIZE_H

#include "tree/voxel.h"

#include <stddef.h>

enum { OCT_PALETTE_SIZE = 255 };

typedef struct oct_color_sample {
    double weight; // above 0
    oct_value value;
    float lab[3];  // set by oct_quantize
    uint8_t entry; // the result: an index in the palette
} oct_color_sample;

// Fills in the palette and gives its length. The samples are distinct, and get reordered. If they
// all fit, the palette holds just them, in rising order.
int oct_quantize(oct_color_sample *samples, size_t count, oct_value palette[OCT_PALETTE_SIZE]);

#endif
