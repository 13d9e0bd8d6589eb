#include "png_builder.h"

#include "support/pool.h"

// The heights are in the picture's order, from its top left.
static void assert_heights(oct_pool *pool, picture source, int height, const int *heights) {
    const sample *file = encode(source);
    oct_input input = oct_input_of_memory(file->name, file->data, file->size);
    static oct_scene scene;
    oct_scene_init(&scene, pool);
    assert_ok(
        oct_scene_read(&scene, &input, &(oct_read_options){.mesh.height = height}, NULL, &error));
    uint64_t total = 0;
    for (int i = 0; i < source.width * source.height; i++) {
        const oct_point top = {
            {i % source.width, source.height - 1 - i / source.width, heights[i]}};
        assert_false(oct_tree_get(&scene.voxels, top, NULL));
        assert_int_equal(oct_tree_get(&scene.voxels, (oct_point){{top.x, top.y, top.z - 1}}, NULL),
                         heights[i] > 0);
        total += (uint64_t)heights[i];
    }
    assert_int_equal(oct_tree_voxel_count(&scene.voxels), total);
    oct_scene_release(&scene);
}

static const uint8_t greys[] = {0, 17, 255, 34, 170, 85};

static void grey_is_height_and_the_top_of_the_picture_is_north(void **state) {
    for (int interlace = 0; interlace < 2; interlace++) {
        const picture source = {3, 2, 8, PNG_COLOR_TYPE_GRAY, interlace, greys};
        assert_heights(*state, source, 256, (int[]){1, 18, 256, 35, 171, 86});
        assert_heights(*state, source, 0, (int[]){1, 2, 16, 3, 11, 6});
    }
}

static void all_16_bits_count(void **state) {
    const picture source = {3, 1, 16, PNG_COLOR_TYPE_GRAY, 0, (uint8_t[]){0, 1, 1, 2, 255, 255}};
    assert_heights(*state, source, 65536, (int[]){2, 259, 65536});
}

static void clear_pixels_are_gaps(void **state) {
    const picture alpha = {3, 1, 8, PNG_COLOR_TYPE_GA, 0, (uint8_t[]){9, 255, 9, 127, 9, 128}};
    assert_heights(*state, alpha, 256, (int[]){10, 0, 10});
    const picture indexed = {3, 1, 1, PNG_COLOR_TYPE_PALETTE, 0, (uint8_t[]){0xa0}};
    assert_heights(*state, indexed, 5, (int[]){5, 0, 5});
}

static void a_colour_picture_colours_the_land(void **state) {
    const picture source = {2, 1, 8, PNG_COLOR_TYPE_RGB, 0, (uint8_t[]){255, 0, 0, 0, 255, 0}};
    assert_heights(*state, source, 101, (int[]){22, 73});
    const oct_scene *scene = read_sample(*state, encode(source));
    assert_voxel(scene, 0, 0, 3, 0xff0000);
    assert_voxel(scene, 1, 0, 11, 0x00ff00);
    release_scene();
}

static void bad_files_are_refused(void **state) {
    assert_refused(*state, encode((picture){30000, 30000, 8, 0, 0, NULL}), OCTRAY_OVER_LIMIT,
                   "limits");
    assert_refused(*state, encode((picture){8000, 8000, 8, 0, 0, NULL}), OCTRAY_BAD_DATA,
                   "cut off");
    const sample *file = encode((picture){3, 2, 8, PNG_COLOR_TYPE_GRAY, 1, greys});
    assert_every_truncation_is_refused(*state, file);
    assert_survives_damage(*state, file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(grey_is_height_and_the_top_of_the_picture_is_north),
        pool_test(all_16_bits_count),
        pool_test(clear_pixels_are_gaps),
        pool_test(a_colour_picture_colours_the_land),
        pool_test(bad_files_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
