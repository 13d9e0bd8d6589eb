#include "fixture.h"

// Red and nearly red cubes of 64 voxels that share a face, and a blue one at the second's corner.
#define CUBES                                                                                      \
    "box{ from = {0,0,0}, to = {4,4,4}, color = '#ff0000' }"                                       \
    "box{ from = {4,0,0}, to = {8,4,4}, color = '#fa0000', material = 'metal' }"                   \
    "box{ from = {8,4,4}, to = {12,8,8}, color = '#0000ff' }"

static void voxels_are_selected_by_connection_and_color(void **state) {
    assert_runs(*state, CUBES);
    assert_runs(*state,
                "local function count(select, keys) select(keys) return (selection()) end\n"
                "assert(count(select_connected, { at = {0.9,0,0} }) == 128)\n"
                "assert(count(select_connected, { at = {0,0,0}, connectivity = 18 }) == 128)\n"
                "assert(count(select_connected, { at = {0,0,0}, connectivity = 26 }) == 192)\n"
                "assert(count(select_connected, { at = {0,0,0}, through = 'color' }) == 64)\n"
                "assert(count(select_connected, { at = {0,0,0}, tolerance = 4 }) == 64)\n"
                "assert(count(select_connected, { at = {0,0,0}, tolerance = 5 }) == 128)\n"
                "assert(count(select_color, { color = '#00f', mode = 'add' }) == 192)\n"
                "assert(count(select_color, { material = 'metal', mode = 'subtract' }) == 128)\n"
                "assert(count(select_color, { color = '#f00', tolerance = 5 }) == 128)");
}

static void filling_and_replacing_keep_what_they_are_not_given(void **state) {
    assert_runs(*state, CUBES);
    assert_runs(*state, "flood_fill{ at = {5,0,0}, color = '#00ff00' }\n"
                        "local color, kind = get_voxel(7,3,3)\n"
                        "assert(color == '#00ff00' and kind == material{ 'metal' })\n"
                        "assert(get_voxel(0,0,0) == '#ff0000')\n"
                        "replace_color{ from_material = 'metal', to_material = 'glass' }\n"
                        "color, kind = get_voxel(7,3,3)\n"
                        "assert(color == '#00ff00' and kind == material{ 'glass' })\n"
                        "replace_color{ from = '#0000f0', to = '#ffffff', tolerance = 15 }\n"
                        "assert(get_voxel(8,4,4) == '#ffffff' and voxel_count() == 192)");
}

static void a_cube_is_hollowed_filled_grown_and_cut(void **state) {
    assert_runs(
        *state,
        "box{ from = {0,0,0}, to = {10,10,10} }\n"
        "hollow{ thickness = 2 } assert(voxel_count() == 1000 - 216)\n"
        "flood_fill{ at = {5,5,5} } assert(voxel_count() == 1000)\n"
        "dilate() assert(voxel_count() == 1600)\n"
        "erode{} assert(voxel_count() == 1000)\n"
        "dilate{ radius = 5, neighborhood = 'box' } assert(voxel_count() == 8000)\n"
        "crop{ from = {0,0,0}, to = {99,10,10} } assert(voxel_count() == 1500)\n"
        "extrude{ at = {0,0,0}, face = '-x', by = 5 } assert(get_voxel(-5,9,9))\n"
        "extrude{ at = {0,0,9}, face = '+z', by = -9 } assert(voxel_count() == 200)\n"
        "flood_fill{ at = {0,0,1}, from = {0,0,0}, to = {3,3,3} } assert(voxel_count() == 218)");
}

