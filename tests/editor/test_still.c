#include "app/editor/render_export.h"
#include "desk.h"
#include "os/file.h"
#include "support/scratch.h"

#include <math.h>
#include <stb_image.h>
#include <sys/stat.h>

enum { WIDTH = 12, HEIGHT = 8 };

static oct_render_export *start(desk *self, oct_render_mode mode, int samples, bool may_replace) {
    oct_render_export_desc desc = {"a.png", may_replace, .job = oct_render_job_for(mode)};
    desc.job.width = WIDTH;
    desc.job.height = HEIGHT;
    desc.job.samples = samples;
    oct_render_export *still = NULL;
    assert_ok(still = oct_render_export_start(self->editor, &desc, &error));
    return still;
}

static oct_render_export_result end(oct_render_export *still) {
    oct_render_export_result result;
    oct_task_wait(oct_render_export_task(still), INFINITY);
    assert_true(oct_render_export_collect(still, &result));
    oct_render_export_destroy(still);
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
    desk *self = *state;
    lua(self, "box{ from = {0,0,0}, to = {8,8,8}, color = '#c04020' }");
    oct_render_export *still = start(self, OCT_MODE_ALBEDO, 1, false);
    oct_editor_undo(self->editor);
    assert_int_equal(end(still).state, OCT_TASK_DONE);
    assert_int_equal(take_middle_pixel("a.png"), 0xc04020);
}

static void a_file_that_appears_meanwhile_is_not_replaced(void **state) {
    oct_render_export *still = start(*state, OCT_MODE_PATH, OCT_MAX_SAMPLES, false);
    assert_ok(oct_file_write_bytes("a.png", "mine", 4, &error));
    oct_render_export_finish_now(still);
    const oct_render_export_result result = end(still);
    assert_string_equal(result.path, "a-2.png");
    assert_in_range(result.samples, 1, OCT_MAX_SAMPLES - 1);
    take_middle_pixel("a-2.png");
    struct stat kept;
    assert_true(stat("a.png", &kept) == 0 && kept.st_size == 4);

    assert_string_equal(end(start(*state, OCT_MODE_ALBEDO, 1, true)).path, "a.png");
    take_middle_pixel("a.png");
}

static void a_cancelled_one_writes_nothing(void **state) {
    oct_render_export *still = start(*state, OCT_MODE_PATH, OCT_MAX_SAMPLES, true);
    oct_task_cancel(oct_render_export_task(still));
    assert_int_equal(end(still).state, OCT_TASK_CANCELLED);
    assert_int_not_equal(access("a.png", F_OK), 0);
}

static void a_bad_path_fails_before_the_work(void **state) {
    const desk *self = *state;
    oct_error error;
    const oct_render_export_desc desc = {"absent/a.png", .job = {.width = 1, .height = 1}};
    assert_null(oct_render_export_start(self->editor, &desc, &error));
    assert_contains(error.message, "absent/a.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        desk_test(it_shows_the_scene_as_it_was_at_the_start),
        desk_test(a_file_that_appears_meanwhile_is_not_replaced),
        desk_test(a_cancelled_one_writes_nothing),
        desk_test(a_bad_path_fails_before_the_work),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
