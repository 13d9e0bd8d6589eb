// What floods and morphology cost, what they refuse, and what a failure leaves behind.
#include "edit/extrude.h"
#include "edit/morphology.h"
#include "edit/recolor.h"
#include "faults.h"
#include "regions.h"

enum { LOW = -3, HIGH = LOW + 65536 };

static const oct_brush brush = {.value = 2};
static const oct_context small_budget = {.memory_bytes = 4 << 20};

static void a_huge_cube_grows_and_shrinks_in_a_few_nodes(void **state) {
    oct_tree tree = box_tree(*state, cube_box(LOW, HIGH), 1);
    assert_ok(oct_dilate(&tree, 30001, OCT_BOX_NEIGHBORHOOD, &small_budget, &error));
    assert_int_equal(oct_tree_voxel_count(&tree), cubed(HIGH - LOW + 60002));
    assert_ok(oct_erode(&tree, 30001, OCT_FACE_NEIGHBORHOOD, &small_budget, &error));
    assert_ok(oct_dilate(&tree, 9, OCT_FACE_NEIGHBORHOOD, &small_budget, &error));
    assert_ok(oct_erode(&tree, 9, OCT_FACE_NEIGHBORHOOD, &small_budget, &error));
    assert_ok(oct_hollow(&tree, 2, OCT_BOX_NEIGHBORHOOD, &small_budget, &error));
    assert_int_equal(oct_tree_voxel_count(&tree), cubed(HIGH - LOW) - cubed(HIGH - LOW - 4));
    assert_ok(oct_replace_matching(&tree, &(oct_match){1, .by_color = true}, brush, &small_budget,
                                   &error));
    assert_ok(oct_flood_fill(&tree, &(oct_flood){0}, brush, &small_budget, &error));
    assert_tree_becomes(&tree, box_tree(*state, cube_box(LOW, HIGH), 2));
}

static void a_huge_face_is_extruded_in_a_few_nodes(void **state) {
    oct_box box = cube_box(LOW, HIGH);
    oct_tree tree = box_tree(*state, box, 1);
    const oct_flat_face bottom = {.flood.seed = {{7, 7, LOW}}, .axis = 2};
    assert_ok(oct_extrude(&tree, &bottom, OCT_COORD_LIMIT + LOW, &small_budget, &error));
    const oct_flat_face side = {.flood.seed = {{HIGH - 1, 7, 7}}, .is_positive = true};
    assert_ok(oct_extrude(&tree, &side, -12345, &small_budget, &error));
    box.min.z = -OCT_COORD_LIMIT;
    box.max.x -= 12345;
    assert_tree_becomes(&tree, box_tree(*state, box, 1));
}

static void a_huge_octahedron_shares_the_nodes_of_its_slopes(void **state) {
    const int64_t r = 5000;
    oct_tree tree = box_tree(*state, cube_box(0, 1), 1);
    assert_ok(oct_dilate(&tree, (int32_t)r, OCT_FACE_NEIGHBORHOOD, &small_budget, &error));
    assert_int_equal(oct_tree_voxel_count(&tree), (2 * r + 1) * (2 * r * r + 2 * r + 3) / 3);
    oct_tree_clear(&tree);
}

static void a_vast_dilation_of_many_colors_is_refused_early(void **state) {
    oct_tree tree = {.pool = *state};
    for (int i = 0; i < OCT_NODE_CELLS; i++) {
        const oct_shape voxel = oct_voxel_shape(oct_cell_origin((oct_point){{0}}, 0, i));
        assert_ok(oct_apply_shape(&tree, &voxel, (oct_brush){.value = (oct_value)i}, NULL, &error));
    }
    oct_error error;
    const oct_context context = {.memory_bytes = 64 << 20};
    assert_fails(oct_dilate(&tree, 50000, OCT_FACE_NEIGHBORHOOD, &context, &error),
                 OCTRAY_NO_MEMORY);
    assert_contains(error.message, "needs about");
    assert_int_equal(oct_tree_voxel_count(&tree), OCT_NODE_CELLS);
    oct_tree_clear(&tree);
}