static void layers_and_the_selection_limit_the_edits(void **state) {
    assert_runs(*state,
                "box{ from = {0,0,0}, to = {10,10,10} }\n"
                "add_layer{ 'top' } box{ from = {0,0,10}, to = {10,10,20} }\n"
                "hollow{ layer = 'top' } assert(voxel_count() == 2000 - 512) undo()\n"
                "hollow{} assert(voxel_count() == 2000 - 64 * 18)\n"
                "select_connected{ at = {5,5,5} } box{ from = {-9,-9,-9}, to = {30,30,30} }\n"
                "assert(voxel_count() == 2000)\n"
                "select_box{ from = {0,0,0}, to = {10,5,30} } dilate{ radius = 3 }\n"
                "assert(voxel_count() == 2150)");
}

static void selected_voxels_grow_past_the_selection(void **state) {
    assert_runs(*state, CUBES);
    assert_runs(*state,
                "select_connected{ at = {8,4,4} } dilate{}\n"
                "assert(voxel_count() == 192 + 96 and selection() == 64 + 96) undo()\n"
                "select_color{ color = '#f00' } dilate{ radius = 2, neighborhood = 'box' }\n"
                "assert(selection() == 512 - 32 and get_voxel(5,0,0) == '#fa0000') undo()\n"
                "extrude{ at = {0,0,3}, face = '+z', by = 3 }\n"
                "extrude{ at = {0,0,6}, face = '+z', by = 2 }\n"
                "assert(voxel_count() == 192 + 80 and not get_voxel(4,0,4))\n"
                "select_color{ color = '#123' } dilate{} assert(voxel_count() == 192 + 80)");
}

static void a_material_that_no_voxel_gets_takes_no_place(void **state) {
    assert_runs(*state,
                CUBES "replace_color{ from_material = 'glass', to = '#fff' }\n"
                      "sphere{ at = {0,0,0}, radius = 1, mode = 'carve', material = 'glass' }\n"
                      "select_color{ material = 'glass' } assert(selection() == 0) deselect()");
    assert_int_equal(((fixture *)*state)->scene.material_count, 2);
    assert_runs(*state, "for i = 1, 254 do voxel(i, 0, 9, '#fff', material{ emission = i }) end\n"
                        "select_color{ material = 'glass' } assert(selection() == 0)");
}

static void mistakes_are_named(void **state) {
    static const char *const mistakes[][2] = {
        {"flood_fill{ at = {0,6,6}, color = '#fff' }", "open to the outside"},
        {"flood_fill{ at = {0,0,0} }", "'color' or 'material'"},
        {"flood_fill{ at = {9,9,9}, from = {0,0,0}, to = {4,4,4} }", "'at' must lie in the box"},
        {"flood_fill{ at = {9,9,9}, from = {0,0,0} }", "'to'"},
        {"select_connected{ at = {0,0,0}, connectivity = 8 }", "6, 18 or 26"},
        {"select_connected{ at = {0,0,0}, through = 'solid', tolerance = 1 }", "'tolerance'"},
        {"select_color{ material = 'metal', tolerance = 1 }", "'tolerance'"},
        {"replace_color{ from = '#f00' }", "'to' or 'to_material'"},
        {"erode{ radius = -1 }", "'radius'"},
        {"hollow{ thickness = 0 }", "'thickness'"},
        {"hollow{ thicknes = 2 }", "thicknes"},
        {"extrude{ at = {0,0,0}, face = '+z', by = 1 }", "covered"},
        {"extrude{ at = {0,0,0}, face = 'up', by = 1 }", "unknown face"},
    };
    assert_runs(*state, CUBES);
    for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++)
        assert_refused(*state, mistakes[i][0], mistakes[i][1]);
    assert_fails_with(*state, "dilate{ radius = 499999 }", OCTRAY_OUT_OF_RANGE, "x = 500010");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        script_test(voxels_are_selected_by_connection_and_color),
        script_test(filling_and_replacing_keep_what_they_are_not_given),
        script_test(a_cube_is_hollowed_filled_grown_and_cut),
        script_test(layers_and_the_selection_limit_the_edits),
        script_test(selected_voxels_grow_past_the_selection),
        script_test(a_material_that_no_voxel_gets_takes_no_place),
        script_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
