// An RGBA image of floats, with reference-counted pixels.
#ifndef OCT_BASE_IMAGE_H
#define OCT_BASE_IMAGE_H

#include "base/context.h"

#include <stddef.h>
#include <stdint.h>

enum { OCT_MAX_IMAGE_SIDE = 32768, OCT_MAX_IMAGE_PIXELS = 1 << 28 };

// Rows run from the top. A pixel is red, green, blue and straight (unpremultiplied) alpha.
// Whoever makes an image says whether it holds linear light or values ready for display.
typedef struct oct_image {
    int width, height;
    float (*pixels)[4];
} oct_image;

// Fails if a picture of that size is empty or past the limits.
bool oct_image_check_size(int64_t width, int64_t height, oct_error *error);
// All zeros.
bool oct_image_create(oct_image *image, int width, int height, oct_error *error);
// Takes pixels that came from malloc, whether or not it fails.
bool oct_image_adopt(oct_image *image, int width, int height, void *pixels, oct_error *error);
// Another reference to the same pixels, which are freed with the last. The image is zeroed, or came
// from the functions above.
oct_image oct_image_share(const oct_image *image);
// A zeroed image may be freed too.
void oct_image_free(oct_image *image);

static inline size_t oct_image_pixel_count(const oct_image *image) {
    return (size_t)image->width * (size_t)image->height;
}

#endif
