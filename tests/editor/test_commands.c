#include "fixture.h"

#include "api/open.h"
#include "app/editor/floating.h"

static void pasting_goes_beside_what_is_in_the_way(void **state) {
    fixture *self = *state;
    oct_editor *editor = self->editor;
    oct_editor_paste(editor);
    assert_contains(message_of(self), "clipboard is empty");
    lua(self, "box{from={0,0,0}, to={2,2,2}}");
    oct_editor_copy(editor);
    assert_int_equal(undo_position(self), 1);
    assert_true(oct_editor_can_paste(editor));
    oct_editor_paste(editor);
    assert_box_equal(oct_edit_target_bounds(scene_of(self)), BOX(3, 0, 0, 5, 2, 2));
    oct_editor_nudge(editor, (oct_point){{-1, 0, 0}});
    assert_voxels_fill(self, BOX(0, 0, 0, 4, 2, 2));
    oct_editor_invert_selection(editor);
    oct_editor_cut(editor);
    assert_voxels_fill(self, BOX(2, 0, 0, 4, 2, 2));
    oct_editor_paste(editor);
    oct_editor_duplicate(editor);
    assert_box_equal(oct_edit_target_bounds(scene_of(self)), BOX(6, 0, 0, 8, 2, 2));
    oct_editor_delete(editor);
    assert_voxels_fill(self, BOX(0, 0, 0, 4, 2, 2));
    oct_editor_delete(editor);
    assert_string_equal(message_of(self), "Nothing is selected");
}

static void the_clipboard_outlives_its_scene(void **state) {
    fixture *self = *state;
    lua(self, "sphere{at={0,0,0}, radius=20, color='#ff0000', material=material{metallic=1}} "
              "box{from={30,1,1}, to={60001,50001,40001}, color='#00ff00'} copy()");
    oct_shared_scene *original = oct_editor_retain_scene(self->editor);
    assert_ok(oct_editor_adopt(self->editor, oct_scene_load(NULL, NULL, &error), &error));
    oct_editor_paste(self->editor);
    assert_true(oct_tree_equal(&scene_of(self)->voxels, &original->scene.voxels));
    assert_tree_valid(&scene_of(self)->voxels);
    assert_true(scene_of(self)->materials[1].metallic == 1);
    assert_in_range(oct_pool_bytes(scene_of(self)->voxels.pool), 1, 1 << 20);
    oct_shared_scene_release(original);
}

static void a_selection_is_filled_and_painted(void **state) {
    fixture *self = *state;
    lua(self,
        "box{from={0,0,0}, to={2,1,1}, color='#000001'} select_box{from={1,0,0}, to={3,1,1}}");
    self->settings->color = 2;
    oct_editor_paint_selection(self->editor);
    self->settings->color = 3;
    oct_editor_fill_selection(self->editor);
    assert_int_equal(voxel_count(self), 3);
    for (int x = 0; x < 3; x++)
        assert_int_equal(voxel_at(self, x, 0, 0), x + 1);
    oct_editor_fill_selection(self->editor);
    assert_contains(message_of(self), "no empty places");
    assert_int_equal(undo_position(self), 3);
}

static void hidden_layers_are_left_alone(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={2,2,2}} add_layer{'Top'} box{from={1,1,1}, to={4,4,4}} "
              "hide_layer{'Layer'}");
    oct_editor_set_active_layer(self->editor, 0);
    oct_editor_nudge(self->editor, (oct_point){{1, 0, 0}});
    assert_contains(message_of(self), "layer is hidden");
    oct_editor_select_all(self->editor);
    oct_editor_delete(self->editor);
    assert_int_equal(voxel_count(self), 0);
    assert_box_equal(oct_tree_bounds(&scene_of(self)->layers[0].voxels), BOX(0, 0, 0, 2, 2, 2));
    assert_int_equal(oct_scene_hidden_voxel_count(scene_of(self)), 8);
}

static bool put_grid(oct_scene *scene, void *grid, const oct_context *context, oct_error *error) {
    oct_tree voxels = dense_to_tree(grid, scene->voxels.pool);
    return oct_scene_take_voxels(scene, &voxels, error);
}

