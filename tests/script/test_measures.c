#include "fixture.h"

// A frame of 8 voxels, a cube of 27, and a voxel at that cube's corner.
#define PARTS                                                                                      \
    "box{ from = {0,0,0}, to = {3,3,1} } voxel{ at = {1,1,0}, mode = 'carve' }"                    \
    "box{ from = {10,0,0}, to = {13,3,3}, color = '#0000ff' } voxel(13,3,3)"

static void a_scene_is_measured(void **state) {
    assert_runs(*state, "local m = measure() assert(m.volume == 0 and not m.centroid)");
    assert_runs(*state,
                PARTS "local m = measure{ largest = 2 }\n"
                      "assert(m.volume == 36 and m.area == 92 and m.components == 3)\n"
                      "assert(m.genus == 1 and m.cavities == 0 and not m.cell_size)\n"
                      "assert(math.abs(m.centroid[1] - 336 / 36) < 1e-6 and #m.largest == 2)\n"
                      "local cube = m.largest[1]\n"
                      "assert(cube.volume == 27 and cube.from[1] == 10 and cube.to[1] == 13)\n"
                      "select_connected{ at = m.largest[2].at } assert(selection() == 8)\n"
                      "assert(measure{ connectivity = 26 }.components == 2)");
    assert_refused(*state, "measure{ connectivity = 8 }", "6, 18 or 26");
}

static void components_are_dropped_and_split(void **state) {
    assert_runs(*state, PARTS);
    assert_runs(*state, "assert(drop_small_components{ min_volume = 9, connectivity = 26 } == 8)\n"
                        "undo() assert(drop_small_components(8) == 1) undo()\n"
                        "local names, count = split_components()\n"
                        "assert(count == 3 and #names == 3 and #layers() == 3)\n"
                        "assert(measure{ layer = names[2] }.genus == 1)\n"
                        "undo() names, count = split_components{ max_layers = 2 }\n"
                        "assert(count == 3 and voxel_count{ layer = names[2] } == 9)");
    assert_refused(*state, "drop_small_components{}", "min_volume");
}

static void visibility_is_asked_selected_and_kept(void **state) {
    assert_runs(*state, PARTS);
    assert_runs(*state, "assert(line_of_sight{ from = {1.5,1.5,5}, to = {1.5,1.5,-5} })\n"
                        "local clear, hit = line_of_sight{ from = {5,1,1}, to = {20,1,1} }\n"
                        "assert(not clear and hit.at[1] == 10 and hit.distance == 5)\n"
                        "assert(hit.face == '-x' and hit.color == '#0000ff')\n"
                        "select_viewshed{ eye = {8,1.5,0.5}, target = {9,1.5,0.5}, cone = 170 }\n"
                        "assert(selection() == 9) deselect()\n"
                        "viewshed{ eye = {8,1.5,0.5}, range = 9 } assert(voxel_count() == 12)");
    assert_refused(*state, "viewshed{ eye = {8,1,1}, cone = 30 }", "target");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        script_test(a_scene_is_measured),
        script_test(components_are_dropped_and_split),
        script_test(visibility_is_asked_selected_and_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
