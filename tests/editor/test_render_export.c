#include "app/editor/render_export.h"
#include "fixture.h"
#include "os/file.h"
#include "support/files.h"
#include "support/scratch.h"

#include <math.h>
#include <stb_image.h>
#include <sys/stat.h>

enum { WIDTH = 12, HEIGHT = 8 };

static oct_render_export *start(fixture *self, oct_render_mode mode, int samples,
                                bool may_replace) {
    oct_render_export_desc desc = {"a.png", may_replace, .job = oct_render_job_for(mode)};
    desc.job.width = WIDTH;
    desc.job.height = HEIGHT;
    desc.job.samples = samples;
    oct_render_export *render = NULL;
    assert_ok(render = oct_render_export_start(self->editor, &desc, &error));
    return render;
}

static oct_render_export_result end(oct_render_export *render) {
    oct_render_export_result result;
    oct_task_wait(oct_render_export_task(render), INFINITY);
    assert_true(oct_render_export_collect(render, &result));
    oct_render_export_destroy(render);
    return result;
}

// It removes the file.
static uint32_t take_middle_pixel(const char *path) {
    int width, height, channels;
    stbi_uc *pixels = stbi_load(path, &width, &height, &channels, 3);
    assert_true(pixels && width == WIDTH && height == HEIGHT);
    const stbi_uc *middle = &pixels[(size_t)3 * (HEIGHT / 2 * WIDTH + WIDTH / 2)];
    const uint32_t color = (uint32_t)(middle[0] << 16 | middle[1] << 8 | middle[2]);
    stbi_image_free(pixels);
    assert_int_equal(unlink(path), 0);
    return color;
}

static void it_shows_the_scene_as_it_was_at_the_start(void **state) {
    fixture *self = *state;
    lua(self, "box{ from = {0,0,0}, to = {8,8,8}, color = '#c04020' }");
    oct_render_export *render = start(self, OCT_MODE_ALBEDO, 1, false);
    oct_editor_undo(self->editor);
    assert_int_equal(end(render).state, OCT_TASK_DONE);
    assert_int_equal(take_middle_pixel("a.png"), 0xc04020);
}

static void a_file_that_appears_meanwhile_is_not_replaced(void **state) {
    oct_render_export *render = start(*state, OCT_MODE_PATH, OCT_MAX_SAMPLES, false);
    assert_ok(write_file_bytes("a.png", "mine", 4, &error));
    oct_render_export_finish_now(render);
    const oct_render_export_result result = end(render);
    assert_string_equal(result.path, "a-2.png");
    assert_in_range(result.samples, 1, OCT_MAX_SAMPLES - 1);
    take_middle_pixel("a-2.png");
    struct stat kept;
    assert_true(stat("a.png", &kept) == 0 && kept.st_size == 4);

    assert_string_equal(end(start(*state, OCT_MODE_ALBEDO, 1, true)).path, "a.png");
    take_middle_pixel("a.png");
}

static void a_cancelled_one_writes_nothing(void **state) {
    oct_render_export *render = start(*state, OCT_MODE_PATH, OCT_MAX_SAMPLES, true);
    oct_task_cancel(oct_render_export_task(render));
    assert_int_equal(end(render).state, OCT_TASK_CANCELLED);
    assert_int_not_equal(access("a.png", F_OK), 0);
}

static void a_bad_path_fails_before_rendering(void **state) {
    const fixture *self = *state;
    oct_error error;
    const oct_render_export_desc desc = {"absent/a.png", .job = {.width = 1, .height = 1}};
    assert_null(oct_render_export_start(self->editor, &desc, &error));
    assert_int_equal(error.code, OCTRAY_NOT_FOUND);
    assert_contains(error.message, "absent/a.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        editor_test(it_shows_the_scene_as_it_was_at_the_start),
        editor_test(a_file_that_appears_meanwhile_is_not_replaced),
        editor_test(a_cancelled_one_writes_nothing),
        editor_test(a_bad_path_fails_before_rendering),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
