#include "tree/linear/df.h"

#include "edit/edit.h"
#include "edit/shapes/shapes.h"
#include "support/dense.h"
#include "support/pool.h"

enum { MOST_SEGMENTS = 4096, ONE_SEGMENT = 1 << 20 };

typedef struct tape {
    oct_df_segment segments[MOST_SEGMENTS];
    int count, next;
    uint8_t data[1 << 21];
    size_t size;
} tape;

static tape recorded;

static bool record(void *user, const oct_df_segment *segment, oct_error *error) {
    tape *to = user;
    assert_true(to->count < MOST_SEGMENTS);
    for (int stream = 0; stream < OCT_DF_STREAMS; stream++) {
        const oct_bytes bytes = segment->streams[stream];
        assert_true(to->size + bytes.size <= sizeof to->data);
        if (bytes.size > 0)
            memcpy(to->data + to->size, bytes.data, bytes.size);
        to->segments[to->count].streams[stream] = (oct_bytes){to->data + to->size, bytes.size};
        to->size += bytes.size;
    }
    to->count++;
    return true;
}

static bool play(void *user, oct_df_segment *segment, oct_error *error) {
    tape *from = user;
    if (from->next == from->count)
        return oct_fail(error, OCTRAY_BAD_DATA, "no more segments");
    *segment = from->segments[from->next++];
    return true;
}

static void write_trees(tape *to, const oct_tree *trees, int count, size_t segment_bytes) {
    to->count = 0;
    to->size = 0;
    assert_ok(oct_df_write(trees, count, segment_bytes, record, to, &error));
}

static bool read_trees(oct_tree *trees, int count, oct_error *error) {
    recorded.next = 0;
    return oct_df_read(trees, count, false, play, &recorded, error);
}

static void add_box(oct_tree *tree, oct_box box, oct_value value) {
    const oct_shape shape = oct_box_shape(box);
    assert_ok(oct_apply_shape(tree, &shape, (oct_brush){.value = value}, NULL, &error));
}

static dense_grid random_grid(uint64_t seed, int edits, int value_count) {
    dense_grid grid = dense_create((oct_box){{{-21, -9, -34}}, {{23, 30, 7}}});
    dense_randomize(&grid, &(test_random){seed}, edits, value_count);
    return grid;
}

#define BYTES(...)                                                                                 \
    { (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}) }
// From the root down to the cell of level 2 at the origin: octant 7, then octant 0 ever after.
#define SIXTEEN(x) x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, x
#define TO_ORIGIN 1, 128, 1, SIXTEEN(1)
#define NONE_SOLID 0, 0, SIXTEEN(0)
#define ONE_LEAF BYTES(0), BYTES(255), BYTES(1, 2, 3, 4)

static void a_small_tree_has_the_bytes_worked_out_on_paper(void **state) {
    oct_tree tree = {.pool = *state};
    add_box(&tree, oct_cell_box((oct_point){{0, 0, 0}}, 1), 0x01c04020);
    add_box(&tree, oct_cell_box((oct_point){{2, 0, 1}}, 0), 0x01c04020);
    add_box(&tree, oct_cell_box((oct_point){{2, 1, 0}}, 0), 0x00c14010);
    add_box(&tree, oct_cell_box((oct_point){{3, 0, 0}}, 0), 0x01c04020);
    write_trees(&recorded, &tree, 1, ONE_SEGMENT);
    const oct_bytes expected[] = {BYTES(TO_ORIGIN, 0x11, 0x16),
                                  BYTES(NONE_SOLID, 1),
                                  {0},
                                  BYTES(1, 0, 0),
                                  BYTES(255, 255, 0),
                                  BYTES(0x20, 0x40, 0xc0, 1, 0xf0, 0, 1, 0xff)};
    assert_int_equal(recorded.count, 1);
    for (int stream = 0; stream < OCT_DF_STREAMS; stream++) {
        const oct_bytes found = recorded.segments[0].streams[stream];
        assert_int_equal(found.size, expected[stream].size);
        assert_memory_equal(found.data, expected[stream].data, found.size);
    }
    oct_tree_clear(&tree);
}

