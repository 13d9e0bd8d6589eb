#include "fixture.h"

int fixture_setup(void **state) {
    fixture *self = *state = calloc(1, sizeof *self);
    if (!self)
        return -1;
    assert_ok(self->editor = oct_editor_create((oct_wakeup){0}, &error));
    self->settings = oct_editor_settings(self->editor);
    look_at(self, AT(0, 0, 500), AT(0, 0, 0), 40);
    return 0;
}

int fixture_teardown(void **state) {
    fixture *self = *state;
    oct_editor_destroy(self->editor);
    free(self);
    return 0;
}

void look_at(fixture *self, oct_vec3 eye, oct_vec3 target, double ortho_height) {
    const oct_view view = {.eye = {true, {eye.x, eye.y, eye.z}},
                           .target = {true, {target.x, target.y, target.z}},
                           .ortho_height = {ortho_height > 0, ortho_height}};
    oct_snapshot snapshot;
    self->viewport = (oct_viewport){.width = 800, .height = 640};
    assert_ok(oct_snapshot_take(&snapshot, &scene_of(self)->voxels, &error));
    assert_ok(oct_camera_from_view(&self->viewport.camera, &view, &snapshot, 1.25, &error));
    oct_snapshot_release(&snapshot);
}

oct_pointer pointer_over(const fixture *self, oct_vec3 point) {
    oct_pointer pointer = {0};
    assert_true(oct_project_point(&self->viewport, point, &pointer));
    pointer.modifiers = self->modifiers;
    return pointer;
}

static void send(fixture *self, void (*input)(oct_editor *, const oct_pointer *), oct_vec3 point) {
    const oct_pointer pointer = pointer_over(self, point);
    input(self->editor, &pointer);
    wait_for_editor(self->editor);
}

void hover(fixture *self, oct_vec3 point) {
    send(self, oct_editor_pointer_move, point);
}

void press(fixture *self, oct_vec3 point) {
    send(self, oct_editor_pointer_press, point);
}

void release(fixture *self, oct_vec3 point) {
    send(self, oct_editor_pointer_release, point);
}

void click(fixture *self, oct_vec3 point) {
    press(self, point);
    release(self, point);
}

void drag(fixture *self, oct_vec3 from, oct_vec3 to) {
    press(self, from);
    hover(self, to);
    release(self, to);
}

void lua(fixture *self, const char *text) {
    oct_editor_run_lua(self->editor, text);
    wait_for_editor(self->editor);
    size_t count;
    const oct_console_line *lines = oct_editor_console(self->editor, &count);
    if (lines[count - 1].kind == OCT_CONSOLE_ERROR)
        fail_msg("%s: %s", text, lines[count - 1].text);
}

const oct_scene *scene_of(fixture *self) {
    wait_for_editor(self->editor);
    return oct_editor_scene(self->editor);
}

uint64_t voxel_count(fixture *self) {
    return oct_tree_voxel_count(&scene_of(self)->voxels);
}

int undo_position(fixture *self) {
    wait_for_editor(self->editor);
    return oct_history_position(oct_editor_history(self->editor));
}

const char *message_of(fixture *self) {
    wait_for_editor(self->editor);
    return oct_editor_last_message(self->editor)->text;
}

int64_t voxel_at(fixture *self, int32_t x, int32_t y, int32_t z) {
    oct_value value;
    return oct_tree_get(&scene_of(self)->voxels, (oct_point){{x, y, z}}, &value) ? (int64_t)value
                                                                                 : DENSE_EMPTY;
}

void assert_box_equal(oct_box found, oct_box expected) {
    if (!oct_points_equal(found.min, expected.min) || !oct_points_equal(found.max, expected.max))
        fail_msg("the box is %d,%d,%d to %d,%d,%d, not %d,%d,%d to %d,%d,%d", found.min.x,
                 found.min.y, found.min.z, found.max.x, found.max.y, found.max.z, expected.min.x,
                 expected.min.y, expected.min.z, expected.max.x, expected.max.y, expected.max.z);
}

void assert_voxels_fill(fixture *self, oct_box box) {
    const oct_point size = oct_point_minus(box.max, box.min);
    assert_box_equal(oct_tree_bounds(&scene_of(self)->voxels), box);
    assert_int_equal(voxel_count(self), (uint64_t)size.x * (uint64_t)size.y * (uint64_t)size.z);
}
