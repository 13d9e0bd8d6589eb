// libpng's callbacks, for a reader or writer whose error pointer is an oct_error.
#ifndef OCT_IO_IMAGE_PNG_ERRORS_H
#define OCT_IO_IMAGE_PNG_ERRORS_H

#include "base/error.h"

#include <png.h>

static inline void oct_png_on_error(png_structp png, png_const_charp message) {
    oct_fail(png_get_error_ptr(png), OCTRAY_BAD_DATA, "%s", message);
    png_longjmp(png, 1);
}

// libpng would print it, and it is followed by an error where it matters.
static inline void oct_png_on_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

#endif
