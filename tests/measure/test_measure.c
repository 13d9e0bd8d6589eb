#include "measure/measure.h"

#include "dense_topology.h"
#include "edit/regions.h"
#include "support/checkerboard.h"

#include <math.h>
#include <stdlib.h>

static oct_measures measured(const oct_tree *tree, oct_connectivity connectivity) {
    oct_measures found;
    assert_ok(oct_measure(tree, connectivity, 0, &found, NULL, &error));
    return found;
}

static void assert_topology(oct_measures found, uint64_t components, uint64_t genus,
                            uint64_t cavities) {
    assert_int_equal(found.components.count, components);
    assert_int_equal(found.genus, genus);
    assert_int_equal(found.cavities, cavities);
}

static oct_measures measured_grid(const dense_grid *grid, oct_pool *pool,
                                  oct_connectivity connectivity) {
    oct_tree tree = dense_to_tree(grid, pool);
    const oct_measures found = measured(&tree, connectivity);
    oct_tree_clear(&tree);
    return found;
}

static void assert_matches_dense(const dense_grid *grid, oct_pool *pool,
                                 oct_connectivity connectivity) {
    const oct_measures found = measured_grid(grid, pool, connectivity);
    const oct_measures expected = dense_measures(grid, connectivity);
    assert_int_equal(found.volume, expected.volume);
    assert_int_equal(found.area, expected.area);
    assert_int_equal(found.euler, expected.euler);
    assert_int_equal(found.components.count, expected.components.count);
    assert_int_equal(found.cavities, expected.cavities);
    assert_true(found.genus <= found.volume); // a negative one would wrap
    for (int axis = 0; axis < 3; axis++)
        assert_true(fabs(found.centroid[axis] - expected.centroid[axis]) < 1e-5);
}

static void random_scenes_match_a_dense_grid(void **state) {
    test_random random = {1};
    for (int trial = 0; trial < 24; trial++) {
        dense_grid grid = random_grid(&random, trial, 0);
        assert_matches_dense(&grid, *state, (oct_connectivity)((trial + trial / 3) % 3));
        dense_free(&grid);
    }
}

// Only a ring of six around the diagonal, joined by faces, has a tunnel.
static void each_way_to_fill_eight_voxels_has_its_genus(void **state) {
    dense_grid grid = dense_create(cube_box(-1, 1));
    for (int solid = 0; solid < 256; solid++) {
        for (size_t i = 0; i < 8; i++)
            grid.cells[i] = solid >> i & 1 ? 0 : DENSE_EMPTY;
        const bool is_ring = solid == 0x7e || solid == 0xbd || solid == 0xdb || solid == 0xe7;
        for (int connectivity = OCT_BY_FACE; connectivity <= OCT_BY_VERTEX; connectivity++)
            assert_int_equal(measured_grid(&grid, *state, (oct_connectivity)connectivity).genus,
                             is_ring && connectivity == OCT_BY_FACE);
    }
    dense_free(&grid);
}

static void six_voxels_around_a_gap_enclose_it_unless_they_join_by_faces(void **state) {
    dense_grid grid = dense_create(cube_box(-1, 2));
    for (size_t i = 0; i < grid.size; i++) {
        const oct_point at = dense_point(&grid, i);
        grid.cells[i] = abs(at.x) + abs(at.y) + abs(at.z) == 1 ? 0 : DENSE_EMPTY;
    }
    assert_topology(measured_grid(&grid, *state, OCT_BY_FACE), 6, 0, 0);
    assert_topology(measured_grid(&grid, *state, OCT_BY_EDGE), 1, 0, 1);
    assert_topology(measured_grid(&grid, *state, OCT_BY_VERTEX), 1, 0, 1);
    dense_free(&grid);
}

static void a_torus_has_genus_one(void **state) {
    dense_grid grid = dense_create(cube_box(-20, 20));
    for (size_t i = 0; i < grid.size; i++) {
        const oct_point at = dense_point(&grid, i);
        grid.cells[i] = hypot(hypot(at.x, at.y) - 13, at.z) < 5.2 ? 0 : DENSE_EMPTY;
    }
    for (int connectivity = OCT_BY_FACE; connectivity <= OCT_BY_VERTEX; connectivity++)
        assert_topology(measured_grid(&grid, *state, (oct_connectivity)connectivity), 1, 1, 0);
    dense_free(&grid);
}

static bool is_in_sponge(oct_point at) {
    for (; at.x || at.y || at.z; at = (oct_point){{at.x / 3, at.y / 3, at.z / 3}})
        if ((at.x % 3 == 1) + (at.y % 3 == 1) + (at.z % 3 == 1) > 1)
            return false;
    return true;
}

