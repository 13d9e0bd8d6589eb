// PNG pictures.
#ifndef OCT_IO_PNG_H
#define OCT_IO_PNG_H

#include "base/image.h"

// Zeroed, it is 8-bit sRGB without alpha.
typedef struct oct_png_options {
    bool has_alpha;
    bool is_16_bit;
    bool is_data; // depths or normals rather than colours, so not marked as sRGB
} oct_png_options;

// Writes display values atomically, clamped to between 0 and 1 and rounded to the nearest step.
bool oct_png_write(const oct_image *image, const char *path, oct_png_options options,
                   oct_error *error);

#endif
