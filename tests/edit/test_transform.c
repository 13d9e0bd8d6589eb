// Each transform against the same one done voxel by voxel.
#include "edit/transform/transform.h"
#include "solids.h"

#include <math.h>

typedef struct sample {
    dense_grid grid;
    oct_tree tree;
} sample;

static sample make_sample(oct_pool *pool, test_random *random, oct_point corner, int32_t width) {
    const oct_box box = {corner, {{corner.x + width, corner.y + width, corner.z + width}}};
    sample made = {.grid = scrambled_grid(random, box)};
    made.tree = dense_to_tree(&made.grid, pool);
    return made;
}

static void free_sample(sample *made) {
    oct_tree_clear(&made->tree);
    dense_free(&made->grid);
}

// Checks that the tree holds each of the grid's voxels at the one that holds its mapped centre, and
// nothing else.
static void assert_mapped(const oct_tree *tree, const dense_grid *grid, const oct_affine *map) {
    assert_tree_valid(tree);
    assert_int_equal(oct_tree_voxel_count(tree), dense_count(grid));
    for (size_t i = 0; i < grid->size; i++) {
        if (grid->cells[i] == DENSE_EMPTY)
            continue;
        const oct_point from = dense_point(grid, i);
        oct_point to;
        for (int axis = 0; axis < 3; axis++) {
            const double *row = map->linear[axis];
            to.axis[axis] = (int32_t)floor(row[0] * (from.x + 0.5) + row[1] * (from.y + 0.5) +
                                           row[2] * (from.z + 0.5) + map->offset[axis]);
        }
        oct_value value;
        assert_true(oct_tree_get(tree, to, &value));
        assert_int_equal(value, grid->cells[i]);
    }
}

