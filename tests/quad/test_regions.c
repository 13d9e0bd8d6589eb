// Measures and outlines, against floods over an array.
#include "quad/bitmap.h"
#include "quad/outline.h"
#include "support/test.h"

enum { SIDE = BITMAP_SIDE + 2 };

// The picture within a border of the surround's colour.
typedef struct field {
    int side;
    bool is_black[SIDE][SIDE];
    int labels[SIDE][SIDE]; // from 1, which is the border's
    int areas[SIDE * SIDE];
    oct_plane_measures measures;
} field;

static void flood(field *land, int row, int column, bool is_black, bool by_corners, int label) {
    if (row < 0 || row >= land->side || column < 0 || column >= land->side ||
        land->labels[row][column] || land->is_black[row][column] != is_black)
        return;
    land->labels[row][column] = label;
    land->areas[label]++;
    for (int i = 0; i < 9; i++)
        if (by_corners || i % 2)
            flood(land, row + i / 3 - 1, column + i % 3 - 1, is_black, by_corners, label);
}

static void measure_field(field *land, const bitmap *picture, oct_node_type surround,
                          oct_joining joining) {
    const int side = (1 << picture->depth) + 2;
    *land = (field){.side = side};
    for (int i = 0; i < side * side; i++) {
        const int row = i / side, column = i % side;
        const bool is_border = row % (side - 1) == 0 || column % (side - 1) == 0;
        const bool is_black = is_border ? surround == OCT_BLACK
                                        : picture->pixels[row - 1][column - 1] != BITMAP_WHITE;
        land->is_black[row][column] = is_black;
        land->measures.area += is_black && !is_border;
        land->measures.perimeter += row > 0 && is_black != land->is_black[row - 1][column];
        land->measures.perimeter += column > 0 && is_black != land->is_black[row][column - 1];
    }
    for (int i = 0, label = 1; i < side * side; i++) {
        const bool is_black = land->is_black[i / side][i % side];
        if (land->labels[i / side][i % side])
            continue;
        *(is_black ? &land->measures.components : &land->measures.holes) += label > 1;
        flood(land, i / side, i % side, is_black,
              is_black == (joining == OCT_BLACK_JOINS_AT_CORNERS), label++);
    }
}

// Each unit of the loop has its component on the right and white on the left. Returns its length.
static uint64_t check_loop(const field *land, const oct_pixel *corners, size_t count, int *label,
                           int64_t *area) {
    uint64_t length = 0;
    for (size_t i = 0; i < count; i++) {
        const oct_pixel to = corners[(i + 1) % count], after = corners[(i + 2) % count];
        oct_pixel at = corners[i];
        const int down = (to.row > at.row) - (to.row < at.row);
        const int across = (to.column > at.column) - (to.column < at.column);
        assert_int_equal(abs(down) + abs(across), 1);
        assert_true(down ? after.row == to.row : after.column == to.column);
        for (; at.row != to.row || at.column != to.column; at.row += down, at.column += across) {
            const int row = at.row + (down + across > 0), column = at.column + (across - down > 0);
            *label = *label ? *label : land->labels[row][column];
            assert_int_equal(land->labels[row][column], *label);
            assert_true(land->is_black[row][column]);
            assert_false(land->is_black[row - across][column + down]);
            *area += at.column * down;
            length++;
        }
    }
    return length;
}

static void check_outline(const field *land, oct_regions *regions) {
    oct_outline outline;
    assert_ok(oct_outline_trace(&outline, regions, &error));
    oct_plane_measures found = {0};
    int label = 0;
    for (size_t i = 0; i < outline.loops.count; i++) {
        const oct_loop loop = outline.loops.items[i];
        int64_t area = 0;
        label = loop.is_hole ? label : 0;
        found.perimeter +=
            check_loop(land, outline.corners.items + loop.first, loop.count, &label, &area);
        assert_int_equal(area < 0, loop.is_hole);
        found.area += (uint64_t)area;
        ++*(loop.is_hole ? &found.holes : &found.components);
    }
    assert_memory_equal(&found, &land->measures, sizeof found);
    oct_outline_free(&outline);
}

static void measures_and_outlines_are_those_of_the_array(void **state) {
    test_random random = {4};
    static field land;
    for (int trial = 0; trial < 2000; trial++) {
        const bitmap picture = bitmap_random(&random, trial < 1000 ? -1 : BITMAP_DEPTH, 2);
        const oct_node_type surround = trial % 3 ? OCT_WHITE : OCT_BLACK;
        const oct_joining joining = (oct_joining)(trial % 2);
        measure_field(&land, &picture, surround, joining);
        oct_linear_quadtree blocks = bitmap_to_tree(&picture);
        oct_regions regions;
        assert_ok(oct_regions_find(&regions, &blocks, surround, joining, &error));
        assert_memory_equal(&regions.measures, &land.measures, sizeof land.measures);
        if (surround == OCT_WHITE)
            check_outline(&land, &regions);
        oct_regions_free(&regions);
        oct_linear_quadtree_clear(&blocks);
    }
}

static void small_components_are_dropped(void **state) {
    test_random random = {5};
    static field land;
    for (int trial = 0; trial < 200; trial++) {
        bitmap picture = bitmap_random(&random, BITMAP_DEPTH, 2);
        const oct_joining joining = (oct_joining)(trial % 2);
        const int least = random_int(&random, 1, 20);
        measure_field(&land, &picture, OCT_WHITE, joining);
        oct_linear_quadtree blocks = bitmap_to_tree(&picture);
        for (int row = 0; row < BITMAP_SIDE; row++)
            for (int column = 0; column < BITMAP_SIDE; column++)
                if (land.areas[land.labels[row + 1][column + 1]] < least)
                    picture.pixels[row][column] = BITMAP_WHITE;
        assert_ok(oct_drop_small_regions(&blocks, (uint64_t)least, joining, &error));
        assert_tree_equals_bitmap(&blocks, &picture);
        oct_linear_quadtree_clear(&blocks);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(measures_and_outlines_are_those_of_the_array),
        cmocka_unit_test(small_components_are_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
