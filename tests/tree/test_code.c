#include "tree/fixtures.h"
#include "tree/linear/code.h"
#include "tree/neighbor.h"

static void a_path_is_the_octants_from_the_root_down(void **state) {
    // RDF, then LUB, then RUF.
    assert_int_equal(oct_path_of((oct_point){{5, 3, 5}}), 0527);
    test_random random = {1};
    for (int round = 0; round < 20000; round++) {
        const oct_point offset = random_point(&random, oct_cell_box(diagonal(0), OCT_WORLD_LEVEL));
        oct_path digits = 0;
        for (int level = OCT_WORLD_LEVEL - 1; level >= 0; level--)
            digits = 8 * digits + oct_octant_at(offset, level);
        assert_int_equal(oct_path_of(offset), digits);
        assert_same_point(oct_path_offset(digits), offset);
    }
}

// Returns how many of the 26 there are.
static int compare_neighbors(const oct_cursor *cell) {
    int count = 0;
    for (int i = 0; i < DIRECTION_COUNT; i++) {
        const oct_direction direction = direction_of(nth_step(i));
        oct_cursor cursor = *cell;
        oct_code code = {oct_path_of(cell->offset), cell->level};
        const bool exists = oct_eq_neighbor(&cursor, direction);
        assert_int_equal(oct_lc_eq_neighbor(&code, cell->snapshot->level, direction), exists);
        assert_int_equal(code.path, oct_path_of(cursor.offset));
        assert_int_equal(code.level, cursor.level);
        count += exists;
    }
    return count;
}

static int compare_below(oct_cursor *cursor) {
    int count = compare_neighbors(cursor);
    for (oct_octant son = 0; cursor->level > 0 && son < 8; son++) {
        oct_cursor_to_son(cursor, son);
        count += compare_below(cursor);
        oct_cursor_to_father(cursor);
    }
    return count;
}

static void every_cell_has_the_pointer_procedures_neighbors(void **state) {
    const oct_snapshot empty = {.pool = *state, .level = 4};
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, &empty);
    // A grid n cells wide has (3n - 2)^3 - n^3 ordered pairs of neighbors.
    int pairs = 0;
    for (int n = 1; n <= 16; n *= 2)
        pairs += (3 * n - 2) * (3 * n - 2) * (3 * n - 2) - n * n * n;
    assert_int_equal(compare_below(&cursor), pairs);
}

static void so_do_cells_of_the_deepest_tree(void **state) {
    const oct_snapshot empty = {.pool = *state, .level = OCT_WORLD_LEVEL};
    test_random random = {2};
    for (int round = 0; round < 2000; round++) {
        oct_cursor cursor;
        oct_cursor_at_root(&cursor, &empty);
        // Runs of one octant make for long ascents.
        for (oct_octant son = 0; cursor.level > round % 4; oct_cursor_to_son(&cursor, son))
            if (random_int(&random, 0, 7) == 0)
                son = random_int(&random, 0, 7);
        compare_neighbors(&cursor);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_is_the_octants_from_the_root_down),
        pool_test(every_cell_has_the_pointer_procedures_neighbors),
        pool_test(so_do_cells_of_the_deepest_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
