// PNG images.
#ifndef OCT_IO_IMAGE_PNG_H
#define OCT_IO_IMAGE_PNG_H

#include "base/image.h"
#include "os/file.h"

// ---- Writing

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

// ---- Reading, a row at a time. Samples are given as stored, whatever gamma the file states.

// An interlaced picture's rows are not whole before its last pass, so all of them are held.
enum { OCT_MAX_INTERLACED_PIXELS = 1 << 26 };

// Each sample is 16 bits, the high byte first.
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

// Callbacks, called in this order, until one fails. All but `take_row` may be NULL.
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
