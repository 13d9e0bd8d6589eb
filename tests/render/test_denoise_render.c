// The denoiser on a traced picture, against the same picture with 4,096 samples.
#include "render/darkroom.h"
#include "render/tracer.h"
#include "script/script.h"
#include "support/pool.h"

enum { WIDTH = 40, HEIGHT = 24 };

// Blocks under a roof, lit from the sides by the sky and by what bounces.
static const char *const porch = "box{from={-20,-20,0}, to={20,20,1}, color='#d0c8b8'}"
                                 "box{from={-20,8,1}, to={20,9,14}, color='#c0c8d0'}"
                                 "box{from={-20,-6,14}, to={20,9,15}}"
                                 "box{from={-6,0,1}, to={-1,5,6}, color='#d05030'}"
                                 "box{from={2,-1,1}, to={6,3,4}, color='#d0c8b8'}"
                                 "sun{strength=0} sky{strength=2}"
                                 "camera{eye={5,-18,9}, target={0,3,3}, fov=30}";

static oct_film traced(const oct_scene *scene, int samples) {
    oct_stage *stage;
    oct_workers *workers;
    oct_tracer *tracer;
    oct_isa isa;
    oct_shot shot = {.seed = (uint32_t)samples, .bounces = 2};
    assert_ok(oct_isa_choose(&isa, &error));
    assert_ok(stage = oct_stage_create(scene, &error));
    assert_ok(workers = oct_workers_create(1, &error));
    assert_ok(tracer = oct_tracer_create(workers, isa, &error));
    assert_ok(oct_camera_from_view(&shot.camera, &scene->cameras[0].view, &stage->snapshot,
                                   (double)WIDTH / HEIGHT, &error));
    oct_film film = film_with_samples(OCT_MODE_PATH, false, WIDTH, HEIGHT, 0);
    assert_true(oct_tracer_pass(tracer, stage, &shot, &film, samples, NULL));
    oct_tracer_destroy(tracer);
    oct_workers_destroy(workers);
    oct_stage_destroy(stage);
    return film;
}

static double rms_error(const oct_image *image, const oct_image *reference) {
    double sum = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        for (int channel = 0; channel < 3; channel++)
            sum += pow(image->pixels[i][channel] - reference->pixels[i][channel], 2);
    return sqrt(sum / (3 * WIDTH * HEIGHT));
}

// How much of the reference's strong steps from one pixel to the next the image has.
static double edge_contrast(const oct_image *image, const oct_image *reference) {
    double kept = 0, whole = 0;
    for (int i = 0; i + WIDTH < WIDTH * HEIGHT; i++)
        for (int next = i + 1; next <= i + WIDTH; next += WIDTH - 1) {
            const double step = reference->pixels[next][1] - reference->pixels[i][1];
            if (fabs(step) > 0.08) {
                kept += step * (image->pixels[next][1] - image->pixels[i][1]);
                whole += step * step;
            }
        }
    return kept / whole;
}

static void sixteen_samples_have_half_the_error_and_sharp_edges(void **state) {
    oct_scene scene;
    oct_session *session;
    oct_scene_init(&scene, *state);
    assert_ok(session = oct_session_create(&scene, NULL, &error));
    assert_ok(oct_session_run(session, "porch", porch, &error));
    oct_session_destroy(session);
    oct_film noisy = traced(&scene, 16), converged = traced(&scene, 4096);
    oct_image raw = developed(&noisy, (oct_look){0}),
              reference = developed(&converged, (oct_look){0});
    oct_image clean = developed(&noisy, (oct_look){.denoise = true});
    const double ratio = rms_error(&clean, &reference) / rms_error(&raw, &reference);
    const double contrast = edge_contrast(&clean, &reference);
    print_message("error %.2f of the noisy picture's, edge contrast %.2f\n", ratio, contrast);
    assert_true(ratio <= 0.5);
    assert_near(contrast, 1, 0.1);
    oct_image_free(&clean);
    release(&noisy, &raw);
    release(&converged, &reference);
    oct_scene_release(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(sixteen_samples_have_half_the_error_and_sharp_edges)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
