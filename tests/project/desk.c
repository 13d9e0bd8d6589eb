#include "desk.h"

#include <stdio.h>

desk desk_open(const char *path) {
    desk at;
    assert_ok(at.editor = oct_editor_create((oct_waker){0}, &error));
    assert_ok(at.settings = oct_settings_load(NULL, &error));
    const oct_project_desc desc = {at.editor, at.settings, .scene_path = path};
    assert_ok(at.project = oct_project_create(&desc, &error));
    desk_settle(&at);
    return at;
}

void desk_close(const desk *at) {
    oct_project_destroy(at->project);
    oct_settings_destroy(at->settings);
    oct_editor_destroy(at->editor);
}

oct_project_status desk_settle(const desk *at) {
    for (int rounds = 0;; be_patient(&rounds)) {
        oct_editor_update(at->editor);
        oct_project_update(at->project);
        const oct_project_status status = oct_project_get_status(at->project);
        if (!status.task && !oct_editor_task(at->editor))
            return status;
    }
}

oct_question *desk_expect(const desk *at, oct_question_kind kind) {
    desk_settle(at);
    oct_question *question = oct_project_question(at->project);
    assert_non_null(question);
    if (question->kind != kind)
        fail_msg("it asks \"%s\": %s", question->title, question->text);
    return question;
}

void desk_answer(const desk *at, oct_question_kind kind, oct_answer answer) {
    desk_expect(at, kind);
    oct_project_answer(at->project, answer);
    desk_settle(at);
}

void desk_choose_file(const desk *at, const char *name) {
    oct_browser *browser = desk_expect(at, OCT_ASK_FILE)->browser;
    snprintf(browser->name, sizeof browser->name, "%s", name);
    desk_answer(at, OCT_ASK_FILE, OCT_ANSWER_YES);
}

static bool add_voxel(oct_scene *scene, void *x, const oct_context *context, oct_error *error) {
    add_cube(scene, (oct_point){{*(int *)x, 0, 0}}, 1, 0x204060);
    return true;
}

void desk_add_voxel(const desk *at, int x) {
    oct_editor_change(at->editor,
                      &(oct_change){"Add", add_voxel, .data = &x, .data_bytes = sizeof x});
    oct_editor_wait(at->editor);
    oct_project_update(at->project);
}

void assert_desk_has(const desk *at, const char *name, uint64_t voxel_count, bool is_modified) {
    const oct_project_status status = desk_settle(at);
    const oct_question *question = oct_project_question(at->project);
    if (question)
        fail_msg("it asks \"%s\": %s", question->title, question->text);
    assert_string_equal(status.name, name);
    assert_int_equal(oct_tree_voxel_count(&oct_editor_scene(at->editor)->voxels), voxel_count);
    assert_int_equal(status.is_modified, is_modified);
}
