// Samet 1980: its tables, its procedures against a search by coordinates, and its sums.
#include "quad/bitmap.h"
#include "quad/model.h"
#include "quad/neighbor.h"
#include "support/test.h"

static void the_tables_are_the_papers(void **state) {
    static const char adj[OCT_SIDES][5] = {"TTFF", "FTFT", "FFTT", "TFTF"};
    static const oct_quadrant reflect[2][OCT_QUADRANTS] = {{OCT_SW, OCT_SE, OCT_NW, OCT_NE},
                                                           {OCT_NE, OCT_NW, OCT_SE, OCT_SW}};
    static const oct_quadrant opquad[] = {OCT_SE, OCT_SW, OCT_NE, OCT_NW};
    static const char commonside[OCT_QUADRANTS][5] = {"-NW-", "N--E", "W--S", "-ES-"};
    for (int i = 0; i < 4; i++) {
        assert_int_equal(oct_opquad(i), opquad[i]);
        for (oct_quadrant quadrant = 0; quadrant < OCT_QUADRANTS; quadrant++) {
            const oct_side common = oct_commonside(i, quadrant);
            assert_int_equal(oct_adj(oct_side_at(i), quadrant), adj[i][quadrant] == 'T');
            assert_int_equal(oct_reflect(oct_side_at(i), quadrant), reflect[i % 2][quadrant]);
            assert_int_equal(common ? "NESW"[oct_side_index(common)] : '-',
                             commonside[i][quadrant]);
        }
    }
}

// Every node's square, and so which node of each level holds each pixel.
typedef struct atlas {
    oct_quadtree tree;
    int depth;
    oct_rectangle squares[2 * BITMAP_SIDE * BITMAP_SIDE];
    oct_quad_id holders[BITMAP_DEPTH + 1][BITMAP_SIDE][BITMAP_SIDE]; // that, or a larger leaf
} atlas;

static void chart(atlas *map, const bitmap *picture, oct_quad_id node, oct_pixel at, int level) {
    const int size = 1 << level, half = size / 2;
    const oct_node_type type = oct_quad_type(&map->tree, node);
    map->squares[node] = (oct_rectangle){at, {at.row + size, at.column + size}};
    for (int i = 0; i < size * size; i++) {
        const int row = at.row + i / size, column = at.column + i % size;
        for (int below = 0; below <= level; below++)
            map->holders[below][row][column] = node;
        assert_true(type == OCT_GRAY ||
                    (type == OCT_WHITE) == (picture->pixels[row][column] == BITMAP_WHITE));
    }
    for (oct_quadrant son = 0; type == OCT_GRAY && son < OCT_QUADRANTS; son++)
        chart(map, picture, oct_quad_son(&map->tree, node, son),
              (oct_pixel){at.row + son / 2 * half, at.column + son % 2 * half}, level - 1);
}

static oct_quad_id holder(const atlas *map, oct_pixel at, int level) {
    const int side = 1 << map->depth;
    const bool is_inside = at.row >= 0 && at.row < side && at.column >= 0 && at.column < side;
    return is_inside ? map->holders[level][at.row][at.column] : OCT_SURROUND;
}

// The pixel in a corner of the node, moved by a step.
static oct_pixel beyond(const atlas *map, oct_quad_id node, oct_quadrant corner, oct_pixel step) {
    const oct_rectangle square = map->squares[node];
    return (oct_pixel){(corner / 2 ? square.max.row - 1 : square.min.row) + step.row,
                       (corner % 2 ? square.max.column - 1 : square.min.column) + step.column};
}

static oct_quad_id if_of_level(const atlas *map, oct_quad_id node, int level) {
    return oct_quad_level(&map->tree, node) == level ? node : OCT_SURROUND;
}

static void check_corner(atlas *map, oct_quad_id node, oct_quadrant corner) {
    oct_quadtree *tree = &map->tree;
    const int level = oct_quad_level(tree, node);
    const oct_pixel next =
        beyond(map, node, corner, (oct_pixel){corner / 2 * 2 - 1, corner % 2 * 2 - 1});
    const oct_quad_id large = holder(map, next, level);
    assert_int_equal(oct_equal_corner_neighbor(tree, node, corner), if_of_level(map, large, level));
    assert_int_equal(oct_gtequal_corner_neighbor(tree, node, corner), large);
    assert_int_equal(oct_corner_corner_neighbor(tree, node, corner), holder(map, next, 0));
}

