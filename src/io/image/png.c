#include "io/image/png.h"

#include "io/image/png_errors.h"
#include "os/file.h"

#include <errno.h>
#include <stdlib.h>

// Higher levels take several times as long over a noisy picture, for a few per cent.
enum { COMPRESSION_LEVEL = 3, MAX_PIXEL_BYTES = 8 };

typedef struct picture {
    const oct_image *image;
    oct_png_options options;
} picture;

// NaN gives 0.
static uint32_t quantize(float value, uint32_t steps) {
    return value >= 1 ? steps : value > 0 ? (uint32_t)((double)value * steps + 0.5) : 0;
}

static void pack_row(void *user, int y, uint8_t *row) {
    const picture *source = user;
    const size_t width = (size_t)source->image->width;
    const int channels = source->options.has_alpha ? 4 : 3;
    const bool is_16_bit = source->options.is_16_bit;
    for (size_t x = 0; x < width; x++) {
        const float *pixel = source->image->pixels[(size_t)y * width + x];
        for (int channel = 0; channel < channels; channel++) {
            const uint32_t sample = quantize(pixel[channel], is_16_bit ? UINT16_MAX : UINT8_MAX);
            if (is_16_bit)
                *row++ = (uint8_t)(sample >> 8);
            *row++ = (uint8_t)sample;
        }
    }
}

static int color_type(const oct_png_rows *source) {
    if (source->is_grey)
        return PNG_COLOR_TYPE_GRAY;
    return source->options.has_alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;
}

static bool encode(png_structp png, png_infop info, const oct_png_rows *source, FILE *stream,
                   uint8_t *row) {
    errno = 0;
    if (setjmp(png_jmpbuf(png))) // libpng calls one failed allocation "too many text chunks"
        return errno == ENOMEM && oct_fail_no_memory(png_get_error_ptr(png));
    png_init_io(png, stream);
    png_set_IHDR(png, info, (png_uint_32)source->width, (png_uint_32)source->height,
                 source->options.is_16_bit ? 16 : 8, color_type(source), PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    const png_text text = {PNG_TEXT_COMPRESSION_NONE, .key = (char *)source->keyword,
                           .text = (char *)source->text};
    if (source->keyword)
        png_set_text(png, info, &text, 1);
    if (!source->options.is_data)
        png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    png_set_filter(png, PNG_FILTER_TYPE_DEFAULT, PNG_FILTER_SUB | PNG_FILTER_UP);
    png_write_info(png, info);
    for (int y = 0; y < source->height; y++) {
        source->pack(source->user, y, row);
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
    return true;
}

static bool write_picture(const void *user, FILE *stream, oct_error *error) {
    const oct_png_rows *source = user;
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, error, oct_png_on_error, oct_png_on_warning);
    png_infop info = png_create_info_struct(png);
    uint8_t *row = malloc((size_t)source->width * MAX_PIXEL_BYTES);
    const bool ok =
        info && row ? encode(png, info, source, stream, row) : oct_fail_no_memory(error);
    free(row);
    png_destroy_write_struct(&png, &info);
    return ok;
}

bool oct_png_write_rows(const oct_png_rows *rows, const char *path, oct_error *error) {
    return oct_file_write(path, write_picture, rows, error);
}

static oct_png_rows rows_of(picture *source) {
    return (oct_png_rows){source->image->width, source->image->height, source->options,
                          .pack = pack_row, .user = source};
}

bool oct_png_write(const oct_image *image, const char *path, oct_png_options options,
                   oct_error *error) {
    picture source = {image, options};
    const oct_png_rows rows = rows_of(&source);
    return oct_png_write_rows(&rows, path, error);
}

bool oct_png_put(const oct_image *image, FILE *stream, oct_png_options options, oct_error *error) {
    picture source = {image, options};
    const oct_png_rows rows = rows_of(&source);
    return write_picture(&rows, stream, error);
}
