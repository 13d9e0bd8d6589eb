#include "edit/boolean.h"
#include "solids.h"

static int64_t combined_cell(const oct_brush *brush, int64_t a, int64_t b) {
    const bool in_b = b != DENSE_EMPTY;
    switch (brush->mode) {
    case OCT_ADD:
        return in_b ? b : a;
    case OCT_CARVE:
        return in_b ? DENSE_EMPTY : a;
    case OCT_INTERSECT:
        return in_b ? a : DENSE_EMPTY;
    default:
        return in_b && a != DENSE_EMPTY ? (a & brush->kept_bits) | (b & ~brush->kept_bits) : a;
    }
}

static void combine_grids(dense_grid *a, const dense_grid *b, const oct_brush *brush) {
    for (size_t i = 0; i < a->size; i++)
        a->cells[i] = combined_cell(brush, a->cells[i], b->cells[i]);
}

static void booleans_match_a_dense_grid(void **state) {
    test_random random = {1};
    for (int round = 0; round < 160; round++) {
        const oct_brush brush = {.mode = (oct_mode)(round % 4),
                                 .kept_bits = round % 8 < 4 ? 0 : 0xff000000};
        dense_grid a = scrambled_grid(&random, cube_box(-17, 19));
        dense_grid b = scrambled_grid(&random, a.box);
        oct_tree tree = dense_to_tree(&a, *state), other = dense_to_tree(&b, *state);
        if (round % 3 == 0) { // they share subtrees
            assert_ok(oct_combine(&other, &tree, (oct_brush){0}, NULL, &error));
            combine_grids(&b, &a, &(oct_brush){.mode = OCT_ADD});
        }
        assert_ok(oct_combine(&tree, &other, brush, NULL, &error));
        combine_grids(&a, &b, &brush);
        assert_tree_equals_dense(&tree, &a);
        assert_tree_equals_dense(&other, &b);
        oct_tree_clear(&tree);
        oct_tree_clear(&other);
        dense_free(&a);
        dense_free(&b);
    }
}

enum { LAYERS = 5 };

static void assert_is_overlay(const oct_tree *tree, const dense_grid grids[LAYERS]) {
    dense_grid expected = dense_create(grids[0].box);
    for (int i = 0; i < LAYERS; i++)
        combine_grids(&expected, &grids[i], &(oct_brush){.mode = OCT_ADD});
    assert_tree_equals_dense(tree, &expected);
    dense_free(&expected);
}

// Edits, hides or duplicates a layer.
static void change_layer(test_random *random, dense_grid *grids, oct_tree *layers) {
    const int which = random_int(random, 0, LAYERS - 1), kind = random_int(random, 0, 9);
    dense_grid *grid = &grids[which];
    if (kind <= 1) {
        dense_fill(grid, grid->box, DENSE_EMPTY);
        oct_tree_clear(&layers[which]);
    }
    if (kind == 0)
        return;
    const int next = (which + 1) % LAYERS;
    dense_grid change = kind == 1 ? dense_copy(&grids[next]) : dense_create(grid->box);
    if (kind > 1)
        dense_randomize(&change, random, 8, 3);
    oct_tree tree =
        kind == 1 ? oct_tree_copy(&layers[next]) : dense_to_tree(&change, layers[0].pool);
    const oct_brush brush = {.mode = kind < 7 ? OCT_ADD : OCT_CARVE};
    combine_grids(grid, &change, &brush);
    assert_ok(oct_combine(&layers[which], &tree, brush, NULL, &error));
    oct_tree_clear(&tree);
    dense_free(&change);
}

static void overlays_and_their_updates_match_a_dense_grid(void **state) {
    test_random random = {2};
    dense_grid grids[LAYERS];
    oct_tree layers[LAYERS], before[LAYERS], updated = {.pool = *state}, fresh = {.pool = *state};
    for (int i = 0; i < LAYERS; i++) {
        grids[i] = scrambled_grid(&random, cube_box(-17, 19));
        layers[i] = dense_to_tree(&grids[i], *state);
    }
    assert_ok(oct_overlay_update(&updated, NULL, layers, LAYERS, NULL, &error));
    for (int round = 0; round < 120; round++) {
        for (int i = 0; i < LAYERS; i++)
            before[i] = oct_tree_copy(&layers[i]);
        for (int changes = round % 3; changes > 0; changes--)
            change_layer(&random, grids, layers);
        assert_ok(oct_overlay_update(&updated, before, layers, LAYERS, NULL, &error));
        assert_ok(oct_overlay_update(&fresh, NULL, layers, LAYERS, NULL, &error));
        assert_is_overlay(&fresh, grids);
        assert_trees_equal(&updated, &fresh);
        for (int i = 0; i < LAYERS; i++)
            oct_tree_clear(&before[i]);
    }
    for (int i = 0; i < LAYERS; i++) {
        oct_tree_clear(&layers[i]);
        dense_free(&grids[i]);
    }
    oct_tree_clear(&updated);
    assert_ok(oct_overlay_update(&fresh, NULL, NULL, 0, NULL, &error));
    assert_true(oct_node_is_empty(fresh.root));
}

static void only_what_changed_is_entered(void **state) {
    oct_tree before[2] = {{.pool = *state}, {.pool = *state}}, result = {.pool = *state};
    add_ball(&before[0], (const double[3]){0, 0, 0}, 100, 1);
    add_ball(&before[1], (const double[3]){1, 0, 0}, 100, 2);
    int steps;
    oct_context context = counting_context(&steps);
    assert_ok(oct_overlay_update(&result, NULL, before, 2, &context, &error));
    assert_true(steps > 500);

    oct_tree after[2] = {before[0], oct_tree_copy(&before[1])};
    assert_ok(oct_tree_put(&after[1], (oct_point){{0, 99, 0}}, 0, oct_solid(3), &error));
    context = counting_context(&steps);
    assert_ok(oct_overlay_update(&result, before, after, 2, &context, &error));
    assert_in_range(steps, 1, 10);

    context = counting_context(&steps);
    assert_ok(oct_combine(&before[1], &after[1], (oct_brush){0}, &context, &error));
    assert_in_range(steps, 1, 10);
    assert_ok(oct_combine(&before[0], &before[1], (oct_brush){0}, NULL, &error));
    assert_tree_becomes(&result, before[0]);
    assert_tree_becomes(&before[1], after[1]);
}

static void huge_faces_stay_shared(void **state) {
    oct_tree boxes[2] = {box_tree(*state, cube_box(-400001, 400003), 1),
                         box_tree(*state, cube_box(-400000, 400002), 2)};
    oct_tree both = {.pool = *state};
    assert_ok(oct_overlay_update(&both, NULL, boxes, 2, NULL, &error));
    assert_ok(oct_combine(&boxes[0], &boxes[1], (oct_brush){.mode = OCT_CARVE}, NULL, &error));
    assert_int_equal(oct_tree_voxel_count(&boxes[0]), 6 * UINT64_C(800003) * 800003 + 2);
    assert_ok(oct_combine(&boxes[1], &boxes[0], (oct_brush){0}, NULL, &error));
    assert_in_range(oct_pool_bytes(*state), 1, 4 << 20);
    assert_tree_becomes(&both, boxes[1]);
    assert_ok(oct_combine(&boxes[0], &boxes[0], (oct_brush){.mode = OCT_CARVE}, NULL, &error));
    assert_true(oct_node_is_empty(boxes[0].root));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(booleans_match_a_dense_grid),
        pool_test(overlays_and_their_updates_match_a_dense_grid),
        pool_test(only_what_changed_is_entered),
        pool_test(huge_faces_stay_shared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