static int32_t end_of(oct_rectangle square, int side) {
    const int32_t ends[] = {square.min.row, square.max.column, square.max.row, square.min.column};
    return ends[side % OCT_SIDES];
}

static void check_side(atlas *map, oct_quad_id node, int index, int turn) {
    static const oct_pixel steps[OCT_SIDES] = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};
    oct_quadtree *tree = &map->tree;
    const int level = oct_quad_level(tree, node);
    const oct_side side = oct_side_at(index);
    const oct_quadrant corner = oct_corner_of(side, oct_side_turned(side, turn));
    const oct_pixel next = beyond(map, node, corner, steps[index]);
    const oct_quad_id large = holder(map, next, level), leaf = holder(map, next, 0);
    const oct_quad_id equal = if_of_level(map, large, level);
    assert_int_equal(oct_equal_adj_neighbor(tree, node, side), equal);
    assert_int_equal(oct_gtequal_adj_neighbor(tree, node, side), large);
    assert_int_equal(oct_corner_adj_neighbor(tree, node, side, corner), leaf);
    const bool are_gray = oct_quad_is_gray(tree, node) && oct_quad_is_gray(tree, equal);
    assert_int_equal(oct_rope(tree, node, side), are_gray ? OCT_SURROUND : equal);
    for (int end = index + 1; end <= index + 3; end += 2)
        assert_int_equal(oct_aligned(tree, node, leaf, oct_side_at(end)),
                         leaf != OCT_SURROUND &&
                             end_of(map->squares[node], end) == end_of(map->squares[leaf], end));
    if (!oct_quad_is_gray(tree, node)) {
        assert_int_equal(oct_roped_gtequal_neighbor(tree, node, side), large);
        assert_int_equal(oct_roped_corner_neighbor(tree, node, side, corner), leaf);
    }
}

static void neighbors_are_those_at_the_coordinates(void **state) {
    test_random random = {3};
    static atlas map;
    for (int trial = 0; trial < 400; trial++) {
        const bitmap picture = bitmap_random(&random, -1, 2);
        const oct_node_type surround = trial % 2 ? OCT_BLACK : OCT_WHITE;
        oct_linear_quadtree blocks = bitmap_to_tree(&picture);
        assert_ok(oct_quadtree_build(&map.tree, &blocks, surround, &error) &&
                  oct_quadtree_tie_ropes(&map.tree, &error));
        assert_int_equal(oct_quad_type(&map.tree, OCT_SURROUND), surround);
        map.depth = picture.depth;
        chart(&map, &picture, OCT_QUAD_ROOT, (oct_pixel){0, 0}, picture.depth);
        for (oct_quad_id node = OCT_QUAD_ROOT; node < map.tree.nodes.count; node++) {
            for (int i = 0; i < 4; i++) {
                check_corner(&map, node, i);
                check_side(&map, node, i, 1);
                check_side(&map, node, i, 3);
            }
        }
        oct_quadtree_free(&map.tree);
        oct_linear_quadtree_clear(&blocks);
    }
}

static void visits_equal_the_papers_sums(void **state) {
    for (int depth = 2; depth <= 5; depth++) {
        double means[MODEL_THEOREMS];
        assert_ok(model_measure(depth, means, &error));
        for (int theorem = 0; theorem < MODEL_THEOREMS; theorem++) {
            // Theorem 7 charges the most that ALIGNED can visit, but it often stops early.
            if (theorem == MODEL_ALIGNED)
                assert_true(means[theorem] > 0 && means[theorem] < model_sum(depth, theorem));
            else
                assert_float_equal(means[theorem], model_sum(depth, theorem), 1e-6);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tables_are_the_papers),
        cmocka_unit_test(neighbors_are_those_at_the_coordinates),
        cmocka_unit_test(visits_equal_the_papers_sums),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