static void menger_sponges_have_their_genus(void **state) {
    static const uint64_t genus[] = {5, 81, 1409}, area[] = {72, 1056, 18048};
    for (int level = 0, side = 3; level < 3; level++, side *= 3) {
        dense_grid grid = dense_create(cube_box(0, side));
        for (size_t i = 0; i < grid.size; i++)
            grid.cells[i] = is_in_sponge(dense_point(&grid, i)) ? 0 : DENSE_EMPTY;
        const oct_measures found = measured_grid(&grid, *state, OCT_BY_FACE);
        assert_topology(found, 1, genus[level], 0);
        assert_int_equal(found.area, area[level]);
        dense_free(&grid);
    }
}

// Large leaves of all sizes, in place of voxels.
static void scaling_keeps_the_topology(void **state) {
    test_random random = {2};
    for (int trial = 0; trial < 6; trial++) {
        dense_grid grid = dense_create(cube_box(-5, 5));
        dense_randomize(&grid, &random, 300, 3);
        const oct_connectivity connectivity = (oct_connectivity)(trial % 3);
        const oct_measures small = dense_measures(&grid, connectivity);
        const int32_t factor = trial < 3 ? 8 : 4096;
        oct_tree tree = {.pool = *state};
        for (size_t i = 0; i < grid.size; i++) {
            const oct_point at = dense_point(&grid, i);
            const oct_shape cube = oct_box_shape(
                oct_cell_box((oct_point){{at.x * factor, at.y * factor, at.z * factor}},
                             __builtin_ctz((unsigned)factor)));
            const oct_brush brush = {.value = (oct_value)grid.cells[i]};
            if (grid.cells[i] != DENSE_EMPTY)
                assert_ok(oct_apply_shape(&tree, &cube, brush, NULL, &error));
        }
        const oct_measures large = measured(&tree, connectivity);
        assert_int_equal(large.area, small.area * (uint64_t)(factor * factor));
        assert_int_equal(large.euler, small.euler);
        assert_int_equal(large.components.count, small.components.count);
        assert_int_equal(large.cavities, small.cavities);
        oct_tree_clear(&tree);
        dense_free(&grid);
    }
}

static void the_whole_range_takes_a_few_nodes(void **state) {
    const uint64_t side = 2 * OCT_COORD_LIMIT + 1;
    oct_tree tree = box_tree(*state, cube_box(-OCT_COORD_LIMIT, OCT_COORD_LIMIT + 1), 1);
    apply_cube(&tree, OCT_CARVE, 77, 80);
    const oct_shape shaft = oct_box_shape((oct_box){{{5, 5, -500000}}, {{6, 6, 500001}}});
    assert_ok(oct_apply_shape(&tree, &shaft, (oct_brush){.mode = OCT_CARVE}, NULL, &error));
    int steps;
    const oct_context counting = counting_context(&steps);
    oct_measures found;
    assert_ok(oct_measure(&tree, OCT_BY_FACE, 0, &found, &counting, &error));
    assert_int_equal(found.volume, side * side * side - 27 - side);
    assert_int_equal(found.area, 6 * side * side + 54 + 4 * side - 2);
    assert_topology(found, 1, 1, 1);
    assert_in_range(steps, 1, 20000);
    oct_tree_clear(&tree);
}

static void a_huge_checkerboard_is_counted_or_refused(void **state) {
    oct_tree tree = checkerboard_tree(*state, 8);
    assert_topology(measured(&tree, OCT_BY_FACE), cubed(256) / 2, 0, 0);
    assert_topology(measured(&tree, OCT_BY_EDGE), 1, 0, cubed(254) / 2);
    oct_tree_clear(&tree);
    tree = checkerboard_tree(*state, 16);
    oct_error error;
    oct_measures found;
    const oct_context context = {.memory_bytes = 32 << 20};
    assert_fails(oct_measure(&tree, OCT_BY_FACE, 0, &found, &context, &error), OCTRAY_NO_MEMORY);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(random_scenes_match_a_dense_grid),
        pool_test(each_way_to_fill_eight_voxels_has_its_genus),
        pool_test(six_voxels_around_a_gap_enclose_it_unless_they_join_by_faces),
        pool_test(a_torus_has_genus_one),
        pool_test(menger_sponges_have_their_genus),
        pool_test(scaling_keeps_the_topology),
        pool_test(the_whole_range_takes_a_few_nodes),
        pool_test(a_huge_checkerboard_is_counted_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
