// The commands on layers, materials, cameras and lighting.
#include "app/editor/commands/commands.h"
#include "app/editor/commands/helpers.h"
#include "app/editor/tools/tool.h"
#include "fixture.h"
#include "io/image/hdr.h"
#include "support/files.h"
#include "support/scratch.h"

static const char three_pieces[] = "box{ from = {0,0,0}, to = {3,3,3}, color = '#ff0000' }"
                                   "box{ from = {5,0,0}, to = {7,2,2}, color = '#00ff00' }"
                                   "box{ from = {9,0,0}, to = {10,1,1}, color = '#0000ff' }";

static void names_are_trimmed_and_cut_between_characters(void **state) {
    char name[OCT_MAX_NAME_BYTES], text[81] = "";
    oct_trim_name(name, "  Old roof\t ");
    assert_string_equal(name, "Old roof");
    for (size_t i = 0; i < 80; i += 2)
        memcpy(text + i, "é", sizeof "é");
    oct_trim_name(name, text);
    assert_int_equal(strlen(name), 62);
}

static void each_layer_command_is_one_step(void **state) {
    fixture *self = *state;
    oct_editor *editor = self->editor;
    lua(self, three_pieces);
    oct_editor_split_layer(editor, 0, OCT_BY_FACE);
    assert_string_equal(message_of(self), "Split into 3 layers");
    oct_editor_rename_layer(editor, 1, " Green ");
    oct_editor_move_layer(editor, 1, 2);
    assert_string_equal(scene_of(self)->layers[2].name, "Green");
    oct_editor_isolate_layer(editor, 2);
    assert_int_equal(voxel_count(self), 8);
    oct_editor_isolate_layer(editor, 2);
    oct_editor_show_layer(editor, 0, false);
    assert_int_equal(voxel_count(self), 9);
    oct_editor_merge_visible_layers(editor);
    oct_editor_drop_small_pieces(editor, 1, OCT_BY_FACE, 2);
    assert_string_equal(message_of(self), "Removed 1 voxel");
    oct_editor_duplicate_layer(editor, 1);
    oct_editor_add_layer(editor);
    oct_editor_merge_layer_down(editor, 3);
    oct_editor_delete_layer(editor, 1);
    oct_editor_select_layer_voxels(editor, 1);
    assert_int_equal(oct_tree_voxel_count(&scene_of(self)->selection), 8);
    assert_int_equal(scene_of(self)->layer_count, 2);
    assert_int_equal(undo_position(self), 14);
    oct_editor_go_to(editor, 1);
    assert_int_equal(voxel_count(self), 36);
}

static void commands_say_when_a_selection_limits_them(void **state) {
    fixture *self = *state;
    oct_editor *editor = self->editor;
    lua(self, three_pieces);
    lua(self, "select_box{ from = {5,0,0}, to = {7,2,2} }");
    oct_editor_drop_small_pieces(editor, 0, OCT_BY_FACE, 2);
    assert_string_equal(message_of(self), "No piece in the selection is smaller than 2 voxels");
    oct_editor_drop_small_pieces(editor, 0, OCT_BY_FACE, 9);
    assert_string_equal(message_of(self), "Removed 8 voxels in the selection");
    oct_editor_add_material(editor, &oct_material_presets[2].material, "Gold");
    oct_editor_assign_material(editor, 1, OCT_TO_LAYER);
    assert_string_equal(message_of(self), "No selected voxel there lacks this material");
    assert_int_equal(voxel_count(self), 28);
}

static void commands_that_cannot_be_done_say_why_and_make_no_step(void **state) {
    fixture *self = *state;
    oct_editor *editor = self->editor;
    oct_editor_merge_layer_down(editor, 0);
    assert_contains(message_of(self), "no layer below");
    oct_editor_move_layer(editor, 0, 1);
    assert_contains(message_of(self), "layer is no longer there");
    oct_editor_delete_camera(editor, 0);
    assert_contains(message_of(self), "camera is no longer there");
    oct_editor_add_camera(editor, &(oct_view){.fov = {true, 500}});
    assert_contains(message_of(self), "field of view");
    oct_editor_delete_material(editor, 0);
    assert_contains(message_of(self), "default material");
    oct_editor_assign_material(editor, 0, OCT_TO_SELECTION);
    assert_contains(message_of(self), "othing is selected");
    oct_editor_set_sky_map(editor, "absent.hdr");
    assert_contains(message_of(self), "absent.hdr");
    assert_int_equal(undo_position(self), 0);
}

