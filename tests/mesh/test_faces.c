#include "mesh/extract/faces.h"

#include "edit/edit.h"
#include "edit/shapes/shapes.h"
#include "support/checkerboard.h"
#include "support/dense.h"
#include "support/pool.h"

static bool find_faces(const oct_tree *tree, const oct_face_rule *rule, oct_quads *quads,
                       oct_error *failure) {
    oct_snapshot snapshot;
    assert_ok(oct_snapshot_take(&snapshot, tree, &error));
    const bool ok = oct_find_faces(&snapshot, rule, quads, failure);
    assert_false(ok && oct_quads_surely_exceed(&snapshot, rule->ignored_bits, quads->count));
    oct_snapshot_release(&snapshot);
    return ok;
}

static oct_point at(int axis, int plane, int row, int column) {
    oct_point point;
    point.axis[axis] = plane;
    point.axis[(axis + 1) % 3] = row;
    point.axis[(axis + 2) % 3] = column;
    return point;
}

// The voxels that show a face on one side.
static dense_grid shown_faces(const dense_grid *grid, const oct_face_rule *rule, int side) {
    dense_grid faces = dense_create(grid->box);
    for (size_t i = 0; i < grid->size; i++) {
        oct_point beyond = dense_point(grid, i);
        beyond.axis[side / 2] += side % 2 ? 1 : -1;
        const int64_t own = grid->cells[i], other = dense_cell(grid, beyond);
        if (own != DENSE_EMPTY &&
            (other == DENSE_EMPTY || (rule->is_clear[other >> 24] && !rule->is_clear[own >> 24])))
            faces.cells[i] = own & ~rule->ignored_bits;
    }
    return faces;
}

static bool is_all(const dense_grid *faces, oct_box box, int64_t value) {
    return dense_cell(faces, box.min) == value && dense_is_uniform(faces, box);
}

// The textbook greedy scan.
static size_t greedy_count(const dense_grid *shown, int axis) {
    dense_grid faces = dense_copy(shown);
    const int rows = (axis + 1) % 3, columns = (axis + 2) % 3;
    const oct_point low = faces.box.min, size = oct_point_minus(faces.box.max, low);
    size_t count = 0;
    for (int i = 0; i < (int)faces.size; i++) {
        const int line = i / size.axis[columns];
        const oct_point first =
            at(axis, low.axis[axis] + line / size.axis[rows],
               low.axis[rows] + line % size.axis[rows], low.axis[columns] + i % size.axis[columns]);
        const int64_t value = dense_cell(&faces, first);
        if (value == DENSE_EMPTY)
            continue;
        oct_box box = oct_cell_box(first, 0);
        for (int step = 2; step >= 1; step--) {
            while (is_all(&faces, box, value))
                box.max.axis[(axis + step) % 3]++;
            box.max.axis[(axis + step) % 3]--;
        }
        dense_fill(&faces, box, DENSE_EMPTY);
        count++;
    }
    dense_free(&faces);
    return count;
}

static void check_side(const dense_grid *grid, const oct_face_rule *rule, const oct_quads *quads,
                       int side) {
    dense_grid faces = shown_faces(grid, rule, side);
    size_t expected = greedy_count(&faces, side / 2);
    for (const oct_quad *quad = quads->items; quad < quads->items + quads->count; quad++) {
        if (2 * quad->axis + quad->is_positive != side)
            continue;
        const int plane = quad->plane - quad->is_positive;
        const oct_box box = {at(quad->axis, plane, quad->row, quad->column),
                             at(quad->axis, plane + 1, quad->row_end, quad->column_end)};
        assert_true(is_all(&faces, box, quad->value));
        dense_fill(&faces, box, DENSE_EMPTY);
        expected--;
    }
    assert_int_equal(dense_count(&faces), 0);
    assert_int_equal(expected, 0);
    dense_free(&faces);
}

static void check_grid(const oct_tree *tree, const dense_grid *grid, const oct_face_rule *rule) {
    oct_quads quads;
    assert_ok(find_faces(tree, rule, &quads, &error));
    for (int side = 0; side < 6; side++)
        check_side(grid, rule, &quads, side);
    oct_quads_free(&quads);
}

