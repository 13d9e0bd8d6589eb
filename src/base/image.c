#include "base/image.h"

#include <inttypes.h>
#include <stdlib.h>

bool oct_image_check_size(int64_t width, int64_t height, oct_error *error) {
    if (width >= 1 && height >= 1 && width <= OCT_MAX_IMAGE_SIDE && height <= OCT_MAX_IMAGE_SIDE &&
        width * height <= OCT_MAX_IMAGE_PIXELS)
        return true;
    return oct_fail(error,
                    "a picture of %" PRId64 "x%" PRId64
                    " is not possible: the limits are 1 to %d a side and %d pixels",
                    width, height, OCT_MAX_IMAGE_SIDE, OCT_MAX_IMAGE_PIXELS);
}

bool oct_image_create(oct_image *image, int width, int height, oct_error *error) {
    *image = (oct_image){0};
    if (!oct_image_check_size(width, height, error))
        return false;
    float(*pixels)[4] = calloc((size_t)width * (size_t)height, sizeof *pixels);
    if (!pixels)
        return oct_fail(error, "out of memory for a picture of %dx%d", width, height);
    *image = (oct_image){width, height, pixels};
    return true;
}

void oct_image_free(oct_image *image) {
    free(image->pixels);
    *image = (oct_image){0};
}
