#include "quad/regions.h"

#include "base/union_find.h"
#include "quad/neighbor.h"

// Goes through the adjacency tree: the leaves of `other` that border on the leaf's side. None is
// larger than the leaf.
static void visit_adjacent(oct_regions *regions, oct_quad_id leaf, oct_side side,
                           oct_quad_id other) {
    oct_quadtree *tree = &regions->tree;
    if (oct_quad_is_gray(tree, other)) {
        for (oct_quadrant son = 0; son < OCT_QUADRANTS; son++)
            if (!oct_adj(side, son))
                visit_adjacent(regions, leaf, side, oct_quad_son(tree, other, son));
    } else if (oct_quad_type(tree, other) == oct_quad_type(tree, leaf)) {
        oct_sets_unite(regions->labels, leaf, other);
    } else {
        regions->measures.perimeter += (uint64_t)1 << oct_quad_level(tree, other);
    }
}

// Each pair of leaves is visited once: from the larger, or from the first of two equals.
static void visit_sides(oct_regions *regions, oct_quad_id leaf) {
    for (int i = 0; i < OCT_SIDES; i++) {
        const oct_side side = oct_side_at(i);
        const oct_quad_id other =
            leaf == OCT_SURROUND ? OCT_QUAD_ROOT : oct_rope(&regions->tree, leaf, side);
        if (other > leaf || oct_quad_is_gray(&regions->tree, other))
            visit_adjacent(regions, leaf, side, other);
    }
}

// Of two leaves that touch only at a corner, one has the other to its south.
static void join_across_corners(oct_regions *regions, oct_quad_id leaf) {
    for (oct_quadrant corner = OCT_SW; corner <= OCT_SE; corner++) {
        const oct_quad_id other = oct_corner_corner_neighbor(&regions->tree, leaf, corner);
        if (oct_quad_type(&regions->tree, other) == oct_quad_type(&regions->tree, leaf))
            oct_sets_unite(regions->labels, leaf, other);
    }
}

static uint64_t area_of(int level) {
    return (uint64_t)1 << 2 * level;
}

static void label(oct_regions *regions) {
    const oct_quadtree *tree = &regions->tree;
    const oct_node_type joins =
        regions->joining == OCT_BLACK_JOINS_AT_CORNERS ? OCT_BLACK : OCT_WHITE;
    for (oct_quad_id node = OCT_SURROUND; node < tree->nodes.count; node++) {
        if (!oct_quad_is_gray(tree, node))
            visit_sides(regions, node);
        if (node != OCT_SURROUND && oct_quad_type(tree, node) == joins)
            join_across_corners(regions, node);
    }
    for (oct_quad_id node = OCT_QUAD_ROOT; node < tree->nodes.count; node++) {
        regions->labels[node] = oct_sets_find(regions->labels, node);
        const bool is_first = regions->labels[node] == node;
        if (oct_quad_type(tree, node) == OCT_BLACK) {
            regions->measures.area += area_of(oct_quad_level(tree, node));
            regions->measures.components += is_first;
        } else if (oct_quad_type(tree, node) == OCT_WHITE) {
            regions->measures.holes += is_first;
        }
    }
}

bool oct_regions_find(oct_regions *regions, const oct_linear_quadtree *picture,
                      oct_node_type surround, oct_joining joining, oct_error *error) {
    *regions = (oct_regions){.joining = joining};
    if (!oct_quadtree_build(&regions->tree, picture, surround, error) ||
        !oct_quadtree_tie_ropes(&regions->tree, error))
        return false;
    regions->labels = oct_sets_create(regions->tree.nodes.count);
    if (!regions->labels)
        return oct_fail_no_memory(error);
    label(regions);
    return true;
}

void oct_regions_free(oct_regions *regions) {
    oct_quadtree_free(&regions->tree);
    free(regions->labels);
    *regions = (oct_regions){0};
}

bool oct_drop_small_regions(oct_linear_quadtree *picture, uint64_t min_area, oct_joining joining,
                            oct_error *error) {
    if (min_area <= 1)
        return true;
    oct_regions regions;
    oct_quadtree *tree = &regions.tree;
    uint64_t *areas = NULL; // by label
    const bool ok =
        oct_regions_find(&regions, picture, OCT_WHITE, joining, error) &&
        ((areas = calloc(tree->nodes.count, sizeof *areas)) || oct_fail_no_memory(error));
    if (areas) {
        for (oct_quad_id node = OCT_QUAD_ROOT; node < tree->nodes.count; node++)
            areas[regions.labels[node]] += area_of(oct_quad_level(tree, node));
        size_t kept = 0;
        for (size_t i = 0; i < picture->blocks.count; i++) {
            const oct_quad_block block = picture->blocks.items[i];
            if (areas[regions.labels[oct_quadtree_locate(tree, block.code)]] >= min_area)
                picture->blocks.items[kept++] = block;
        }
        picture->blocks.count = kept;
    }
    free(areas);
    oct_regions_free(&regions);
    return ok;
}
