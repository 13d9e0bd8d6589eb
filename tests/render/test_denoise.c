// Films of noise about a picture that is known on paper.
#include "render/films.h"
#include "support/failing_heap.h"
#include "support/random.h"

enum { WIDTH = 101, HEIGHT = 45, EDGE = 50 };

static const oct_post_settings denoised = {.denoise = true, .linear = true};

typedef struct surface {
    float albedo, depth, light;
    int axis; // of the normal
} surface;

static void add_sample(const oct_film *film, int x, int y, surface met, float noise) {
    const float radiance = met.albedo * met.light * noise;
    *film_sum(film, OCT_CHANNEL_COVER, x, y) += 1;
    *film_sum(film, OCT_CHANNEL_NORMAL + met.axis, x, y) += 1;
    *film_sum(film, OCT_CHANNEL_DEPTH, x, y) += met.depth + 0.3F * (float)y;
    *film_sum(film, OCT_CHANNEL_LIGHT_SQUARED, x, y) += radiance * radiance;
    for (int channel = 0; channel < 3; channel++) {
        *film_sum(film, OCT_CHANNEL_ALBEDO + channel, x, y) += met.albedo;
        *film_sum(film, OCT_CHANNEL_LIGHT + channel, x, y) += radiance;
    }
}

// Two surfaces that meet at EDGE. A sample finds the light with the given chance.
static oct_film noisy_film(surface left, surface right, int samples, double chance) {
    test_random random = {11};
    oct_film film = film_with_samples(OCT_MODE_PATH, false, WIDTH, HEIGHT, samples);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            for (int sample = 0; sample < samples; sample++)
                add_sample(&film, x, y, x < EDGE ? left : right,
                           random_real(&random, 0, 1) < chance ? (float)(1 / chance) : 0);
    return film;
}

static double column_mean(const oct_image *image, int x, int channel) {
    double sum = 0;
    for (int y = 0; y < HEIGHT; y++)
        sum += pixel_at(image, x, y)[channel];
    return sum / HEIGHT;
}

static double error_from(const oct_image *image, double truth, int channel) {
    double sum = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        sum += pow(image->pixels[i][channel] - truth, 2);
    return sqrt(sum / (WIDTH * HEIGHT));
}

static const surface wall = {.albedo = 0.5F, .depth = 100, .light = 1};

static void noise_goes_and_brightness_stays(void **state) {
    // The last leaves most pixels black, and the rest fireflies, of which a little is lost.
    const struct {
        int samples;
        double chance, tolerance;
    } cases[] = {{1, 0.7, 0.02}, {16, 0.5, 0.005}, {16, 0.004, 0.1}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        oct_film film = noisy_film(wall, wall, cases[i].samples, cases[i].chance);
        oct_image raw = post_processed(&film, (oct_post_settings){.linear = true}),
                  clean = post_processed(&film, denoised);
        assert_true(error_from(&clean, 0.5, 0) < error_from(&raw, 0.5, 0) / 5);
        double before = 0, after = 0;
        for (int x = 0; x < WIDTH; x++) {
            before += column_mean(&raw, x, 0);
            after += column_mean(&clean, x, 0);
        }
        assert_near(after / before, 1, cases[i].tolerance);
        oct_image_free(&raw);
        release(&film, &clean);
    }
}

static void edges_stay_one_pixel_wide(void **state) {
    const surface others[] = {
        {.albedo = 0.4F, .depth = 100, .light = 1},
        {.albedo = 0.5F, .depth = 100, .light = 0.8F, .axis = 2},
        {.albedo = 0.5F, .depth = 110, .light = 0.8F},
        {.albedo = 0.5F, .depth = 100, .light = 0.2F}, // a shadow, which no guide shows
    };
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        oct_film film = noisy_film(wall, others[i], 16, 0.8);
        oct_image image = post_processed(&film, denoised);
        const double dark = others[i].albedo * others[i].light, step = 0.5 - dark;
        assert_near(column_mean(&image, EDGE - 1, 0), 0.5, step / 10);
        assert_near(column_mean(&image, EDGE, 0), dark, step / 10);
        release(&film, &image);
    }
}

static void a_converged_film_keeps_its_faintest_detail(void **state) {
    oct_film film = film_with_samples(OCT_MODE_PATH, false, WIDTH, HEIGHT, 1);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const surface speckled = {0.5F, 100, 1 + 0.02F * (float)(i % 3), 0};
        add_sample(&film, i % WIDTH, i / WIDTH, speckled, 1);
        *film_sum(&film, OCT_CHANNEL_LIGHT_SQUARED, i % WIDTH, i / WIDTH) *= 1.5F;
    }
    enum { SAMPLES = 1 << 18 };
    film.tile_samples[0] = film.tile_samples[1] = SAMPLES;
    for (int channel = 0; channel <= OCT_CHANNEL_LIGHT_SQUARED; channel++)
        for (size_t i = 0; i < film.stride * HEIGHT; i++)
            film.channels[channel][i] *= SAMPLES;
    oct_image image = post_processed(&film, denoised);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        assert_near(image.pixels[i][0], 0.5 + 0.01 * (i % 3), 0.001);
    release(&film, &image);
}

