// Files that another program, a later release or a faulty writer might make. Checksums are valid.
#include "native_builder.h"
#include "support/pool.h"

#include <math.h>
#include <stdlib.h>
#include <zstd.h>

static sample file;

static void begin(void) {
    native_begin(&file, 1);
    native_record("dw", 0.25, 0);
    native_chunk(&file, "SCEN");
}

static void put_layer(void) {
    native_record("nb", "only", 0);
    native_chunk(&file, "LAYR");
}

// A cube of level 17 at the origin, in two segments.
static void put_trees_and_end(void) {
    native_fields("wwwwwwbbbbb", 3, 2, 0, 0, 0, 0, 1, 128, 1, 0, 0);
    native_chunk(&file, "TREE");
    native_fields("wwwwwwbbbbw", 1, 1, 0, 1, 1, 4, 1, 1, 0, 255, 0x01c04020);
    native_chunk(&file, "TREE");
    native_chunk(&file, "DONE");
}

static void finish(void) {
    put_layer();
    put_trees_and_end();
}

static void put_lighting(double sun_strength, int map_width, int map_height) {
    native_record("fffffff", 10.0, 20.0, 1.0, 0.5, 0.25, sun_strength, 3.0);
    native_record("ffffffffww", 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 45.0, 2.0, map_width, map_height);
    native_record("bfffbw", 0, 0.5, 0.25, 0.125, 1, -7);
    native_chunk(&file, "LITE");
}

static void the_least_file_is_read(void **state) {
    begin();
    finish();
    const oct_scene *scene = read_sample(*state, &file);
    assert_string_equal(warned, "");
    assert_true(scene->cell_size == 0.25);
    assert_int_equal(oct_tree_voxel_count(&scene->voxels), 1ULL << 51);
    assert_voxel(scene, 131071, 0, 131071, 0x01c04020);
    release_scene();
}

static void every_record_is_read_as_it_is_specified(void **state) {
    begin();
    native_record("fffffff", 0.125, 0.25, 0.5, 0.75, 2.0, 3.0, 4.0);
    native_record("fffffffn", 1.0, 0.0, 0.0, 0.0, 1.5, 0.0, 0.0, "gold");
    native_chunk(&file, "MATL");
    native_fields("nbbdddb", "side", 2, 1, 1.0, 2.0, 3.0, 0);
    native_record("bdbdbdbdbdbdbd", 1, 4.0, 1, 5.0, 1, 6.0, 1, 7.0, 1, 8.0, 1, 9.0, 1, 10.0);
    native_chunk(&file, "CAMS");
    put_lighting(7, 1, 2);
    for (int row = 0; row < 2; row++) {
        native_fields("ffff", 1.0, 2.0, 3.0 + row, 1.0);
        native_chunk(&file, "SKYM");
    }
    finish();
    const oct_scene *scene = read_sample(*state, &file);
    const oct_material material =
        OCT_MATERIAL_WITH(.metallic = 0.125F, .gloss = 0.25F, .transparency = 0.5F,
                          .roughness = 0.75F, .ior = 2, .density = 3, .emission = 4);
    assert_true(oct_materials_equal(&scene->materials[0], &material));
    assert_string_equal(scene->material_names[0], "");
    assert_string_equal(scene->material_names[1], "gold");
    const oct_view *view = oct_scene_find_camera(scene, "side");
    assert_int_equal(view->projection, OCT_ORTHOGRAPHIC);
    assert_true(view->eye.is_given && view->eye.value[2] == 3 && !view->target.is_given);
    assert_true(view->azimuth.value == 4 && view->elevation.value == 5 && view->zoom.value == 6);
    assert_true(view->fov.value == 7 && view->ortho_height.value == 8);
    assert_true(view->aperture.value == 9 && view->focus.value == 10);
    const oct_sun *sun = &scene->lighting.sun;
    assert_true(sun->azimuth == 10 && sun->elevation == 20 && sun->color[2] == 0.25F);
    assert_true(sun->strength == 7 && sun->size == 3);
    const oct_sky *sky = &scene->lighting.sky;
    assert_true(sky->zenith[0] == 0.1F && sky->horizon[2] == 0.6F && sky->rotation == 45);
    assert_true(sky->strength == 2 && sky->map.height == 2 && sky->map.pixels[1][2] == 4);
    const oct_ground *ground = &scene->lighting.ground;
    assert_true(!ground->visible && ground->color[1] == 0.25F && ground->height == -7);
    release_scene();
}

