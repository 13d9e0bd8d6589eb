// slice, extrude and Lua's extrude_mask.
#include "cli/program.h"

#include <stdio.h>

// A red frame of 10 by 6 with a hole of 4 by 2, 3 high. A blue voxel touches its top's corner.
static const char frame[] = "box{ from = {-4,-2,5}, to = {6,4,8}, color = '#ff0000' }\n"
                            "box{ from = {-2,0,0}, to = {2,2,9}, mode = 'carve' }\n"
                            "voxel(6, 4, 7, '#0000ff')";

static void a_cut_is_measured_and_drawn(void **state) {
    write_text("frame.lua", frame);
    expect_status(0, "slice frame.lua --at 7 -o a.png --json");
    expect_text_in("stdout", "{\"left\": -4, \"bottom\": -2, \"width\": 11, \"height\": 7}");
    expect_text_in("stdout", "{\"from\": 7, \"to\": 8, \"area\": 53, \"perimeter\": 48, "
                             "\"components\": 2, \"holes\": 1, \"area_m2\": null");
    const picture *cut = picture_of("a.png");
    assert_true(cut->width == 11 && cut->height == 7);
    assert_int_equal(cut->rgba[0][10], 0x0000ffff);
    assert_int_equal(cut->rgba[6][0], 0xff0000ff);
    assert_int_equal(cut->rgba[3][2], 0);
    expect_status(0, "slice frame.lua --at 7.9 --connectivity 8");
    expect_text_in("stdout", "components  1 (8-connected)");
    expect_status(0, "slice frame.lua --project --min-area 2");
    expect_text_in("stdout", "z from 5 to 8\narea        52\n");
    expect_status(0, "slice frame.lua --at 8");
    expect_text_in("stderr", "misses the scene, whose z is from 5 to 8");
}

static void styles_and_scales_change_the_pixels(void **state) {
    write_text("frame.lua", frame);
    expect_status(0, "slice frame.lua --axis y --project --style light --scale 3 -o a.png");
    const picture *view = picture_of("a.png");
    assert_true(view->width == 33 && view->height == 9);
    assert_int_equal(view->rgba[2][32], 0xffffffff);
    assert_int_equal(view->rgba[3][32], 0x000000ff);
    expect_status(0, "slice frame.lua --axis y --project --style depth -o a.png");
    view = picture_of("a.png");
    assert_true(view->rgba[0][0] < view->rgba[0][10] && view->rgba[1][10] == 0);
    expect_status(0, "slice frame.lua --at 7 --style dark --shrink 4 -o /dev/stdout");
    view = picture_of("stdout");
    assert_true(view->width == 3 && view->height == 3);
    assert_int_equal(view->rgba[0][2], 0x000000ff);
    assert_int_equal(view->rgba[0][1], 0xffffffff);
}

static void real_units_come_from_the_cell_size(void **state) {
    write_text("frame.lua", frame);
    expect_status(0, "slice frame.lua --at 7 -o a.png");
    expect_status(0, "extrude a.png --cell-size 0.08 --thickness 30 -o a.octray");
    expect_status(0, "slice a.octray --at 232cm -o a.svg");
    expect_text_in("stdout", "z from 29 to 30 (2.32 to 2.4 m)\narea        53 (0.3392 m^2)\n"
                             "perimeter   48 (3.84 m)");
    expect_text_in("a.svg", "width=\"880mm\" height=\"560mm\" viewBox=\"-4 -5 11 7\"");
    expect_text_in("a.svg", "<path d=\"M7 -5v1h-1v-1z\"/>");
    expect_text_in("a.svg", "<path d=\"M6 -4v6h-10v-6z\nM2 0v-2h-4v2z\"/>");
    expect_status(0, "slice a.octray --units m --at 0.56");
    expect_text_in("stdout", "z from 7 to 8");
    expect_status(0, "slice a.octray --units cm --at 500");
    expect_text_in("stderr", "whose z is from 7 to 37 (0.56 to 2.96 m)");
    expect_status(0, "slice a.octray --shrink 100 --style line -o a.svg");
    expect_text_in("a.svg", "width=\"8.8mm\" height=\"5.6mm\" viewBox=\"-4 -5 11 7\"");
    expect_text_in("a.svg", "fill=\"none\"");
    expect_status(0, "slice a.octray --from 0.8m --to 16 --step 200mm --project --json");
    expect_text_in("stdout", "{\"from\": 10, \"to\": 12,");
    expect_text_in("stdout", "{\"from\": 12, \"to\": 15,");
    expect_text_in("stdout", "{\"from\": 15, \"to\": 16,");
}

