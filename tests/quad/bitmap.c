#include "quad/bitmap.h"

#include "support/test.h"

static void fill(bitmap *picture, oct_pixel corner, int height, int width, int value) {
    const int side = 1 << picture->depth;
    for (int row = corner.row; row < corner.row + height && row < side; row++)
        for (int column = corner.column; column < corner.column + width && column < side; column++)
            picture->pixels[row][column] = value;
}

bitmap bitmap_random(test_random *random, int depth, int value_count) {
    bitmap picture = {.depth = depth < 0 ? random_int(random, 0, BITMAP_DEPTH) : depth};
    const int side = 1 << picture.depth;
    fill(&picture, (oct_pixel){0, 0}, side, side, random_int(random, BITMAP_WHITE, 0));
    for (int edits = random_int(random, 0, 2 * side); edits > 0; edits--) {
        const int value =
            random_int(random, 0, 1) ? random_int(random, 0, value_count - 1) : BITMAP_WHITE;
        const int size = 1 << random_int(random, 0, random_int(random, 0, picture.depth));
        const oct_pixel at = {random_int(random, 0, side - 1), random_int(random, 0, side - 1)};
        if (edits % 3)
            fill(&picture, (oct_pixel){at.row & -size, at.column & -size}, size, size, value);
        else
            fill(&picture, at, size, random_int(random, 1, side / 2 + 1), value);
    }
    return picture;
}

static void append_pixels(oct_linear_quadtree *tree, const bitmap *picture, oct_quad_code cell) {
    const oct_pixel at = oct_quad_code_decode(cell);
    if (oct_quad_code_level(cell) > 0)
        for (oct_quadrant son = 0; son < OCT_QUADRANTS; son++)
            append_pixels(tree, picture, oct_quad_code_son(cell, son));
    else if (picture->pixels[at.row][at.column] != BITMAP_WHITE)
        oct_quad_append(tree, cell, (oct_value)picture->pixels[at.row][at.column]);
}

oct_linear_quadtree bitmap_to_tree(const bitmap *picture) {
    oct_linear_quadtree tree = {.depth = picture->depth};
    append_pixels(&tree, picture, oct_quad_code_root(picture->depth));
    assert_ok(oct_quad_check(&tree, &error));
    return tree;
}

static bool is_all(const bitmap *picture, oct_rectangle part, int value) {
    for (int row = part.min.row; row < part.max.row; row++)
        for (int column = part.min.column; column < part.max.column; column++)
            if (picture->pixels[row][column] != value)
                return false;
    return true;
}

void assert_tree_equals_bitmap(const oct_linear_quadtree *tree, const bitmap *picture) {
    bitmap rest = *picture;
    for (size_t i = 0; i < tree->blocks.count; i++) {
        const oct_quad_block block = tree->blocks.items[i];
        const int level = oct_quad_code_level(block.code);
        const oct_rectangle father =
            oct_quad_code_rectangle(oct_quad_code_ancestor(block.code, level + 1));
        assert_true(i == 0 || tree->blocks.items[i - 1].code < block.code);
        assert_true(is_all(&rest, oct_quad_code_rectangle(block.code), (int)block.value));
        assert_true(level == picture->depth || !is_all(picture, father, (int)block.value));
        fill(&rest, oct_quad_code_decode(block.code), 1 << level, 1 << level, BITMAP_WHITE);
    }
    assert_true(
        is_all(&rest, oct_quad_code_rectangle(oct_quad_code_root(picture->depth)), BITMAP_WHITE));
}
