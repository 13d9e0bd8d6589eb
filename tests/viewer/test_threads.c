// All of the editor's threads at once: the viewport's tracers and denoiser, a render to a file,
// edits, loads, saves and the journal. scripts/test-threads runs it under ThreadSanitizer.
#include "app/editor/commands/commands.h"
#include "app/editor/commands/console.h"
#include "app/editor/inspector.h"
#include "app/editor/render_export.h"
#include "app/editor/tools/tool.h"
#include "app/viewer/actions.h"
#include "project/home.h"
#include "support/random.h"
#include "viewer/cube.h"

#include <math.h>

enum { WIDTH = 64, HEIGHT = 48, ROUNDS = 3 };

static oct_app app;

static void update(void) {
    assert_ok(oct_app_update(&app, &error));
}

static void await_work(void) {
    update();
    for (int rounds = 0; oct_app_task(&app); update())
        sleep_before_retry(&rounds);
    assert_null(oct_project_question(app.project));
}

// A refined frame has been through the denoiser, and the tracers are at work on the next.
static void await_frame(bool is_refined) {
    update();
    for (int rounds = 0;
         app.frame.request != app.request_number || (is_refined && app.frame.is_draft); update())
        sleep_before_retry(&rounds);
    assert_false(app.frame.failed);
}

static void drag(const char *input, test_random *random) {
    for (int step = 0; step < 4; step++) {
        oct_viewport_input_move(&app, WIDTH * 3 / 8.0 + random_bits(random) % (WIDTH / 4),
                                HEIGHT * 3 / 8.0 + random_bits(random) % (HEIGHT / 4), true);
        if (step == 0)
            assert_true(oct_action_run(&app, input, false));
        update();
    }
    oct_viewport_input_release(&app);
}

static void edit_in_every_way(test_random *random) {
    oct_editor *editor = app.editor;
    for (int tool = 0; tool < OCT_TOOL_COUNT; tool++) {
        oct_editor_settings(editor)->tool = oct_tools[tool];
        oct_editor_settings(editor)->color = random_bits(random) & 0xffffff;
        drag("Drag", random);
        await_frame(tool % 4 == 0);
    }
    oct_editor_select_none(editor);
    oct_editor_add_material(editor, &oct_material_presets[OCT_MATERIAL_PRESETS - 1].material, "");
    oct_editor_run_lua(editor, "sphere{ at = {0,0,9}, radius = 3, material = 'glass' }");
    oct_editor_inspector(editor)->cut.is_on ^= true;
    drag("Right drag", random);
    oct_editor_undo(editor);
    update();
    oct_editor_redo(editor);
}

static oct_render_export *start_endless_render(void) {
    oct_render_export_desc desc = {"a.png", true, .job = oct_render_job_for(OCT_MODE_PATH),
                                   .threads = 2};
    desc.job.width = WIDTH;
    desc.job.height = HEIGHT;
    desc.job.samples = OCT_MAX_SAMPLES;
    oct_render_export *file_render = NULL;
    assert_ok(file_render = oct_render_export_start(app.editor, &desc, &error));
    return file_render;
}

static void editing_goes_on_during_a_render(void **state) {
    oct_viewer_options options = {.scene_path = CUBE_PATH, .threads = 2};
    assert_ok(oct_isa_choose(&options.isa, &error));
    assert_ok(oct_app_open(&app, &options, (oct_extent2d){WIDTH, HEIGHT}, (oct_wakeup){0}, &error));
    await_work();
    oct_render_export *file_render = start_endless_render();
    test_random random = {5};
    for (int round = 0; round < ROUNDS; round++) {
        oct_project_save_as(app.project, "a.octray");
        edit_in_every_way(&random);
        oct_project_import(app.project, CUBE_PATH);
        await_work();
        for (int rounds = 0; oct_project_get_status(app.project).recovery_lag > 0; update())
            sleep_before_retry(&rounds);
        assert_true(journal_holds(oct_editor_scene(app.editor)));
    }
    assert_true(oct_history_position(oct_editor_history(app.editor)) > 8 * ROUNDS);

    // The render outlasts the scene that it was started from.
    oct_shared_scene *saved = oct_editor_retain_scene(app.editor);
    oct_project_save(app.project);
    await_work();
    oct_project_reload(app.project);
    await_work();
    assert_true(oct_tree_equal(&saved->scene.voxels, &oct_editor_scene(app.editor)->voxels));
    oct_shared_scene_release(saved);
    await_frame(true);

    oct_render_export_finish_now(file_render);
    assert_int_equal(oct_task_wait(oct_render_export_task(file_render), INFINITY), OCT_TASK_DONE);
    oct_render_export_destroy(file_render);
    assert_non_null(only_file("a.png"));
    oct_app_close(&app);
}

int main(void) {
    const struct CMUnitTest tests[] = {home_test(editing_goes_on_during_a_render)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