static void what_a_later_release_adds_is_skipped_with_a_warning(void **state) {
    native_begin(&file, 1);
    native_raw_chunk(&file, "note", "anything", 8, 0);
    native_record("dw", 0.25, 0);
    native_record("w", 5);
    native_chunk(&file, "SCEN");
    native_record("nbd", "only", 0, 0.5);
    native_chunk(&file, "LAYR");
    for (int i = 0; i < 1000; i++)
        native_chunk(&file, "many");
    put_trees_and_end();
    assert_voxel(read_sample(*state, &file), 0, 0, 0, 0x01c04020);
    assert_contains(warned, "chunk note at byte 20 is unknown");
    assert_contains(warned, "chunk SCEN at byte 44 has fields");
    assert_contains(warned, "chunk LAYR at byte");
    assert_in_range(strlen(warned), 1, 2000);
    release_scene();
}

static void a_newer_file_is_refused(void **state) {
    native_begin(&file, 2);
    assert_refused(*state, &file, OCTRAY_UNSUPPORTED, "header: the file is of format version 2");
    native_begin(&file, 0);
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "version 0");
    native_begin(&file, 1);
    native_chunk(&file, "ANIM");
    assert_refused(*state, &file, OCTRAY_UNSUPPORTED,
                   "chunk ANIM at byte 20: a required chunk that is unknown");
}

static void chunks_out_of_place_are_refused(void **state) {
    begin();
    put_trees_and_end();
    assert_refused(*state, &file, OCTRAY_UNSUPPORTED, "where LAYR belongs");
    begin();
    put_layer();
    native_chunk(&file, "DONE");
    assert_refused(*state, &file, OCTRAY_UNSUPPORTED, "where TREE belongs");
    begin();
    finish();
    put_text(&file, "x");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "follow the last chunk");
    begin();
    put_layer();
    native_fields("wwwwwwb", 1, -1, 0, 0, 0, 0, 0);
    native_chunk(&file, "TREE");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "do not add up");
}

static void bad_materials_are_refused(void **state) {
    const double bad[] = {NAN, INFINITY, 0.5, 3.5};
    for (int i = 0; i < 4; i++) {
        begin();
        native_record("fffffff", 0.0, 0.0, 0.0, 0.0, bad[i], 0.0, 0.0);
        native_chunk(&file, "MATL");
        assert_refused(*state, &file, OCTRAY_BAD_DATA,
                       "material 0: the refractive index must be from 1 to 3");
    }
    begin();
    native_record("ff", 0.0, 0.0);
    native_chunk(&file, "MATL");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "ends before its transparency");
    begin();
    native_fields("wf", -1, 0.0);
    native_chunk(&file, "MATL");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "record is cut off");
    begin();
    for (int i = 0; i < 257; i++)
        native_record("fffffff", 1.0 / (i + 1), 0.0, 0.0, 0.0, 1.5, 0.0, 0.0);
    native_chunk(&file, "MATL");
    assert_refused(*state, &file, OCTRAY_OVER_LIMIT, "at most 256");
}

static void put_camera(const char *name, int projection, double focus) {
    native_record("nbwwbd", name, projection, 0, 0, 1, focus);
}

static void assert_cameras_refused(oct_pool *pool, octray_status code, const char *cause) {
    native_chunk(&file, "CAMS");
    assert_refused(pool, &file, code, cause);
    begin();
}

