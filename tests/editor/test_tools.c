// Each tool, against results that are known in advance.
#include "fixture.h"

#include "edit/connected.h"

static void look_obliquely(fixture *self) {
    look_at(self, AT(24, -36, 30), AT(2, 2, 2), 0);
}

static void a_click_adds_one_voxel_on_the_ground_or_any_face(void **state) {
    fixture *self = *state;
    look_obliquely(self);
    click(self, AT(0.5, 0.5, 0));
    assert_voxels_fill(self, BOX(0, 0, 0, 1, 1, 1));
    for (oct_face face = 0; face < OCT_FACE_NONE; face++) {
        const oct_vec3 centre = AT(0.5, 0.5, 0.5);
        const oct_vec3 normal = oct_vec3_scale(oct_axis_vector(oct_face_axis(face)),
                                               oct_face_is_positive(face) ? 1 : -1);
        look_at(self, oct_vec3_add_scaled(AT(2, 3, 4), normal, 20), centre, 0);
        click(self, oct_vec3_add_scaled(centre, normal, 0.5));
        const oct_point added = oct_voxel_at(oct_vec3_add(centre, normal));
        assert_voxels_fill(self, oct_box_between((oct_point){{0}}, added));
        oct_editor_undo(self->editor);
    }
}

static void a_click_that_moves_a_little_is_no_stroke(void **state) {
    fixture *self = *state;
    drag(self, AT(0.95, 0.5, 0), AT(1.05, 0.5, 0));
    assert_voxels_fill(self, BOX(0, 0, 0, 1, 1, 1));
}

static void a_stroke_neither_climbs_nor_digs(void **state) {
    fixture *self = *state;
    look_obliquely(self);
    press(self, AT(0.5, 0.5, 0));
    for (int i = 0; i < 6; i++)
        hover(self, AT(i % 2 ? 0.5 : 9.5, 0.5, 0));
    release(self, AT(0.5, 0.5, 0));
    assert_voxels_fill(self, BOX(0, 0, 0, 10, 1, 1));
    assert_int_equal(undo_position(self), 1);

    lua(self, "box{from={0,0,0}, to={10,1,5}}");
    self->modifiers = OCT_SHIFT;
    press(self, AT(0.5, 0.5, 5));
    hover(self, AT(9.5, 0.5, 5));
    release(self, AT(0.5, 0.5, 5));
    assert_voxels_fill(self, BOX(0, 0, 0, 10, 1, 4));
    assert_string_equal(oct_history_step_name(oct_editor_history(self->editor), 3), "Erase");
}

static void a_stroke_has_no_gaps_where_voxels_are_smaller_than_pixels(void **state) {
    fixture *self = *state;
    lua(self, "sphere{at={0,0,0}, radius=100} add_layer{'Stroke'}");
    look_at(self, AT(0, -1000, 3000), AT(0, 0, 0), 0);
    const oct_vec3 from = AT(-50, -30, 81), to = AT(50, 30, 81);
    const oct_pointer start = pointer_over(self, from);
    const oct_flood flood = {.seed = oct_editor_pick(self->editor, &start).front,
                             .connectivity = OCT_BY_VERTEX};
    drag(self, from, to);
    const oct_tree *stroke = &scene_of(self)->layers[1].voxels;
    oct_tree joined = {.pool = stroke->pool};
    assert_ok(oct_select_connected(&joined, stroke, &flood, NULL, &error));
    assert_true(oct_tree_voxel_count(stroke) >= 100);
    assert_int_equal(oct_tree_voxel_count(&joined), oct_tree_voxel_count(stroke));
    oct_tree_clear(&joined);
}

static void a_click_in_a_huge_scene_copies_one_path(void **state) {
    fixture *self = *state;
    lua(self, "box{from={-2047,-2047,0}, to={2049,2049,301}} "
              "sphere{at={900,900,301}, radius=150, color='#336699'}");
    look_at(self, AT(1000, -1000, 400), AT(1000, -990, 301), 0);
    const oct_pool *pool = scene_of(self)->voxels.pool;
    const size_t bytes = oct_pool_bytes(pool);
    const uint64_t count = voxel_count(self);
    click(self, AT(1000.5, -989.5, 301));
    assert_int_equal(voxel_count(self), count + 1);
    assert_int_equal(voxel_at(self, 1000, -990, 301), self->settings->color);
    assert_in_range(oct_pool_bytes(pool) - bytes, 1, 16384);
}

