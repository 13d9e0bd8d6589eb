#include "edit/connected.h"

#include "regions.h"
#include "support/checkerboard.h"

enum { PAINT = 0x123456 };

static void flood_fill_matches_a_dense_flood(void **state) {
    test_random random = {1};
    int open_count = 0, closed_count = 0;
    for (int trial = 0; trial < 144; trial++) {
        dense_grid grid = random_grid(&random, trial, 0);
        oct_box within = random_box(&random, grid.box);
        within.min = grid.box.min;
        const oct_flood flood = {.seed = random_voxel(&random, &grid, trial % 5 < 2),
                                 .connectivity = (oct_connectivity)random_int(&random, 0, 2),
                                 .same_color = random_int(&random, 0, 1),
                                 .within = random_int(&random, 0, 2) ? NULL : &within};
        oct_tree tree = dense_to_tree(&grid, *state), selection = {.pool = *state};
        dense_grid reached = dense_flood(&grid, &flood);
        const bool is_solid = dense_get(&grid, flood.seed, NULL);
        const bool is_open = !is_solid && !flood.within && dense_reaches_side(&reached);
        open_count += is_open;
        closed_count += !is_solid && !flood.within && !is_open;

        const oct_brush brush = {.value = PAINT, .kept_bits = 0xff000000};
        const bool expected = !is_open;
        oct_error error;
        assert_int_equal((is_solid ? oct_select_connected
                                   : oct_select_cavity)(&selection, &tree, &flood, NULL, &error),
                         expected);
        assert_int_equal(oct_flood_fill(&tree, &flood, brush, NULL, &error), expected);
        if (is_open)
            assert_int_equal(error.code, OCTRAY_BAD_ARGUMENT);
        else
            assert_tree_equals_dense(&selection, &reached);
        for (size_t i = 0; i < grid.size && !is_open; i++)
            if (reached.cells[i] != DENSE_EMPTY)
                grid.cells[i] = (reached.cells[i] & brush.kept_bits) | PAINT;
        assert_tree_equals_dense(&tree, &grid);
        oct_tree_clear(&tree);
        oct_tree_clear(&selection);
        dense_free(&grid);
        dense_free(&reached);
    }
    assert_in_range(open_count, 5, 100);
    assert_in_range(closed_count, 5, 100);
}

static uint64_t count_connected(const oct_tree *tree, const oct_flood *flood) {
    oct_tree selection = {.pool = tree->pool};
    assert_ok(oct_select_connected(&selection, tree, flood, NULL, &error));
    const uint64_t count = oct_tree_voxel_count(&selection);
    oct_tree_clear(&selection);
    return count;
}

static void a_huge_checkerboard_joins_only_by_its_edges(void **state) {
    oct_tree tree = checkerboard_tree(*state, 16);
    assert_int_equal(count_connected(&tree, &(oct_flood){.seed = {{500, 500, 500}}}), 1);
    assert_int_equal(count_connected(&tree, &(oct_flood){.connectivity = OCT_BY_EDGE}),
                     (uint64_t)1 << 47);
    assert_int_equal(count_connected(&tree, &(oct_flood){.seed = {{1, 0, 0}}}), 0);
    oct_tree_clear(&tree);
}

static void a_cavity_as_large_as_the_range_is_filled(void **state) {
    const int32_t low = -OCT_COORD_LIMIT, high = OCT_COORD_LIMIT + 1;
    oct_tree tree = {.pool = *state};
    apply_cube(&tree, OCT_ADD, low, high);
    apply_cube(&tree, OCT_CARVE, low + 1, high - 1);
    apply_cube(&tree, OCT_ADD, low + 2, high - 2);
    apply_cube(&tree, OCT_CARVE, low + 3, high - 3);
    const oct_brush brush = {.value = PAINT};
    const oct_context small_budget = {.memory_bytes = 4 << 20};
    for (oct_connectivity by = OCT_BY_FACE; by <= OCT_BY_VERTEX; by++) {
        assert_int_equal(count_connected(&tree, &(oct_flood){{{low, 0, 0}}, .connectivity = by}),
                         cubed(high - low) - cubed(high - low - 2));
        oct_tree filled = oct_tree_copy(&tree);
        assert_ok(oct_flood_fill(&filled, &(oct_flood){.connectivity = by}, brush, &small_budget,
                                 &error));
        assert_int_equal(oct_tree_voxel_count(&filled) - oct_tree_voxel_count(&tree),
                         cubed(high - low - 6));
        oct_tree_clear(&filled);
    }

    const oct_shape leak = oct_box_shape((oct_box){{{low, 77, 99}}, {{0, 78, 100}}});
    assert_ok(oct_apply_shape(&tree, &leak, (oct_brush){.mode = OCT_CARVE}, NULL, &error));
    oct_error error;
    assert_fails(oct_flood_fill(&tree, &(oct_flood){0}, brush, NULL, &error), OCTRAY_BAD_ARGUMENT);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(flood_fill_matches_a_dense_flood),
        pool_test(a_huge_checkerboard_joins_only_by_its_edges),
        pool_test(a_cavity_as_large_as_the_range_is_filled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
