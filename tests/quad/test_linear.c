// Gargantini 1982: her worked examples, and random pictures against arrays. In octal, X is 4.
#include "quad/bitmap.h"
#include "support/test.h"

#define ASSERT_CODES(tree, ...)                                                                    \
    assert_codes(tree, (oct_quad_code[]){__VA_ARGS__},                                             \
                 sizeof((oct_quad_code[]){__VA_ARGS__}) / sizeof(oct_quad_code))

// And clears the tree.
static void assert_codes(oct_linear_quadtree *tree, const oct_quad_code *codes, size_t count) {
    assert_int_equal(tree->blocks.count, count);
    for (size_t i = 0; i < count; i++)
        assert_int_equal(tree->blocks.items[i].code, codes[i]);
    oct_linear_quadtree_clear(tree);
}

static void her_pixel_is_encoded_and_decoded(void **state) {
    assert_int_equal(oct_quad_code_encode((oct_pixel){6, 5}, 0), 0321);
    assert_int_equal(oct_quad_code_decode(0321).row, 6);
    assert_int_equal(oct_quad_code_decode(0321).column, 5);
    assert_int_equal(oct_quad_code_encode((oct_pixel){6, 5}, 1), 0324);
    const int32_t last = (1 << OCT_QUAD_MAX_DEPTH) - 1;
    assert_int_equal(oct_quad_code_encode((oct_pixel){last, 0}, 0), 022222222222222222222);
    assert_int_equal(oct_quad_code_decode(011111111111111111111).column, last);
}

static void her_blocks_condense(void **state) {
    oct_linear_quadtree tree = {.depth = 3};
    for (oct_quad_code code = 0310; code <= 0313; code++)
        oct_quad_append(&tree, code, 0);
    ASSERT_CODES(&tree, 0314);
    for (oct_quad_code code = 0304; code <= 0334; code += 010)
        oct_quad_append(&tree, code, 0);
    ASSERT_CODES(&tree, 0344);
}

static void her_figure_1_has_her_codes(void **state) {
    static const char rows[8][9] = {"........", ".#......", ".###....", ".####...",
                                    "..######", "..######", "....####", "....####"};
    bitmap picture = {.depth = 3};
    for (int row = 0; row < 8; row++)
        for (int column = 0; column < 8; column++)
            picture.pixels[row][column] = rows[row][column] == '#' ? 0 : BITMAP_WHITE;
    oct_linear_quadtree tree = bitmap_to_tree(&picture);
    ASSERT_CODES(&tree, 0003, 0021, 0023, 0034, 0122, 0214, 0344);
}

static void her_southern_neighbors_are_found(void **state) {
    oct_quad_code first = 02101, second = 00033;
    assert_true(oct_quad_code_adjacent(&first, OCT_SOUTH, 4) &&
                oct_quad_code_adjacent(&second, OCT_SOUTH, 4));
    assert_int_equal(first, 02103);
    assert_int_equal(second, 00211);
}

static void her_white_blocks_are_found(void **state) {
    oct_linear_quadtree white = {.depth = 4};
    oct_quad_whiteblocks(&white, &(oct_quad_block){.code = 00104},
                         &(oct_quad_block){.code = 00331});
    ASSERT_CODES(&white, 00114, 00124, 00134, 00244, 00304, 00314, 00324, 00330);
    oct_quad_whiteblocks(&white, &(oct_quad_block){.code = 00100},
                         &(oct_quad_block){.code = 00113});
    ASSERT_CODES(&white, 00101, 00102, 00103, 00110, 00111, 00112);
}

static void adjacency_follows_the_coordinates(void **state) {
    static const oct_pixel steps[OCT_SIDES] = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};
    for (int i = 0; i < 5 * 256 * OCT_SIDES; i++) {
        const int side = i % OCT_SIDES, level = i / 1024, size = 1 << level;
        const oct_pixel from = {i / 4 % 16, i / 64 % 16};
        const oct_pixel to = {from.row + steps[side].row * size,
                              from.column + steps[side].column * size};
        const bool exists = to.row >= 0 && to.row < 16 && to.column >= 0 && to.column < 16;
        oct_quad_code code = oct_quad_code_encode(from, level);
        assert_int_equal(oct_quad_code_adjacent(&code, oct_side_at(side), 4), exists);
        assert_int_equal(code, oct_quad_code_encode(exists ? to : from, level));
    }
}

static void search_and_complement_agree_with_the_array(void **state) {
    test_random random = {1};
    for (int trial = 0; trial < 300; trial++) {
        bitmap picture = bitmap_random(&random, -1, 2);
        oct_linear_quadtree tree = bitmap_to_tree(&picture), white = {.depth = picture.depth};
        assert_tree_equals_bitmap(&tree, &picture);
        for (int i = 0; i < 1 << 2 * picture.depth; i++) {
            const oct_pixel at = {i >> picture.depth, i % (1 << picture.depth)};
            int *pixel = &picture.pixels[at.row][at.column];
            const oct_quad_span found =
                oct_quad_search(oct_quad_all(&tree), oct_quad_code_encode(at, 0));
            assert_int_equal(found.count, *pixel != BITMAP_WHITE);
            assert_int_equal(found.count ? (int)found.first->value : BITMAP_WHITE, *pixel);
            *pixel = found.count ? BITMAP_WHITE : 0;
        }
        assert_ok(oct_quad_complement(&white, &tree, &error));
        assert_tree_equals_bitmap(&white, &picture);
        oct_linear_quadtree_clear(&tree);
        oct_linear_quadtree_clear(&white);
    }
}

static void merge_arrays(bitmap *any, bitmap *all, const bitmap *next) {
    for (int row = 0; row < 1 << next->depth; row++) {
        for (int column = 0; column < 1 << next->depth; column++) {
            const int pixel = next->pixels[row][column];
            (pixel == BITMAP_WHITE ? all : any)->pixels[row][column] = pixel;
        }
    }
}

static void many_trees_merge_as_their_arrays_do(void **state) {
    enum { MOST = 6 };
    test_random random = {2};
    for (int trial = 0; trial < 600; trial++) {
        bitmap any = bitmap_random(&random, -1, 1 + trial % 3), all = any;
        oct_linear_quadtree trees[MOST] = {bitmap_to_tree(&any)};
        const size_t count = (size_t)random_int(&random, 1, MOST);
        for (size_t i = 1; i < count; i++) {
            const bitmap next = bitmap_random(&random, any.depth, 1 + trial % 3);
            trees[i] = bitmap_to_tree(&next);
            merge_arrays(&any, &all, &next);
        }
        oct_linear_quadtree result = {.depth = any.depth};
        assert_ok(oct_quad_superpose(&result, trees, count, &error));
        assert_tree_equals_bitmap(&result, &any);
        oct_linear_quadtree_clear(&result);
        assert_ok(oct_quad_intersect(&result, trees, count, &error));
        assert_tree_equals_bitmap(&result, &all);
        oct_linear_quadtree_clear(&result);
        for (size_t i = 0; i < count; i++)
            oct_linear_quadtree_clear(&trees[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(her_pixel_is_encoded_and_decoded),
        cmocka_unit_test(her_blocks_condense),
        cmocka_unit_test(her_figure_1_has_her_codes),
        cmocka_unit_test(her_southern_neighbors_are_found),
        cmocka_unit_test(her_white_blocks_are_found),
        cmocka_unit_test(adjacency_follows_the_coordinates),
        cmocka_unit_test(search_and_complement_agree_with_the_array),
        cmocka_unit_test(many_trees_merge_as_their_arrays_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