static const oct_affine identity = {.linear = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

static void all_translations_match_a_dense_grid(void **state) {
    test_random random = {1};
    for (int round = 0; round < 150; round++) {
        const int32_t reach = round % 3 ? 20 : 240000;
        sample source =
            make_sample(*state, &random, random_point(&random, cube_box(-reach, 0)), 36);
        oct_point by = random_point(&random, cube_box(-reach, reach));
        oct_affine map = identity;
        for (int axis = 0; axis < 3; axis++) {
            by.axis[axis] &= -(1 << random_int(&random, 0, 5));
            map.offset[axis] = by.axis[axis];
        }
        for (int method = 0; method <= OCT_TRANSLATE_INCREMENTALLY; method++) {
            oct_tree tree = oct_tree_copy(&source.tree);
            assert_ok(oct_translate(&tree, by, (oct_translation)method, NULL, &error));
            assert_mapped(&tree, &source.grid, &map);
            oct_tree_clear(&tree);
        }
        free_sample(&source);
    }
}

static void mirrors_and_quarter_turns_are_exact(void **state) {
    test_random random = {2};
    for (int round = 0; round < 120; round++) {
        sample source = make_sample(*state, &random, (oct_point){{-9, -20, 3}}, 30);
        const int axis = round % 3, quarters = random_int(&random, -6, 6);
        const oct_point whole = random_point(&random, cube_box(-900, 900));
        const double half = round % 2 * 0.5;
        const double about[3] = {whole.x + half, whole.y + half, whole.z + half};
        oct_tree tree = oct_tree_copy(&source.tree);
        assert_ok(oct_rotate(&tree, axis, 90 * quarters, about, NULL, &error));
        oct_affine map = oct_affine_rotation(axis, 90 * quarters, about);
        assert_mapped(&tree, &source.grid, &map);
        oct_tree resampled = oct_tree_copy(&source.tree);
        assert_ok(oct_resample(&resampled, &map, NULL, &error));
        assert_tree_becomes(&tree, resampled);

        map = identity;
        map.linear[axis][axis] = -1;
        map.offset[axis] = 2 * about[axis];
        assert_ok(oct_mirror(&source.tree, axis, about[axis], NULL, &error));
        assert_mapped(&source.tree, &source.grid, &map);
        free_sample(&source);
    }
}

static void turns_are_counterclockwise(void **state) {
    for (int axis = 0; axis < 3; axis++) {
        oct_point from = {{0}}, to = {{0}};
        from.axis[(axis + 1) % 3] = to.axis[(axis + 2) % 3] = 7;
        oct_tree tree = box_tree(*state, oct_cell_box(from, 0), 1);
        assert_ok(oct_rotate(&tree, axis, 90, (const double[3]){0.5, 0.5, 0.5}, NULL, &error));
        assert_tree_becomes(&tree, box_tree(*state, oct_cell_box(to, 0), 1));
    }
}

static void shears_match_a_dense_grid(void **state) {
    test_random random = {3};
    for (int round = 0; round < 150; round++) {
        sample source = make_sample(*state, &random, (oct_point){{-20, -9, -14}}, 36);
        const int axis = round % 3, by = (axis + 1 + round % 2) % 3;
        // In 1,024ths, with no distance halfway between two whole ones.
        const int steepest = round % 5 ? 512 : OCT_SHEAR_LIMIT * 512 - 1;
        const double factor = (2 * random_int(&random, -steepest, steepest) + 1) / 1024.0;
        const double about = random_int(&random, -3000, 3000);
        oct_affine map = identity;
        map.linear[axis][by] = factor;
        map.offset[axis] = -factor * about;
        oct_tree tree = oct_tree_copy(&source.tree);
        assert_ok(oct_shear(&tree, axis, by, factor, about, NULL, &error));
        assert_mapped(&tree, &source.grid, &map);
        assert_ok(oct_shear(&tree, axis, by, -factor, about, NULL, &error));
        assert_trees_equal(&tree, &source.tree);
        oct_tree_clear(&tree);
        free_sample(&source);
    }
}

typedef struct turn {
    int axis;
    double degrees, about[3];
} turn;

static turn random_turn(test_random *random, double reach) {
    turn made = {.axis = random_int(random, 0, 2), .degrees = random_real(random, -800, 800)};
    if (random_int(random, 0, 2) == 0)
        made.degrees = 45 * random_int(random, -9, 9);
    for (int axis = 0; axis < 3; axis++)
        made.about[axis] = random_real(random, -reach, reach);
    if (random_int(random, 0, 2) == 0)
        for (int axis = 0; axis < 3; axis++)
            made.about[axis] = round(4 * made.about[axis]) / 4;
    return made;
}

static void apply_turn(oct_tree *tree, const turn *how, int sign) {
    assert_ok(oct_rotate(tree, how->axis, sign * how->degrees, how->about, NULL, &error));
}

typedef struct numbered {
    const dense_grid *grid;
    oct_affine map;
} numbered;

static bool check_near_its_image(void *user, oct_point voxel, int level, oct_value number) {
    const numbered *source = user;
    const oct_box from = oct_cell_box(dense_point(source->grid, number), 0);
    for (int axis = 0; axis < 3; axis++) {
        double low, high;
        oct_affine_range(&source->map, from, axis, &low, &high);
        assert_true(fabs(voxel.axis[axis] + 0.5 - (low + high) / 2) < 2);
    }
    return level == 0;
}

static void a_turn_takes_each_voxel_near_its_image(void **state) {
    test_random random = {4};
    dense_grid grid = dense_create(cube_box(-7, 9));
    for (size_t i = 0; i < grid.size; i++)
        grid.cells[i] = (int64_t)i;
    for (int round = 0; round < 150; round++) {
        oct_tree tree = dense_to_tree(&grid, *state);
        const turn how = random_turn(&random, round % 2 ? 10 : 170000);
        apply_turn(&tree, &how, 1);
        numbered source = {&grid, oct_affine_rotation(how.axis, how.degrees, how.about)};
        assert_true(oct_tree_visit_leaves(&tree, check_near_its_image, &source));
        assert_int_equal(oct_tree_voxel_count(&tree), grid.size);
        oct_tree_clear(&tree);
    }
    dense_free(&grid);
}

static void the_opposite_angle_undoes_a_turn(void **state) {
    test_random random = {5};
    for (int round = 0; round < 200; round++) {
        sample source = make_sample(*state, &random, (oct_point){{-20, -9, -14}}, 36);
        const turn how = random_turn(&random, round % 2 ? 10 : 170000);
        oct_tree tree = oct_tree_copy(&source.tree);
        apply_turn(&tree, &how, 1);
        assert_tree_valid(&tree);
        assert_int_equal(oct_tree_voxel_count(&tree), dense_count(&source.grid));
        apply_turn(&tree, &how, -1);
        assert_trees_equal(&tree, &source.tree);
        oct_tree_clear(&tree);
        free_sample(&source);
    }
}

static bool is_enclosed(const oct_tree *tree, oct_point voxel) {
    for (int face = 0; face < 6; face++) {
        oct_point next = voxel;
        next.axis[face / 2] += face % 2 ? 1 : -1;
        if (!oct_tree_get(tree, next, NULL))
            return false;
    }
    return true;
}

static void a_turned_ball_has_no_holes(void **state) {
    test_random random = {6};
    dense_grid around = dense_create(cube_box(-15, 15));
    for (int round = 0; round < 40; round++) {
        const turn how = random_turn(&random, 1);
        oct_tree tree = {.pool = *state};
        add_ball(&tree, how.about, 12, 1);
        apply_turn(&tree, &how, 1);
        for (size_t i = 0; i < around.size; i++) {
            const oct_point at = dense_point(&around, i);
            const double distance =
                hypot(hypot(at.x + 0.5 - how.about[0], at.y + 0.5 - how.about[1]),
                      at.z + 0.5 - how.about[2]);
            assert_true(oct_tree_get(&tree, at, NULL) ||
                        (distance > 10 && !is_enclosed(&tree, at)));
        }
        oct_tree_clear(&tree);
    }
    dense_free(&around);
}

// In eighths, so that the test's own sums are exact. Most have zeros, as scalings and turns do.
static oct_affine random_inverse(test_random *random, int round) {
    oct_affine map = {0};
    for (int row = 0; row < 3; row++) {
        map.offset[row] = random_int(random, -24, 24) / 8.0;
        for (int column = 0; column < 3; column++)
            if (random_int(random, 0, 2) < round % 4)
                map.linear[row][column] = random_int(random, -1, 1) / 8.0;
        map.linear[row][(row + round) % 3] =
            random_int(random, 4, 20) / (random_int(random, 0, 1) ? 8.0 : -8.0);
    }
    return map;
}

static void resampling_matches_a_dense_grid(void **state) {
    test_random random = {7};
    for (int round = 0; round < 80; round++) {
        sample source = make_sample(*state, &random, (oct_point){{-17, -16, -15}}, 33);
        const oct_affine inverse = random_inverse(&random, round);
        oct_affine map;
        assert_ok(oct_affine_invert(&inverse, &map, &error));
        oct_box box;
        for (int axis = 0; axis < 3; axis++) {
            double low, high;
            oct_affine_range(&map, source.grid.box, axis, &low, &high);
            box.min.axis[axis] = (int32_t)low - 2;
            box.max.axis[axis] = (int32_t)high + 2;
        }
        dense_grid expected = dense_create(box);
        for (size_t i = 0; i < expected.size; i++) {
            oct_point from;
            for (int axis = 0; axis < 3; axis++) {
                double low, high;
                oct_affine_range(&inverse, oct_cell_box(dense_point(&expected, i), 0), axis, &low,
                                 &high);
                from.axis[axis] = (int32_t)floor((low + high) / 2);
            }
            expected.cells[i] = dense_cell(&source.grid, from);
        }
        assert_ok(oct_resample(&source.tree, &map, NULL, &error));
        assert_tree_equals_dense(&source.tree, &expected);
        dense_free(&expected);
        free_sample(&source);
    }
}

static void whole_scales_multiply_voxels_and_are_undone(void **state) {
    test_random random = {8};
    for (int round = 0; round < 24; round++) {
        sample source = make_sample(*state, &random, (oct_point){{-5, -9, 2}}, 20);
        const double by[3] = {2, round % 2 ? 2 : 3, round % 3 ? 2 : 1000};
        const double about[3] = {round, -round, 3};
        oct_tree tree = oct_tree_copy(&source.tree);
        oct_affine map = oct_affine_scaling(by, about);
        assert_ok(oct_resample(&tree, &map, NULL, &error));
        assert_int_equal(oct_tree_voxel_count(&tree),
                         dense_count(&source.grid) * (uint64_t)(by[0] * by[1] * by[2]));
        map = oct_affine_scaling((const double[3]){1 / by[0], 1 / by[1], 1 / by[2]}, about);
        assert_ok(oct_resample(&tree, &map, NULL, &error));
        assert_trees_equal(&tree, &source.tree);
        oct_tree_clear(&tree);
        free_sample(&source);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(all_translations_match_a_dense_grid),
        pool_test(mirrors_and_quarter_turns_are_exact),
        pool_test(turns_are_counterclockwise),
        pool_test(shears_match_a_dense_grid),
        pool_test(a_turn_takes_each_voxel_near_its_image),
        pool_test(the_opposite_angle_undoes_a_turn),
        pool_test(a_turned_ball_has_no_holes),
        pool_test(resampling_matches_a_dense_grid),
        pool_test(whole_scales_multiply_voxels_and_are_undone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
