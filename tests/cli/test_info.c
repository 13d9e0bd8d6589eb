// info and convert.
#include "cli/program.h"

#include <string.h>

static const char two_voxels[] = "-3 0 7 ff0000\n5 -2 7 00ff00\n";

static void bounds_are_inclusive(void **state) {
    write_text("two.txt", two_voxels);
    expect_status(0, "info two.txt --json");
    expect_text_in("stdout", "\"voxels\": 2,");
    expect_text_in("stdout", "\"min\": [-3, -2, 7],");
    expect_text_in("stdout", "\"max\": [5, 0, 7],");
    expect_text_in("stdout", "\"colors\": 2,");
    expect_status(0, "info two.txt");
    expect_text_in("stdout", "9 x 3 x 1");
}

static void a_huge_cube_is_one_leaf(void **state) {
    write_text("huge.lua", "box{ from = {0,0,0}, to = {65536,65536,65536}, color = '#ffffff' }");
    expect_status(0, "info huge.lua --json");
    expect_text_in("stdout", "\"voxels\": 281474976710656,");
    expect_text_in("stdout", "\"leaves\": 1,");
}

static void an_empty_scene_has_no_bounds(void **state) {
    write_text("empty.lua", "print('a remark')");
    expect_status(0, "info empty.lua --json");
    expect_text_in("stdout", "\"min\": null,\n  \"max\": null,");
    assert_null(strstr(text_of("stdout"), "a remark"));
    expect_text_in("stderr", "a remark");
}

static void names_stay_text_in_json(void **state) {
    write_text("named.lua", "camera{ name = 'a\"\\\\\\xc3\\xa9\\xe9', azimuth = 10 }");
    expect_status(0, "info named.lua --json");
    expect_text_in("stdout", "\"cameras\": [\"a\\\"\\\\\xc3\xa9\\u00e9\"]");
}

static void content_counts_before_the_name(void **state) {
    write_text("two.lua", two_voxels);
    expect_status(0, "info two.lua --json");
    expect_text_in("stdout", "\"voxels\": 2,");
}

static void convert_keeps_every_voxel(void **state) {
    expect_status(0, "convert cube.lua cube.txt");
    assert_string_equal(text_of("stdout"), "");
    expect_text_in("cube.txt", "\n7 0 7 c04020\n");
    expect_status(0, "info cube.txt --json");
    expect_text_in("stdout", "\"voxels\": 512,");
}

static void a_failed_convert_leaves_the_output(void **state) {
    write_text("kept.txt", two_voxels);
    expect_error(1, "convert missing.vox kept.txt", "missing.vox");
    assert_string_equal(text_of("kept.txt"), two_voxels);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(bounds_are_inclusive),
        program_test(a_huge_cube_is_one_leaf),
        program_test(an_empty_scene_has_no_bounds),
        program_test(names_stay_text_in_json),
        program_test(content_counts_before_the_name),
        program_test(convert_keeps_every_voxel),
        program_test(a_failed_convert_leaves_the_output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
