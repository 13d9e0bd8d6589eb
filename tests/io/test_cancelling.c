// Each reader can be cancelled, even once the file's bytes are all in.
#include "api/open.h"
#include "io/format.h"
#include "io/image/png.h"
#include "support/files.h"
#include "support/scratch.h"

static bool is_cancelled(void *is_allowed) {
    return !*(bool *)is_allowed;
}

static void assert_cancellable(const char *path) {
    for (int round = 0; round < 2; round++) {
        bool is_allowed = round == 0;
        oct_input input;
        oct_scene *scene;
        oct_error failure;
        assert_ok(scene = oct_scene_load(NULL, NULL, &error));
        assert_ok(oct_input_open(&input, path, &error) &&
                  oct_input_peek_all(&input, 1 << 24, &error));
        const oct_context context = {.cancel = {is_cancelled, &is_allowed}};
        if (oct_scene_read(scene, &input, NULL, &context, &failure) != is_allowed)
            fail_msg("%s: %s", path, is_allowed ? failure.message : "it was not cancelled");
        assert_true(is_allowed || failure.code == OCTRAY_CANCELLED);
        oct_input_close(&input);
        oct_scene_unload(scene);
    }
}

static void scenes_that_take_work_after_reading(void **state) {
    static const char script[] = "sphere{ at = {0,0,0}, radius = 40 } add_layer('top')\n"
                                 "sphere{ at = {9,0,0}, radius = 40, color = 7 }";
    static const char *const paths[] = {"scene.vox", "scene.octdb", "scene.octray"};
    oct_scene *scene;
    assert_ok(write_file_bytes("scene.lua", script, strlen(script), &error));
    assert_ok(scene = oct_scene_load("scene.lua", NULL, &error));
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        assert_ok(oct_scene_write(scene, paths[i], NULL, &error));
        assert_cancellable(paths[i]);
    }
    oct_scene_unload(scene);
}

static void height_maps(void **state) {
    oct_image image;
    assert_ok(oct_image_create(&image, 8, 4, &error));
    assert_ok(oct_png_write(&image, "map.png", (oct_png_options){0}, &error));
    oct_image_free(&image);
    assert_cancellable("map.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scenes_that_take_work_after_reading),
        cmocka_unit_test(height_maps),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_remove);
}