static void random_trees_come_back_whatever_the_segments(void **state) {
    static const int value_counts[] = {1, 3, 254, 255, 256, 257, 100000};
    static const size_t segment_sizes[] = {1, 100, ONE_SEGMENT};
    for (int round = 0; round < 21; round++) {
        dense_grid grid = random_grid((uint64_t)round, 900, value_counts[round % 7]);
        oct_tree trees[3] = {{.pool = *state}, dense_to_tree(&grid, *state), {.pool = *state}};
        write_trees(&recorded, trees, 3, segment_sizes[round % 3]);
        oct_tree_clear(&trees[1]);
        assert_ok(read_trees(trees, 3, &error));
        assert_int_equal(recorded.next, recorded.count);
        assert_true(oct_node_is_empty(trees[0].root) && oct_node_is_empty(trees[2].root));
        assert_tree_equals_dense(&trees[1], &grid);
        oct_tree_clear(&trees[1]);
        dense_free(&grid);
    }
}

static void equal_trees_give_equal_bytes_and_come_back_shared(void **state) {
    static tape of_shared;
    dense_grid grid = random_grid(7, 600, 9);
    oct_tree trees[2] = {dense_to_tree(&grid, *state), dense_to_tree(&grid, *state)};
    write_trees(&recorded, trees, 1, ONE_SEGMENT);
    const size_t size_of_one = recorded.size;
    write_trees(&of_shared, (oct_tree[]){trees[0], trees[0]}, 2, ONE_SEGMENT);
    write_trees(&recorded, trees, 2, ONE_SEGMENT);
    assert_int_equal(recorded.size, of_shared.size);
    assert_memory_equal(recorded.data, of_shared.data, recorded.size);
    assert_in_range(recorded.size, size_of_one, size_of_one + 8);
    oct_tree_clear(&trees[0]);
    oct_tree_clear(&trees[1]);
    assert_ok(read_trees(trees, 2, &error));
    assert_true(oct_node_identical(trees[0].root, trees[1].root));
    assert_tree_equals_dense(&trees[1], &grid);
    oct_tree_clear(&trees[0]);
    oct_tree_clear(&trees[1]);
    dense_free(&grid);
}

static void a_box_a_million_wide_stays_small(void **state) {
    const oct_box box = {{{-500000, -499999, -499997}}, {{499999, 500001, 499995}}};
    oct_tree tree = {.pool = *state}, back = {.pool = *state};
    add_box(&tree, box, 5);
    const size_t bytes = oct_pool_bytes(*state);
    write_trees(&recorded, &tree, 1, 1000);
    assert_in_range(recorded.size, 1, 50000);
    oct_tree_clear(&tree);
    assert_ok(read_trees(&back, 1, &error));
    assert_in_range(oct_pool_bytes(*state), 1, bytes);
    assert_tree_valid(&back);
    const oct_box bounds = oct_tree_bounds(&back);
    assert_memory_equal(&bounds, &box, sizeof box);
    assert_int_equal(oct_tree_voxel_count(&back), 999999ULL * 1000000 * 999992);
    oct_tree_clear(&back);
}

static void one_block_may_serve_at_two_levels(void **state) {
    oct_tree tree = {.pool = *state}, back = {.pool = *state};
    add_box(&tree, (oct_box){{{1, 2, 3}}, {{9, 7, 14}}}, 5);
    const oct_node small = oct_tree_cell(&tree, (oct_point){{0}}, 4);
    assert_ok(
        oct_tree_put(&tree, (oct_point){{64, 0, 0}}, 6, oct_node_retain(*state, small), &error));
    write_trees(&recorded, &tree, 1, ONE_SEGMENT);
    assert_ok(read_trees(&back, 1, &error));
    assert_int_equal(oct_tree_voxel_count(&back), 8 * 5 * 11 * 65);
    assert_true(oct_tree_equal(&tree, &back));
    oct_tree_clear(&tree);
    oct_tree_clear(&back);
}

static bool read_crafted(oct_tree *tree, const oct_df_segment *segment, oct_error *error) {
    recorded.count = 0;
    recorded.size = 0;
    record(&recorded, segment, error);
    return read_trees(tree, 1, error);
}

static void unmerged_leaves_are_merged(void **state) {
    const oct_df_segment segment = {{BYTES(TO_ORIGIN, 255, 255),
                                     BYTES(NONE_SOLID, 254),
                                     {0},
                                     BYTES(14),
                                     BYTES(255),
                                     BYTES(1, 2, 3, 4)}};
    oct_tree tree = {.pool = *state};
    assert_ok(read_crafted(&tree, &segment, &error));
    assert_tree_valid(&tree);
    assert_true(
        oct_node_identical(oct_tree_cell(&tree, (oct_point){{0}}, 2), oct_solid(0x04030201)));
    oct_tree_clear(&tree);
}

