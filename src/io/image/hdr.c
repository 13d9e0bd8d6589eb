#include "io/image/hdr.h"

#include "base/bytes.h"
#include "base/strings.h"
#include "os/file.h"
#include "os/stream.h"

#include <math.h>
#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_BYTES = 1 << 30, CHANNELS = 4, MIN_CODED_WIDTH = 8, RUN_FLAG = 128 };

// ---- Reading. stb takes a missing byte for 0, and then invents pixels or never returns. So the
// rows are first checked to be all there.

static bool skip(oct_bytes *rest, size_t size) {
    return oct_bytes_take(rest, size, &(oct_bytes){0});
}

// The header ends with an empty line and then the line that gives the size.
static bool skip_header(oct_bytes *rest) {
    const uint8_t *gap = oct_memmem(rest->data, rest->size, "\n\n", 2);
    const uint8_t *last =
        gap ? memchr(gap + 2, '\n', (size_t)(rest->data + rest->size - gap - 2)) : NULL;
    return last && skip(rest, (size_t)(last + 1 - rest->data));
}

static bool starts_coded_row(const oct_bytes *rest) {
    return rest->size >= CHANNELS && rest->data[0] == 2 && rest->data[1] == 2 &&
           rest->data[2] < RUN_FLAG;
}

static bool skip_coded_row(oct_bytes *rest, int width) {
    if (!starts_coded_row(rest) || !skip(rest, CHANNELS))
        return false;
    for (int channel = 0; channel < CHANNELS; channel++) {
        for (int left = width; left > 0;) {
            oct_bytes first;
            const int code = oct_bytes_take(rest, 1, &first) ? *first.data : 0;
            const int count = code > RUN_FLAG ? code - RUN_FLAG : code;
            if (count == 0 || count > left || !skip(rest, code > RUN_FLAG ? 1 : (size_t)count))
                return false;
            left -= count;
        }
    }
    return true;
}

static bool check_rows(oct_bytes rest, int width, int height, oct_error *error) {
    if (!skip_header(&rest))
        return oct_fail(error, OCTRAY_BAD_DATA, "the header is cut off");
    const bool is_coded = width >= MIN_CODED_WIDTH && starts_coded_row(&rest);
    for (int y = 0; y < height; y++)
        if (!(is_coded ? skip_coded_row(&rest, width) : skip(&rest, (size_t)width * CHANNELS)))
            return oct_fail(error, OCTRAY_BAD_DATA, "row %d of %d is damaged or cut off", y + 1,
                            height);
    return true;
}

bool oct_hdr_decode(oct_image *image, const uint8_t *data, size_t size, oct_error *error) {
    *image = (oct_image){0};
    if (size > MAX_FILE_BYTES)
        return oct_fail_too_large(error, MAX_FILE_BYTES);
    if (!stbi_is_hdr_from_memory(data, (int)size))
        return oct_fail(error, OCTRAY_BAD_DATA, "not a Radiance .hdr picture");
    int width = 0, height = 0;
    if (!stbi_info_from_memory(data, (int)size, &width, &height, NULL))
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "the header lacks FORMAT=32-bit_rle_rgbe or -Y HEIGHT +X WIDTH");
    if (!oct_image_check_size(width, height, error)) {
        error->code = width > 0 && height > 0 ? OCTRAY_OVER_LIMIT : OCTRAY_BAD_DATA;
        return false;
    }
    if (!check_rows((oct_bytes){data, size}, width, height, error))
        return false;
    // stb allocates with malloc, as oct_image_free expects, so the pixels need no copy.
    void *pixels = stbi_loadf_from_memory(data, (int)size, &width, &height, NULL, CHANNELS);
    if (!pixels && strcmp(stbi_failure_reason(), "outofmem") == 0)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for a picture of %dx%d", width,
                        height);
    if (!pixels)
        return oct_fail(error, OCTRAY_BAD_DATA, "cannot decode the picture: %s",
                        stbi_failure_reason());
    return oct_image_adopt(image, width, height, pixels, error);
}

bool oct_hdr_read(oct_image *image, const char *path, oct_error *error) {
    *image = (oct_image){0};
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    // Another kind of file is refused by its first bytes, without being read to its end.
    const bool is_hdr = stbi_is_hdr_from_memory(input.data, (int)input.size);
    const bool ok = (!is_hdr || oct_input_peek_all(&input, MAX_FILE_BYTES, error)) &&
                    oct_hdr_decode(image, input.data, input.size, error);
    oct_input_close(&input);
    return ok || oct_fail_in(error, "%s", path);
}

// ---- Writing. stb's writer needs a copy of the picture, and crashes when memory runs out.

static void encode_pixel(const float *pixel, uint8_t rgbe[CHANNELS]) {
    const float largest = 0x1.fep126F, smallest = 1e-32F;
    float color[3];
    for (int channel = 0; channel < 3; channel++)
        color[channel] = fminf(fmaxf(pixel[channel], 0), largest);
    const float peak = fmaxf(color[0], fmaxf(color[1], color[2]));
    int exponent = 0;
    frexpf(peak, &exponent);
    const float scale = peak < smallest ? 0 : ldexpf(1, 8 - exponent);
    for (int channel = 0; channel < 3; channel++)
        rgbe[channel] = (uint8_t)(color[channel] * scale);
    rgbe[3] = peak < smallest ? 0 : (uint8_t)(exponent + 128);
}

static int run_length(uint8_t (*row)[CHANNELS], int channel, int x, int width) {
    int length = 1;
    while (length < RUN_FLAG - 1 && x + length < width &&
           row[x + length][channel] == row[x][channel])
        length++;
    return length;
}

static void put_coded_channel(uint8_t (*row)[CHANNELS], int channel, int width, FILE *stream) {
    enum { SHORTEST_RUN = 3 };
    for (int x = 0; x < width;) {
        int end = x;
        while (end < width && end - x < RUN_FLAG &&
               run_length(row, channel, end, width) < SHORTEST_RUN)
            end++;
        if (end > x) {
            oct_stream_put(stream, (uint32_t)(end - x), 1);
            for (; x < end; x++)
                oct_stream_put(stream, row[x][channel], 1);
        } else {
            const int length = run_length(row, channel, x, width);
            oct_stream_put(stream, (uint32_t)(RUN_FLAG + length), 1);
            oct_stream_put(stream, row[x][channel], 1);
            x += length;
        }
    }
}

bool oct_hdr_put(const oct_image *image, FILE *stream, oct_error *error) {
    const int width = image->width;
    uint8_t(*row)[CHANNELS] = malloc((size_t)width * sizeof *row);
    if (!row)
        return oct_fail_no_memory(error);
    fprintf(stream, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %d +X %d\n", image->height, width);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < width; x++)
            encode_pixel(image->pixels[(size_t)y * (size_t)width + (size_t)x], row[x]);
        if (width < MIN_CODED_WIDTH || width > INT16_MAX) {
            fwrite(row, sizeof *row, (size_t)width, stream);
            continue;
        }
        fwrite((uint8_t[]){2, 2, (uint8_t)(width >> 8), (uint8_t)width}, 1, CHANNELS, stream);
        for (int channel = 0; channel < CHANNELS; channel++)
            put_coded_channel(row, channel, width, stream);
    }
    free(row);
    return true;
}
