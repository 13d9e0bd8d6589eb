#include "api/open.h"
#include "gl/parity.h"

static void public_scenes_look_the_same(void **state) {
    static const char *const names[] = {
        "vox/scene_church1.vox",  "vox/scene_house6.vox", "vox/scene_park.vox",
        "vox/scene_tentcity.vox", "octomap/geb079.bt",    "octomap/bunny-1024.bt",
    };
    fixture *s = *state;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        oct_scene_release(&s->scene);
        oct_scene_init(&s->scene, s->pool);
        assert_ok(oct_scene_open(&s->scene, test_data_path(names[i]), NULL, &error));
        s->width = s->height = 192;
        frame_view(s, oct_view_named("iso"));
        assert_same_aov(s, OCT_MODE_ALBEDO, names[i]);
        frame_view(s, &(oct_view){0});
        assert_same_aov(s, OCT_MODE_ALBEDO, names[i]);
        s->width = s->height = 48;
        s->mode = OCT_MODE_PATH;
        assert_same_light(s, 4, names[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {parity_test(public_scenes_look_the_same)};
    return test_data_is_present() && open_gl() ? close_gl(cmocka_run_group_tests(tests, NULL, NULL))
                                               : TEST_SKIPPED;
}
