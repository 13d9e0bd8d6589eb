#include "fixtures.h"

static void cells_are_in_morton_order(void **state) {
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_point cell = {{(index >> 5 & 1) * 2 + (index >> 2 & 1),
                                 (index >> 4 & 1) * 2 + (index >> 1 & 1),
                                 (index >> 3 & 1) * 2 + (index & 1)}};
        const oct_point corner = stepped(diagonal(-64), cell, 4);
        assert_same_point(oct_cell_origin(diagonal(-64), 4, index), corner);
        assert_int_equal(oct_cell_index(stepped(corner, diagonal(15), 0), 4), index);
    }
}

static uint64_t random_mask(test_random *random, int cells) {
    uint64_t mask = 0;
    while (__builtin_popcountll(mask) < cells)
        mask |= (uint64_t)1 << random_int(random, 0, OCT_NODE_CELLS - 1);
    return mask;
}

// Makes a node with that many cells and distinct values, checks it, and returns its value width.
static uint32_t check_node_of(oct_pool *pool, test_random *random, int cells, int distinct) {
    const uint64_t mask = random_mask(random, cells);
    oct_value values[OCT_NODE_CELLS] = {0}, read[OCT_NODE_CELLS] = {0};
    dense_grid grid = dense_create(oct_cell_box(diagonal(0), 2));
    for (int index = 0, rank = 0; index < OCT_NODE_CELLS; index++) {
        if (!(mask >> index & 1))
            continue;
        values[index] = ~dense_value(rank < distinct ? rank : random_int(random, 0, distinct - 1));
        dense_set(&grid, oct_cell_origin(diagonal(0), 0, index), values[index]);
        rank++;
    }
    oct_builder builder = {.pool = pool};
    const oct_node node = oct_node_from_values(&builder, mask, values);
    oct_node_values(pool, node, read);
    assert_memory_equal(read, values, sizeof values);

    oct_tree tree = {.pool = pool};
    assert_ok(oct_tree_put(&tree, diagonal(0), 2, node, &error));
    assert_tree_equals_dense(&tree, &grid);
    oct_tree_clear(&tree);
    dense_free(&grid);
    return oct_node_value_width(node);
}

static void every_count_of_cells_and_values_reads_back(void **state) {
    test_random random = {6};
    for (int cells = 1; cells <= OCT_NODE_CELLS; cells++)
        for (int distinct = 1; distinct <= cells; distinct++)
            check_node_of(*state, &random, cells, distinct);
}

static void palettes_are_as_narrow_as_they_can_be(void **state) {
    static const struct {
        int cells, distinct, width;
    } cases[] = {{64, 1, 0},  {64, 2, 1},   {64, 3, 2},   {64, 4, 2}, {64, 5, 4},
                 {64, 16, 4}, {64, 17, 32}, {64, 64, 32}, {3, 2, 32}, {4, 2, 1}};
    test_random random = {7};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_int_equal(check_node_of(*state, &random, cases[i].cells, cases[i].distinct),
                         cases[i].width);
}

static void every_value_makes_a_leaf_that_takes_no_memory(void **state) {
    const oct_value values[] = {0, 0xffff, 0x10000, 0x40000000, 0x80000000, UINT32_MAX};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        oct_node cells[OCT_NODE_CELLS];
        for (int index = 0; index < OCT_NODE_CELLS; index++)
            cells[index] = oct_solid(values[i]);
        const oct_node node = oct_node_from_cells(&(oct_builder){.pool = *state}, cells);
        assert_true(oct_node_is_solid(node) && oct_node_identical(node, cells[0]));
        assert_int_equal(oct_node_value(node), values[i]);
        assert_int_equal(oct_pool_bytes(*state), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_are_in_morton_order),
        pool_test(every_count_of_cells_and_values_reads_back),
        pool_test(palettes_are_as_narrow_as_they_can_be),
        pool_test(every_value_makes_a_leaf_that_takes_no_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