static void brushes_stand_on_the_ground(void **state) {
    fixture *self = *state;
    static const struct {
        oct_brush_shape shape;
        bool is_flat;
        int size;
        uint64_t count;
    } brushes[] = {{OCT_BRUSH_CUBE, false, 5, 125}, {OCT_BRUSH_CUBE, true, 4, 16},
                   {OCT_BRUSH_BALL, false, 3, 7},   {OCT_BRUSH_BALL, false, 5, 57},
                   {OCT_BRUSH_BALL, true, 5, 21},   {OCT_BRUSH_BALL, false, 2, 8}};
    for (size_t i = 0; i < sizeof brushes / sizeof *brushes; i++) {
        self->settings->brush_shape = brushes[i].shape;
        self->settings->is_brush_flat = brushes[i].is_flat;
        self->settings->brush_size = brushes[i].size;
        click(self, AT(0.5, 0.5, 0));
        assert_int_equal(voxel_count(self), brushes[i].count);
        assert_int_equal(oct_tree_bounds(&scene_of(self)->voxels).min.z, 0);
        oct_editor_undo(self->editor);
    }
}

static void a_front_view_builds_on_an_upright_plane(void **state) {
    fixture *self = *state;
    look_at(self, AT(0, -50, 0), AT(0, 0, 0), 40);
    drag(self, AT(3.5, 0, 0.5), AT(3.5, 0, 6.5));
    assert_voxels_fill(self, BOX(3, -1, 0, 4, 0, 7));
}

static void shapes_follow_the_pointer_and_leave_no_trace(void **state) {
    fixture *self = *state;
    look_obliquely(self);
    self->settings->tool = &oct_box_tool;
    self->settings->brush_size = 3;
    press(self, AT(0.5, 0.5, 0));
    hover(self, AT(9.5, 9.5, 0));
    assert_string_equal(oct_editor_overlay(self->editor, &self->viewport)->text, "10 × 10 × 3");
    release(self, AT(3.5, -1.5, 0));
    assert_voxels_fill(self, BOX(0, -2, 0, 4, 1, 3));
    oct_editor_undo(self->editor);

    self->settings->tool = &oct_line_tool;
    self->settings->brush_size = 1;
    drag(self, AT(0.5, 0.5, 0), AT(6.5, 6.5, 0));
    assert_int_equal(voxel_count(self), 7);
    for (int i = 0; i < 7; i++)
        assert_int_equal(voxel_at(self, i, i, 0), self->settings->color);
    oct_editor_undo(self->editor);

    self->settings->tool = &oct_sphere_tool;
    look_at(self, AT(0, 0, 50), AT(0, 0, 0), 40);
    drag(self, AT(0.5, 0.5, 0), AT(2.5, 0.5, 0));
    assert_int_equal(voxel_count(self), 57);
    assert_box_equal(oct_tree_bounds(&scene_of(self)->voxels), BOX(-2, -2, 0, 3, 3, 5));
}

static void extruding_follows_the_normal(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={4,4,4}}");
    look_obliquely(self);
    self->settings->tool = &oct_extrude_tool;
    drag(self, AT(4, 1.5, 1.5), AT(9, 1.5, 1.5));
    assert_voxels_fill(self, BOX(0, 0, 0, 9, 4, 4));
    drag(self, AT(1.5, 0, 1.5), AT(1.5, 3, 1.5));
    assert_voxels_fill(self, BOX(0, 3, 0, 9, 4, 4));
    look_at(self, AT(0, 0, 50), AT(0, 0, 0), 40); // end on
    drag(self, AT(1.5, 3.5, 4), AT(1.5, 5.5, 4));
    assert_voxels_fill(self, BOX(0, 3, 0, 9, 4, 6));
}