static void bad_cameras_are_refused(void **state) {
    begin();
    put_camera("a", 4, 1);
    assert_cameras_refused(*state, OCTRAY_BAD_DATA, "projection must be");
    put_camera("a", 1, NAN);
    assert_cameras_refused(*state, OCTRAY_BAD_DATA, "focus distance must be");
    put_camera("a name that is far too long to fit the sixty-three bytes that it may take", 1, 1);
    assert_cameras_refused(*state, OCTRAY_BAD_DATA, "name's length");
    native_record("bbbb", 2, 0, 'a', 0);
    assert_cameras_refused(*state, OCTRAY_BAD_DATA, "zero byte");
    put_camera("a", 1, 1);
    put_camera("a", 1, 1);
    assert_cameras_refused(*state, OCTRAY_BAD_DATA, "camera 1: another has the same name");
    for (int i = 0; i < 65; i++)
        put_camera((char[]){(char)('0' + i), 0}, 1, 1);
    assert_cameras_refused(*state, OCTRAY_OVER_LIMIT, "at most 64");
}

static void bad_lighting_is_refused(void **state) {
    begin();
    put_lighting(-1, 0, 0);
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "sun: the strength must be");
    begin();
    put_lighting(1, 0, 5);
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "0x5");
    begin();
    put_lighting(1, 32768, 32768);
    assert_refused(*state, &file, OCTRAY_OVER_LIMIT, "32768x32768");
    begin();
    put_lighting(1, 1, 1);
    native_fields("ffff", 1.0, NAN, 1.0, 1.0);
    native_chunk(&file, "SKYM");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "pixel 0,0");
    begin();
    put_lighting(1, 1, 1);
    native_fields("dddd", 0.0, 0.0, 0.0, 0.0);
    native_chunk(&file, "SKYM");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "do not fit");
}

static void bad_layers_are_refused(void **state) {
    native_begin(&file, 1);
    native_record("dw", 0.0, 1);
    native_chunk(&file, "SCEN");
    finish();
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "active layer");
    begin();
    native_chunk(&file, "LAYR");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "layer 0: the record is cut off");
    for (int i = 0; i < 2; i++) {
        begin();
        native_record("nb", "a", 0);
        native_record("nb", i ? "a" : "", 0);
        native_chunk(&file, "LAYR");
        assert_refused(*state, &file, OCTRAY_BAD_DATA,
                       "layer 1: the name is empty or another layer's");
    }
    begin();
    for (int i = 0; i <= OCT_MAX_LAYERS; i++) {
        char name[16];
        snprintf(name, sizeof name, "%d", i);
        native_record("nb", name, 0);
    }
    native_chunk(&file, "LAYR");
    assert_refused(*state, &file, OCTRAY_OVER_LIMIT, "at most");
}

static void a_decompression_bomb_is_refused(void **state) {
    enum { HUGE_SIZE = 1 << 24 };
    uint8_t *zeros = calloc(HUGE_SIZE, 1), stored[4096];
    const size_t size = ZSTD_compress(stored, sizeof stored, zeros, HUGE_SIZE, 1);
    free(zeros);
    const struct {
        size_t stated_size;
        const char *cause;
    } cases[] = {{HUGE_SIZE, "64 times"}, {UINT32_MAX, "16 MiB"}, {1000, "cannot decompress"}};
    for (int i = 0; i < 3; i++) {
        begin();
        put_layer();
        native_raw_chunk(&file, "TREE", stored, size, cases[i].stated_size);
        assert_refused(*state, &file, OCTRAY_BAD_DATA, cases[i].cause);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(the_least_file_is_read),
        pool_test(every_record_is_read_as_it_is_specified),
        pool_test(what_a_later_release_adds_is_skipped_with_a_warning),
        pool_test(a_newer_file_is_refused),
        pool_test(chunks_out_of_place_are_refused),
        pool_test(bad_materials_are_refused),
        pool_test(bad_cameras_are_refused),
        pool_test(bad_lighting_is_refused),
        pool_test(bad_layers_are_refused),
        pool_test(a_decompression_bomb_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
