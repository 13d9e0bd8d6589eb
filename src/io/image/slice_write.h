// A slice as a PNG picture or an SVG outline. Both are written atomically.
#ifndef OCT_IO_IMAGE_SLICE_WRITE_H
#define OCT_IO_IMAGE_SLICE_WRITE_H

#include "io/image/placement.h"
#include "quad/outline.h"

typedef enum oct_slice_style {
    OCT_STYLE_COLOR, // the picture's values, on a transparent background
    OCT_STYLE_DEPTH, // its values are depths in the slab, shown as colours
    OCT_STYLE_LIGHT, // white on black
    OCT_STYLE_DARK,  // black on white
    OCT_STYLE_LINE,  // only the outline
} oct_slice_style;

// In any style but OCT_STYLE_LINE. The placement is within an image's limits, and goes in the file.
bool oct_slice_write_png(const oct_linear_quadtree *picture, const oct_placement *place,
                         oct_slice_style style, const char *path, oct_error *error);

// In OCT_STYLE_DARK or OCT_STYLE_LINE, with a path for each component. Its size is the real one,
// or else a pixel a voxel, times `scale`.
bool oct_slice_write_svg(const oct_outline *outline, const oct_placement *place,
                         oct_slice_style style, double scale, const char *path, oct_error *error);

#endif
