#include "fixtures.h"
#include "tree/neighbor.h"

typedef struct model {
    dense_grid voxels, leaf_levels;
    int borders, larger_leaves, gray_neighbors; // the cases met, to show that there were some
} model;

// The cursor is at the cell of `level` that holds `voxel`, and sees what the grid has there.
static void assert_at_cell(const oct_cursor *cursor, const model *known, oct_point voxel,
                           int level) {
    assert_int_equal(cursor->level, level);
    assert_true(oct_box_holds(oct_cell_box(oct_cursor_origin(cursor), level), voxel));
    assert_int_equal((cursor->offset.x | cursor->offset.y | cursor->offset.z) % (1 << level), 0);
    const bool is_gray = dense_cell(&known->leaf_levels, voxel) < level;
    assert_int_equal(oct_cursor_is_gray(cursor), is_gray);
    if (!is_gray)
        assert_true(oct_node_identical(oct_cursor_leaf(cursor),
                                       leaf_of(dense_cell(&known->voxels, voxel))));
}

static void check_neighbors(const oct_cursor *start, oct_point step, model *known) {
    const int level = start->level;
    const oct_point origin = oct_cursor_origin(start), target = stepped(origin, step, level);
    const bool exists = oct_box_holds(known->leaf_levels.box, target);
    oct_cursor equal = *start, greater = *start;
    assert_int_equal(oct_eq_neighbor(&equal, direction_of(step)), exists);
    assert_int_equal(oct_gteq_neighbor(&greater, direction_of(step)), exists);
    if (!exists) {
        assert_at_cell(&equal, known, origin, level);
        assert_at_cell(&greater, known, origin, level);
        known->borders++;
        return;
    }
    const int leaf_level = (int)dense_cell(&known->leaf_levels, target);
    assert_at_cell(&equal, known, target, level);
    assert_at_cell(&greater, known, target, leaf_level > level ? leaf_level : level);
    known->larger_leaves += leaf_level > level;
    known->gray_neighbors += leaf_level < level;

    assert_true(oct_eq_neighbor(&equal, direction_of(oct_point_minus(diagonal(0), step))));
    assert_at_cell(&equal, known, origin, level);
}

static void check_subtree(oct_cursor *cursor, model *known) {
    for (int index = 0; index < DIRECTION_COUNT; index++)
        check_neighbors(cursor, nth_step(index), known);
    for (oct_octant son = 0; son < 8 && oct_cursor_is_gray(cursor); son++) {
        oct_cursor_to_son(cursor, son);
        check_subtree(cursor, known);
        oct_cursor_to_father(cursor);
    }
}

static void every_node_finds_its_26_neighbors(void **state) {
    test_random random = {2};
    model known = {0};
    for (int round = 0; round < 20; round++) {
        known.voxels = random_grid(&random, round, 2 + round % 4);
        oct_snapshot snapshot = snapshot_of_grid(&known.voxels, *state);
        known.leaf_levels = dense_leaf_levels(&known.voxels, snapshot.origin, snapshot.level);
        oct_cursor cursor;
        oct_cursor_at_root(&cursor, &snapshot);
        check_subtree(&cursor, &known);
        oct_snapshot_release(&snapshot);
        dense_free(&known.voxels);
        dense_free(&known.leaf_levels);
    }
    assert_true(known.borders > 1000 && known.larger_leaves > 1000 && known.gray_neighbors > 1000);
}

static void a_step_across_the_origin_climbs_the_whole_world(void **state) {
    oct_tree tree = {.pool = *state};
    const int32_t places[] = {-OCT_COORD_LIMIT, -1, 0, OCT_COORD_LIMIT};
    for (oct_value i = 0; i < 4; i++)
        assert_ok(oct_tree_put(&tree, diagonal(places[i]), 0, oct_solid(i), &error));
    oct_snapshot snapshot = snapshot_of(&tree);
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, &snapshot);
    oct_cursor_descend(&cursor, diagonal(-1));
    cursor.visits = 0;
    assert_true(oct_gteq_neighbor(&cursor, OCT_R | OCT_U | OCT_F));
    assert_int_equal(cursor.visits, 2 * OCT_WORLD_LEVEL);
    assert_int_equal(oct_node_value(oct_cursor_leaf(&cursor)), 2);
    assert_true(oct_gteq_neighbor(&cursor, OCT_L));
    assert_int_equal(cursor.level, OCT_WORLD_LEVEL - 1);
    assert_same_point(oct_cursor_origin(&cursor), (oct_point){{OCT_WORLD_MIN, 0, 0}});
    oct_snapshot_release(&snapshot);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(every_node_finds_its_26_neighbors),
        pool_test(a_step_across_the_origin_climbs_the_whole_world),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
