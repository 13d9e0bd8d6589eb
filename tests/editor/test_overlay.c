// Highlights and the inspector.
#include "fixture.h"

static const oct_draw_list *overlay_of(fixture *self) {
    wait_for_editor(self->editor);
    return oct_editor_overlay(self->editor, &self->viewport);
}

static oct_box bounds_of_lines(const oct_draw_list *list, size_t first, size_t count) {
    assert_true(first + count <= list->lines.count);
    oct_box box = {OCT_WORLD_BOX.max, OCT_WORLD_BOX.min};
    for (size_t i = 2 * first; i < 2 * (first + count); i++) {
        for (int axis = 0; axis < 3; axis++) {
            const double at = oct_vec3_at(list->lines.items[i / 2].ends[i % 2], axis);
            box.min.axis[axis] = (int32_t)fmin(box.min.axis[axis], at);
            box.max.axis[axis] = (int32_t)fmax(box.max.axis[axis], at);
        }
    }
    return box;
}

static double tinted_area(fixture *self) {
    const oct_draw_list *list = overlay_of(self);
    double area = 0;
    for (size_t i = 0; i < list->triangles.count; i++) {
        const oct_vec3 *corners = list->triangles.items[i].corners;
        area += oct_vec3_length(oct_vec3_triangle_area(corners[0], corners[1], corners[2]));
    }
    return area;
}

static void the_highlight_is_what_a_click_changes(void **state) {
    fixture *self = *state;
    self->settings->brush_size = 4;
    self->settings->mirrors[0] = true;
    hover(self, AT(6.5, 2.5, 0));
    assert_box_equal(bounds_of_lines(overlay_of(self), 12, 12), BOX(-9, 1, 0, -5, 5, 4));
    self->settings->mirrors[0] = false;
    const oct_box highlight = bounds_of_lines(overlay_of(self), 0, 12);
    click(self, AT(6.5, 2.5, 0));
    assert_voxels_fill(self, highlight);
    oct_editor_pointer_leave(self->editor);
    assert_int_equal(overlay_of(self)->lines.count, 0);
}

static void regions_and_selections_are_tinted(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={3,4,5}} box{from={5,0,0}, to={7,2,2}}");
    self->settings->tool = &oct_fill_tool;
    hover(self, AT(0.5, 0.5, 0));
    assert_float_equal(tinted_area(self), 94 + 6, 0); // with the voxel under the pointer
    hover(self, AT(5.5, 0.5, 0));
    assert_float_equal(tinted_area(self), 24 + 6, 0);
    oct_editor_pointer_leave(self->editor);
    oct_editor_select_all(self->editor);
    assert_float_equal(tinted_area(self), 94 + 24, 0);
    oct_editor_undo(self->editor);
    assert_float_equal(tinted_area(self), 0, 0);
}

static void outlines_follow_the_leaves(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={8,8,8}} box{from={8,0,0}, to={9,1,1}}");
    oct_editor_inspector(self->editor)->shows_leaves = true;
    const oct_draw_list *list = overlay_of(self);
    assert_int_equal(list->lines.count, 8); // each leaf's top face
    assert_box_equal(bounds_of_lines(list, 0, 4), BOX(0, 0, 8, 8, 8, 8));
    assert_box_equal(bounds_of_lines(list, 4, 4), BOX(8, 0, 1, 9, 1, 1));
}

static void every_tool_draws_a_bounded_amount_in_a_huge_scene(void **state) {
    fixture *self = *state;
    lua(self, "box{from={-20001,-20001,1}, to={20001,20001,30001}}");
    look_at(self, AT(10, -100, 30100), AT(0, 0, 30001), 0);
    oct_editor_select_all(self->editor);
    *oct_editor_inspector(self->editor) =
        (oct_inspector){.shows_leaves = true, .shows_empty_leaves = true};
    hover(self, AT(0.5, 0.5, 30001));
    for (int tool = 0; tool < OCT_TOOL_COUNT; tool++) {
        self->settings->tool = oct_tools[tool];
        assert_in_range(overlay_of(self)->lines.count, 1000, OCT_MAX_PRIMITIVES);
    }
}

static void the_probe_names_each_step(void **state) {
    fixture *self = *state;
    lua(self, "box{from={0,0,0}, to={1,1,1}} box{from={7,0,7}, to={8,1,8}} "
              "box{from={0,7,7}, to={1,8,8}} box{from={7,7,0}, to={8,8,1}}");
    oct_editor_inspector(self->editor)->is_probing = true;
    static const struct {
        oct_vec3 eye, target;
        oct_probe_step step;
        const char *direction;
    } rays[] = {{{0.5, 0.5, 20}, {0.5, 0.5, 0}, OCT_STEP_FACE, "B"},
                {{20, 20, 20}, {0, 0, 0}, OCT_STEP_VERTEX, "LDB"},
                {{0.5, 5, 5}, {0.5, 0, 0}, OCT_STEP_EDGE, "DB"}};
    for (size_t i = 0; i < sizeof rays / sizeof *rays; i++) {
        look_at(self, rays[i].eye, rays[i].target, 0);
        oct_editor_pointer_press(self->editor,
                                 &(oct_pointer){.viewport = self->viewport, .x = 400, .y = 320});
        const oct_ray_probe *probe = oct_editor_probe(self->editor);
        assert_int_equal(probe->leaf_count, 4);
        for (int j = 1; j < probe->leaf_count; j++) {
            assert_string_equal(probe->leaves[j].direction, rays[i].direction);
            assert_int_equal(probe->leaves[j].is_solid, j == 3);
            assert_int_equal(probe->leaves[j].level, j == 1 ? 1 : 0);
        }
        assert_int_equal(probe->step_counts[rays[i].step], 3);
        assert_float_equal(probe->leaves[3].entry.z, 1, 1e-5);
    }
    assert_int_equal(undo_position(self), 1);
    oct_editor_undo(self->editor);
    assert_int_equal(voxel_count(self), 0);
    assert_int_equal(oct_editor_probe(self->editor)->hit.outcome, OCT_MISS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        editor_test(the_highlight_is_what_a_click_changes),
        editor_test(regions_and_selections_are_tinted),
        editor_test(outlines_follow_the_leaves),
        editor_test(every_tool_draws_a_bounded_amount_in_a_huge_scene),
        editor_test(the_probe_names_each_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
