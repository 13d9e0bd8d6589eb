// Walks down the cells that may be visible. A cell that is wholly hidden, out of range or outside
// the cone is not entered, and a flat face that is wholly in view is taken as it is.
#include "measure/visibility/viewshed.h"

#include "edit/steps.h"
#include "measure/visibility/box_visibility.h"
#include "measure/visibility/occluders.h"
#include "os/thread.h"
#include "os/workers.h"
#include "tree/masks.h"
#include "tree/voxel_batch.h"

#include <math.h>

enum {
    ALL_AXES = 7,
    MIN_FLAT_AREA = 256, // below it, rays at single voxels are quicker than oct_face_is_clear
    BATCH_CELLS = 2048,
    PARALLEL_CELLS = 1024, // the walk goes parallel once this many are waiting
    TASKS_PER_WORKER = 16,
};

// ---- One thread's walk

typedef struct viewshed_cell {
    oct_node node;
    oct_node before[3]; // its equal neighbor toward the eye, on each axis with a front face
    oct_point origin;
    int level;
    int axes; // a bit for each axis whose faces are still undecided
} viewshed_cell;

typedef struct viewshed_walk {
    oct_visibility_tester tester;
    OCT_LIST(viewshed_cell) waiting;
    OCT_LIST(oct_box) visible; // until they are collected
    viewshed_cell cells[BATCH_CELLS];
    oct_visibility_query boxes[BATCH_CELLS];
} viewshed_walk;

// The layer of a box's voxels at its face on that side.
static oct_box face_of(oct_box box, int axis, int side) {
    if (side > 0)
        box.min.axis[axis] = box.max.axis[axis] - 1;
    else
        box.max.axis[axis] = box.min.axis[axis] + 1;
    return box;
}