static void colours_are_picked_and_filled_by_region(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={6,1,1}, color='#102030'} "
              "box{from={2,0,0}, to={3,1,1}, color='#102035'} "
              "box{from={8,0,0}, to={9,1,1}, color='#102030'}");
    self->modifiers = OCT_CTRL;
    click(self, AT(2.5, 0.5, 1));
    assert_int_equal(self->settings->color, 0x102035);
    assert_int_equal(undo_position(self), 1);
    self->settings->tool = &oct_fill_tool;
    self->modifiers = OCT_SHIFT;
    static const struct {
        oct_region region;
        int tolerance;
        uint64_t left;
    } fills[] = {{OCT_REGION_PATCH, 4, 5},
                 {OCT_REGION_PATCH, 5, 1},
                 {OCT_REGION_CONNECTED, 0, 1},
                 {OCT_REGION_COLOR, 5, 0}};
    for (size_t i = 0; i < sizeof fills / sizeof *fills; i++) {
        self->settings->region = fills[i].region;
        self->settings->tolerance = fills[i].tolerance;
        click(self, AT(0.5, 0.5, 1));
        assert_int_equal(voxel_count(self), fills[i].left);
        oct_editor_undo(self->editor);
    }
}

static uint64_t selected_count(fixture *self) {
    return oct_tree_voxel_count(&scene_of(self)->selection);
}

static void selecting_takes_regions_and_boxes(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={4,4,4}} box{from={6,0,0}, to={8,2,2}}");
    look_obliquely(self);
    self->settings->tool = &oct_select_tool;
    click(self, AT(1.5, 1.5, 4));
    assert_int_equal(selected_count(self), 64);
    self->modifiers = OCT_SHIFT;
    click(self, AT(6.5, 0.5, 2));
    assert_int_equal(selected_count(self), 72);
    self->modifiers = OCT_CTRL;
    drag(self, AT(0.5, 3.5, 4), AT(1.5, 0, 1.5));
    assert_int_equal(selected_count(self), 72 - 2 * 4 * 3);
    self->modifiers = 0;
    click(self, AT(-5, -5, 0));
    assert_false(scene_of(self)->has_selection);
}

static void a_marquee_selects_the_voxels_behind_it(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={9,9,9}}");
    self->settings->tool = &oct_select_tool;
    dense_grid grid = dense_create(BOX(0, 0, 0, 9, 9, 9));
    for (int ortho_height = 0; ortho_height <= 40; ortho_height += 40) {
        look_at(self, AT(24, -36, 30), AT(2, 2, 2), ortho_height);
        const oct_vec3 from = AT(-9, -6, 0), to = AT(5.1, 4.2, 6.3);
        const oct_pointer low = pointer_over(self, from), high = pointer_over(self, to);
        drag(self, from, to);
        assert_in_range(selected_count(self), 50, 600);
        for (size_t i = 0; i < grid.size; i++) {
            const oct_point voxel = dense_point(&grid, i);
            const oct_pointer at = pointer_over(self, oct_voxel_centre(voxel));
            assert_int_equal(oct_tree_get(&scene_of(self)->selection, voxel, NULL),
                             at.x > low.x && at.x < high.x && at.y < low.y && at.y > high.y);
        }
    }
    dense_free(&grid);
}

