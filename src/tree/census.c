#include "tree/census.h"

#include "tree/node_cache.h"

#include <stdlib.h>

enum { COLOR_WORDS = (1 << 24) / 64 };

// A cube's counts, which hold at every level at which the DAG uses a node.
typedef struct cube_totals {
    uint64_t leaves;
    uint64_t content; // of a cube that is one leaf: 0 if it is empty, or 1 more than its value
} cube_totals;

typedef struct census_walk {
    const oct_tree *tree;
    oct_node_cache shared;
    uint64_t *seen_colors;
    uint32_t colors;
    bool failed;
} census_walk;

static cube_totals count_leaf(census_walk *walk, oct_node leaf) {
    if (oct_node_is_empty(leaf))
        return (cube_totals){.leaves = 1};
    const uint32_t color = oct_value_color(oct_node_value(leaf));
    const uint64_t bit = (uint64_t)1 << color % 64;
    walk->colors += !(walk->seen_colors[color / 64] & bit);
    walk->seen_colors[color / 64] |= bit;
    return (cube_totals){.leaves = 1, .content = (uint64_t)oct_node_value(leaf) + 1};
}

static cube_totals join_sons(const cube_totals sons[8]) {
    cube_totals father = {0};
    bool merges = true;
    for (int octant = 0; octant < 8; octant++) {
        merges = merges && sons[octant].leaves == 1 && sons[octant].content == sons[0].content;
        father.leaves += sons[octant].leaves;
    }
    return merges ? sons[0] : father;
}

static cube_totals count_node(census_walk *walk, oct_node node);

static cube_totals count_cells(census_walk *walk, oct_node node) {
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(walk->tree->pool, node, cells);
    cube_totals octants[8];
    for (int octant = 0; octant < 8; octant++) {
        if (!oct_node_octant_is_gray(walk->tree->pool, node, octant)) {
            octants[octant] = count_leaf(walk, cells[8 * octant]);
            continue;
        }
        cube_totals sons[8];
        for (int son = 0; son < 8; son++)
            sons[son] = count_node(walk, cells[8 * octant + son]);
        octants[octant] = join_sons(sons);
    }
    return join_sons(octants);
}

static cube_totals count_node(census_walk *walk, oct_node node) {
    if (!oct_node_is_gray(node))
        return count_leaf(walk, node);
    if (walk->failed)
        return (cube_totals){0};
    if (oct_node_is_terminal(node))
        return count_cells(walk, node);
    oct_node_key key = {.nodes = &node, .count = 1};
    cube_totals result;
    if (oct_node_cache_get(&walk->shared, &key, &result))
        return result;
    result = count_cells(walk, node);
    walk->failed |= !oct_node_cache_put(&walk->shared, &key, &result);
    return result;
}

// The cube's `origin` is a multiple of half its width.
static cube_totals count_cube(census_walk *walk, oct_point origin, int level) {
    const oct_point offset = oct_point_minus(origin, OCT_WORLD_ORIGIN);
    const bool is_aligned = (offset.x | offset.y | offset.z) % (1 << level) == 0;
    if (level == 0 || (level % 2 == 0 && is_aligned))
        return count_node(walk, oct_tree_cell(walk->tree, origin, level));
    cube_totals sons[8];
    for (int octant = 0; octant < 8; octant++)
        sons[octant] = count_cube(walk, oct_cell_origin(origin, level - 1, octant), level - 1);
    return join_sons(sons);
}

bool oct_tree_summarize(const oct_tree *tree, oct_tree_summary *summary, oct_error *error) {
    *summary = (oct_tree_summary){.bounds = oct_tree_bounds(tree),
                                  .voxels = oct_tree_voxel_count(tree),
                                  .leaves = 1,
                                  .bytes = oct_pool_bytes(tree->pool)};
    if (oct_node_is_empty(tree->root))
        return true;
    oct_point origin;
    int level = 0;
    while (!oct_cube_around(summary->bounds, level, &origin))
        level++;

    census_walk walk = {.tree = tree,
                        .shared = oct_node_cache_start(tree->pool, sizeof(cube_totals))};
    walk.seen_colors = calloc(COLOR_WORDS, sizeof *walk.seen_colors);
    if (!walk.seen_colors)
        return oct_fail_no_memory(error);
    summary->leaves = count_cube(&walk, origin, level).leaves;
    summary->colors = walk.colors;
    free(walk.seen_colors);
    oct_node_cache_free(&walk.shared);
    return !walk.failed || oct_fail_no_memory(error);
}
