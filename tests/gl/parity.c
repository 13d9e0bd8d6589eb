#include "gl/parity.h"

#include <stdio.h>

oct_backend gl;

// LeakSanitizer otherwise misreads the thread-local storage of the driver's threads, and crashes.
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
const char *__asan_default_options(void) {
    return "intercept_tls_get_addr=0";
}

bool open_gl(void) {
    oct_error error;
    const bool ok = oct_backend_create_gl(&gl, &(oct_gl_options){0}, &error);
    if (!ok)
        puts(error.message);
    return ok;
}

int close_gl(int status) {
    oct_backend_destroy(&gl);
    return status;
}

int parity_teardown(void **state) {
    oct_backend_forget_scene(&gl);
    return fixture_teardown(state);
}

bool pass_on(const oct_backend *backend, const fixture *s, oct_film *film, int samples,
             const oct_context *context, oct_error *error) {
    oct_render_scene *render_scene = oct_render_scene_create(&s->scene, error);
    const bool ok = render_scene && backend->pass(backend->self, render_scene, &s->params, film,
                                                  samples, context, error);
    oct_render_scene_destroy(render_scene);
    return ok;
}

oct_film film_from(const oct_backend *backend, const fixture *s, int samples) {
    oct_film film = blank_film(s);
    assert_ok(pass_on(backend, s, &film, samples, NULL, &error));
    return film;
}

static bool is_alike(const oct_film *a, const oct_film *b, int x, int y, double tolerance) {
    bool alike = oct_film_samples_at(a, x, y) == oct_film_samples_at(b, x, y);
    for (int channel = 0; channel < OCT_CHANNEL_COUNT; channel++)
        if (a->channels[channel]) {
            const double first = *film_sum(a, channel, x, y), second = *film_sum(b, channel, x, y);
            alike = alike && fabs(first - second) <= tolerance * fmax(fabs(first), 1);
        }
    return alike;
}

double share_alike(const oct_film *a, const oct_film *b, double tolerance) {
    int count = 0;
    for (int y = 0; y < a->height; y++)
        for (int x = 0; x < a->width; x++)
            count += is_alike(a, b, x, y, tolerance);
    return (double)count / (a->width * a->height);
}

void frame_view(fixture *s, const oct_view *view) {
    oct_snapshot snapshot;
    assert_ok(oct_snapshot_take(&snapshot, &s->scene.voxels, &error));
    assert_ok(oct_camera_from_view(&s->params.camera, view, &snapshot, (double)s->width / s->height,
                                   &error));
    oct_snapshot_release(&snapshot);
}

void assert_same_aov(fixture *s, oct_render_mode mode, const char *name) {
    s->mode = mode;
    s->params.pixel_centers = true;
    trace_film(s, 1);
    oct_film film = film_from(&gl, s, 1);
    const double share = share_alike(&s->film, &film, mode == OCT_MODE_DEPTH ? 1e-4 : 0);
    oct_film_free(&film);
    print_message("%s, mode %d: %.3f%% of pixels are equal\n", name, mode, 100 * share);
    assert_true(mean_of(s, OCT_CHANNEL_COVER) > 0.01);
    assert_true(share >= 0.999);
}

// The difference of the means, as a share of the mean size of the first's sums.
static double mean_error(const oct_film *a, const oct_film *b, int channel) {
    double difference = 0, size = 1e-9;
    for (int y = 0; y < a->height; y++)
        for (int x = 0; x < a->width; x++) {
            difference += *film_sum(a, channel, x, y) - *film_sum(b, channel, x, y);
            size += fabsf(*film_sum(a, channel, x, y));
        }
    return fabs(difference) / size;
}

// Both back ends use the same random numbers, so they trace the same paths and differ only by float
// rounding. That leaves a pixel's sums far within 0.1%. Rarely it sends a path the other way at an
// edge or a random choice. The limits allow that in 1% of the pixels, and in the mean they allow
// for two average paths among the 4,608 of most of these pictures.
static const double pixel_tolerance = 1e-3, least_share_alike = 0.99, mean_tolerance = 5e-4;

void assert_same_light(fixture *s, int samples, const char *name) {
    s->params.pixel_centers = false;
    assert_true(light_seen(s, samples) > 1e-3);
    oct_film film = film_from(&gl, s, samples);
    double worst = 0;
    for (int channel = 0; channel < OCT_CHANNEL_COUNT; channel++)
        if (film.channels[channel] && channel != OCT_CHANNEL_LIGHT_SQUARED) {
            const double error = mean_error(&s->film, &film, channel);
            assert_false(isnan(error));
            worst = fmax(worst, error);
        }
    const double share = share_alike(&s->film, &film, pixel_tolerance);
    oct_film_free(&film);
    print_message("%s: means within %.1e, and %.1f%% of pixels within %.0e\n", name, worst,
                  100 * share, pixel_tolerance);
    assert_true(worst <= mean_tolerance);
    assert_true(share >= least_share_alike);
}
