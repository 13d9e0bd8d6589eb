#include "reading.h"

#include "scene/layers.h"
#include "support/dense.h"
#include "support/files.h"
#include "support/pool.h"
#include "support/scratch.h"

static const sample *text_file(const char *name, const char *text) {
    static sample file;
    file.name = name;
    file.size = 0;
    put_text(&file, text);
    return &file;
}

static void the_usual_spellings_read_the_same(void **state) {
    const char *const spellings[] = {
        "# Goxel\n1 -2 3 ff8000\n0 0 0 00000a\n",
        "\xef\xbb\xbf\r\n  1\t-2  3 FF8000 # caf\xe9\r\n\r\n0 0 0 00000A",
        "My house, 2024\nX;Y;Z;Color\n1;-2;3;#ff8000\n;;;\n0;0;0;#00000a;\n",
        "\"1.0\",\"-2\",\"+3\",\"0xff8000\"\r0,0,0,00000a\r\x1a",
        "1 -2 3 123456\n0 0 0 00000a\n1 -2 3 ff8000\n",
    };
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        const oct_scene *scene = read_sample(*state, text_file("HOUSE.TXT", spellings[i]));
        assert_int_equal(oct_tree_voxel_count(&scene->voxels), 2);
        assert_voxel(scene, 1, -2, 3, 0xff8000);
        assert_voxel(scene, 0, 0, 0, 0x00000a);
    }
    assert_contains(warned, "earlier line's voxel: 1");
    release_scene();
}

static void mistakes_name_their_line(void **state) {
    const bad_text cases[] = {
        {"0 0 0 ffffff\n\n1 2 3\n", OCTRAY_BAD_DATA, "line 3: expected the 4 fields"},
        {"0 0 0 ffffff\nsome more words here\n", OCTRAY_BAD_DATA, "line 2: X must be"},
        {"x 2 3 ffffff\n0 0 0 ffffff\n", OCTRAY_BAD_DATA, "line 1: X must be"},
        {"1 2.5 3 ffffff", OCTRAY_BAD_DATA, "line 1: Y must be"},
        {"1 2 3 ffff", OCTRAY_BAD_DATA, "six hexadecimal"},
        {"1 2 4294967296 ffffff", OCTRAY_OUT_OF_RANGE, "coordinate range"},
        {"Dear reader,\nthis is a letter.\n", OCTRAY_BAD_DATA, "line 1: expected X Y Z"},
        {"", OCTRAY_BAD_DATA, "empty"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refused(*state, text_file("bad.txt", cases[i].text), cases[i].code, cases[i].cause);
}

static void content_comes_before_the_name(void **state) {
    assert_voxel(read_sample(*state, text_file("a.vox", "# x\n1 2 3 040506\n")), 1, 2, 3, 0x040506);
    assert_refused(*state, text_file("a.vox", "hello"), OCTRAY_BAD_DATA, "not a MagicaVoxel file");
    assert_refused(*state, text_file("a.doc", "hello"), OCTRAY_UNSUPPORTED, ".bt (OctoMap)");
    const char script[] = "VOX = 1\nbox{ from = {0,0,0}, to = {1,1,1} }\n";
    const oct_input input = oct_input_of_memory("a.lua", script, strlen(script));
    assert_false(oct_format_of_content(&input));
}

static void a_written_scene_reads_back(void **state) {
    dense_grid grid = dense_create((oct_box){{{-9, -9, -9}}, {{20, 20, 20}}});
    dense_randomize(&grid, &(test_random){3}, 200, 50);
    oct_scene scene;
    oct_scene_init(&scene, *state);
    oct_tree voxels = dense_to_tree(&grid, *state);
    assert_ok(oct_scene_take_voxels(&scene, &voxels, &error));
    scene.material_count = OCT_MAX_MATERIALS;
    warned[0] = 0;
    assert_ok(oct_scene_write(&scene, "out.Txt", &collecting_context, &error));
    assert_string_equal(warned, "out.Txt: this format does not keep the scene's materials\n");
    oct_scene_release(&scene);

    for (size_t i = 0; i < grid.size; i++)
        if (grid.cells[i] != DENSE_EMPTY)
            grid.cells[i] = oct_value_color((oct_value)grid.cells[i]);
    oct_scene_init(&scene, *state);
    assert_ok(read_scene_file(&scene, "out.Txt", &error));
    assert_tree_equals_dense(&scene.voxels, &grid);
    oct_scene_release(&scene);
    dense_free(&grid);
    unlink("out.Txt");
}

static void impossible_writes_leave_no_file(void **state) {
    oct_scene scene;
    oct_scene_init(&scene, *state);
    oct_tree cube = {.pool = *state};
    assert_ok(oct_tree_put(&cube, (oct_point){{0}}, 16, oct_solid(1), &error));
    assert_ok(oct_scene_take_voxels(&scene, &cube, &error));
    oct_error error;
    assert_fails(oct_scene_write(&scene, "cube.txt", NULL, &error), OCTRAY_OVER_LIMIT);
    assert_contains(error.message, "281474976710656 voxels");
    assert_int_equal(access("cube.txt", F_OK), -1);
    assert_fails(oct_scene_check_writable("cube.doc", &error), OCTRAY_UNSUPPORTED);
    assert_contains(error.message, ".txt (Goxel)");
    oct_scene_release(&scene);
}

static void damage_is_survived(void **state) {
    assert_survives_damage(*state, text_file("a.txt", "# Goxel\n1 -2 3 ff8000\n90 0 0 00000a\n"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(the_usual_spellings_read_the_same), pool_test(mistakes_name_their_line),
        pool_test(content_comes_before_the_name),     pool_test(a_written_scene_reads_back),
        pool_test(impossible_writes_leave_no_file),   pool_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
