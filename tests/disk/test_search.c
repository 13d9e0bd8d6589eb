// Every search of a tree on disk, against the pointer procedures on the same tree in memory.
#include "disk/outline.h"
#include "support/on_disk.h"
#include "tree/fixtures.h"
#include "tree/neighbor.h"

enum { SMALL_CACHE = 16 << 10, SMALL_TREES = 15, TREES = SMALL_TREES + 4 };

typedef struct tree_pair {
    oct_tree tree;
    oct_snapshot snapshot;
    oct_external_tree *stored;
    oct_disk_reader *reader;
    test_random random;
} tree_pair;

static oct_tree nth_tree(test_random *random, oct_pool *pool, int number) {
    static const int values[] = {1, 3, 12, 5000};
    if (number >= SMALL_TREES)
        return scattered_tree(random, pool, number % 2 ? 400000 : 100, values[number % 4]);
    dense_grid grid = random_grid(random, number, 2 + number % 3);
    if (number == 0)
        dense_fill(&grid, grid.box, DENSE_EMPTY);
    if (number == 1)
        dense_fill(&grid, grid.box, 7);
    const oct_tree tree = dense_to_tree(&grid, pool);
    dense_free(&grid);
    return tree;
}

static void check_each_tree(oct_pool *pool, void (*check)(tree_pair *)) {
    tree_pair t = {.random = {1}};
    for (int number = 0; number < TREES; number++) {
        t.tree = nth_tree(&t.random, pool, number);
        t.snapshot = snapshot_of(&t.tree);
        t.stored = copy_to_disk(&t.tree);
        oct_disk_set_cache_limit(t.stored, SMALL_CACHE);
        // The tree's methods borrow a second reader. With two from the start, each keeps to half.
        oct_disk_reader *other = oct_disk_borrow_reader(t.stored);
        t.reader = oct_disk_borrow_reader(t.stored);
        oct_disk_return_reader(other);
        check(&t);
        oct_disk_return_reader(t.reader);
        assert_ok(oct_external_check(t.stored, &error));
        assert_in_range(oct_disk_cached_bytes(t.stored), 0, SMALL_CACHE);
        oct_external_release(t.stored);
        oct_snapshot_release(&t.snapshot);
        oct_tree_clear(&t.tree);
    }
}

static void assert_same_node(oct_lc_node node, const oct_cursor *cursor) {
    assert_int_equal(node.code.path, oct_path_of(cursor->offset));
    assert_int_equal(node.code.level, cursor->level);
    assert_int_equal(node.is_gray, oct_cursor_is_gray(cursor));
    assert_true(node.is_gray || oct_node_identical(node.leaf, oct_cursor_leaf(cursor)));
}

// Calls `check` with each node, gray or not, in preorder.
static void check_below(tree_pair *t, oct_cursor *cursor,
                        void (*check)(tree_pair *, const oct_cursor *)) {
    check(t, cursor);
    for (oct_octant son = 0; son < 8 && oct_cursor_is_gray(cursor); son++) {
        oct_cursor_to_son(cursor, son);
        check_below(t, cursor, check);
        oct_cursor_to_father(cursor);
    }
}

static void check_nodes(tree_pair *t, void (*check)(tree_pair *, const oct_cursor *)) {
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, &t->snapshot);
    check_below(t, &cursor, check);
}

// All nodes of a small tree, and a sample of a large one's.
static bool is_sampled(tree_pair *t, const oct_cursor *cell) {
    return t->snapshot.level <= 4 || random_int(&t->random, 0, cell->level > 4 ? 3 : 60) == 0;
}

static void check_maxleq(tree_pair *t, const oct_cursor *cell) {
    if (oct_cursor_is_gray(cell))
        return;
    const oct_path first = oct_path_of(cell->offset), count = oct_path_count(cell->level);
    const oct_path paths[] = {first, first + random_bits(&t->random) % count, first + count - 1};
    for (int i = 0; i < (cell->level ? 3 : 1); i++)
        assert_same_node(oct_lc_maxleq(t->reader, paths[i]), cell);
}

static void check_neighbors(tree_pair *t, const oct_cursor *cell) {
    const oct_code code = {oct_path_of(cell->offset), cell->level};
    for (int i = is_sampled(t, cell) ? 0 : DIRECTION_COUNT; i < DIRECTION_COUNT; i++) {
        const oct_direction direction = direction_of(nth_step(i));
        oct_cursor expected = *cell;
        oct_lc_node found;
        const bool exists = oct_gteq_neighbor(&expected, direction);
        assert_int_equal(oct_lc_gteq_neighbor(t->reader, code, direction, &found), exists);
        if (exists)
            assert_same_node(found, &expected);
    }
}

static void check_searches(tree_pair *t) {
    check_nodes(t, check_maxleq);
    check_nodes(t, check_neighbors);
}

static void maxleq_and_the_26_neighbors_are_the_pointer_trees(void **state) {
    check_each_tree(*state, check_searches);
}

static bool add_to_hash(void *hash, oct_point corner, int level, oct_value value) {
    const uint32_t parts[] = {corner.x, corner.y, corner.z, level, value};
    for (int i = 0; i < 5; i++)
        *(uint64_t *)hash = random_bits(&(test_random){*(uint64_t *)hash ^ parts[i]});
    return true;
}

