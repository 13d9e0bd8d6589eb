#include "base/color.h"
#include "render/films.h"

static void set_three(const oct_film *film, int channel, int x, int y, const float values[3]) {
    for (int i = 0; i < 3; i++)
        *film_sum(film, channel + i, x, y) = values[i];
}

static void albedo_comes_out_unchanged(void **state) {
    for (int transparent = 0; transparent < 2; transparent++) {
        oct_film film = film_with_samples(OCT_MODE_ALBEDO, transparent, 257, 1, 1);
        for (int x = 0; x < 256; x++) {
            float color[3];
            oct_color_to_linear((uint32_t)(x << 16 | (255 - x)), color);
            set_three(&film, OCT_CHANNEL_ALBEDO, x, 0, color);
            *film_sum(&film, OCT_CHANNEL_COVER, x, 0) = 1;
        }
        oct_image image = post_processed(
            &film, (oct_post_settings){.film.exposure = 2, .film.bloom = 1, .denoise = true});
        for (int x = 0; x < 256; x++) {
            assert_int_equal(lround(image.pixels[x][0] * 65535.0), x * 257);
            assert_int_equal(lround(image.pixels[x][2] * 65535.0), (255 - x) * 257);
            assert_true(image.pixels[x][1] == 0 && image.pixels[x][3] == 1);
        }
        assert_true(image.pixels[256][0] == 0 && image.pixels[256][3] == !transparent);
        release(&film, &image);
    }
}

static void normals_are_centred_on_grey(void **state) {
    oct_film film = film_with_samples(OCT_MODE_NORMAL, false, 2, 1, 4);
    set_three(&film, OCT_CHANNEL_NORMAL, 0, 0, (float[]){0, -4, 0});
    *film_sum(&film, OCT_CHANNEL_COVER, 0, 0) = 4;
    oct_image image = post_processed(&film, (oct_post_settings){0});
    assert_memory_equal(image.pixels, ((float[]){0.5F, 0, 0.5F, 1, 0, 0, 0, 1}), 8 * sizeof(float));
    release(&film, &image);
}

static void depth_is_a_ramp_or_the_distance(void **state) {
    oct_film film = film_with_samples(OCT_MODE_DEPTH, false, 4, 1, 2);
    for (int x = 0; x < 3; x++) {
        *film_sum(&film, OCT_CHANNEL_COVER, x, 0) = 2;
        *film_sum(&film, OCT_CHANNEL_DEPTH, x, 0) = 2 * (900 + 10 * (float)x);
    }
    oct_image ramp = post_processed(&film, (oct_post_settings){0}),
              raw = post_processed(&film, (oct_post_settings){.linear = true});
    assert_true(ramp.pixels[0][0] == 1 && ramp.pixels[2][0] > 0.1 && ramp.pixels[2][0] < 0.2);
    assert_near(ramp.pixels[1][0], (1 + ramp.pixels[2][0]) / 2, 1e-6);
    assert_true(ramp.pixels[3][0] == 0 && raw.pixels[1][0] == 910 && raw.pixels[3][0] == 0);
    oct_image_free(&raw);
    release(&film, &ramp);
}

static void more_steps_are_lighter(void **state) {
    oct_film film = film_with_samples(OCT_MODE_STEPS, false, 100, 1, 1);
    for (int x = 0; x < 100; x++)
        *film_sum(&film, OCT_CHANNEL_STEPS, x, 0) = (float)x;
    oct_image image = post_processed(&film, (oct_post_settings){0});
    for (int x = 1; x < 100; x++)
        assert_true(oct_luminance(image.pixels[x]) > oct_luminance(image.pixels[x - 1]));
    release(&film, &image);
}

static void tiles_are_divided_by_their_own_counts(void **state) {
    oct_film film = film_with_samples(OCT_MODE_PATH, false, 130, 1, 0);
    for (int tile = 0; tile < 2; tile++) {
        const float samples = (float)(film.tile_samples[tile] = 3 + 4 * tile);
        set_three(&film, OCT_CHANNEL_LIGHT, 64 * tile, 0, (float[]){0.1F * samples, samples, 0});
    }
    oct_image image = post_processed(
        &film, (oct_post_settings){.film.exposure = 1, .film.tonemap = OCT_TONEMAP_NONE});
    for (int x = 0; x < 128; x += 64) {
        assert_near(image.pixels[x][0], oct_linear_to_srgb(0.2F), 1e-5);
        assert_true(image.pixels[x][1] == 1);
    }
    assert_true(image.pixels[128][0] == 0 && image.pixels[128][3] == 1);
    release(&film, &image);
}