// In place: the voxel at the centre, rounded down, stays the one at the centre.
static dense_grid turned(const dense_grid *grid, int axis) {
    const int u = (axis + 1) % 3, v = (axis + 2) % 3;
    const oct_box from = dense_bounds(grid);
    const oct_point size = oct_point_minus(from.max, from.min);
    const int32_t growth = size.axis[v] / 2 - size.axis[u] / 2;
    dense_grid result = dense_create(BOX(-12, -12, -12, 12, 12, 12));
    for (size_t i = 0; i < grid->size; i++) {
        const oct_point voxel = dense_point(grid, i);
        oct_point image = voxel;
        image.axis[u] = from.min.axis[u] - growth + from.max.axis[v] - 1 - voxel.axis[v];
        image.axis[v] = from.min.axis[v] + growth + voxel.axis[u] - from.min.axis[u];
        if (grid->cells[i] != DENSE_EMPTY)
            dense_set(&result, image, grid->cells[i]);
    }
    return result;
}

static void turns_and_flips_do_not_drift(void **state) {
    fixture *self = *state;
    test_random random = {1};
    for (int round = 0; round < 24; round++) {
        const int axis = round % 3;
        dense_grid grid = dense_create((oct_box){random_point(&random, BOX(-6, -6, -6, -1, -1, -1)),
                                                 random_point(&random, BOX(1, 1, 1, 6, 6, 6))});
        dense_randomize(&grid, &random, 30, 5);
        dense_set(&grid, grid.box.min, 1);
        oct_editor_change(self->editor, &(oct_change_desc){"Grid", put_grid, NULL, &grid, 0});
        oct_editor_turn(self->editor, axis, 1);
        dense_grid expected = turned(&grid, axis);
        assert_tree_equals_dense(&scene_of(self)->voxels, &expected);
        static const int quarters[] = {1, 1, 1, -1, 1, 2, 2};
        for (size_t i = 0; i < sizeof quarters / sizeof *quarters; i++)
            oct_editor_turn(self->editor, axis, quarters[i]);
        assert_tree_equals_dense(&scene_of(self)->voxels, &grid);
        oct_editor_flip(self->editor, axis);
        oct_point corner = grid.box.min;
        corner.axis[axis] = dense_bounds(&grid).max.axis[axis] - 1;
        assert_int_equal(voxel_at(self, corner.x, corner.y, corner.z), 1);
        dense_free(&expected);
        dense_free(&grid);
    }
}

static void a_selection_floats_over_what_it_passes(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={8,1,1}, color='#000001'} box{from={0,0,0}, to={1,1,1}, "
              "color='#000002'} "
              "add_layer{'Top'} box{from={4,0,0}, to={5,1,1}, color='#000003'} "
              "select_box{from={0,0,0}, to={1,1,1}}");
    for (int i = 0; i < 3 * OCT_FLOATING_MOVES; i++)
        oct_editor_nudge(self->editor, (oct_point){.x = i % 12 < 6 ? 1 : -1});
    oct_editor_undo(self->editor);
    oct_editor_undo(self->editor);
    self->settings->tool = &oct_move_tool;
    press(self, AT(6.5, 0.5, 1));
    for (int i = 0; i < 3; i++)
        hover(self, AT(7.5 + i, 0.5, 1));
    release(self, AT(12.5, 0.5, 1));
    assert_voxels_fill(self, BOX(1, 0, 0, 9, 1, 1));
    for (int x = 1; x < 9; x++)
        assert_int_equal(voxel_at(self, x, 0, 0), x == 8 ? 2 : x == 4 ? 3 : 1);
}

static void a_move_past_the_range_is_refused(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={2,2,2}}");
    oct_editor_nudge(self->editor, (oct_point){{OCT_COORD_LIMIT, 0, 0}});
    assert_contains(message_of(self), "coordinate range");
    assert_true(oct_editor_last_message(self->editor)->is_error);
    assert_voxels_fill(self, BOX(0, 0, 0, 2, 2, 2));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        editor_test(pasting_goes_beside_what_is_in_the_way),
        editor_test(the_clipboard_outlives_its_scene),
        editor_test(a_selection_is_filled_and_painted),
        editor_test(hidden_layers_are_left_alone),
        editor_test(turns_and_flips_do_not_drift),
        editor_test(a_selection_floats_over_what_it_passes),
        editor_test(a_move_past_the_range_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
