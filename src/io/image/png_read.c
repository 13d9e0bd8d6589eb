#include "io/image/png_read.h"

#include "io/image/png_errors.h"

#include <stdlib.h>
#include <string.h>

enum { SIGNATURE_BYTES = 8 };

typedef struct decoder {
    png_structp png;
    png_infop info;
    const oct_png_reader *reader;
    oct_png_pixel *rows;
} decoder;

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

static bool decode_rows(decoder *job, size_t width, int32_t height, oct_error *error) {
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

static bool decode(decoder *job, oct_error *error) {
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

static bool try_to_decode(decoder *job, oct_input *input, oct_error *error) {
    if (setjmp(png_jmpbuf(job->png)))
        return oct_fail_in(error, "damaged PNG");
    png_set_read_fn(job->png, input, take_bytes);
    return decode(job, error);
}

bool oct_png_read(oct_input *input, const oct_png_reader *reader, oct_error *error) {
    if (!oct_png_matches(input))
        return oct_fail(error, OCTRAY_BAD_DATA, "not a PNG file: it lacks the signature");
    decoder job = {.reader = reader};
    job.png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, error, oct_png_on_error, oct_png_on_warning);
    job.info = png_create_info_struct(job.png);
    const bool ok = job.info ? try_to_decode(&job, input, error) : oct_fail_no_memory(error);
    png_destroy_read_struct(&job.png, &job.info, NULL);
    free(job.rows);
    return ok;
}
