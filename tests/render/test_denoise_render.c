// The denoiser on traced pictures, against the same pictures with many more samples.
#include "render/denoise_error.h"
#include "script/script.h"
#include "support/pool.h"

// Blocks under a roof, lit from the sides by the sky and by what bounces.
static const char *const porch = "box{from={-20,-20,0}, to={20,20,1}, color='#d0c8b8'}"
                                 "box{from={-20,8,1}, to={20,9,14}, color='#c0c8d0'}"
                                 "box{from={-20,-6,14}, to={20,9,15}}"
                                 "box{from={-6,0,1}, to={-1,5,6}, color='#d05030'}"
                                 "box{from={2,-1,1}, to={6,3,4}, color='#d0c8b8'}"
                                 "sun{strength=0} sky{strength=1.2}"
                                 "camera{eye={5,-18,9}, target={0,3,3}, fov=30}";

// Pickets and tiles of about a pixel, in the default sunlight.
#define YARD                                                                                       \
    "box{from={0,0,0}, to={32,32,1}, color='#60a040'}"                                             \
    "box{from={8,16,1}, to={26,30,12}, color='#d0c8b8'}"                                           \
    "for i = 0, 30, 2 do"                                                                          \
    "  box{from={i,2,1}, to={i+1,3,6}, color='#f0f0f0'}"                                           \
    "  box{from={i,8,0}, to={i+1,12,1}, color='#806050'}"                                          \
    "  box{from={7,15+i//4,12}, to={27,31-i//4,13+i//4}, color='#a03020'}"                         \
    "end "

// A chequered floor behind tinted glass, which fills the picture.
static const char *const window =
    "for x = -8, 7 do for y = 0, 11 do"
    "  box{from={4*x,4*y,0}, to={4*x+4,4*y+4,1}, color=(x+y)%2==0 and '#e0e0e0' or '#905040'}"
    "end end "
    "box{from={-12,0,1}, to={12,12,14}, color='#80c0f0', material=material{'glass', density=0.05}}"
    "camera{eye={14,-26,22}, target={0,4,7}, fov=22}";

static oct_scene scene;

static job_fixture start(oct_pool *pool, const char *script, int width, int height) {
    oct_session *session;
    oct_scene_init(&scene, pool);
    assert_ok(session = oct_session_create(&scene, NULL, &error));
    assert_ok(oct_session_run(session, "scene", script, &error));
    oct_session_destroy(session);
    return job_fixture_for(&scene, width, height);
}

static void finish(job_fixture *s) {
    job_fixture_free(s);
    oct_scene_release(&scene);
}

static void skylight_has_half_the_error(void **state) {
    job_fixture s = start(*state, porch, 40, 24);
    s.job.params.bounces = 2;
    assert_denoises(&s, 4096, 0.5);
    finish(&s);
}

static void fine_detail_in_the_sun_has_half_the_error(void **state) {
    job_fixture s = start(*state, YARD, 140, 100);
    assert_denoises(&s, 512, 0.5);
    finish(&s);
}

static void what_is_seen_through_glass_stays_sharp(void **state) {
    job_fixture s = start(*state, window, 64, 48);
    assert_denoises(&s, 512, 0.7);
    finish(&s);
}

static void a_blurred_cut_out_stays_right(void **state) {
    job_fixture s = start(*state, YARD "camera{aperture=2}", 70, 48);
    s.job.transparent = true;
    assert_denoises(&s, 512, 0.8);
    finish(&s);
}

static void kernels_and_threads_give_the_same_picture(void **state) {
    job_fixture s = start(*state, window, 70, 66);
    s.job.samples = 4;
    s.job.transparent = true;
    oct_image expected = picture_of(&s, &s.job);
    for (oct_isa isa = OCT_ISA_PLAIN; isa < OCT_ISA_COUNT; isa++) {
        if (!oct_isa_is_supported(isa))
            continue;
        oct_renderer_destroy(&s.renderer);
        s.renderer.isa = isa;
        assert_ok(s.renderer.workers = oct_workers_create(3, &error));
        assert_ok(oct_backend_create_cpu(&s.renderer.backend, s.renderer.workers, isa, &error));
        oct_image image = picture_of(&s, &s.job);
        assert_memory_equal(image.pixels, expected.pixels,
                            oct_image_pixel_count(&image) * sizeof *image.pixels);
        oct_image_free(&image);
    }
    oct_image_free(&expected);
    finish(&s);
}

static bool unsplit_pass(void *self, const oct_render_scene *render_scene,
                         const oct_render_params *params, oct_film *film, int samples,
                         const oct_context *context, oct_error *error) {
    (void)error;
    assert_false(oct_film_is_split(film));
    return oct_tracer_pass(self, render_scene, params, film, samples, context);
}

static void a_back_end_that_cannot_split_light_does_as_well(void **state) {
    job_fixture s = start(*state, YARD, 140, 100);
    s.renderer.backend.pass = unsplit_pass;
    s.renderer.backend.splits_light = false;
    assert_denoises(&s, 512, 0.5);
    finish(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(skylight_has_half_the_error),
        pool_test(fine_detail_in_the_sun_has_half_the_error),
        pool_test(what_is_seen_through_glass_stays_sharp),
        pool_test(a_blurred_cut_out_stays_right),
        pool_test(kernels_and_threads_give_the_same_picture),
        pool_test(a_back_end_that_cannot_split_light_does_as_well),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
