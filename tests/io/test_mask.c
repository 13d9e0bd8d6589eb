#include "png_builder.h"

#include "io/image/mask.h"
#include "support/files.h"
#include "support/pool.h"
#include "support/scratch.h"

static bool extrude(oct_tree *tree, const sample *file, oct_mask_options options, double *cell_size,
                    oct_error *error) {
    assert_ok(write_file_bytes("a.png", file->data, file->size, &error));
    const oct_mask_stack stack = {{(const char *const[]){"a.png"}, 1}, .options = options};
    warned[0] = '\0';
    const bool ok = oct_extrude_masks(tree, cell_size, &stack, 0, &collecting_context, error);
    assert_int_equal(remove("a.png"), 0);
    return ok;
}

// `solid` has a # for each solid pixel, from the top left.
static void assert_solid(oct_pool *pool, picture source, oct_mask_options options,
                         const char *solid) {
    for (source.interlace = 0; source.interlace < 2; source.interlace++) {
        oct_tree tree = {.pool = pool};
        assert_ok(extrude(&tree, encode(source), options, &(double){0}, &error));
        uint64_t count = 0;
        for (int i = 0; solid[i]; i++) {
            const oct_point voxel = {{i % source.width, source.height - 1 - i / source.width, 0}};
            assert_int_equal(oct_tree_get(&tree, voxel, NULL), solid[i] == '#');
            count += solid[i] == '#';
        }
        assert_int_equal(oct_tree_voxel_count(&tree), count);
        oct_tree_clear(&tree);
    }
}

#define BYTES(...) .bytes = ((const uint8_t[]){__VA_ARGS__})

static void every_kind_of_png_gives_the_same_mask(void **state) {
    const picture kinds[] = {
        {2, 2, 1, PNG_COLOR_TYPE_GRAY, BYTES(0x40, 0x00)},
        {2, 2, 2, PNG_COLOR_TYPE_GRAY, BYTES(0x60, 0x10)},
        {2, 2, 4, PNG_COLOR_TYPE_GRAY, BYTES(0x78, 0x03)},
        {2, 2, 8, PNG_COLOR_TYPE_GRAY, BYTES(127, 128, 0, 9)},
        {2, 2, 16, PNG_COLOR_TYPE_GRAY, BYTES(0, 255, 255, 0, 127, 0, 0, 0)},
        {2, 2, 1, PNG_COLOR_TYPE_PALETTE, BYTES(0x80, 0xc0)},
        {2, 2, 8, PNG_COLOR_TYPE_PALETTE, BYTES(1, 0, 1, 1)},
        {2, 2, 8, PNG_COLOR_TYPE_GRAY_ALPHA, BYTES(255, 128, 0, 127, 0, 255, 200, 255)},
        {2, 2, 8, PNG_COLOR_TYPE_GRAY_ALPHA, BYTES(0, 255, 255, 255, 0, 255, 0, 255)},
        {2, 2, 8, PNG_COLOR_TYPE_RGB, BYTES(255, 0, 0, 0, 255, 0, 0, 0, 255, 9, 9, 9)},
        {2, 2, 8, PNG_COLOR_TYPE_RGBA,
         BYTES(255, 255, 0, 255, 0, 0, 0, 0, 1, 2, 3, 200, 9, 9, 9, 255)},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        assert_solid(*state, kinds[i], (oct_mask_options){0}, "#.##");
        assert_string_equal(warned, "");
    }
}

static void the_rule_can_be_chosen(void **state) {
    const picture labels = {4, 1, 16, PNG_COLOR_TYPE_GRAY, BYTES(0, 0, 0, 1, 200, 0, 0, 0)};
    assert_solid(*state, labels, (oct_mask_options){0}, "##.#");
    assert_contains(warned, "a.png: dark pixels are taken as solid");
    assert_solid(*state, labels, (oct_mask_options){.solid = OCT_SOLID_DARK}, "##.#");
    assert_string_equal(warned, "");
    assert_solid(*state, labels, (oct_mask_options){.solid = OCT_SOLID_OPAQUE}, "####");
    oct_mask_options light = {.solid = OCT_SOLID_LIGHT};
    assert_solid(*state, labels, light, "..#.");
    light.threshold = OCT_LEAST_THRESHOLD;
    assert_solid(*state, labels, light, ".##.");
    light.threshold = 255;
    assert_solid(*state, labels, light, "....");
    assert_contains(warned, "no pixel is solid");
}

