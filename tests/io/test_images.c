#include "io/image/hdr.h"
#include "io/image/png.h"

#include "os/file.h"
#include "support/files.h"
#include "support/random.h"
#include "support/scratch.h"

#include <math.h>
#include <stb_image.h>

// Also removes the file.
static oct_input take_file(const char *path) {
    oct_input input;
    assert_ok(oct_input_open(&input, path, &error) && oct_input_peek_all(&input, 1 << 24, &error));
    unlink(path);
    return input;
}

// stb decodes what libpng wrote, and widens 8 bits to 16 by multiplying by 257.
static void check_png(oct_png_options options) {
    const int steps = options.is_16_bit ? 65535 : 255;
    oct_image image;
    assert_ok(oct_image_create(&image, 256, 256, &error));
    for (int i = 0; i < 256 * 256; i++) {
        const float value = (float)(i & steps) / (float)steps;
        memcpy(image.pixels[i], (float[]){value, i % 2 ? NAN : -1, 2, value}, sizeof *image.pixels);
    }
    assert_ok(oct_png_write(&image, "out.png", options, &error));
    oct_image_free(&image);

    oct_input file = take_file("out.png");
    assert_int_equal(memmem(file.data, 64, "sRGB", 4) == NULL, options.is_data);
    int width = 0, height = 0, channels = 0;
    uint16_t *read =
        stbi_load_16_from_memory(file.data, (int)file.size, &width, &height, &channels, 4);
    assert_true(read && width == 256 && height == 256 && channels == 3 + options.has_alpha);
    for (int i = 0; i < 256 * 256; i++) {
        const uint16_t value = (uint16_t)((i & steps) * (65535 / steps));
        const uint16_t expected[] = {value, 0, 65535, options.has_alpha ? value : 65535};
        assert_memory_equal(read + 4 * i, expected, sizeof expected);
    }
    stbi_image_free(read);
    oct_input_close(&file);
}

static void png_keeps_every_step(void **state) {
    for (int form = 0; form < 8; form++)
        check_png((oct_png_options){form & 1, form & 2, form & 4});
}

static oct_image bright_image(int width) {
    oct_image image;
    test_random random = {5};
    assert_ok(oct_image_create(&image, width, 3, &error));
    for (size_t i = 0; i < oct_image_pixel_count(&image); i++) {
        const double scale = exp2(random_real(&random, -20, 20));
        for (int channel = 0; channel < 3; channel++)
            image.pixels[i][channel] = (float)(i % 16 < 8 ? scale * (channel + 1) : channel);
    }
    return image;
}

// Rows narrower than 8 are stored plainly, and wider ones in runs.
static const int hdr_widths[] = {5, 20};

static void hdr_keeps_light_to_a_part_in_128(void **state) {
    for (int form = 0; form < 2; form++) {
        oct_image image = bright_image(hdr_widths[form]), read;
        memcpy(image.pixels[0], (float[]){NAN, -1, INFINITY}, 3 * sizeof(float));
        assert_ok(write_hdr_file(&image, "out.hdr", &error));
        assert_ok(oct_hdr_read(&read, "out.hdr", &error));
        assert_true(read.width == image.width && read.height == image.height);
        const float *first = read.pixels[0];
        assert_true(first[0] == 0 && first[1] == 0 && isfinite(first[2]) && first[2] > 1e38F);
        for (size_t i = 1; i < oct_image_pixel_count(&image); i++) {
            for (int channel = 0; channel < 3; channel++)
                assert_true(fabsf(read.pixels[i][channel] - image.pixels[i][channel]) <=
                            image.pixels[i][2] / 128);
            assert_true(read.pixels[i][3] == 1);
        }
        oct_image_free(&image);
        oct_image_free(&read);
        unlink("out.hdr");
    }
}

static void damaged_hdr_is_survived(void **state) {
    test_random random = {7};
    oct_error error;
    for (int form = 0; form < 2; form++) {
        oct_image image = bright_image(hdr_widths[form]);
        assert_ok(write_hdr_file(&image, "out.hdr", &error));
        oct_image_free(&image);
        oct_input file = take_file("out.hdr");
        for (size_t size = 0; size < file.size; size++)
            assert_fails(oct_hdr_decode(&image, file.data, size, &error), OCTRAY_BAD_DATA);
        for (int round = 0; round < 5000; round++) {
            uint8_t *byte = &file.buffer[random_int(&random, 0, (int)file.size - 1)];
            const uint8_t before = *byte;
            *byte = (uint8_t)random_bits(&random);
            const bool ok = oct_hdr_decode(&image, file.data, file.size, &error);
            assert_int_equal(ok, image.pixels != NULL);
            oct_image_free(&image);
            *byte = before;
        }
        oct_input_close(&file);
    }
}

static void a_lying_hdr_header_is_refused(void **state) {
    const char text[] = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 8000 +X 8000\nabcd";
    oct_image image;
    oct_error error;
    assert_fails(oct_hdr_decode(&image, (const uint8_t *)text, strlen(text), &error),
                 OCTRAY_BAD_DATA);
    assert_contains(error.message, "row 1 of 8000");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(png_keeps_every_step),
        cmocka_unit_test(hdr_keeps_light_to_a_part_in_128),
        cmocka_unit_test(damaged_hdr_is_survived),
        cmocka_unit_test(a_lying_hdr_header_is_refused),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
