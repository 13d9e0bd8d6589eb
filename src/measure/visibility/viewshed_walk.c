#include "measure/visibility/viewshed_walk.h"

#include "measure/visibility/occluders.h"
#include "tree/masks.h"

enum {
    ALL_AXES = 7,
    MIN_FLAT_AREA = 256, // below it, rays at single voxels are quicker than oct_face_is_clear
};

void oct_viewshed_walk_free(oct_viewshed_walk *walk) {
    oct_visibility_tester_free(&walk->tester);
    free(walk->waiting.items);
    free(walk->visible.items);
}

bool oct_viewshed_walk_add_root(oct_viewshed_walk *walk) {
    const oct_snapshot *snapshot = walk->tester.view->snapshot;
    return oct_box_is_empty(snapshot->bounds) ||
           OCT_LIST_ADD(&walk->waiting,
                        (oct_viewshed_cell){.node = oct_node_at(snapshot->pool, snapshot->root),
                                            .origin = snapshot->origin,
                                            .level = snapshot->level,
                                            .axes = ALL_AXES});
}

// The layer of a box's voxels at its face on that side.
static oct_box face_of(oct_box box, int axis, int side) {
    if (side > 0)
        box.min.axis[axis] = box.max.axis[axis] - 1;
    else
        box.max.axis[axis] = box.min.axis[axis] + 1;
    return box;
}

static bool is_covered(const oct_pool *pool, const oct_viewshed_cell *cell, oct_box face, int axis,
                       int side) {
    oct_point origin = cell->origin;
    origin.axis[axis] += side * (1 << cell->level);
    oct_point first = face.min, last = oct_point_minus(face.max, (oct_point){{1, 1, 1}});
    last.axis[axis] = first.axis[axis] += side;
    oct_box cover;
    return !oct_node_is_empty(cell->before[axis]) &&
           oct_node_is_box(pool, cell->before[axis], origin, cell->level, &cover) &&
           oct_box_holds(cover, first) && oct_box_holds(cover, last);
}

static bool is_in_full_view(const oct_view_cone *view, oct_box face, int axis) {
    const oct_point size = oct_point_minus(face.max, face.min);
    if ((int64_t)size.x * size.y * size.z < MIN_FLAT_AREA)
        return false;
    const oct_extent extent = oct_view_cone_extent(view, face);
    const oct_clip_polygon polygon = oct_clip_polygon_of_face(&extent, axis);
    return oct_view_cone_holds(view, &polygon) && oct_face_is_clear(view, face, axis);
}

// For a cell whose voxels fill a box: decides each face that needs no rays.
static bool resolve_faces(oct_viewshed_walk *walk, oct_viewshed_cell *cell, oct_box box) {
    const oct_view_cone *view = walk->tester.view;
    for (int axis = 0; axis < 3; axis++) {
        if (!(cell->axes >> axis & 1))
            continue;
        const int side = oct_view_cone_side(view, box, axis);
        const oct_box face = face_of(box, axis, side);
        if (side != 0 && !is_covered(view->snapshot->pool, cell, face, axis, side)) {
            if (!is_in_full_view(view, face, axis))
                continue;
            if (!OCT_LIST_ADD(&walk->visible, face))
                return false;
        }
        cell->axes &= ~(1 << axis);
    }
    return true;
}

// All that is visible of a cell is seen through the faces of its bounds.
static oct_visibility_query query_for_bounds(const oct_view_cone *view, oct_box bounds) {
    oct_visibility_query query = {.box = bounds};
    for (int axis = 0; axis < 3; axis++)
        query.axes |= (oct_view_cone_side(view, bounds, axis) != 0) << axis;
    const oct_extent extent = oct_view_cone_extent(view, bounds);
    // An eye within them, or at them, has no such faces before it.
    query.is_visible = true;
    for (int axis = 0; axis < 3; axis++)
        query.is_visible &= extent.min[axis] < 1 && extent.max[axis] > -1;
    return query;
}

static bool add_cells(oct_viewshed_walk *walk, const oct_viewshed_cell *whole) {
    const oct_view_cone *view = walk->tester.view;
    const oct_pool *pool = view->snapshot->pool;
    if (!OCT_LIST_RESERVE(&walk->waiting, OCT_NODE_CELLS))
        return false;
    for (uint64_t left = oct_node_mask(whole->node); left; left &= left - 1) {
        const int index = __builtin_ctzll(left), level = whole->level - 2;
        oct_viewshed_cell cell = {.origin = oct_cell_origin(whole->origin, level, index),
                                  .level = level,
                                  .axes = whole->axes};
        if (!oct_boxes_overlap(oct_cell_box(cell.origin, level), view->region))
            continue;
        cell.node = oct_node_cell(pool, whole->node, index);
        for (int axis = 0; axis < 3; axis++) {
            const int side = oct_view_cone_side(view, oct_cell_box(cell.origin, level), axis);
            const int plane = oct_plane_of(axis, index), next = plane + side;
            const int beside = index ^ oct_plane_index(axis, plane ^ (next & 3));
            if (side != 0)
                cell.before[axis] = oct_node_cell(
                    pool, next >= 0 && next < 4 ? whole->node : whole->before[axis], beside);
            if (oct_node_is_solid(cell.node) && (side == 0 || oct_node_is_solid(cell.before[axis])))
                cell.axes &= ~(1 << axis);
        }
        if (cell.axes)
            walk->waiting.items[walk->waiting.count++] = cell;
    }
    return true;
}

bool oct_viewshed_walk_step(oct_viewshed_walk *walk) {
    const oct_view_cone *view = walk->tester.view;
    size_t count = 0;
    while (count < OCT_VIEWSHED_BATCH && walk->waiting.count > 0) {
        oct_viewshed_cell cell = walk->waiting.items[--walk->waiting.count];
        oct_box bounds;
        const bool is_box =
            oct_node_is_box(view->snapshot->pool, cell.node, cell.origin, cell.level, &bounds);
        if (is_box && cell.level > 0 && !resolve_faces(walk, &cell, bounds))
            return false;
        if (!cell.axes)
            continue;
        walk->cells[count] = cell;
        walk->boxes[count++] = is_box ? (oct_visibility_query){.box = bounds,
                                                               .axes = cell.axes,
                                                               .is_voxel = cell.level == 0}
                                      : query_for_bounds(view, bounds);
    }
    bool ok = count == 0 || oct_test_visibility(&walk->tester, walk->boxes, count);
    for (size_t i = 0; ok && i < count; i++)
        if (walk->boxes[i].is_visible)
            ok = walk->boxes[i].is_voxel ? OCT_LIST_ADD(&walk->visible, walk->boxes[i].box)
                                         : add_cells(walk, &walk->cells[i]);
    return ok;
}