static bool is_covered(const oct_pool *pool, const viewshed_cell *cell, oct_box face, int axis,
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
static bool resolve_faces(viewshed_walk *walk, viewshed_cell *cell, oct_box box) {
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

static bool add_cells(viewshed_walk *walk, const viewshed_cell *whole) {
    const oct_view_cone *view = walk->tester.view;
    const oct_pool *pool = view->snapshot->pool;
    if (!OCT_LIST_RESERVE(&walk->waiting, OCT_NODE_CELLS))
        return false;
    for (uint64_t left = oct_node_mask(whole->node); left; left &= left - 1) {
        const int index = __builtin_ctzll(left), level = whole->level - 2;
        viewshed_cell cell = {.origin = oct_cell_origin(whole->origin, level, index),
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

// Decides the last batch of waiting cells, or replaces them with their children. Fails only for
// lack of memory.
static bool walk_step(viewshed_walk *walk) {
    const oct_view_cone *view = walk->tester.view;
    size_t count = 0;
    while (count < BATCH_CELLS && walk->waiting.count > 0) {
        viewshed_cell cell = walk->waiting.items[--walk->waiting.count];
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

// ---- Sharing the cells among threads

typedef struct viewshed {
    const oct_viewpoint *viewpoint;
    oct_view_cone view;
    int view_count, views_done;
    oct_isa isa;
    viewshed_walk *first;                  // holds the cells to share
    viewshed_walk *walks[OCT_MAX_WORKERS]; // each made when it is first needed
    int task_count;
    oct_mutex lock; // of what follows
    int tasks_done;
    oct_steps steps;
    oct_tree region;
    oct_voxel_batch batch;
} viewshed;

static viewshed_walk *create_walk(const viewshed *work) {
    viewshed_walk *walk = calloc(1, sizeof *walk);
    if (walk)
        walk->tester = (oct_visibility_tester){.view = &work->view, .isa = work->isa};
    return walk;
}

static void destroy_walk(viewshed_walk *walk) {
    if (!walk)
        return;
    oct_visibility_tester_free(&walk->tester);
    free(walk->waiting.items);
    free(walk->visible.items);
    free(walk);
}

static void add_visible(viewshed *work, oct_box box) {
    const oct_point size = oct_point_minus(box.max, box.min);
    if (size.x > 1 || size.y > 1 || size.z > 1)
        oct_step_box(&work->steps, &work->region, OCT_ADD, box);
    else if (!oct_voxel_batch_set(&work->batch, box.min, oct_solid(0), work->steps.error))
        work->steps.ok = false;
}

static bool check_limits(const oct_steps *steps, bool had_memory) {
    if (!had_memory || oct_steps_bytes(steps) > steps->allowed_bytes)
        return oct_fail(steps->error, OCTRAY_NO_MEMORY,
                        "what is visible needs more memory than is left");
    return oct_check_cancel(steps->outer, steps->error);
}

// Takes what a walk has found, unless it ran out of memory. Returns whether to go on.
static bool collect(viewshed *work, viewshed_walk *walk, bool had_memory) {
    oct_mutex_lock(&work->lock);
    work->steps.ok = work->steps.ok && check_limits(&work->steps, had_memory);
    while (work->steps.ok && had_memory && walk->visible.count > 0)
        add_visible(work, walk->visible.items[--walk->visible.count]);
    const bool goes_on = work->steps.ok;
    oct_mutex_unlock(&work->lock);
    return goes_on;
}

static void run_task(void *user, int task, int worker) {
    viewshed *work = user;
    if (!work->walks[worker])
        work->walks[worker] = create_walk(work);
    viewshed_walk *walk = work->walks[worker];
    bool ok = walk != NULL;
    for (size_t i = (size_t)task; ok && i < work->first->waiting.count;
         i += (size_t)work->task_count)
        ok = OCT_LIST_ADD(&walk->waiting, work->first->waiting.items[i]);
    while (collect(work, walk, ok) && ok && walk->waiting.count > 0)
        ok = walk_step(walk);
    // The cells are interleaved among the tasks, so all tasks cost about the same.
    oct_mutex_lock(&work->lock);
    const double share = (double)++work->tasks_done / work->task_count;
    oct_report_progress(work->steps.outer, work->views_done + share, work->view_count);
    oct_mutex_unlock(&work->lock);
}

static void walk_in_parallel(viewshed *work) {
    oct_workers *workers = oct_workers_create(work->viewpoint->threads, work->steps.error);
    if (!workers) {
        work->steps.ok = false;
        return;
    }
    work->task_count = TASKS_PER_WORKER * oct_workers_count(workers);
    work->tasks_done = 0;
    oct_workers_run(workers, work->task_count, run_task, work);
    for (int i = 0; i < oct_workers_count(workers); i++) {
        destroy_walk(work->walks[i]);
        work->walks[i] = NULL;
    }
    oct_workers_destroy(workers);
}

static void walk_view(viewshed *work) {
    viewshed_walk *first = work->first = create_walk(work);
    const oct_snapshot *snapshot = work->view.snapshot;
    const viewshed_cell root = {.node = oct_node_at(snapshot->pool, snapshot->root),
                                .origin = snapshot->origin,
                                .level = snapshot->level,
                                .axes = ALL_AXES};
    bool ok = first && (oct_box_is_empty(snapshot->bounds) || OCT_LIST_ADD(&first->waiting, root));
    while (collect(work, first, ok) && ok && first->waiting.count > 0) {
        if (first->waiting.count >= PARALLEL_CELLS) {
            walk_in_parallel(work);
            break;
        }
        ok = walk_step(first);
    }
    destroy_walk(first);
}

static void walk_octants(viewshed *work, const oct_view_cone *whole) {
    oct_view_cone parts[8];
    for (int octant = 0; octant < 8; octant++)
        work->view_count += oct_view_cone_for_octant(whole, octant, &parts[work->view_count]);
    for (; work->views_done < work->view_count; work->views_done++) {
        work->view = parts[work->views_done];
        walk_view(work);
    }
}

static int32_t within_world(double coordinate) {
    return (int32_t)fmin(fmax(coordinate, OCT_WORLD_MIN), -OCT_WORLD_MIN);
}

oct_box oct_viewpoint_bounds(const oct_viewpoint *viewpoint) {
    const double reach = viewpoint->range > 0 ? viewpoint->range + 2 : INFINITY;
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        box.min.axis[axis] = within_world(viewpoint->eye[axis] - reach);
        box.max.axis[axis] = within_world(viewpoint->eye[axis] + reach) + 1;
    }
    return box;
}

bool oct_select_visible(oct_tree *selection, const oct_tree *tree, const oct_viewpoint *viewpoint,
                        const oct_context *context, oct_error *error) {
    viewshed work = {.viewpoint = viewpoint,
                     .steps = oct_steps_start(tree->pool, context, error),
                     .region.pool = tree->pool,
                     .batch.tree = &work.region};
    oct_snapshot snapshot = {0};
    oct_view_cone whole;
    if (!oct_isa_choose(&work.isa, error) ||
        !oct_view_cone_start(&whole, &snapshot, viewpoint, error) ||
        !oct_snapshot_take(&snapshot, tree, error))
        return false;
    if (oct_tree_get(tree, whole.ray.cell, NULL)) // the eye is inside a voxel
        add_visible(&work, oct_cell_box(whole.ray.cell, 0));
    else
        walk_octants(&work, &whole);
    work.steps.ok = work.steps.ok && oct_voxel_batch_flush(&work.batch, error);
    oct_voxel_batch_free(&work.batch);
    oct_snapshot_release(&snapshot);

    oct_tree visible = oct_tree_copy(tree);
    oct_step_combine(&work.steps, &visible, OCT_INTERSECT, &work.region);
    oct_tree_clear(&work.region);
    return oct_steps_finish(&work.steps, selection, &visible);
}
