// Labeling and filling, against a flood of a dense grid.
#include "mesh/voxelize/label.h"
#include "support/dense.h"
#include "support/pool.h"

enum { LEVEL = 6, OUTER = -2, WALL = 7 };

static void flood(dense_grid *grid, oct_point start, int64_t mark) {
    oct_point *stack = calloc(grid->size, sizeof *stack);
    size_t count = 0;
    dense_set(grid, stack[count++] = start, mark);
    while (count > 0) {
        const oct_point from = stack[--count];
        for (int i = 0; i < 6; i++) {
            oct_point to = from;
            to.axis[i / 2] += i % 2 ? 1 : -1;
            if (oct_box_holds(grid->box, to) && dense_cell(grid, to) == DENSE_EMPTY)
                dense_set(grid, stack[count++] = to, mark);
        }
    }
    free(stack);
}

// Blocks and hollows of all sizes, and noise near where empty space stops being connected.
static dense_grid random_walls(test_random *random) {
    const oct_box cube = oct_cell_box((oct_point){{0}}, LEVEL);
    dense_grid grid = dense_create((oct_box){{{-1, -1, -1}}, {{65, 65, 65}}});
    for (int i = 0; i < 60; i++) {
        const int step = i % 3 ? 1 : 4, size = random_int(random, 1, 40 - i / 2);
        oct_box box = {.min = random_point(random, cube)};
        for (int axis = 0; axis < 3; axis++) {
            box.min.axis[axis] &= -step;
            const int end = (box.min.axis[axis] + size + step - 1) & -step;
            box.max.axis[axis] = end < 64 ? end : 64;
        }
        dense_fill(&grid, box, i < 20 || i % 4 == 0 ? WALL : DENSE_EMPTY);
    }
    const oct_box noisy = oct_cell_box((oct_point){{44, 0, 26}}, 4);
    for (int i = 0; i < 4500; i++)
        dense_set(&grid, random_point(random, noisy), WALL);
    return grid;
}

static void components_are_those_of_a_flood(void **state) {
    test_random random = {5};
    oct_workers *workers;
    assert_ok(workers = oct_workers_create(2, &error));
    for (int round = 0; round < 10; round++) {
        dense_grid grid = random_walls(&random);
        oct_tree tree = dense_to_tree(&grid, *state);
        oct_node root = oct_node_retain(*state, oct_tree_cell(&tree, (oct_point){{0}}, LEVEL));
        oct_labels labels;
        assert_true(oct_label(&labels, *state, root, LEVEL, round % 2 ? 2 : 4, NULL));
        assert_true(labels.components.count > 10);

        // Each component is filled with its own number, from the cell that it names.
        bool *is_inner = calloc(labels.components.count, sizeof *is_inner);
        flood(&grid, grid.box.min, OUTER);
        for (uint32_t i = 1; i < labels.components.count; i++) {
            oct_empty_component *component = &labels.components.items[i];
            assert_int_equal(component->color, WALL);
            assert_int_equal(dense_cell(&grid, component->origin), DENSE_EMPTY);
            flood(&grid, component->origin, component->color = WALL + i);
            is_inner[i] = true;
        }
        for (size_t i = 0; i < grid.size; i++) {
            assert_int_not_equal(grid.cells[i], DENSE_EMPTY);
            grid.cells[i] = grid.cells[i] == OUTER ? DENSE_EMPTY : grid.cells[i];
        }
        assert_ok(oct_fill_components(*state, &root, LEVEL, &labels, is_inner, workers, &error));
        assert_ok(oct_tree_put(&tree, (oct_point){{0}}, LEVEL, root, &error));
        assert_tree_equals_dense(&tree, &grid);
        free(is_inner);
        oct_labels_free(&labels);
        oct_tree_clear(&tree);
        dense_free(&grid);
    }
    oct_workers_destroy(workers);
}

int main(void) {
    const struct CMUnitTest tests[] = {pool_test(components_are_those_of_a_flood)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