static void results_past_the_range_and_hidden_faces_are_refused(void **state) {
    const oct_box box = cube_box(499990, 500000);
    oct_tree tree = box_tree(*state, box, 1);
    assert_fails_saying(oct_dilate(&tree, 2, OCT_FACE_NEIGHBORHOOD, NULL, &error),
                        OCTRAY_OUT_OF_RANGE, "x = 500001");
    assert_fails_saying(oct_dilate(&tree, INT32_MAX, OCT_BOX_NEIGHBORHOOD, NULL, &error),
                        OCTRAY_OUT_OF_RANGE, "range");
    oct_flat_face face = {.flood.seed = box.min, .axis = 1};
    assert_fails_saying(oct_extrude(&tree, &face, 999991, NULL, &error), OCTRAY_OUT_OF_RANGE,
                        "y = -500001");
    face.is_positive = true;
    assert_fails_saying(oct_extrude(&tree, &face, 1, NULL, &error), OCTRAY_BAD_ARGUMENT, "+y face");
    face.flood.seed.x = 0;
    assert_fails_saying(oct_extrude(&tree, &face, 1, NULL, &error), OCTRAY_BAD_ARGUMENT,
                        "no voxel");
    const oct_box too_wide = cube_box(0, 500002);
    assert_fails_saying(
        oct_flood_fill(&tree, &(oct_flood){.within = &too_wide}, brush, NULL, &error),
        OCTRAY_OUT_OF_RANGE, "range");
    assert_tree_becomes(&tree, box_tree(*state, box, 1));
}

enum { OPERATIONS = 10 };

static bool operate(int operation, oct_tree *tree, const oct_tree *other,
                    const oct_context *context, oct_error *error) {
    const oct_flood wall = {.seed = {{-1, -1, -1}}, .same_color = true};
    const oct_flat_face face = {.flood = wall};
    switch (operation) {
    case 0:
        return oct_select_connected(tree, other, &wall, context, error);
    case 1:
        return oct_flood_fill(tree, &wall, (oct_brush){0}, context, error);
    case 2:
        return oct_flood_fill(tree, &(oct_flood){.connectivity = OCT_BY_VERTEX}, (oct_brush){0},
                              context, error);
    case 3:
        return oct_replace_matching(tree, &(oct_match){0}, (oct_brush){0}, context, error);
    case 4:
        return oct_dilate(tree, 1, OCT_FACE_NEIGHBORHOOD, context, error);
    case 5:
        return oct_erode(tree, 1, OCT_BOX_NEIGHBORHOOD, context, error);
    case 6:
        return oct_hollow(tree, 1, OCT_FACE_NEIGHBORHOOD, context, error);
    case 7:
        return oct_extrude(tree, &face, 3, context, error);
    case 8:
        return oct_extrude(tree, &face, -3, context, error);
    default:
        return oct_select_matching(tree, other, &(oct_match){.by_color = true, .by_material = true},
                                   context, error);
    }
}

static void a_failure_at_any_point_changes_nothing(void **state) {
    test_random random = {9};
    dense_grid grid = dense_create(cube_box(-1, 7));
    dense_randomize(&grid, &random, 40, 5);
    dense_fill(&grid, cube_box(-1, 3), 1);
    dense_fill(&grid, cube_box(0, 2), DENSE_EMPTY);
    oct_tree tree = dense_to_tree(&grid, *state);
    dense_free(&grid);
    for (int operation = 0; operation < OPERATIONS; operation++)
        for (int kind = 0; kind < FAULTS; kind++)
            fail_at_each_point(operate, operation, (const oct_tree[]){tree, tree}, (fault)kind);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(a_huge_cube_grows_and_shrinks_in_a_few_nodes),
        pool_test(a_huge_face_is_extruded_in_a_few_nodes),
        pool_test(a_huge_octahedron_shares_the_nodes_of_its_slopes),
        pool_test(a_vast_dilation_of_many_colors_is_refused_early),
        pool_test(results_past_the_range_and_hidden_faces_are_refused),
        pool_test(a_failure_at_any_point_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