static void voxels_keep_their_look_when_another_material_is_deleted(void **state) {
    fixture *self = *state;
    oct_editor *editor = self->editor;
    lua(self, three_pieces);
    const uint32_t colors[] = {0xff0000, 0x00ff00};
    for (int i = 0; i < 2; i++) {
        oct_editor_add_material(editor, &oct_material_presets[2 + i].material, "Gold");
        self->settings->color = colors[i];
        oct_editor_assign_material(editor, 1 + i, OCT_TO_COLOR);
    }
    assert_int_equal(voxel_at(self, 0, 0, 0), 0x01ff0000);
    assert_int_equal(self->settings->material, 2);

    oct_editor_show_layer(editor, 0, false);
    oct_editor_delete_material(editor, 1);
    oct_editor_show_layer(editor, 0, true);
    assert_int_equal(voxel_at(self, 0, 0, 0), 0x00ff0000);
    assert_int_equal(voxel_at(self, 5, 0, 0), 0x0100ff00);
    assert_int_equal(voxel_at(self, 9, 0, 0), 0x000000ff);
    assert_int_equal(self->settings->material, 1);
    assert_true(
        oct_materials_equal(&scene_of(self)->materials[1], &oct_material_presets[3].material));
    assert_string_equal(scene_of(self)->material_names[1], "Gold 2");

    oct_editor_go_to(editor, 5);
    assert_string_equal(scene_of(self)->material_names[1], "Gold");
    oct_editor_assign_material(editor, 2, OCT_TO_LAYER);
    assert_int_equal(voxel_at(self, 9, 0, 0), 0x020000ff);
    oct_editor_rename_material(editor, 2, "");
    char title[OCT_MAX_NAME_BYTES];
    oct_material_title(scene_of(self), 2, title);
    assert_string_equal(title, "Metal 2");
}

static void a_drag_of_a_slider_is_one_step(void **state) {
    fixture *self = *state;
    oct_editor *editor = self->editor;
    oct_editor_add_material(editor, &OCT_DIFFUSE, "");
    for (int drag = 0; drag < 2; drag++) {
        for (int i = 1; i <= 10; i++)
            oct_editor_adjust_material(
                editor, "Emission", 1,
                &(oct_material)OCT_MATERIAL_WITH(.ior = 1, .emission = (float)(10 * drag + i)));
        oct_editor_end_adjusting(editor);
    }
    assert_int_equal(undo_position(self), 3);
    oct_editor_undo(editor);
    assert_true(scene_of(self)->materials[1].emission == 10);
}

static void the_sky_keeps_its_map_until_a_preset_replaces_it(void **state) {
    fixture *self = *state;
    oct_editor *editor = self->editor;
    oct_image map;
    assert_ok(oct_image_create(&map, 4, 2, &error) && write_hdr_file(&map, "sky.hdr", &error));
    oct_image_free(&map);
    oct_lighting lighting = scene_of(self)->lighting;
    oct_editor_set_sky_map(editor, "sky.hdr");
    lighting.sun.azimuth = 12;
    oct_editor_adjust_lighting(editor, "Sun", &lighting);
    assert_true(scene_of(self)->lighting.sun.azimuth == 12);
    assert_int_equal(scene_of(self)->lighting.sky.map.width, 4);
    oct_editor_use_light_preset(editor, 0);
    assert_null(scene_of(self)->lighting.sky.map.pixels);
    assert_true(oct_property_is_default(oct_property_find(&oct_sun_properties, "azimuth"),
                                        &scene_of(self)->lighting.sun));
    oct_editor_undo(editor);
    assert_non_null(scene_of(self)->lighting.sky.map.pixels);
    oct_editor_set_sky_map(editor, NULL);
    assert_null(scene_of(self)->lighting.sky.map.pixels);
    assert_int_equal(unlink("sky.hdr"), 0);
}

static void cameras_keep_their_views_through_changes_to_the_list(void **state) {
    fixture *self = *state;
    oct_editor *editor = self->editor;
    for (int i = 1; i <= 3; i++)
        oct_editor_add_camera(editor, &(oct_view){.fov = {true, 10.0 * i}});
    oct_editor_rename_camera(editor, 0, "Camera 2");
    assert_contains(message_of(self), "already a camera");
    oct_editor_rename_camera(editor, 2, "Hero");
    oct_editor_move_camera(editor, 2, 0);
    oct_editor_delete_camera(editor, 1);
    oct_editor_add_camera(editor, &(oct_view){0});
    oct_editor_update_camera(editor, 2, &(oct_view){.fov = {true, 10}});
    const char *const names[] = {"Hero", "Camera 2", "Camera 1"};
    const oct_scene *scene = scene_of(self);
    assert_int_equal(scene->camera_count, 3);
    for (int i = 0; i < 3; i++) {
        assert_string_equal(scene->cameras[i].name, names[i]);
        assert_true(scene->cameras[i].view.fov.value == 30 - 10 * i);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_are_trimmed_and_cut_between_characters),
        editor_test(each_layer_command_is_one_step),
        editor_test(commands_say_when_a_selection_limits_them),
        editor_test(commands_that_cannot_be_done_say_why_and_make_no_step),
        editor_test(voxels_keep_their_look_when_another_material_is_deleted),
        editor_test(a_drag_of_a_slider_is_one_step),
        editor_test(the_sky_keeps_its_map_until_a_preset_replaces_it),
        editor_test(cameras_keep_their_views_through_changes_to_the_list),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
