// Branch and bound over the nodes' own bounds, the farthest cell first.
#include "render/silhouette.h"

#include <math.h>

enum { MOST_OPENED_NODES = 400, EMPTY_SCENE_RADIUS = 8 };

typedef struct search {
    const oct_silhouette *silhouette;
    const double *direction;
    double best;
    int nodes_left;
} search;

oct_box oct_silhouette_bounds(const oct_snapshot *snapshot) {
    const oct_box floor = {{{-EMPTY_SCENE_RADIUS, -EMPTY_SCENE_RADIUS, 0}},
                           {{EMPTY_SCENE_RADIUS, EMPTY_SCENE_RADIUS, EMPTY_SCENE_RADIUS}}};
    return oct_box_is_empty(snapshot->bounds) ? floor : snapshot->bounds;
}

static double box_reach(const search *state, oct_box box) {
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

static int farthest_cell(const double reach[OCT_NODE_CELLS]) {
    int farthest = 0;
    for (int index = 1; index < OCT_NODE_CELLS; index++)
        if (reach[index] > reach[farthest])
            farthest = index;
    return farthest;
}

static void open_node(search *state, oct_node node, oct_point origin, int level) {
    const oct_pool *pool = state->silhouette->snapshot->pool;
    const int cell_level = level - 2;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(pool, node, cells);
    double reach[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_point corner = oct_cell_origin(origin, cell_level, index);
        reach[index] = -HUGE_VAL;
        if (oct_node_is_solid(cells[index]))
            reach[index] = box_reach(state, oct_cell_box(corner, cell_level));
        else if (!oct_node_is_empty(cells[index]))
            reach[index] =
                box_reach(state, oct_node_bounds(pool, cells[index], corner, cell_level));
    }
    state->nodes_left--;
    for (int index = farthest_cell(reach); reach[index] > state->best;
         index = farthest_cell(reach)) {
        if (oct_node_is_gray(cells[index]) && state->nodes_left > 0)
            open_node(state, cells[index], oct_cell_origin(origin, cell_level, index), cell_level);
        else
            state->best = reach[index];
        reach[index] = -HUGE_VAL;
    }
}

double oct_silhouette_reach(const oct_silhouette *silhouette, const double direction[3]) {
    const oct_snapshot *snapshot = silhouette->snapshot;
    search state = {silhouette, direction, -HUGE_VAL, MOST_OPENED_NODES};
    if (oct_box_is_empty(snapshot->bounds))
        return box_reach(&state, oct_silhouette_bounds(snapshot));
    open_node(&state, oct_node_at(snapshot->pool, snapshot->root), snapshot->origin,
              snapshot->level);
    return state.best;
}
