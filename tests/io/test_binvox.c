#include "reading.h"

#include "io/format.h"
#include "support/pool.h"
#include "tree/census.h"

// A grid of 2 by 3 by 4 with solid cells 1 and 20: (x, z, y) = (0, 0, 1) and
// (1, 2, 0).
static const sample *small_file(const char *header) {
    static sample file;
    file = (sample){.name = "a.binvox"};
    put_text(&file, header);
    put_bytes(&file, (uint8_t[]){0, 1, 1, 1, 1, 0, 0, 18, 1, 1, 0, 3}, 12);
    return &file;
}

static const char plain_header[] = "#binvox 1\ndim 2 3 4\ndata\n";

static void y_runs_fastest_and_becomes_z_without_mirroring(void **state) {
    const oct_scene *scene = read_sample(*state, small_file(plain_header));
    assert_int_equal(oct_tree_voxel_count(&scene->voxels), 2);
    assert_voxel(scene, 0, -1, 1, OCT_PLAIN_COLOR);
    assert_voxel(scene, 1, -3, 0, OCT_PLAIN_COLOR);
    assert_true(scene->cell_size == 0);
    assert_string_equal(warned, "");
    release_scene();
}

static void position_and_scale_are_kept_however_the_header_is_typed(void **state) {
    const char *const headers[] = {
        "#binvox 1\ndim 2 3 4\ntranslate 5 -1.1 2\nscale 2\ndata\n",
        ("\xef\xbb\xbf#BINVOX 1\r\n\r\n# a note\r\nScale 2e0\r\nDIM\t2  3 4 \r\n"
         "translate +5.0 -1.1 2\r\nDATA\r\n"),
        "#binvox 1\rdim 2 3 4\rtranslate 5 -1.1 2\rscale 2\rdata\r",
    };
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        const oct_scene *scene = read_sample(*state, small_file(headers[i]));
        assert_voxel(scene, 10, -5, -1, OCT_PLAIN_COLOR);
        assert_true(scene->cell_size == 0.5);
    }
    const char far[] = "#binvox 1\ndim 2 3 4\ntranslate 1e9 0 0\ndata\n";
    assert_voxel(read_sample(*state, small_file(far)), 0, 2, 1, OCT_PLAIN_COLOR);
    assert_contains(warned, "at the origin");
    release_scene();
}

static void each_label_of_version_2_gets_a_colour(void **state) {
    static sample file = {.name = "a.binvox"};
    put_text(&file, "#binvox 2\ndim 16 4 4\ndata\n");
    for (int label = 0; label < 256; label++)
        put_bytes(&file, (uint8_t[]){(uint8_t)label, 1}, 2);
    oct_tree_summary census;
    assert_ok(oct_tree_summarize(&read_sample(*state, &file)->voxels, &census, &error));
    assert_int_equal(census.colors, 255);
    assert_survives_damage(*state, &file);
}

static void bad_files_are_refused_with_the_cause(void **state) {
    const bad_text cases[] = {
        {"#binvox 3\ndim 2 3 4\ndata\n", OCTRAY_UNSUPPORTED, "line 1: the version"},
        {"#binvox 1\ndata\n", OCTRAY_BAD_DATA, "lacks \"dim\""},
        {"#binvox 1\ndim 2 3\ndata\n", OCTRAY_BAD_DATA, "line 2: dim"},
        {"#binvox 1\ndim 2 0 4\ndata\n", OCTRAY_BAD_DATA, "line 2: dim"},
        {"#binvox 1\ndim 99999 99999 99999\ndata\n", OCTRAY_OVER_LIMIT, "4096"},
        {"#binvox 1\ndim 4096 4096 4096\ndata\n", OCTRAY_BAD_DATA, "cut off"},
        {"#binvox 1\ndim 2 3 4\nscale 0,5\ndata\n", OCTRAY_BAD_DATA, "line 3: scale"},
        {"#binvox 1\ndim 2 3 4\ntranslate 1 2\ndata\n", OCTRAY_BAD_DATA, "line 3: translate"},
        {"#binvox 1\ndim 2 3 4\ntranslate 500000 0 0\ndata\n", OCTRAY_OUT_OF_RANGE,
         "beyond the coordinate range"},
        {"#binvox 1\ndim 2 3 3\ndata\n", OCTRAY_BAD_DATA, "passes the end"},
        {"binvox 1\ndim 2 3 4\ndata\n", OCTRAY_BAD_DATA, "not a binvox file"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refused(*state, small_file(cases[i].text), cases[i].code, cases[i].cause);
    assert_every_truncation_is_refused(*state, small_file(plain_header));
    read_sample(*state, small_file("#binvox 1\ndim 1 3 7\ndata\n"));
    assert_contains(warned, "after the last cell");
    release_scene();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(y_runs_fastest_and_becomes_z_without_mirroring),
        pool_test(position_and_scale_are_kept_however_the_header_is_typed),
        pool_test(each_label_of_version_2_gets_a_colour),
        pool_test(bad_files_are_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
