// Radiance pictures.
#include "io/image/hdr.h"

#include "parts.h"
#include "targets.h"

#include <math.h>

// A run of 127 pixels takes eight bytes.
enum { MAX_PIXELS_PER_BYTE = 16 };

static bool run(oct_pool *pool, oct_bytes input) {
    oct_image image;
    oct_error error = {0};
    const bool ok = oct_hdr_decode(&image, input.data, input.size, &error);
    if (!ok)
        assert_blames_content(&error);
    const size_t count = oct_image_pixel_count(&image);
    assert_true(count <= MAX_PIXELS_PER_BYTE * input.size);
    for (size_t i = 0; i < 4 * count; i++)
        if (!(isfinite(image.pixels[i / 4][i % 4]) && image.pixels[i / 4][i % 4] >= 0))
            fail_msg("pixel %zu is negative or not finite", i / 4);
    oct_image_free(&image);
    return ok;
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    static sample file;
    receive(
        bytes_of_text("#?RGBE\nEXPOSURE=1\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\nabc\x80xyz\xff"));
    file.size = 0;
    put_text(&file, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 9\n");
    for (int row = 0; row < 2; row++) {
        put_bytes(&file, (uint8_t[]){2, 2, 0, 9}, 4);
        for (int channel = 0; channel < 4; channel++)
            put_text(&file, "\x86\x7f\x03xyz");
    }
    receive(bytes_of_sample(&file));
}

const fuzz_target hdr_target = {"hdr", run, make_seeds};