static bool hash_square(void *hash, oct_point corner, int level, oct_node beyond) {
    return add_to_hash(hash, corner, 2 * level + oct_node_is_empty(beyond), oct_node_value(beyond));
}

static void check_border(tree_pair *t, const oct_cursor *cell) {
    if (oct_cursor_is_gray(cell) || !is_sampled(t, cell))
        return;
    uint64_t expected = 0, found = 0;
    for (int face = 0; face < 6; face++) {
        oct_visit_border(cell, face / 2, face % 2, hash_square, &expected);
        oct_disk_visit_border(
            &(oct_external_leaf){t->reader, oct_cursor_origin(cell), cell->level, 0}, face / 2,
            face % 2, hash_square, &found);
    }
    assert_int_equal(found, expected);
}

static void check_outline(tree_pair *t, const oct_cursor *cell) {
    if (cell->level % 2 || !oct_cursor_is_gray(cell))
        return;
    oct_cell_bounds expected = {0}, found = {0};
    oct_snapshot_cell_bounds(&t->snapshot, cell->nodes[cell->level / 2], oct_cursor_origin(cell),
                             cell->level, &expected);
    oct_disk_cell_bounds(t->stored, oct_cursor_origin(cell), cell->level, &found);
    assert_memory_equal(&found, &expected, sizeof found);
}

typedef struct filter {
    oct_material_set wanted;
    uint64_t hash;
} filter;

static bool hash_if_wanted(void *user, oct_point origin, int level, oct_value value) {
    filter *f = user;
    return !oct_material_set_has(&f->wanted, oct_value_material(value)) ||
           add_to_hash(&f->hash, origin, level, value);
}

static bool hash_leaf(void *hash, const oct_external_leaf *leaf) {
    return add_to_hash(hash, leaf->origin, leaf->level, leaf->value);
}

static void check_visits(tree_pair *t) {
    check_nodes(t, check_border);
    check_nodes(t, check_outline);
    filter f = {0};
    for (int more = 0; more < 3; more++) {
        oct_material_set_add(&f.wanted, oct_value_material(dense_value(2 - more)));
        uint64_t found = f.hash = 0;
        oct_cursor leaf;
        oct_cursor_at_root(&leaf, &t->snapshot);
        for (oct_path path = 0; path < oct_path_count(t->snapshot.level);
             path += oct_path_count(leaf.level)) {
            const oct_point origin = oct_disk_origin(t->reader, path);
            const oct_node node = oct_cursor_look(&leaf, origin);
            if (!oct_node_is_empty(node))
                hash_if_wanted(&f, origin, leaf.level, oct_node_value(node));
        }
        assert_true(oct_disk_visit_leaves(t->stored, &f.wanted, hash_leaf, &found));
        assert_int_equal(found, f.hash);
    }
}

static void borders_outlines_and_leaves_by_material_are_those_in_memory(void **state) {
    check_each_tree(*state, check_visits);
}

static void check_loading(tree_pair *t) {
    oct_pool *pool = NULL;
    assert_ok(pool = oct_pool_create(&error));
    oct_tree loaded = {.pool = pool};
    assert_ok(oct_external_load(t->stored, &loaded, NULL, &error));
    assert_tree_valid(&loaded);
    assert_true(oct_tree_equal(&loaded, &t->tree));
    assert_int_equal(oct_pool_bytes(pool), t->stored->summary.bytes);
    oct_tree_clear(&loaded);
    oct_pool_release(pool);
}

static void a_tree_loads_as_it_was_in_the_bytes_that_its_summary_gives(void **state) {
    check_each_tree(*state, check_loading);
}

static void check_parts(tree_pair *t) {
    const oct_box crowd = {{{-50, -50, -20}}, {{50, 50, 50}}};
    const oct_box range =
        t->snapshot.level > 6 ? crowd : oct_cell_box(t->snapshot.origin, t->snapshot.level);
    for (int trial = 0; trial < 8; trial++) {
        oct_box part = oct_cell_box(random_point(&t->random, range), 4);
        part.max.axis[trial % 3] = part.min.axis[trial % 3] + 1 + trial;
        oct_tree loaded = {.pool = t->tree.pool};
        assert_ok(oct_disk_load(t->stored, part, &loaded, NULL, &error));
        assert_tree_valid(&loaded);
        for (int i = 0; i < 16 * 16 * 16; i++) {
            const oct_point at = {
                {part.min.x + i % 16, part.min.y + i / 16 % 16, part.min.z + i / 256}};
            const oct_node found = oct_tree_cell(&loaded, at, 0);
            if (oct_box_holds(part, at) || !oct_node_is_empty(found))
                assert_true(oct_node_identical(found, oct_tree_cell(&t->tree, at, 0)));
        }
        oct_tree_clear(&loaded);
    }
}

static void a_part_loads_with_all_its_voxels_and_no_wrong_one(void **state) {
    check_each_tree(*state, check_parts);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(maxleq_and_the_26_neighbors_are_the_pointer_trees),
        pool_test(borders_outlines_and_leaves_by_material_are_those_in_memory),
        pool_test(a_tree_loads_as_it_was_in_the_bytes_that_its_summary_gives),
        pool_test(a_part_loads_with_all_its_voxels_and_no_wrong_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
