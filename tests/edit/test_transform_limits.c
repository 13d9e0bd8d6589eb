// What booleans and transforms cost, what they refuse, and what a failure leaves behind.
#include "edit/boolean.h"
#include "edit/transform/transform.h"
#include "faults.h"
#include "support/checkerboard.h"

#include <math.h>

static const double origin[3] = {0, 0, 0};

enum { HUGE_SIDE = 65536 };

static bool scale(oct_tree *tree, double x, double y, double z, const oct_context *context,
                  oct_error *error) {
    const oct_affine map = oct_affine_scaling((const double[3]){x, y, z}, origin);
    return oct_resample(tree, &map, context, error);
}

static void a_huge_cube_is_moved_and_turned_in_a_few_nodes(void **state) {
    int steps;
    oct_context context = counting_context(&steps);
    context.memory_bytes = 1 << 20;
    for (int method = 0; method <= OCT_TRANSLATE_INCREMENTALLY; method++) {
        oct_tree tree = box_tree(*state, cube_box(0, HUGE_SIDE), 1);
        assert_ok(oct_translate(&tree, (oct_point){{1, 1, 1}}, (oct_translation)method, &context,
                                &error));
        oct_tree moved = oct_tree_copy(&tree);
        assert_tree_becomes(&moved, box_tree(*state, cube_box(1, HUGE_SIDE + 1), 1));
        assert_ok(oct_rotate(&tree, 2, 90, (const double[3]){3, 0, 0}, &context, &error));
        const oct_box turned = {{{2 - HUGE_SIDE, -2, 1}}, {{2, HUGE_SIDE - 2, HUGE_SIDE + 1}}};
        assert_tree_becomes(&tree, box_tree(*state, turned, 1));
    }
    assert_in_range(steps, 1, 30000);
}

static void a_huge_cube_is_scaled_in_a_few_nodes(void **state) {
    const oct_context context = {.memory_bytes = 4 << 20};
    oct_tree tree = box_tree(*state, (oct_box){{{10, 10, 11}}, {{65530, 65530, 65531}}}, 1);
    assert_ok(scale(&tree, 1.1, -2, 0.05, &context, &error));
    const oct_box scaled = {{{11, -131060, 1}}, {{72083, -20, 3277}}};
    assert_tree_becomes(&tree, box_tree(*state, scaled, 1));
    tree = box_tree(*state, cube_box(-1, 2), 1);
    assert_ok(scale(&tree, 200001, 200001, 3, &context, &error));
    const oct_box spread = {{{-200001, -200001, -3}}, {{400002, 400002, 6}}};
    assert_tree_becomes(&tree, box_tree(*state, spread, 1));
}

static void a_turned_prism_costs_its_outline(void **state) {
    const oct_box box = {{{1, 1, -400001}}, {{2000, 2000, 400001}}};
    const oct_context context = {.memory_bytes = 24 << 20};
    oct_tree tree = box_tree(*state, box, 1);
    assert_ok(oct_rotate(&tree, 2, 30, origin, &context, &error));
    assert_ok(oct_rotate(&tree, 2, -30, origin, &context, &error));
    assert_tree_becomes(&tree, box_tree(*state, box, 1));
}

static void shared_nodes_stay_shared(void **state) {
    const oct_context context = {.memory_bytes = 1 << 20};
    oct_tree tree = checkerboard_tree(*state, 16);
    assert_ok(oct_translate(&tree, (oct_point){{5, -2, 7}}, 0, &context, &error));
    assert_ok(oct_mirror(&tree, 0, 2.5, &context, &error));
    assert_ok(oct_mirror(&tree, 0, 2.5, &context, &error));
    assert_ok(oct_translate(&tree, (oct_point){{-5, 2, -7}}, 0, &context, &error));
    assert_tree_becomes(&tree, checkerboard_tree(*state, 16));
}

