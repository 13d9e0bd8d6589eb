// PNG pictures.
#ifndef OCT_IO_IMAGE_PNG_H
#define OCT_IO_IMAGE_PNG_H

#include "base/image.h"

#include <stdio.h>

// Zeroed, it is 8-bit sRGB without alpha.
typedef struct oct_png_options {
    bool has_alpha;
    bool is_16_bit;
    bool is_data; // depths or normals rather than colours, so not marked as sRGB
} oct_png_options;

// Writes display values atomically, clamped to between 0 and 1 and rounded to the nearest step.
bool oct_png_write(const oct_image *image, const char *path, oct_png_options options,
                   oct_error *error);
// The same bytes to a stream, whose errors the caller checks.
bool oct_png_put(const oct_image *image, FILE *stream, oct_png_options options, oct_error *error);

// A picture that is made a row at a time.
typedef struct oct_png_rows {
    int width, height;
    oct_png_options options;
    bool is_grey;               // one sample a pixel, and no alpha
    const char *keyword, *text; // of a text chunk, or NULL
    // Fills in the samples, the high byte first. `row` still holds the one before.
    void (*pack)(void *user, int y, uint8_t *row);
    void *user;
} oct_png_rows;

// Writes atomically.
bool oct_png_write_rows(const oct_png_rows *rows, const char *path, oct_error *error);

#endif
