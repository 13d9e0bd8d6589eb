#include "fixtures.h"

#include <pthread.h>
#include <stdatomic.h>

static void assert_root_is_sound(const oct_snapshot *snapshot, const dense_grid *grid) {
    assert_true(snapshot_holds_grid(snapshot, grid));
    assert_false(oct_node_is_solid(oct_node_at(snapshot->pool, snapshot->root)));
    assert_int_equal(snapshot->level % 2, 0);
    for (int axis = 0; axis < 3; axis++)
        assert_int_equal(snapshot->origin.axis[axis] % (1 << (snapshot->level - 1)), 0);
    const oct_box bounds = dense_bounds(grid);
    assert_same_point(snapshot->bounds.min, bounds.min);
    assert_same_point(snapshot->bounds.max, bounds.max);
}

static void roots_are_just_large_enough(void **state) {
    static const struct {
        int32_t min, max; // of a solid cube
        int32_t origin, level;
    } cases[] = {
        {0, 1, 0, 2},
        {-1, 1, -2, 2},
        {-2, 1, -2, 2},
        {1, 5, 0, 4},
        {-8, 7, -8, 4},
        {-8, 9, -32, 6},
        {-2, 2, -8, 4},
        {0, 4, 0, 4},
        {0, 16, 0, 6},
        {-1, 0, -2, 2},
        {499998, 500001, 499998, 2},
        {-500000, -499997, -500000, 2},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        dense_grid grid = dense_create((oct_box){diagonal(cases[i].min), diagonal(cases[i].max)});
        dense_fill(&grid, grid.box, 5);
        oct_snapshot snapshot = snapshot_of_grid(&grid, *state);
        assert_root_is_sound(&snapshot, &grid);
        assert_int_equal(snapshot.level, cases[i].level);
        assert_same_point(snapshot.origin, diagonal(cases[i].origin));
        oct_snapshot_release(&snapshot);
        dense_free(&grid);
    }
}

static void a_root_may_span_the_range_and_reach_past_the_world(void **state) {
    const int32_t lows[] = {-OCT_COORD_LIMIT, -1, 0, 300000};
    for (size_t i = 0; i < sizeof lows / sizeof *lows; i++) {
        oct_tree tree = {.pool = *state};
        const oct_point ends[] = {diagonal(lows[i]), diagonal(OCT_COORD_LIMIT)};
        for (oct_value end = 0; end < 2; end++)
            assert_ok(oct_tree_put(&tree, ends[end], 0, oct_solid(end), &error));
        oct_snapshot snapshot = snapshot_of(&tree);
        assert_int_equal(snapshot.level, lows[i] > 0 ? 18 : OCT_WORLD_LEVEL);
        const oct_node root = oct_node_at(snapshot.pool, snapshot.root);
        assert_int_equal(oct_node_voxel_count(snapshot.pool, root, snapshot.level), 2);
        oct_cursor cursor;
        oct_cursor_at_root(&cursor, &snapshot);
        for (oct_value end = 0; end < 2; end++) {
            assert_true(oct_cursor_seek(&cursor, ends[end]));
            assert_true(oct_node_identical(oct_cursor_leaf(&cursor), oct_solid(end)));
        }
        oct_snapshot_release(&snapshot);
        oct_tree_clear(&tree);
    }
}

static void an_empty_tree_has_an_empty_root(void **state) {
    dense_grid grid = dense_create(oct_cell_box(diagonal(-4), 3));
    oct_snapshot snapshot = snapshot_of_grid(&grid, *state);
    assert_root_is_sound(&snapshot, &grid);
    oct_snapshot_release(&snapshot);
    oct_snapshot_release(&snapshot);
    dense_free(&grid);
}

static void edits_leave_snapshots_and_copies_as_they_were(void **state) {
    enum { VERSIONS = 8 };
    test_random random = {4};
    for (int round = 0; round < 5; round++) {
        dense_grid grid = random_grid(&random, round, 4), grids[VERSIONS];
        oct_tree tree = dense_to_tree(&grid, *state), copies[VERSIONS];
        oct_snapshot snapshots[VERSIONS];
        for (int version = 0; version < VERSIONS; version++) {
            const size_t bytes = oct_pool_bytes(*state);
            grids[version] = dense_copy(&grid);
            copies[version] = oct_tree_copy(&tree);
            assert_int_equal(oct_pool_bytes(*state), bytes);
            oct_snapshot original = snapshot_of(&tree);
            snapshots[version] = oct_snapshot_copy(&original);
            oct_snapshot_release(&original);
            for (int i = 0; i < 30; i++)
                put_random_cell(&tree, &grid, &random);
        }
        oct_tree_clear(&tree);
        dense_free(&grid);
        for (int i = 0; i < VERSIONS; i++) {
            const int version = i * 3 % VERSIONS; // neither oldest nor newest first
            assert_tree_equals_dense(&copies[version], &grids[version]);
            oct_tree_clear(&copies[version]);
            assert_root_is_sound(&snapshots[version], &grids[version]);
            oct_snapshot_release(&snapshots[version]);
            dense_free(&grids[version]);
        }
    }
}

typedef struct reader {
    oct_snapshot snapshot;
    dense_grid grid;
    bool saw_a_change;
    atomic_bool is_done;
} reader;

static void *read_and_release(void *argument) {
    reader *self = argument;
    for (int pass = 0; pass < 5; pass++)
        self->saw_a_change |= !snapshot_holds_grid(&self->snapshot, &self->grid);
    oct_snapshot_release(&self->snapshot);
    self->is_done = true;
    return NULL;
}

static void a_thread_reads_and_releases_while_another_edits(void **state) {
    test_random random = {5};
    dense_grid grid = random_grid(&random, 0, 4);
    oct_tree tree = dense_to_tree(&grid, *state);
    for (int round = 0; round < 30; round++) {
        reader other = {.snapshot = snapshot_of(&tree), .grid = dense_copy(&grid)};
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, read_and_release, &other), 0);
        for (int edits = 0; edits < 20 || !other.is_done; edits++)
            put_random_cell(&tree, &grid, &random);
        pthread_join(thread, NULL);
        assert_false(other.saw_a_change);
        assert_tree_equals_dense(&tree, &grid);
        dense_free(&other.grid);
    }
    oct_tree_clear(&tree);
    dense_free(&grid);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(roots_are_just_large_enough),
        pool_test(a_root_may_span_the_range_and_reach_past_the_world),
        pool_test(an_empty_tree_has_an_empty_root),
        pool_test(edits_leave_snapshots_and_copies_as_they_were),
        pool_test(a_thread_reads_and_releases_while_another_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
