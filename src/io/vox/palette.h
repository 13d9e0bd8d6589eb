// A palette of at most 255 values for all of a scene's voxels.
#ifndef OCT_IO_VOX_PALETTE_H
#define OCT_IO_VOX_PALETTE_H

#include "base/hash_map.h"
#include "scene/scene.h"

// ---- Colour quantisation that keeps materials apart
//
// libimagequant is under the GPL, and knows nothing of materials.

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

// ---- A scene's palette

typedef struct oct_palette {
    oct_value values[OCT_PALETTE_SIZE];
    int count;
    size_t value_count; // the distinct values in all layers; if no more than `count`, it is exact
    oct_hash_map indices;
} oct_palette;

// Where they do not fit, colours are merged so as to look the most alike, weighted by the area that
// shows. Voxels keep their materials unless all 256 are in use. The time is linear in the leaves.
// Fails only for lack of memory. Free its `indices` either way.
bool oct_palette_make(oct_palette *palette, const oct_scene *scene, oct_error *error);

// The entry for one of the scene's values.
int oct_palette_index(const oct_palette *palette, oct_value value);

#endif
