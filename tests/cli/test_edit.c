#include "cli/program.h"

static void chunks_run_in_order_in_one_session(void **state) {
    write_text("twice.lua", "n = n * 2");
    expect_status(0, "edit -e n=3 --script twice.lua -e n=n+1 -o dot.txt -e voxel(n,0,0,'#f00')");
    expect_text_in("dot.txt", "\n7 0 0 ff0000\n");
    assert_string_equal(text_of("stdout"), "");
}

static void the_output_may_be_the_scene(void **state) {
    write_text("dot.txt", "1 2 3 00ff00\n");
    expect_status(0, "edit dot.txt -o dot.txt -e mirror{axis='x'} -e scale{by=2} -e undo()");
    expect_text_in("dot.txt", "\n-2 2 3 00ff00\n");
}

static void a_rotation_keeps_every_voxel_and_is_undone_by_its_opposite(void **state) {
    expect_status(0, "edit cube.lua -o cube.txt");
    expect_status(0, "edit -e import{'cube.lua'} -e rotate{axis='z',degrees=30} -o turned.txt");
    expect_status(0, "info turned.txt --json");
    expect_text_in("stdout", "\"voxels\": 512,");
    assert_false(files_are_equal("cube.txt", "turned.txt"));
    expect_status(0, "edit turned.txt -e rotate{axis='z',degrees=-30} -o back.txt");
    assert_true(files_are_equal("cube.txt", "back.txt"));
}

static void an_error_names_its_place_and_writes_nothing(void **state) {
    write_text("old.txt", "as it was");
    write_text("bad.lua", "\ntranslate{ by = {0.5, 0, 0} }");
    expect_error(1, "edit cube.lua -o old.txt -e n=1 -e sphere{raduis=1}",
                 "-e #2:1: sphere: unknown key 'raduis': did you mean 'radius'?");
    expect_error(1, "edit cube.lua -o old.txt --script bad.lua",
                 "bad.lua:2: translate: item 1 of 'by'");
    expect_error(1, "edit cube.lua -o new.txt -e translate{by={499999,0,0}}", "translate: ");
    expect_error(1, "edit cube.lua -o new.txt --script none.lua", "none.lua");
    expect_error(2, "edit cube.lua -e n=1", "-o OUT");
    expect_error(2, "edit cube.lua -o new.doc", "extension");
    assert_string_equal(text_of("old.txt"), "as it was");
    assert_false(file_exists("new.txt"));
}

static void hidden_voxels_are_not_lost_silently(void **state) {
    expect_status(0, "edit cube.lua -o dot.txt -e hide_layer()add_layer()voxel(0,0,0)");
    expect_text_in("stderr", "hidden layers: 512");
}

static void a_scene_opens_with_nothing_selected(void **state) {
    write_text("dot.lua", "voxel(0, 0, 0, '#fff') select_box{ from = {5,5,5}, to = {6,6,6} }");
    expect_status(0, "edit dot.lua -o dot.txt -e translate{by={1,0,0}}");
    expect_text_in("dot.txt", "\n1 0 0 ffffff\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(chunks_run_in_order_in_one_session),
        program_test(the_output_may_be_the_scene),
        program_test(a_rotation_keeps_every_voxel_and_is_undone_by_its_opposite),
        program_test(an_error_names_its_place_and_writes_nothing),
        program_test(hidden_voxels_are_not_lost_silently),
        program_test(a_scene_opens_with_nothing_selected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
