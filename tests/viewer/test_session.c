#include "base/file.h"
#include "support/scratch.h"
#include "viewer/actions.h"
#include "viewer/cube.h"
#include "viewer/status.h"

#include <stdio.h>
#include <string.h>

static sem_t woken;
static oct_session session;

static void start(const char *path) {
    sem_init(&woken, 0, 0);
    oct_viewer_options options = {.scene_path = path, .threads = 1};
    assert_ok(oct_isa_choose(&options.isa, &error));
    assert_ok(oct_session_open(&session, &options, (oct_extent){48, 32}, (oct_waker){post, &woken},
                               &error));
    assert_true(oct_action_run(&session, "3", false));
}

static int close_session(void **state) {
    oct_session_close(&session);
    return 0;
}

// Until the load has ended and the picture is finished.
static void settle(void) {
    assert_ok(oct_session_update(&session, &error));
    while (session.load || session.frame.request != session.request_number ||
           !session.frame.is_final) {
        sem_wait(&woken);
        assert_ok(oct_session_update(&session, &error));
    }
}

static void assert_status_has(const char *part) {
    char status[OCT_STATUS_BYTES];
    oct_status_line(&session, status);
    assert_contains(status, part);
}

static void a_bad_first_scene_ends_the_session(void **state) {
    start("missing.vox");
    oct_error error;
    while (oct_session_update(&session, &error))
        sem_wait(&woken);
    assert_contains(error.message, "missing.vox");
}

static void a_failed_load_says_why_and_keeps_the_scene(void **state) {
    start(NULL);
    settle();
    assert_status_has(" 0 voxels");
    oct_session_load(&session, CUBE_PATH, false);
    settle();
    oct_session_load(&session, "missing.vox", false);
    settle();
    assert_true(session.notice.is_error);
    assert_contains(session.notice.text, "missing.vox");
    assert_status_has("cube.lua");
    assert_status_has(" 576 voxels");
    oct_action_run(&session, "Escape", false);
    assert_string_equal(session.notice.text, "");
}

static void only_a_change_asks_for_a_picture(void **state) {
    start(CUBE_PATH);
    settle();
    const uint64_t before = session.request_number;
    oct_action_run(&session, "Drag", false);
    session.drag = OCT_DRAG_NONE;
    oct_session_move_cursor(&session, (oct_spot){0.5, 0.5});
    oct_session_resize(&session, session.window);
    oct_action_run(&session, "H", false);
    oct_action_run(&session, "O", true);
    settle();
    assert_int_equal(session.request_number, before);
    oct_session_resize(&session, (oct_extent){20, 50});
    settle();
    assert_int_equal(session.frame.extent.height, 50);
}

static void a_reload_keeps_the_camera(void **state) {
    start(CUBE_PATH);
    settle();
    oct_action_run(&session, "Left", false);
    settle();
    const oct_camera camera = session.orbit.camera;
    const uint64_t before = session.request_number;
    oct_action_run(&session, "ctrl+r", false);
    settle();
    assert_int_equal(session.request_number, before + 1);
    assert_memory_equal(session.orbit.camera.eye, camera.eye, sizeof camera.eye);
}

static void write_scene(const char *text) {
    assert_ok(oct_file_write_bytes("scene.lua", text, strlen(text), &error));
}

static void a_reload_shows_the_files_new_camera_if_the_user_has_not_moved(void **state) {
    write_scene("camera{ eye = {0, -10, 5}, target = {0, 0, 0} }");
    start("scene.lua");
    settle();
    write_scene("camera{ eye = {0, -20, 5}, target = {0, 0, 0} }");
    oct_action_run(&session, "F5", false);
    settle();
    assert_true(session.orbit.camera.eye[1] == -20);
    assert_int_equal(remove("scene.lua"), 0);
}

static void screenshots_do_not_replace_each_other(void **state) {
    start(CUBE_PATH);
    for (int shot = 0; shot < 2; shot++) {
        oct_action_run(&session, "P", false);
        settle();
    }
    assert_string_equal(session.notice.text, "Saved cube-002.png");
    assert_int_equal(remove("cube-001.png") | remove("cube-002.png"), 0);
}

static void every_input_in_the_help_works(void **state) {
    start(NULL);
    char help[OCT_HELP_BYTES], *lines = NULL, *inputs = NULL;
    oct_action_help(help);
    assert_contains(help, "\nCtrl+Q\tQuit");
    for (char *line = strtok_r(help, "\n", &lines); line; line = strtok_r(NULL, "\n", &lines)) {
        line[strcspn(line, "\t")] = '\0';
        for (char *input = strtok_r(line, ",", &inputs); input;
             input = strtok_r(NULL, ",", &inputs))
            assert_true(oct_action_run(&session, input + strspn(input, " "), false));
    }
    assert_true(session.wants_quit);
    assert_false(oct_action_run(&session, "Q", false));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_bad_first_scene_ends_the_session, close_session),
        cmocka_unit_test_teardown(a_failed_load_says_why_and_keeps_the_scene, close_session),
        cmocka_unit_test_teardown(only_a_change_asks_for_a_picture, close_session),
        cmocka_unit_test_teardown(a_reload_keeps_the_camera, close_session),
        cmocka_unit_test_teardown(a_reload_shows_the_files_new_camera_if_the_user_has_not_moved,
                                  close_session),
        cmocka_unit_test_teardown(screenshots_do_not_replace_each_other, close_session),
        cmocka_unit_test_teardown(every_input_in_the_help_works, close_session),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
