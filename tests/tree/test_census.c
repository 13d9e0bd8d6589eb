#include "support/checkerboard.h"
#include "support/dense.h"
#include "support/pool.h"
#include "tree/census.h"

static oct_tree_summary census_of(const oct_tree *tree) {
    oct_tree_summary census;
    assert_ok(oct_tree_summarize(tree, &census, &error));
    return census;
}

static oct_tree_summary census_of_grid(const dense_grid *grid, oct_pool *pool) {
    oct_tree tree = dense_to_tree(grid, pool);
    assert_tree_equals_dense(&tree, grid);
    const oct_tree_summary census = census_of(&tree);
    oct_tree_clear(&tree);
    return census;
}

static void an_empty_tree_is_one_empty_leaf(void **state) {
    const oct_tree_summary census = census_of(&(oct_tree){.pool = *state});
    assert_int_equal(census.leaves, 1);
    assert_int_equal(census.colors, 0);
}

static void a_solid_cell_is_one_leaf(void **state) {
    for (int level = 0; level <= 16; level += 2) {
        oct_tree tree = {.pool = *state};
        assert_ok(oct_tree_put(&tree, (oct_point){{0}}, level, oct_solid(7), &error));
        const oct_tree_summary census = census_of(&tree);
        assert_int_equal(census.leaves, 1);
        assert_int_equal(census.colors, 1);
        oct_tree_clear(&tree);
    }
}

static void materials_split_leaves_but_not_colors(void **state) {
    dense_grid grid = dense_create(oct_cell_box((oct_point){{0}}, 1));
    dense_fill(&grid, grid.box, oct_value_of(0xffffff, 0));
    dense_set(&grid, grid.box.min, oct_value_of(0xffffff, 255));
    const oct_tree_summary census = census_of_grid(&grid, *state);
    assert_int_equal(census.colors, 1);
    assert_int_equal(census.leaves, 8);
    dense_free(&grid);
}

static bool touches_sphere(oct_point voxel, int centre, int radius) {
    int nearest = 0, farthest = 0;
    for (int axis = 0; axis < 3; axis++) {
        const int low = voxel.axis[axis] - centre, near = low < 0 ? -low - 1 : low;
        nearest += near * near;
        farthest += (near + 1) * (near + 1);
    }
    return nearest < radius * radius && farthest >= radius * radius;
}

// Tamminen and Samet 1984, section 3.
static void a_sphere_has_the_published_leaves(void **state) {
    for (int centre = 0; centre <= 32; centre += 32) {
        const int low = centre - 32;
        dense_grid grid = dense_create(oct_cell_box((oct_point){{low, low, low}}, 6));
        for (size_t i = 0; i < grid.size; i++)
            if (touches_sphere(dense_point(&grid, i), centre, 32))
                grid.cells[i] = 1;
        assert_int_equal(dense_count(&grid), 19232);
        assert_int_equal(census_of_grid(&grid, *state).leaves, 43800);
        dense_free(&grid);
    }
}

static void count_leaves(const dense_grid *grid, int level, oct_tree_summary *census) {
    dense_grid levels = dense_leaf_levels(grid, grid->box.min, level);
    for (size_t i = 0; i < grid->size; i++) {
        const oct_point offset = oct_point_minus(dense_point(grid, i), grid->box.min);
        const bool is_corner = (offset.x | offset.y | offset.z) % (1 << levels.cells[i]) == 0;
        census->leaves += is_corner;
    }
    dense_free(&levels);
}

static void random_trees_match_the_grid(void **state) {
    enum { VALUES = 20 };
    test_random random = {1};
    for (int round = 0; round < 40; round++) {
        const int level = 2 + round % 4, half = 1 << (level - 1);
        oct_point origin = random_point(&random, (oct_box){{{-2, -2, -2}}, {{2, 2, 2}}});
        for (int axis = 0; axis < 3; axis++)
            origin.axis[axis] *= half;
        dense_grid grid = dense_create(oct_cell_box(origin, level));
        dense_randomize(&grid, &random, 30, VALUES);
        grid.cells[0] = grid.cells[grid.size - 1] = 0; // so that the grid's box is the root

        oct_tree_summary expected = {0};
        count_leaves(&grid, level, &expected);
        for (int index = 0; index < VALUES; index++) {
            size_t at = 0;
            while (at < grid.size && grid.cells[at] != dense_value(index))
                at++;
            expected.colors += at < grid.size;
        }

        const oct_tree_summary census = census_of_grid(&grid, *state);
        assert_int_equal(census.leaves, expected.leaves);
        assert_int_equal(census.colors, expected.colors);
        dense_free(&grid);
    }
}

static void shared_subtrees_are_entered_once(void **state) {
    oct_tree tree = checkerboard_tree(*state, 18);
    assert_tree_valid(&tree);
    const oct_tree_summary census = census_of(&tree);
    assert_int_equal(census.leaves, (uint64_t)1 << 54);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(an_empty_tree_is_one_empty_leaf),
        pool_test(a_solid_cell_is_one_leaf),
        pool_test(materials_split_leaves_but_not_colors),
        pool_test(a_sphere_has_the_published_leaves),
        pool_test(random_trees_match_the_grid),
        pool_test(shared_subtrees_are_entered_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