static void a_tile_without_samples_darkens_nothing(void **state) {
    oct_film film = film_with_samples(OCT_MODE_PATH, false, WIDTH, HEIGHT, 0);
    film.tile_samples[0] = 1;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < OCT_TILE_SIDE; x++)
            add_sample(&film, x, y, wall, y % 2 ? 0.9F : 1.1F);
    oct_image image = post_processed(&film, denoised);
    assert_near(column_mean(&image, OCT_TILE_SIDE - 1, 0), 0.5, 0.01);
    assert_true(column_mean(&image, OCT_TILE_SIDE, 0) == 0);
    release(&film, &image);
}

static void caught_shadows_are_smoothed(void **state) {
    test_random random = {3};
    oct_film film = film_with_samples(OCT_MODE_PATH, true, WIDTH, HEIGHT, 16);
    for (int i = 0; i < WIDTH * HEIGHT * 16; i++) {
        const int x = i % WIDTH, y = i / WIDTH % HEIGHT;
        *film_sum(&film, OCT_CHANNEL_CATCHER, x, y) += 1;
        *film_sum(&film, OCT_CHANNEL_NORMAL + 2, x, y) += 1;
        *film_sum(&film, OCT_CHANNEL_DEPTH, x, y) += 50;
        *film_sum(&film, OCT_CHANNEL_SHADOW, x, y) += (float)random_int(&random, 0, 1);
    }
    oct_image image = post_processed(&film, denoised);
    assert_true(error_from(&image, 0.5, 3) < 0.125 / 5); // 16 tosses of a coin are off by 0.125
    assert_true(error_from(&image, 0, 0) == 0);
    release(&film, &image);
}

// Shadows lie to the left of a wall, which is seen in a mirror if the film is split.
static oct_film tall_film(bool is_transparent, bool is_split) {
    enum { SIDE = 12, ROWS = 5 * OCT_TILE_SIDE + 9, SAMPLES = 2 };
    test_random random = {5};
    oct_film film = film_with_samples(OCT_MODE_PATH, is_transparent, SIDE, ROWS, SAMPLES);
    assert_ok(!is_split || oct_film_split(&film, &error));
    for (int i = 0; i < SIDE * ROWS * SAMPLES; i++) {
        const int x = i % SIDE, y = i / SIDE % ROWS;
        const float noise = (float)random_real(&random, 0, 1);
        if (is_transparent && x < SIDE / 2) {
            *film_sum(&film, OCT_CHANNEL_CATCHER, x, y) += 1;
            *film_sum(&film, OCT_CHANNEL_SHADOW, x, y) += noise;
            continue;
        }
        add_sample(&film, x, y, wall, noise);
        if (is_split) {
            *film_sum(&film, OCT_CHANNEL_DIRECT, x, y) += noise / 4;
            *film_sum(&film, OCT_CHANNEL_MIRRORED, x, y) += 1;
        }
    }
    return film;
}

static void a_lack_of_memory_changes_no_pixel(void **state) {
    oct_workers *workers;
    assert_ok(workers = oct_workers_create(1, &error));
    for (int kind = 0; kind < 4; kind++) {
        oct_film film = tall_film(kind & 1, kind & 2);
        oct_image whole = post_processed_with(&film, denoised, 1, OCT_ISA_PLAIN), banded;
        assert_ok(oct_image_create(&banded, film.width, film.height, &error));
        calls_until_failure = 2; // the planes for all rows at once, which follow the result
        assert_ok(oct_post_process(&film, &denoised, workers, OCT_ISA_PLAIN, &banded, &error));
        assert_int_equal(calls_until_failure, 0);
        assert_memory_equal(banded.pixels, whole.pixels,
                            oct_image_pixel_count(&whole) * sizeof *whole.pixels);
        oct_image_free(&banded);
        release(&film, &whole);
    }
    oct_workers_destroy(workers);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(noise_goes_and_brightness_stays),
        cmocka_unit_test(edges_stay_one_pixel_wide),
        cmocka_unit_test(a_converged_film_keeps_its_faintest_detail),
        cmocka_unit_test(a_tile_without_samples_darkens_nothing),
        cmocka_unit_test(caught_shadows_are_smoothed),
        cmocka_unit_test(a_lack_of_memory_changes_no_pixel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
