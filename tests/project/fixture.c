#include "fixture.h"
#include "editor/wait.h"

#include <stdio.h>

fixture fixture_open(const char *path) {
    fixture self;
    assert_ok(self.editor = oct_editor_create((oct_wakeup){0}, &error));
    assert_ok(self.settings = oct_settings_load(NULL, &error));
    const oct_project_desc desc = {self.editor, self.settings, .scene_path = path};
    assert_ok(self.project = oct_project_create(&desc, &error));
    fixture_settle(&self);
    return self;
}

void fixture_close(const fixture *self) {
    oct_project_destroy(self->project);
    oct_settings_destroy(self->settings);
    oct_editor_destroy(self->editor);
}

oct_project_status fixture_settle(const fixture *self) {
    for (int rounds = 0;; sleep_before_retry(&rounds)) {
        oct_editor_update(self->editor);
        oct_project_update(self->project);
        const oct_project_status status = oct_project_get_status(self->project);
        if (!status.task && !oct_editor_task(self->editor))
            return status;
    }
}

oct_question *fixture_expect(const fixture *self, oct_question_kind kind) {
    fixture_settle(self);
    oct_question *question = oct_project_question(self->project);
    assert_non_null(question);
    if (question->kind != kind)
        fail_msg("it asks \"%s\": %s", question->title, question->text);
    return question;
}

void fixture_answer(const fixture *self, oct_question_kind kind, oct_answer answer) {
    fixture_expect(self, kind);
    oct_project_answer(self->project, answer);
    fixture_settle(self);
}

void fixture_choose_file(const fixture *self, const char *name) {
    oct_browser *browser = fixture_expect(self, OCT_ASK_FILE)->browser;
    snprintf(browser->name, sizeof browser->name, "%s", name);
    fixture_answer(self, OCT_ASK_FILE, OCT_ANSWER_YES);
}

static bool add_voxel(oct_scene *scene, void *x, const oct_context *context, oct_error *error) {
    add_cube(scene, (oct_point){{*(int *)x, 0, 0}}, 1, 0x204060);
    return true;
}

void fixture_add_voxel(const fixture *self, int x) {
    oct_editor_change(self->editor,
                      &(oct_change_desc){"Add", add_voxel, .data = &x, .data_bytes = sizeof x});
    wait_for_editor(self->editor);
    oct_project_update(self->project);
}

void assert_scene_is(const fixture *self, const char *name, uint64_t voxel_count,
                     bool is_modified) {
    const oct_project_status status = fixture_settle(self);
    const oct_question *question = oct_project_question(self->project);
    if (question)
        fail_msg("it asks \"%s\": %s", question->title, question->text);
    assert_string_equal(status.name, name);
    assert_int_equal(oct_tree_voxel_count(&oct_editor_scene(self->editor)->voxels), voxel_count);
    assert_int_equal(status.is_modified, is_modified);
}