static void quads_are_those_of_a_greedy_scan_over_unit_faces(void **state) {
    test_random random = {1};
    for (int round = 0; round < 24; round++) {
        dense_grid grid = dense_create((oct_box){{{-19, -3, 14}}, {{9, 21, 35}}});
        dense_randomize(&grid, &random, 5 + 20 * round, 1 + round % 5);
        oct_face_rule rule = {.ignored_bits = round % 3 == 0 ? UINT32_MAX : 0};
        rule.is_clear[oct_value_material(dense_value(1))] = round % 2;
        oct_tree tree = dense_to_tree(&grid, *state);
        check_grid(&tree, &grid, &rule);
        oct_tree_clear(&tree);
        dense_free(&grid);
    }
}

static void add_box(oct_tree *tree, oct_box box, oct_mode mode) {
    const oct_shape shape = oct_box_shape(box);
    assert_ok(oct_apply_shape(tree, &shape, (oct_brush){.mode = mode, .value = 7}, NULL, &error));
}

static void a_shared_subtree_has_other_faces_beside_other_neighbors(void **state) {
    test_random random = {2};
    dense_grid grid = dense_create((oct_box){{{0, 0, 0}}, {{48, 48, 32}}});
    dense_grid tile = dense_create(oct_cell_box((oct_point){{0}}, 4));
    dense_randomize(&tile, &random, 12, 2);
    oct_tree source = dense_to_tree(&tile, *state), tree = {.pool = *state};
    const oct_node node = oct_tree_cell(&source, tile.box.min, 4);
    assert_false(oct_node_is_terminal(node) || oct_node_is_empty(node));
    for (int i = 0; i < 18; i++) {
        const oct_point corner = {{i % 3 * 16, i / 3 % 3 * 16, i / 9 * 16}};
        const oct_node cell = i % 5 == 0 ? oct_solid(9) : i % 7 == 0 ? OCT_EMPTY : node;
        assert_ok(oct_tree_put(&tree, corner, 4, oct_node_retain(*state, cell), &error));
    }
    for (size_t i = 0; i < grid.size; i++) {
        oct_value value = 0;
        if (oct_tree_get(&tree, dense_point(&grid, i), &value))
            grid.cells[i] = value;
    }
    check_grid(&tree, &grid, &(oct_face_rule){0});
    oct_tree_clear(&tree);
    oct_tree_clear(&source);
    dense_free(&tile);
    dense_free(&grid);
}

static size_t quad_count(const oct_tree *tree) {
    oct_quads quads;
    assert_ok(find_faces(tree, &(oct_face_rule){0}, &quads, &error));
    const size_t count = quads.count;
    oct_quads_free(&quads);
    return count;
}

// Face by face, any of these would take hours.
static void a_vast_box_is_six_quads_wherever_it_lies(void **state) {
    const oct_box boxes[] = {
        {{{0, 0, 0}}, {{65536, 65536, 65536}}},
        {{{0, 0, 0}}, {{65537, 65537, 65537}}},
        {{{-500000, -77777, 3}}, {{500001, 123457, 400001}}},
    };
    for (size_t i = 0; i < sizeof boxes / sizeof *boxes; i++) {
        oct_tree tree = {.pool = *state};
        add_box(&tree, boxes[i], OCT_ADD);
        assert_int_equal(quad_count(&tree), 6);
        add_box(&tree, (oct_box){{{5, 7, 9}}, {{40001, 40003, 40005}}}, OCT_CARVE);
        assert_int_equal(quad_count(&tree), 12);
        oct_tree_clear(&tree);
    }
}

static void too_intricate_a_surface_is_refused_before_any_is_made(void **state) {
    oct_tree tree = checkerboard_tree(*state, 16);
    oct_quads quads;
    oct_error error;
    assert_fails(find_faces(&tree, &(oct_face_rule){0}, &quads, &error), OCTRAY_OVER_LIMIT);
    assert_int_equal(quads.capacity, 0);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(quads_are_those_of_a_greedy_scan_over_unit_faces),
        pool_test(a_shared_subtree_has_other_faces_beside_other_neighbors),
        pool_test(a_vast_box_is_six_quads_wherever_it_lies),
        pool_test(too_intricate_a_surface_is_refused_before_any_is_made),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
