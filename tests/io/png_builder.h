// Small PNG files of any kind. A palette is a clear black and an opaque white.
#ifndef TESTS_IO_PNG_BUILDER_H
#define TESTS_IO_PNG_BUILDER_H

#include "reading.h"

#include <png.h>

typedef struct picture {
    int width, height, bits, type, interlace;
    const uint8_t *bytes; // NULL for a file that ends after its header
} picture;

// Valid until the next call.
const sample *encode(picture source);
// With a text chunk after the pixels, where some editors move it.
const sample *encode_with_text(picture source, const char *keyword, const char *text);

#endif
