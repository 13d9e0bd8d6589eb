// The denoiser on an artist's scene, with default options.
#include "api/open.h"
#include "render/denoise_error.h"
#include "support/data.h"

static void a_sunlit_house_has_half_the_error(void **state) {
    oct_scene *scene;
    assert_ok(scene = oct_scene_load(test_data_path("vox/scene_house6.vox"), NULL, &error));
    job_fixture s = job_fixture_for(scene, 256, 192);
    assert_denoises(&s, 512, 0.5);
    job_fixture_free(&s);
    oct_scene_unload(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_sunlit_house_has_half_the_error)};
    return test_data_is_present() ? cmocka_run_group_tests(tests, NULL, NULL) : TEST_SKIPPED;
}
