#include "base/image.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <stdlib.h>

bool oct_image_check_size(int64_t width, int64_t height, oct_error *error) {
    if (width >= 1 && height >= 1 && width <= OCT_MAX_IMAGE_SIDE && height <= OCT_MAX_IMAGE_SIDE &&
        width * height <= OCT_MAX_IMAGE_PIXELS)
        return true;
    return oct_fail(error, OCTRAY_OVER_LIMIT,
                    "a picture of %" PRId64 "x%" PRId64
                    " is not possible: the limits are 1 to %d a side and %d pixels",
                    width, height, OCT_MAX_IMAGE_SIDE, OCT_MAX_IMAGE_PIXELS);
}

// The count of references beyond the first is stored after the last pixel.
static atomic_int *extra_references(const oct_image *image) {
    return (atomic_int *)(image->pixels + oct_image_pixel_count(image));
}

static bool take_pixels(oct_image *image, int width, int height, void *pixels, oct_error *error) {
    if (!pixels)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for a picture of %dx%d", width,
                        height);
    *image = (oct_image){width, height, pixels};
    atomic_init(extra_references(image), 0);
    return true;
}

static size_t bytes_for(int width, int height) {
    return (size_t)width * (size_t)height * sizeof(float[4]) + sizeof(atomic_int);
}

bool oct_image_create(oct_image *image, int width, int height, oct_error *error) {
    *image = (oct_image){0};
    return oct_image_check_size(width, height, error) &&
           take_pixels(image, width, height, calloc(1, bytes_for(width, height)), error);
}

bool oct_image_adopt(oct_image *image, int width, int height, void *pixels, oct_error *error) {
    void *resized = realloc(pixels, bytes_for(width, height));
    if (!resized)
        free(pixels);
    return take_pixels(image, width, height, resized, error);
}

oct_image oct_image_share(const oct_image *image) {
    if (image->pixels)
        atomic_fetch_add(extra_references(image), 1);
    return *image;
}

void oct_image_free(oct_image *image) {
    if (image->pixels && atomic_fetch_sub(extra_references(image), 1) == 0)
        free(image->pixels);
    *image = (oct_image){0};
}
