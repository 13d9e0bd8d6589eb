// What edits cost, and what they refuse.
#include "edit/edit.h"
#include "edit/shapes/shapes.h"
#include "support/dense.h"
#include "support/pool.h"

static const double origin[3] = {0, 0, 0};

static oct_error error;

static bool apply(oct_tree *tree, const oct_shape *shape, oct_brush brush) {
    return oct_apply_shape(tree, shape, brush, NULL, &error);
}

static bool add_within(oct_tree *tree, const oct_shape *shape, oct_context context) {
    return oct_apply_shape(tree, shape, (oct_brush){.value = 2}, &context, &error);
}

static void apply_cube(oct_tree *tree, int32_t low, int32_t high, oct_brush brush) {
    const oct_shape cube = oct_box_shape((oct_box){{{low, low, low}}, {{high, high, high}}});
    assert_true(apply(tree, &cube, brush));
}

static bool count_leaf(void *user, oct_point at, int level, oct_value value) {
    return ++*(int *)user > 0;
}

// Stops an edit when the count runs out.
static bool count_down(void *user) {
    return --*(int *)user < 0;
}

static void an_aligned_cube_is_one_leaf(void **state) {
    oct_tree tree = {.pool = *state};
    apply_cube(&tree, 0, 65536, (oct_brush){0});
    int leaves = 0;
    oct_tree_visit_leaves(&tree, count_leaf, &leaves);
    assert_int_equal(leaves, 1);
    assert_int_equal(oct_tree_voxel_count(&tree), (uint64_t)1 << 48);
    oct_tree_clear(&tree);
}

static void huge_unaligned_boxes_share_their_faces(void **state) {
    oct_tree tree = {.pool = *state};
    apply_cube(&tree, -500000, 500001, (oct_brush){.value = 1});
    apply_cube(&tree, -499999, 500000, (oct_brush){.mode = OCT_CARVE});
    apply_cube(&tree, 3, 9000000, (oct_brush){.mode = OCT_PAINT, .value = 2});
    assert_tree_valid(&tree);
    assert_int_equal(oct_tree_voxel_count(&tree), 6 * UINT64_C(1000000000000) + 2);
    assert_in_range(oct_pool_bytes(*state), 1, 1 << 20);
    oct_value value = 0;
    assert_true(oct_tree_get(&tree, (oct_point){{500000, 3, 77777}}, &value) && value == 2);
    assert_true(oct_tree_get(&tree, (oct_point){{500000, 2, 77777}}, &value) && value == 1);
    oct_tree_clear(&tree);
}

// The nodes that a brush divides, on top of a cube whose width is given.
static int brush_steps(oct_pool *pool, int32_t width) {
    oct_tree tree = {.pool = pool};
    apply_cube(&tree, 129 - width, 129, (oct_brush){.value = 1});
    const oct_ellipsoid brush = oct_sphere_shape((const double[3]){64, 64, 129}, 16);
    int left = INT32_MAX;
    assert_true(add_within(&tree, &brush.shape, (oct_context){.cancel = {count_down, &left}}));
    oct_tree_clear(&tree);
    return INT32_MAX - left;
}

static void a_brush_costs_the_same_in_any_scene(void **state) {
    assert_int_equal(brush_steps(*state, 128), brush_steps(*state, 400000));
    assert_in_range(brush_steps(*state, 128), 8, 60);
}

static void only_adding_past_the_range_is_refused(void **state) {
    oct_tree tree = {.pool = *state};
    const oct_ellipsoid within = oct_sphere_shape((const double[3]){0.5, 499997.5, 0.5}, 3);
    const oct_ellipsoid past = oct_sphere_shape((const double[3]){0.5, 499998.5, 0.5}, 3);
    const oct_shape far = oct_voxel_shape((oct_point){{0, 0, -(1 << 20)}});
    assert_true(apply(&tree, &within.shape, (oct_brush){0}));
    assert_fails(apply(&tree, &past.shape, (oct_brush){0}), OCTRAY_OUT_OF_RANGE);
    assert_fails(apply(&tree, &far, (oct_brush){0}), OCTRAY_OUT_OF_RANGE);
    assert_int_equal(oct_tree_voxel_count(&tree), 123); // lattice points within 3 of the origin
    const oct_ellipsoid all = oct_sphere_shape(origin, OCT_SHAPE_LIMIT);
    assert_true(apply(&tree, &all.shape, (oct_brush){.mode = OCT_CARVE}));
    assert_true(oct_node_is_empty(tree.root));
}

static void the_size_estimate_is_near_the_truth(void **state) {
    oct_tree tree = {.pool = *state};
    const oct_ellipsoid sphere = oct_sphere_shape(origin, 250);
    assert_true(apply(&tree, &sphere.shape, (oct_brush){0}));
    const size_t bytes = oct_pool_bytes(*state);
    oct_tree_clear(&tree);
    assert_fails(add_within(&tree, &sphere.shape, (oct_context){.memory_bytes = bytes * 3 / 4}),
                 OCTRAY_NO_MEMORY);
    assert_true(add_within(&tree, &sphere.shape, (oct_context){.memory_bytes = bytes * 11 / 10}));
    oct_tree_clear(&tree);
}

static void a_vast_surface_is_refused_before_it_is_built(void **state) {
    oct_tree tree = {.pool = *state};
    const oct_ellipsoid sphere = oct_sphere_shape(origin, 400000);
    int left = 2000;
    assert_fails(add_within(&tree, &sphere.shape, (oct_context){.cancel = {count_down, &left}}),
                 OCTRAY_NO_MEMORY);
    assert_true(left > 0);
}

static void a_failed_edit_changes_nothing(void **state) {
    oct_tree tree = {.pool = *state};
    apply_cube(&tree, -21, 30, (oct_brush){.value = 1});
    const oct_node root = tree.root;
    const size_t bytes = oct_pool_bytes(*state);
    const oct_ellipsoid sphere = oct_sphere_shape(origin, 40);
    for (int steps = 0; steps < 100; steps += 9) {
        int left = steps;
        assert_fails(add_within(&tree, &sphere.shape, (oct_context){.cancel = {count_down, &left}}),
                     OCTRAY_CANCELLED);
        oct_pool_set_limit(*state, bytes + 200 * (size_t)steps);
        assert_fails(apply(&tree, &sphere.shape, (oct_brush){0}), OCTRAY_NO_MEMORY);
        oct_pool_set_limit(*state, SIZE_MAX);
        assert_true(oct_node_identical(tree.root, root));
        assert_int_equal(oct_pool_bytes(*state), bytes);
    }
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(an_aligned_cube_is_one_leaf),
        pool_test(huge_unaligned_boxes_share_their_faces),
        pool_test(a_brush_costs_the_same_in_any_scene),
        pool_test(only_adding_past_the_range_is_refused),
        pool_test(the_size_estimate_is_near_the_truth),
        pool_test(a_vast_surface_is_refused_before_it_is_built),
        pool_test(a_failed_edit_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