static void handles_move_and_turn(void **state) {
    fixture *self = *state;
    lua(self, "box{from={-2,-1,0}, to={2,1,2}}");
    // Handles are six voxels long in this picture.
    look_at(self, AT(24, -36, 30), AT(0, 0, 0), 40);
    self->settings->tool = &oct_move_tool;
    drag(self, AT(0, 0, 6), AT(0, 0, 9));
    assert_voxels_fill(self, BOX(-2, -1, 3, 2, 1, 5));
    drag(self, AT(2.4, 2.4, 4), AT(4.4, 1.4, 4));
    assert_voxels_fill(self, BOX(0, -2, 3, 4, 0, 5));
    drag(self, AT(0.3, -2, 3.3), AT(-1.7, -2, 0.3));
    assert_voxels_fill(self, BOX(-2, -2, 0, 2, 0, 2));
    press(self, AT(5, -1, 1));
    hover(self, AT(9, -1, 1));
    release(self, AT(5, -1, 1));
    assert_int_equal(undo_position(self), 4);

    self->settings->tool = &oct_rotate_tool;
    lua(self, "box{from={1,-2,0}, to={2,0,2}, color='#000001'}");
    drag(self, AT(4.24, -5.24, 1), AT(4.24, 3, 1));
    assert_voxels_fill(self, BOX(-1, -3, 0, 1, 1, 2));
    assert_int_equal(voxel_at(self, 0, 0, 0), 1);
    look_at(self, AT(0, -50, 0), AT(0, 0, 0), 40); // the same ring, edge on
    drag(self, AT(3, 0, 1), AT(3 - 6 * M_PI / 2, 0, 1));
    assert_int_equal(voxel_at(self, 1, -1, 0), 1);
}

static void what_changes_nothing_says_why(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={4,1,1}} add_layer{'Top'} hide_layer{'Top'}");
    oct_editor_set_active_layer(self->editor, 1);
    click(self, AT(0.5, 0.5, 1));
    assert_contains(message_of(self), "layer is hidden");
    self->settings->tool = &oct_erase_tool;
    click(self, AT(9.5, 0.5, 0));
    assert_string_equal(message_of(self), "Point at a voxel");
    assert_int_equal(undo_position(self), 1);

    lua(self, "select_box{from={0,0,0}, to={1,1,1}}");
    click(self, AT(3.5, 0.5, 1));
    assert_contains(message_of(self), "selection");
    drag(self, AT(3.5, 0.5, 1), AT(-3.5, 0.5, 1));
    assert_voxels_fill(self, BOX(1, 0, 0, 4, 1, 1));
}

static void tools_respect_the_cutting_plane(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={5,5,8}}");
    oct_editor_inspector(self->editor)->cut = (oct_cutting_plane){true, 2, 4, false};
    hover(self, AT(2.5, 2.5, 0));
    assert_int_equal(oct_editor_hover(self->editor).voxel.z, 3);
    click(self, AT(2.5, 2.5, 0));
    assert_contains(message_of(self), "cutting plane");
    self->settings->tool = &oct_erase_tool;
    self->settings->brush_size = 3;
    click(self, AT(2.5, 2.5, 0));
    assert_int_equal(voxel_count(self), 200 - 18);
    oct_shared_scene *displayed = oct_editor_retain_displayed(self->editor);
    assert_int_equal(oct_tree_voxel_count(&displayed->scene.voxels), 100 - 18);
    oct_shared_scene_release(displayed);
}

static void every_tool_is_described_and_has_its_own_name(void **state) {
    for (int i = 0; i < OCT_TOOL_COUNT; i++) {
        const oct_tool *tool = oct_tools[i];
        assert_true(tool->name && tool->icon && tool->hint && tool->press && tool->draw);
        assert_true(tool->apply || tool->sample);
        for (int j = 0; j < i; j++)
            assert_string_not_equal(tool->name, oct_tools[j]->name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tool_is_described_and_has_its_own_name),
        editor_test(a_click_adds_one_voxel_on_the_ground_or_any_face),
        editor_test(a_click_that_moves_a_little_is_no_stroke),
        editor_test(a_stroke_neither_climbs_nor_digs),
        editor_test(a_stroke_has_no_gaps_where_voxels_are_smaller_than_pixels),
        editor_test(a_click_in_a_huge_scene_copies_one_path),
        editor_test(brushes_stand_on_the_ground),
        editor_test(a_front_view_builds_on_an_upright_plane),
        editor_test(shapes_follow_the_pointer_and_leave_no_trace),
        editor_test(extruding_follows_the_normal),
        editor_test(colours_are_picked_and_filled_by_region),
        editor_test(selecting_takes_regions_and_boxes),
        editor_test(a_marquee_selects_the_voxels_behind_it),
        editor_test(handles_move_and_turn),
        editor_test(what_changes_nothing_says_why),
        editor_test(tools_respect_the_cutting_plane),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
