#include "app/editor/tools/tool.h"
#include "app/viewer/actions.h"
#include "app/viewer/status.h"
#include "editor/wait.h"
#include "os/file.h"
#include "support/files.h"
#include "support/scratch.h"
#include "viewer/cube.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>

static sem_t woken;
static oct_app app;

static void start(const char *path) {
    char home[OCT_MAX_PATH];
    assert_int_equal(mkdir("home", 0700), 0);
    assert_non_null(realpath("home", home));
    setenv("XDG_CONFIG_HOME", home, 1);
    setenv("XDG_STATE_HOME", home, 1);
    sem_init(&woken, 0, 0);
    oct_viewer_options options = {.scene_path = path, .threads = 1};
    assert_ok(oct_isa_choose(&options.isa, &error));
    assert_ok(
        oct_app_open(&app, &options, (oct_extent2d){48, 32}, (oct_wakeup){post, &woken}, &error));
    assert_true(oct_action_run(&app, "3", false));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    return remove(path);
}

static int close_app(void **state) {
    oct_app_close(&app);
    return nftw("home", remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

// Until the load has ended and the picture is finished.
static void settle(void) {
    assert_ok(oct_app_update(&app, &error));
    while (oct_app_task(&app) || app.frame.request != app.request_number || !app.frame.is_final) {
        sem_wait(&woken);
        assert_ok(oct_app_update(&app, &error));
    }
}

static void press(const char *input) {
    assert_true(oct_action_run(&app, input, false));
    oct_viewport_input_release(&app);
    settle();
}

static void assert_status(const char *title, const char *counts) {
    oct_status status;
    oct_status_of(&app, &status);
    assert_string_equal(status.title, title);
    assert_string_equal(status.counts, counts);
}

static void a_bad_first_scene_ends_the_app(void **state) {
    start("missing.vox");
    oct_error error;
    while (oct_app_update(&app, &error))
        sem_wait(&woken);
    assert_int_equal(error.code, OCTRAY_NOT_FOUND);
    assert_contains(error.message, "missing.vox");
}

static void a_failed_load_says_why_and_keeps_the_scene(void **state) {
    start(NULL);
    settle();
    assert_status("Untitled", "0 voxels");
    oct_project_open(app.project, CUBE_PATH);
    settle();
    oct_project_open(app.project, "missing.vox");
    settle();
    assert_contains(oct_project_question(app.project)->text, "missing.vox");
    assert_status("cube.lua", "576 voxels in 8×14×8");
}

static const uint8_t *pixel_at(int x, int y) {
    return app.frame.pixels[y * app.frame.extent.width + x];
}

// Adds a blue voxel, and waits for one frame.
static void click(int x, int y) {
    const uint64_t frames = app.frame_count;
    oct_editor_settings(app.editor)->color = 0x0000FF;
    oct_viewport_input_move(&app, x + 0.5, y + 0.5, true);
    assert_true(oct_action_run(&app, "Drag", false));
    oct_viewport_input_release(&app);
    wait_for_editor(app.editor);
    assert_ok(oct_app_update(&app, &error));
    while (app.frame_count == frames) {
        sem_wait(&woken);
        assert_ok(oct_app_update(&app, &error));
    }
}

static void a_click_shows_in_the_next_frame_and_leaves_the_camera_alone(void **state) {
    start(CUBE_PATH);
    settle();
    press("Y");
    const oct_camera camera = app.orbit.camera;
    click(25, 17);
    assert_memory_equal(pixel_at(25, 17), "\0\0\xff", 3);
    assert_status("cube.lua*", "577 voxels in 8×15×8");
    oct_app_resize(&app, (oct_extent2d){50, 32});
    for (int axis = 0; axis < 3; axis++)
        assert_true(fabs(app.orbit.camera.eye[axis] - camera.eye[axis]) < 1e-9);
    press("Ctrl+Z");
    assert_memory_equal(pixel_at(26, 17), "\xff\0\0", 3);
    assert_status("cube.lua", "576 voxels in 8×14×8");
}

static void an_edit_reuses_the_rest_of_the_refined_frame(void **state) {
    start(CUBE_PATH);
    oct_app_resize(&app, (oct_extent2d){640, 480});
    settle();
    oct_frame refined = {0};
    assert_true(oct_frame_copy(&refined, &app.frame));
    click(320, 240);

    assert_int_equal(app.frame.extent.width, 640);
    int blue_and_nearer = 0;
    for (int i = 0; i < 640 * 480; i++)
        blue_and_nearer += app.frame.pixels[i][2] == 255 && app.frame.depths[i] < refined.depths[i];
    assert_true(blue_and_nearer > 200);
    assert_memory_equal(app.frame.pixels, refined.pixels, sizeof(uint8_t[140][640][4]));
    assert_memory_equal(pixel_at(0, 340), refined.pixels[340 * 640], sizeof(uint8_t[140][640][4]));
    oct_frame_free(&refined);
}

static void the_next_edit_outdates_an_error(void **state) {
    start(CUBE_PATH);
    settle();
    oct_editor_notify(app.editor, true, "it went wrong");
    assert_ok(oct_app_update(&app, &error));
    app.message_time -= 2; // long enough to have been seen
    assert_ok(oct_app_update(&app, &error));
    assert_non_null(oct_app_message(&app));
    click(24, 16);
    assert_null(oct_app_message(&app));
}

static bool shows_green(void) {
    const oct_frame *frame = &app.frame;
    for (int i = 0; i < frame->extent.width * frame->extent.height; i++)
        if (memcmp(frame->pixels[i], "\0\xff\0", 3) == 0)
            return true;
    return false;
}

static void an_import_is_brought_into_view_only_if_it_is_outside(void **state) {
    start(NULL);
    settle();
    static const char *const scripts[] = {
        "box{ from = {0, 0, 0}, to = {1, 1, 1}, color = '#ff0000' }",
        "box{ from = {900, 0, 0}, to = {990, 90, 90}, color = '#00ff00' }"};
    for (int is_far = 0; is_far < 2; is_far++) {
        assert_ok(write_file_bytes("home/a.lua", scripts[is_far], strlen(scripts[is_far]), &error));
        oct_project_import(app.project, "home/a.lua");
        settle();
        assert_int_equal(app.orbit.is_moved, is_far);
        assert_int_equal(shows_green(), is_far);
    }
}

static void flight_takes_over_its_keys_until_escape(void **state) {
    start(CUBE_PATH);
    settle();
    press("Y");
    press("V");
    const double before = app.orbit.camera.eye[1];
    oct_action_run(&app, "S", false);
    oct_viewport_input_fly(&app, app.input.flown_until + 0.1);
    oct_action_end(&app, "S");
    assert_true(app.orbit.camera.eye[1] < before - 0.1);
    assert_true(oct_app_timeout(&app) > OCT_FRAME_SECONDS);
    assert_ptr_equal(oct_editor_settings(app.editor)->tool, &oct_add_tool);
    press("Escape");
    press("S");
    assert_ptr_equal(oct_editor_settings(app.editor)->tool, &oct_select_tool);
}

static void only_a_change_asks_for_a_picture(void **state) {
    start(CUBE_PATH);
    settle();
    const uint64_t before = app.request_number;
    press("Right drag");
    oct_viewport_input_move(&app, 30, 10, true);
    press("Ctrl+A");
    oct_app_resize(&app, app.window);
    oct_action_run(&app, "H", false);
    oct_action_run(&app, "O", true);
    settle();
    assert_int_equal(app.request_number, before);
    oct_app_resize(&app, (oct_extent2d){20, 50});
    settle();
    assert_int_equal(app.frame.extent.height, 50);
}

static void a_reload_keeps_the_camera(void **state) {
    start(CUBE_PATH);
    settle();
    oct_action_run(&app, "Left", false);
    settle();
    const oct_camera camera = app.orbit.camera;
    const uint64_t before = app.request_number;
    oct_action_run(&app, "ctrl+r", false);
    settle();
    assert_int_equal(app.request_number, before + 1);
    assert_memory_equal(app.orbit.camera.eye, camera.eye, sizeof camera.eye);
}

static void write_scene(const char *text) {
    assert_ok(write_file_bytes("scene.lua", text, strlen(text), &error));
}

static void a_reload_shows_the_files_new_camera_if_the_user_has_not_moved(void **state) {
    write_scene("camera{ eye = {0, -10, 5}, target = {0, 0, 0} }");
    start("scene.lua");
    settle();
    write_scene("camera{ eye = {0, -20, 5}, target = {0, 0, 0} }");
    oct_action_run(&app, "F5", false);
    settle();
    assert_true(app.orbit.camera.eye[1] == -20);
    assert_int_equal(remove("scene.lua"), 0);
}

static void screenshots_do_not_replace_each_other(void **state) {
    start(CUBE_PATH);
    for (int i = 0; i < 2; i++) {
        press("F12");
    }
    assert_string_equal(oct_app_message(&app)->text, "Saved cube-002.png");
    assert_int_equal(remove("cube-001.png") | remove("cube-002.png"), 0);
}

static void every_input_runs_its_own_action(void **state) {
    start(NULL);
    for (int group = 0; group < OCT_GROUP_COUNT; group++) {
        app.input.is_flying = group == OCT_GROUP_FLIGHT;
        for (const oct_action *action = oct_actions_in(group); action->label; action++) {
            char inputs[128], *rest = NULL;
            snprintf(inputs, sizeof inputs, "%s", action->inputs ? action->inputs : "");
            for (char *input = strtok_r(inputs, ",", &rest); input;
                 input = strtok_r(NULL, ",", &rest))
                assert_ptr_equal(oct_action_for(&app, input + strspn(input, " ")), action);
        }
    }
    for (int tool = 0; tool < OCT_TOOL_COUNT; tool++)
        assert_ptr_equal(oct_action_labelled(oct_tools[tool]->name),
                         &oct_actions_in(OCT_GROUP_TOOLS)[tool]);
    assert_false(oct_action_run(&app, "Ctrl+Alt+Q", false));
    press("Ctrl+Q");
    assert_true(app.has_quit);
}

static void every_action_runs_with_and_without_voxels(void **state) {
    for (int round = 0; round < 2; round++) {
        start(round ? CUBE_PATH : NULL);
        settle();
        for (int group = OCT_GROUP_EDIT; group < OCT_GROUP_COUNT; group++)
            for (const oct_action *action = oct_actions_in(group); action->label; action++) {
                action->run(&app, action);
                oct_viewport_input_release(&app);
                wait_for_editor(app.editor);
                assert_ok(oct_app_update(&app, &error));
                assert_true(isfinite(app.orbit.camera.eye[0]));
            }
        if (round == 0)
            close_app(state);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_bad_first_scene_ends_the_app, close_app),
        cmocka_unit_test_teardown(a_failed_load_says_why_and_keeps_the_scene, close_app),
        cmocka_unit_test_teardown(only_a_change_asks_for_a_picture, close_app),
        cmocka_unit_test_teardown(a_reload_keeps_the_camera, close_app),
        cmocka_unit_test_teardown(a_reload_shows_the_files_new_camera_if_the_user_has_not_moved,
                                  close_app),
        cmocka_unit_test_teardown(screenshots_do_not_replace_each_other, close_app),
        cmocka_unit_test_teardown(a_click_shows_in_the_next_frame_and_leaves_the_camera_alone,
                                  close_app),
        cmocka_unit_test_teardown(an_edit_reuses_the_rest_of_the_refined_frame, close_app),
        cmocka_unit_test_teardown(the_next_edit_outdates_an_error, close_app),
        cmocka_unit_test_teardown(an_import_is_brought_into_view_only_if_it_is_outside, close_app),
        cmocka_unit_test_teardown(flight_takes_over_its_keys_until_escape, close_app),
        cmocka_unit_test_teardown(every_input_runs_its_own_action, close_app),
        cmocka_unit_test_teardown(every_action_runs_with_and_without_voxels, close_app),

    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
