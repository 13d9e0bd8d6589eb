// Changes, their order, the history and the console.
#include "fixture.h"

#include "api/open.h"

#include <sched.h>

typedef struct gate {
    atomic_bool is_open;
    int finishes;
    bool was_done;
} gate;

// Hides the ground once the gate opens, unless it is cancelled first.
static bool pass_gate(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    scene->lighting.ground.visible = false;
    while (!((gate *)data)->is_open) {
        if (oct_is_cancelled(context))
            return oct_fail(error, OCTRAY_CANCELLED, "stopped");
        sched_yield();
    }
    return true;
}

static void count_finish(oct_editor *editor, void *data, bool is_done) {
    ((gate *)data)->finishes++;
    ((gate *)data)->was_done = is_done;
}

static void wait_at(fixture *self, gate *at) {
    oct_editor_change(self->editor, &(oct_change_desc){"Slow", pass_gate, count_finish, at, 0});
    assert_non_null(oct_editor_task(self->editor));
}

static void click_without_waiting(fixture *self, oct_vec3 point) {
    const oct_pointer pointer = pointer_over(self, point);
    oct_editor_pointer_press(self->editor, &pointer);
    oct_editor_pointer_release(self->editor, &pointer);
}

static void input_waits_behind_a_slow_change_with_its_settings(void **state) {
    fixture *self = *state;
    gate slow = {0};
    wait_at(self, &slow);
    assert_string_equal(oct_task_title(oct_editor_task(self->editor)), "Slow");
    for (self->settings->color = 1; self->settings->color <= 3; self->settings->color++)
        click_without_waiting(self, AT(0.5, 0.5, 0));
    oct_editor_undo(self->editor);
    assert_true(oct_editor_scene(self->editor)->lighting.ground.visible);
    slow.is_open = true;
    assert_voxels_fill(self, BOX(0, 0, 0, 1, 1, 2));
    assert_int_equal(voxel_at(self, 0, 0, 1), 2);
    assert_int_equal(undo_position(self), 3);
    assert_true(slow.finishes == 1 && slow.was_done);
}

static void cancelling_keeps_the_scene_and_the_queue(void **state) {
    fixture *self = *state;
    gate slow = {0};
    wait_at(self, &slow);
    click_without_waiting(self, AT(0.5, 0.5, 0));
    oct_editor_cancel(self->editor);
    assert_true(scene_of(self)->lighting.ground.visible);
    assert_int_equal(voxel_count(self), 1);
    assert_true(slow.finishes == 1 && !slow.was_done);
}

static void escape_discards_only_the_queued_drag(void **state) {
    fixture *self = *state;
    gate slow = {0};
    wait_at(self, &slow);
    click_without_waiting(self, AT(0.5, 0.5, 0));
    const oct_pointer pointer = pointer_over(self, AT(5.5, 0.5, 0));
    oct_editor_pointer_press(self->editor, &pointer);
    assert_true(oct_editor_pointer_cancel(self->editor));
    slow.is_open = true;
    assert_voxels_fill(self, BOX(0, 0, 0, 1, 1, 1));
    assert_true(slow.was_done);
}

static void adopting_drops_commands_and_shared_scenes_live_on(void **state) {
    fixture *self = *state;
    click(self, AT(0.5, 0.5, 0));
    oct_shared_scene *retained = oct_editor_retain_scene(self->editor);
    const uint64_t version = oct_editor_version(self->editor);
    gate running = {0}, waiting = {0};
    wait_at(self, &running);
    wait_at(self, &waiting);
    assert_ok(oct_editor_adopt(self->editor, oct_scene_load(NULL, NULL, &error), &error));
    assert_true(running.finishes == 1 && waiting.finishes == 1 && !waiting.was_done);
    assert_int_equal(voxel_count(self) + (uint64_t)undo_position(self), 0);
    assert_true(oct_editor_version(self->editor) > version);
    assert_int_equal(oct_tree_voxel_count(&retained->scene.voxels), 1);
    oct_shared_scene_release(retained);
}

static bool set_sun(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    scene->lighting.sun.strength = *(const float *)data;
    return scene->lighting.sun.strength >= 0 || oct_fail(error, OCTRAY_BAD_ARGUMENT, "too dark");
}

static void send_sun(fixture *self, void (*how)(oct_editor *, const oct_change_desc *),
                     float strength) {
    how(self->editor, &(oct_change_desc){"Sun", set_sun, NULL, &strength, sizeof strength});
}

