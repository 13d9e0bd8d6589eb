// By symmetry one direction stands for all: the east, and its corner to the south.
#include "quad/model.h"

#include "quad/neighbor.h"

#include <math.h>

typedef struct tally {
    int depth;
    uint64_t visits[MODEL_THEOREMS], pairs[MODEL_THEOREMS];
    oct_quadtree tree; // of the pair at hand
    oct_quad_id node, neighbor;
    bool has_erred;
} tally;

static void count_visits(tally *counts, int theorem) {
    counts->visits[theorem] += counts->tree.visits;
    counts->pairs[theorem]++;
    counts->tree.visits = 0;
}

static void count(tally *counts, int theorem, oct_quad_id found) {
    counts->has_erred |= found != counts->neighbor;
    count_visits(counts, theorem);
}

// `growth` is the neighbor's level less the node's.
static void count_side(tally *counts, int growth) {
    oct_quadtree *tree = &counts->tree;
    const oct_quad_id node = counts->node;
    if (growth == 0)
        count(counts, MODEL_EQUAL_ADJ, oct_equal_adj_neighbor(tree, node, OCT_EAST));
    if (growth >= 0) {
        count(counts, MODEL_GTEQUAL_ADJ, oct_gtequal_adj_neighbor(tree, node, OCT_EAST));
        count(counts, MODEL_ROPED_GTEQUAL, oct_roped_gtequal_neighbor(tree, node, OCT_EAST));
    }
    count(counts, MODEL_CORNER_ADJ, oct_corner_adj_neighbor(tree, node, OCT_EAST, OCT_SE));
    count(counts, MODEL_ROPED_ANY, oct_roped_corner_neighbor(tree, node, OCT_EAST, OCT_SE));
    // The paper leaves open which end is asked about, so both are.
    for (int end = 0; end < 2; end++) {
        oct_aligned(tree, node, counts->neighbor, end ? OCT_NORTH : OCT_SOUTH);
        count_visits(counts, MODEL_ALIGNED);
    }
}

static void count_corner(tally *counts, int growth) {
    oct_quadtree *tree = &counts->tree;
    if (growth == 0)
        count(counts, MODEL_EQUAL_CORNER, oct_equal_corner_neighbor(tree, counts->node, OCT_SE));
    if (growth >= 0)
        count(counts, MODEL_GTEQUAL_CORNER,
              oct_gtequal_corner_neighbor(tree, counts->node, OCT_SE));
    count(counts, MODEL_CORNER_CORNER, oct_corner_corner_neighbor(tree, counts->node, OCT_SE));
}

// The node comes first in the order of codes.
static bool build_pair(tally *counts, oct_quad_code node, oct_quad_code neighbor,
                       oct_error *error) {
    oct_quad_block blocks[] = {{node, 0}, {neighbor, 0}};
    const oct_linear_quadtree pair = {counts->depth, .blocks = {blocks, 2, 2}};
    oct_quadtree_free(&counts->tree);
    if (!oct_quadtree_build(&counts->tree, &pair, OCT_WHITE, error) ||
        !oct_quadtree_tie_ropes(&counts->tree, error))
        return false;
    counts->node = oct_quadtree_locate(&counts->tree, node);
    counts->neighbor = oct_quadtree_locate(&counts->tree, neighbor);
    counts->tree.visits = 0;
    return true;
}

// With each block that holds the pixel next to the node, and not the node too.
static bool count_pairs(tally *counts, oct_quad_code node, bool is_diagonal, oct_error *error) {
    const oct_pixel end = oct_quad_code_rectangle(node).max;
    const oct_pixel next = {is_diagonal ? end.row : end.row - 1, end.column};
    if ((next.row | next.column) >> counts->depth)
        return true;
    for (int level = 0;; level++) {
        const oct_quad_code neighbor = oct_quad_code_encode(next, level);
        if (neighbor == oct_quad_code_encode(oct_quad_code_decode(node), level))
            return true;
        if (!build_pair(counts, node, neighbor, error))
            return false;
        (is_diagonal ? count_corner : count_side)(counts, level - oct_quad_code_level(node));
    }
}

static bool count_within(tally *counts, oct_quad_code node, oct_error *error) {
    bool ok = count_pairs(counts, node, false, error) && count_pairs(counts, node, true, error);
    for (oct_quadrant son = 0; ok && oct_quad_code_level(node) > 0 && son < OCT_QUADRANTS; son++)
        ok = count_within(counts, oct_quad_code_son(node, son), error);
    return ok;
}

bool model_measure(int depth, double means[MODEL_THEOREMS], oct_error *error) {
    tally counts = {.depth = depth};
    const bool ok = count_within(&counts, oct_quad_code_root(depth), error);
    oct_quadtree_free(&counts.tree);
    for (int theorem = 0; theorem < MODEL_THEOREMS; theorem++)
        means[theorem] = (double)counts.visits[theorem] / (double)counts.pairs[theorem];
    return ok && (!counts.has_erred ||
                  oct_fail(error, OCTRAY_BAD_ARGUMENT, "a procedure found the wrong node"));
}

// As in the paper, the node is at level i, the common ancestor at j and the neighbor at k.
double model_sum(int depth, int theorem) {
    const bool is_diagonal = theorem >= MODEL_EQUAL_CORNER && theorem <= MODEL_CORNER_CORNER;
    const bool is_equal = theorem == MODEL_EQUAL_ADJ || theorem == MODEL_EQUAL_CORNER;
    const bool is_gtequal = theorem == MODEL_GTEQUAL_ADJ || theorem == MODEL_GTEQUAL_CORNER ||
                            theorem == MODEL_ROPED_GTEQUAL;
    double visits = 0, pairs = 0;
    for (int i = 0; i < depth; i++) {
        for (int j = i + 1; j <= depth; j++) {
            const double places = is_diagonal ? pow(4, depth - j) * (2 * (pow(2, j - i) - 1) - 1)
                                              : pow(2, depth - i) * pow(2, depth - j);
            const int lowest = is_equal || is_gtequal ? i : 0, highest = is_equal ? i : j - 1;
            for (int k = lowest; k <= highest; k++) {
                visits += places * (theorem >= MODEL_ALIGNED ? abs(i - k) : j - i + j - k);
                pairs += places;
            }
        }
    }
    return visits / pairs;
}
