// Reads a PNG of any kind a row at a time. Samples are as they stand, whatever gamma it states.
#ifndef OCT_IO_IMAGE_PNG_READ_H
#define OCT_IO_IMAGE_PNG_READ_H

#include "os/file.h"

// An interlaced picture's rows are not whole before its last pass, so all of them are held.
enum { OCT_MAX_INTERLACED_PIXELS = 1 << 26 };

// Each of its samples is 16 bits, the high byte first.
typedef struct oct_png_pixel {
    uint8_t red[2], green[2], blue[2], alpha[2];
} oct_png_pixel;

static inline uint32_t oct_png_sample(const uint8_t sample[2]) {
    return (uint32_t)sample[0] << 8 | sample[1];
}

static inline uint32_t oct_png_color(const oct_png_pixel *pixel) {
    return (uint32_t)(pixel->red[0] << 16 | pixel->green[0] << 8 | pixel->blue[0]);
}

// From 0 to UINT16_MAX. A grey's is exactly its sample.
static inline double oct_png_luma(const oct_png_pixel *pixel) {
    return (2126 * oct_png_sample(pixel->red) + 7152 * oct_png_sample(pixel->green) +
            722 * oct_png_sample(pixel->blue)) /
           10000.0;
}

static inline bool oct_png_is_grey(const oct_png_pixel *pixel) {
    return oct_png_sample(pixel->red) == oct_png_sample(pixel->green) &&
           oct_png_sample(pixel->green) == oct_png_sample(pixel->blue);
}

// Less than half opaque.
static inline bool oct_png_is_clear(const oct_png_pixel *pixel) {
    return pixel->alpha[0] < 128;
}

// They are called in this order, until one fails. All but `take_row` may be NULL.
typedef struct oct_png_reader {
    bool (*take_size)(void *user, int32_t width, int32_t height, oct_error *error);
    bool (*take_row)(void *user, int32_t row, const oct_png_pixel *pixels, oct_error *error);
    bool (*take_text)(void *user, const char *keyword, const char *text, oct_error *error);
    void *user;
} oct_png_reader;

bool oct_png_matches(const oct_input *input);
// Errors do not name the input.
bool oct_png_read(oct_input *input, const oct_png_reader *reader, oct_error *error);

#endif