static void a_slider_is_one_step_and_a_failure_is_none(void **state) {
    fixture *self = *state;
    for (int i = 1; i <= 5; i++)
        send_sun(self, oct_editor_adjust, (float)i);
    oct_editor_end_adjusting(self->editor);
    send_sun(self, oct_editor_adjust, 6);
    click(self, AT(0.5, 0.5, 0));
    send_sun(self, oct_editor_adjust, 7);
    assert_int_equal(undo_position(self), 4);
    oct_editor_go_to(self->editor, 1);
    send_sun(self, oct_editor_change, 5);
    send_sun(self, oct_editor_change, -1);
    assert_string_equal(message_of(self), "Sun: too dark");
    assert_true(scene_of(self)->lighting.sun.strength == 5);
    assert_int_equal(oct_history_step_count(oct_editor_history(self->editor)), 4);
}

static void revision_change_count_and_version_differ(void **state) {
    fixture *self = *state;
    oct_editor *editor = self->editor;
    lua(self, "box{from={0,0,0}, to={2,2,2}} add_layer{'Top'}");
    const uint64_t revision = oct_editor_revision(editor), version = oct_editor_version(editor),
                   changes = oct_editor_change_count(editor);
    oct_editor_set_active_layer(editor, 0);
    lua(self, "print(1)");
    assert_int_equal(oct_editor_version(editor), version);
    oct_editor_select_all(editor);
    assert_int_equal(undo_position(self), 2);
    assert_int_equal(oct_editor_revision(editor), revision);
    assert_true(oct_editor_change_count(editor) > changes);
    oct_editor_undo(editor);
    assert_int_equal(scene_of(self)->active_layer, 0);
    assert_int_equal(oct_editor_version(editor), version);
    send_sun(self, oct_editor_adjust, 9);
    assert_true(oct_editor_revision(editor) > revision);
}

static const char *last_line(fixture *self, oct_console_kind kind) {
    wait_for_editor(self->editor);
    size_t count;
    const oct_console_line *lines = oct_editor_console(self->editor, &count);
    assert_int_equal(lines[count - 1].kind, kind);
    return lines[count - 1].text;
}

static void a_console_line_is_one_step_and_keeps_its_variables(void **state) {
    fixture *self = *state;
    lua(self, "n = 3 for i = 1, n do box{from={i,0,0}, to={i+1,1,1}} end");
    assert_int_equal(undo_position(self), 1);
    lua(self, "n * 2, {1, 2, a = {true}} -- a comment");
    assert_string_equal(last_line(self, OCT_CONSOLE_OUTPUT), "6\t{1, 2, a = {true}}");
    oct_editor_run_lua(self->editor, "box{from={0,0,0}, to={9,9,9}}\nerror('no')");
    assert_string_equal(last_line(self, OCT_CONSOLE_ERROR), "console:2: no");
    assert_voxels_fill(self, BOX(1, 0, 0, 4, 1, 1));
    lua(self, "undo()");
    assert_int_equal(voxel_count(self), 0);
    oct_editor_redo(self->editor);
    assert_int_equal(voxel_count(self), 3);

    lua(self, "for i = 1, 2500 do print(i) end");
    size_t count;
    assert_string_equal(oct_editor_console(self->editor, &count)[0].text, "1501");
    assert_int_equal(count, OCT_MAX_CONSOLE_LINES);
}

static void an_endless_script_can_be_cancelled(void **state) {
#ifdef __SANITIZE_THREAD__
    skip(); // it holds back the signal that stops a script until Lua calls the C library
#endif
    fixture *self = *state;
    oct_editor_run_lua(self->editor, "box{from={0,0,0}, to={9,9,9}} while true do end");
    oct_editor_cancel(self->editor);
    assert_contains(last_line(self, OCT_CONSOLE_ERROR), "Cancelled");
    assert_int_equal(voxel_count(self), 0);
    lua(self, "1 + 1");
    assert_string_equal(last_line(self, OCT_CONSOLE_OUTPUT), "2");
    oct_editor_run_lua(self->editor, "while true do end"); // and left for closing to end
}

int main(void) {
    const struct CMUnitTest tests[] = {
        editor_test(input_waits_behind_a_slow_change_with_its_settings),
        editor_test(cancelling_keeps_the_scene_and_the_queue),
        editor_test(escape_discards_only_the_queued_drag),
        editor_test(adopting_drops_commands_and_shared_scenes_live_on),
        editor_test(a_slider_is_one_step_and_a_failure_is_none),
        editor_test(revision_change_count_and_version_differ),
        editor_test(a_console_line_is_one_step_and_keeps_its_variables),
        editor_test(an_endless_script_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