static void the_filmic_curve_keeps_hue_and_ends_in_white(void **state) {
    oct_film film = film_with_samples(OCT_MODE_PATH, false, 60, 1, 1);
    for (int x = 0; x < 60; x++) {
        const float scale = exp2f((float)(x - 16) / 4);
        set_three(&film, OCT_CHANNEL_LIGHT, x, 0,
                  (float[]){0.5F * scale, 0.2F * scale, 0.1F * scale});
    }
    oct_image image = post_processed(&film, (oct_post_settings){0});
    for (int x = 1; x < 60; x++) {
        float shown[3];
        for (int channel = 0; channel < 3; channel++) {
            shown[channel] = oct_srgb_to_linear(image.pixels[x][channel]);
            assert_true(image.pixels[x][channel] > image.pixels[x - 1][channel]);
        }
        assert_near((shown[1] - shown[2]) / (shown[0] - shown[2]), 0.25, 0.002);
    }
    assert_near(image.pixels[16][0], oct_linear_to_srgb(0.5F), 0.01);
    assert_near(image.pixels[16][2], oct_linear_to_srgb(0.1F), 0.025);
    assert_true(image.pixels[59][2] > 0.99 && image.pixels[59][0] <= 1);
    release(&film, &image);
}

static void edges_keep_their_colour_and_shadows_are_black(void **state) {
    oct_film film = film_with_samples(OCT_MODE_PATH, true, 4, 1, 4);
    for (int x = 0; x < 2; x++) {
        const float met = x ? 1 : 4;
        *film_sum(&film, OCT_CHANNEL_COVER, x, 0) = met;
        set_three(&film, OCT_CHANNEL_LIGHT, x, 0, (float[]){2 * met, 0.5F * met, 0});
    }
    *film_sum(&film, OCT_CHANNEL_CATCHER, 2, 0) = *film_sum(&film, OCT_CHANNEL_CATCHER, 3, 0) = 4;
    *film_sum(&film, OCT_CHANNEL_SHADOW, 2, 0) = 3;
    oct_image image = post_processed(&film, (oct_post_settings){0});
    assert_memory_equal(image.pixels[0], image.pixels[1], 3 * sizeof(float));
    assert_true(image.pixels[0][3] == 1 && image.pixels[1][3] == 0.25F);
    assert_true(image.pixels[2][0] == 0 && image.pixels[3][3] == 0);
    // Laid over white, it leaves the quarter of the light that reached the ground.
    assert_near(oct_srgb_to_linear(1 - image.pixels[2][3]), 0.25, 1e-4);
    release(&film, &image);
}

// A square lamp of brightness 50, a sixteenth of the picture's width, with bloom.
static oct_image lamp_picture(int side, bool transparent) {
    oct_film film = film_with_samples(OCT_MODE_PATH, transparent, side + 1, side - 1, 1);
    for (int y = side / 2; y < side * 9 / 16; y++)
        for (int x = side / 2; x < side * 9 / 16; x++) {
            *film_sum(&film, OCT_CHANNEL_COVER, x, y) = 1;
            *film_sum(&film, OCT_CHANNEL_LIGHT, x, y) = 50;
        }
    const oct_image image =
        post_processed(&film, (oct_post_settings){.film.bloom = 0.2F, .linear = true});
    oct_film_free(&film);
    return image;
}

static void bloom_keeps_the_light_and_its_shape_at_any_size(void **state) {
    oct_image small = lamp_picture(160, false), large = lamp_picture(480, true);
    double sum = 0;
    for (size_t i = 0; i < oct_image_pixel_count(&small); i++)
        sum += small.pixels[i][0];
    assert_near(sum / (50 * 10 * 10), 1, 0.002);
    for (int x = 92; x < 112; x++) {
        const float glow = pixel_at(&small, x, 85)[0], *veil = pixel_at(&large, 3 * x + 1, 256);
        assert_true(glow < pixel_at(&small, x - 1, 85)[0] && veil[3] < 1);
        assert_near(veil[0] * veil[3] / glow, 1, 0.3);
    }
    oct_image_free(&small);
    oct_image_free(&large);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(albedo_comes_out_unchanged),
        cmocka_unit_test(normals_are_centred_on_grey),
        cmocka_unit_test(depth_is_a_ramp_or_the_distance),
        cmocka_unit_test(more_steps_are_lighter),
        cmocka_unit_test(tiles_are_divided_by_their_own_counts),
        cmocka_unit_test(the_filmic_curve_keeps_hue_and_ends_in_white),
        cmocka_unit_test(edges_keep_their_colour_and_shadows_are_black),
        cmocka_unit_test(bloom_keeps_the_light_and_its_shape_at_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
