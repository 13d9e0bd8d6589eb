// How far denoised pictures are from one with many more samples.
#ifndef TESTS_RENDER_DENOISE_ERROR_H
#define TESTS_RENDER_DENOISE_ERROR_H

#include "render/job.h"
#include "support/test.h"

#include <math.h>

// A scene with default options, from its first camera if it has one.
typedef struct job_fixture {
    oct_renderer renderer;
    oct_render_scene *render_scene;
    oct_render_job job;
} job_fixture;

static inline job_fixture job_fixture_for(const oct_scene *scene, int width, int height) {
    job_fixture s = {.job = oct_render_job_for(OCT_MODE_PATH)};
    s.job.width = width;
    s.job.height = height;
    s.job.samples = 16;
    assert_ok(oct_renderer_create(&s.renderer, 1, &error));
    assert_ok(s.render_scene = oct_render_scene_create(scene, &error));
    const oct_view view = scene->camera_count > 0 ? scene->cameras[0].view : (oct_view){0};
    assert_ok(oct_camera_from_view(&s.job.params.camera, &view, &s.render_scene->snapshot,
                                   (double)width / height, &error));
    return s;
}

static inline void job_fixture_free(job_fixture *s) {
    oct_render_scene_destroy(s->render_scene);
    oct_renderer_destroy(&s->renderer);
}

static inline oct_image picture_of(job_fixture *s, const oct_render_job *job) {
    oct_picture picture;
    assert_ok(oct_render_job_run(job, &s->renderer, s->render_scene, &picture, NULL, &error));
    return picture.image;
}

// In 8 bits, over light grey.
static inline double shown(const oct_image *image, size_t pixel, int channel) {
    const double alpha = image->pixels[pixel][3];
    return round(255 * (image->pixels[pixel][channel] * alpha + 0.8 * (1 - alpha))) / 255;
}

static inline double rms_error(const oct_image *image, const oct_image *reference) {
    double sum = 0;
    for (size_t i = 0; i < oct_image_pixel_count(image); i++)
        for (int channel = 0; channel < 3; channel++)
            sum += pow(shown(image, i, channel) - shown(reference, i, channel), 2);
    return sqrt(sum / (3 * (double)oct_image_pixel_count(image)));
}

// How much of the reference's strong steps from one pixel to the next the image has.
static inline double edge_contrast(const oct_image *image, const oct_image *reference) {
    const size_t width = (size_t)image->width;
    double kept = 0, whole = 0;
    for (size_t i = 0; i + width < oct_image_pixel_count(image); i++)
        for (size_t next = i + 1; next <= i + width; next += width - 1) {
            const double step = shown(reference, next, 1) - shown(reference, i, 1);
            if (fabs(step) > 0.08) {
                kept += step * (shown(image, next, 1) - shown(image, i, 1));
                whole += step * step;
            }
        }
    return kept / whole;
}

// Denoising leaves at most `share` of the error, and sharp edges.
static inline void assert_denoises(job_fixture *s, int reference_samples, double share) {
    oct_render_job job = s->job;
    oct_image clean = picture_of(s, &job);
    job.post.denoise = false;
    oct_image raw = picture_of(s, &job);
    job.samples = reference_samples;
    job.params.seed++;
    oct_image reference = picture_of(s, &job);
    const double ratio = rms_error(&clean, &reference) / rms_error(&raw, &reference);
    const double contrast = edge_contrast(&clean, &reference);
    print_message("error %.2f of the noisy picture's, edge contrast %.2f\n", ratio, contrast);
    assert_true(ratio <= share);
    assert_true(fabs(contrast - 1) <= 0.1);
    oct_image_free(&clean);
    oct_image_free(&raw);
    oct_image_free(&reference);
}

#endif
