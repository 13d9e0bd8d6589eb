// The commands measure, sight and viewshed.
#include "cli/program.h"

#define HEADER "visible,distance,x,y,z,face,color\n"

// An OctoMap of 0.1 m voxels, with one solid leaf from the origin to 32,768.
static void write_map(void) {
    write_text("map.bt",
               "# Octomap OcTree binary file\nid OcTree\nsize 3\nres 0.1\ndata\n\x01\x80");
}

static void measures_are_printed_with_their_units(void **state) {
    write_text("two.lua",
               "box{ from = {0,0,0}, to = {3,3,3} } voxel{ at = {1,1,1}, mode = 'carve' }"
               "voxel(3,3,3)");
    expect_status(0, "measure two.lua --json");
    expect_text_in("stdout", "\"volume\": 27,\n  \"area\": 66,\n");
    expect_text_in("stdout", "\"components\": 2,\n  \"cavities\": 1,\n  \"genus\": 0,\n");
    expect_text_in("stdout", "\"volume_m3\": null");
    expect_text_in("stdout", "{\"volume\": 1, \"min\": [3, 3, 3], \"max\": [3, 3, 3]");
    expect_status(0, "measure two.lua --connectivity 26");
    expect_text_in("stdout", "components  1 (26-connected)");
    write_map();
    expect_status(0, "measure map.bt --json");
    expect_text_in("stdout",
                   "\"area_m2\": 64424509.44,\n  \"centroid_m\": [1638.4, 1638.4, 1638.4]");
    write_text("empty.lua", "");
    expect_status(0, "measure empty.lua --json");
    expect_text_in("stdout", "\"centroid\": null");
}

static void a_printed_part_is_measured_in_millimetres(void **state) {
    expect_status(0, "convert cube.lua cube.stl");
    expect_status(0, "measure cube.stl --voxel-size 0.5");
    expect_text_in("stdout", "4096 voxels (512 mm^3)\narea        1536 faces (384 mm^2)\n");
    expect_text_in("stdout", "(4, 4, 4 mm)");
    expect_status(0, "slice cube.stl --voxel-size 0.5 --at 1mm");
    expect_text_in("stdout", "(1 to 1.5 mm)\narea        256 (64 mm^2)\nperimeter   64 (32 mm)");
    expect_status(0, "slice cube.stl --voxel-size 0.5 --step 4mm");
    expect_text_in("stdout", "holes    area mm^2 perimeter mm\n");
    expect_text_in("stdout", "    0           64           32\n");
}

static void sights_match_analytic_values(void **state) {
    write_text("pairs.csv", "name;From X;From Y;From Z;x2;y2;z2\n"
                            "through;-2;1,5;2,5;20;1,5;2,5\n"
                            "short;-2;1;1;-0,5;1;1\n"
                            "onto;1;1;11;1;1;8\n"
                            "into;1;1;11;1;1;7,5\n"
                            "name;x1;y1;z1;bx;by;bz\n"
                            "buried;1;2;3;1;2;30\n"
                            "still;1;1;1;1;1;1\n"
                            "far;1;1;1;1;1;1e300\n");
    expect_status(1, "sight cube.lua pairs.csv");
    assert_string_equal(text_of("stdout"),
                        HEADER "0,2,0,1,2,-x,#c04020\n1,1.5,,,,,\n1,3,,,,,\n"
                               "1,3.5,,,,,\n0,0,1,2,3,inside,#c04020\n1,0,,,,,\n");
    expect_text_in("stderr", "pairs.csv: line 9, column 7 (z2)");
    expect_status(0, "sight cube.lua --eye 0,-3,20 --target 0,1,17");
    assert_string_equal(text_of("stdout"), HEADER "1,5,,,,,\n");
    expect_error(2, "sight cube.lua --eye 1,2,3", "--target");
    expect_error(2, "sight cube.lua pairs.csv --eye 1,2,3 --target 0,0,0", "either");
}

static void points_may_be_in_real_units(void **state) {
    write_map();
    expect_status(0, "sight map.bt --units m --eye -2,0.3,0.7 --target 5,0.3,0.7");
    expect_text_in("stdout", "0,2,0,3,7,-x,");
    write_text("rays.csv", "-2,0.3,0.7,1,0,0\n");
    expect_status(0, "cast map.bt rays.csv --units m");
    expect_text_in("stdout", "1,2,0,3,7,-x,");
    write_text("rays.csv", "-2000,300,700,1,0,0\n");
    expect_status(0, "cast map.bt rays.csv --units mm");
    expect_text_in("stdout", "1,2000,0,3,7,-x,");
    expect_status(0, "sight map.bt --units cm --eye -200,30,70 --target 500,30,70");
    expect_text_in("stdout", "0,200,0,3,7,-x,");
    // The disc within range reaches just past one voxel's face, into the four beside it.
    expect_status(0, "viewshed map.bt -o seen.txt --units m --eye -1,5.05,5.05 --range 1.0018");
    expect_text_in("stderr", "seen.txt: 5 of 35184372088832 voxels");
    expect_error(1, "cast cube.lua rays.csv --units m", "cube.lua: --units m needs a cell size");
}

static void the_viewshed_is_written_as_a_scene(void **state) {
    expect_status(0, "viewshed cube.lua -o seen.octray --eye 20,20,20");
    expect_status(0, "info seen.octray --json");
    expect_text_in("stdout", "\"voxels\": 169");
    expect_status(0, "viewshed cube.lua -o one.txt --eye 2.5,3.5,20 --target 2.5,3.5,0 --cone 1");
    expect_text_in("one.txt", "2 3 7 c04020");
    expect_text_in("stderr", "1 of 512");
    expect_status(0, "viewshed cube.lua -o seen.octray --eye 1,1,1");
    expect_text_in("stderr", "the eye is inside");
    expect_error(2, "viewshed cube.lua -o a.txt", "--eye");
    expect_error(2, "viewshed cube.lua -o a.txt --eye 9,9,9 --cone 30", "--target");
    expect_error(1, "viewshed cube.lua -o a.txt --eye 9,9,9 --target 9,9,9 --cone 9", "direction");
    assert_false(file_exists("a.txt"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(measures_are_printed_with_their_units),
        program_test(a_printed_part_is_measured_in_millimetres),
        program_test(sights_match_analytic_values),
        program_test(points_may_be_in_real_units),
        program_test(the_viewshed_is_written_as_a_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