static void a_vast_result_is_refused_before_it_is_built(void **state) {
    oct_affine map = oct_affine_rotation(0, 20, origin);
    for (int row = 0; row < 3; row++) {
        map.linear[row][0] += 0.3;
        map.linear[0][row] += 0.2;
    }
    oct_tree cube = box_tree(*state, cube_box(0, HUGE_SIDE), 1);
    oct_error error;
    assert_fails(oct_resample(&cube, &map, NULL, &error), OCTRAY_NO_MEMORY);
    assert_contains(error.message, "needs about");
    assert_ok(oct_shear(&cube, 0, 1, 0.3183, 0, NULL, &error));
    assert_fails(oct_shear(&cube, 0, 2, 0.2718, 0, NULL, &error), OCTRAY_NO_MEMORY);
    assert_contains(error.message, "needs about");
    oct_tree_clear(&cube);
}

static void a_vast_magnification_is_refused_though_its_bricks_are_shared(void **state) {
    const oct_ellipsoid ball = oct_sphere_shape(origin, 100);
    oct_tree tree = {.pool = *state};
    assert_ok(oct_apply_shape(&tree, &ball.shape, (oct_brush){0}, NULL, &error));
    oct_error error;
    const oct_context context = {.memory_bytes = 64 << 20};
    assert_fails(scale(&tree, 4000, 4000, 4000, &context, &error), OCTRAY_NO_MEMORY);
    assert_contains(error.message, "needs about");
    oct_tree_clear(&tree);
}

static void results_past_the_range_are_refused(void **state) {
    const oct_box box = cube_box(499990, 500000);
    oct_tree tree = box_tree(*state, box, 1);
    assert_fails_saying(oct_translate(&tree, (oct_point){{0, 2, 0}}, 0, NULL, &error),
                        OCTRAY_OUT_OF_RANGE, "y = 500001");
    assert_fails_saying(oct_translate(&tree, (oct_point){{INT32_MIN, 0, 0}}, 0, NULL, &error),
                        OCTRAY_OUT_OF_RANGE, "x = -");
    assert_fails_saying(oct_mirror(&tree, 2, -0.5, NULL, &error), OCTRAY_OUT_OF_RANGE,
                        "z = -500001");
    assert_fails_saying(oct_rotate(&tree, 2, 45, origin, NULL, &error), OCTRAY_OUT_OF_RANGE,
                        "range");
    assert_fails_saying(oct_shear(&tree, 0, 1, 64, -1e7, NULL, &error), OCTRAY_OUT_OF_RANGE,
                        "range");
    assert_fails_saying(scale(&tree, 1, 1, 2, NULL, &error), OCTRAY_OUT_OF_RANGE, "z = 999");
    assert_fails_saying(scale(&tree, 1e9, 1, 1, NULL, &error), OCTRAY_OUT_OF_RANGE, "range");
    assert_ok(oct_translate(&tree, (oct_point){{1, -999990, 0}}, 0, NULL, &error));
    assert_ok(scale(&tree, 1, 1, 1, NULL, &error));
    assert_ok(oct_translate(&tree, (oct_point){{-1, 999990, 0}}, 0, NULL, &error));
    assert_tree_becomes(&tree, box_tree(*state, box, 1));

    tree = box_tree(*state, (oct_box){{{0, -20000, 0}}, {{1, 20000, 1}}}, 1);
    assert_fails_saying(oct_shear(&tree, 0, 1, 60, 0, NULL, &error), OCTRAY_OUT_OF_RANGE, "range");
    oct_tree_clear(&tree);
}

static void a_turn_may_pass_outside_the_range_on_its_way(void **state) {
    const oct_box box = {{{495000, -200000, 0}}, {{495009, -199990, 5}}};
    oct_tree tree = box_tree(*state, box, 1);
    assert_ok(oct_rotate(&tree, 2, 44, origin, NULL, &error));
    assert_in_range(oct_tree_bounds(&tree).min.y, 199900, 200100);
    assert_ok(oct_rotate(&tree, 2, -44, origin, NULL, &error));
    assert_tree_becomes(&tree, box_tree(*state, box, 1));
}