static void a_stack_extrudes_to_the_scene_it_came_from(void **state) {
    write_text("ball.lua", "sphere{ at = {-1,2,0}, radius = 2, color = '#102030' }\n"
                           "voxel(-3, 3, 1, '#fefefe') voxel(0, 0, -2, '#000000')");
    expect_status(0, "convert ball.lua before.txt");
    for (int axis = 0; axis < 3; axis++) {
        expect_status(0, "slice ball.lua --axis %c --step 1 --scale %d -o s#.png", "xyz"[axis],
                      axis + 1);
        expect_status(0, "extrude s3.png s0.png s2.png s1.png -o after.txt");
        assert_true(files_are_equal("before.txt", "after.txt"));
    }
    write_text("again.lua", "extrude_mask{ {'s0.png', 's1.png', 's2.png', 's3.png'} }");
    expect_status(0, "convert again.lua after.txt");
    assert_true(files_are_equal("before.txt", "after.txt"));
}

// A picture of a rectangle from the origin, which says nothing of its place.
static void draw_plain(const char *name, int width, int height) {
    expect_status(0, "render cube.lua --mode albedo --eye 4,4,4 --target 4,5,4 --size %dx%d -o %s",
                  width, height, name);
}

static void masks_combine_and_stack(void **state) {
    draw_plain("wide.png", 9, 2);
    draw_plain("tall.png", 3, 7);
    draw_plain("dot.png", 1, 1);
    draw_plain("square.png", 5, 5);
    expect_status(0, "extrude wide.png --solid opaque --subtract dot.png --intersect square.png "
                     "--union tall.png --axis y --thickness 2 --at 10,20,-30 -o a.octray");
    expect_status(0, "info a.octray --json");
    expect_text_in("stdout",
                   "\"voxels\": 36,\n  \"min\": [10, 20, -30],\n  \"max\": [14, 21, -26]");
    expect_status(0,
                  "extrude wide.png tall.png --solid opaque --color 00ff00 --thickness 3 -o a.txt");
    expect_text_in("a.txt", "\n8 1 2 00ff00\n");
    expect_text_in("a.txt", "\n2 6 3 00ff00\n");
    write_text("a.lua",
               "box{ from = {0,0,0}, to = {9,9,9}, color = '#111111', material = 'metal' }\n"
               "extrude_mask{ 'wide.png', union = {'tall.png'}, intersect = 'square.png',\n"
               "    subtract = 'dot.png', solid = 'opaque', thickness = 99, mode = 'carve' }\n"
               "assert(voxel_count() == 9 * (81 - 18))\n"
               "extrude_mask{ 'dot.png', solid = 'opaque', color = '#222222', mode = 'paint' }\n"
               "local color, kept = get_voxel(0, 0, 0)\n"
               "assert(color == '#222222' and kept == material{'metal'})\n"
               "extrude_mask{ 'dot.png', solid = 'opaque', at = {0,0,9}, material = 'glass' }\n"
               "assert(select(2, get_voxel(0, 0, 9)) == material{'glass'})\n"
               "undo() undo() undo() assert(voxel_count() == 729)");
    expect_status(0, "info a.lua");
}