static void crafted_expressions_are_refused(void **state) {
    const struct {
        const char *cause;
        oct_df_segment segment;
    } cases[] = {
        {"unknown code", {{BYTES(2)}}},
        {"unknown code", {{BYTES(1, 0, 3)}}},
        {"no sons", {{BYTES(1, 1, 0), BYTES(0, 0)}}},
        {"no sons", {{BYTES(1, 0, 1, 0), BYTES(0)}}},
        {"both empty and solid", {{BYTES(1, 1), BYTES(3)}}},
        {"coordinate range", {{BYTES(1, 1), BYTES(1), {0}, ONE_LEAF}}},
        {"coordinate range", {{BYTES(1, 128), BYTES(128), {0}, ONE_LEAF}}},
        {"more than its cells use",
         {{BYTES(TO_ORIGIN, 1, 1, 1), BYTES(NONE_SOLID, 0, 0, 1), {0}, ONE_LEAF}}},
        {"less than its cells use", {{BYTES(TO_ORIGIN, 3), BYTES(NONE_SOLID, 3), {0}, ONE_LEAF}}},
        {"no more segments", {{BYTES(TO_ORIGIN), BYTES(NONE_SOLID)}}},
        {"no value yet", {{BYTES(TO_ORIGIN, 1), BYTES(NONE_SOLID, 1), {0}, BYTES(0), BYTES(0)}}},
        {"not been kept", {{BYTES(1, 0, 1, 1, 1, 0, 2), BYTES(0, 0), BYTES(0)}}},
        {"not been kept", {{BYTES(1, 0, 2), {0}, BYTES(128, 128, 128, 128, 128, 0)}}},
        {"another size",
         {{BYTES(1, 1, 3, 0, 1, 1, 1, 1, 0, 2), BYTES(0, 0, 1, 0, 0), BYTES(0), ONE_LEAF}}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        oct_tree tree = {.pool = *state};
        oct_error error;
        assert_fails(read_crafted(&tree, &cases[i].segment, &error), OCTRAY_BAD_DATA);
        assert_contains(error.message, cases[i].cause);
        oct_tree_clear(&tree);
    }
}

static void record_a_tree_with_references(oct_pool *pool) {
    dense_grid grid = random_grid(3, 40, 5);
    oct_tree tree = dense_to_tree(&grid, pool);
    add_box(&tree, (oct_box){{{33, 1, 1}}, {{99, 64, 48}}}, 5);
    write_trees(&recorded, &tree, 1, 200);
    oct_tree_clear(&tree);
    dense_free(&grid);
}

static void any_bytes_give_an_error_or_a_valid_tree(void **state) {
    record_a_tree_with_references(*state);
    test_random random = {1};
    int accepted = 0;
    for (int round = 0; round < 4000; round++) {
        uint8_t *byte = &recorded.data[random_int(&random, 0, (int)recorded.size - 1)];
        const uint8_t before = *byte;
        *byte = (uint8_t)random_int(&random, 0, round % 2 ? 255 : 3);
        oct_tree tree = {.pool = *state};
        oct_error error;
        accepted += read_trees(&tree, 1, &error);
        assert_tree_valid(&tree);
        oct_tree_clear(&tree);
        *byte = before;
    }
    assert_in_range(accepted, 1, 3999);
}

static void lack_of_memory_is_an_error(void **state) {
    record_a_tree_with_references(*state);
    oct_tree tree = {.pool = *state};
    oct_error error;
    size_t limit = 0;
    for (oct_pool_set_limit(*state, limit); !read_trees(&tree, 1, &error);
         oct_pool_set_limit(*state, limit += 24)) {
        assert_int_equal(error.code, OCTRAY_NO_MEMORY);
        assert_int_equal(oct_pool_bytes(*state), 0);
    }
    assert_true(limit > 0);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(a_small_tree_has_the_bytes_worked_out_on_paper),
        pool_test(random_trees_come_back_whatever_the_segments),
        pool_test(equal_trees_give_equal_bytes_and_come_back_shared),
        pool_test(a_box_a_million_wide_stays_small),
        pool_test(one_block_may_serve_at_two_levels),
        pool_test(unmerged_leaves_are_merged),
        pool_test(crafted_expressions_are_refused),
        pool_test(any_bytes_give_an_error_or_a_valid_tree),
        pool_test(lack_of_memory_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
