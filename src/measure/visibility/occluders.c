#include "measure/visibility/occluders.h"

#include "edit/cell_planes.h"

enum { MAX_NODES_PER_FACE = 2048 };

bool oct_node_is_box(const oct_pool *pool, oct_node node, oct_point origin, int level,
                     oct_box *bounds) {
    if (oct_node_is_terminal(node) && oct_node_mask(node) == UINT64_MAX) {
        *bounds = oct_cell_box(origin, level);
        return true;
    }
    *bounds = oct_node_bounds(pool, node, origin, level);
    const oct_point size = oct_point_minus(bounds->max, bounds->min);
    return oct_node_voxel_count(pool, node, level) ==
           (uint64_t)size.x * (uint64_t)size.y * (uint64_t)size.z;
}

// A box of the mask's cells, grown from one of them as far as it goes on each axis in turn.
static uint64_t grown_box(uint64_t mask, int index) {
    uint64_t box = (uint64_t)1 << index;
    for (int axis = 0; axis < 3; axis++) {
        const int start = oct_plane_of(axis, index);
        for (int step = -1; step <= 1; step += 2)
            for (int plane = start + step; plane >= 0 && plane < 4; plane += step) {
                const uint64_t more = oct_plane_moved(box, axis, start, plane);
                if (more & ~mask)
                    break;
                box |= more;
            }
    }
    return box;
}

oct_box oct_solid_box_at(const oct_snapshot *snapshot, oct_point voxel) {
    const oct_pool *pool = snapshot->pool;
    const oct_point offset = oct_point_minus(voxel, snapshot->origin);
    oct_node node = oct_node_at(pool, snapshot->root);
    oct_point origin = snapshot->origin;
    oct_box box = snapshot->bounds;
    for (int level = snapshot->level; oct_box_holds(box, voxel); level -= 2) {
        const int index = oct_cell_index(offset, level - 2);
        if (!(oct_node_mask(node) >> index & 1))
            break;
        if (oct_node_is_terminal(node))
            return oct_node_bounds(pool, oct_node_uniform(grown_box(oct_node_mask(node), index), 0),
                                   origin, level);
        node = oct_node_cell(pool, node, index);
        origin = oct_cell_origin(origin, level - 2, index);
        if (oct_node_is_inner(node) && oct_node_is_box(pool, node, origin, level - 2, &box) &&
            oct_box_holds(box, voxel))
            return box;
    }
    return (oct_box){0};
}

// The pyramid from the eye to a face.
typedef struct face_frustum {
    const oct_view_cone *view;
    oct_extent bounds;
    oct_half_space sides[OCT_SHADOW_SIDES];
    int side_count, nodes_left;
} face_frustum;

static bool may_meet(const face_frustum *frustum, oct_box box) {
    const oct_extent extent = oct_view_cone_extent(frustum->view, box);
    for (int axis = 0; axis < 3; axis++)
        if (extent.min[axis] >= frustum->bounds.max[axis] ||
            extent.max[axis] <= frustum->bounds.min[axis])
            return false;
    for (const oct_half_space *side = frustum->sides; side < frustum->sides + frustum->side_count;
         side++) {
        double deepest[3];
        for (int axis = 0; axis < 3; axis++)
            deepest[axis] = side->normal[axis] > 0 ? extent.max[axis] : extent.min[axis];
        if (oct_half_space_value(side, deepest) <= 0)
            return false;
    }
    return true;
}

static bool is_clear_of(face_frustum *frustum, oct_node node, oct_point origin, int level) {
    const oct_pool *pool = frustum->view->snapshot->pool;
    oct_box bounds;
    const bool is_box = oct_node_is_box(pool, node, origin, level, &bounds);
    if (!may_meet(frustum, bounds))
        return true;
    if (is_box || --frustum->nodes_left < 0)
        return false;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const oct_point corner = oct_cell_origin(origin, level - 2, index);
        if (may_meet(frustum, oct_cell_box(corner, level - 2)) &&
            !is_clear_of(frustum, oct_node_cell(pool, node, index), corner, level - 2))
            return false;
    }
    return true;
}

bool oct_face_is_clear(const oct_view_cone *view, oct_box box, int axis) {
    oct_extent face = oct_view_cone_extent(view, box);
    face.min[axis] = face.max[axis] = face.min[axis] > 0 ? face.min[axis] : face.max[axis];
    face_frustum frustum = {.view = view, .nodes_left = MAX_NODES_PER_FACE};
    for (int i = 0; i < 3; i++) {
        frustum.bounds.min[i] = face.min[i] < 0 ? face.min[i] : 0;
        frustum.bounds.max[i] = face.max[i] > 0 ? face.max[i] : 0;
    }
    frustum.side_count = oct_shadow_volume(&face, frustum.sides);
    const oct_snapshot *snapshot = view->snapshot;
    return is_clear_of(&frustum, oct_node_at(snapshot->pool, snapshot->root), snapshot->origin,
                       snapshot->level);
}
