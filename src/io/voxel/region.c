#include "io/voxel/region.h"

#include "edit/shapes/shape.h"

typedef struct walk {
    const oct_pool *pool;
    oct_box region;
    oct_survey *survey; // if it is given, nothing is visited
    oct_block_visitor *visit;
    void *user;
} walk;

static uint64_t volume_of(oct_box box) {
    const oct_point size = oct_point_minus(box.max, box.min);
    return (uint64_t)size.x * (uint64_t)size.y * (uint64_t)size.z;
}

static void include(oct_survey *survey, uint64_t count, oct_box box) {
    for (int axis = 0; axis < 3; axis++) {
        if (survey->count == 0 || box.min.axis[axis] < survey->bounds.min.axis[axis])
            survey->bounds.min.axis[axis] = box.min.axis[axis];
        if (survey->count == 0 || box.max.axis[axis] > survey->bounds.max.axis[axis])
            survey->bounds.max.axis[axis] = box.max.axis[axis];
    }
    survey->count += count;
}

// The node is not empty.
static void walk_node(const walk *w, oct_node node, oct_point origin, int level) {
    const oct_box cell = oct_cell_box(origin, level), part = oct_box_clipped(cell, w->region);
    if (oct_box_is_empty(part))
        return;
    if (oct_node_is_solid(node)) {
        if (w->survey)
            include(w->survey, volume_of(part), part);
        else
            w->visit(w->user, part, oct_node_value(node));
    } else if (w->survey && volume_of(part) == volume_of(cell)) {
        include(w->survey, oct_node_voxel_count(w->pool, node, level),
                oct_node_bounds(w->pool, node, origin, level));
    } else {
        oct_node cells[OCT_NODE_CELLS];
        oct_node_cells(w->pool, node, cells);
        for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
            const int i = __builtin_ctzll(left);
            walk_node(w, cells[i], oct_cell_origin(origin, level - 2, i), level - 2);
        }
    }
}

static void walk_tree(const walk *w, const oct_tree *tree) {
    if (!oct_node_is_empty(tree->root))
        walk_node(w, tree->root, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL);
}

oct_survey oct_survey_region(const oct_tree *tree, oct_box region) {
    oct_survey survey = {0};
    walk_tree(&(walk){.pool = tree->pool, .region = region, .survey = &survey}, tree);
    return survey;
}

void oct_visit_region(const oct_tree *tree, oct_box region, oct_block_visitor *visit, void *user) {
    walk_tree(&(walk){.pool = tree->pool, .region = region, .visit = visit, .user = user}, tree);
}
