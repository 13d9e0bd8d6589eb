// Branch and bound over the nodes' own bounds, the farthest cell first.
#include "render/silhouette.h"

#include <math.h>

enum { MOST_OPENED_NODES = 400, EMPTY_SCENE_RADIUS = 8 };

typedef struct support_search {
    const oct_silhouette *silhouette;
    const double *direction;
    double best;
    int nodes_left;
} support_search;

oct_box oct_silhouette_bounds(const oct_snapshot *snapshot) {
    const oct_box floor = {{{-EMPTY_SCENE_RADIUS, -EMPTY_SCENE_RADIUS, 0}},
                           {{EMPTY_SCENE_RADIUS, EMPTY_SCENE_RADIUS, EMPTY_SCENE_RADIUS}}};
    return oct_box_is_empty(snapshot->bounds) ? floor : snapshot->bounds;
}

static double box_support(const support_search *state, oct_box box) {
    const double *direction = state->direction, *pivot = state->silhouette->pivot;
    double along[3], away[3];
    for (int axis = 0; axis < 3; axis++) {
        const double low = box.min.axis[axis] - pivot[axis],
                     high = box.max.axis[axis] - pivot[axis];
        along[axis] = direction[axis] * (direction[axis] > 0 ? high : low);
        away[axis] = high > -low ? high : low;
    }
    if (!state->silhouette->spins)
        return along[0] + along[1] + along[2];
    const double level = direction[0] * direction[0] + direction[1] * direction[1];
    return sqrt(level * (away[0] * away[0] + away[1] * away[1])) + along[2];
}

static int farthest_cell(const double support[OCT_NODE_CELLS]) {
    int farthest = 0;
    for (int index = 1; index < OCT_NODE_CELLS; index++)
        if (support[index] > support[farthest])
            farthest = index;
    return farthest;
}

static void open_node(support_search *state, oct_node node, oct_point origin, int level) {
    const oct_snapshot *snapshot = state->silhouette->snapshot;
    oct_cell_bounds cells;
    oct_snapshot_cell_bounds(snapshot, node, origin, level, &cells);
    double support[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        support[index] =
            cells.filled >> index & 1 ? box_support(state, cells.bounds[index]) : -HUGE_VAL;
    state->nodes_left--;
    for (int index = farthest_cell(support); support[index] > state->best;
         index = farthest_cell(support)) {
        if (cells.gray >> index & 1 && state->nodes_left > 0)
            open_node(state, oct_node_cell(snapshot->pool, node, index),
                      oct_cell_origin(origin, level - 2, index), level - 2);
        else
            state->best = support[index];
        support[index] = -HUGE_VAL;
    }
}

double oct_silhouette_support(const oct_silhouette *silhouette, const double direction[3]) {
    const oct_snapshot *snapshot = silhouette->snapshot;
    support_search state = {silhouette, direction, -HUGE_VAL, MOST_OPENED_NODES};
    if (!oct_box_is_empty(snapshot->bounds))
        open_node(&state, oct_node_at(snapshot->pool, snapshot->root), snapshot->origin,
                  snapshot->level);
    // Nothing is found in an empty scene, or in a damaged file.
    return state.best > -HUGE_VAL ? state.best
                                  : box_support(&state, oct_silhouette_bounds(snapshot));
}