static void a_plain_mask_lies_on_the_slice_that_it_goes_with(void **state) {
    write_text("frame.lua", frame);
    expect_status(0, "slice frame.lua --at 7 --style light -o cut.png");
    draw_plain("dot.png", 2, 1);
    expect_status(0, "extrude cut.png --intersect dot.png -o a.txt");
    expect_text_in("a.txt", "\n-4 -2 7 c4c0b8\n-3 -2 7 c4c0b8\n");
    expect_status(0, "slice frame.lua --at 7 --scale 2 -o large.png");
    expect_error(1, "extrude large.png --union dot.png -o a.txt", "dot.png: it must be 22x14");
    expect_status(0, "slice frame.lua --axis x -o side.png");
    expect_error(1, "extrude cut.png side.png -o a.txt", "side.png: it is a slice across x");
}

static void a_huge_scene_is_sliced_by_its_leaves(void **state) {
    write_text("huge.lua", "box{ from = {0,0,0}, to = {65536,65536,65536} }");
    expect_status(0, "slice huge.lua -o a.svg");
    expect_text_in("stdout", "area        4294967296\n");
    expect_text_in("a.svg", "v65536h-65536v-65536z");
    expect_error(1, "slice huge.lua -o a.png", "give --shrink 4");
    expect_status(0, "slice huge.lua --project --shrink 512 -o a.png");
    expect_status(0, "extrude a.png -o a.octray");
    expect_status(0, "info a.octray --json");
    expect_text_in("stdout", "\"voxels\": 281474976710656,");
}

static void mistakes_name_their_cause(void **state) {
    static const struct {
        int status;
        const char *arguments, *words;
    } cases[] = {
        {2, "slice cube.lua -o a.jpg", ".png or .svg"},
        {2, "slice cube.lua --at 3ft", "not a length"},
        {2, "slice cube.lua --at 1 --to 4", "--at is one layer"},
        {2, "slice cube.lua --step 0", "above 0"},
        {2, "slice cube.lua --scale 2", "need a picture"},
        {2, "slice cube.lua -o a.svg --style depth", "needs a .png"},
        {2, "slice cube.lua -o a.png --style line", "needs a .svg"},
        {2, "slice cube.lua -o a.png --shrink 3", "power of two"},
        {2, "slice cube.lua -o /dev/stdout --json", "one picture"},
        {1, "slice cube.lua --at 1m", "no cell size"},
        {1, "slice cube.lua --at 1e30", "within 500000"},
        {1, "slice cube.lua --from 5 --to 2", "no layer from 5 up to 2"},
        {1, "slice cube.lua --step 0.5", "less than a voxel"},
        {1, "slice cube.lua --from -4e5 --step 1", "at most 100000"},
        {1, "slice cube.lua -o missing/a.png", "missing/a.png"},
        {1, "slice empty.lua", "no voxels"},
        {2, "extrude a.png", "needs -o OUT"},
        {2, "extrude a.png -o a.txt --at 0.5,0,0", "whole numbers"},
        {1, "extrude cube.lua -o a.txt", "cube.lua: not a PNG"},
        {1, "edit -o a.txt -e extrude_mask{}", "'file' is missing"},
        {1, "edit -o a.txt -e extrude_mask{'cube.lua',union={7}}", "'union' must be a file's name"},
        {1, "edit -o a.txt -e extrude_mask('gone.png')", "extrude_mask: gone.png: No such file"},
    };
    write_text("empty.lua", "-- nothing");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_error(cases[i].status, cases[i].arguments, cases[i].words);
    assert_false(file_exists("a.png") || file_exists("a.txt"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(a_cut_is_measured_and_drawn),
        program_test(styles_and_scales_change_the_pixels),
        program_test(real_units_come_from_the_cell_size),
        program_test(a_stack_extrudes_to_the_scene_it_came_from),
        program_test(masks_combine_and_stack),
        program_test(a_plain_mask_lies_on_the_slice_that_it_goes_with),
        program_test(a_huge_scene_is_sliced_by_its_leaves),
        program_test(mistakes_name_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
