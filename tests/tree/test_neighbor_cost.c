// The nodes that neighbor finding visits under the model of Samet 1989, section 4: a leaf is
// equally likely at every level and position that has a neighbor, and for GTEQ that neighbor is
// equally likely to have each size below the nearest common ancestor's.
#include "fixtures.h"
#include "tree/neighbor.h"

#include <math.h>

enum { FACE, EDGE, VERTEX, KINDS };

static const oct_point steps[KINDS] = {{{0, -1, 0}}, {{1, 0, -1}}, {{-1, 1, 1}}};

// The cells of `neighbor_level` are leaves, but for the sons of type `divided`, which are made of
// leaves of `level`. No two sons of one type touch, so those small leaves border on large ones.
typedef struct pattern {
    int depth, level, neighbor_level;
    oct_octant divided;
} pattern;

typedef struct totals {
    double positions, eq, gteq;
} totals;

// Brothers differ, so nothing merges. One of them is empty, so the snapshot's root is the cube.
static oct_node make_pattern(oct_builder *builder, const pattern *shape, oct_point origin,
                             int level) {
    const bool is_divided = oct_octant_at(origin, shape->neighbor_level) == shape->divided;
    const int leaf_level = is_divided ? shape->level : shape->neighbor_level;
    if (level <= leaf_level)
        return leaf_of(DENSE_EMPTY + oct_octant_at(origin, leaf_level));
    oct_node cells[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[index] =
            make_pattern(builder, shape, oct_cell_origin(origin, level - 2, index), level - 2);
    return oct_node_from_cells(builder, cells);
}

static int common_ancestor_level(oct_point a, oct_point b) {
    int level = 0;
    while (((a.x ^ b.x) | (a.y ^ b.y) | (a.z ^ b.z)) >> level)
        level++;
    return level;
}

static void measure_leaf(const oct_cursor *leaf, const pattern *shape, oct_point step,
                         totals *sum) {
    const oct_point target = stepped(leaf->offset, step, leaf->level);
    if (!oct_box_holds(oct_cell_box(diagonal(0), shape->depth), target))
        return;
    const int ancestor = common_ancestor_level(leaf->offset, target);
    if (shape->neighbor_level >= ancestor)
        return;
    oct_cursor cursor = *leaf;
    assert_true(oct_gteq_neighbor(&cursor, direction_of(step)));
    assert_true(cursor.level == shape->neighbor_level && !oct_cursor_is_gray(&cursor));
    sum->gteq += (double)(cursor.visits - leaf->visits) / (ancestor - leaf->level);
    if (shape->neighbor_level > shape->level)
        return;
    cursor = *leaf;
    assert_true(oct_eq_neighbor(&cursor, direction_of(step)));
    sum->eq += cursor.visits - leaf->visits;
    sum->positions++;
}

static void measure_subtree(oct_cursor *cursor, const pattern *shape, totals sums[KINDS]) {
    if (cursor->level == shape->neighbor_level && oct_cursor_sontype(cursor) != shape->divided)
        return;
    assert_int_equal(oct_cursor_is_gray(cursor), cursor->level > shape->level);
    if (cursor->level == shape->level) {
        for (int kind = 0; kind < KINDS; kind++)
            measure_leaf(cursor, shape, steps[kind], &sums[kind]);
        return;
    }
    for (oct_octant son = 0; son < 8; son++) {
        oct_cursor_to_son(cursor, son);
        measure_subtree(cursor, shape, sums);
        oct_cursor_to_father(cursor);
    }
}

static void measure_pattern(oct_pool *pool, const pattern *shape, totals sums[KINDS]) {
    oct_builder builder = {.pool = pool};
    oct_tree tree = {.pool = pool};
    const oct_node cube = make_pattern(&builder, shape, diagonal(0), shape->depth);
    assert_ok(oct_tree_put(&tree, diagonal(0), shape->depth, cube, &error));
    oct_snapshot snapshot = snapshot_of(&tree);
    assert_int_equal(snapshot.level, shape->depth);
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, &snapshot);
    measure_subtree(&cursor, shape, sums);
    oct_snapshot_release(&snapshot);
    oct_tree_clear(&tree);
}

static void measure(oct_pool *pool, int depth, totals sums[KINDS]) {
    for (int level = 0; level < depth; level++)
        for (int neighbor_level = level; neighbor_level < depth; neighbor_level++)
            for (oct_octant divided = 0; divided < 8; divided++)
                measure_pattern(pool, &(pattern){depth, level, neighbor_level, divided}, sums);
}

// The paper's sums for the mean ascent, in its letters: depth n, leaf level i, ancestor level j.
static double papers_ascent(int kind, int n) {
    double ascents = 0, positions = 0;
    for (int i = 0; i < n; i++) {
        const double side = ldexp(1, n - i);
        positions += pow(side, 2 - kind) * pow(side - 1, 1 + kind);
        for (int j = i + 1; j <= n; j++) {
            const double across = ldexp(1, n - j), inner = ldexp(1, j - i) - 1;
            const double count[KINDS] = {side * side * across,
                                         side * across * across * (2 * inner - 1),
                                         pow(across, 3) * (3 * inner * inner - 3 * inner + 1)};
            ascents += count[kind] * (j - i);
        }
    }
    return ascents / positions;
}

// A descent is as long as the ascent for EQ, and from 1 up to that for GTEQ.
static totals papers_means(int kind, int depth) {
    const double ascent = papers_ascent(kind, depth);
    return (totals){.eq = 2 * ascent, .gteq = ascent + (ascent + 1) / 2};
}

static void assert_near(double actual, double expected, double tolerance) {
    if (!(fabs(actual - expected) <= tolerance))
        fail_msg("%.9f is not %.9f", actual, expected);
}

static void visits_match_the_papers_means_and_bounds(void **state) {
    static const double ascents_at_depth_6[KINDS] = {1.8948, 2.4792, 2.8858};
    static const double eq_bounds[KINDS] = {4, 16.0 / 3, 44.0 / 7};
    static const double gteq_bounds[KINDS] = {7.0 / 2, 9.0 / 2, 73.0 / 14};
    static const char *const names[KINDS] = {"face", "edge", "vertex"};
    for (int depth = 2; depth <= 6; depth += 2) {
        totals sums[KINDS] = {{0}};
        measure(*state, depth, sums);
        for (int kind = 0; kind < KINDS; kind++) {
            const double eq = sums[kind].eq / sums[kind].positions;
            const double gteq = sums[kind].gteq / sums[kind].positions;
            print_message("depth %d, %-6s  EQ %.4f  GTEQ %.4f\n", depth, names[kind], eq, gteq);
            assert_near(eq, papers_means(kind, depth).eq, 1e-9);
            assert_near(gteq, papers_means(kind, depth).gteq, 1e-9);
            assert_true(eq < eq_bounds[kind] && gteq < gteq_bounds[kind]);
            if (depth == 6)
                assert_near(eq / 2, ascents_at_depth_6[kind], 5e-5);
        }
    }
    // The sums that the visits follow have the bounds as their limits.
    for (int kind = 0; kind < KINDS; kind++) {
        assert_near(papers_means(kind, 40).eq, eq_bounds[kind], 1e-9);
        assert_near(papers_means(kind, 40).gteq, gteq_bounds[kind], 1e-9);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {pool_test(visits_match_the_papers_means_and_bounds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
