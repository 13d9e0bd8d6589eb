// Radiance .hdr pictures, which hold linear light.
#ifndef OCT_IO_IMAGE_HDR_H
#define OCT_IO_IMAGE_HDR_H

#include "base/image.h"

#include <stdio.h>

// Makes an image whose alpha is 1.
bool oct_hdr_read(oct_image *image, const char *path, oct_error *error);
// The same from memory. The error names no file.
bool oct_hdr_decode(oct_image *image, const uint8_t *data, size_t size, oct_error *error);

// Writes without alpha. NaN and negative values become 0, and infinity the largest. The caller
// checks the stream for errors.
bool oct_hdr_put(const oct_image *image, FILE *stream, oct_error *error);

#endif
