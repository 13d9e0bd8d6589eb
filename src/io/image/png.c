#include "io/image/png.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

// The error pointer is an oct_error.
static void fail_reading(png_structp png, png_const_charp message) {
    oct_fail(png_get_error_ptr(png), errno == ENOMEM ? OCTRAY_NO_MEMORY : OCTRAY_BAD_DATA, "%s",
             message);
    png_longjmp(png, 1);
}

static void fail_writing(png_structp png, png_const_charp message) {
    oct_fail(png_get_error_ptr(png), OCTRAY_IO_FAILED, "%s", message);
    png_longjmp(png, 1);
}

// libpng would print it. Any that matters is followed by an error.
static void ignore_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

// ---- Writing

// Higher levels take several times as long over a noisy picture, for a few per cent.
enum { COMPRESSION_LEVEL = 3, MAX_PIXEL_BYTES = 8 };

typedef struct image_source {
    const oct_image *image;
    oct_png_options options;
} image_source;

// NaN gives 0.
static uint32_t quantize(float value, uint32_t steps) {
    return value >= 1 ? steps : value > 0 ? (uint32_t)((double)value * steps + 0.5) : 0;
}

static void pack_row(void *user, int y, uint8_t *row) {
    const image_source *source = user;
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

static bool encode(png_structp png, png_infop info, const oct_png_rows *source, FILE *stream,
                   uint8_t *row) {
    errno = 0;
    if (setjmp(png_jmpbuf(png))) // libpng calls one failed allocation "too many text chunks"
        return errno == ENOMEM && oct_fail_no_memory(png_get_error_ptr(png));
    png_init_io(png, stream);
    const int color_type = source->options.has_alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;
    png_set_IHDR(png, info, (png_uint_32)source->width, (png_uint_32)source->height,
                 source->options.is_16_bit ? 16 : 8,
                 source->is_grey ? PNG_COLOR_TYPE_GRAY : color_type, PNG_INTERLACE_NONE,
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

static bool write_png(const void *user, FILE *stream, oct_error *error) {
    const oct_png_rows *source = user;
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, error, fail_writing, ignore_warning);
    png_infop info = png_create_info_struct(png);
    uint8_t *row = malloc((size_t)source->width * MAX_PIXEL_BYTES);
    const bool ok =
        info && row ? encode(png, info, source, stream, row) : oct_fail_no_memory(error);
    free(row);
    png_destroy_write_struct(&png, &info);
    return ok;
}

bool oct_png_write_rows(const oct_png_rows *rows, const char *path, oct_error *error) {
    return oct_file_write(path, write_png, rows, error);
}

static bool write_image(const void *user, FILE *stream, oct_error *error) {
    image_source source = *(const image_source *)user;
    const oct_png_rows rows = {source.image->width, source.image->height, source.options,
                               .pack = pack_row, .user = &source};
    return write_png(&rows, stream, error);
}

bool oct_png_write(const oct_image *image, const char *path, oct_png_options options,
                   oct_error *error) {
    return oct_file_write(path, write_image, &(image_source){image, options}, error);
}

bool oct_png_put(const oct_image *image, FILE *stream, oct_png_options options, oct_error *error) {
    return write_image(&(image_source){image, options}, stream, error);
}

// ---- Reading

enum { SIGNATURE_BYTES = 8 };

typedef struct png_decoder {
    png_structp png;
    png_infop info;
    const oct_png_reader *reader;
    oct_png_pixel *rows;
} png_decoder;

bool oct_png_matches(const oct_input *input) {
    return input->size >= SIGNATURE_BYTES && png_sig_cmp(input->data, 0, SIGNATURE_BYTES) == 0;
}

static void take_bytes(png_structp png, png_bytep bytes, size_t count) {
    oct_input *input = png_get_io_ptr(png);
    if (!oct_input_peek(input, count, png_get_error_ptr(png)))
        png_longjmp(png, 1);
    if (input->size < count)
        png_error(png, "the file is cut off");
    memcpy(bytes, input->data, count);
    oct_input_skip(input, count);
}

static bool decode_rows(png_decoder *job, size_t width, int32_t height, oct_error *error) {
    png_set_expand_16(job->png);
    png_set_gray_to_rgb(job->png);
    png_set_add_alpha(job->png, UINT16_MAX, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(job->png);
    const size_t held = passes > 1 ? width * (size_t)height : width;
    if (held > OCT_MAX_INTERLACED_PIXELS)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "an interlaced PNG may have at most %d pixels: save it without that",
                        OCT_MAX_INTERLACED_PIXELS);
    job->rows = calloc(held, sizeof *job->rows);
    if (!job->rows)
        return oct_fail_no_memory(error);
    png_read_update_info(job->png, job->info);
    for (int pass = 1; pass <= passes; pass++) {
        for (int32_t row = 0; row < height; row++) {
            oct_png_pixel *pixels = job->rows + (passes > 1 ? (size_t)row * width : 0);
            png_read_row(job->png, (png_bytep)pixels, NULL);
            if (pass == passes && !job->reader->take_row(job->reader->user, row, pixels, error))
                return false;
        }
    }
    return true;
}

static bool decode(png_decoder *job, oct_error *error) {
    const oct_png_reader *reader = job->reader;
    png_read_info(job->png, job->info);
    const int32_t width = (int32_t)png_get_image_width(job->png, job->info);
    const int32_t height = (int32_t)png_get_image_height(job->png, job->info);
    if ((reader->take_size && !reader->take_size(reader->user, width, height, error)) ||
        !decode_rows(job, (size_t)width, height, error))
        return false;
    png_read_end(job->png, job->info);
    png_textp texts = NULL;
    const int count = reader->take_text ? png_get_text(job->png, job->info, &texts, NULL) : 0;
    for (int i = 0; i < count; i++)
        if (!reader->take_text(reader->user, texts[i].key, texts[i].text, error))
            return false;
    return true;
}

static bool try_to_decode(png_decoder *job, oct_input *input, oct_error *error) {
    errno = 0; // the only sign that libpng gives of a failed allocation
    if (setjmp(png_jmpbuf(job->png)))
        return oct_fail_in(error, "damaged PNG");
    png_set_read_fn(job->png, input, take_bytes);
    return decode(job, error);
}

bool oct_png_read(oct_input *input, const oct_png_reader *reader, oct_error *error) {
    if (!oct_png_matches(input))
        return oct_fail(error, OCTRAY_BAD_DATA, "not a PNG file: it lacks the signature");
    png_decoder job = {.reader = reader};
    job.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, fail_reading, ignore_warning);
    job.info = png_create_info_struct(job.png);
    const bool ok = job.info ? try_to_decode(&job, input, error) : oct_fail_no_memory(error);
    png_destroy_read_struct(&job.png, &job.info, NULL);
    free(job.rows);
    return ok;
}