static void senseless_arguments_are_refused(void **state) {
    oct_tree tree = box_tree(*state, cube_box(0, 4), 1);
    assert_fails_saying(scale(&tree, 1, 0, 1, NULL, &error), OCTRAY_BAD_ARGUMENT, "singular");
    assert_fails_saying(scale(&tree, 1, NAN, 1, NULL, &error), OCTRAY_BAD_ARGUMENT, "finite");
    const oct_affine flat = {.linear = {{0.1, 0.2, 0.3}, {0.4, 0.5, 0.6}, {0.7, 0.8, 0.9}}};
    assert_fails_saying(oct_resample(&tree, &flat, NULL, &error), OCTRAY_BAD_ARGUMENT, "singular");
    assert_fails_saying(oct_rotate(&tree, 0, INFINITY, origin, NULL, &error), OCTRAY_BAD_ARGUMENT,
                        "finite");
    assert_fails_saying(oct_rotate(&tree, 0, 1, (const double[3]){0, NAN, 0}, NULL, &error),
                        OCTRAY_BAD_ARGUMENT, "centre");
    assert_fails_saying(oct_mirror(&tree, 0, 1e300, NULL, &error), OCTRAY_BAD_ARGUMENT, "centre");
    assert_fails_saying(oct_shear(&tree, 1, 1, 1, 0, NULL, &error), OCTRAY_BAD_ARGUMENT,
                        "different axes");
    assert_fails_saying(oct_shear(&tree, 0, 1, 65, 0, NULL, &error), OCTRAY_BAD_ARGUMENT, "factor");
    assert_tree_becomes(&tree, box_tree(*state, cube_box(0, 4), 1));
}

// ---- Failing at each point

enum { OPERATIONS = 9 };

static bool operate(int operation, oct_tree *tree, const oct_tree *other,
                    const oct_context *context, oct_error *error) {
    const oct_tree layers[3] = {*tree, *other, {0}}, before[3] = {*tree};
    switch (operation) {
    case 0:
        return oct_combine_as(OCT_ADD, tree, other, context, error);
    case 1:
        return oct_overlay_update(tree, NULL, layers, 3, context, error);
    case 2:
        return oct_overlay_update(tree, before, layers, 3, context, error);
    case 3:
        return oct_translate(tree, (oct_point){{1, 2, 3}}, OCT_TRANSLATE_BY_ADDRESS, context,
                             error);
    case 4:
        return oct_translate(tree, (oct_point){{1, 2, 3}}, OCT_TRANSLATE_INCREMENTALLY, context,
                             error);
    case 5:
        return oct_mirror(tree, 1, 0.5, context, error);
    case 6:
        return oct_shear(tree, 2, 0, 1.3, 0, context, error);
    case 7:
        return oct_rotate(tree, 0, 110, origin, context, error);
    default:
        return scale(tree, 1.5, 1, 1, context, error);
    }
}

static void a_failure_at_any_point_changes_nothing(void **state) {
    test_random random = {9};
    oct_tree sources[2];
    for (int i = 0; i < 2; i++) {
        dense_grid grid = dense_create(cube_box(13, 20));
        dense_randomize(&grid, &random, 40, 5);
        sources[i] = dense_to_tree(&grid, *state);
        dense_free(&grid);
    }
    // Flat faces, whose results are cached.
    oct_tree bar = box_tree(*state, (oct_box){{{-48, 5, 5}}, {{0, 7, 7}}}, 1);
    assert_ok(oct_combine(&sources[0], &bar, (oct_brush){0}, NULL, &error));
    oct_tree_clear(&bar);
    for (int operation = 0; operation < OPERATIONS; operation++)
        for (int kind = 0; kind < FAULTS; kind++)
            fail_at_each_point(operate, operation, sources, (fault)kind);
    oct_tree_clear(&sources[0]);
    oct_tree_clear(&sources[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(a_huge_cube_is_moved_and_turned_in_a_few_nodes),
        pool_test(a_huge_cube_is_scaled_in_a_few_nodes),
        pool_test(a_turned_prism_costs_its_outline),
        pool_test(shared_nodes_stay_shared),
        pool_test(a_vast_result_is_refused_before_it_is_built),
        pool_test(a_vast_magnification_is_refused_though_its_bricks_are_shared),
        pool_test(results_past_the_range_are_refused),
        pool_test(a_turn_may_pass_outside_the_range_on_its_way),
        pool_test(senseless_arguments_are_refused),
        pool_test(a_failure_at_any_point_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