static const uint8_t corner_bytes[] = {255, 0, 0, 0};
static const picture corner = {2, 2, 8, PNG_COLOR_TYPE_GRAY, .bytes = corner_bytes};

// This text must be read for ever.
#define VERSION_1                                                                                  \
    "version=1 axis=x from=-3 to=2 left=-8 bottom=12 width=2 height=2 pixels=1 voxels=4 "          \
    "solid=light cell_size=0.08"

static void version_1_says_where_a_slice_lies(void **state) {
    oct_tree tree = {.pool = *state};
    double cell_size = 0;
    assert_ok(extrude(&tree, encode_with_text(corner, "octray-slice", VERSION_1 " later=key"),
                      (oct_mask_options){0}, &cell_size, &error));
    const oct_box bounds = oct_tree_bounds(&tree), expected = {{{-3, -8, 16}}, {{2, -4, 20}}};
    assert_memory_equal(&bounds, &expected, sizeof bounds);
    assert_int_equal(oct_tree_voxel_count(&tree), 5 * 4 * 4);
    assert_true(cell_size == 0.08);
    oct_tree_clear(&tree);
}

static void a_resized_slice_loses_its_place(void **state) {
    oct_tree tree = {.pool = *state};
    assert_ok(extrude(&tree, encode_with_text(corner, "octray-slice", VERSION_1 " width=3"),
                      (oct_mask_options){0}, &(double){0}, &error));
    assert_contains(warned, "it was 3x2 as a slice");
    assert_int_equal(oct_tree_voxel_count(&tree), 1);
    assert_true(oct_tree_get(&tree, (oct_point){{0, 1, 0}}, NULL));
    oct_tree_clear(&tree);
}

static void assert_unread(oct_pool *pool, const sample *file, octray_status code,
                          const char *words) {
    oct_tree tree = {.pool = pool};
    oct_error error;
    assert_fails(extrude(&tree, file, (oct_mask_options){0}, &(double){0}, &error), code);
    assert_contains(error.message, words);
    oct_tree_clear(&tree);
}

static void bad_files_are_refused(void **state) {
    static const bad_text texts[] = {
        {"", OCTRAY_BAD_DATA, "a.png: its octray-slice text has no valid version"},
        {VERSION_1 " version=2", OCTRAY_UNSUPPORTED, "newer octray"},
        {VERSION_1 " axis=w", OCTRAY_BAD_DATA, "no valid axis"},
        {VERSION_1 " to=-3", OCTRAY_BAD_DATA, "no valid to"},
        {VERSION_1 " left=1e12", OCTRAY_BAD_DATA, "no valid left"},
        {VERSION_1 " left=1", OCTRAY_BAD_DATA, "no valid frame"},
        {VERSION_1 " pixels=0", OCTRAY_BAD_DATA, "no valid pixels"},
        {VERSION_1 " voxels=3", OCTRAY_BAD_DATA, "no valid voxels"},
        {VERSION_1 " cell_size=-1", OCTRAY_BAD_DATA, "no valid cell_size"},
        {VERSION_1 " bottom=500000", OCTRAY_OUT_OF_RANGE, "500000"},
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_unread(*state, encode_with_text(corner, "octray-slice", texts[i].text),
                      texts[i].code, texts[i].cause);
    assert_unread(*state, encode((picture){40000, 1, 1, .bytes = NULL}), OCTRAY_OVER_LIMIT,
                  "limits");
    assert_unread(*state, encode((picture){9000, 9000, 1, .interlace = 1}), OCTRAY_OVER_LIMIT,
                  "interlaced");
    static sample cut;
    cut = *encode(corner);
    while (cut.size-- > 0)
        assert_unread(*state, &cut, OCTRAY_BAD_DATA,
                      cut.size < 8 ? "a.png: not a PNG" : "a.png: damaged PNG");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(every_kind_of_png_gives_the_same_mask),
        pool_test(the_rule_can_be_chosen),
        pool_test(version_1_says_where_a_slice_lies),
        pool_test(a_resized_slice_loses_its_place),
        pool_test(bad_files_are_refused),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
