// Films filled by hand, and their pictures.
#ifndef TESTS_RENDER_FILMS_H
#define TESTS_RENDER_FILMS_H

#include "render/post/post_process.h"
#include "support/test.h"

#include <math.h>

static inline oct_film film_with_samples(oct_render_mode mode, bool transparent, int width,
                                         int height, int samples) {
    oct_film film;
    assert_ok(oct_film_create(&film, mode, transparent, width, height, &error));
    for (int tile = 0; tile < film.tiles_across * film.tiles_down; tile++)
        film.tile_samples[tile] = samples;
    return film;
}

static inline float *film_sum(const oct_film *film, int channel, int x, int y) {
    return &film->channels[channel][(size_t)y * film->stride + (size_t)x];
}

static inline const float *pixel_at(const oct_image *image, int x, int y) {
    return image->pixels[(size_t)y * (size_t)image->width + (size_t)x];
}

static inline oct_image post_processed_with(const oct_film *film, oct_post_settings settings,
                                            int threads, oct_isa isa) {
    oct_image image;
    oct_workers *workers;
    assert_ok(workers = oct_workers_create(threads, &error));
    assert_ok(oct_image_create(&image, film->width, film->height, &error));
    assert_ok(oct_post_process(film, &settings, workers, isa, &image, &error));
    oct_workers_destroy(workers);
    return image;
}

// Every picture is also checked to be the same on each instruction set, and with more threads.
static inline oct_image post_processed(const oct_film *film, oct_post_settings settings) {
    const oct_image image = post_processed_with(film, settings, 1, OCT_ISA_PLAIN);
    for (oct_isa isa = OCT_ISA_PLAIN; isa < OCT_ISA_COUNT; isa++)
        if (oct_isa_is_supported(isa)) {
            oct_image other = post_processed_with(film, settings, 3, isa);
            assert_memory_equal(other.pixels, image.pixels,
                                oct_image_pixel_count(&image) * sizeof *image.pixels);
            oct_image_free(&other);
        }
    return image;
}

// Fails on NaN, which cmocka's own comparison lets through.
#define assert_near(value, expected, tolerance)                                                    \
    assert_true(fabs((double)(value) - (expected)) <= (tolerance))

static inline void release(oct_film *film, oct_image *image) {
    oct_film_free(film);
    oct_image_free(image);
}

#endif
