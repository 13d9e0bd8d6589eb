#include "io/hdr.h"

#include "base/file.h"

#include <math.h>
#include <stb_image.h>
#include <stb_image_write.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_BYTES = 1 << 30, CHANNELS = 4, MIN_CODED_WIDTH = 8, RUN_FLAG = 128 };

// ---- Reading. stb takes a missing byte for 0, and then invents pixels or never returns. So the
// rows are first checked to be all there.

typedef struct span {
    const uint8_t *next, *end;
} span;

static bool skip(span *rest, size_t size) {
    if (size > (size_t)(rest->end - rest->next))
        return false;
    rest->next += size;
    return true;
}

// The header ends with an empty line and then the line that gives the size.
static bool skip_header(span *rest) {
    const uint8_t *gap = memmem(rest->next, (size_t)(rest->end - rest->next), "\n\n", 2);
    const uint8_t *last = gap ? memchr(gap + 2, '\n', (size_t)(rest->end - gap - 2)) : NULL;
    return last && skip(rest, (size_t)(last + 1 - rest->next));
}

static bool starts_coded_row(const span *rest) {
    return rest->end - rest->next >= CHANNELS && rest->next[0] == 2 && rest->next[1] == 2 &&
           rest->next[2] < RUN_FLAG;
}

static bool skip_coded_row(span *rest, int width) {
    if (!starts_coded_row(rest) || !skip(rest, CHANNELS))
        return false;
    for (int channel = 0; channel < CHANNELS; channel++) {
        for (int left = width; left > 0;) {
            const int code = rest->next < rest->end ? *rest->next++ : 0;
            const int count = code > RUN_FLAG ? code - RUN_FLAG : code;
            if (count == 0 || count > left || !skip(rest, code > RUN_FLAG ? 1 : (size_t)count))
                return false;
            left -= count;
        }
    }
    return true;
}

static bool check_rows(span rest, int width, int height, oct_error *error) {
    if (!skip_header(&rest))
        return oct_fail(error, "the header is cut off");
    const bool is_coded = width >= MIN_CODED_WIDTH && starts_coded_row(&rest);
    for (int y = 0; y < height; y++)
        if (!(is_coded ? skip_coded_row(&rest, width) : skip(&rest, (size_t)width * CHANNELS)))
            return oct_fail(error, "row %d of %d is damaged or cut off", y + 1, height);
    return true;
}

bool oct_hdr_decode(oct_image *image, const uint8_t *data, size_t size, oct_error *error) {
    *image = (oct_image){0};
    if (size > MAX_FILE_BYTES)
        return oct_fail_too_large(error, MAX_FILE_BYTES);
    if (!stbi_is_hdr_from_memory(data, (int)size))
        return oct_fail(error, "not a Radiance .hdr picture");
    int width = 0, height = 0;
    if (!stbi_info_from_memory(data, (int)size, &width, &height, NULL))
        return oct_fail(error, "the header lacks FORMAT=32-bit_rle_rgbe or -Y HEIGHT +X WIDTH");
    if (!oct_image_check_size(width, height, error) ||
        !check_rows((span){data, data + size}, width, height, error))
        return false;
    // stb allocates with malloc, as oct_image_free expects, so the pixels need no copy.
    void *pixels = stbi_loadf_from_memory(data, (int)size, &width, &height, NULL, CHANNELS);
    if (!pixels)
        return oct_fail(error, "cannot decode the picture: %s", stbi_failure_reason());
    return oct_image_adopt(image, width, height, pixels, error);
}

bool oct_hdr_read(oct_image *image, const char *path, oct_error *error) {
    *image = (oct_image){0};
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    // What is no picture is refused on its first bytes, however long it is.
    const bool is_hdr = stbi_is_hdr_from_memory(input.data, (int)input.size);
    const bool ok = (!is_hdr || oct_input_peek_all(&input, MAX_FILE_BYTES, error)) &&
                    oct_hdr_decode(image, input.data, input.size, error);
    oct_input_close(&input);
    return ok || oct_fail_in(error, "%s", path);
}

// ---- Writing

static void put_bytes(void *stream, void *data, int size) {
    (void)fwrite(data, 1, (size_t)size, stream);
}

static bool write_picture(const void *user, FILE *stream, oct_error *error) {
    const oct_image *image = user;
    const size_t count = oct_image_pixel_count(image);
    float(*pixels)[3] = malloc(count * sizeof *pixels);
    if (!pixels)
        return oct_fail(error, "out of memory");
    const float largest = 0x1.fep126F;
    for (size_t i = 0; i < count; i++)
        for (int channel = 0; channel < 3; channel++)
            pixels[i][channel] = fminf(fmaxf(image->pixels[i][channel], 0), largest);
    const bool ok =
        stbi_write_hdr_to_func(put_bytes, stream, image->width, image->height, 3, pixels[0]);
    free(pixels);
    return ok || oct_fail(error, "cannot encode the picture");
}

bool oct_hdr_write(const oct_image *image, const char *path, oct_error *error) {
    return oct_file_write(path, write_picture, image, error);
}
